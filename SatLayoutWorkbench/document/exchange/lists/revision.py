"""A new issue of a list: what it adds, changes and drops."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import FreeCAD
import numpy as np

from satlayout.files.lists.columns import DRY_MASS
from satlayout.files.lists.declared import RULE_COLUMNS
from satlayout.files.lists.reading import Reading
from satlayout.files.lists.rows import Row, unnumbered
from satlayout.files.lists.sheet import text_of, tidy
from satlayout.model.errors import listed

from ...components.settings import read_settings
from ...rules.catalogue import RULES
from ...rules.ties import ties_of
from ...storage import roles
from ...storage.given_values import sizes
from .matching import Match, Update, match_rows
from .records import Record, is_the_lists, made_sizes, read_record

Earlier = dict[FreeCAD.DocumentObject, Record]


@dataclass
class Plan:
    matches: list[Match]
    removed: list[FreeCAD.DocumentObject] = field(default_factory=list)  # made by the list, and no longer in it
    orphans: list[FreeCAD.DocumentObject] = field(default_factory=list)  # modelled by the user, and no longer in it


def earlier_issue(doc: FreeCAD.Document, reading: Reading, list_name: str) -> Earlier:
    """The components of the list that this one has most rows in common with. A document may hold several lists."""
    names, components = {row.name.casefold() for row in reading.rows}, roles.components(doc)
    records = {obj: record for obj in components if (record := read_record(obj))}
    if not records:  # a document that was saved before records were kept
        labels = {obj: text_of(tidy(obj.Label)) for obj in components}
        rows = {obj: label if label.casefold() in names else unnumbered(label) for obj, label in labels.items()}
        records = {obj: Record("", row, made) for obj, row in rows.items() if (made := made_sizes(obj))}
    lists: dict[str, Earlier] = {}
    for obj, record in records.items():
        lists.setdefault(record.list_name, {})[obj] = record
    likeness = {
        name: (sum(record.row.casefold() in names for record in found.values()), name == list_name)
        for name, found in lists.items()
    }
    best = max(likeness, key=likeness.__getitem__, default="")
    return lists[best] if any(likeness.get(best, ())) else {}


def looks_like_a_revision(earlier: Earlier, reading: Reading) -> bool:
    """A list of some of the units, or of their powers alone, is more likely meant to add to them."""
    names = {row.name.casefold() for row in reading.rows}
    shared = sum(record.row.casefold() in names for record in earlier.values())
    is_whole = "size" not in reading.missing_columns or not any(record.sizes for record in earlier.values())
    return is_whole and 2 * shared >= len(earlier) > 0


def plan_revision(doc: FreeCAD.Document, reading: Reading, earlier: Earlier) -> Plan:
    by_row: dict[str, list[FreeCAD.DocumentObject]] = {}
    for obj in sorted(earlier, key=lambda obj: obj.ID):
        by_row.setdefault(earlier[obj].row.casefold(), []).append(obj)
    claims = {}
    for row in reading.equipment:
        waiting = sorted(by_row.get(row.name.casefold(), []), key=lambda obj: obj.Label not in row.names)
        claims[row.number], by_row[row.name.casefold()] = waiting[: row.quantity], waiting[row.quantity :]
    matches = match_rows(doc, reading, claims, {obj for found in by_row.values() for obj in found})
    # A column that has been emptied altogether has no role, but its title still says what it held.
    columns = {column.role if column.cells else column.title.meaning for column in reading.columns}
    for match in matches:
        if not match.row.problem:
            _compare(match, earlier, columns | {DRY_MASS} if match.row.mass else columns)
    # What a row that cannot be used stood for is unknown, so its components stay as they are.
    unsure = {match.row.name.casefold() for match in matches if match.row.problem}
    kept = {obj for match in matches for obj in match.objects}
    gone = [obj for row, found in by_row.items() for obj in found if row not in unsure and obj not in kept]
    removed = [obj for obj in gone if is_the_lists(obj, earlier[obj])]
    return Plan(matches, removed, [obj for obj in gone if obj not in removed])


def _compare(match: Match, earlier: Earlier, columns: set[str]) -> None:
    row = match.row
    for obj in match.objects:
        if record := earlier.get(obj):
            update = match.updates[obj] = Update(record, {})
            _compare_settings(obj, row, update, columns)
            if row.envelope and is_the_lists(obj, record):
                new = [*sizes(row.envelope[0]), row.envelope[1]]
                update.resizes = len(new) != len(record.sizes) or not np.allclose(new, record.sizes, rtol=1e-9)
                update.changed += ["size"] * update.resizes
                match.differing = [other for other in match.differing if other != obj]
    # "Wheel" becomes "Wheel 1" when a second is listed, as a fresh import would have it.
    labels = {obj.Label for obj in match.objects}
    spare = [name for name in row.names if name not in labels and not _is_taken(match, name)]
    for obj, update in match.updates.items():
        is_ours = row.name in (obj.Label, unnumbered(obj.Label)) and bool(update.record.sizes)
        if is_ours and obj.Label not in row.names and spare:
            update.label = spare.pop(0)
    match.new_names = spare[: len(match.new_names)] if len(spare) >= len(match.new_names) else match.new_names
    if kept := dict.fromkeys(what for update in match.updates.values() for what in update.kept):
        row.notes.append(f"What was set by hand is kept, though the list says otherwise: {listed(kept)}.")


def _is_taken(match: Match, label: str) -> bool:
    return any(obj.Document.getObjectsByLabel(label) for obj in match.objects[:1])


def _compare_settings(obj: FreeCAD.DocumentObject, row: Row, update: Update, columns: set[str]) -> None:
    """A setting follows the list unless it was changed by hand. A new mass in the list always holds."""
    settings, before = read_settings(obj), update.record.settings
    emptied: dict[str, Any] = {key: None for key in before if key in columns and key != "mass"}
    for key, value in (emptied | row.settings).items():
        now, (was_listed, was_set) = getattr(settings, key), before.get(key, ("None", None))
        is_by_hand = repr(now) != was_set if was_set else bool(now)
        is_news = repr(value) != was_listed
        if not is_by_hand or now == value or (key == "mass" and is_news):
            update.settings[key] = value
            update.changed += [_spoken(key)] * (is_news and (now or None) != (value or None))
        elif value is not None:
            update.kept.append(_spoken(key))


def _spoken(key: str) -> str:
    return RULE_COLUMNS[key].title.lower() if key in RULE_COLUMNS else key


def lost_rules(obj: FreeCAD.DocumentObject, translate: Callable[[str], str] = str) -> list[str]:
    """A row that was only renamed comes back as a new unit without these rules, so the user must hear of them."""
    record, values = read_record(obj), read_settings(obj).values
    by_hand = [
        translate(column.title)
        for rule in RULES
        for column in rule.columns
        if values.get(column.setting) and not (record and column.setting in record.settings)
    ]
    tied = [(rule.ties, ties_of(obj, rule.ties)) for rule in RULES if rule.ties]
    return by_hand + [f"{translate(kind)} ({len(ties)})" for kind, ties in tied if ties]


def summary(plan: Plan) -> list[str]:
    """In words, for a script."""
    usable = [match for match in plan.matches if not match.row.problem]
    changed = [
        f"{update.label or obj.Label} ({listed(update.changed)})"
        for match in usable
        for obj, update in match.updates.items()
        if update.changed
    ]
    groups = {
        "Added": [name for match in usable for name in match.new_names],
        "Changed": changed,
        "Removed": [obj.Label for obj in plan.removed],
        "Rules removed with them": [f"{rule} of {obj.Label}" for obj in plan.removed for rule in lost_rules(obj)],
        "No longer in the list, and kept because they were modelled": [obj.Label for obj in plan.orphans],
    }
    return [f"{title}: {listed(names, 40)}." for title, names in groups.items() if names] or ["Nothing has changed."]
