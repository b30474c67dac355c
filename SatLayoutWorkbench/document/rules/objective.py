"""What the layout is optimised for: a weight for each figure."""

from __future__ import annotations

from collections.abc import Mapping

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.objectives import TERMS, Objective
from satlayout.model.problem import Problem

from ..storage import roles
from ..storage.properties import Field, Number, read_fields, write_fields
from .declaration import Objects, Rule

_TIP = "Its weight in the score. With all three empty, only the inertia counts"
WEIGHTS = {
    term.name: Field(f"{term.name.title()}Weight", Number(), fields.non_negative, _TIP, "Objective") for term in TERMS
}


def read_weights(bus: FreeCAD.DocumentObject) -> dict[str, float]:
    """Of the figures that count."""
    with concerning(bus.Label):
        given = read_fields(bus, WEIGHTS)
        if all(weight is None for weight in given.values()):
            return Objective.usual().weights
        if not any(given.values()):
            raise InputError("Every weight is 0. Give the inertia, the harness or the heat a weight.")
    return {term: weight for term, weight in given.items() if weight}


def write_weights(bus: FreeCAD.DocumentObject, weights: Mapping[str, float | None]) -> None:
    write_fields(bus, WEIGHTS, {**dict.fromkeys(WEIGHTS), **weights})


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, Objective]:
    return {"objective": Objective.of(read_weights(roles.require_bus(doc)))}


def _write(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    bus = roles.require_bus(doc)
    if read_weights(bus) != (weights := problem.objective.weights):
        write_weights(bus, weights)


RULE = Rule(on_bus={f"{term}_weight": field for term, field in WEIGHTS.items()}, read=_read, write=_write)
