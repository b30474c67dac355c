"""One module a term of the score. `TERMS` is all that the rest needs to know."""

from .score import TERMS, Objective
from .term import Term

__all__ = ["TERMS", "Objective", "Term"]
