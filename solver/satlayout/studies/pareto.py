"""The trade between objectives. A few searches start afresh, and later ones from the best layout for their weights."""

from __future__ import annotations

import itertools
import math
import threading
from collections.abc import Sequence
from dataclasses import asdict, astuple, replace
from typing import NamedTuple

import numpy as np

from ..files.layout_json import layout_from_dict, layout_to_dict, write_layout
from ..model.errors import InputError, listed
from ..model.layout import Layout, Placement
from ..model.objectives import TERMS, Objective, Term
from ..model.problem import Problem
from ..model.progress import Progress
from ..model.verify import check
from ..monitor import Monitor
from ..optimize import optimize
from ..search import Search, load_kernels
from ..search.tiles import tiles_share
from .folder import StudyFolder
from .front import FrontPoint, spread_out, unbeaten
from .runner import Job, Result, Runner, Unfinished
from .summary import Summary

SECONDS = 60.0
FRESH_SHARE = 0.5  # of the effort
LATER_WAVES = 3
LEAST_WEIGHT = 0.02  # so that even an end of the front wastes none of the other figures
STEPS = {2: (3, 23), 3: (1, 5)}  # by the number of objectives: between the weights of fresh searches, and of later ones
MOST_POINTS = 60

Weights = dict[str, float]


class Effort(NamedTuple):
    seconds: float | None
    iterations: int | None

    def for_each(self, share: float, jobs: int, workers: int) -> Effort:
        if self.iterations:
            return Effort(None, math.ceil(self.iterations * share / jobs))
        return Effort((self.seconds or SECONDS) * share / math.ceil(jobs / workers), None)


def objectives_of(problem: Problem, names: Sequence[str] | None = None) -> list[Term]:
    """Those that are named, or else the problem's own if it has several, or else all that mean something in it."""
    if names is not None:
        terms = problem.with_weights(dict.fromkeys(names, 1.0)).objective.terms
        if len(terms) < 2:
            raise InputError("A front needs two or three different objectives, such as inertia and harness.")
        return terms
    terms = problem.objective.terms
    terms = terms if len(terms) > 1 else [term for term in TERMS if not term.objection(problem)]
    if len(terms) < 2:
        raise InputError("There is nothing to trade the inertia against. Add cables, or give some components a power.")
    return terms


def study_pareto(
    runner: Runner,
    problem: Problem,
    terms: Sequence[Term],
    *,
    workers: int,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
) -> Summary:
    """The effort is that of the whole study, when `workers` runs go on at once."""
    coarse, fine = (_weights(terms, steps) for steps in STEPS[len(terms)])
    coarse += [dict.fromkeys(coarse[0], 1.0)] * (len(terms) == 3)
    later_share = (1 - FRESH_SHARE) / LATER_WAVES
    waves = [(FRESH_SHARE, coarse), *((later_share, fine[k::LATER_WAVES]) for k in range(LATER_WAVES))]
    front: list[Layout] = []
    done, seeds = 0.0, itertools.count(seed * 1000)
    for share, weightings in waves:
        effort = Effort(seconds, iterations).for_each(share, len(weightings), workers)
        starts = [_best_for(weights, front) for weights in weightings]
        jobs = [
            Job(search_weights, (problem, *pair, effort, next(seeds))) for pair in zip(weightings, starts, strict=True)
        ]
        results = _within(runner, done, share).run(jobs)
        layouts = [layout_from_dict(record) for result in results for record in result["layouts"]]
        known = [*front, *(layout for layout in layouts if layout.valid)]
        if not known and not layouts[0].placements:
            raise Unfinished(" ".join(["The problem has no layout.", *layouts[0].violations, *layouts[0].advice]))
        front, done = [known[row] for row in unbeaten(_figures(known, terms))], done + share
    if not front:
        raise Unfinished("No valid layout was found. Optimize the layout first, which says what is in the way.")
    front = [front[row] for row in spread_out(_figures(front, terms), MOST_POINTS)]
    return _written(runner.folder, problem, terms, front)


