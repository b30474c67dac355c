"""Ixx + Iyy + Izz of the full satellite, about its centre of gravity."""

from ..mass import mass_properties
from .term import Term

TERM = Term(
    "inertia",
    "inertia_sum",
    "Inertia sum",
    "kg m²",
    lambda problem, placed: mass_properties(problem.bus, placed).inertia_sum,
)
