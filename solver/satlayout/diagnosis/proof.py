from __future__ import annotations

from dataclasses import dataclass

from ..model.precision import SLACK_MM
from ..model.relaxation import Change

DOUBT_MM = 4 * SLACK_MM
SPARE = 0.1  # a limit that a proof would only just allow is seldom within reach, so a suggestion goes this much further


@dataclass(frozen=True)
class Proof:
    """Why no layout can be valid, and what to change."""

    reason: str
    remedy: str
    changes: tuple[Change, ...] = ()  # that would remove this reason, where the proof can tell
