"""How a rule can give way: by a number that is turned, or by a setting that is switched."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..relaxation import Change, Path, rounded_down, rounded_up

if TYPE_CHECKING:
    from ..layout import Placement


@dataclass(frozen=True)
class Dial:
    """The rule is looser all the way from `now` to `loosest`."""

    subject: str  # "the clearance of Battery"
    path: Path
    now: float
    loosest: float
    unit: str
    components: tuple[str, ...] = ()  # that it concerns; none: any
    weight: float = 1.0  # how much of a loss it is to turn it all the way
    is_count: bool = False

    def rounded(self, value: float) -> float:
        """To the looser side."""
        if self.is_count:
            return float(-(-value // 1))
        return rounded_up(value) if value > self.now else rounded_down(value)

    def at_least(self, value: float) -> Change:
        """The change that goes as far as this value."""
        new = self.rounded(value)
        if self.unit == "%":
            return Change(f"Enlarge {self.subject} by {100 * (new - 1):.3g} %.", self.path, new)
        unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
        text = f"{'Raise' if new > self.now else 'Lower'} {self.subject} from {self.now:g} to {new:g}{unit}."
        return Change(text, self.path, new)

    def loss(self, value: float) -> float:
        """It grows with the change, as a share of the greater value or, from 0, of the whole way."""
        return self.weight * abs(value - self.now) / (max(value, self.now) if self.now else self.loosest)


@dataclass(frozen=True)
class Switch:
    change: Change
    components: tuple[str, ...] = ()
    weight: float = 1.0
    just_for: Callable[[Placement], Change] | None = None  # a smaller change, which allows its component only there


Leeway = Dial | Switch
