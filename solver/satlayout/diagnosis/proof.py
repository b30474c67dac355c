from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Proof:
    """Why no layout can be valid, and what to change."""

    reason: str
    remedy: str
