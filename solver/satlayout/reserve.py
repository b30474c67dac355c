"""Balance in reserve: solve with narrower balance limits, and widen again those that the search cannot keep."""

from __future__ import annotations

from dataclasses import replace

from .budget import Budget
from .diagnosis import impossible_layout
from .model.errors import listed
from .model.layout import Layout, Run, Stage
from .model.placed import place_all
from .model.problem import Problem
from .model.rules.balance import PAIRS, Reading, full_and_dry_readings
from .model.rules.limits import AXES
from .model.verify import check
from .monitor import Monitor
from .settings import Settings

TRY_SHARE = 0.15  # of the effort that is left
PLAIN_SHARE = 0.35
MOST_TRIES = 4

Limit = tuple[str, int]  # a field of Limits, and a place in it
_FIELDS = {"cg": "cg_tolerance", "angle": "angle_tolerance", "product": "max_products"}


def limited(problem: Problem) -> list[Limit]:
    """The balance limits that have a tolerance to spare some of."""
    limits = problem.limits
    found = [(field, k) for field in _FIELDS.values() for k in range(3) if getattr(limits, field)[k]]
    return [(field, k) for field, k in found if field != _FIELDS["cg"] or k in limits.cg_windows]


def reachable_reserve(
    problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget
) -> tuple[Problem, Layout | None]:
    """The problem with as much of the reserve as a short search could keep, and a layout that keeps it."""
    from .search import find_valid

    def attempt(shares: dict[Limit, float], hint: Layout | None, effort: float) -> Layout:
        narrowed = _narrowed(problem, shares)
        return impossible_layout(narrowed) or find_valid(
            narrowed,
            hint.placements if hint else (),
            budget.part(effort),
            seed=settings.seed,
            threads=settings.thread_count,
            monitor=monitor,
        )

    monitor.begin("first layout")
    wanted = settings.balance_reserve
    shares = dict.fromkeys(limited(problem), wanted)
    if (layout := attempt(shares, start, TRY_SHARE)).valid:
        monitor.show(layout.placements, layout.score)
        return _narrowed(problem, shares), layout
    if not (plain := attempt({}, layout if layout.placements else start, PLAIN_SHARE)).valid:
        return problem, None
    met = {limit: min(spare, wanted) for limit, spare in _spare(problem, plain).items()}
    for tries_left in reversed(range(MOST_TRIES)):
        for limit in _in_the_way(problem, shares, layout):
            shares[limit] = (shares[limit] + met[limit]) / 2 if tries_left > 1 else met[limit]
        if (layout := attempt(shares, plain, TRY_SHARE)).valid:
            return _narrowed(problem, shares), layout
    return _narrowed(problem, met), plain


def with_reserve_noted(problem: Problem, found: Layout) -> Layout:
    """Judged by the problem's own limits, with what was kept of the reserve."""
    run = found.run or Run()
    if not found.placements or not (layout := check(problem, found)).valid:
        return found
    wanted, readings = run.balance_reserve or 0.0, _readings(problem, layout)
    short = [
        f"{reading.label[0].lower()}{reading.label[1:]} ({max(reading.margin / reading.tolerance, 0):.0%})"
        for reading in readings
        if reading.margin is not None and reading.tolerance
        if reading.margin < wanted * reading.tolerance - reading.slack
    ]
    note = f"At least {wanted:.0%} of each balance tolerance is left in reserve."
    if short:
        note = f"The search could not leave {wanted:.0%} in reserve everywhere. Less is left for {listed(short, 18)}."
    score = None if problem.objective.is_inertia_alone else layout.score
    return replace(
        layout,
        warnings=(*layout.warnings, *[note] * bool(short)),
        run=replace(run, stages=(*run.stages, Stage("reserve", layout.inertia_sum, True, note, score))),
    )


def _narrowed(problem: Problem, shares: dict[Limit, float]) -> Problem:
    changes = {
        field: tuple(most and most * (1 - shares.get((field, k), 0)) for k, most in enumerate(now))
        for field, now in ((field, getattr(problem.limits, field)) for field in _FIELDS.values())
    }
    return replace(problem, limits=replace(problem.limits, **changes))  # type: ignore[arg-type]


def _in_the_way(problem: Problem, shares: dict[Limit, float], miss: Layout) -> list[Limit]:
    """Those that the nearest miss oversteps, or that are impossible alone. All, where that does not tell."""
    if miss.placements:
        found = [limit for limit, spare in _spare(problem, miss).items() if spare < shares[limit] - 1e-4]
    else:
        found = [limit for limit, share in shares.items() if impossible_layout(_narrowed(problem, {limit: share}))]
    return found or list(shares)


def _spare(problem: Problem, layout: Layout) -> dict[Limit, float]:
    """The share of each tolerance that a layout leaves, full or dry."""
    spare = dict.fromkeys(limited(problem), 1.0)
    for reading in _readings(problem, layout):
        limit = _FIELDS[reading.rule], (list(AXES) if reading.rule == "cg" else PAIRS).index(reading.axes)
        if limit in spare and reading.margin is not None and reading.tolerance:
            spare[limit] = min(spare[limit], max(reading.margin / reading.tolerance, 0.0))
    return spare


def _readings(problem: Problem, layout: Layout) -> list[Reading]:
    return full_and_dry_readings(problem, place_all(problem, layout.placements))
