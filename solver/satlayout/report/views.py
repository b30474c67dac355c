"""The whole satellite, from the side or from a corner. Walls that would hide the equipment are cut away."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..model.geometry import UPRIGHT, Body, Prism, unit_vector
from ..model.placed import Placed
from ..model.structure import Sheet
from ..side_by_side import Comparison
from .camera import EDGE_ON, Camera
from .canvas import NUMBER_SIZE, Canvas
from .scene import Scene

SIDES = {"Seen from −y": (Camera.at(-90, 0), "xz"), "Seen from +x": (Camera.at(0, 0), "yz")}
ABOVE, BELOW = Camera.at(-55, 22), Camera.at(125, -22)
CORNERS = {"From above, on the side of +x and −y": ABOVE, "From below, on the side of −x and +y": BELOW}
DARKEST_SHADE = 0.25
MOVE_COLOUR = "#1f5fa8"
AXIS_SHARE = 0.07  # of the satellite's size


@dataclass(frozen=True)
class Thing:
    body: Body
    style: str
    name: str
    number: str = ""  # only a component has one
    colour: str | None = None
    stresses: Sequence[str] = ()


def side_views(scene: Scene) -> dict[str, Canvas]:
    return {title: _side_view(scene, camera, axes) for title, (camera, axes) in SIDES.items()}


def corner_views(scene: Scene) -> dict[str, Canvas]:
    marks = [(name, mark) for name, marks in scene.marks.items() for mark in marks]
    spaces = [Thing(mark.body, "mark", name, colour=mark.colour) for name, mark in marks if mark.body]
    return {title: _corner_view(scene, camera, scene.style, spaces) for title, camera in CORNERS.items()}


def harness_view(scene: Scene) -> Canvas:
    canvas = _corner_view(scene, ABOVE, lambda item: f"{scene.style(item)} pale", [])
    ends = {item.name: ABOVE.project(item.connector) for item in scene.placed}
    most = max(cable.count for cable in scene.problem.cables)
    for cable in scene.problem.cables:
        start, end = (ends[name] for name in cable.between)
        canvas.line(start, end, "cable", stroke_width=round(0.8 + 1.6 * cable.count / most, 1))
    return canvas


def moves_view(scene: Scene, comparison: Comparison) -> Canvas:
    """The scene is the second layout, and the ghosts are the first."""
    moved, (before, after) = [move.name for move in comparison.moves], (side.placed for side in comparison.sides)
    ghosts = [Thing(before[name].body, "ghost", name) for name in moved if name in before]
    canvas = _corner_view(scene, ABOVE, lambda item: scene.style(item) + " pale" * (item.name not in moved), ghosts)
    for ghost in ghosts:
        canvas.arrow(ABOVE.project(np.array([side[ghost.name].centre for side in (before, after)])), MOVE_COLOUR)
    return canvas


def _side_view(scene: Scene, camera: Camera, axes: str) -> Canvas:
    canvas = Canvas(camera.project(scene.bounds), axes, span=scene.size)
    (left, bottom), (right, top) = camera.bounds(scene.outline)
    canvas.box((left, bottom), (right, top), "outline")
    _paint(canvas, camera, [*_structure(scene, camera), *_components(scene, scene.style)])
    for layer in scene.problem.bus.layers:
        if layer.sheet and abs(facing := layer.normal @ camera.up) > 1 - EDGE_ON:
            start = camera.bounds(layer.frame.prism(layer.outline, (0, 0)))[0]
            canvas.text(start, layer.name, "layer-name", 4, -14 * facing)
    for symbol, centre in scene.centres_of_gravity.items():
        canvas.centre_of_gravity(camera.project(centre), symbol)
    return canvas


def _corner_view(scene: Scene, camera: Camera, style: Callable[[Placed], str], extras: list[Thing]) -> Canvas:
    things = [*_structure(scene, camera), *_components(scene, style), *extras]
    shown = [scene.outline, *(thing.body for thing in things if "keep-out" not in thing.style)]
    corners = np.vstack([camera.bounds(body) for body in shown])
    low, high = corners.min(axis=0) - [2 * AXIS_SHARE * scene.size, 0], corners.max(axis=0)
    canvas = Canvas(np.array([low, high]))
    _paint(canvas, camera, things)
    for panel in scene.problem.bus.panels:
        corners = panel.body.rim_points()
        highest = corners[corners[:, 2] > corners[:, 2].max() - 1].mean(axis=0)
        canvas.text(camera.project(highest), panel.name, "panel-name")
    _draw_axes(canvas, camera, low + 1.1 * AXIS_SHARE * scene.size, AXIS_SHARE * scene.size)
    return canvas


def _components(scene: Scene, style: Callable[[Placed], str]) -> list[Thing]:
    return [
        Thing(item.body, style(item), item.name, str(scene.number(item)), None, scene.stresses(item))
        for item in scene.placed
    ]


def _structure(scene: Scene, camera: Camera) -> Iterator[Thing]:
    bus = scene.problem.bus
    sheets = {sheet.name: sheet for sheet in bus.sheets}
    inside = np.array([item.centre for item in scene.placed if not item.layer.external and not item.is_held])
    for solid in bus.solids:
        if solid.name in sheets:
            yield Thing(solid.body, _sheet_style(sheets[solid.name], camera, inside.reshape(-1, 3)), solid.name)
        else:
            yield Thing(_between(solid.body, bus.bounds), "structure faint", solid.name or "Column")
    yield from (Thing(stack.body, "cut-away", stack.name) for stack in bus.stacks)
    yield from (Thing(_between(zone.body, scene.bounds), "keep-out", zone.name) for zone in scene.problem.keep_outs)


def _sheet_style(sheet: Sheet, camera: Camera, inside: np.ndarray) -> str:
    facing = sheet.frame.axes[:, 2] @ camera.towards_eye
    if abs(facing) < EDGE_ON:
        return "structure"
    hides_all = (sheet.frame.from_satellite(inside)[:, 2] * facing < 0).all()
    return "cut-away" if hides_all else "structure faint"


def _between(body: Body, bounds: np.ndarray) -> Body:
    """The column has no ends, and a keep-out's may be far away."""
    if isinstance(body, Prism) and body.axes is UPRIGHT:
        return Prism(body.corners, body.rounding, *np.clip([body.bottom, body.top], *bounds[:, 2]).tolist())
    return body


