"""The two ways from a problem to verified layouts."""

from __future__ import annotations

from collections.abc import Sequence

from .allocation import Assignment, estimate_inertia, ranked_assignments, why_not_expressible
from .budget import Budget
from .least_change import least_change
from .model.layout import Layout, Stage
from .model.problem import Problem
from .monitor import Monitor
from .rfpm import SoftLayout, expected_seconds, find_solver, solve_states
from .search import Search, repair
from .search.tiles import load_tiles, search_tiles, suits_tiles
from .settings import Settings

TILES_SHARE = 0.8
RFPM_SHARE = 0.2  # of the default method's effort, at most
RFPM_STARTS = 2
PAPER_RFPM_SHARE = 0.75  # the rest is for making the result valid
REPAIRED_STATES = 3
ALLOCATOR_STARTS = 8
TYPICAL_MOVES_PER_SECOND = 50_000  # on two cores; it weighs a count of iterations against RFPM's time


def solve(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget) -> list[Layout]:
    """The best layouts, or else the nearest miss alone."""
    if settings.nlp_solver:
        find_solver(settings.nlp_solver)
    if settings.least_change and start:
        return [least_change(problem, start, settings, monitor, budget)]
    packed = _packed(problem, settings, monitor, budget) if settings.method == "best" else []
    start = packed[0] if packed else start
    assignments = _allocate(problem, monitor)
    wanted, threads = settings.alternatives, settings.thread_count
    with Search(problem, monitor, seed=settings.seed, threads=threads, wanted=wanted) as search:
        if settings.method == "rfpm":
            return _as_in_the_paper(search, assignments, settings, monitor, budget)
        given = [start.placements] if start else []
        if given:
            search.adopt(search.starts(assignments, given), budget)
        if assignments:
            given += [soft.placements for soft in _rfpm_starts(problem, assignments, settings, monitor, budget)]
        monitor.begin("search")
        search.explore(search.starts(assignments[:ALLOCATOR_STARTS], given), budget)
        layouts = _best_of([*packed, *search.archive.layouts()], wanted)
    monitor.record("search", layouts[0])
    return layouts


def _packed(problem: Problem, settings: Settings, monitor: Monitor, budget: Budget) -> list[Layout]:
    """Where there is little room to slide, swaps and insertions go first."""
    if not suits_tiles(problem):
        return []
    load_tiles(monitor, budget)
    monitor.begin("packing")
    found = search_tiles(problem, monitor, budget.part(TILES_SHARE), seed=settings.seed, threads=settings.thread_count)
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


def _rfpm_starts(
    problem: Problem, assignments: Sequence[Assignment], settings: Settings, monitor: Monitor, whole: Budget
) -> list[SoftLayout]:
    budget = whole.part(RFPM_SHARE)
    if expected_seconds(problem) > _worth_in_seconds(budget):
        monitor.stages.append(Stage("rfpm", note="Left out: it would not fit in a fifth of the effort."))
        return []
    try:
        softs = _solve_rfpm(problem, assignments[:RFPM_STARTS], settings, monitor, budget)
    except Exception as error:  # the search needs no NLP solver, so a broken one must not cost the run
        monitor.stages.append(Stage("rfpm", note=f"Left out, because it failed: {error}"))
        return []
    monitor.stages.append(_soft_stage(softs[0] if softs else None, len(softs)))
    return softs


def _as_in_the_paper(
    search: Search, assignments: Sequence[Assignment], settings: Settings, monitor: Monitor, budget: Budget
) -> list[Layout]:
    problem, share = search.encoding.problem, budget.part(PAPER_RFPM_SHARE)
    affordable = len(assignments) if share.is_timed else int(_worth_in_seconds(share) / expected_seconds(problem)) + 1
    softs = _solve_rfpm(problem, assignments[:affordable], settings, monitor, share)
    monitor.begin("repair")
    tried: list[SoftLayout | None] = [*softs[:REPAIRED_STATES]] or [None]
    for number, soft in enumerate(tried):
        placements = soft.placements if soft else ()
        assignment = tuple(at.layer for at in placements) or assignments[0]
        repair(search, assignment, placements, budget.part(1 / (len(tried) - number)))
        if search.archive.best:
            break
    layouts = search.archive.layouts()
    monitor.stages.append(_soft_stage(soft, len(softs)))
    monitor.record("repair", layouts[0], "On the true shapes, with no change of layer.")
    return layouts


def _solve_rfpm(
    problem: Problem, assignments: Sequence[Assignment], settings: Settings, monitor: Monitor, budget: Budget
) -> list[SoftLayout]:
    monitor.begin("rfpm")
    return solve_states(
        problem,
        assignments,
        settings.rfpm,
        seed=settings.seed,
        threads=settings.thread_count,
        seconds=budget.seconds_left if budget.is_timed else None,
        stop=budget.stop,
        on_solved=lambda _: monitor.tick(),
    )


def _worth_in_seconds(budget: Budget) -> float:
    return budget.seconds_left if budget.is_timed else budget.moves_left / TYPICAL_MOVES_PER_SECOND


def _soft_stage(soft: SoftLayout | None, solved: int) -> Stage:
    if soft is None:
        return Stage("rfpm", note="Left out: no state was solved in its share of the time.")
    if not soft.solved:
        return Stage("rfpm", soft.inertia_sum, note="The soft circles did not fit. This is where the solver ended.")
    return Stage(
        "rfpm", soft.inertia_sum, note=f"On soft circles, where real boxes may overlap. States solved: {solved}."
    )
