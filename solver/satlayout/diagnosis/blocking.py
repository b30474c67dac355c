"""Whether the things that cannot move leave a component, its access boxes and its views any place in a region.

One convex thing forbids a convex set of centres. So it covers a cell if it covers the cell's corners, and a region is
halved until each cell is covered.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model.component import Component
from ..model.geometry import Body, distance
from ..model.layout import Placement
from ..model.placed import Placed
from ..model.rules.gaps import Bodies
from ..model.rules.keep_outs import label
from ..model.structure import Layer
from .proof import DOUBT_MM
from .regions import Region, halves
from .seats import Seats

MOST_DISTANCES = 2500  # measured for one problem, which keeps the answer within a second
MOST_CELLS = 24  # of one region
MOST_BLOCKERS_TRIED = 3  # on one cell


class Block(NamedTuple):
    space: str  # "body", "access" or "view"
    by: str


class _Thing(NamedTuple):
    kind: str  # "solid", "zone", "component", "space" (a held component's access box or view) or "cutout"
    label: str
    body: Body
    name: str = ""
    layer: str = ""


class Blocking:
    def __init__(self, seats: Seats) -> None:
        self._problem, self._locked = seats.problem, seats.locked.values()
        self._distances_left = MOST_DISTANCES

    def blocks(self, part: Component, layer: Layer, angle: float, region: Region) -> list[Block]:
        """What covers the region. Empty if some of it is free, or may be."""

        def spaces_at(x: float, y: float) -> list[_Space]:
            return _spaces(Placed(part, Placement(part.name, layer.name, x, y, angle), layer))

        outskirts = (np.array(region) * 3 + np.mean(region, axis=0))[:: math.ceil(len(region) / 4)] / 4
        if any(not any(self._near(part, layer, spaces_at(*at))) for at in outskirts):
            return []
        found, cells = [], [region]
        for _ in range(MOST_CELLS):
            cell = cells.pop(0)
            spaces = [spaces_at(*np.mean(cell, axis=0))]
            tried = 0
            for number, thing, need in self._near(part, layer, spaces[0]):
                if not self._is_hit(spaces[0][number].body, thing, need):
                    continue
                if len(spaces) == 1:
                    spaces += [spaces_at(*corner) for corner in cell]
                if all(self._is_hit(at[number].body, thing, need) for at in spaces[1:]):
                    found.append(Block(spaces[0][number].kind, thing.label))
                    break
                if (tried := tried + 1) == MOST_BLOCKERS_TRIED:
                    cells += halves(cell)
                    break
            else:
                if not tried:
                    return []
                cells += halves(cell)
            if not cells:
                return found
        return []

    def _near(self, part: Component, layer: Layer, spaces: list[_Space]) -> Iterator[tuple[int, _Thing, float]]:
        """What may block each space, as far as their boxes tell, the deepest first."""
        most = max(self._problem.clearance(part), self._widest_clearance)
        for number, space in enumerate(spaces):
            gaps = self._bodies.least_gaps(space.body)
            near = np.flatnonzero(gaps < most)
            for k in near[gaps[near].argsort(kind="stable")].tolist():
                thing, need = self._things[k], self._need(part, layer, space, self._things[k])
                if need is not None and gaps[k] < need - DOUBT_MM:
                    yield number, thing, need

    def _need(self, part: Component, layer: Layer, space: _Space, thing: _Thing) -> float | None:
        """The gap that is due between the two, if any."""
        problem = self._problem
        if space.kind != "body":
            return 0.0 if thing.kind in ("zone", "component") or (thing.kind == "solid" and space.opaque) else None
        if thing.kind == "solid":
            is_exempt = thing.name in part.pierces or layer.has_behind(thing.body)
            return None if is_exempt else problem.structure_clearance(part, layer)
        if thing.kind == "cutout":
            return problem.clearance(part) if thing.layer == layer.name else None
        if thing.kind == "component" and thing.layer == layer.name:
            return max(problem.clearance(part), problem.clearance(problem.component(thing.name)))
        return problem.clearance(part) if thing.kind == "zone" else 0.0

    def _is_hit(self, body: Body, thing: _Thing, need: float) -> bool:
        self._distances_left -= 1
        return self._distances_left >= 0 and distance(body, thing.body, need - DOUBT_MM) < need - DOUBT_MM

    @cached_property
    def _widest_clearance(self) -> float:
        return max((self._problem.clearance(item.part) for item in self._locked), default=0.0)

    @cached_property
    def _bodies(self) -> Bodies:
        return Bodies([thing.body for thing in self._things])

    @cached_property
    def _things(self) -> list[_Thing]:
        bus = self._problem.bus
        things = [_Thing("solid", solid.label, solid.body, solid.name) for solid in bus.solids]
        things += [_Thing("zone", label(zone), zone.body) for zone in self._problem.keep_outs]
        for item in self._locked:
            things.append(_Thing("component", item.name, item.body, item.name, item.layer.name))
            things += [_Thing("space", f"the {at.kind} of {item.name}", at.body) for at in _spaces(item)[1:]]
        for layer in bus.layers:
            shafts = (layer.frame.prism(at.footprint, (-1, 1), at.x, at.y, at.angle) for at in layer.cutouts)
            things += [_Thing("cutout", f"a cutout of {layer.name}", shaft, layer=layer.name) for shaft in shafts]
        return things


class _Space(NamedTuple):
    kind: str
    body: Body
    opaque: bool = True  # whether the structure blocks it


def _spaces(item: Placed) -> list[_Space]:
    return [
        _Space("body", item.body),
        *(_Space("access", access.box(item)) for access in item.part.access),
        *(_Space("view", view.cone(item), not view.through_structure) for view in item.part.views),
    ]
