"""After a search that found nothing: short searches with looser rules, for the smallest relaxing that works."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from .budget import Budget
from .diagnosis import advice_for, impossible_layout
from .diagnosis.easing import MOST_TIGHTENED, Give, all_gives, eased, least_gives
from .model.layout import Layout, Placement, Relaxation
from .model.placed import place_all
from .model.problem import Problem
from .model.rules import RULES, Margin
from .model.verify import find_violations
from .monitor import Monitor
from .settings import Settings

EXTRA_TIME, EXTRA_MOVES = 0.25, 0.5  # as shares of the run's own
LEAST_SECONDS, MOST_SECONDS = 0.5, 5.0
FINDING_SHARE, TRY_SHARE = 1 / 4, 1 / 12  # of the extra effort, for a search that fails: before any works, and after
MOST_TRIES = 40
GRACE_SECONDS = 0.4  # for measuring a layout that was found at the last moment
LEAST_MOVES_PER_PART = 600
FIRST_SHARE = 0.3  # for finding any relaxing. The rest makes it smaller
HALVINGS = 6
MOST_DROPS = 8
TRIES_BEFORE_ALL = 2  # of single rules, before all of them are loosened at once
UNBROKEN = 0.1  # as a count of violations
GRAZE_MM = 10.0  # a rule that is missed by this much is twice as suspect


@dataclass(frozen=True)
class _Found:
    gives: list[Give]
    placements: tuple[Placement, ...]

    @property
    def loss(self) -> float:
        return sum(give.loss for give in self.gives)

    @property
    def promise(self) -> tuple[int, float, float]:
        """The less, the smaller it is likely to become. Its loss so far says little of that."""
        weight = max((give.leeway.weight for give in self.gives), default=0.0)
        return len({give.rule.name for give in self.gives}), weight, self.loss


def explain_failure(problem: Problem, miss: Layout, settings: Settings, monitor: Monitor) -> Layout:
    """The nearest miss with its advice, and any relaxing found. A run that was stopped makes no more searches."""
    if miss.valid or not miss.placements:
        return miss
    found = None
    if not monitor.budget.stop.is_set():
        monitor.begin("relaxing")
        found = _Relaxer(problem, settings, monitor, _extra_budget(problem, monitor.budget)).smallest(miss)
    if found is None or not found.gives:
        return replace(miss, advice=advice_for(problem, miss))
    relaxation = Relaxation(tuple(give.change for give in found.gives), found.placements)
    return replace(miss, advice=advice_for(problem, miss, found.gives), relaxation=relaxation)


def suspects(problem: Problem, miss: Layout, gives: Sequence[Give]) -> Iterator[list[Give]]:
    """One rule at a time, for the components at fault. First those that are broken often or far, and cheap to give.

    A rule that cannot be kept pushes many components a little into others, so the count alone would blame those.
    """
    placed = place_all(problem, miss.placements)
    violations = find_violations(problem, placed)
    broken = Counter(violation.rule for violation in violations)
    culprits = {name for violation in violations for name in violation.components}
    blame = {
        rule.name: broken[rule.name] * _depth(rule.margins(problem, placed)) for rule in RULES if broken[rule.name]
    }
    by_rule: dict[str, list[Give]] = {}
    for give in sorted(gives, key=lambda give: -blame.get(give.rule.name, UNBROKEN) / give.leeway.weight):
        by_rule.setdefault(give.rule.name, []).append(give)
    for group in by_rule.values():
        yield [give for give in group if give.concerns(culprits)] or group


def _depth(margins: Iterable[Margin]) -> float:
    """A limit that is no length counts as missed by a graze."""
    short = [-(row.margin or 0) if row.unit == "mm" else GRAZE_MM for row in margins if not row.holds]
    return 1 + max(short, default=GRAZE_MM) / GRAZE_MM


def _extra_budget(problem: Problem, run: Budget) -> Budget:
    if run.is_timed:
        return Budget(min(max(EXTRA_TIME * run.seconds, LEAST_SECONDS), MOST_SECONDS), None, run.stop)
    return Budget(
        None, max(EXTRA_MOVES * run.moves, min(LEAST_MOVES_PER_PART * len(problem.index), run.moves)), run.stop
    )


@dataclass
class _Relaxer:
    problem: Problem
    settings: Settings
    monitor: Monitor
    budget: Budget
    tries: int = 0
    share: float = FINDING_SHARE

    def smallest(self, miss: Layout) -> _Found | None:
        gives, found = all_gives(self.problem), list[_Found]()
        for number, group in enumerate(suspects(self.problem, miss, gives)):
            if not found and number == TRIES_BEFORE_ALL:
                found += filter(None, [self._try(gives, miss.placements)])
            if found and self.budget.fraction > FIRST_SHARE:
                break
            found += filter(None, [self._try(group, miss.placements)])
        if not found:
            found += filter(None, [self._try(gives, miss.placements)])
        if not (found and self.budget.is_interrupted):
            found += filter(None, [self._needed_by(miss.placements, gives)])
        hopeful = sorted(found, key=lambda each: each.promise)
        return min(map(self._made_smaller, hopeful), key=lambda each: each.loss, default=None)

    def _made_smaller(self, found: _Found) -> _Found:
        """A search with looser rules uses more of them than it must. So drop some gives, then turn the dials back."""
        if len(found.gives) > MOST_TIGHTENED:
            found = self._turned_back(found)
        return min(self._turned_back(self._with_fewer_gives(found)), found, key=lambda each: each.loss)

    def _with_fewer_gives(self, found: _Found) -> _Found:
        block, tries = len(found.gives) // 2, self.tries
        while block:
            for first in range(0, len(found.gives), block):
                if self.tries >= tries + MOST_DROPS:
                    return found
                # The dials that stay may have to make up for those that go.
                fewer = [give.fully for give in found.gives[:first] + found.gives[first + block :]]
                if 0 < len(fewer) < len(found.gives) and (smaller := self._try(fewer, found.placements)):
                    found = smaller
            block //= 2
        return found

    def _turned_back(self, found: _Found) -> _Found:
        fails = 0.0  # a share of the way that the dials are turned now
        for _ in range(HALVINGS):
            share = (fails + 1) / 2
            tighter = [give.partly(share) for give in found.gives]
            if [give.change for give in tighter] == [give.change for give in found.gives]:
                break
            if smaller := self._try(tighter, found.placements):
                found, fails = smaller, fails / share
            else:
                fails = share
        return found

    def _try(self, gives: Sequence[Give], start: Sequence[Placement]) -> _Found | None:
        from .search import find_valid

        if self.budget.is_used_up or self.tries >= MOST_TRIES:
            return None
        self.tries += 1
        self.monitor.tick()
        looser, whole = eased(self.problem, gives), self.budget
        if impossible_layout(looser):
            return None
        seconds = min(self.share * whole.seconds, whole.seconds_left) if whole.is_timed else None
        budget = Budget(seconds, None if whole.is_timed else self.share * whole.moves, whole.stop, whole)
        layout = find_valid(looser, start, budget, seed=self.settings.seed, threads=self.settings.thread_count)
        if not layout.valid:
            return None
        self.share = TRY_SHARE
        return self._needed_by(layout.placements, gives)

    def _needed_by(self, placements: tuple[Placement, ...], gives: Sequence[Give]) -> _Found | None:
        budget = self.budget
        grace = Budget(budget.seconds_left + GRACE_SECONDS, None, budget.stop)
        least = least_gives(self.problem, placements, gives, lambda: grace.is_interrupted)
        return None if least is None else _Found(least, placements)
