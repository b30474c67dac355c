from __future__ import annotations

from contextlib import suppress

import FreeCAD
import numpy as np
import Part

from satlayout import InputError

from ..components.component_reading import read_unit
from ..shapes.matrices import apply, inverse
from ..storage import roles, tree

SHORTEST_MM = 1e-4


def draw_line(rule: FreeCAD.DocumentObject) -> None:
    """Between the centres of the two envelopes. A rule that cannot be read shows nothing."""
    lines = []
    with suppress(InputError):
        centres = np.array([read_unit(obj).pose[:3, 3] for obj in ends_of(rule)])
        start, end = apply(inverse(tree.outer_matrix(rule)), centres)
        if np.linalg.norm(end - start) > SHORTEST_MM:
            lines.append(Part.makeLine(tuple(start.tolist()), tuple(end.tolist())))
    rule.Shape = Part.makeCompound(lines) if lines else Part.Shape()


def ends_of(rule: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    ends = [rule.First, rule.Second]
    if any(obj is None or roles.role_of(obj) != "Component" for obj in ends):
        raise InputError("It has lost one of its components. Set its First and Second, or delete it.")
    return ends
