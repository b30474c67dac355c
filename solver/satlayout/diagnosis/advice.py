from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..model.errors import listed
from ..model.layout import Layout
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules import RULES
from ..model.structure import StackLayer
from ..model.verify import find_violations
from .easing import Give
from .room import layer_area

MOST_CHANGES, MOST_OTHER_REMEDIES = 6, 2  # that are spelled out beside a relaxing


def advice_for(problem: Problem, nearest_miss: Layout, gives: Sequence[Give] = ()) -> tuple[str, ...]:
    """What to relax, by the rules that the nearest miss breaks most often, and by any relaxing that worked."""
    violations = find_violations(problem, place_all(problem, nearest_miss.placements))
    rules = {rule.name: rule for rule in RULES}
    culprits: dict[str, Counter[str]] = {}
    for violation in violations:
        if remedy := rules[violation.rule].remedy:
            culprits.setdefault(remedy, Counter()).update(violation.components)
    helped = {give.rule.remedy for give in gives}
    remedies = [
        remedy.format(names=listed((name for name, _ in names.most_common()), most=4), cover=_cover(problem))
        for remedy, names in sorted(culprits.items(), key=lambda item: (item[0] not in helped, -item[1].total()))
    ]
    broken = Counter(violation.rule for violation in violations)
    in_the_way = [give.rule for give in gives] or [rules[name] for name, _ in broken.most_common()]
    titles = listed(dict.fromkeys(rule.title.lower() for rule in in_the_way))
    return (
        "No valid layout was found, though none is proved impossible. This is the nearest miss."
        + f" Rules in the way: {titles}." * bool(titles),
        *([*remedies[:MOST_OTHER_REMEDIES], _what_worked(gives)] if gives else remedies),
        "A longer run or another seed may still find one" + (" with no change." if gives else "."),
    )


def _what_worked(gives: Sequence[Give]) -> str:
    changes = " ".join(give.change.text for give in gives[:MOST_CHANGES])
    more = f" The relaxation has {len(gives) - MOST_CHANGES} more." * (len(gives) > MOST_CHANGES)
    return f"A valid layout was found with this relaxing, the smallest that was seen to work: {changes}{more}"


def _cover(problem: Problem) -> float:
    """The share of the faces in use that the footprints cover or, where there are only stacks, of their length."""
    parts = [part for part in problem.components if not part.pose]
    used = {layer.name: layer for part in parts for layer in problem.usable_layers(part)}.values()
    if area := sum(layer_area(problem, layer) for layer in used if layer.sheet):
        boards = {part.name for part in parts if not any(layer.sheet for layer in problem.usable_layers(part))}
        return sum(part.footprint.area for part in parts if part.name not in boards) / area
    length = sum(layer.length for layer in used if isinstance(layer, StackLayer))
    return sum(part.height for part in parts) / max(length, 1e-9)
