"""The records that both sets of kernels work on."""

from __future__ import annotations

from typing import Any

import numpy as np

Record = Any  # one element of a record array
Records = Any  # a record array


def record(floats: str, integers: str = "", indices: str = "") -> np.dtype:
    """Indices are unsigned, which spares every look-up the test for counting from the end."""
    groups = ((floats, "f8"), (integers, "i4"), (indices, "u4"))
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


# Indices into a vector of mass moments about the origin: Σ m x, …, Σ m x x, …
X, Y, Z, XX, YY, ZZ, XY, XZ, YZ = range(9)
MOMENTS = 9

# A footprint at one angle: a box with rounded corners. At right angles `turned` is 0 and the half-sizes are along x, y.
POSE = record("half_x half_y rounding cos sin extent_x extent_y", "turned")
# One balance limit, on an axis of the centre of gravity (low to high) or on an inertia angle (high is tan 2θ).
WINDOW = record("low high scale", "limited")
# One rule between two members, or between a member and a fixed point. `depth.py` gives the meaning by kind.
CONTACT = record("x y half_x half_y reach shift", "kind", indices="a b pose_a pose_b")
# What a chain anneals under. `pull` weighs the objective, `stiffness` an overlap, and the rest a broken limit.
# `seating_weight` is for the limits that no sliding can mend.
CLIMATE = record("temperature pull stiffness centre_weight seating_weight angle_weight", "keep_layers")

# Rows of Work.vectors, each holding x and y for every member and then for the origin.
POSITION, GRADIENT, DIRECTION, STEPS = range(4)
MEMORY = 6  # how many steps L-BFGS remembers
BENDS = STEPS + MEMORY
VECTOR_ROWS = BENDS + MEMORY
MOST_CHANGES = 6  # parts that one move may shift
PACKING = 0.8  # the share of the ground that packed parts cover, for estimates
