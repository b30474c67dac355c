"""Each layer as the directions in which its parts slide, and the fences that they stay behind."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...model.shapes import Circle, half_planes
from ...model.structure import Layer, StackLayer
from ..demands import Demands, Fence, Role
from ..kernels.space import records
from ..scaling import Scaling

PARALLEL = 1e-10  # the sine of an angle that counts as none


def put(rows: np.ndarray, prefix: str, vectors: np.ndarray) -> None:
    """Into the fields that end in x, y and z."""
    for k, axis in enumerate("xyz"):
        rows[prefix + axis] = vectors[..., k]


def get(rows: np.ndarray, prefix: str) -> np.ndarray:
    return np.stack([rows[prefix + axis] for axis in "xyz"], axis=-1)


class Tracks:
    """One more than the layers: the last is for what is on none."""

    def __init__(self, layers: Sequence[Layer], demands: Demands, scaling: Scaling) -> None:
        self.numbers = {layer.name: number for number, layer in enumerate(layers)} | {"": len(layers)}
        self._scaling = scaling
        self._frames: list[np.ndarray] = []
        self.frame_of = np.array([self._shared_frame(layer) if layer.sheet else -1 for layer in layers] + [-1])
        self.frames = np.array([*self._frames, np.zeros((3, 3))])  # the last is for none
        self.slides = self.frames[self.frame_of][:, :, :2]  # u and v as columns
        self.records = np.zeros(len(layers) + 1, records.LAYER)
        self.records["sheet"] = -1
        fences: list[tuple[float, ...]] = []
        for number, layer in enumerate(layers):
            own = [row for fence in demands.fences if fence.layer == layer.name for row in self._fence_rows(fence)]
            if isinstance(layer, StackLayer):
                self.slides[number, :, 0] = layer.normal
                own += self._stack_ends(layer)
            self._describe(number, layer, demands.pitches.get(layer.name, 0.0))
            self.records["first_fence"][number], self.records["fences"][number] = len(fences), len(own)
            fences += own
        put(self.records, "u", self.slides[:, :, 0])
        put(self.records, "v", self.slides[:, :, 1])
        self.fences = np.array(fences, records.FENCE)

    def frame_along(self, axis: np.ndarray) -> int:
        """The first frame with this normal, either way; or -1."""
        return next((k for k, axes in enumerate(self._frames) if np.abs(axis @ axes[:, :2]).max() < PARALLEL), -1)

    def corners(self, number: int, layer: Layer) -> np.ndarray:
        """Of its outline, or a stack's two ends, in the coordinates that parts slide in."""
        own = np.column_stack([layer.outline.corners, np.zeros(len(layer.outline.corners))])
        if isinstance(layer, StackLayer):
            own = np.array([[0, 0, 0], [0, 0, layer.length]])
        return self._scaling.points(layer.frame.to_satellite(own)) @ self.slides[number]

    def _shared_frame(self, layer: Layer) -> int:
        """Its axes may be those of the layer in any order and sense, so that a grid still lies along them."""
        for number, axes in enumerate(self._frames):
            turn = np.abs(axes.T @ layer.frame.axes)
            if turn[:2, 2].max() < PARALLEL and turn[0, :2].min() < PARALLEL:
                return number
        self._frames.append(layer.frame.axes)
        return len(self._frames) - 1

    def _describe(self, number: int, layer: Layer, pitch: float) -> None:
        row, corners = self.records[number], self.corners(number, layer)
        rounding = layer.outline.rounding / self._scaling.length if layer.sheet else 0.0
        row["low_x"], row["low_y"] = corners.min(axis=0) - rounding
        row["high_x"], row["high_y"] = corners.max(axis=0) + rounding
        row["nx"], row["ny"], row["nz"] = layer.normal
        row["backing"], row["up"] = (
            layer.sheet is not None,
            round(layer.normal @ self.frames[self.frame_of[number], :, 2]),
        )
        row["pitch"] = pitch / self._scaling.length
        row["grid_x"], row["grid_y"] = self._scaling.points(layer.frame.origin) @ self.slides[number]

    def _fence_rows(self, fence: Fence) -> list[tuple[float, ...]]:
        origin, axes, length = self._scaling.points(fence.frame.origin), fence.frame.axes, self._scaling.length
        if isinstance(fence.outline, Circle):
            frame = self.frame_of[self.numbers[fence.layer]]
            frame = frame if frame >= 0 and np.abs(axes[:, 2] @ self.frames[frame, :, :2]).max() < PARALLEL else -1
            place = (*origin, *origin @ self.frames[frame, :, :2])
            return [(*axes[:, 2], 0, fence.outline.radius / length, *place, fence.roles, fence.spaced, frame)]
        normals, offsets = half_planes(fence.outline.corners / length)
        outward = normals @ axes[:, :2].T
        return [
            _flat(n, offset + n @ origin, fence.roles, fence.spaced) for n, offset in zip(outward, offsets, strict=True)
        ]

    def _stack_ends(self, layer: StackLayer) -> list[tuple[float, ...]]:
        low = self._scaling.points(layer.frame.origin) @ layer.normal
        high = low + layer.length / self._scaling.length
        return [_flat(-layer.normal, -low, Role.BODY, False), _flat(layer.normal, high, Role.BODY, False)]


def _flat(normal: np.ndarray, offset: float, roles: Role, spaced: bool) -> tuple[float, ...]:
    return (*normal, offset, 0, 0, 0, 0, 0, 0, roles, spaced, -1)
