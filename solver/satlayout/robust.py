"""Layouts that keep their limits at a chosen confidence: tighten the problem, solve, and confirm by sampling."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .bounds import lower_bound
from .model import fields
from .model.errors import InputError
from .model.layout import Layout, Run, Stage
from .model.problem import Problem
from .model.verify import check
from .uncertainty.margins import with_margins
from .uncertainty.sampling import SURE_ERRORS, Sample, UncertainLayout, chance_range, has_tolerances, limits_in_words
from .uncertainty.worst_positions import at_worst_positions

Solve = Callable[[Problem, float, Layout | None], Layout]

SHARES = (0.2, 0.5, 0.3)  # of the effort, for each round
FEWEST_SAMPLES = 10_000
EXPECTED_FAILURES = 100  # in a sample of a layout that just meets the confidence
RETREAT = 0.5  # the share of the margins to ask for after a round that found no layout
SPARE_ERRORS = 1.5  # standard errors, for an unlucky sample


def require_confidence(problem: Problem, confidence: float) -> None:
    fields.between(0.5, 0.999)(confidence, "confidence")
    if not has_tolerances(problem):
        raise InputError(
            "A confidence needs something uncertain, and the problem states no tolerances. "
            'Set "mass_sigma" or "position_tolerance" in its "tolerances", or on its components.'
        )


@dataclass(frozen=True)
class _Trial:
    """A layout that is valid at the worst positions, and how it fared in a sample."""

    layout: Layout
    sample: Sample
    reached: bool

    @property
    def rank(self) -> tuple[bool, float]:
        return not self.reached, (self.layout.score or 0) if self.reached else -self.sample.chance


def optimize_robustly(problem: Problem, confidence: float, solve: Solve) -> Layout:
    """A layout that misses the confidence is not valid, and its violation gives the chance that it did reach."""
    require_confidence(problem, confidence)
    guarded = at_worst_positions(problem)
    tightened, layouts = guarded, []
    trials: list[_Trial] = []
    for share in SHARES:
        layout = solve(tightened, share, trials[-1].layout if trials else None)
        layouts.append(layout)
        if layout.placements and (layout := check(guarded, layout)).valid:
            trials.append(_try(problem, layout, confidence, len(layouts)))
            tightened = _tighten(guarded, trials[-1], confidence)
        elif trials:
            tightened = _tighten(guarded, trials[-1], confidence, RETREAT)
        elif not layout.placements:
            break
    if not trials:
        return _with_record(problem, _no_room(problem, layouts[-1]), layouts, confidence)
    return _with_record(problem, _judged(problem, min(trials, key=lambda t: t.rank), confidence), layouts, confidence)


def _try(problem: Problem, layout: Layout, confidence: float, draw: int) -> _Trial:
    """Each trial has a sample of its own, so none is confirmed by the sample that shaped it."""
    uncertain, count = UncertainLayout(problem, layout), FEWEST_SAMPLES
    random = np.random.default_rng([layout.run.seed if layout.run else 0, draw])
    sample = uncertain.sample(count, random)
    # A large sample takes time, so a layout that plainly fails gets none.
    if _samples_for(confidence) > count and chance_range(sample.chance, count)[1] >= confidence:
        sample = uncertain.sample(count := _samples_for(confidence), random)
    return _Trial(layout, sample, chance_range(sample.chance, count)[0] >= confidence)


def _samples_for(confidence: float) -> int:
    return max(FEWEST_SAMPLES, round(EXPECTED_FAILURES / (1 - confidence)))


def _tighten(guarded: Problem, trial: _Trial, confidence: float, share: float = 1.0) -> Problem:
    """Aim at less than the risk allowed, by enough for a sample to confirm it."""
    risk = 1 - confidence
    doubt = (SURE_ERRORS + SPARE_ERRORS) / math.sqrt(_samples_for(confidence) * risk)
    return with_margins(guarded, trial.sample, risk * (1 - doubt), share)


def _judged(problem: Problem, trial: _Trial, confidence: float) -> Layout:
    layout, sample = check(problem, trial.layout), trial.sample
    chance = (
        f"The {limits_in_words(sample.readings)} hold in {100 * sample.chance:.2f} % of {len(sample.holds):,} samples"
    )
    asked = f"the confidence of {100 * confidence:g} %"
    if trial.reached:
        others = (_try(problem, other, confidence, 0) for other in layout.alternatives if other.valid)
        alternatives = tuple(check(problem, other.layout) for other in others if other.reached)
        return _staged(
            replace(layout, advice=(), alternatives=alternatives), f"{chance}, which confirms {asked}.", problem
        )
    verdict = f"{chance}, which {'does not reach' if sample.chance < confidence else 'is too near to confirm'} {asked}."
    otherwise = "A longer run, a lower confidence or narrower tolerances on the components may also help."
    advice = (*_wider_limits(trial, confidence), otherwise)
    return _staged(
        replace(layout, valid=False, violations=(verdict,), advice=advice, alternatives=()), verdict, problem
    )


def _wider_limits(trial: _Trial, confidence: float) -> list[str]:
    """The tolerances with which this very layout would reach the confidence."""
    failing = [k for k in range(len(trial.sample.readings)) if not trial.sample.holds[:, k].all()]
    advice = []
    for k in failing:
        reading, held = trial.sample.readings[k], trial.sample.holds[:, k].mean()
        needed = np.quantile(abs(trial.sample.values[:, k] - reading.target), 1 - (1 - confidence) / (2 * len(failing)))
        if needed > (reading.tolerance or 0):
            verb = "Raise its limit" if reading.rule in ("max_mass", "product") else "Widen its tolerance"
            widen = f"{verb} from {reading.tolerance:g} to {needed:.3g} {reading.unit}."
            advice.append(f"{reading.label} holds in {100 * held:.2f} % of the samples. {widen}")
    return advice


def _no_room(problem: Problem, miss: Layout) -> Layout:
    verdict = "No layout was found that keeps every rule with each envelope grown by its position tolerance."
    violations = (verdict, *miss.violations)
    layout = check(problem, miss) if miss.placements else miss
    # A relaxing was worked out for the grown problem, so its figures are not the user's.
    changes = miss.relaxation.changes if miss.relaxation else ()
    advice = tuple(line for line in miss.advice if not any(change.text in line for change in changes))
    layout = replace(layout, valid=False, violations=violations, advice=advice, relaxation=None, alternatives=())
    return _staged(layout, verdict, problem)


def _staged(layout: Layout, note: str, problem: Problem) -> Layout:
    score = None if problem.objective.is_inertia_alone else layout.score
    run, stage = layout.run or Run(), Stage("robust", layout.inertia_sum, layout.valid, note, score)
    return replace(layout, run=replace(run, stages=(*run.stages, stage)))


def _with_record(problem: Problem, layout: Layout, rounds: list[Layout], confidence: float) -> Layout:
    """The effort of all the rounds, and a bound that is true for the problem as it was given."""
    runs, bound = (
        [found.run for found in rounds if found.run],
        lower_bound(problem, quick=True) if layout.placements else None,
    )
    elapsed, moves = sum(run.elapsed for run in runs), sum(run.moves for run in runs)
    run = replace(layout.run or Run(), confidence=confidence, elapsed=elapsed, moves=moves)
    alternatives = tuple(replace(other, lower_bound=bound) for other in layout.alternatives)
    return replace(layout, format=problem.format, lower_bound=bound, run=run, alternatives=alternatives)
