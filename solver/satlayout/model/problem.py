from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from . import fields
from .component import Component
from .errors import InputError, concerning, suggest
from .formats import newer_keys
from .objectives import Objective
from .precision import SLACK_MM
from .rules import Cable, Distance, HullKeepOut, KeepOut, Limits, Tolerances, Zone
from .structure import Bus, Deck, Layer
from .structure.bus import DECK_NAME
from .structure.resizing import resized

MOST_COMPONENTS = 2000
MOST_KEEP_OUTS = 200
MOST_DISTANCES = 10_000
MOST_CABLES = 20_000


@dataclass(frozen=True)
class Problem:
    """What is to be laid out. Well formed, though not necessarily solvable."""

    name: str
    bus: Bus
    components: tuple[Component, ...]
    limits: Limits = field(default_factory=Limits)
    keep_outs: tuple[Zone, ...] = ()
    distances: tuple[Distance, ...] = ()
    tolerances: Tolerances = field(default_factory=Tolerances)
    cables: tuple[Cable, ...] = ()
    objective: Objective = field(default_factory=Objective.usual)

    def __post_init__(self) -> None:
        fields.settle(
            self,
            name=fields.text,
            bus=fields.instance(Bus),
            components=fields.several(fields.instance(Component), most=MOST_COMPONENTS),
            limits=fields.instance(Limits),
            keep_outs=fields.several(fields.instance(KeepOut, HullKeepOut), most=MOST_KEEP_OUTS),
            distances=fields.several(fields.instance(Distance), most=MOST_DISTANCES),
            tolerances=fields.instance(Tolerances),
            cables=fields.several(fields.instance(Cable), most=MOST_CABLES),
            objective=fields.instance(Objective),
        )
        fields.require_unique((part.name for part in self.components), "component")
        fields.require_unique((zone.name for zone in self.keep_outs), "keep-out")
        for part in self.components:
            with concerning(f'Component "{part.name}"'):
                for name in part.layers or ():
                    self.bus.layers_named(name)
                for name in part.pierces:
                    self.bus.require_pierceable(name)
                if part.fixed:
                    self.bus.layer(part.fixed.layer)
        links = [("distance", rule.between) for rule in self.distances] + [("cable", at.between) for at in self.cables]
        for kind, (a, b) in links:
            if a not in self.index or b not in self.index:
                with concerning(f'The {kind} between "{a}" and "{b}"'):
                    self.component(b if a in self.index else a)
        self.objective.require_meaningful(self)

    @cached_property
    def format(self) -> int:
        """The oldest file format that can hold it."""
        return 2 if newer_keys(self) else 1

    @property
    def has_dry_state(self) -> bool:
        return any(part.dry_mass is not None for part in self.components)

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
        """The same problem with the outline scaled about the axis. Its walls follow."""
        return replace(self, bus=resized(self.bus, factor))

    def clearance(self, part: Component) -> float:
        return max(part.clearance, self.limits.clearance)

    def with_weights(self, weights: Mapping[str, float] | None) -> Problem:
        """The same problem with another objective, if one is given."""
        return self if weights is None else replace(self, objective=Objective.of(weights))

    def structure_clearance(self, part: Component, layer: Layer) -> float:
        return self.clearance(part) if layer.keeps_clearance else 0.0

    def allows(self, part: Component, layer: Layer) -> bool:
        """Whether the component's `layers` let it go there."""
        if part.layers is None:
            return not layer.external or part.fixed is not None
        return layer.name in part.layers or (
            layer.carrier_name in part.layers and not DECK_NAME.fullmatch(layer.carrier_name)
        )

    def allowed_layers(self, part: Component) -> list[Layer]:
        """The layers that its `layers` and its lock leave it. One that is held has none."""
        layers = [] if part.pose else [self.bus.layer(part.fixed.layer)] if part.fixed else self.bus.layers
        return [layer for layer in layers if self.allows(part, layer)]

    def usable_layers(self, part: Component) -> list[Layer]:
        """The allowed layers, less the decks that lack the headroom for it."""
        return [
            layer
            for layer in self.allowed_layers(part)
            if not isinstance(layer, Deck)
            or part.height + self.structure_clearance(part, layer)
            <= self.bus.plate_ahead(layer, part.pierces)[1] + SLACK_MM
        ]
