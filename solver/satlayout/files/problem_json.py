from __future__ import annotations

from functools import partial
from typing import Any, TypeVar

import numpy as np

from ..model import fields
from ..model.bus import Bus, Plate
from ..model.component import Component, Fixed
from ..model.errors import InputError
from ..model.problem import MOST_COMPONENTS, Problem
from ..model.rules import Distance, KeepOut, Limits, Tolerances
from ..model.shapes import Circle, Polygon, Rectangle
from . import json_io
from .json_io import build, each, one, stated_fields
from .text import PathLike, write_text

Body = TypeVar("Body", Component, KeepOut)
OUTLINES: dict[str, type] = {"circle": Circle, "rectangle": Rectangle, "polygon": Polygon}
FOOTPRINTS: dict[str, type] = {"cylinder": Circle, "cuboid": Rectangle}


def read_problem(path: PathLike) -> Problem:
    return json_io.read_json(path, problem_from_dict)


def write_problem(problem: Problem, path: PathLike) -> None:
    write_text(path, json_io.dumps(problem_to_dict(problem)) + "\n")


def problem_from_dict(data: Any) -> Problem:
    record = json_io.without_format(data)
    if "placements" in record:
        raise InputError("This is a layout file, where a problem file is needed.")
    bus = partial(build, Bus, outline=one("outline", _outline), plates=each("plates", "Plate", partial(build, Plate)))
    component = partial(_body, Component, fixed=one("fixed", partial(build, Fixed)))
    return build(
        Problem,
        {"name": "", **record},
        bus=one("Bus", bus),
        components=each("components", "Component", component, MOST_COMPONENTS),
        limits=one("Limits", partial(build, Limits)),
        keep_outs=each("keep_outs", "Keep-out", partial(_body, KeepOut)),
        distances=each("distances", "Distance", partial(build, Distance)),
        tolerances=one("Tolerances", partial(build, Tolerances)),
    )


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
    return {"format": json_io.FORMAT, **_plain(problem)}


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, str | int | None):
        return value
    # Spelled out even at their defaults, because other readers of the format expect them.
    always = {Plate: ["mount"], Fixed: ["angle"], Limits: ["cg_target"]}.get(type(value), [])
    stated = stated_fields(value)
    record: dict[str, Any] = {}
    for key in (key for key in json_io.keys_of(type(value)) if key in stated or key in always):
        item = getattr(value, key)
        if key == "footprint":
            record |= _named_shape(item, FOOTPRINTS)
        elif key == "outline":
            record[key] = _named_shape(item, OUTLINES)
        elif key == "inertia" and np.array_equal(item, np.diag(np.diag(item))):
            record[key] = _plain(fields.as_vector(np.diag(item)))
        else:
            record[key] = _plain(item)
    return record


def _named_shape(shape: Any, names: dict[str, type]) -> dict[str, Any]:
    return {"shape": next(name for name, kind in names.items() if isinstance(shape, kind)), **_plain(shape)}
