"""Why there is no layout: proofs before the search, and advice after one that found none."""

from .advice import advice_for
from .proofs import Proof, prove_impossible

__all__ = ["Proof", "advice_for", "prove_impossible"]
