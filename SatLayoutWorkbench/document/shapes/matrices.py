"""4×4 numpy matrices, which unlike FreeCAD's placements can also scale and mirror."""

from __future__ import annotations

import FreeCAD
import numpy as np
import Part

IDENTITY = np.eye(4)
IDENTITY.flags.writeable = False
NOISE = 1e-9


def matrix_of(placement: FreeCAD.Placement) -> np.ndarray:
    return np.array(placement.toMatrix().A).reshape(4, 4)


def placement_of(matrix: np.ndarray) -> FreeCAD.Placement:
    return FreeCAD.Placement(_freecad_matrix(matrix))


def compose(linear: np.ndarray, shift: np.ndarray | tuple[float, ...] = (0, 0, 0)) -> np.ndarray:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = linear, shift
    return matrix


def apply(matrix: np.ndarray, points: np.ndarray) -> np.ndarray:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def inverse(matrix: np.ndarray) -> np.ndarray:
    """By cofactors. LAPACK wakes its threads even for a 4×4, which on a busy machine takes milliseconds."""
    if matrix is IDENTITY:
        return IDENTITY
    a, b, c = matrix[:3, :3].T
    ahead, behind = [1, 2, 0], [2, 0, 1]
    first, second = np.array([b, c, a]), np.array([c, a, b])
    cofactors = first[:, ahead] * second[:, behind] - first[:, behind] * second[:, ahead]
    linear = cofactors / (cofactors[0] @ a)
    return compose(linear, -linear @ matrix[:3, 3])


def keeps_angles(matrix: np.ndarray) -> bool:
    stretch = matrix[:3, :3].T @ matrix[:3, :3]
    return bool(np.abs(stretch / stretch[0, 0] - np.eye(3)).max() < NOISE)


def is_rigid(matrix: np.ndarray) -> bool:
    return keeps_angles(matrix) and bool(abs(np.linalg.det(matrix) - 1) < NOISE)


def rigid_part(matrix: np.ndarray) -> np.ndarray:
    """The nearest turn and shift. What is left of the matrix scales and mirrors."""
    if is_rigid(matrix):
        return matrix
    left, _, right = np.linalg.svd(matrix[:3, :3])
    turn = left @ right
    return compose(turn * np.sign(np.linalg.det(turn)), matrix[:3, 3])


def transformed(shape: Part.Shape, matrix: np.ndarray) -> Part.Shape:
    """A copy that shares nothing with the shape, and has no display mesh."""
    copy = shape.copy()
    if not keeps_angles(matrix):
        return copy.transformGeometry(_freecad_matrix(matrix))
    # Turned, scaled and mirrored one at a time: each of these keeps planes and cylinders exact.
    factor = float(np.cbrt(np.linalg.det(matrix)))
    if factor < 0:
        copy = copy.mirror(FreeCAD.Vector(), FreeCAD.Vector(1, 0, 0))
    if abs(abs(factor) - 1) > NOISE:
        copy.scale(abs(factor))
    motion = matrix @ np.diag([1 / factor, 1 / abs(factor), 1 / abs(factor), 1])
    copy.Placement = placement_of(motion).multiply(copy.Placement)
    return copy


def _freecad_matrix(matrix: np.ndarray) -> FreeCAD.Matrix:
    return FreeCAD.Matrix(*matrix.ravel().tolist())
