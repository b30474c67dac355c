"""Each proof allows for the slack that "valid" allows, so none condemns a problem that has a layout."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.errors import listed
from ..model.layout import Layout, Relaxation
from ..model.problem import Problem
from ..model.relaxation import Change, Path, relaxed
from ..model.rules.leeway import Dial
from ..model.verify import find_violations, placement_violations
from .balance import balance_proofs
from .distances import distance_proofs
from .easing import all_gives
from .fit import fit_proofs
from .proof import Proof
from .room import room_proofs
from .seats import Seats

MOST_SEATS = 2e6  # over all components, for the proofs that look at each
MOST_ROUNDS = 3


def impossible_layout(problem: Problem) -> Layout | None:
    """A layout of no placements that holds the reasons, if the problem is proved impossible."""
    if not (proofs := prove_impossible(problem)):
        return None
    advice, relaxation = list(dict.fromkeys(proof.remedy for proof in proofs)), _way_out(problem, proofs)
    if relaxation:
        changes = " ".join(change.text for change in relaxation.changes)
        advice.append(f"This would remove every reason above, though no layout has been looked for with it: {changes}")
    violations = tuple(proof.reason for proof in proofs)
    return Layout((), violations=violations, advice=tuple(advice), relaxation=relaxation, format=problem.format)


def prove_impossible(problem: Problem) -> list[Proof]:
    """Every reason found why the problem has no valid layout. None found does not mean that it has one."""
    seats = Seats(problem)
    proofs = list(fit_proofs(seats))
    if not all(part.pose or seats.layers(part) for part in problem.components):
        return proofs
    proofs = [*_locked_clashes(seats), *proofs, *room_proofs(seats)]
    if sum(len(part.angles) for part in problem.components) * len(problem.bus.layers) <= MOST_SEATS:
        proofs += distance_proofs(seats)
        if len(seats.locked) < len(problem.components):
            proofs += balance_proofs(seats)
    return proofs


def _locked_clashes(seats: Seats) -> Iterator[Proof]:
    problem, locked = seats.problem, list(seats.locked.values())
    judge = find_violations if len(locked) == len(problem.components) else placement_violations
    for violation in judge(problem, locked):
        names = listed(violation.components) or "some components"
        yield Proof(f"The locked components break a rule: {violation.text}", f"Move or unlock {names}.")


def _way_out(problem: Problem, proofs: list[Proof]) -> Relaxation | None:
    """It has no placements: a refusal does not wait for the search. Removing some reasons may bare others."""
    if not all(proof.changes for proof in proofs):
        return None
    dials = {give.leeway.path: give.leeway for give in all_gives(problem) if isinstance(give.leeway, Dial)}
    changes: dict[Path, Change] = {}
    for _ in range(MOST_ROUNDS):
        for change in (change for proof in proofs for change in proof.changes):
            changes[change.path] = _looser(dials.get(change.path), change, changes.get(change.path, change))
        if not (proofs := prove_impossible(relaxed(problem, changes.values()))):
            return Relaxation(tuple(changes.values()), ())
        if not all(proof.changes for proof in proofs):
            break
    return None


def _looser(dial: Dial | None, new: Change, old: Change) -> Change:
    """Of two changes to one key, worded from the value that the user gave it."""
    if dial is None or not isinstance(new.value, int | float) or not isinstance(old.value, int | float):
        return new
    return dial.at_least(max(new.value, old.value, key=lambda value: abs(value - dial.now)))
