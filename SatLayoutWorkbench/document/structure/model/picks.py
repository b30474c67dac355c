"""Which flat face was picked, and which that is after the model has been edited. FreeCAD's face names shift."""

from __future__ import annotations

import json
import re
from functools import lru_cache

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError

from ...shapes.matrices import apply, inverse
from ...shapes.picked_faces import point_and_normal
from .flats import Flat
from .survey import Survey

SAME_WAY = 1 - 1e-6
SAME_LEVEL_MM = 1e-2
# Two faces are alike if they face the same way, and the boxes around them share this much of each, seen square on.
LEAST_OVERLAP = 0.35
# An edit that keeps the number of faces may turn one this far, as a cosine.
MOST_TURN = 0.7


def flat_named(model: FreeCAD.DocumentObject, survey: Survey, name: str) -> Flat:
    """By FreeCAD's name, such as "Inner.Box.Face6", or by one that `Flat.name` gave."""
    if (own := re.fullmatch(r"Flat([1-9]\d{0,8})", name)) and int(own[1]) <= len(survey.flats):
        return survey.flats[int(own[1]) - 1]
    point, normal = point_and_normal(model, name)
    point, normal = apply(inverse(survey.axes), point), normal @ survey.axes[:3, :3]
    parallel = (flat for flat in survey.flats if abs(flat.normal @ normal) > SAME_WAY)
    holding = [flat for flat in parallel if flat.holds(point, SAME_LEVEL_MM)]
    if not holding:
        raise InputError(f'"{name}" is no face of the finished model "{model.Label}". Select one that is.')
    return max(holding, key=lambda flat: flat.normal @ normal)


def mark_of(survey: Survey, flat: Flat) -> str:
    """In the model's own axes, which an edit leaves alone."""
    alike = _alike(survey, flat.frame, flat.sizes)
    return json.dumps(
        {
            "frame": ((survey.axes @ flat.frame).round(9) + 0.0).tolist(),
            "sizes": flat.sizes.round(6).tolist(),
            "rank": [alike.index(flat), len(alike)],
            "number": [flat.number, len(survey.flats)],
        }
    )


@lru_cache(maxsize=512)
def flat_marked(survey: Survey, mark: str) -> Flat | None:
    """None if it is gone. A shelf that was removed is never mistaken for the one below it."""
    then = json.loads(mark)
    frame = inverse(survey.axes) @ np.array(then["frame"])
    alike, (rank, count), (number, total) = _alike(survey, frame, np.array(then["sizes"])), then["rank"], then["number"]
    if len(alike) == count:
        return alike[rank]
    if level := [flat for flat in alike if abs(flat.level - flat.normal @ frame[:3, 3]) < SAME_LEVEL_MM]:
        return max(level, key=lambda flat: _overlap(flat, frame, np.array(then["sizes"])))
    if len(survey.flats) == total and survey.flats[number].normal @ frame[:3, 2] > MOST_TURN:
        return survey.flats[number]
    return None


def _alike(survey: Survey, frame: np.ndarray, sizes: np.ndarray) -> list[Flat]:
    """From the back to the front."""
    parallel = [survey.flats[k] for k in np.flatnonzero(survey.flat_normals @ frame[:3, 2] > SAME_WAY)]
    found = [flat for flat in parallel if _overlap(flat, frame, sizes) > LEAST_OVERLAP]
    return sorted(found, key=lambda flat: (round(flat.level, 2), flat.number))


def _overlap(flat: Flat, frame: np.ndarray, sizes: np.ndarray) -> float:
    plan = (flat.triangles.reshape(-1, 3) - frame[:3, 3]) @ frame[:3, :2]
    low, high = plan.min(axis=0), plan.max(axis=0)
    shared = np.maximum(np.minimum(high, sizes / 2) - np.maximum(low, -sizes / 2), 0).prod()
    return float(shared / max((high - low).prod(), sizes.prod(), 1e-12))
