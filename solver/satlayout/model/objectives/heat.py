"""The greatest mean temperature rise under a powered component. Each plate and panel is a thin sheet on its own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..errors import listed
from ..structure import Sheet, StackLayer
from .conduction import grid_over, steady_rise
from .term import Term

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class HeatMap:
    """In the sheet's frame."""

    sheet: Sheet
    x: np.ndarray  # the centres of the cells
    y: np.ndarray
    rise: np.ndarray  # K, indexed [x, y]; NaN outside the outline
    under: dict[str, float]  # the mean rise under each powered component


def heat_maps(problem: Problem, placed: Sequence[Placed]) -> dict[str, HeatMap]:
    """By name, for each plate and panel that carries a powered component."""
    maps = {}
    powered = [item for item in placed if item.part.power and item.layer.sheet]
    for sheet in problem.bus.sheets:
        if items := [item for item in powered if item.layer.carrier_name == sheet.name]:
            grid = grid_over(problem.bus.outline_of(sheet))
            feet = [grid.foot(item.plan) for item in items]
            watts = np.zeros(grid.solid.shape)
            for item, (window, shares) in zip(items, feet, strict=True):
                watts[window] += item.part.power * shares
            rise = steady_rise(grid, sheet.conductance, sheet.cooling, watts)
            under = {
                item.name: float((rise[at] * shares).sum()) for item, (at, shares) in zip(items, feet, strict=True)
            }
            maps[sheet.name] = HeatMap(sheet, *grid.centres, np.where(grid.solid > 0, rise, np.nan), under)
    return maps


def temperature_rise(problem: Problem, placed: Sequence[Placed]) -> float:
    return max((max(found.under.values()) for found in heat_maps(problem, placed).values()), default=0.0)


def _objection(problem: Problem) -> str:
    powered = {part.name: problem.allowed_layers(part) for part in problem.components if part.power and not part.pose}
    if stacked := [name for name, layers in powered.items() if any(isinstance(at, StackLayer) for at in layers)]:
        return (
            f"a stack has no heat model, and {listed(stacked)} may go in one. "
            "Allow powered components only on plates and panels, or remove that weight."
        )
    return "" if powered else "no component on a plate or panel has a power. Give some one, or remove that weight."


TERM = Term("heat", "temperature_rise", "Temperature rise", "K", temperature_rise, _objection)
