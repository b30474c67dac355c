"""Covers one rectangle with as much of some smaller ones as a short search can, from the bottom up.

The skyline is the upper edge of what is decided. Each step takes its lowest stretch, and either puts an item at the
left end or gives the stretch up. The search is depth first, and turns back once it has given up too much.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..compiling import inlined, kernel
from ..jit import entry
from ..records import Record, Records, record
from .records import TOUCH

BOX = record("left right low high")
# `option` counts through the items, each both ways, and then giving up. `item` is what the step has put down, or -1.
STEP = record("waste covered", "stretches lowest option item")
EARLY_WASTE = 0.35  # the share of the waste that may be spent at the very start. The rest comes with the ground covered
LEFT, HEIGHT = range(2)


class Site(NamedTuple):
    """With the origin at its lower left corner."""

    bounds: Records  # one BOX
    blocks: Records
    sizes: np.ndarray  # [item, way, side], in the order to try them; endless where it may not lie that way


class Trail(NamedTuple):
    steps: Records
    skylines: np.ndarray  # [step, LEFT or HEIGHT, stretch]; a last LEFT ends the last stretch
    places: np.ndarray  # [item]: x, y and way; the way is -1 while it is not placed
    best: np.ndarray


@entry
def cover(site: Site, trail: Trail, _goal: Records, room: float, least: float, most_steps: int) -> float:
    """The most area over `least` that was covered, or 0. `_goal` only ties the cache to the source."""
    count, bounds, narrowest, best = len(site.sizes), site.bounds[0], math.inf, 0.0
    whole = 0.0
    for item in range(count):
        trail.places[item, 2] = -1
        sizes = site.sizes[item, 0 if site.sizes[item, 0, 0] < math.inf else 1]
        narrowest, whole = min(narrowest, sizes[0], sizes[1]), whole + sizes[0] * sizes[1]
    first, sky, depth = trail.steps[0], trail.skylines[0], 0
    first.waste = first.covered = 0.0
    first.stretches, sky[LEFT, 0], sky[HEIGHT, 0], sky[LEFT, 1] = 1, 0.0, 0.0, bounds.right
    _enter(site, first, sky)
    while depth >= 0 and most_steps > 0 and best < whole - TOUCH:
        step = trail.steps[depth]
        if step.item >= 0:
            trail.places[step.item, 2], step.item = -1, -1
        if depth + 1 == len(trail.steps) or not _next(site, trail, depth, narrowest, room, max(least, best)):
            depth -= 1
            continue
        depth, most_steps = depth + 1, most_steps - 1
        _enter(site, trail.steps[depth], trail.skylines[depth])
        if trail.steps[depth].covered > max(least, best) + TOUCH:
            best = trail.steps[depth].covered
            for item in range(count):
                for k in range(3):
                    trail.best[item, k] = trail.places[item, k]
    return best


@inlined
def _enter(site: Site, step: Record, sky: np.ndarray) -> None:
    """Find the lowest stretch, once the skyline has taken in the blocks that stand on it."""
    step.option, step.item, blocked = 0, -1, True
    while blocked:
        low, blocked = 0, False
        for k in range(step.stretches):
            low = k if sky[HEIGHT, k] < sky[HEIGHT, low] else low
        step.lowest, left, right, y = low, sky[LEFT, low], sky[LEFT, low + 1], sky[HEIGHT, low]
        for block in site.blocks:
            if not blocked and block.low - TOUCH < y < block.high - TOUCH and _spans(block, left, right):
                _raise(step, sky, max(left, block.left), min(right, block.right), block.high)
                blocked = True


@inlined
def _next(site: Site, trail: Trail, depth: int, narrowest: float, room: float, to_beat: float) -> bool:
    """Take the step's next option that wastes little enough, and write the step after it."""
    step, sky, top = trail.steps[depth], trail.skylines[depth], site.bounds[0].high
    low, options = step.lowest, 2 * len(site.sizes)
    left, right, y = sky[LEFT, low], sky[LEFT, low + 1], sky[HEIGHT, low]
    spare = (room - to_beat) * min(EARLY_WASTE + step.covered / room, 1.0) - step.waste
    if y >= top - TOUCH or spare < 0:
        return False
    for option in range(step.option, options):
        item, way = option >> 1, option & 1
        width, height = site.sizes[item, way, 0], site.sizes[item, way, 1]
        if trail.places[item, 2] >= 0 or left + width > right + TOUCH or y + height > top + TOUCH:
            continue
        above = top - y - height if top - y - height < narrowest - TOUCH and len(site.blocks) == 0 else 0.0
        if above * width <= spare and _ceiling(site, left, left + width, y) >= y + height - TOUCH:
            step.option, step.item = option + 1, item
            trail.places[item, 0], trail.places[item, 1], trail.places[item, 2] = left, y, way
            _follow(trail, depth, min(left + width, right), y + height + above, above * width, width * height)
            return True
    rise = min(_ceiling(site, left, right, y), sky[HEIGHT, low - 1] if low else top)
    rise = min(rise, sky[HEIGHT, low + 1] if low + 1 < step.stretches else top)
    if step.option > options or (rise - y) * (right - left) > spare:
        return False
    step.option = options + 1
    _follow(trail, depth, right, rise, (rise - y) * (right - left), 0.0)
    return True


@inlined
def _spans(block: Record, left: float, right: float) -> bool:
    return block.left < right - TOUCH and left < block.right - TOUCH


@inlined
def _ceiling(site: Site, left: float, right: float, y: float) -> float:
    lowest = site.bounds[0].high
    for block in site.blocks:
        if block.high - TOUCH > y and _spans(block, left, right):
            lowest = min(lowest, block.low)
    return lowest


@kernel
def _follow(trail: Trail, depth: int, right: float, height: float, waste: float, covered: float) -> None:
    step, after = trail.steps[depth], trail.steps[depth + 1]
    sky, raised = trail.skylines[depth], trail.skylines[depth + 1]
    after.waste, after.covered = step.waste + waste, step.covered + covered
    after.stretches, after.lowest = step.stretches, step.lowest
    for k in range(step.stretches + 1):
        raised[LEFT, k], raised[HEIGHT, k] = sky[LEFT, k], sky[HEIGHT, k]
    _raise(after, raised, sky[LEFT, step.lowest], right, height)


@kernel
def _raise(step: Record, sky: np.ndarray, left: float, right: float, height: float) -> None:
    """A part of the lowest stretch. Neighbours of one height become one."""
    at = step.lowest
    if right < sky[LEFT, at + 1] - TOUCH:
        _split(step, sky, at, right)
    if left > sky[LEFT, at] + TOUCH:
        _split(step, sky, at, left)
        at += 1
    sky[HEIGHT, at], kept = height, 1
    for k in range(1, step.stretches):
        if abs(sky[HEIGHT, k] - sky[HEIGHT, kept - 1]) > TOUCH:
            sky[LEFT, kept], sky[HEIGHT, kept], kept = sky[LEFT, k], sky[HEIGHT, k], kept + 1
    sky[LEFT, kept], step.stretches = sky[LEFT, step.stretches], kept


@kernel
def _split(step: Record, sky: np.ndarray, at: int, x: float) -> None:
    for k in range(step.stretches, at - 1, -1):
        sky[LEFT, k + 1], sky[HEIGHT, k + 1] = sky[LEFT, k], sky[HEIGHT, k]
    sky[LEFT, at + 1] = x
    step.stretches += 1
