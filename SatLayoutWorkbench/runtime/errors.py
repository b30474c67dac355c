from __future__ import annotations

from satlayout import InputError


class SolverError(InputError):
    """The solver could not be installed or run. The message is for the user, and `details` is for a bug report."""

    def __init__(self, message: str, details: str = "") -> None:
        super().__init__(message)
        self.details = details


class Cancelled(Exception):
    """The job was cancelled, so it has no result."""
