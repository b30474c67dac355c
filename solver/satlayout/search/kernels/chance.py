"""Random numbers from a state that the chain owns, so that no result depends on threads."""

from __future__ import annotations

import numpy as np

from .jit import inlined

# SplitMix64 (Steele, Lea and Flood, 2014).
_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIX = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_MIX = np.uint64(0x94D049BB133111EB)


@inlined
def uniform(state: np.ndarray) -> float:
    """In [0, 1)."""
    state[0] += _STEP
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_MIX
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_MIX
    return np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: np.ndarray, count: int) -> int:
    return int(uniform(state) * count)


@inlined
def around(state: np.ndarray, spread: float) -> float:
    """In [-spread, spread)."""
    return (2 * uniform(state) - 1) * spread