def _paint(canvas: Canvas, camera: Camera, things: Sequence[Thing]) -> None:
    things = [things[k] for k in camera.far_to_near([thing.body for thing in things])]
    outlines = [camera.silhouette(thing.body) for thing in things]
    numbered = [k for k, thing in enumerate(things) if thing.number]
    # A half-hidden 15 would read as 5.
    hidden = _covered([outlines[k] for k in numbered], 0.6 * NUMBER_SIZE / canvas.scale)
    in_sight = {k for k, is_hidden in zip(numbered, hidden, strict=True) if not is_hidden}
    light = unit_vector(2 * camera.up + camera.towards_eye - 0.8 * camera.right)
    for k, (thing, outline) in enumerate(zip(things, outlines, strict=True)):
        canvas.polygon(outline, f"{thing.style} framed", thing.name, color=thing.colour)
        is_pale = "pale" in thing.style
        if thing.number and isinstance(thing.body, Prism):
            for normal, face in _faces(camera, thing.body):
                shade = round(DARKEST_SHADE * (1 - max(float(normal @ light), 0)), 2)
                canvas.polygon(face, "face" + " pale" * is_pale, fill_opacity=shade)
        canvas.stress(outline, () if is_pale else thing.stresses)
        if k in in_sight:
            canvas.label(_middle(outline), np.ptp(outline, axis=0), thing.number, "")


def _faces(camera: Camera, body: Prism) -> list[tuple[np.ndarray, np.ndarray]]:
    """Those that add something to the silhouette."""
    return [(normal, face) for normal, face in camera.faces(body) if normal @ camera.towards_eye < 1 - EDGE_ON]


def _middle(outline: np.ndarray) -> np.ndarray:
    return (outline.min(axis=0) + outline.max(axis=0)) / 2


def _covered(far_to_near: Sequence[np.ndarray], reach: float) -> np.ndarray:
    """Whether a nearer outline comes within about `reach` of the middle of each."""
    turns = np.arange(16) * math.tau / 16
    directions = np.array([np.cos(turns), np.sin(turns)])
    limits = np.array([(outline @ directions).max(axis=0) + reach for outline in far_to_near])
    middles = [_middle(outline) @ directions for outline in far_to_near]
    return np.array([(middle < limits[k + 1 :]).all(axis=1).any() for k, middle in enumerate(middles)])


def _draw_axes(canvas: Canvas, camera: Camera, origin: np.ndarray, length: float) -> None:
    for name, step in zip("xyz", camera.project(UPRIGHT) * length, strict=True):
        canvas.line(origin, origin + 0.8 * step, "axis")
        canvas.text(origin + 1.05 * step, name, "tick")
