"""The paper's second stage: its robust flexible programming model. Pyomo is imported only when a state is solved."""

from .nlp import find_solver
from .settings import RfpmSettings
from .soft_layout import SoftLayout
from .states import expected_seconds, solve_states

__all__ = ["RfpmSettings", "SoftLayout", "expected_seconds", "find_solver", "solve_states"]
