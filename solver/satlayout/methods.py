"""The two ways from a problem to verified layouts."""

from __future__ import annotations

from collections.abc import Sequence

from .allocation import Assignment, estimate_inertia, ranked_assignments
from .budget import TYPICAL_MOVES_PER_SECOND, Budget
from .model.layout import Layout, Stage
from .model.problem import Problem
from .monitor import Monitor
from .rfpm import SoftLayout, expected_seconds, find_solver, solve_states
from .search import Search, load_kernels, repair
from .settings import Settings

RFPM_SHARE = 0.2  # of the default method's effort, at most
RFPM_STARTS = 2
PAPER_RFPM_SHARE = 0.75  # the rest is for making the result valid
REPAIRED_STATES = 3
ALLOCATOR_STARTS = 8
TYPICAL_THREADS = 2


def solve(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget) -> list[Layout]:
    """The best layouts, or else the nearest miss alone."""
    if settings.nlp_solver:
        find_solver(settings.nlp_solver)
    load_kernels(monitor, budget)
    monitor.begin("allocation")
    assignments = ranked_assignments(problem)
    note = f"An estimate, for the most promising of {len(assignments)} assignments to layers."
    monitor.stages.append(Stage("allocation", estimate_inertia(problem, assignments[0]), note=note))
    wanted, threads = settings.alternatives, settings.thread_count
    with Search(problem, monitor, seed=settings.seed, threads=threads, wanted=wanted) as search:
        if settings.method == "rfpm":
            return _as_in_the_paper(search, assignments, settings, monitor, budget)
        given = [start.placements] if start else []
        if given:
            search.adopt(search.starts(assignments, given), budget)
        given += [soft.placements for soft in _rfpm_starts(problem, assignments, settings, monitor, budget)]
        monitor.begin("search")
        search.explore(search.starts(assignments[:ALLOCATOR_STARTS], given), budget)
        layouts = search.archive.layouts()
    monitor.record("search", layouts[0])
    return layouts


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
    return budget.seconds_left if budget.is_timed else budget.moves_left / (TYPICAL_THREADS * TYPICAL_MOVES_PER_SECOND)


def _soft_stage(soft: SoftLayout | None, solved: int) -> Stage:
    if soft is None:
        return Stage("rfpm", note="Left out: no state was solved in its share of the time.")
    if not soft.solved:
        return Stage("rfpm", soft.inertia_sum, note="The soft circles did not fit. This is where the solver ended.")
    return Stage(
        "rfpm", soft.inertia_sum, note=f"On soft circles, where real boxes may overlap. States solved: {solved}."
    )
