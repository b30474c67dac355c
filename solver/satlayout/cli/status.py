"""Exit statuses."""

VALID, NOT_VALID, BAD_INPUT = 0, 1, 2
