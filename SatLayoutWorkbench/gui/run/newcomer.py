"""Lead from a few drawn solids to a document that can be optimized."""

from __future__ import annotations

import FreeCAD

from satlayout.model.errors import InputError, listed

from ...document.components import mobility, selection
from ...document.exchange import problem_reading
from ...document.rules.lock import stays_put
from ...document.storage import roles
from ...document.storage.transactions import transaction
from ..console import call_api
from ..masses import ask_masses
from ..messages import Cancelled, confirm
from ..progress import reading_progress
from ..translate import tr


def read_for_solver(doc: FreeCAD.Document) -> problem_reading.Reading:
    _prepare(doc)
    with reading_progress() as on_progress:
        return problem_reading.read_for_run(doc, on_progress)


def _prepare(doc: FreeCAD.Document) -> None:
    """Supply what is missing of components, masses, freedom to move and a bus. Cancel takes it all back."""
    with transaction(doc, tr("Prepare layout")):
        if not roles.components(doc):
            _offer_components(doc)
        with reading_progress() as on_progress:
            unknown = problem_reading.without_mass(doc, on_progress)
        if not ask_masses(unknown):
            raise Cancelled
        _offer_to_free(doc)
        if roles.bus_of(doc) is None:
            call_api("create_bus", doc, "sandwich_round", fit=True)


def _offer_components(doc: FreeCAD.Document) -> None:
    parts = selection.unmarked_parts(doc)
    if not parts:
        raise InputError(
            tr("There is nothing to lay out yet. Draw some solids in the Part workbench, or use Import components.")
        )
    question = tr("This document has no components yet. Lay out {names}?").format(
        names=listed(obj.Label for obj in parts)
    )
    if roles.bus_of(doc) is None:
        question += "\n\n" + tr("A bus will be created to fit them. You can edit it afterwards.")
    if not confirm(question, tr("Make them components")):
        raise Cancelled
    call_api("add_components", parts)


def _offer_to_free(doc: FreeCAD.Document) -> None:
    bound = [obj for obj in roles.components(doc) if not stays_put(obj) and mobility.can_be_freed(obj)]
    if not bound:
        return
    question = tr(
        "An attachment or an expression holds {names} in place. Remove it, so that the layout can move them?\n\n"
        "To keep a component where it is, cancel and use Lock."
    )
    if not confirm(question.format(names=listed(obj.Label for obj in bound)), tr("Free them")):
        raise Cancelled
    call_api("free_components", bound)
