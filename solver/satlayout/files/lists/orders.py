"""The order of the sizes in one cell, as in "H x W x D"."""

from __future__ import annotations

import re

from .vocabulary import CONCEPTS

SIDES = ("length", "width", "height", "depth", "diameter", "d", "radius")
AXES = ("x", "y", "z")
BOX_SIDES = ("length", "width", "height")
Order = tuple[str, ...]  # an empty name takes a side that the others leave

_SIDE = f"(?:{'|'.join(SIDES)})"
_BOX_SIDE = "(?:length|width|height|depth|d)"
_ORDER = re.compile(
    rf"\b(?:{_SIDE}(?: x {_SIDE}){{1,2}}|{_BOX_SIDE}(?: (?:and )?{_BOX_SIDE}){{2}}|height first"
    r"|([xyz])(?: x)? (?!\1)([xyz])(?: x)? (?!\1|\2)([xyz]))\b"
)
_LINKS = {"by": "x", "mal": "x", "then": "and", "und": "and", "et": "and", "zuerst": "first"}
_LINKS |= {"tall": "height", "high": "height", "wide": "width", "deep": "depth"}


def orders_in(words: list[str]) -> tuple[Order, ...]:
    text = " ".join(concept if (concept := CONCEPTS.get(word)) in SIDES else _LINKS.get(word, word) for word in words)
    return tuple(map(_order, _ORDER.finditer(text)))


def _order(match: re.Match[str]) -> Order:
    if match[1]:
        return tuple(BOX_SIDES[AXES.index(axis)] for axis in match.groups())
    return ("height", "", "") if match[0] == "height first" else tuple(re.findall(rf"\b{_SIDE}\b", match[0]))


def name_sides(labels: list[str], order: Order, is_round: bool) -> list[str] | None:
    """What each size is, from its own label, else the stated order, else the usual one. None if unclear."""
    if not any(labels) and len(order) == len(labels):
        labels = list(order)
    if len(labels) == 3:
        if labels.count("length") == 2:
            labels = ["width" if k > labels.index("length") and v == "length" else v for k, v in enumerate(labels)]
        usual = list(BOX_SIDES)
        labels = ["" if label in ("d", "depth") else label for label in labels]
    else:
        labels = ["diameter" if label == "d" else "height" if label == "depth" else label for label in labels]
        if {"diameter", "radius"} & set(labels):
            usual, labels = ["height"], ["height" if label == "length" else label for label in labels]
        else:
            usual = ["diameter", "height"] if is_round else ["length", "width"]
    spare = [side for side in usual if side not in labels]
    named = [label or (spare.pop(0) if spare else "") for label in labels]
    return named if all(named) and len(set(named)) == len(named) <= 3 else None
