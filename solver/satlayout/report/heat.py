"""The temperature rise of each plate and panel, painted on one scale."""

from __future__ import annotations

import io
from dataclasses import dataclass

import numpy as np

from ..model.geometry import Prism
from ..model.geometry.convex_hull import convex_hull
from ..model.objectives.heat import HeatMap, heat_maps
from ..model.placed import Placed
from .canvas import Canvas
from .links import picture_link
from .plans import draw_shape, room_in
from .scene import Scene

COLOUR_MAP = "YlOrRd"
# The darkest part of the colour map is left unused, since it would swallow the labels.
HEADROOM = 0.25


@dataclass(frozen=True)
class HeatPicture:
    found: HeatMap
    canvas: Canvas
    sources: list[Placed]  # the hottest first


@dataclass(frozen=True)
class Heat:
    pictures: list[HeatPicture]
    highest: float  # K, at the top of the scale
    scale_link: str


def draw_heat(scene: Scene) -> Heat | None:
    maps = heat_maps(scene.problem, scene.placed).values()
    if not maps:
        return None
    highest = max(float(np.nanmax(found.rise)) for found in maps)
    pictures = [_picture(scene, found, highest) for found in maps]
    return Heat(pictures, highest, _painted(np.linspace(0, highest, 128)[:, None], highest))


def _picture(scene: Scene, found: HeatMap, highest: float) -> HeatPicture:
    shape = scene.problem.bus.outline_of(found.sheet)
    sheet = Prism.of(shape, 0, 0, 0, (0, 0))
    canvas = Canvas(sheet.bounds[:, :2], "xy")
    canvas.picture(sheet.bounds[:, :2], _painted(found.rise, highest))
    draw_shape(canvas, shape, _outline(sheet), "outline")
    sources = [scene.placed[scene.problem.index[name]] for name in sorted(found.under, key=lambda n: -found.under[n])]
    for item in sources:
        style = "source framed" + " behind" * (item.layer.up < 0)
        draw_shape(canvas, item.part.footprint, _outline(item.plan), style, item.name)
    for item in sources:
        canvas.text(room_in(_outline(item.plan))[0], str(scene.number(item)), "number large")
    return HeatPicture(found, canvas, sources)


def _outline(plan: Prism) -> np.ndarray:
    return convex_hull(plan.rim_points()[:, :2])


def _painted(rise: np.ndarray, highest: float) -> str:
    """From a field that is indexed [x, y]. Where it is NaN, the picture is clear."""
    from matplotlib.image import imsave  # slow to load, and most reports have no heat

    picture = io.BytesIO()
    imsave(picture, rise.T, 0, highest * (1 + HEADROOM), COLOUR_MAP, "png", "lower")
    return picture_link(picture.getvalue())
