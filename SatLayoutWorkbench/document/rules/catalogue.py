"""Every rule, and what the rest of the workbench takes from their declarations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model.errors import concerning, listed
from satlayout.model.problem import Problem
from satlayout.model.rules import Limits

from ..storage.properties import Field, read_fields, write_fields
from . import (
    access,
    angles,
    balance,
    cables,
    clearance,
    distances,
    dry_mass,
    grid,
    heat,
    hot,
    keep_outs,
    layers,
    loads,
    lock,
    objective,
    pierces,
    pointing,
    products,
    subsystem,
    thermal,
    views,
)
from .declaration import Objects
from .part_axes import OnPartField

# In the order of the table's columns and of the legend.
_IN_ORDER = (
    *(balance, products, subsystem, dry_mass, grid, loads, heat, lock, hot, layers, angles, clearance, thermal),
    *(pierces, pointing, views, access, keep_outs, distances, cables, objective),
)
RULES = tuple(module.RULE for module in _IN_ORDER)

COMPONENT_FIELDS = {key: field for rule in RULES for key, field in rule.on_components.items()}
BUS_FIELDS = {key: field for rule in RULES for key, field in rule.on_bus.items()}
SHEET_FIELDS = {key: field for rule in RULES for key, field in rule.on_sheets.items()}
STACK_FIELDS = {key: field for rule in RULES for key, field in rule.on_stacks.items()}
_ON_PART = [field for field in COMPONENT_FIELDS.values() if isinstance(field, OnPartField)]
_PER_AXIS = {key: axes for rule in RULES for key, axes in rule.per_axis.items()}


def read_given(obj: FreeCAD.DocumentObject, table: Mapping[str, Field]) -> dict[str, Any]:
    """Without what is blank, so that the model's defaults stand."""
    return {key: value for key, value in read_fields(obj, table).items() if value is not None}


def rule_cautions(obj: FreeCAD.DocumentObject) -> tuple[str, ...]:
    stale = [field.title for field in _ON_PART if field.may_be_stale(obj)]
    doubt = (
        f"{obj.Label} has changed shape, and these may be off their faces: {listed(stale)}. Remove and set them again."
    )
    return (doubt,) if stale else ()


def read_limits(bus: FreeCAD.DocumentObject) -> Limits:
    with concerning(bus.Label):
        values = read_fields(bus, BUS_FIELDS)
    grouped: dict[str, Any] = {key: [values.pop(f"{key}_{axis}") for axis in axes] for key, axes in _PER_AXIS.items()}
    return Limits(**grouped, **{key: value for key, value in values.items() if hasattr(Limits, key)})


def write_limits(bus: FreeCAD.DocumentObject, limits: Limits) -> None:
    values = asdict(limits)
    for key, axes in _PER_AXIS.items():
        values |= {f"{key}_{axis}": value for axis, value in zip(axes, values.pop(key), strict=True)}
    with concerning(bus.Label):
        write_fields(bus, BUS_FIELDS, values)


def read_rule_objects(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, Any]:
    """Fields of `Problem`. `frame` leads from the satellite's axes to the document's."""
    return {key: value for rule in RULES if rule.read for key, value in rule.read(doc, frame).items()}


def create_rule_objects(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    for rule in RULES:
        if rule.write:
            rule.write(doc, problem, components)


def forget_component(obj: FreeCAD.DocumentObject) -> None:
    for rule in RULES:
        if rule.forget:
            rule.forget(obj)
