"""The plan of a layer, in its own frame."""

from __future__ import annotations

import math

import numpy as np

from ..model.placed import Placed
from ..model.plans import Plan
from ..model.shapes import Circle, Outline, half_planes
from ..model.structure import Deck, Layer
from .canvas import Canvas
from .scene import Scene


def draw_plan(scene: Scene, layer: Layer) -> Canvas:
    plan, items = Plan(scene.problem, layer), scene.on(layer)
    outlines = [outline for _, outline in plan.components(items)]
    canvas = _canvas(scene, plan, outlines)
    if plan.from_the_side:
        canvas.polygon(plan.outline, "outline")
    else:
        draw_shape(canvas, layer.outline, plan.outline, "outline")
    _draw_what_is_in_the_way(canvas, scene, plan)
    for item in items:
        for mark in scene.marks[item.name]:
            if mark.body:
                canvas.polygon(plan.silhouette(mark.body), "mark framed", item.name, color=mark.colour)
    for item, outline in zip(items, outlines, strict=True):
        if plan.from_the_side:
            canvas.polygon(outline, scene.style(item), item.name)
        else:
            draw_shape(canvas, item.part.footprint, outline, scene.style(item), item.name)
            _mark_length_axis(canvas, plan, item)
        canvas.stress(outline, scene.stresses(item))
    for item in items:
        for ends, colour in scene.arrows(item):
            canvas.arrow(plan.project(ends), colour)
    if isinstance(layer, Deck):
        for symbol, centre in scene.centres_of_gravity.items():
            canvas.centre_of_gravity(plan.project(centre), symbol)
    for item, outline in zip(items, outlines, strict=True):
        canvas.label(*room_in(outline), str(scene.number(item)), item.name)
    return canvas


def draw_shape(canvas: Canvas, shape: Outline, outline: np.ndarray, style: str, tooltip: str = "") -> None:
    """A circle stays one, and does not become the polygon that stands for it."""
    if isinstance(shape, Circle):
        canvas.circle(outline.mean(axis=0), shape.radius, style, tooltip)
    else:
        canvas.polygon(outline, style, tooltip)


def room_in(outline: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The middle and the sides of an upright rectangle inside a convex polygon, for a label."""
    middle, sides = outline.mean(axis=0), np.ptp(outline, axis=0)
    if len(outline) < 3:
        return middle, sides
    normals, offsets = half_planes(outline)
    return middle, sides * ((offsets - normals @ middle) / (np.abs(normals) @ sides / 2)).min(initial=math.inf)


def _canvas(scene: Scene, plan: Plan, outlines: list[np.ndarray]) -> Canvas:
    """Decks share their axes, so all are seen from above. A panel is seen from the side that its components are on."""
    if isinstance(plan.layer, Deck):
        outlines = [item.body.bounds[:, :2] for item in scene.placed if isinstance(item.layer, Deck)]
    corners = np.vstack([plan.outline, *outlines])
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    if plan.from_the_side:
        return Canvas(bounds, ("across", "along the stack"))
    return Canvas(bounds, "xy", mirrored=plan.layer.up < 0 and not isinstance(plan.layer, Deck))


def _draw_what_is_in_the_way(canvas: Canvas, scene: Scene, plan: Plan) -> None:
    for outline in plan.cutouts:
        canvas.polygon(outline, "cutout framed", "Cutout")
    for name, outline in plan.structure:
        canvas.polygon(outline, "structure framed", name)
    for name, outline in plan.keep_outs:
        canvas.polygon(outline, "keep-out framed", name)
        canvas.label(*room_in(outline), "", name)
    for name, outline in plan.held:
        item = scene.placed[scene.problem.index[name]]
        canvas.polygon(outline, f"{scene.style(item)} framed", name)
        canvas.stress(outline, scene.stresses(item))
        canvas.label(*room_in(outline), str(scene.number(item)), name)


def _mark_length_axis(canvas: Canvas, plan: Plan, item: Placed) -> None:
    """A notch tells 0° from 180°, which matters for a part whose centre of gravity is off centre."""
    shape = item.part.footprint
    reach = shape.radius if isinstance(shape, Circle) else shape.length / 2
    depth = min(4 / canvas.scale, reach / 3)
    corners = [(reach, depth, 0), (reach, -depth, 0), (reach - depth, 0, 0)]
    canvas.polygon([plan.project(item.point(corner)) for corner in corners], "notch")
