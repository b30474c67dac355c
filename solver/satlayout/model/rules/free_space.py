"""What fields of view and access boxes share: a space that nothing else may enter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..geometry import Body
from ..precision import SLACK_MM
from .gaps import Bodies, Gap, Survey
from .keep_outs import label

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


class Surroundings:
    """Every component, keep-out and piece of structure."""

    def __init__(self, problem: Problem, placed: Sequence[Placed]) -> None:
        self._placed, zones, solids = placed, problem.keep_outs, problem.bus.solids
        self._first_solid = len(placed) + len(zones)
        self._labels = [item.name for item in placed] + [label(zone) for zone in zones] + [at.label for at in solids]
        self._bodies = Bodies(
            [item.body for item in placed] + [zone.body for zone in zones] + [at.body for at in solids]
        )

    def gaps(self, owner: Placed, space: Body, what: str, survey: Survey, *, structure: bool = True) -> Iterator[Gap]:
        """`what` is the space in words, such as "the view of Camera"."""
        layer = owner.layer
        is_in_front = -space.reach(-layer.normal) >= layer.normal @ layer.frame.origin - SLACK_MM / 2

        def is_exempt(k: int) -> bool:
            if k < len(self._placed):
                return self._placed[k] is owner
            # A space that lies flush on its own plate would otherwise always show a margin of 0.
            is_underfoot = is_in_front and layer.has_behind(self._bodies.bodies[k], SLACK_MM / 2)
            return k >= self._first_solid and (not structure or is_underfoot)

        for k, size in survey.near(space, self._bodies, 0.0, is_exempt):
            blocker = self._labels[k]
            names = (owner.name, blocker) if k < len(self._placed) else (owner.name,)
            subject = blocker if k < len(self._placed) else blocker[0].upper() + blocker[1:]
            yield Gap(names, blocker, size, 0.0, fault=f"{subject} blocks {what}, by {-size:.3f} mm.")
