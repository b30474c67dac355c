"""The preview of an equipment list."""

from __future__ import annotations

from typing import Any

import FreeCAD

from satlayout.files.lists.columns import ROLES
from satlayout.files.lists.declared import RULE_COLUMNS
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.rows import Row
from satlayout.files.lists.rule_cells import rule_cell, unit_of
from satlayout.files.lists.sheet import Source, text_of
from satlayout.model.errors import listed

from ...document.exchange.lists.matching import Match, match_rows
from ...document.exchange.lists.revision import Plan, earlier_issue, looks_like_a_revision, lost_rules, plan_revision
from .. import unit_system
from ..components_table.wording import size_text
from ..translate import tr
from .preview import CAUTION, Line, Preview


class EquipmentPreview(Preview):
    def __init__(
        self, doc: FreeCAD.Document | None, name: str, source: Source, choices: Choices, revise: bool | None
    ) -> None:
        """`revise` is None until the user has said."""
        super().__init__(source, choices, read_list(source, choices))
        earlier = earlier_issue(doc, self.reading, name) if doc else {}
        self.offers_revision = bool(earlier)
        self.is_revision = bool(earlier) and (
            looks_like_a_revision(earlier, self.reading) if revise is None else revise
        )
        self.plan = (
            plan_revision(doc, self.reading, earlier) if self.is_revision else Plan(match_rows(doc, self.reading))
        )
        self._usable = [match for match in self.plan.matches if not match.row.problem]
        self.new_count = sum(len(match.new_names) for match in self._usable)

    def role_names(self) -> dict[str, str]:
        names = {
            "name": tr("Name"),
            "shape": tr("Shape"),
            "size": tr("Sizes in one cell"),
            "length": tr("Length"),
            "width": tr("Width"),
            "height": tr("Height"),
            "diameter": tr("Diameter"),
            "radius": tr("Radius"),
            "length_or_diameter": tr("Length or diameter"),
            "length_or_radius": tr("Length or radius"),
            "length_unit": tr("Unit of length"),
            "mass": tr("Mass"),
            "unit_mass": tr("Mass of one unit"),
            "total_mass": tr("Mass of the line"),
            "propellant_mass": tr("Propellant to add"),
            "mass_unit": tr("Unit of mass"),
            "quantity": tr("Quantity"),
            "margin": tr("Margin"),
            "subsystem": tr("Subsystem"),
            **{role: column.title for role, column in RULE_COLUMNS.items()},
        }
        return {role: names[role] for role in ROLES}

    def headings(self) -> list[str]:
        return [tr("Row"), tr("Name"), tr("Qty"), tr("Size"), tr("Mass each"), tr("Rules"), tr("Result")]

    def lines(self) -> list[Line]:
        matches = {match.row.number: match for match in self.plan.matches}
        gone = [
            *((obj, _deletion(obj)) for obj in self.plan.removed),
            *((obj, tr("No longer in the list. It was modelled, and is kept.")) for obj in self.plan.orphans),
        ]
        lines = [Line(CAUTION, ["", obj.Label, "", "", "", "", fate]) for obj, fate in gone]
        for row in self.reading.rows:
            match = matches.get(row.number, Match(row))
            is_news = self.is_revision and bool(match.new_names or _changes(match) or _newcomers(match))
            lines.append(self.line(row, _figures(row), self._outcome(match), match.notes, is_news))
        return lines

    def totals(self) -> str:
        mass = unit_system.mass(sum((match.row.mass or 0) * match.row.quantity for match in self._usable))
        if self.is_revision:
            changed = sum(bool(u.changed) for m in self._usable for u in m.updates.values())
            text = tr("Added: {new}. Changed: {changed}. Gone: {gone}. The list's mass: {mass}.")
            new = self.new_count + sum(len(_newcomers(match)) for match in self._usable)
            return text.format(new=new, changed=changed, gone=len(self.plan.removed + self.plan.orphans), mass=mass)
        text = tr("New solids: {new}. Objects updated: {old}. Their mass: {mass}. Rows that are not equipment: {rest}.")
        old, rest = sum(len(match.objects) for match in self._usable), len(self.reading.rows) - len(self.plan.matches)
        return text.format(new=self.new_count, old=old, mass=mass, rest=rest)

    def obstacle(self) -> str:
        missing = self.reading.missing_columns
        if "name" in missing:
            return tr("No column of names was found. Set the header row, or say what each column holds.")
        if not self._usable and "size" in missing:
            return tr("The list has no sizes, and no object has the label of a row. Add sizes, or model the units.")
        return "" if self._usable else tr("No row can be used.")

    def _outcome(self, match: Match) -> str:
        texts = []
        if changes := _changes(match):
            texts.append(tr("Changed: {what}.").format(what=listed(changes)))
        if others := _newcomers(match):
            texts.append(tr("Updates {names}.").format(names=listed((obj.Label for obj in others), 4)))
        if match.new_names:
            is_plain = match.new_names == [match.row.name]
            texts.append(
                tr("New solid.") if is_plain else tr("Makes {names}.").format(names=listed(match.new_names, 4))
            )
        return " ".join(texts) or tr("Unchanged.")


def _changes(match: Match) -> list[str]:
    return list(dict.fromkeys(what for update in match.updates.values() for what in update.changed))


def _newcomers(match: Match) -> list[FreeCAD.DocumentObject]:
    """The objects that it names, and that no earlier issue did."""
    return [obj for obj in match.objects if obj not in match.updates]


def _figures(row: Row) -> list[str]:
    rules = "; ".join(_rule_text(key, value) for key, value in row.rules.items() if value)
    size = size_text(*row.envelope) if row.envelope else ""
    return [str(row.quantity), size, unit_system.mass(row.mass) if row.mass else "", rules]


def _rule_text(key: str, value: Any) -> str:
    if key not in RULE_COLUMNS:
        return str(value)
    kind, title = RULE_COLUMNS[key].kind, RULE_COLUMNS[key].title.lower()
    if kind in ("length", "mass"):
        return f"{title} {unit_system.length(value) if kind == 'length' else unit_system.mass(value)}"
    return title if kind == "flag" else f"{title} {text_of(rule_cell(kind, value))} {unit_of(kind)}".strip()


def _deletion(obj: FreeCAD.DocumentObject) -> str:
    lost = lost_rules(obj, tr)
    if not lost:
        return tr("No longer in the list. It is deleted.")
    return tr("No longer in the list. It is deleted with its rules: {rules}.").format(rules=listed(lost, len(lost)))
