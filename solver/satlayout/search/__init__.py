"""The search on the true shapes. Importing it loads numba. docs/method.md explains how it works."""

from .repair import make_valid, repair
from .session import Search, compile_kernels, load_kernels
from .smallest import fit_in_smallest_outline

__all__ = ["Search", "compile_kernels", "fit_in_smallest_outline", "load_kernels", "make_valid", "repair"]
