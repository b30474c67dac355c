"""Swaps and insertions, for full decks, coarse grids and stacks, which leave nothing to relax."""

from .encoding import suits_tiles
from .search import compile_tiles, load_tiles, search_tiles

__all__ = ["compile_tiles", "load_tiles", "search_tiles", "suits_tiles"]
