"""The paper's first stage: which layer each component goes on. Imports numpy and nothing heavier."""

from .ranking import estimate_inertia, ranked_assignments
from .scope import why_not_expressible
from .states import Assignment, feasible_states

__all__ = ["Assignment", "estimate_inertia", "feasible_states", "ranked_assignments", "why_not_expressible"]