def search_weights(
    problem: Problem,
    weights: Weights,
    start: tuple[Placement, ...] | None,
    effort: Effort,
    seed: int,
    stop: threading.Event | None,
) -> Result:
    """The layouts met on the way count too: one that is poor for these weights may be the best for others."""
    weighted, met = problem.with_weights(weights), dict[tuple[Placement, ...], Layout]()

    def meet(progress: Progress) -> None:
        """Verified at once, on the run's clock: the heat of a large structure takes a while."""
        if effort.seconds and progress.placements and progress.placements not in met:
            met[progress.placements] = check(problem, Layout(progress.placements))

    monitor = Monitor.of(*effort, meet, stop)
    if start is None or tiles_share(weighted) or not any(part.is_free for part in problem.components):
        given = None if start is None else Layout(start)
        best = optimize(weighted, **effort._asdict(), seed=seed, threads=1, start=given, stop=stop)
        return {"layouts": [layout_to_dict(_scored(problem, best) if best.valid else best)]}
    load_kernels(weighted, monitor, monitor.budget)
    with Search(weighted, monitor, seed=seed, threads=1) as search:
        search.adopt(search.starts(given=[start]), monitor.budget)
        first = search.archive.layouts()[0]
        search.cool(lambda count: search.starts(given=[start] * count)(count), monitor.budget)
        met |= {end.placements: _scored(problem, end) for end in (first, search.archive.layouts()[0])}
    return {"layouts": [layout_to_dict(layout) for layout in met.values()]}


def _scored(problem: Problem, verified: Layout) -> Layout:
    """As `check` would give it. Other weights change nothing but the score."""
    score = problem.objective.score({term.name: term.of(verified) or 0.0 for term in TERMS})
    return replace(verified, score=score, run=None, lower_bound=None, alternatives=())


def _weights(terms: Sequence[Term], steps: int) -> list[Weights]:
    """Every way to share so many steps among the terms."""
    ways = (way for way in itertools.product(range(steps + 1), repeat=len(terms)) if sum(way) == steps)
    return [{term.name: max(part / steps, LEAST_WEIGHT) for term, part in zip(terms, way, strict=True)} for way in ways]


def _figures(layouts: Sequence[Layout], terms: Sequence[Term]) -> np.ndarray:
    return np.array([[term.of(layout) for term in terms] for layout in layouts], float).reshape(-1, len(terms))


def _best_for(weights: Weights, front: Sequence[Layout]) -> tuple[Placement, ...] | None:
    objective = Objective.of(weights)
    scores = [
        objective.score(dict(zip(objective.weights, row, strict=True))) for row in _figures(front, objective.terms)
    ]
    return front[int(np.argmin(scores))].placements if front else None


def _within(runner: Runner, done: float, share: float) -> Runner:
    """A runner whose progress is that of one wave among all."""

    def tell(progress: Progress) -> None:
        if runner.on_progress:
            runner.on_progress(replace(progress, fraction=done + share * progress.fraction))

    return replace(runner, on_progress=tell)


def _written(folder: StudyFolder, problem: Problem, terms: Sequence[Term], front: Sequence[Layout]) -> Summary:
    points = []
    for number, layout in enumerate(front, 1):
        path = folder.file(f"{number}.layout.json")
        write_layout(layout, path)
        points.append(FrontPoint(path.name, **{term.figure: term.of(layout) or 0.0 for term in TERMS}))
    columns = ["Layout", *(f"{term.title}, {term.unit}" for term in TERMS)]
    folder.add_table("front", "Layouts that no other beats on every figure", columns, (astuple(at) for at in points))
    figures, labels = _figures(front, terms), [f"{term.title}, {term.unit}" for term in terms]
    with folder.plot("front", "The front", *labels[:2]) as axes:
        dots = axes.scatter(figures[:, 0], figures[:, 1], c=figures[:, 2] if len(terms) == 3 else "C0")
        if len(terms) == 3:
            axes.figure.colorbar(dots, label=labels[2])
    titles = listed(term.title.lower() for term in terms)
    findings = [
        f"{len(front)} of the layouts found {'is' if len(front) == 1 else 'are'} not beaten on {titles} at once."
    ]
    for term, column in zip(terms, figures.T, strict=True):
        findings.append(f"The {term.title.lower()} runs from {column.min():.5g} to {column.max():.5g} {term.unit}.")
    names = [term.name for term in terms]
    return folder.finish(
        f"The front: {titles}", problem, findings, objectives=names, front=[asdict(at) for at in points]
    )
