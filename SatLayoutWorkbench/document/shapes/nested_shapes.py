"""The shapes that an object really consists of, each counted once, however it is nested or linked.

`Part.getShape` will not do: it counts a folder's objects twice, counts a boolean's inputs and omits what is hidden.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

import FreeCAD
import numpy as np
import Part

from satlayout.model.errors import InputError, concerning

from ..storage import roles, tree
from .matrices import IDENTITY, NOISE, compose, inverse, matrix_of, rigid_part, transformed
from .measurement import Form, ShapeForm
from .measurement_cache import form_of

AS_MATRIX = 4  # a `retType` of getSubObject
Path = tuple[FreeCAD.DocumentObject, ...]


@dataclass(frozen=True)
class Piece:
    form: Form
    matrix: np.ndarray  # into the own axes of the object that was asked about
    path: Path  # from that object down to the one that holds the form


@contextmanager
def measuring(subject: str) -> Iterator[None]:
    """Name the subject in any error, OpenCascade's too."""
    with concerning(subject):
        try:
            yield
        except Part.OCCError as error:
            raise InputError(f"Its shape cannot be measured ({error}). Part > Check geometry shows why.") from None


def pieces_of(obj: FreeCAD.DocumentObject) -> list[Piece]:
    return list(_walk(obj, inverse(inner_matrix(obj)), ()))


def require_pieces(obj: FreeCAD.DocumentObject) -> list[Piece]:
    pieces = pieces_of(obj)
    if not pieces:
        raise InputError("It has no solid, surface or mesh. Give it one, or use Remove components on it.")
    for item in dict.fromkeys(item for piece in pieces for item in piece.path):
        if "Invalid" in item.State:
            raise InputError(f'"{item.Label}" fails to recompute, so its shape is out of date. Mend it first.')
    return with_shells_joined(pieces)


def with_shells_joined(pieces: list[Piece]) -> list[Piece]:
    """An importer may make one object of a housing's outside, and another of its cavity."""
    shells = [piece for piece in pieces if isinstance(piece.form, ShapeForm) and piece.form.is_shells]
    if len(shells) < 2:
        return pieces
    joined = _joined(tuple((piece.form, piece.matrix.tobytes()) for piece in shells))
    if joined is None:
        return pieces
    taken = set(map(id, shells))
    return [Piece(joined, IDENTITY, shells[0].path), *(piece for piece in pieces if id(piece) not in taken)]


@lru_cache(maxsize=64)
def _joined(placed: tuple[tuple[ShapeForm, bytes], ...]) -> ShapeForm | None:
    """None if none of them lies in another."""
    shapes = [transformed(form.shape, np.frombuffer(matrix).reshape(4, 4)) for form, matrix in placed]
    whole = ShapeForm(Part.makeCompound(shapes))
    return whole if len(whole.solids) < sum(len(form.solids) for form, _ in placed) else None


def inner_matrix(obj: FreeCAD.DocumentObject) -> np.ndarray:
    """From an object's own axes to those that its `Placement` moves. They differ if it follows a linked object."""
    if not tree.is_link(obj) or _is_collection(obj):
        return IDENTITY
    target, offset = _target(obj)
    offset = offset @ inner_matrix(target)
    return compose(rigid_part(offset)[:3, :3], (_scale(obj) @ offset)[:3, 3])


def global_matrix(obj: FreeCAD.DocumentObject) -> np.ndarray:
    """From an object's own axes to the document's."""
    return tree.outer_matrix(obj) @ tree.own_placement(obj) @ inner_matrix(obj)


def is_template(obj: FreeCAD.DocumentObject, among: set[FreeCAD.DocumentObject]) -> bool:
    """Whether it is hidden, and there only to be copied by one of these that is shown."""
    return not obj.Visibility and any(copy.Visibility for copy in among.intersection(tree.copied_by(obj)))


def _walk(obj: FreeCAD.DocumentObject, matrix: np.ndarray, above: Path) -> Iterator[Piece]:
    path = (*above, obj)
    if obj in above:
        raise InputError(f'"{obj.Label}" contains a link to itself. Delete that link.')
    if roles.role_of(obj) in roles.BUILT or tree.is_aid(obj):
        return
    if obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature"):
        if form := form_of(obj):
            yield Piece(form, matrix, path)
        return
    for member, offset in _members(obj):
        yield from _walk(member, matrix @ _scale(obj) @ offset, path)


def _members(obj: FreeCAD.DocumentObject) -> list[tuple[FreeCAD.DocumentObject, np.ndarray]]:
    if tree.is_link(obj) and not _is_collection(obj):
        return [_target(obj)]
    if tree.is_link(obj) and not obj.ElementList and hasattr(obj, "ElementCount"):
        return _collapsed_elements(obj)
    held = _held_by(obj)
    among = set(held)
    return [
        (child, tree.own_placement(child))
        for child in held
        if among.isdisjoint(tree.made_into(child))
        and not is_template(child, among)
        and roles.role_of(child) != "KeepOut"
    ]


def _held_by(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    nested = (_held_by(child) if tree.is_folder(child) else [child] for child in tree.children(obj))
    return list(dict.fromkeys(item for items in nested for item in items))


def _is_collection(link: FreeCAD.DocumentObject) -> bool:
    own = link.PropertiesList
    return "LinkedObject" not in own or ("ElementCount" in own and link.ElementCount > 0)


def _collapsed_elements(array: FreeCAD.DocumentObject) -> list[tuple[FreeCAD.DocumentObject, np.ndarray]]:
    target, offset = _target(array)
    missing = array.ElementCount
    placements = [*map(matrix_of, array.PlacementList), *[IDENTITY] * missing]
    scales = [*(compose(np.diag(scale)) for scale in array.ScaleList), *[IDENTITY] * missing]
    return [(target, placements[k] @ scales[k] @ offset) for k in range(array.ElementCount)]


def _target(link: FreeCAD.DocumentObject) -> tuple[FreeCAD.DocumentObject, np.ndarray]:
    """What a link shows, and where that sits in the link."""
    linked = link.LinkedObject
    top, below = (linked[0], linked[1]) if isinstance(linked, tuple) else (linked, "")
    below = below if isinstance(below, str) else below[0]
    below = below[: below.rfind(".") + 1]
    target = top.getSubObject(below, 1) if top is not None and below else top
    if target is None:
        raise InputError(f'The link "{link.Label}" is broken. Set its Linked Object again, or delete it.')
    if not below:
        return target, tree.own_placement(target) if link.LinkTransform else IDENTITY
    offset = top.getSubObject(below, AS_MATRIX, FreeCAD.Matrix(), link.LinkTransform)
    return target, np.array(offset.A).reshape(4, 4) @ inverse(_scale(target))


def _scale(obj: FreeCAD.DocumentObject) -> np.ndarray:
    scale = tree.own_scale(obj)
    if np.abs(scale.diagonal()).min() < NOISE:
        raise InputError(f'The link "{obj.Label}" has a Scale of 0. Set it to 1.')
    return scale
