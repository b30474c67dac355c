from __future__ import annotations

import math
import threading
import time


class Budget:
    """The effort that some work may take. With no limit in seconds, nothing in it depends on the clock."""

    def __init__(
        self, seconds: float | None, moves: float | None, stop: threading.Event, whole: Budget | None = None
    ) -> None:
        self.seconds = math.inf if seconds is None else seconds
        self.moves = math.inf if moves is None else moves
        self.stop = stop
        self.spent = 0
        self._whole = whole
        self._started = time.monotonic()

    @property
    def is_timed(self) -> bool:
        return self.seconds < math.inf

    @property
    def seconds_left(self) -> float:
        return max(self.seconds - (time.monotonic() - self._started), 0.0)

    @property
    def moves_left(self) -> float:
        return max(self.moves - self.spent, 0)

    @property
    def fraction(self) -> float:
        """How much of it is used, from 0 to 1."""
        if self.is_interrupted or not self.moves_left:
            return 1.0
        return max((time.monotonic() - self._started) / self.seconds, self.spent / self.moves)

    @property
    def is_interrupted(self) -> bool:
        return self.stop.is_set() or not self.seconds_left

    @property
    def is_used_up(self) -> bool:
        return self.fraction >= 1

    def expected_moves(self, per_second: float) -> float:
        return min(self.moves_left, self.seconds_left * per_second)

    def part(self, share: float = 1.0, most_moves: float = math.inf) -> Budget:
        """A share of what is left. What it spends counts here too."""
        return Budget(self.seconds_left * share, min(self.moves_left * share, most_moves), self.stop, self)

    def cycle(self, moves: int, per_second: float) -> Budget:
        """This many moves, or all that is left if that would not make two such cycles."""
        return self.part(most_moves=moves if self.expected_moves(per_second) > 2 * moves else math.inf)

    def overtime(self, seconds: float) -> Budget:
        """For finishing up. A count of iterations that ran to its end stays free of the clock."""
        return Budget(seconds if self.is_timed or self.is_interrupted else None, None, threading.Event())

    def spend(self, moves: int) -> None:
        self.spent += moves
        if self._whole:
            self._whole.spend(moves)

    def postpone(self, seconds: float) -> None:
        self._started += seconds
        if self._whole:
            self._whole.postpone(seconds)
