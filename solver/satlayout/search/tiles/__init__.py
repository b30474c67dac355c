"""Swaps and insertions, for full decks, coarse grids and stacks, which leave nothing to relax."""

from .scope import tiles_share
from .search import compile_tiles, load_tiles, search_tiles

__all__ = ["compile_tiles", "load_tiles", "search_tiles", "tiles_share"]
