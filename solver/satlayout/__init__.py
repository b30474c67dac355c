"""Lay out a satellite's equipment. The names below are the public library; importing them needs only numpy."""

from .files.layout_json import read_layout, write_layout
from .files.problem_json import read_problem, write_problem
from .model.errors import InputError
from .model.layout import Layout
from .model.problem import Problem
from .model.verify import check
from .optimize import optimize
from .shrink import shrink
from .version import VERSION as __version__

__all__ = [
    "InputError",
    "Layout",
    "Problem",
    "__version__",
    "check",
    "optimize",
    "read_layout",
    "read_problem",
    "shrink",
    "write_layout",
    "write_problem",
]
