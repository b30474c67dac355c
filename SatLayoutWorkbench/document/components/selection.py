"""From whatever was selected to the parts that the user means."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import FreeCAD

from ..shapes.nested_shapes import is_template, pieces_of
from ..storage import roles, tree

MARKED = ("Component", "KeepOut", "Structure")


def parts_among(objects: Iterable[FreeCAD.DocumentObject]) -> list[FreeCAD.DocumentObject]:
    """Each thing once: a Body and not its features, a cut and not its inputs, a Part and not its contents."""
    named = dict.fromkeys(objects)
    opened = dict.fromkeys(item for obj in named for item in _opened(obj))
    wholes = dict.fromkeys(_whole(obj) for obj in opened if not tree.is_aid(obj))
    among = set(wholes)
    return [
        obj
        for obj in wholes
        if among.isdisjoint(tree.containers(obj))
        and (roles.role_of(obj) in MARKED or (not is_template(obj, among) and _is_thing(obj)))
    ]


def unmarked_parts(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    """The visible things that SatLayout has no use for yet."""
    return [obj for obj in parts_among(doc.Objects) if roles.role_of(obj) is None and obj.Visibility]


def _opened(obj: FreeCAD.DocumentObject) -> Iterator[FreeCAD.DocumentObject]:
    """A folder stands for what is in it. So does a Part that holds the bus or components."""
    if roles.role_of(obj) is None and (tree.is_folder(obj) or holds_ours(obj)):
        for child in tree.children(obj):
            yield from _opened(child)
    else:
        yield obj


def holds_ours(obj: FreeCAD.DocumentObject) -> bool:
    return any(roles.role_of(child) or holds_ours(child) for child in tree.children(obj))


def _whole(obj: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    if roles.role_of(obj):
        return obj
    for container in tree.containers(obj):
        if roles.role_of(container) in MARKED:
            return container
    users = tree.made_into(obj)
    return _whole(users[0]) if users else obj


def _is_thing(obj: FreeCAD.DocumentObject) -> bool:
    # A flat face on its own is a drawing aid, like a sketch.
    return not all(piece.form.is_flat for piece in pieces_of(obj))
