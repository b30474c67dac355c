"""The least that the rules must give for one layout to be valid."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..model.layout import Placement
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.relaxation import Change, relaxed
from ..model.rules import RULES, Rule
from ..model.rules.leeway import Dial, Leeway
from ..model.verify import find_violations

CHANGE_LOSS = 0.25  # of making any change at all, so that one is preferred to several
MOST_HALVINGS, JOINT_HALVINGS = 24, 10
MOST_TIGHTENED = 12  # more dials than this are turned back together, and not one by one


@dataclass(frozen=True)
class Give:
    """One setting of one rule, loosened."""

    rule: Rule
    leeway: Leeway
    value: float = 0.0  # of a dial
    placement: Placement | None = None  # the only one that a switch has to allow

    @cached_property
    def change(self) -> Change:
        if isinstance(self.leeway, Dial):
            return self.leeway.at_least(self.value)
        just_for = self.leeway.just_for
        return just_for(self.placement) if just_for and self.placement else self.leeway.change

    @property
    def loss(self) -> float:
        return CHANGE_LOSS + (self.leeway.loss(self.value) if isinstance(self.leeway, Dial) else self.leeway.weight)

    def concerns(self, names: set[str]) -> bool:
        return not self.leeway.components or not names.isdisjoint(self.leeway.components)

    @property
    def fully(self) -> Give:
        return replace(self, value=self.leeway.loosest) if isinstance(self.leeway, Dial) else self

    def partly(self, share: float) -> Give:
        """A dial turned only this share of the way."""
        dial = self.leeway
        return replace(self, value=dial.now + share * (self.value - dial.now)) if isinstance(dial, Dial) else self


def all_gives(problem: Problem) -> list[Give]:
    """Every setting of every rule, as loose as it goes."""
    return [
        Give(rule, leeway).fully
        for rule in RULES
        for leeway in rule.leeway(problem)
        if not isinstance(leeway, Dial) or leeway.now != leeway.loosest
    ]


def eased(problem: Problem, gives: Iterable[Give]) -> Problem:
    return relaxed(problem, (give.change for give in gives))


def least_gives(
    problem: Problem, placements: Sequence[Placement], gives: Sequence[Give], is_late: Callable[[], bool] = bool
) -> list[Give] | None:
    """As few of the gives, each as small, as these placements need. None if all of them are not enough."""

    def holds(tried: Sequence[Give], rules: Iterable[Rule] = RULES) -> bool:
        other = eased(problem, tried)
        placed = place_all(other, placements)
        return not any(any(rule.check(other, placed)) for rule in rules)

    def still_holds(tried: list[Give]) -> bool:
        return not is_late() and holds(tried, broken)

    violations = find_violations(problem, place_all(problem, placements))
    broken = [rule for rule in RULES if any(violation.rule == rule.name for violation in violations)]
    culprits = {name for violation in violations for name in violation.components}
    places: dict[tuple[str, ...], Placement] = {(at.name,): at for at in placements}
    kept = [replace(at, placement=places.get(at.leeway.components)) for at in gives if at.concerns(culprits)]
    if not holds(kept, broken):
        return None
    if len(kept) > MOST_TIGHTENED:
        kept = _turned_back_together(kept, still_holds)
    kept = _thinned(sorted(kept, key=lambda give: give.loss), still_holds)
    for k in reversed(range(len(kept) if len(kept) <= MOST_TIGHTENED else 0)):
        kept[k] = _turned_back(kept[k], kept[:k] + kept[k + 1 :], still_holds)
    return kept if holds(kept) else None


def _thinned(gives: list[Give], holds: Callable[[list[Give]], bool]) -> list[Give]:
    """Drop the last ones first, in blocks that halve."""
    block = len(gives)
    while block := block // 2:
        for end in range(len(gives), 0, -block):
            if holds(fewer := gives[: max(end - block, 0)] + gives[end:]):
                gives = fewer
        if len(gives) > MOST_TIGHTENED * 4 * block:
            break
    return gives


def _turned_back_together(gives: list[Give], holds: Callable[[list[Give]], bool]) -> list[Give]:
    fails, works = 0.0, 1.0
    for _ in range(JOINT_HALVINGS):
        share = (fails + works) / 2
        fails, works = (fails, share) if holds([give.partly(share) for give in gives]) else (share, works)
    return [give.partly(works) for give in gives]


def _turned_back(give: Give, others: list[Give], holds: Callable[[list[Give]], bool]) -> Give:
    if not isinstance(dial := give.leeway, Dial):
        return give
    fails, works = dial.now, dial.rounded(give.value)
    for _ in range(MOST_HALVINGS):
        if (middle := dial.rounded((fails + works) / 2)) == works:
            break
        if holds([*others, replace(give, value=middle)]):
            works = middle
        else:
            fails = middle
    return replace(give, value=works)
