"""How kernels are compiled."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba

_compile: Any = numba.njit  # its own types know no private options

F = TypeVar("F", bound=Callable[..., object])

# No reference counting (_nrt): its atomic operations on shared arrays would dominate and stall the threads.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz", "arcp"}}
_INTERNAL = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def source_digest(file: str) -> str:
    """Of the kernels beside a file, and of those that all share.

    numba's cache notices a change to an entry point's own file, but not to the files that it calls into. This digest
    is made part of an argument's type, so that any change compiles afresh.
    """
    paths = [path for folder in (Path(__file__).parent, Path(file).parent) for path in sorted(folder.glob("*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]


def entry(function: F) -> F:
    """A kernel that Python calls."""
    options = {**_OPTIONS, "nogil": True, "no_cfunc_wrapper": True}
    try:
        return _compile(function, cache=True, **options)
    except RuntimeError:  # no folder can be written to
        return _compile(function, **options)


def internal(function: F, **options: Any) -> F:
    return _compile(function, **_INTERNAL, **options)


def kernel(function: F) -> F:
    """A kernel that only other kernels call."""
    return internal(function)


def inlined(function: F) -> F:
    """A kernel so small or so hot that a call would cost more than its work."""
    return internal(function, forceinline=True)
