"""The arrays that the plan kernels work on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import source_digest
from ..records import Records, record

# `kind` is shared by parts that are interchangeable. Two halos on one layer may not overlap.
PART = record("mass area reach clearance halo", "locked kind first_pose poses first_link links area_rank")
# A pose's mass, standing or hanging: where its centre of gravity is, and its own second moments.
LOAD = record("x y xx yy zz xy xz yz")
# A part on a layer: the heights of its ends and of its centre of gravity.
SEAT = record("bottom top z", "allowed")
# Layers whose parts can touch each other share a `group`.
LAYER = record("", indices="group hanging")
OBSTACLE = record("x y bottom top", indices="pose")
SIDE = record("x y offset")  # of a polygonal wall: outward normal and distance from the origin
LINK = record("least most", "other")
BUS = record(
    "total_mass wall_radius low_x high_x low_y high_y margin tolerance pressure",
    f"groups source_{source_digest(__file__)}",
)
SPOT = record("x y", indices="layer pose")
# A part that is being relaxed: its load, and where it was when the contacts were listed.
MEMBER = record("mass x y z listed_x listed_y", indices="part")
PATCH = record("skin", "members contacts changes")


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
    sum_amounts: np.ndarray  # [sum, part]
    sum_layers: np.ndarray  # [sum, layer]: 1 where a part counts
    sum_limits: np.ndarray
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
SYMMETRIES = 8
