from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD

_open: set[str] = set()


@contextmanager
def transaction(doc: FreeCAD.Document, name: str) -> Iterator[None]:
    """One undo step, taken back whole if anything is raised. An inner one joins the outer."""
    key = doc.Name
    if key in _open:
        yield
        bring_up_to_date(doc)
        return
    doc.UndoMode = 1  # off in a document made with no GUI, where nothing could be taken back
    doc.openTransaction(name)
    _open.add(key)
    try:
        yield
        bring_up_to_date(doc)
    except BaseException:
        doc.abortTransaction()
        raise
    else:
        doc.commitTransaction()
    finally:
        _open.discard(key)


def bring_up_to_date(doc: FreeCAD.Document) -> None:
    if doc.mustExecute() and not doc.Recomputing:
        # Forced, for those who work with "Skip recomputes": a stale shape would be misread.
        doc.recompute(None, True)
