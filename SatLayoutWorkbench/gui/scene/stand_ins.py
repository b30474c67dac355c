"""Slabs for the faces of a user's model, which itself cannot be taken apart."""

from __future__ import annotations

from collections.abc import Iterator

import FreeCAD
import numpy as np
from pivy import coin

from ...document.rules.outlines import cage
from ...document.shapes.matrices import compose
from ...document.storage import roles
from . import nodes
from .arrangement import MODEL_COLOUR, Arrangement

EDGE = "#1c2733"


def draw(doc: FreeCAD.Document, seen: Arrangement) -> Iterator[coin.SoNode]:
    if not seen.taken_apart:
        return
    drawn = {obj.Label for obj in doc.Objects if roles.role_of(obj) in roles.CARRIERS and hasattr(obj, "Shape")}
    for slab in (slab for slab in seen.slabs() if slab.name not in drawn):
        pose = seen.frame_of(slab.name) @ slab.frame @ compose(np.eye(3), (0, 0, -slab.thickness / 2))
        faces = nodes.surface(nodes.prism_faces(slab.outline, slab.thickness), MODEL_COLOUR)
        edges = nodes.lines(cage(slab.outline, slab.thickness), EDGE, 1)
        yield nodes.moved(nodes.group(faces, edges), pose, name="StandIn")
