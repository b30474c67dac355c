from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from . import fields
from .bus import Bus
from .component import Component
from .errors import InputError, concerning, suggest
from .layer import Layer
from .rules import Distance, KeepOut, Limits, Tolerances

MOST_COMPONENTS = 2000
MOST_KEEP_OUTS = 200
MOST_DISTANCES = 10_000
# A rule holds if it is broken by no more than this.
SLACK_MM = 1e-3
SLACK_RAD = 1e-6


@dataclass(frozen=True)
class Problem:
    """What is to be laid out. Well formed, though not necessarily solvable."""

    name: str
    bus: Bus
    components: tuple[Component, ...]
    limits: Limits = field(default_factory=Limits)
    keep_outs: tuple[KeepOut, ...] = ()
    distances: tuple[Distance, ...] = ()
    tolerances: Tolerances = field(default_factory=Tolerances)

    def __post_init__(self) -> None:
        fields.settle(
            self,
            name=fields.text,
            bus=fields.instance(Bus),
            components=fields.several(fields.instance(Component), most=MOST_COMPONENTS),
            limits=fields.instance(Limits),
            keep_outs=fields.several(fields.instance(KeepOut), most=MOST_KEEP_OUTS),
            distances=fields.several(fields.instance(Distance), most=MOST_DISTANCES),
            tolerances=fields.instance(Tolerances),
        )
        fields.require_unique((part.name for part in self.components), "component")
        fields.require_unique((zone.name for zone in self.keep_outs), "keep-out")
        for part in self.components:
            with concerning(f'Component "{part.name}"'):
                for name in [*(part.layers or ()), *([part.fixed.layer] if part.fixed else [])]:
                    self.bus.layer(name)
        for rule in self.distances:
            with concerning(f'The distance between "{rule.between[0]}" and "{rule.between[1]}"'):
                for name in rule.between:
                    self.component(name)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each component's position in `components`, by name."""
        return {part.name: position for position, part in enumerate(self.components)}

    @property
    def total_mass(self) -> float:
        return self.bus.mass + sum(part.mass for part in self.components)

    def component(self, name: str) -> Component:
        if name not in self.index:
            raise InputError(f'There is no component "{name}". {suggest(name, self.index)}'.strip())
        return self.components[self.index[name]]

    def with_outline(self, factor: float) -> Problem:
        """The same problem with the outline scaled about the axis."""
        return replace(self, bus=replace(self.bus, outline=self.bus.outline.scaled(factor)))

    def clearance(self, part: Component) -> float:
        return max(part.clearance, self.limits.clearance)

    def usable_layers(self, part: Component) -> list[Layer]:
        """The layers that the component's own rules allow, and that have the headroom for it."""
        return [
            layer
            for layer in self.bus.layers
            if (part.layers is None or layer.name in part.layers)
            and (part.fixed is None or layer.name == part.fixed.layer)
            and part.height + self.clearance(part) <= layer.headroom + SLACK_MM
        ]
