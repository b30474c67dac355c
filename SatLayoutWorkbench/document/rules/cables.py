"""Cables between components, and the connector at which a component's cables end."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.precision import SLACK_MM
from satlayout.model.problem import MOST_CABLES, Problem
from satlayout.model.rules.cables import Cable

from ..shapes.matrices import apply, inverse
from ..storage import roles
from ..storage.lines import Word
from ..storage.properties import PREFIX, Field, Number, read_fields, write_fields
from .declaration import BROKEN, Column, Key, Mark, Objects, Poses, Rule, tr
from .outlines import cross, sides_of
from .part_axes import OnPart, OnPartField
from .ties import add_ties, link_ends, remove_ties, ties_of

if TYPE_CHECKING:
    from ..components.component_reading import Unit
    from .standing import Standing

ROLE = GROUP = "Cable"
KEY, CONNECTOR_KEY = Key("#00e5d0", tr("Cable")), Key("#00e5d0", tr("Connector"))
WIDEST_LINE = 5
FIELDS = {
    "count": Field("Count", Number(), fields.positive, "How many cables take this way. Empty: 1", GROUP),
    "max_length": Field("MaxLength", Number("mm"), fields.distance, "Along x, y and z in turn. Empty: any", GROUP),
}
CONNECTOR = OnPartField(
    f"{PREFIX}Connector",
    OnPart(
        {"at": Word(3, "mm", needed=True)},
        lambda point, axes: {"at": axes.stored_point(point)},
        lambda line, axes: axes.own_point(line["at"], line),
        is_single=True,
    ),
    fields.several(fields.triple(fields.coordinate), 1, 1),
    "Where its cables end, in the part's axes: at x, y, z. Empty: at its centre",
)


class Link(NamedTuple):
    first: FreeCAD.DocumentObject
    second: FreeCAD.DocumentObject
    cables: float = 1
    max_length: float | None = None


def connect(doc: FreeCAD.Document, links: Sequence[Link]) -> list[FreeCAD.DocumentObject]:
    """A pair that has a cable already gets the new count and length."""
    wanted = {frozenset((link.first, link.second)): link for link in links}
    found, standing = {}, _cables(doc)
    if len(wanted.keys() | {frozenset((cable.First, cable.Second)) for cable in standing}) > MOST_CABLES:
        raise InputError(f"That would make more than {MOST_CABLES} cables. Give parallel ones as one, with a count.")
    for cable in standing:
        if (pair := frozenset((cable.First, cable.Second))) in found:
            remove_ties([cable])
        elif pair in wanted:
            found[pair] = cable
            _edit_cable(cable, wanted[pair].cables, wanted[pair].max_length)
    new = [pair for pair in wanted if pair not in found]
    found |= zip(new, _add_cables(doc, [wanted[pair] for pair in new]), strict=True)
    return [found[pair] for pair in wanted]


def _add_cables(doc: FreeCAD.Document, links: Sequence[Link]) -> list[FreeCAD.DocumentObject]:
    labels = [f"Cable {link.first.Label} to {link.second.Label}" for link in links]
    cables = add_ties(doc, "App::FeaturePython", ROLE, labels)
    for cable, link in zip(cables, links, strict=True):
        link_ends(cable, link.first, link.second)
        _edit_cable(cable, link.cables, link.max_length)
    return cables


def _edit_cable(cable: FreeCAD.DocumentObject, count: float, max_length: float | None) -> None:
    write_fields(cable, FIELDS, {"count": count, "max_length": max_length})
    _read_cable(cable)


def _read_cable(cable: FreeCAD.DocumentObject) -> Cable:
    with concerning(f'"{cable.Label}"'):
        if strays := [end.Label for end in (cable.First, cable.Second) if roles.role_of(end) != "Component"]:
            raise InputError(f'"{strays[0]}" is not a component. Set the cable\'s First and Second, or delete it.')
        given = read_fields(cable, FIELDS)
        return Cable((cable.First.Label, cable.Second.Label), given["count"] or 1, given["max_length"])


def _cables(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    """One whose component was deleted leads nowhere, and does not count."""
    return [cable for cable in roles.with_role(doc, ROLE) if None not in (cable.First, cable.Second)]


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, tuple[Cable, ...]]:
    return {"cables": tuple(map(_read_cable, _cables(doc)))}


def _write(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    wanted = list(problem.cables)[::-1]
    for cable in _cables(doc):
        if not wanted or (now := _read_cable(cable)).between != wanted[-1].between:
            remove_ties([cable])
        elif now != (new := wanted.pop()):
            _edit_cable(cable, new.count, new.max_length)
    ends = [[components[name] for name in new.between] for new in wanted]
    _add_cables(doc, [Link(a, b, new.count, new.max_length) for (a, b), new in zip(ends, wanted, strict=True)][::-1])


def _marks(unit: Unit) -> Iterator[Mark]:
    yield Mark(
        "Connector", CONNECTOR_KEY, cross(np.array(unit.settings.connector), min(sides_of(unit.envelope)) / 8), 3
    )


def _tie_marks(poses: Poses, standing: Standing) -> Iterator[Mark]:
    """Along x, y and z in turn, as a cable is measured."""
    inwards = inverse(standing.frame)

    def plugs(cable: FreeCAD.DocumentObject, as_seen: bool) -> list[np.ndarray]:
        return [
            apply(inwards @ (seen if as_seen else unit.pose), np.array(unit.settings.connector or (0, 0, 0)))
            for unit, seen in (poses[cable.First.Name], poses[cable.Second.Name])
        ]

    for cable in _cables(standing.doc):
        if cable.First.Name in poses and cable.Second.Name in poses:
            try:
                rule = _read_cable(cable)
            except InputError:
                continue  # it is named before a run
            start, end = plugs(cable, as_seen=True)
            way = apply(standing.frame, np.where(np.tri(4, 3, -1, dtype=bool), end, start))
            length = np.abs(np.subtract(*plugs(cable, as_seen=False))).sum()
            is_too_long = (
                rule.max_length is not None and length > rule.max_length + SLACK_MM and standing.judges(*rule.between)
            )
            yield Mark("Cable", BROKEN if is_too_long else KEY, [way], min(1 + rule.count / 2, WIDEST_LINE))


RULE = Rule(
    on_components={"connector": CONNECTOR},
    columns=[
        Column(
            "connector",
            tr("Connector"),
            tr("Where its cables end, in its own axes. Set it with Connector face. Empty the cell for its centre"),
            "summary",
            lambda point: f"{', '.join(f'{term:g}' for term in point)} mm",
        )
    ],
    marks=_marks,
    ties=ROLE,
    tie_marks=_tie_marks,
    read=_read,
    write=_write,
    forget=lambda component: remove_ties(ties_of(component, ROLE)),
)
