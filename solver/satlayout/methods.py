"""The ways from a problem to verified layouts."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from .allocation import Assignment, estimate_inertia, ranked_assignments, why_not_expressible
from .budget import Budget
from .latecomers import Latecomers, soft_stage, worth_in_seconds
from .least_change import least_change
from .model.layout import Layout, Stage
from .model.problem import Problem
from .monitor import Monitor
from .rfpm import SoftLayout, expected_seconds, find_solver, solve_states
from .search import Search, repair
from .search.tiles import load_tiles, search_tiles, tiles_share
from .settings import Settings

GLIMPSE_SHARE = 0.06  # of the effort, at most, for a first valid layout to show
PAPER_RFPM_SHARE = 0.75  # the rest is for making the result valid
REPAIRED_STATES = 3
ALLOCATOR_STARTS = 8


def solve(
    problem: Problem,
    settings: Settings,
    start: Layout | None,
    monitor: Monitor,
    budget: Budget,
    begin_extras: Callable[[], None],
    known: Layout | None = None,
) -> list[Layout]:
    """The best layouts, or else the nearest miss alone. `begin_extras` is called once there is something to show.

    `known` is a valid layout that has been shown already.
    """
    if settings.nlp_solver:
        find_solver(settings.nlp_solver)
    if settings.least_change and start:
        begin_extras()
        return [least_change(problem, start, settings, monitor, budget)]
    wanted, threads = settings.alternatives, settings.thread_count
    with Search(problem, monitor, seed=settings.seed, threads=threads, wanted=wanted) as search:
        if settings.method == "rfpm":
            begin_extras()
            return _as_in_the_paper(search, _allocate(problem, monitor), settings, monitor, budget)
        monitor.begin("search")
        packed = _packed(problem, settings, monitor, budget)
        given = [layout.placements for layout in (*packed[:1], start, known) if layout]
        starts = search.starts(given=given)
        if given:
            search.adopt(starts, budget)
        first = None if known or search.archive.best else search.glimpse(starts, budget.part(GLIMPSE_SHARE))
        begin_extras()
        assignments = _allocate(problem, monitor)
        with Latecomers(problem, assignments, settings, monitor, budget) as latecomers:
            monitor.begin("search")
            search.explore(search.starts(assignments[:ALLOCATOR_STARTS], given), budget, latecomers.arrived)
        layouts = _best_of([*packed, *search.archive.layouts()], wanted)
        if first and (not layouts[0].valid or first.score < (layouts[0].score or 0)):
            layouts = [first.layout]
    monitor.record("search", layouts[0])
    return layouts


def _packed(problem: Problem, settings: Settings, monitor: Monitor, budget: Budget) -> list[Layout]:
    """Where there is little room to slide, swaps and insertions go first."""
    if not (share := tiles_share(problem)):
        return []
    load_tiles(monitor, budget)
    found = search_tiles(problem, monitor, budget.part(share), seed=settings.seed, threads=settings.thread_count)
    if found:
        monitor.record("packing", found[0], "By swaps and insertions.")
    return found


def _best_of(layouts: Sequence[Layout], wanted: int) -> list[Layout]:
    """Of two with the same score, the first. One that is not valid only if all are so."""
    distinct = {f"{layout.score:.7g}": layout for layout in reversed(layouts) if layout.valid}
    return sorted(distinct.values(), key=lambda layout: layout.score or 0)[:wanted] or list(layouts[:1])


def _allocate(problem: Problem, monitor: Monitor) -> Sequence[Assignment]:
    """None where the paper's stages cannot express the problem."""
    if reason := why_not_expressible(problem):
        monitor.stages.append(Stage("rfpm", note=f"Left out. {reason}"))
        return []
    monitor.begin("allocation")
    assignments = ranked_assignments(problem)
    note = f"An estimate, for the most promising of {len(assignments)} assignments to layers."
    monitor.stages.append(Stage("allocation", estimate_inertia(problem, assignments[0]), note=note))
    return assignments


def _as_in_the_paper(
    search: Search, assignments: Sequence[Assignment], settings: Settings, monitor: Monitor, budget: Budget
) -> list[Layout]:
    problem, share = search.encoding.problem, budget.part(PAPER_RFPM_SHARE)
    affordable = len(assignments) if share.is_timed else int(worth_in_seconds(share) / expected_seconds(problem)) + 1
    monitor.begin("rfpm")
    softs = solve_states(
        problem,
        assignments[:affordable],
        settings.rfpm,
        seed=settings.seed,
        threads=settings.thread_count,
        seconds=share.seconds_left if share.is_timed else None,
        stop=share.stop,
        on_solved=lambda _: monitor.tick(),
    )
    monitor.begin("repair")
    tried: list[SoftLayout | None] = [*softs[:REPAIRED_STATES]] or [None]
    for number, soft in enumerate(tried):
        placements = soft.placements if soft else ()
        assignment = tuple(at.layer for at in placements) or assignments[0]
        repair(search, assignment, placements, budget.part(1 / (len(tried) - number)))
        if search.archive.best:
            break
    layouts = search.archive.layouts()
    monitor.stages.append(soft_stage(soft, len(softs)))
    monitor.record("repair", layouts[0], "On the true shapes, with no change of layer.")
    return layouts
