"""The least or greatest distance between two components, shown as a line."""

from __future__ import annotations

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.problem import Problem
from satlayout.model.rules import Distance

from ..storage import roles
from ..storage.appearance import dress
from ..storage.objects import add_object, add_to_folder
from ..storage.properties import Field, Number, read_fields, write_fields
from .declaration import Objects, Rule

GROUP = "Distance"
BOUNDS = {
    "min": Field("Min", Number("mm"), fields.non_negative, "Between the envelopes' centres. Empty: any", GROUP),
    "max": Field("Max", Number("mm"), fields.non_negative, "Between the envelopes' centres. Empty: any", GROUP),
}


def add_distance(
    first: FreeCAD.DocumentObject, second: FreeCAD.DocumentObject, least: float | None, most: float | None
) -> FreeCAD.DocumentObject:
    from ..features import DistanceFeature, attach  # which reads components, and so needs the list of rules

    rule = add_object(first.Document, "Part::FeaturePython", "Distance", f"{first.Label} to {second.Label}")
    roles.set_role(rule, "Distance")
    for name, obj in (("First", first), ("Second", second)):
        roles.require_component(obj)
        rule.addProperty("App::PropertyLinkGlobal", name, GROUP, "A component")
        setattr(rule, name, obj)
    write_fields(rule, BOUNDS, {"min": least, "max": most})
    read_distance(rule)
    rule.setEditorMode("Placement", ["Hidden"])
    attach(rule, DistanceFeature)
    add_to_folder(rule, "SatLayoutDistances", "Distances")
    dress(rule)
    return rule


def read_distance(rule: FreeCAD.DocumentObject) -> Distance:
    with concerning(f'Distance "{rule.Label}"'):
        first, second = ends_of(rule)
        return Distance((first.Label, second.Label), **read_fields(rule, BOUNDS))


def remove_distances_of(component: FreeCAD.DocumentObject) -> None:
    for rule in dict.fromkeys(component.InList):
        if roles.role_of(rule) == "Distance":
            rule.Document.removeObject(rule.Name)


def ends_of(rule: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    ends = [rule.First, rule.Second]
    if any(obj is None or roles.role_of(obj) != "Component" for obj in ends):
        raise InputError("It has lost one of its components. Set its First and Second, or delete it.")
    return ends


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, tuple[Distance, ...]]:
    return {"distances": tuple(map(read_distance, roles.with_role(doc, "Distance")))}


def _create(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    for rule in problem.distances:
        add_distance(components[rule.between[0]], components[rule.between[1]], rule.min, rule.max)


RULE = Rule(read=_read, create=_create, forget=remove_distances_of)
