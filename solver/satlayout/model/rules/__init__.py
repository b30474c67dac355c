"""One module a rule: its data, check, margin, remedy, wording and leeway. `RULES` is all that the rest needs."""

from ..mass import AXIS_PAIRS
from . import (
    access,
    angles,
    balance,
    cables,
    collisions,
    distances,
    edges,
    fixed,
    grid,
    hot,
    keep_outs,
    layers,
    loads,
    pointing,
    solids,
    thermal,
    views,
)
from .access import Access
from .cables import Cable
from .distances import Distance
from .fixed import Fixed
from .keep_outs import HullKeepOut, KeepOut, Zone
from .limits import AXES, Limits, PerAxis, Tolerances
from .pointing import Pointing
from .rule import Column, Margin, Mark, Rule, Violation
from .thermal import spacing_radius, with_more_spacing
from .views import View

_IN_ORDER = (
    collisions,
    edges,
    solids,
    keep_outs,
    layers,
    angles,
    fixed,
    grid,
    pointing,
    views,
    access,
    thermal,
    hot,
    loads,
    distances,
    cables,
    balance,
)
RULES: tuple[Rule, ...] = tuple(rule for module in _IN_ORDER for rule in module.RULES)

__all__ = [
    "AXES",
    "AXIS_PAIRS",
    "RULES",
    "Access",
    "Cable",
    "Column",
    "Distance",
    "Fixed",
    "HullKeepOut",
    "KeepOut",
    "Limits",
    "Margin",
    "Mark",
    "PerAxis",
    "Pointing",
    "Rule",
    "Tolerances",
    "View",
    "Violation",
    "Zone",
    "spacing_radius",
    "with_more_spacing",
]
