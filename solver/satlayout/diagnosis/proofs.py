"""Each proof allows for the slack that "valid" allows, so none condemns a problem that has a layout."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..model.component import Component
from ..model.errors import listed
from ..model.layout import Layout
from ..model.placed import place_locked
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.verify import find_violations, placement_violations
from .distances import distance_proofs
from .proof import Proof
from .room import area_proofs, confinements, fit_proofs


def impossible_layout(problem: Problem) -> Layout | None:
    """A layout of no placements that holds the reasons, if the problem is proved impossible."""
    proofs = prove_impossible(problem)
    remedies = tuple(dict.fromkeys(proof.remedy for proof in proofs))
    return Layout((), violations=tuple(proof.reason for proof in proofs), advice=remedies) if proofs else None


def prove_impossible(problem: Problem) -> list[Proof]:
    """Every reason found why the problem has no valid layout. None found does not mean that it has one."""
    homeless = list(_without_a_layer(problem))
    if homeless:
        return [*homeless, *fit_proofs(problem)]
    provers = (_locked_clashes, fit_proofs, area_proofs, _too_many_hot, distance_proofs, _cg_out_of_reach)
    return [proof for prover in provers for proof in prover(problem)]


def _without_a_layer(problem: Problem) -> Iterator[Proof]:
    for part in problem.components:
        if problem.usable_layers(part):
            continue
        if part.fixed and part.layers and part.fixed.layer not in part.layers:
            reason = f"{part.name} is locked on {part.fixed.layer}, but may only go on {listed(part.layers)}."
            yield Proof(reason, f"Unlock {part.name}, or allow it on {part.fixed.layer}.")
            continue
        names = [part.fixed.layer] if part.fixed else part.layers or [layer.name for layer in problem.bus.layers]
        roomiest = max(map(problem.bus.layer, names), key=lambda layer: layer.headroom)
        clearance = problem.clearance(part)
        need = f"{part.height:g} mm" + (f" and {clearance:g} mm of clearance" if clearance else "")
        yield Proof(
            f"{part.name} is too tall: it needs {need}, and the most headroom that it may use is "
            f"{roomiest.headroom:g} mm, on {roomiest.name}.",
            f"Move the plates {part.height + clearance - roomiest.headroom:g} mm further apart, "
            f"or mount {part.name} on another of its faces.",
        )


def _locked_clashes(problem: Problem) -> Iterator[Proof]:
    locked = place_locked(problem)
    judge = find_violations if len(locked) == len(problem.components) else placement_violations
    for violation in judge(problem, locked):
        names = listed(violation.components) or "some components"
        yield Proof(f"The locked components break a rule: {violation.text}", f"Move or unlock {names}.")


def _too_many_hot(problem: Problem) -> Iterator[Proof]:
    most = problem.limits.max_hot_per_layer
    for layers, parts in confinements(problem):
        hot = [part.name for part in parts if part.hot]
        if most is not None and len(hot) > most * len(layers):
            yield Proof(
                f"{len(hot)} hot components ({listed(hot)}) must go on {listed(layers)}, "
                f"and a layer may hold {most}: there is room for {most * len(layers)}.",
                f"Allow {math.ceil(len(hot) / len(layers))} hot components a layer, or give them more layers.",
            )
            return


def _cg_out_of_reach(problem: Problem) -> Iterator[Proof]:
    bus = problem.bus
    for axis, (target, tolerance) in problem.limits.cg_windows.items():
        spans = [(part.mass, _cg_span(problem, part, axis)) for part in problem.components]
        low, high = (
            (bus.mass * bus.cg[axis] + sum(mass * span[end] for mass, span in spans)) / problem.total_mass
            for end in (0, 1)
        )
        if not low - 2 * SLACK_MM - tolerance <= target <= high + 2 * SLACK_MM + tolerance:
            yield Proof(
                f"The centre of gravity cannot reach {'xyz'[axis]} = {target:g} ± {tolerance:g} mm: "
                f"wherever the components go, it stays between {low:.1f} and {high:.1f} mm.",
                f"Move the {'xyz'[axis]} target well inside that range, or widen its tolerance.",
            )


def _cg_span(problem: Problem, part: Component, axis: int) -> tuple[float, float]:
    """The least and greatest coordinate that a component's centre of gravity can have."""
    layers, outline, lock = problem.usable_layers(part), problem.bus.outline, part.fixed
    if lock or axis == 2:
        x, y, angle = (lock.x, lock.y, lock.angle) if lock else (0, 0, 0)
        found = [(layer.centre(x, y, part.height) + layer.rotation(angle) @ part.cg_offset)[axis] for layer in layers]
        return min(found), max(found)
    sides = {layer.up: layer for layer in layers}.values()
    directions = np.array([layer.rotation(angle)[axis] for layer in sides for angle in part.angles])
    insets = (
        (part.footprint.corners @ directions[:, :2].T).max(axis=0) + part.footprint.rounding + problem.clearance(part)
    )
    ends, offsets = outline.corners[:, axis], directions @ part.cg_offset
    return ends.min() - outline.rounding + (offsets + insets).min(), ends.max() + outline.rounding + (
        offsets - insets
    ).max()
