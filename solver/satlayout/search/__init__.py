"""The search on the true shapes. Importing it loads numba. docs/method.md explains how it works."""

from .engines import compile_kernels, load_kernels
from .repair import find_valid, make_valid, repair
from .session import Search
from .smallest import fit_in_smallest_outline

__all__ = ["Search", "compile_kernels", "find_valid", "fit_in_smallest_outline", "load_kernels", "make_valid", "repair"]
