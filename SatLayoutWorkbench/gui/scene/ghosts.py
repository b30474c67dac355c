"""Where another layout has a component: its envelope, see-through, and a line from where it is now."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from pivy import coin

from satlayout.model.layout import Placement

from ...document.components.seating import pose_at
from ...document.rules.outlines import cage
from . import nodes
from .arrangement import Arrangement
from .survey import Item, Survey

COLOURS = ("#ff5fd2", "#2fe0c8")
TRANSPARENCY = 0.7


class Ghost(NamedTuple):
    at: Placement
    colour: str


def draw(ghosts: Sequence[Ghost], survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    if survey.bus is None:
        return
    items, layers = (
        {item.unit.obj.Label: item for item in survey.items},
        {layer.name: layer for layer in survey.bus.layers},
    )
    # The document may have changed since they were asked for.
    for at, colour in (ghost for ghost in ghosts if ghost.at.name in items and ghost.at.layer in layers):
        item, envelope = items[at.name], items[at.name].unit.envelope
        there = Item(replace(item.unit, pose=pose_at(item.unit, at, survey.bus, survey.frame)), layers[at.layer])
        if seen.shows(there):
            pose = seen.pose(there)
            body = nodes.surface(nodes.prism_faces(envelope.footprint, envelope.height), colour, TRANSPARENCY)
            edges = nodes.group(nodes.lines(cage(envelope.footprint, envelope.height), colour, 1), on_top=True)
            yield nodes.moved(nodes.group(body, edges), pose, name="Ghost")
            trail = np.array([seen.pose(item)[:3, 3], pose[:3, 3]])
            yield nodes.group(nodes.lines([trail], colour, 1, nodes.DASHED), on_top=True)
