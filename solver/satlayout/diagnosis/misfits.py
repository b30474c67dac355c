"""The words for a component that fits no layer."""

from __future__ import annotations

from typing import NamedTuple

from ..model.component import Component
from ..model.errors import listed
from ..model.problem import Problem
from ..model.rules import loads, pointing
from ..model.shapes import size_in_words
from ..model.structure import Deck, Layer, StackLayer
from .proof import Proof

# In the order in which they are tried. Where the angles of one layer differ, the last says most.
REASONS = ("pointing", "tall", "mass", "power", "wide", "outside", "grid", "body", "access", "view")
MOST_NAMED = 4


class Misfit(NamedTuple):
    reason: str
    by: tuple[str, ...] = ()  # what is in the way


def misfit_proof(problem: Problem, part: Component, misfits: dict[str, Misfit]) -> Proof:
    """The reason that it came nearest to passing is first, and gives the remedy."""
    proofs = []
    for reason in reversed(REASONS):
        if layers := [problem.bus.layer(name) for name, misfit in misfits.items() if misfit.reason == reason]:
            blockers = dict.fromkeys(by for layer in layers for by in misfits[layer.name].by)
            proofs.append(_explained(problem, part, reason, layers, listed(blockers, MOST_NAMED)))
    opening = [f"{part.name} fits no layer."] * (len(proofs) > 1)
    return Proof(" ".join([*opening, *(proof.reason for proof in proofs)]), proofs[0].remedy, proofs[0].changes)


def _explained(problem: Problem, part: Component, reason: str, layers: list[Layer], blockers: str) -> Proof:
    name, where, clearance = part.name, listed(layer.name for layer in layers), problem.clearance(part)
    sized = f"{name} ({size_in_words(part.footprint)}" + (f", clearance {clearance:g} mm)" if clearance else ")")
    match reason:
        case "pointing":
            return _cannot_point(part, layers)
        case "tall":
            return _too_tall(problem, part, layers)
        case "mass" | "power":
            return _too_much(problem, part, reason, layers)
        case "wide":
            widest, column = max(layers, key=lambda layer: layer.outline.area), problem.bus.column_radius
            beside = f" beside the column (Ø{2 * column:g} mm)" if column and isinstance(widest, Deck) else ""
            return Proof(
                f"{sized} is too wide for {where}: at no allowed angle does it fit "
                f"in the outline ({size_in_words(widest.outline)}){beside}.",
                f"Enlarge the bus, allow {name} other angles, or mount it on another of its faces.",
            )
        case "outside":
            return Proof(
                f"{sized} is {part.height:g} mm tall, and on {where} it always reaches out of the bus.",
                f"Enlarge the bus, or allow {name} on other layers.",
            )
        case "grid":
            return Proof(
                f"{sized} has no insert of the grid to stand on within {where}.",
                f"Make the grid of {where} finer, or remove it.",
            )
        case "body":
            return Proof(
                f"{sized} has no room on {where} beside {blockers}.",
                f"Allow {name} on other layers, or make what is in its way smaller.",
            )
        case "access":
            return Proof(
                f"The access to {name} is blocked wherever it goes on {where}, by {blockers}.",
                f"Make the access box of {name} smaller, or allow it other layers or angles.",
            )
    return Proof(
        f"The view of {name} is blocked wherever it goes on {where}, by {blockers}.",
        f"Allow {name} on an external face, let it look through the structure, or narrow its view.",
    )


def _cannot_point(part: Component, layers: list[Layer]) -> Proof:
    seats = ((layer, layer.rotation(angle)) for layer in layers for angle in part.angles)
    misses = (([max(rule.degrees_off(turn) - rule.within, 0) for rule in part.pointing], at) for at, turn in seats)
    excesses, nearest = min(misses, key=lambda miss: sum(miss[0]))
    dials = zip(pointing.dials_of(part), excesses, strict=True)
    return Proof(
        f"{part.name} must have {listed(rule.in_words for rule in part.pointing)}, and no seat on "
        f"{listed(layer.name for layer in layers)} points that way. "
        f"The nearest, on {nearest.name}, misses by {max(excesses):.4g}°.",
        f"Widen the pointing of {part.name}, allow it other layers or angles, or add a bracket that faces that way.",
        tuple(dial.at_least(dial.now + excess) for dial, excess in dials if excess > 1e-6),
    )


def _too_tall(problem: Problem, part: Component, layers: list[Layer]) -> Proof:
    def room(layer: Layer) -> float:
        if isinstance(layer, Deck):
            return problem.bus.plate_ahead(layer, part.pierces)[1]
        return layer.length if isinstance(layer, StackLayer) else 0.0

    best = max(layers, key=room)
    clearance = problem.structure_clearance(part, best)
    need = f"{part.height:g} mm" + (f" and {clearance:g} mm of clearance" if clearance else "")
    lack = f"{part.height + clearance - room(best):g} mm"
    cure = f"Move the plates {lack} further apart" if isinstance(best, Deck) else f"Lengthen {best.name} by {lack}"
    return Proof(
        f"{part.name} is too tall: it needs {need}, and the most headroom that it may use is "
        f"{room(best):g} mm, on {best.name}.",
        f"{cure}, or mount {part.name} on another of its faces.",
    )


def _too_much(problem: Problem, part: Component, quantity: str, layers: list[Layer]) -> Proof:
    names, amount = {layer.carrier_name for layer in layers}, getattr(part, quantity)
    dials = (loads.dial_of(problem, carrier, quantity) for carrier in problem.bus.carriers if carrier.name in names)
    best = max(dials, key=lambda dial: dial.now)
    return Proof(
        f"{part.name} has a {quantity} of {amount:g} {best.unit}, and {listed(layer.name for layer in layers)} "
        f"may carry {best.now:g} {best.unit} at most.",
        f"Raise {best.subject}, or allow {part.name} on other layers.",
        (best.at_least(amount),),
    )
