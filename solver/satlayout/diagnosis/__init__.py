"""Why there is no layout: proofs before the search, and advice after one that found none."""

from .advice import advice_for
from .proofs import impossible_layout

__all__ = ["advice_for", "impossible_layout"]
