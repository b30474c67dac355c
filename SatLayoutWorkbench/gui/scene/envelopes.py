"""The components' envelopes and names, over the model."""

from __future__ import annotations

from collections.abc import Iterator

from pivy import coin

from ...document.rules.outlines import cage_round, ring
from . import nodes
from .arrangement import Arrangement
from .survey import Survey

ENVELOPE, MOUNTING = "#00e0ff", "#00e060"


def cages(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    for item in filter(seen.shows, survey.items):
        envelope, pose = item.unit.envelope, seen.pose(item)
        base = ring(envelope.footprint, -envelope.height / 2)
        yield nodes.group(
            nodes.lines(nodes.posed(cage_round(envelope.footprint, envelope.height), pose), ENVELOPE),
            nodes.group(nodes.lines(nodes.posed([base], pose), MOUNTING, 2, nodes.DASHED), on_top=True),
            name="Envelope",
        )


def names(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    for item in filter(seen.shows, survey.items):
        yield nodes.group(nodes.caption(seen.pose(item)[:3, 3], item.unit.obj.Label), on_top=True, name="Name")
