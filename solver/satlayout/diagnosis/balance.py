"""Proofs that the centre of gravity or a product of inertia cannot come within its limit, full or dry."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..model.errors import listed
from ..model.mass import AXIS_PAIRS, M2_PER_MM2, mass_properties
from ..model.rules import AXES, balance
from .proof import DOUBT_MM, SPARE, Proof
from .seats import Seats

MOST_SPANS = 4096  # beyond so many choices of layers, the gaps between them are not looked into


def balance_proofs(seats: Seats) -> Iterator[Proof]:
    problem = seats.problem
    if not problem.limits.cg_windows and not any(most is not None for most in problem.limits.max_products):
        return
    boxes = [np.tile(problem.bus.cg, (1, 2, 1)), *(seats.boxes(part, part.cg_offset) for part in problem.components)]
    full = np.array([problem.bus.mass, *(part.mass for part in problem.components)])
    dry = np.array([problem.bus.mass, *(part.mass_when_dry for part in problem.components)])
    has_dry_state = 0 < dry.sum() < full.sum()
    for axis in problem.limits.cg_windows:
        spans = [box[:, :, axis] for box in boxes]
        proof = _out_of_reach(seats, axis, spans, full, "")
        if has_dry_state:
            proof = proof or _out_of_reach(seats, axis, spans, dry, "dry ") or _not_both(seats, axis, spans, full, dry)
        if proof:
            yield proof
    yield from _products(seats, boxes[1:])


def _out_of_reach(seats: Seats, axis: int, spans: list[np.ndarray], masses: np.ndarray, state: str) -> Proof | None:
    target, tolerance = seats.problem.limits.cg_windows[axis]
    reachable = _means(spans, masses)
    if (miss := _miss(reachable, target)) <= tolerance + DOUBT_MM:
        return None
    low, high, name = reachable.min(), reachable.max(), AXES[axis]
    where = f"{miss:.1f} mm or more from that" if low < target < high else f"between {low:.1f} and {high:.1f} mm"
    return Proof(
        f"The {state}centre of gravity cannot reach {name} = {target:g} ± {tolerance:g} mm: "
        f"wherever the components go, it stays {where}.",
        f"Move the {name} target well inside the range that it can reach, or widen its tolerance.",
        (balance.cg_dial(seats.problem, axis).at_least(miss + SPARE * max(miss, high - low)),),
    )


def _not_both(seats: Seats, axis: int, spans: list[np.ndarray], full: np.ndarray, dry: np.ndarray) -> Proof | None:
    """The moments of the two states differ by that of what is used up, so that must lie near the target itself."""
    problem = seats.problem
    target, tolerance = problem.limits.cg_windows[axis]
    used, leverage = full - dry, (full.sum() + dry.sum()) / (full - dry).sum()
    if (miss := _miss(_means(spans, used), target)) <= (tolerance + DOUBT_MM) * leverage:
        return None
    tanks = listed(part.name for part, mass in zip(problem.components, used[1:], strict=True) if mass)
    return Proof(
        f"The satellite can never balance both full and dry in {AXES[axis]}. The {used.sum():g} kg that leave {tanks} "
        f"lie at least {miss:.1f} mm from {AXES[axis]} = {target:g}, so one of the two states is off by "
        f"{miss / leverage:.3g} mm or more, and the tolerance is {tolerance:g} mm.",
        f"Let {tanks} go nearer to {AXES[axis]} = {target:g} mm, or widen the tolerance.",
        (balance.cg_dial(problem, axis).at_least(miss / leverage * (1 + SPARE)),),
    )


def _means(spans: list[np.ndarray], masses: np.ndarray) -> np.ndarray:
    """Intervals that hold every weighted mean of one value from each body's own intervals."""
    shares = [span * mass / masses.sum() for span, mass in zip(spans, masses, strict=True) if mass]
    if math.prod(map(len, shares)) > MOST_SPANS:
        return np.sum([[[share[:, 0].min(), share[:, 1].max()]] for share in shares], axis=0)
    sums = np.zeros((1, 2))
    for share in shares:
        sums = (sums[:, None] + share).reshape(-1, 2)
    return sums


def _miss(intervals: np.ndarray, target: float) -> float:
    return float(np.maximum(intervals[:, 0] - target, target - intervals[:, 1]).min())


def _products(seats: Seats, boxes: list[np.ndarray]) -> Iterator[Proof]:
    """By Cauchy and Schwarz, the free components undo no more than the geometric mean of their second moments."""
    problem = seats.problem
    still = mass_properties(problem.bus, list(seats.locked.values()))
    free = [(part, box) for part, box in zip(problem.components, boxes, strict=True) if part.is_free]
    moments = np.zeros(3)
    for part, box in free:
        arms = abs(box - still.cg).max(axis=(0, 1)) + DOUBT_MM
        moments += part.mass * arms**2 * M2_PER_MM2 + part.own_inertia.trace() / 2
    for pair, ((i, j), most) in enumerate(zip(AXIS_PAIRS, problem.limits.max_products, strict=True)):
        given = abs(still.products[pair])
        least = given - math.sqrt(moments[i] * moments[j]) - 1e-8 * (still.inertia_sum + 2 * moments.sum())
        if most is not None and least > most:
            yield Proof(
                f"The product of inertia {AXES[i]}{AXES[j]} cannot come under {most:g} kg m²: the structure and what "
                f"is locked give {given:.4g} kg m², and the other components leave {least:.4g} or more.",
                "Allow a greater product of inertia, or move what is locked.",
                (balance.product_dial(problem, pair).at_least(given),),
            )
