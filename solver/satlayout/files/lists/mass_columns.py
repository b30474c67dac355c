"""Which columns give the mass: one of masses, and perhaps line totals, a margin, a dry mass or propellant."""

from __future__ import annotations

from dataclasses import replace

from .casting import Casting, numbers_of
from .columns import DRY_MASS, PROPELLANT, Column
from .declared import cell_kind
from .header import MASSES
from .numbers import parse_amount
from .units import MASS, POWER, kind_of
from .vocabulary import words_of

READINESS_LEVELS = range(1, 10)


def settle_masses(cast: Casting) -> None:
    _settle_margin(cast)
    found = [replace(column, role=role) for role in MASSES for column in cast.offers.pop(role, [])]
    found = [column for column in found if column.share(parse_amount)] or found
    found = [column for column in found if not column.title.rank] or found
    propellant = [column for column in found if column.title.filling == "propellant"]
    found = [column for column in found if column not in propellant]
    best = next((cast.given[role] for role in MASSES if role in cast.given), None)
    dry = [column for column in found if column.title.filling == "dry"]
    if best is None:
        full = [column for column in found if column not in dry and not column.title.is_doubtful]
        # "Dry mass" and "Total mass" are a unit's and its line's, as likely as empty and full.
        is_pair = any(column.title.filling == "wet" or column.role == other.role for column in full for other in dry)
        best = _settle_mass(cast, [column for column in found if column not in dry] if is_pair else found)
    if best is None:
        return
    dry = [
        column for column in dry if column.index != best.index and column.title.with_margin == best.title.with_margin
    ]
    dry = [column for column in dry if (column.role == "total_mass") == (best is cast.given.get("total_mass"))]
    if dry and best.title.filling != "dry":
        cast.given.setdefault(DRY_MASS, dry[0])
    if propellant and PROPELLANT not in cast.given and DRY_MASS not in cast.given and best.title.filling != "wet":
        this, that = "propellant that is to be added to the mass", f"propellant that is part of {best.label}"
        if best.title.filling == "dry" or cast.confirm(propellant[0], PROPELLANT, this, that):
            cast.given[PROPELLANT] = propellant[0]
    _doubt_margin(cast, best)


def _settle_margin(cast: Casting) -> None:
    """A plain "Margin" after the power or the price may be theirs."""
    offers = [column for column in cast.offers.pop("margin", []) if _may_be_margins(column)]
    if "margin" in cast.given or not (column := cast.pick("margin", offers, "the margin on the mass")):
        return
    before = cast.columns[max(column.index - 1, 0)]
    is_budget = before.title.meaning == "elsewhere" or cell_kind(before.title.meaning) == POWER
    is_plain = " " not in column.text.split(" (")[0] and not column.title.is_doubtful
    is_doubtful = len(offers) == 1 and is_budget and before.share(parse_amount) and is_plain
    if not is_doubtful or cast.confirm(column, "margin", "margins on the mass", f"margins on {before.label}"):
        cast.given["margin"] = column


def _may_be_margins(column: Column) -> bool:
    if not numbers_of(column) and words_of(column.text) in (["growth"], ["reserve"]):
        return False
    if not column.title.is_doubtful or (column.title.unit and kind_of(column.title.unit) == MASS):
        return True
    values = numbers_of(column)
    is_bare = not column.title.unit and max(values) == column.largest_bare_number
    is_readiness = is_bare and "maturity" in words_of(column.text) and set(values) != {5}
    return 0 < max(values) <= 100 and not (is_readiness and all(value in READINESS_LEVELS for value in values))


def _settle_mass(cast: Casting, found: list[Column]) -> Column | None:
    bare = [column for column in found if not column.title.with_margin]
    bare = [column for column in bare if not column.title.may_have_margin or column.title.is_doubtful] or bare
    pool = bare if bare and "margin" in cast.given else found
    rivals = [c for c in pool if c.role == pool[0].role or c.title.with_margin != pool[0].title.with_margin]
    if not (best := cast.pick("mass", rivals)):
        return None
    cast.given[best.role] = best
    roles = ("total_mass", "mass") if best.role == "unit_mass" else ("total_mass",) if best.role == "mass" else ()
    totals = [column for role in roles for column in found if column.role == role and not column.title.is_doubtful]
    if totals:
        cast.given["total_mass"] = totals[0]
    return best


def _doubt_margin(cast: Casting, mass: Column) -> None:
    """A "Predicted mass" has its growth in it, and so may a "Total mass" that comes after the margin."""
    margin = cast.given.get("margin")
    if not margin or margin.index in cast.interview.choices.roles or not any(numbers_of(margin)):
        return
    is_sum = mass.title.meaning == "total_mass" and margin.index < mass.index and not mass.title.with_margin
    is_sum = is_sum and "without" not in words_of(mass.text)
    this, that = "margins that are to be added", f"margins that {mass.label} includes"
    if (mass.title.may_have_margin or is_sum) and not cast.confirm(margin, "margin", this, that, is_likely=False):
        del cast.given["margin"]
