from __future__ import annotations

from functools import partial
from typing import Any, TypeVar

import numpy as np

from ..model import fields
from ..model.component import Component
from ..model.errors import InputError, listed
from ..model.formats import newer_keys
from ..model.objectives import Objective
from ..model.problem import MOST_CABLES, MOST_COMPONENTS, MOST_DISTANCES, MOST_KEEP_OUTS, Problem
from ..model.rules import Access, Cable, Distance, Fixed, HullKeepOut, KeepOut, Limits, Pointing, Tolerances, View, Zone
from ..model.rules.access import MOST_ACCESS_BOXES
from ..model.rules.pointing import MOST_POINTINGS
from ..model.rules.views import MOST_VIEWS
from ..model.shapes import Circle, Polygon, Rectangle
from ..model.structure import (
    MOST_CUTOUTS,
    MOST_OBSTACLES,
    MOST_PANELS,
    MOST_PLATES,
    MOST_STACKS,
    Bus,
    Cutout,
    Frame,
    Obstacle,
    Panel,
    Plate,
    Stack,
)
from . import json_io
from .json_io import build, each, one, stated_fields
from .text import PathLike, write_text

Body = TypeVar("Body", Component, KeepOut, Cutout)
OUTLINES: dict[str, type] = {"circle": Circle, "rectangle": Rectangle, "polygon": Polygon}
FOOTPRINTS: dict[str, type] = {"cylinder": Circle, "cuboid": Rectangle}
# Even at their defaults, because other readers of the format expect them.
ALWAYS_WRITTEN: dict[type, list[str]] = {Plate: ["mount"], Panel: ["mount"], Fixed: ["angle"], Limits: ["cg_target"]}


def read_problem(path: PathLike) -> Problem:
    return json_io.read_json(path, problem_from_dict)


def write_problem(problem: Problem, path: PathLike) -> None:
    write_text(path, json_io.dumps(problem_to_dict(problem)) + "\n")


def problem_from_dict(data: Any) -> Problem:
    version, record = json_io.split_format(data)
    if "placements" in record:
        raise InputError("This is a layout file, where a problem file is needed.")
    problem = build(
        Problem,
        {"name": "", **record},
        bus=one("Bus", _bus),
        components=each("components", "Component", _component, MOST_COMPONENTS),
        limits=one("Limits", partial(build, Limits)),
        keep_outs=each("keep_outs", "Keep-out", _keep_out, MOST_KEEP_OUTS),
        distances=each("distances", "Distance", partial(build, Distance), MOST_DISTANCES),
        tolerances=one("Tolerances", partial(build, Tolerances)),
        cables=each("cables", "Cable", partial(build, Cable), MOST_CABLES),
        objective=one("Objective", partial(build, Objective)),
    )
    if problem.format > version:
        keys = listed(newer_keys(problem))
        raise InputError(f'It has "format" {version}, which does not know {keys}. Write "format": {problem.format}.')
    return problem


def _bus(value: Any) -> Bus:
    outline, cutouts = one("outline", _outline), each("cutouts", "Cutout", partial(_body, Cutout), MOST_CUTOUTS)
    plates = json_io.as_record(value).get("plates", [])
    return build(
        Bus,
        {**value, "plates": plates},
        outline=outline,
        plates=each("plates", "Plate", partial(build, Plate, cutouts=cutouts), MOST_PLATES),
        panels=each("panels", "Panel", partial(build, Panel, outline=outline, cutouts=cutouts), MOST_PANELS),
        stacks=each("stacks", "Stack", partial(build, Stack, outline=outline), MOST_STACKS),
        obstacles=each("obstacles", "Obstacle", partial(build, Obstacle), MOST_OBSTACLES),
    )


def _component(value: Any) -> Component:
    return _body(
        Component,
        value,
        fixed=one("fixed", partial(build, Fixed)),
        pose=one("pose", partial(build, Frame)),
        pointing=each("pointing", "Pointing", partial(build, Pointing), MOST_POINTINGS),
        access=each("access", "Access box", partial(build, Access), MOST_ACCESS_BOXES),
        views=each("views", "View", partial(build, View), MOST_VIEWS),
    )


def _keep_out(value: Any) -> Zone:
    record = json_io.as_record(value)
    if record.get("shape") == "hull":
        return build(HullKeepOut, {key: item for key, item in value.items() if key != "shape"})
    if "shape" in record:
        fields.one_of(*FOOTPRINTS, "hull")(record["shape"], "shape")
    return _body(KeepOut, value)


def _split_shape(value: Any, shapes: dict[str, type], other_keys: list[str]) -> tuple[Any, dict[str, Any]]:
    """The shape that a record names and sizes, and the rest of the record."""
    record = json_io.as_record(value)
    sizes = [key for kind in shapes.values() for key in json_io.keys_of(kind)]
    json_io.require_known(value, ["shape", *sizes, *other_keys])
    shape = fields.one_of(*shapes)(record.pop("shape", None), "shape")
    given, wanted = {key: record.pop(key) for key in sizes if key in record}, json_io.keys_of(shapes[shape])
    for key in given.keys() - wanted:
        raise InputError(f'A {shape} has no "{key}". Give it {" and ".join(wanted)}, or change "shape".')
    return build(shapes[shape], given), record


def _outline(value: Any) -> Any:
    return _split_shape(value, OUTLINES, [])[0]


def _body(kind: type[Body], value: Any, **converters: Any) -> Body:
    footprint, rest = _split_shape(value, FOOTPRINTS, [key for key in json_io.keys_of(kind) if key != "footprint"])
    return build(kind, {**rest, "footprint": footprint}, **converters)


def problem_to_dict(problem: Problem) -> dict[str, Any]:
    return {"format": problem.format, **_plain(problem)}


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, str | int | None):
        return value
    always = ALWAYS_WRITTEN.get(type(value), [])
    stated = stated_fields(value)
    record: dict[str, Any] = {}
    for key in (key for key in json_io.keys_of(type(value)) if key in stated or key in always):
        item = getattr(value, key)
        if key == "footprint":
            record |= _named_shape(item, FOOTPRINTS)
        elif key == "outline":
            record[key] = _named_shape(item, OUTLINES)
        elif key == "inertia" and isinstance(item, tuple) and np.array_equal(item, np.diag(np.diag(item))):
            record[key] = _plain(fields.as_vector(np.diag(item)))
        else:
            record[key] = _plain(item)
    return {"name": value.name, "shape": "hull", **record} if isinstance(value, HullKeepOut) else record


def _named_shape(shape: Any, names: dict[str, type]) -> dict[str, Any]:
    return {"shape": next(name for name, kind in names.items() if isinstance(shape, kind)), **_plain(shape)}
