from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...document.layouts.assignment import Assignment
from ...runtime import Job, start_optimize, start_shrink
from .. import unit_system
from ..preferences import RunSettings
from ..translate import tr


@dataclass(frozen=True)
class Request:
    """What the user asked for: one of the commands that start the solver, with the settings of that moment."""

    command: str
    title: str
    settings: RunSettings

    @property
    def shrinks(self) -> bool:
        return self.command == "Shrink"

    @property
    def from_here(self) -> bool:
        return self.command in ("CarryOn", "LeastChange")

    @property
    def seconds(self) -> float:
        return self.settings.shrink_seconds if self.shrinks else self.settings.seconds

    @property
    def options(self) -> dict[str, Any]:
        """As both the api and the solver name them."""
        chosen = self.settings
        options: dict[str, Any] = {"seconds": self.seconds, "seed": chosen.seed, "threads": chosen.threads or None}
        if not self.shrinks:
            options |= {"gamma": chosen.gamma, "confidence": chosen.confidence or None}
            # Only the search can start from a layout.
            method = "best" if self.from_here else chosen.method
            options |= {"method": method, "alternatives": chosen.alternatives}
            options |= {"balance_reserve": chosen.balance_reserve or None}
        if self.command == "LeastChange":
            # Any other layout would move more. So would a reserve that the layout does not have yet.
            options |= {"least_change": True, "alternatives": None, "balance_reserve": None}
        return {name: value for name, value in options.items() if value is not None}

    @property
    def summary(self) -> str:
        options = self.options
        phrases = [tr("{seconds:g} s, seed {seed}").format(**options)]
        if options.get("method") == "rfpm":
            phrases.append(f"RFPM, γ {unit_system.number(options['gamma'], 3)}")
        if "confidence" in options:
            phrases.append(tr("robust at {confidence}").format(confidence=unit_system.percent(options["confidence"])))
        if "balance_reserve" in options:
            phrases.append(tr("{share:g}% of balance in reserve").format(share=100 * options["balance_reserve"]))
        return ", ".join(phrases)

    def start(self, assignment: Assignment) -> Job[Any]:
        if self.shrinks:
            return start_shrink(assignment.problem, **self.options)
        return start_optimize(assignment.problem, assignment.start, **self.options)
