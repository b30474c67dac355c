"""What a model offers by itself: the faces that are likely to take components, and the way that it stands."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from .flats import Flat, signed_area
from .polytopes import first_hits
from .survey import Survey

MOST_OFFERED, MOST_TRIED = 40, 120
# As shares of the model's middle size: the least width of a face, its least area's side, and the room in front of it.
LEAST_WIDTH, LEAST_SIDE, LEAST_ROOM = 0.1, 0.17, 0.05
LEAST_FILL = 0.4  # of its outline. With less it is a frame or a flange
# A face is inside if the model reaches ahead of it by this share of its depth that way, and by the least room.
INSIDE = 0.1
PROBES = 5


def is_inside(survey: Survey, flat: Flat) -> bool:
    levels = survey.corners @ flat.normal
    return bool(levels.max() - flat.level > max(INSIDE * np.ptp(levels), LEAST_ROOM * np.median(survey.sizes)))


def is_outside(survey: Survey, flat: Flat) -> bool:
    """A bare deck has no inside, and so no outside either."""
    return not is_inside(survey, flat) and any(is_inside(survey, other) for other in _roomy(survey))


def likely_flats(survey: Survey) -> list[Flat]:
    """The large faces inside it; or those on the upper side of a bare deck. The largest comes first."""
    roomy = _roomy(survey)
    found = [flat for flat in roomy if is_inside(survey, flat)]
    if roomy and not found:
        sides = [flat for flat in roomy if flat.area > 0.8 * roomy[0].area]
        axis = max((flat.normal for flat in sides), key=lambda normal: abs(normal @ [1, 2, 3]))
        facing = [flat for flat in roomy if abs(flat.normal @ axis) > 0.99]
        # Ribs stand on the upper side.
        top = max(facing, key=lambda flat: (round(reach_ahead(survey, flat), 1), flat.normal @ [1, 2, 3]))
        found = [flat for flat in facing if flat.normal @ top.normal > 0]
    return found[:MOST_OFFERED]


def likely_up(flats: Sequence[Flat], turn: np.ndarray) -> int:
    """The satellite's axis that its decks are square to. `turn` leads from the survey's axes to the satellite's."""
    areas = sum((flat.area * (turn @ flat.normal) ** 2 for flat in flats), np.zeros(3))
    return next(axis for axis in (2, 1, 0) if areas[axis] >= areas.max() / 4)


def reach_ahead(survey: Survey, flat: Flat) -> float:
    return float((survey.corners @ flat.normal).max() - flat.level)


@lru_cache(maxsize=4)
def _roomy(survey: Survey) -> list[Flat]:
    size = float(np.median(survey.sizes))
    large = sorted((flat for flat in survey.flats if flat.area > (LEAST_SIDE * size) ** 2), key=lambda flat: -flat.area)
    return [
        flat
        for flat in large[:MOST_TRIED]
        if flat.sizes.min() > LEAST_WIDTH * size
        and flat.area > LEAST_FILL * abs(signed_area(flat.hull))
        and _room_in_front(survey, flat) > LEAST_ROOM * size
    ]


def _room_in_front(survey: Survey, flat: Flat) -> float:
    """The most at any of a few points. There is none where another solid lies on it."""
    areas = np.abs([signed_area(triangle) for triangle in flat.plan]).cumsum()
    chosen = np.searchsorted(areas, areas[-1] * (np.arange(PROBES) + 0.5) / PROBES)
    step = 1e-4 * survey.size * flat.normal
    starts, ways = flat.triangles[chosen].mean(axis=1), np.tile(flat.normal, (PROBES, 1))
    # From just behind it, so that a face that lies on it is met. Faces that look the same way are passed.
    normals = np.vstack([facets.traits["normal"] for facets in survey.solids])
    facing = survey.triangles[normals @ flat.normal < -1e-6]
    return float(first_hits(facing, starts - step, ways)[1].max()) if len(facing) else np.inf
