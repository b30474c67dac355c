"""The least or greatest distance between two components, or between each of one group and each of another."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.precision import SLACK_MM
from satlayout.model.problem import MOST_DISTANCES, Problem
from satlayout.model.rules import Distance

from ..storage import roles
from ..storage.appearance import dress
from ..storage.properties import Field, Number, owns, read_fields, write_fields
from .declaration import BROKEN, Key, Mark, Objects, Poses, Rule, tr
from .ties import add_ties, link_ends, remove_ties, ties_of

if TYPE_CHECKING:
    from .standing import Standing

ROLE = GROUP = "Distance"
KEY = Key("#f28c1a", tr("Distance"))
BOUNDS = {
    "min": Field("Min", Number("mm"), fields.non_negative, "Between the envelopes' centres. Empty: any", GROUP),
    "max": Field("Max", Number("mm"), fields.non_negative, "Between the envelopes' centres. Empty: any", GROUP),
}
GROUPS = ("FirstGroup", "SecondGroup")
Group = Sequence[FreeCAD.DocumentObject]


def add_distance(first: Group, second: Group, least: float | None, most: float | None) -> FreeCAD.DocumentObject:
    """A component may be in both groups. With the same group twice, the rule holds between every two of it."""
    label = f"{_called(first)} apart" if first == second else f"{_called(first)} to {_called(second)}"
    (rule,) = add_ties(first[0].Document, "Part::FeaturePython", ROLE, [label])
    if len(first) == len(second) == 1:
        link_ends(rule, first[0], second[0])
    else:
        for name, group in zip(GROUPS, (first, second), strict=True):
            for obj in group:
                roles.require_component(obj)
            rule.addProperty("App::PropertyLinkListGlobal", name, GROUP, "Each of these, from each of the others")
            setattr(rule, name, list(group))
    write_fields(rule, BOUNDS, {"min": least, "max": most})
    read_distances(rule)
    rule.setEditorMode("Placement", ["Hidden"])
    dress(rule)
    return rule


def _called(group: Group) -> str:
    return group[0].Label if len(group) == 1 else f"{len(group)} components"


def pairs_of(rule: FreeCAD.DocumentObject) -> list[tuple[FreeCAD.DocumentObject, FreeCAD.DocumentObject]]:
    if owns(rule, "First"):
        pairs, fix = [(rule.First, rule.Second)], "First and Second"
    else:
        pairs, fix = _pairs_between(rule.FirstGroup, rule.SecondGroup), "First Group and Second Group"
    if not pairs or any(obj is None or roles.role_of(obj) != "Component" for obj in set(itertools.chain(*pairs))):
        raise InputError(f"It has lost one of its components. Set its {fix}, or delete it.")
    return pairs


def _pairs_between(first: Group, second: Group) -> list[tuple[FreeCAD.DocumentObject, FreeCAD.DocumentObject]]:
    pairs: dict[frozenset[str], tuple[FreeCAD.DocumentObject, FreeCAD.DocumentObject]] = {}
    for one, other in itertools.product(first, second):
        if one != other:
            pairs.setdefault(frozenset((one.Name, other.Name)), (one, other))
        if len(pairs) > MOST_DISTANCES:
            raise InputError(f"Its groups make more than {MOST_DISTANCES} pairs. Make them smaller.")
    return list(pairs.values())


def read_distances(rule: FreeCAD.DocumentObject) -> list[Distance]:
    with concerning(f'Distance "{rule.Label}"'):
        pairs, bounds = pairs_of(rule), read_fields(rule, BOUNDS)
        return [Distance((first.Label, second.Label), **bounds) for first, second in pairs]


def remove_distances_of(component: FreeCAD.DocumentObject) -> None:
    """A rule between groups stays for the others."""
    for rule in ties_of(component, ROLE):
        if not owns(rule, "First"):
            for name in GROUPS:
                setattr(rule, name, [obj for obj in getattr(rule, name) if obj != component])
        if owns(rule, "First") or not _pairs_between(rule.FirstGroup, rule.SecondGroup):
            remove_ties([rule])


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, tuple[Distance, ...]]:
    return {"distances": tuple(one for rule in roles.with_role(doc, ROLE) for one in read_distances(rule))}


def _write(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    """An object stays for as long as its pairs come next in the problem, and have the same bounds."""
    wanted = list(problem.distances)
    for rule in roles.with_role(doc, ROLE):
        now = read_distances(rule)
        new = wanted[: len(now)]
        if [one.between for one in now] == [one.between for one in new] and len(
            {(one.min, one.max) for one in new}
        ) == 1:
            if now != new:
                write_fields(rule, BOUNDS, {"min": new[0].min, "max": new[0].max})
            del wanted[: len(now)]
        else:
            remove_ties([rule])
    for (first, least, most), run in itertools.groupby(wanted, lambda one: (one.between[0], one.min, one.max)):
        others = [components[one.between[1]] for one in run]
        for group in [others] if len(set(others)) == len(others) else [[obj] for obj in others]:
            add_distance([components[first]], group, least, most)


def _tie_marks(poses: Poses, standing: Standing) -> Iterator[Mark]:
    """Each rule's figure as it is now, on the pair that is nearest to breaking it."""
    for rule in roles.with_role(standing.doc, ROLE):
        with suppress(InputError):
            least, most = read_fields(rule, BOUNDS).values()
            shown = [pair for pair in pairs_of(rule) if all(obj.Name in poses for obj in pair)]
            if shown and rule.Visibility:
                ends = np.array([[poses[obj.Name][1][:3, 3] for obj in pair] for pair in shown])
                lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
                spare = np.minimum(lengths - (least or -np.inf), (np.inf if most is None else most) - lengths)
                worst = int(spare.argmin())
                is_broken = spare[worst] < -SLACK_MM and standing.judges(*(obj.Label for obj in shown[worst]))
                yield Mark("Distance", BROKEN if is_broken else KEY, [ends[worst]], 3, length=float(lengths[worst]))


RULE = Rule(ties=ROLE, tie_marks=_tie_marks, read=_read, write=_write, forget=remove_distances_of)
