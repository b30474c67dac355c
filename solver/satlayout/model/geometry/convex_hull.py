from __future__ import annotations

import numpy as np

# As a share of the points' size: anything nearer to a line than this lies on it.
NOISE = 1e-11


def convex_hull(points: np.ndarray) -> np.ndarray:
    """Of points in a plane: its corners in order, by Quickhull."""
    order = np.lexsort(points.T)
    first, last = points[order[0]], points[order[-1]]
    noise = NOISE * float(np.ptp(points, axis=0).max()) ** 2
    corners, pending = [], [(last, first, points), (first, last, points)]
    while pending:
        start, end, candidates = pending.pop()
        heights = (candidates - start) @ [end[1] - start[1], start[0] - end[0]]
        if len(candidates) and heights.max() > noise:
            apex, outside = candidates[heights.argmax()], candidates[heights > noise]
            pending += [(apex, end, outside), (start, apex, outside)]
        else:
            corners.append(start)
    return np.array(corners)
