"""After a search that found nothing: short searches with looser rules, for the smallest relaxing that works."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .budget import Budget
from .diagnosis import advice_for, impossible_layout
from .diagnosis.easing import MOST_TIGHTENED, Give, all_gives, eased, least_gives
from .model.layout import Layout, Placement, Relaxation
from .model.placed import place_all
from .model.problem import Problem
from .model.rules.leeway import Dial
from .model.verify import find_violations
from .monitor import Monitor
from .settings import Settings

EXTRA_TIME, EXTRA_MOVES = 0.25, 0.5  # as shares of the run's own
LEAST_SECONDS, MOST_SECONDS = 0.5, 5.0
TRY_SHARE = 1 / 12  # of the extra effort, for a search that fails
MOST_TRIES = 40
LEAST_MOVES_PER_PART = 600
FIRST_SHARE = 0.6  # for finding any relaxing. The rest makes it smaller
HALVINGS = 5


@dataclass(frozen=True)
class _Found:
    gives: list[Give]
    placements: tuple[Placement, ...]

    @property
    def loss(self) -> float:
        return sum(give.loss for give in self.gives)


def explain_failure(problem: Problem, miss: Layout, settings: Settings, monitor: Monitor) -> Layout:
    """The nearest miss with its advice, and any relaxing found. A run that was stopped makes no more searches."""
    if miss.valid or not miss.placements:
        return miss
    found = None
    if not monitor.budget.stop.is_set():
        monitor.begin("relaxing")
        found = _Relaxer(problem, settings, monitor, _extra_budget(problem, monitor.budget)).smallest(miss)
    if found is None or not 0 < len(found.gives) <= MOST_TIGHTENED:
        return replace(miss, advice=advice_for(problem, miss))
    relaxation = Relaxation(tuple(give.change for give in found.gives), found.placements)
    return replace(miss, advice=advice_for(problem, miss, found.gives), relaxation=relaxation)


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

    def smallest(self, miss: Layout) -> _Found | None:
        gives = all_gives(self.problem)
        found = [self._needed_by(miss.placements, gives)]
        for group in self._groups(miss, gives):
            if any(found) and self.budget.fraction > FIRST_SHARE:
                break
            if len({give.rule.name for give in group}) == 1 or not any(found):
                found.append(self._try(group, miss.placements))
        best = sorted(filter(None, found), key=lambda each: each.loss)[:2]
        return min(map(self._made_smaller, best), key=lambda each: each.loss, default=None)

    def _groups(self, miss: Layout, gives: list[Give]) -> Iterator[list[Give]]:
        """One rule at a time, first the broken ones and for the components at fault. All at once if none has helped."""
        violations = find_violations(self.problem, place_all(self.problem, miss.placements))
        broken = {violation.rule for violation in violations}
        culprits = {name for violation in violations for name in violation.components}
        by_rule: dict[str, list[Give]] = {}
        for give in sorted(gives, key=lambda give: (give.rule.name not in broken, give.leeway.weight)):
            by_rule.setdefault(give.rule.name, []).append(give)
        for number, group in enumerate(by_rule.values()):
            if number == round(FIRST_SHARE / TRY_SHARE) - 1:
                yield gives
            yield [give for give in group if give.concerns(culprits)] or group
        if len(by_rule) > 1:
            yield gives

    def _made_smaller(self, found: _Found) -> _Found:
        """A search with looser rules uses more of them than it must. So drop some gives, then turn the dials back."""
        block = len(found.gives) // 2
        while block:
            for first in range(0, len(found.gives), block):
                fewer = found.gives[:first] + found.gives[first + block :]
                if 0 < len(fewer) < len(found.gives) and (smaller := self._try(fewer, found.placements)):
                    found = smaller
            block //= 2
        gives, fails, works = found.gives, 0.0, 1.0
        for _ in range(HALVINGS if any(isinstance(give.leeway, Dial) for give in gives) else 0):
            share = (fails + works) / 2
            if smaller := self._try([give.partly(share) for give in gives], found.placements):
                found, gives, fails = smaller, smaller.gives, fails / share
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
        seconds = min(TRY_SHARE * whole.seconds, whole.seconds_left) if whole.is_timed else None
        budget = Budget(seconds, None if whole.is_timed else TRY_SHARE * whole.moves, whole.stop, whole)
        layout = find_valid(looser, start, budget, seed=self.settings.seed, threads=self.settings.thread_count)
        return self._needed_by(layout.placements, gives) if layout.valid else None

    def _needed_by(self, placements: tuple[Placement, ...], gives: Sequence[Give]) -> _Found | None:
        least = least_gives(self.problem, placements, gives, lambda: self.budget.is_interrupted)
        return None if least is None else _Found(least, placements)
