"""The arrays that kernels work on."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .jit import SOURCE_DIGEST

Record = Any  # one element of a record array
Records = Any  # a record array


def _record(floats: str, integers: str = "", indices: str = "") -> np.dtype:
    """Indices are unsigned, which spares every look-up the test for counting from the end."""
    groups = ((floats, "f8"), (integers, "i4"), (indices, "u4"))
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


# Indices into a vector of mass moments about the origin: Σ m x, …, Σ m x x, …
X, Y, Z, XX, YY, ZZ, XY, XZ, YZ = range(9)
MOMENTS = 9

# `kind` is shared by parts that are interchangeable.
PART = _record("mass area reach clearance thermal", "hot locked kind first_pose poses first_link links area_rank")
# A footprint at one angle: a box with rounded corners. At right angles `turned` is 0 and the half-sizes are along x, y.
POSE = _record("half_x half_y rounding cos sin extent_x extent_y", "turned")
# A pose's mass, standing or hanging: where its centre of gravity is, and its own second moments.
LOAD = _record("x y xx yy zz xy xz yz")
# A part on a layer: the heights of its ends and of its centre of gravity.
SEAT = _record("bottom top z", "allowed")
# Layers whose parts can touch each other share a `group`.
LAYER = _record("", indices="group hanging")
OBSTACLE = _record("x y bottom top", indices="pose")
SIDE = _record("x y offset")  # of a polygonal wall: outward normal and distance from the origin
LINK = _record("least most", "other")
# One balance limit, on an axis of the centre of gravity (low to high) or on an inertia angle (high is tan 2θ).
WINDOW = _record("low high scale", "limited")
BUS = _record(
    "total_mass wall_radius low_x high_x low_y high_y margin tolerance pressure",
    f"most_hot groups source_{SOURCE_DIGEST}",
)
SPOT = _record("x y", indices="layer pose")
# A part that is being relaxed: its load, and where it was when the contacts were listed.
MEMBER = _record("mass x y z listed_x listed_y", indices="part")
# One rule between two members, or between a member and a fixed point. `depth.py` gives the meaning by kind.
CONTACT = _record("x y half_x half_y reach shift", "kind", indices="a b pose_a pose_b")
PATCH = _record("skin", "members contacts changes")
# What a chain anneals under. `pull` weighs the objective, `stiffness` an overlap, and the rest a broken balance limit.
CLIMATE = _record("temperature pull stiffness centre_weight height_weight angle_weight", "keep_layers")


class World(NamedTuple):
    """The problem. Never written to, but for `halt`."""

    bus: Records  # one BUS
    parts: Records
    poses: Records
    loads: Records  # [pose, hanging]
    seats: Records  # [part, layer]
    layers: Records
    obstacles: Records
    sides: Records
    links: Records
    windows: Records  # x, y, z, then xy, xz, yz
    structure: np.ndarray  # the moments of the empty bus
    movable: np.ndarray  # the parts that are not locked, by rising area
    symmetric: np.ndarray  # [group, symmetry]: whether it maps the group's wall and obstacles onto themselves
    images: np.ndarray  # [pose, symmetry]: the pose that it becomes, or -1
    halt: np.ndarray  # set from outside to end every kernel early


class Work(NamedTuple):
    """One chain's state and scratch space. The patch is the set of parts that is being relaxed."""

    spots: Records
    random: np.ndarray
    climate: Records  # one CLIMATE
    patch: Records  # one PATCH
    members: Records
    slots: np.ndarray  # each part's index in `members`, or -1
    contacts: Records
    changes: Records  # the spots that a move proposes
    changed: np.ndarray  # and the parts that would take them
    hulls: np.ndarray  # a table of every part, as it was when the patch was last stored
    nearby: np.ndarray  # a table of one group's members, and then of the parts around them
    nearby_parts: np.ndarray
    crowds: np.ndarray  # how many parts each group holds
    overlaps: np.ndarray  # the price of each group's overlaps, at the end of a round
    saved: Records  # the members' spots before a move
    moments: np.ndarray  # rows: see MOMENT_ROWS
    shifts: np.ndarray  # [window, side]: the multipliers of the balance limits
    vectors: np.ndarray  # rows: see VECTOR_ROWS
    history: np.ndarray  # L-BFGS's scalars
    images: np.ndarray  # [group, symmetry, moment]


# Rows of Work.moments: the whole satellite; all but the members' plan positions; a trial; the energy's slopes.
TOTAL, REST, TRIAL, SLOPES = range(4)
MOMENT_ROWS = 4
# Rows of Work.vectors, each holding x and y for every member and then for the origin.
POSITION, GRADIENT, DIRECTION, STEPS = range(4)
MEMORY = 6  # how many steps L-BFGS remembers
BENDS = STEPS + MEMORY
VECTOR_ROWS = BENDS + MEMORY
MOST_CHANGES = 6  # parts that one move may shift
PACKING = 0.8  # the share of the ground that packed parts cover, for estimates
SYMMETRIES = 8
