"""The flat faces of a model, each as a plan: what it has room for, and what it has not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from satlayout.model.geometry.convex_hull import convex_hull

from ...shapes.least_outlines import least_circle, least_rectangle
from ...shapes.matrices import compose
from ...shapes.orientation import axes_about
from ...shapes.triangles import area_vectors
from .facets import CURVED, Facets

ROUND = 0.99  # a face is round if it is this wide both ways, as a share of the circle around it


@dataclass(frozen=True, eq=False)
class Flat:
    number: int  # among the model's flat faces
    triangles: np.ndarray
    normal: np.ndarray  # out of the material
    level: float  # along the normal
    area: float

    @property
    def name(self) -> str:
        """Until the model is edited."""
        return f"Flat{self.number + 1}"

    @cached_property
    def frame(self) -> np.ndarray:
        """From its plan to the model's axes: about its middle, and along its sides."""
        axes = axes_about(self.normal)
        points = self.triangles.reshape(-1, 3)
        plan = points @ axes[:, :2]
        turn = least_rectangle(plan)
        turned = axes @ np.array([[np.cos(turn), -np.sin(turn), 0], [np.sin(turn), np.cos(turn), 0], [0, 0, 1]])
        if np.ptp(points @ turned[:, :2], axis=0).prod() < 0.98 * np.ptp(plan, axis=0).prod():
            axes, plan = turned, points @ turned[:, :2]
        centre, radius = least_circle(plan)
        is_round = np.ptp(plan, axis=0).min() > 2 * radius * ROUND
        return compose(axes, axes @ [*(centre if is_round else (plan.min(axis=0) + plan.max(axis=0)) / 2), self.level])

    @cached_property
    def plan(self) -> np.ndarray:
        """Its triangles in its frame."""
        return (self.triangles - self.frame[:3, 3]) @ self.frame[:3, :2]

    @property
    def sizes(self) -> np.ndarray:
        return np.ptp(self.plan, axis=(0, 1))

    @cached_property
    def hull(self) -> np.ndarray:
        return convex_hull(self.plan.reshape(-1, 2).round(4))

    @cached_property
    def loops(self) -> list[np.ndarray]:
        """Its borders in its frame, with the material on their left."""
        points, corners = np.unique(self.plan.reshape(-1, 2).round(4) + 0.0, axis=0, return_inverse=True)
        sides = {
            (one[k], one[k - 2]) for one in corners.reshape(-1, 3).tolist() if len(set(one)) == 3 for k in range(3)
        }
        onwards = defaultdict(list)
        for start, end in sorted(sides):
            if (end, start) not in sides:
                onwards[start].append(end)
        loops = []
        for start in list(onwards):
            while onwards[start]:
                loop = [start]
                while onwards[loop[-1]] and (end := onwards[loop[-1]].pop()) != start:
                    loop.append(end)
                loops.append(points[loop])
        return [loop for loop in loops if len(loop) > 2]

    def holds(self, point: np.ndarray, tolerance: float) -> bool:
        if abs(point @ self.normal - self.level) > tolerance:
            return False
        arms = self.triangles - point
        turns = np.cross(arms, np.roll(arms, -1, axis=1)) @ self.normal
        return bool((turns >= -tolerance).all(axis=1).any())


def flats_of(solids: Sequence[Facets]) -> list[Flat]:
    found: list[Flat] = []
    for facets in solids:
        order = np.argsort(facets.traits["flat"], kind="stable")
        numbers, starts = np.unique(facets.traits["flat"][order], return_index=True)
        areas = np.linalg.norm(area_vectors(facets.triangles), axis=1)
        for number, rows in zip(numbers, np.split(order, starts[1:]), strict=True):
            if number != CURVED:
                normal = facets.traits["normal"][rows[areas[rows].argmax()]]
                level = float(np.median(facets.traits["anchor"][rows] @ normal))
                found.append(Flat(len(found), facets.triangles[rows], normal, level, float(areas[rows].sum())))
    return found


def signed_area(loop: np.ndarray) -> float:
    x, y = loop.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
