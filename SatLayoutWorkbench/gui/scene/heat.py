"""Each plate's and panel's temperature rise, painted on both its faces."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import FreeCAD
import numpy as np
from pivy import coin

from satlayout.model.errors import InputError
from satlayout.model.objectives.heat import HeatMap, heat_maps
from satlayout.model.shapes import outer_radius

from ...document.exchange.problem_reading import read_as_it_stands
from ...document.rules.outlines import ring
from .. import scores, theme
from ..translate import tr
from . import nodes
from .arrangement import Arrangement
from .unfolding import Slab

RINGS, SPOKES = 32, 128
# The paint stands off the face by this share of the sheet's radius, or the face would hide it.
STAND_OFF = 0.002


class Heat:
    def __init__(self, doc: FreeCAD.Document) -> None:
        self._maps: dict[str, HeatMap] = {}
        self._paint: dict[str, coin.SoNode] = {}  # by sheet, in its own frame, so that Explode need not mix it again
        self.legend: list[tuple[str, str]] = []
        try:
            reading = read_as_it_stands(doc)
        except InputError as error:
            self.text = str(error)
            return
        self._maps = heat_maps(reading.problem, reading.placed)
        if not self._maps:
            self.text = tr("No component on a plate or a panel has a power.")
            return
        self._most = max(float(np.nanmax(found.rise)) for found in self._maps.values())
        rise, name = max((rise, name) for found in self._maps.values() for name, rise in found.under.items())
        self.text = tr("Warmest under {name}: {rise}").format(name=name, rise=scores.quantity(rise, "K"))
        shares = np.linspace(0, 1, len(theme.HEAT_SCALE)).tolist()
        self.legend = [
            (colour, scores.quantity(share * self._most, "K"))
            for colour, share in zip(theme.HEAT_SCALE, shares, strict=True)
        ]

    def marks(self, seen: Arrangement) -> Iterator[coin.SoNode]:
        for slab in seen.slabs() if self._maps else ():
            if slab.name in self._maps:
                if slab.name not in self._paint:
                    self._paint[slab.name] = self._painted(slab, self._maps[slab.name])
                yield nodes.moved(self._paint[slab.name], seen.frame_of(slab.name) @ slab.frame, name="HeatMap")

    def _painted(self, slab: Slab, found: HeatMap) -> coin.SoNode:
        points, lift = _web(slab), STAND_OFF * outer_radius(slab.outline)
        colours = theme.on_scale(theme.HEAT_SCALE, _rise_at(found, points) / self._most)
        faces = (points + np.array([0, 0, z]) for z in (lift, -slab.thickness - lift))
        return nodes.group(*(nodes.painted_mesh(face, colours) for face in faces))


def _web(slab: Slab) -> np.ndarray:
    """Points on rings from the middle of the outline out to its edge, which a grid would leave jagged."""
    rim = ring(slab.outline, 0)
    steps = np.linspace(0, 1, max(SPOKES // (len(rim) - 1), 1), endpoint=False)[:, None]
    edge = np.vstack([(rim[:-1, None] + steps * np.diff(rim, axis=0)[:, None]).reshape(-1, 3), rim[:1]])
    middle = rim[:-1].mean(axis=0)
    return middle + np.linspace(0, 1, RINGS + 1)[:, None, None] * (edge - middle)


def _rise_at(found: HeatMap, points: np.ndarray) -> np.ndarray:
    """Of the nearest cell. One on the very edge may lie outside the sheet, and takes the next ring's."""
    across, along = (
        np.rint(np.interp(points[..., k], centres, np.arange(len(centres)))).astype(int)
        for k, centres in enumerate((found.x, found.y))
    )
    rise = found.rise[across, along]
    for inner, outer in itertools.pairwise(rise):
        np.copyto(outer, inner, where=np.isnan(outer))
    return np.nan_to_num(rise)
