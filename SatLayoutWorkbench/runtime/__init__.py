"""Installs the solver's packages, and runs the solver as a child process. Nothing here uses Qt."""

from .commands import Finished, start_command, start_optimize, start_shrink
from .errors import Cancelled, SolverError
from .install import install_solver
from .job import Job
from .state import is_installed

__all__ = [
    "Cancelled",
    "Finished",
    "Job",
    "SolverError",
    "install_solver",
    "is_installed",
    "start_command",
    "start_optimize",
    "start_shrink",
]
