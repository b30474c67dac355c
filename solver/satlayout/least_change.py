"""Mend a layout by moving as few components as possible, and then improve the score with those alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from .budget import Budget
from .model.layout import Layout, Placement
from .model.placed import place, place_all, place_locked, placements_of
from .model.problem import Problem
from .model.rules import Fixed
from .model.verify import check, find_violations, placement_violations
from .monitor import Monitor
from .search import Search
from .settings import Settings

# How many more may move in each attempt, beyond those that must. After these, all may.
BYSTANDERS = (0, 0, 1, 1, 1, 2, 2, 2, 3, 4, 6, 9, 14, 22)
ATTEMPT_SHARE = 0.1  # of the effort that is left
ATTEMPT_MOVES = 3000  # for each component that may move
SPARING_SHARE = 0.6
BLOCKER_ODDS = 30.0  # how much likelier to be chosen is one that stood in the way of the last attempt


def least_change(problem: Problem, start: Layout, settings: Settings, monitor: Monitor, budget: Budget) -> Layout:
    """The start may leave components out. Those that stay keep their placements to the last digit."""
    monitor.begin("least change")
    mending = _Mending(problem, {at.name: at for at in start.placements}, settings, monitor)
    movers, layout = mending.find_any(budget)
    if layout.valid:
        movers, layout = mending.spare_some(movers, layout, budget.part(SPARING_SHARE))
        layout = mending.improved(movers, layout, budget)
    monitor.record("least change", layout, f"{len(movers)} of {len(problem.components)} components were free to move.")
    return layout


@dataclass
class _Mending:
    problem: Problem
    start: dict[str, Placement]
    settings: Settings
    monitor: Monitor
    random: np.random.Generator = field(init=False)

    def __post_init__(self) -> None:
        self.random = np.random.default_rng(self.settings.seed)
        self._free = [part.name for part in self.problem.components if part.is_free]
        self._locked = place_locked(self.problem)
        self._standing = {name: place(self.problem, self.start[name]) for name in self._free if name in self.start}

    def find_any(self, budget: Budget) -> tuple[set[str], Layout]:
        """Ever more may move, until there is a valid layout."""
        miss: Layout | None = None
        for count in (count for count in BYSTANDERS if count < len(self._free)):
            movers = self._at_fault()
            movers |= self._bystanders(count, movers, miss)
            miss = self._attempt(movers, self.start.values(), budget)
            if miss.valid or budget.is_used_up:
                return movers, miss
        return set(self._free), self._attempt(self._free, self.start.values(), budget, last=True)

    def spare_some(self, movers: set[str], layout: Layout, budget: Budget) -> tuple[set[str], Layout]:
        """Send each mover back in turn, if the others can do without it."""
        for name in self._nearest_to_home(movers, layout):
            if budget.stop.is_set():
                break
            if not self._faults_among(set(self._standing) - (movers - {name})):
                fewer = self._pinned(movers - {name}, layout.placements)
                if not fewer.valid and not budget.is_used_up:
                    fewer = self._attempt(movers - {name}, layout.placements, budget)
                if fewer.valid:
                    movers, layout = movers - {name}, fewer
        return movers, layout

    def improved(self, movers: set[str], layout: Layout, budget: Budget) -> Layout:
        self.monitor.show(layout.placements, layout.score)
        if not movers or budget.is_used_up:
            return layout
        with self._search(movers, self.monitor) as search:
            starts = search.starts(given=[layout.placements])
            search.adopt(starts, budget)
            search.explore(starts, budget)
            found = self._pinned(movers, search.archive.layouts()[0].placements)
        return found if found.valid and (found.score or 0) < (layout.score or 0) else layout

    def _at_fault(self) -> set[str]:
        """Few components without which the rest break no rule but balance. Ties are settled by chance."""
        staying = set(self._standing)
        while faults := self._faults_among(staying):
            while faults:
                counts = Counter(name for fault in faults for name in fault)
                counts.update({fault[0]: len(faults) for fault in faults if len(fault) == 1})
                worst = max(counts, key=lambda name: counts[name] + self.random.random() / 2)
                staying.remove(worst)
                faults = [fault for fault in faults if worst not in fault]
        return set(self._free) - staying

    def _faults_among(self, staying: set[str]) -> list[list[str]]:
        placed = [*self._locked, *(item for name, item in self._standing.items() if name in staying)]
        named = (violation.components for violation in placement_violations(self.problem, placed))
        return [fault for names in named if (fault := [name for name in names if name in staying])]

    def _bystanders(self, count: int, movers: set[str], miss: Layout | None) -> set[str]:
        """Those that stood in the way, or else those with the most leverage on the balance."""
        others = [item for name, item in self._standing.items() if name not in movers]
        if not others or not count or not miss:
            return set()
        violations = find_violations(self.problem, place_all(self.problem, miss.placements))
        blockers = {name for violation in violations for name in violation.components}
        arms = np.linalg.norm([item.cg - np.array(miss.cg) for item in others], axis=1)
        odds = np.array([item.part.mass for item in others]) * (arms + arms.mean() / 10 + 1e-9)
        odds += BLOCKER_ODDS * odds.mean() * np.array([item.name in blockers for item in others])
        chosen = self.random.choice(len(others), min(count, len(others)), replace=False, p=odds / odds.sum())
        return {others[k].name for k in chosen}

    def _nearest_to_home(self, movers: set[str], layout: Layout) -> Iterator[str]:
        now = {item.name: item for item in place_all(self.problem, layout.placements)}
        ways = {name: np.linalg.norm(now[name].centre - item.centre) for name, item in self._standing.items()}
        yield from sorted((name for name in ways if name in movers), key=lambda name: ways[name])

    def _attempt(
        self, movers: Collection[str], hint: Collection[Placement], whole: Budget, last: bool = False
    ) -> Layout:
        if not movers:
            return self._pinned(movers, ())
        moves = ATTEMPT_MOVES * len(movers)
        budget = whole if last else whole.part(ATTEMPT_SHARE, moves)
        with self._search(movers, self.monitor.quiet()) as search:
            starts = search.starts(given=[list(hint)])
            search.adopt(starts, budget)
            if not search.archive.best:
                search.find_any(starts, budget, moves // 3, hasty=True)
            return self._pinned(movers, search.archive.layouts()[0].placements)

    def _search(self, movers: Collection[str], monitor: Monitor) -> Search:
        stays = {name: item.at for name, item in self._standing.items() if name not in movers}
        parts = [
            replace(part, fixed=Fixed(at.layer, at.x, at.y, at.angle)) if (at := stays.get(part.name)) else part
            for part in self.problem.components
        ]
        seed, threads = int(self.random.integers(2**32)), self.settings.thread_count
        return Search(replace(self.problem, components=tuple(parts)), monitor, seed=seed, threads=threads)

    def _pinned(self, movers: Collection[str], placements: Collection[Placement]) -> Layout:
        """The movers at these placements and all others at the start, judged by the problem as it was given."""
        found = {at.name: at for at in placements_of(self._locked)}
        found |= {name: item.at for name, item in self._standing.items()}
        found |= {at.name: at for at in placements if at.name in movers}
        return check(self.problem, Layout(tuple(found.values())))
