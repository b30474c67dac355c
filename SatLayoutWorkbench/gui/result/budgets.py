"""Mass and power: what each plate, panel and stack carries against its limits, and each subsystem's share."""

from __future__ import annotations

from collections.abc import Iterable

from satlayout.model.component import Component
from satlayout.model.layout import Layout
from satlayout.model.placed import place_all
from satlayout.model.problem import Problem
from satlayout.model.rules.loads import Load, loads

from .. import scores, unit_system
from ..translate import tr
from .grid import Grid, judge


def loads_table(problem: Problem, layout: Layout) -> Grid | None:
    """None unless some load is limited."""
    placed = place_all(problem, layout.placements)
    rows = list(zip(loads(problem, placed, "mass"), loads(problem, placed, "power"), strict=True))
    if all(load.most is None for row in rows for load in row):
        return None
    table = Grid("loads")
    table.add_titles([tr("Carried by"), *_titles()])
    for row in (row for row in rows if any(load.total or load.most is not None for load in row)):
        for load, label in zip(row, table.add_row([row[0].carrier.name, *map(_load_text, row)])[1:], strict=True):
            if load.most is not None:
                judge(label, load.holds)
    return table


def subsystems_table(problem: Problem) -> Grid | None:
    """None unless some component names its subsystem."""
    names = sorted({part.subsystem for part in problem.components}, key=lambda name: (not name, name.casefold()))
    if not any(names):
        return None
    table = Grid("subsystems")
    table.add_titles([tr("Subsystem"), tr("Units"), *_titles()])

    def add(caption: str, parts: Iterable[Component], structure: float = 0.0) -> None:
        masses, powers = zip(*((part.mass, part.power) for part in parts), strict=True)
        table.add_row([caption, str(len(masses)), _bare("mass", sum(masses) + structure), _bare("power", sum(powers))])

    for name in names:
        add(name or tr("No subsystem"), (part for part in problem.components if part.subsystem == name))
    table.add_row([tr("Structure"), "", _bare("mass", problem.bus.mass)])
    add(tr("Total"), problem.components, problem.bus.mass)
    return table


def _titles() -> list[str]:
    return [tr("Mass, {unit}").format(unit=unit_system.mass_unit().symbol), tr("Power, W")]


def _load_text(load: Load) -> str:
    total = _bare(load.quantity, load.total)
    return (
        total
        if load.most is None
        else tr("{load} of {limit}").format(load=total, limit=_bare(load.quantity, load.most))
    )


def _bare(quantity: str, value: float) -> str:
    return unit_system.without_symbol(unit_system.mass(value) if quantity == "mass" else scores.quantity(value, "W"))
