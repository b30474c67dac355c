from __future__ import annotations

import math

import numpy as np

from ..model.problem import Problem
from .estimator import Estimator
from .general import best_first, general_assignment
from .states import Assignment, feasible_states

MOST_STATES = 100  # a problem with more has them sampled evenly
GENERAL_ASSIGNMENTS = 3


def ranked_assignments(problem: Problem) -> list[Assignment]:
    """The paper's states that respect the rules, or else general assignments; the most promising first.

    It is empty only if some component has no usable layer.
    """
    if not problem.components:
        return [()]
    estimator = Estimator(problem)
    if not estimator.usable.any(axis=1).all():
        return []
    batch = _states_within_the_rules(estimator)
    if not len(batch):
        batch = np.unique([general_assignment(estimator, seed) for seed in range(GENERAL_ASSIGNMENTS)], axis=0)
    return [estimator.assignment(row) for row in batch[best_first(estimator, batch)]]


def estimate_inertia(problem: Problem, assignment: Assignment) -> float:
    """About what inertia sum a good layout with this assignment has, in kg m². It is no bound."""
    estimator = Estimator(problem)
    return float(estimator.inertia(estimator.batch([assignment]))[0])


def _states_within_the_rules(estimator: Estimator) -> np.ndarray:
    states = feasible_states(estimator.problem)
    if not states:
        return np.empty((0, 0), int)
    batch = estimator.batch(states[:: math.ceil(len(states) / MOST_STATES)])
    return batch[estimator.breach(batch) + estimator.crowding(batch) == 0]
