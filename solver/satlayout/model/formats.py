"""What format 2 of the files adds to format 1."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .rules import HullKeepOut

if TYPE_CHECKING:
    from .problem import Problem

NEWEST_FORMAT = 2


def newer_keys(problem: Problem) -> list[str]:
    """All that the problem uses and format 1 lacks, in words."""
    bus, parts = problem.bus, problem.components
    keys = [
        *_stated([bus], "panels stacks obstacles"),
        *_stated(bus.plates, "external cutouts grid max_mass max_power conductance cooling"),
        *_stated(parts, "pose pierces pointing access views power dry_mass connector subsystem"),
        *_stated([problem.limits], "max_products"),
        *_stated([problem], "cables objective"),
    ]
    if any(isinstance(zone, HullKeepOut) for zone in problem.keep_outs):
        keys.append('"hull"')
    if {name for part in parts for name in part.layers or ()} - {layer.name for layer in bus.layers}:
        keys.append("a plate's or panel's name in \"layers\"")
    return keys


def _stated(records: Sequence[Any], keys: str) -> Iterator[str]:
    for field in dataclasses.fields(records[0]) if records else ():
        if field.name in keys.split():
            default = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
            if any(getattr(record, field.name) != default for record in records):
                yield f'"{field.name}"'
