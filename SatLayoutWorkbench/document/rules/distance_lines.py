from __future__ import annotations

from contextlib import suppress

import FreeCAD
import numpy as np
import Part

from satlayout import InputError

from ..components.component_reading import read_unit
from ..shapes.matrices import apply, inverse
from ..storage import tree
from .distances import ends_of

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
