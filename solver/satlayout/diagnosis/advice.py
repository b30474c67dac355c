from __future__ import annotations

from collections import Counter

from ..model.errors import listed
from ..model.layout import Layout
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.verify import find_violations
from .room import layer_area

_MORE_ROOM = (
    "Make room for {names}: enlarge the bus, mount on more plate faces, or relax clearances, locks and allowed layers. "
    "The components cover {cover:.0%} of the layers."
)
REMEDIES = {
    "collision": _MORE_ROOM,
    "wall": _MORE_ROOM,
    "column": _MORE_ROOM,
    "keep_out": "Make the keep-outs near {names} smaller, or enlarge the bus.",
    "thermal": "Reduce the thermal radii of {names}, or allow them on more layers.",
    "hot": "Allow more hot components on a layer, or allow {names} on more layers.",
    "distance": "Relax the distance rules of {names}.",
    "cg": "Widen the tolerance of the centre of gravity, or move its target.",
    "angle": "Widen the tolerance of the inertia angles.",
}


def advice_for(problem: Problem, nearest_miss: Layout) -> tuple[str, ...]:
    """What to relax, by the rules that the nearest miss breaks most often."""
    culprits: dict[str, Counter[str]] = {}
    for violation in find_violations(problem, place_all(problem, nearest_miss.placements)):
        if violation.rule in REMEDIES:
            culprits.setdefault(REMEDIES[violation.rule], Counter()).update(violation.components)
    area = sum(part.footprint.area for part in problem.components)
    cover = area / max(layer_area(problem) * len(problem.bus.layers), 1e-9)
    remedies = [
        remedy.format(names=listed((name for name, _ in names.most_common()), most=4), cover=cover)
        for remedy, names in sorted(culprits.items(), key=lambda item: -item[1].total())
    ]
    return (
        "No valid layout was found, though none is proved impossible. This is the nearest miss.",
        *remedies,
        "A longer run or another seed may still find one.",
    )
