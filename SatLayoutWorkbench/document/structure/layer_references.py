"""How a rule holds on to a face: "Lower/top", and never "L3", which shifts when a plate is changed.

The bus remembers what its parts and faces were called when it was last drawn. So a reference follows a renaming, and
a number typed into the property view means the face that bore it then.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import FreeCAD

from satlayout.model import fields
from satlayout.model.errors import InputError, listed, suggest

from ..storage import roles
from ..storage.objects import identity_of
from ..storage.properties import PREFIX, Field, Kind, hidden, owns, savable_text
from ..storage.remembering import until_changed

EARLIER_NAMES = f"{PREFIX}EarlierNames"
_FACES = ("top", "bottom", "front", "back")
_WORD = re.compile(r'\s*("(?:[^"\\]|\\.)*"(?=\s*(?:[,;]|$))|[^,;]+)')
_NUMBERS = re.compile(r"([Ll]\d+\s*)+")


def split_names(text: str) -> list[str]:
    """Set apart by commas or semicolons. A name that has one of those is in double quotes."""
    names = []
    for word in filter(None, map(str.strip, _WORD.findall(text))):
        with suppress(ValueError):
            if word.startswith('"'):
                names.append(json.loads(word))
                continue
        names += word.upper().split() if _NUMBERS.fullmatch(word) else [word]
    return names


def join_names(names: Iterable[str]) -> str:
    def is_plain(name: str) -> bool:
        return name.isprintable() and '"' not in name and split_names(name) == [name]

    return ", ".join(name if is_plain(name) else json.dumps(name, ensure_ascii=False) for name in names)


class _Names:
    """What the parts of a document's structure, and their faces, are called."""

    def __init__(self, doc: FreeCAD.Document) -> None:
        self.bus = next(iter(roles.buses(doc)), None)
        found = (obj for obj in getattr(self.bus, "Group", ()) if roles.role_of(obj) in (*roles.CARRIERS, "Obstacle"))
        self.parts = {obj.Label: obj for obj in found}
        self.labels = {identity_of(obj): label for label, obj in self.parts.items()}
        plates = [obj for obj in self.parts.values() if roles.role_of(obj) == "Plate"]
        faces = [
            f"{plate.Label}/{face}"
            for plate in sorted(plates, key=lambda plate: -plate.Z.Value)
            for face in ("top", "bottom")
            if face in plate.Mount.lower()
        ]
        self.numbered = {f"L{number}": face for number, face in enumerate(faces, 1)}
        self.record = {"labels": self.labels, "numbered": self.numbered}
        self.earlier = json.loads(getattr(self.bus, EARLIER_NAMES, "") or "null") or self.record

    def parted(self, name: str) -> tuple[str, str]:
        """The label and the face, which is empty for a whole part."""
        label, _, face = name.rpartition("/")
        is_whole = name in self.parts or name in self.earlier["labels"].values() or face not in _FACES
        return (name, "") if is_whole else (label, face)

    def today(self, stored: str, is_layer: bool) -> str:
        if is_layer and stored not in self.earlier["numbered"] and stored in self.numbered:
            return self.numbered[stored]
        label, face = self.parted(self.earlier["numbered"].get(stored, stored) if is_layer else stored)
        key = next((key for key, was in self.earlier["labels"].items() if was == label), "")
        return "/".join(filter(None, [self.labels.get(key, label), face]))

    def in_model(self, name: str) -> str:
        return next((number for number, face in self.numbered.items() if face == name), name)

    def fault(self, name: str, is_layer: bool) -> str:
        """Of a name of the model's. What is left to say about it, the model says."""
        label, face = self.parted(name)
        if is_layer and _NUMBERS.fullmatch(name):
            return "" if name in self.numbered else f'The bus has no layer "{name}". {suggest(name, self.numbered)}'
        if label not in self.parts:
            return f'"{label}" is not in the bus, or is gone. {suggest(label, self.parts)}'
        if face in ("top", "bottom") and name not in self.numbered.values():
            return f'The {face} face of "{label}" takes no components now. Set its Mount, or choose another face.'
        if face in ("front", "back") and not _takes_components(self.parts[label], face):
            return f'The {face} of "{label}" takes no components now. Set its Use or Mount, or choose another face.'
        return ""


