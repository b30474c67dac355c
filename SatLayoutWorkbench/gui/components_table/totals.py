"""The lines under the table."""

from __future__ import annotations

from collections.abc import Sequence

from .. import unit_system
from ..translate import tr
from .entries import Entry
from .wording import power_text

MOST_REMARKS = 2


def totals_text(everything: Sequence[Entry], selected: Sequence[Entry]) -> str:
    parts = [tr("Components: {count}, {total}.").format(count=len(everything), total=_total(everything))]
    if unknown := sum(entry.mass is None for entry in everything):
        parts.append(tr("Without a mass: {count}.").format(count=unknown))
    if selected:
        parts.append(tr("Selected: {count}, {total}.").format(count=len(selected), total=_total(selected)))
    return "  ".join(parts)


def remarks_text(entries: Sequence[Entry], general: Sequence[str]) -> str:
    """On a small screen the last column is out of sight. Problems come before cautions."""
    problems = [
        text if entry.label in text else f"{entry.label}: {text}" for entry in entries for text in entry.problems
    ]
    remarks = list(dict.fromkeys([*problems, *general, *(text for entry in entries for text in entry.cautions)]))
    return "  ".join(remarks[:MOST_REMARKS] + ["…"] * (len(remarks) > MOST_REMARKS))


def subsystems_text(entries: Sequence[Entry]) -> str:
    """Empty if no component has one."""
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.settings.subsystem if entry.settings else "", []).append(entry)
    names = sorted(groups, key=lambda name: (not name, name.casefold()))
    return "  ".join(f"{name or tr('No subsystem')}: {_total(groups[name])}." for name in names if any(names))


def _total(entries: Sequence[Entry]) -> str:
    mass = unit_system.mass(sum(entry.mass or 0 for entry in entries))
    power = sum(entry.settings.power or 0 for entry in entries if entry.settings)
    return f"{mass}, {power_text(power)}" if power else mass
