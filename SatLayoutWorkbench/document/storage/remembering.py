"""What was read from a document is kept until anything at all changes, in any document."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

import FreeCAD

Reader = TypeVar("Reader", bound=Callable[..., Any])


class _Memory:
    """FreeCAD calls the `slot` methods by name."""

    def __init__(self) -> None:
        self.readings: dict[tuple[Any, ...], Any] = {}

    def _forget(self, *_: Any) -> None:
        # A new one, so that a reading which was under way during the change is put into the old.
        self.readings = {}

    slotChangedObject = slotCreatedObject = slotDeletedObject = slotRecomputedObject = _forget
    slotAppendDynamicProperty = slotRemoveDynamicProperty = slotChangePropertyEditor = _forget
    slotCreatedDocument = slotDeletedDocument = slotChangedDocument = slotFinishRestoreDocument = _forget
    slotUndoDocument = slotRedoDocument = slotAbortTransaction = _forget


@cache
def _memory() -> _Memory:
    memory = _Memory()
    FreeCAD.addDocumentObserver(memory)
    return memory


def until_changed(read: Reader) -> Reader:
    """For a function of a document or an object, whose result nobody alters. Its other arguments must not matter."""

    @wraps(read)
    def remembering(subject: Any, *args: Any, **options: Any) -> Any:
        readings, key = _memory().readings, (read, subject)
        if key not in readings:
            readings[key] = read(subject, *args, **options)
        return readings[key]

    return cast(Reader, remembering)
