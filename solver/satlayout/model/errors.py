from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

MOST_CHOICES = 20


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the thing and the fix."""


@contextmanager
def concerning(subject: str) -> Iterator[None]:
    """Prefix any InputError raised inside with the thing that it is about."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word nearest to a mistyped one, or the choices if none is near."""
    choices = {choice.casefold(): choice for choice in known}
    if nearest := difflib.get_close_matches(word.casefold(), choices, n=1):
        return f'Did you mean "{choices[nearest[0]]}"?'
    quoted = listed((f'"{choice}"' for choice in choices.values()), MOST_CHOICES)
    return f"Choose from {quoted}." if choices else ""


def listed(names: Iterable[str], most: int = 8) -> str:
    """Names as a phrase: "A, B and C", cut short when there are many."""
    items = list(names)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