def _takes_components(panel: FreeCAD.DocumentObject, face: str) -> bool:
    if roles.role_of(panel) == "Wall":
        return panel.Use in ("Both", "Inside" if face == "front" else "Outside")
    return roles.role_of(panel) != "Panel" or face in panel.Mount.lower()


@until_changed
def _names_now(doc: FreeCAD.Document) -> _Names:
    return _Names(doc)


class _References(Kind):
    def __init__(self, of_layers: bool) -> None:
        self.of_layers = of_layers

    def store(self, value: Any) -> str:
        return join_names(value)

    def load(self, stored: str) -> Any:
        return split_names(stored) or None


class ReferenceField(Field):
    """It is written and read with the names that the model uses today."""

    kind: _References

    def read(self, obj: FreeCAD.DocumentObject) -> tuple[str, ...] | None:
        if (stored := super().read(obj)) is None:
            return None
        names = _names_now(obj.Document)
        return tuple(names.in_model(names.today(name, self.kind.of_layers)) for name in stored)

    def write(self, obj: FreeCAD.DocumentObject, value: Any) -> None:
        if value is not None and (given := self.check(value, self.title)):
            names = _Names(obj.Document)
            _follow(names)
            faces = names.numbered if self.kind.of_layers else {}
            value = [faces.get(name.upper(), name) for name in given]
        super().write(obj, value)


LAYERS = ReferenceField(
    f"{PREFIX}Layers",
    _References(of_layers=True),
    fields.several(savable_text, 1),
    "Allowed, such as L1, Lower/top, or a whole plate or panel by its name. Empty: any inside",
)
PIERCES = ReferenceField(
    f"{PREFIX}Pierces",
    _References(of_layers=False),
    fields.several(savable_text),
    "The plates, panels and obstacles that it may pass through, by name",
)


def follow_structure(doc: FreeCAD.Document) -> None:
    """Rewrite every reference in today's names. This also migrates a document that was saved with numbers."""
    names = _Names(doc)
    _follow(names)
    _rewrite(doc, names)


def require_known(doc: FreeCAD.Document, given: Iterable[str], field: ReferenceField = LAYERS) -> None:
    names = _Names(doc)
    for name in given if names.bus else ():
        if fault := names.fault(name, field.kind.of_layers):
            raise InputError(fault.strip())


def require_faces(doc: FreeCAD.Document) -> None:
    """Name the components whose rules have lost a face or a part."""
    names = _Names(doc)
    lost: dict[tuple[str, str], list[str]] = {}
    for obj, field, stored in _holders(doc):
        for name in stored:
            if fault := names.fault(names.today(name, field.kind.of_layers), field.kind.of_layers):
                lost.setdefault((field.title, fault), []).append(f'"{obj.Label}"')
    if lost:
        lines = (f"{title} of {listed(labels)}: {fault}".strip() for (title, fault), labels in lost.items())
        raise InputError("\n".join(lines))


def _follow(names: _Names) -> None:
    if names.bus is not None and getattr(names.bus, EARLIER_NAMES, "") != (record := json.dumps(names.record)):
        _rewrite(names.bus.Document, names)
        hidden(names.bus, "App::PropertyString", EARLIER_NAMES, record)
        names.earlier = names.record


def _rewrite(doc: FreeCAD.Document, names: _Names) -> None:
    for obj, field, stored in _holders(doc):
        if (now := [names.today(name, field.kind.of_layers) for name in stored]) != stored:
            was_touched = "Touched" in obj.State
            setattr(obj, field.name, join_names(now))
            if not was_touched:
                obj.purgeTouched()


def _holders(doc: FreeCAD.Document) -> list[tuple[FreeCAD.DocumentObject, ReferenceField, list[str]]]:
    return [
        (obj, field, split_names(text))
        for obj in doc.Objects
        for field in (LAYERS, PIERCES)
        if (text := getattr(obj, field.name, "")) and owns(obj, field.name)
    ]
