"""One undo step around a call that edits a document."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from FreeCAD import Document, DocumentObject

from satlayout import InputError

from ..document.exchange import problem_reading
from ..document.storage.transactions import transaction

Objects: TypeAlias = DocumentObject | Iterable[DocumentObject]


@contextmanager
def editing(doc: Document, name: str) -> Iterator[None]:
    with transaction(doc, name):
        problem_reading.refresh(doc)
        yield
        problem_reading.redraw_holes(doc)


@contextmanager
def editing_objects(objects: Objects, name: str) -> Iterator[list[DocumentObject]]:
    given = [objects] if isinstance(objects, DocumentObject) else list(objects)
    if not given or not all(isinstance(obj, DocumentObject) for obj in given):
        raise InputError(f"{name} needs objects of a document. Select some first.")
    if len({obj.Document.Name for obj in given}) > 1:
        raise InputError(
            "The objects are in different documents. Link them into the satellite's, and select the links."
        )
    with editing(given[0].Document, name):
        yield given
