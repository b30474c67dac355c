"""Matrix products in pieces too small for BLAS to share out. Its threads would spin on the cores of the search."""

from __future__ import annotations

import numpy as np

MOST_TERMS = 200_000  # OpenBLAS starts threads at 262,144


def product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """`left @ right`, cut along the longest of its three dimensions."""
    sizes = rows, inner, columns = (*left.shape, right.shape[1])
    longest = max(sizes)
    if rows * inner * columns <= MOST_TERMS:
        return left @ right
    step = max(MOST_TERMS * longest // (rows * inner * columns), 1)
    pieces = [slice(first, first + step) for first in range(0, longest, step)]
    if longest == rows:
        return np.vstack([left[piece] @ right for piece in pieces])
    if longest == columns:
        return np.hstack([left @ right[:, piece] for piece in pieces])
    return np.sum([left[:, piece] @ right[piece] for piece in pieces], axis=0)
