"""A figure that no valid layout can go below. docs/lower-bound.md gives the argument."""

from .fluid import lower_bound

__all__ = ["lower_bound"]
