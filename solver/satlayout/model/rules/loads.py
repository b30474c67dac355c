"""The mass and the power that a plate, panel or stack may carry, on all its faces together."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import listed
from ..structure import Carrier
from .leeway import Dial
from .rule import Column, Margin, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem

ROUNDING = 1e-9
UNITS = {"mass": "kg", "power": "W"}


class Load(NamedTuple):
    carrier: Carrier
    quantity: str  # "mass" or "power"
    total: float
    most: float | None
    components: tuple[str, ...]

    @property
    def unit(self) -> str:
        return UNITS[self.quantity]

    @property
    def holds(self) -> bool:
        return self.most is None or self.total <= self.most + ROUNDING


def loads(problem: Problem, placed: Sequence[Placed], quantity: str) -> Iterator[Load]:
    """Of every carrier, limited or not."""
    shares: dict[str, dict[str, float]] = {carrier.name: {} for carrier in problem.bus.carriers}
    for item in placed:
        if not item.is_held and (share := getattr(item.part, quantity)):
            shares[item.layer.carrier_name][item.name] = share
    for carrier in problem.bus.carriers:
        on = shares[carrier.name]
        yield Load(carrier, quantity, math.fsum(on.values()), getattr(carrier, f"max_{quantity}"), tuple(on))


def _check(quantity: str, problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for load in loads(problem, placed, quantity):
        if not load.holds:
            subject, amounts = f'The {load.carrier.KIND} "{load.carrier.name}"', f"{load.total:g} {load.unit}"
            text = f"{subject} carries {amounts} ({listed(load.components)}), and may carry {load.most:g} {load.unit}."
            yield Violation(f"max_{quantity}", load.components, text)


def _margins(quantity: str, problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for load in loads(problem, placed, quantity):
        if load.most is not None:
            title, room = f"{quantity.capitalize()} carried", load.most - load.total
            yield Margin(title, load.carrier.name, load.total, f"≤ {load.most:g}", room, load.holds, load.unit)


def dial_of(problem: Problem, carrier: Carrier, quantity: str) -> Dial:
    now, everything = getattr(carrier, f"max_{quantity}"), sum(getattr(at, quantity) for at in problem.components)
    path = ("bus", f"{carrier.KIND}s", carrier.name, f"max_{quantity}")
    subject = f'the {quantity} limit of the {carrier.KIND} "{carrier.name}"'
    return Dial(subject, path, now, max(now, everything), UNITS[quantity])


def _dials(quantity: str, problem: Problem) -> Iterator[Dial]:
    limited = (carrier for carrier in problem.bus.carriers if getattr(carrier, f"max_{quantity}") is not None)
    return (dial_of(problem, carrier, quantity) for carrier in limited)


def _rule(quantity: str, **more: Any) -> Rule:
    remedy = f"Raise the {quantity} limits of the plates and panels, or allow {{names}} on more layers."
    title = f"{quantity.capitalize()} carried"
    return Rule(
        f"max_{quantity}",
        title,
        partial(_check, quantity),
        partial(_margins, quantity),
        remedy,
        leeway=partial(_dials, quantity),
        **more,
    )


def _wording(part: Component) -> Iterator[str]:
    if part.power:
        yield f"{part.power:g} W"


_WORDS = (
    "dissipation, power dissipation, heat dissipation, thermal dissipation, dissipated power, heat, heat load, "
    "power consumption, consumption, Leistung, Verlustleistung, Leistungsaufnahme, Abwärme, puissance, "
    "puissance dissipée, consommation"
)
RULES = (_rule("mass"), _rule("power", wording=_wording, columns=(Column("power", "Power", "power", _WORDS),)))
