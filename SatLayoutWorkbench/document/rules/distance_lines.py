from __future__ import annotations

from contextlib import suppress

import FreeCAD
import numpy as np
import Part

from satlayout import InputError

from ..components.component_reading import read_unit
from ..shapes.matrices import apply, inverse
from ..storage import tree
from .distances import pairs_of

SHORTEST_MM = 1e-4


def draw_line(rule: FreeCAD.DocumentObject) -> None:
    """Between the centres of each pair's envelopes. A rule that cannot be read shows nothing."""
    lines = []
    with suppress(InputError):
        pairs, inwards = pairs_of(rule), inverse(tree.outer_matrix(rule))
        centres = {obj: apply(inwards, read_unit(obj).pose[:3, 3]) for obj in {obj for pair in pairs for obj in pair}}
        for start, end in ((centres[first], centres[second]) for first, second in pairs):
            if np.linalg.norm(end - start) > SHORTEST_MM:
                lines.append(Part.makeLine(tuple(start.tolist()), tuple(end.tolist())))
    rule.Shape = Part.makeCompound(lines) if lines else Part.Shape()
