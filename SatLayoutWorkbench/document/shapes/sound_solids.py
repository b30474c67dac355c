"""Solids whose volume can be trusted: valid ones, mended ones, and those that closed shells bound."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import Part

TOLERANCE_MM = 1e-7
MOST_MENDING_MM = 1e-2
# A shell is nested in another if this many of its points are, spread over it.
MOST_PROBES = 8


@dataclass(frozen=True)
class Contents:
    solids: list[Part.Solid]
    unsound: list[Part.Solid]  # they fail OpenCascade's check, and cannot be mended
    bare_faces: list[Part.Face]
    mended: bool
    from_shells: bool

    @property
    def rebuilt(self) -> bool:
        return self.mended or self.from_shells


def contents_of(shape: Part.Shape) -> Contents:
    """A closed shell counts as a solid: some exporters write nothing else."""
    given = shape.Solids
    loose = not_among(shape.Shells, [shell for solid in given for shell in solid.Shells])
    closed = [shell for shell in loose if shell.isClosed()]
    bare = []
    if shape.countElement("Face") > sum(item.countElement("Face") for item in (*given, *closed)):
        bare = not_among(shape.Faces, [face for item in (*given, *closed) for face in item.Faces])
    solids, unsound, mended = [], [], False
    for solid in (*given, *solids_bounded_by(closed)):
        if _is_sound(solid):
            solids.append(solid)
        elif better := _mended(solid):
            solids, mended = solids + better, True
        else:
            unsound.append(solid)
    return Contents(solids, unsound, bare, mended, bool(closed))


def solids_bounded_by(shells: Sequence[Part.Shell]) -> list[Part.Solid]:
    """A shell inside one other is a cavity, and a shell inside that is material again, whichever way each faces."""
    filled = [_filled(shell) for shell in shells]
    boxes = [solid.BoundBox for solid in filled]

    def holds(host: int, guest: int) -> bool:
        if not boxes[host].isInside(boxes[guest].Center):
            return False
        points = [vertex.Point for vertex in filled[guest].Vertexes]
        return all(filled[host].isInside(point, TOLERANCE_MM, True) for point in points[:: _stride(len(points))])

    cavity_of = cavities([solid.Volume for solid in filled], holds)
    solids = []
    for k, solid in enumerate(filled):
        if k not in cavity_of:
            hollows = [filled[guest].Shells[0].reversed() for guest, host in cavity_of.items() if host == k]
            solids.append(Part.Solid(Part.makeCompound([*solid.Shells, *hollows])) if hollows else solid)
    return solids


def cavities(volumes: Sequence[float], holds: Callable[[int, int], bool]) -> dict[int, int]:
    """For each closed shell that bounds a cavity, the shell of the material around it."""
    order, cavity_of = sorted(range(len(volumes)), key=lambda k: -volumes[k]), {}
    for rank, guest in enumerate(order):
        host = next((k for k in reversed(order[:rank]) if holds(k, guest)), None)
        if host is not None and host not in cavity_of:
            cavity_of[guest] = host
    return cavity_of


def spread_over(points: np.ndarray) -> np.ndarray:
    return points[:: _stride(len(points))]


def _stride(count: int) -> int:
    return max(count // MOST_PROBES, 1)


def _filled(shell: Part.Shell) -> Part.Solid:
    solid = Part.Solid(shell)
    if not solid.isValid():
        solid = _fixed(solid) or solid
    return Part.Solid(solid.Shells[0].reversed()) if solid.Volume < 0 else solid


def _is_sound(solid: Part.Solid) -> bool:
    return solid.isValid() and all(shell.isClosed() for shell in solid.Shells)


def _mended(solid: Part.Solid) -> list[Part.Solid]:
    if not solid.Shells or not all(shell.isClosed() for shell in solid.Shells):
        return []
    solids = solids_bounded_by(solid.Shells)
    return solids if all(map(_is_sound, solids)) else []


def _fixed(solid: Part.Solid) -> Part.Solid | None:
    """Only if it keeps every face and corner: then it bounds the volume that the user sees."""
    copy = solid.copy()
    with suppress(Part.OCCError, RuntimeError):
        copy.fix(TOLERANCE_MM, TOLERANCE_MM, MOST_MENDING_MM)
        same = all(copy.countElement(kind) == solid.countElement(kind) for kind in ("Shell", "Face", "Vertex"))
        if same and copy.isValid() and copy.Solids:
            return copy.Solids[0]
    return None


def not_among(shapes: Sequence[Part.Shape], others: Sequence[Part.Shape]) -> list[Part.Shape]:
    taken = {shape.hashCode() for shape in others}
    return [shape for shape in shapes if shape.hashCode() not in taken]
