"""The commands that start the solver."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from satlayout.model.errors import InputError

from ...document.layouts.assignment import assign
from ...document.structure.model.reading import require_drawn_bus
from ..console import echo_api
from ..install_dialog import ensure_solver
from ..picking import selected_components
from ..preferences import RunSettings, load_settings
from ..translate import tr
from .newcomer import read_for_solver
from .request import Request
from .session import Session


def optimize(doc: FreeCAD.Document) -> None:
    _start(doc, Request("Optimize", tr("Optimize layout"), load_settings()))


def carry_on(doc: FreeCAD.Document) -> None:
    _start(doc, Request("CarryOn", tr("Carry on from here"), load_settings()))


def optimize_selected(doc: FreeCAD.Document) -> None:
    _start(doc, Request("OptimizeSelected", tr("Optimize selected"), load_settings()), selected_components(doc))


def least_change(doc: FreeCAD.Document) -> None:
    _start(doc, Request("LeastChange", tr("Least change"), load_settings()))


def shrink(doc: FreeCAD.Document) -> None:
    require_drawn_bus(doc)
    _start(doc, Request("Shrink", tr("Smallest bus"), load_settings()))


def _start(doc: FreeCAD.Document, request: Request, only: list[FreeCAD.DocumentObject] | None = None) -> None:
    if Session.current is not None:
        text = tr("A run is under way in {document}. Let it finish, or stop it in the Tasks panel.")
        raise InputError(text.format(document=Session.current.document_label))
    if FreeCADGui.Control.activeDialog():
        raise InputError(tr("Another task is open in the Tasks panel. Close it first."))
    if not ensure_solver():
        return
    assignment = assign(read_for_solver(doc), request.from_here, only)
    _echo(doc, request, only)
    Session(doc, request, assignment)


def _echo(doc: FreeCAD.Document, request: Request, only: list[FreeCAD.DocumentObject] | None) -> None:
    """Effort and seed, and whatever else differs from the api's defaults."""
    usual = RunSettings(alternatives=1, balance_reserve=0.0)
    shown = {
        name: value
        for name, value in request.options.items()
        if name in ("seconds", "seed") or value != getattr(usual, name, None)
    }
    if request.command == "CarryOn":
        shown["carry_on"] = True
    if only is not None:
        shown["only"] = only
    echo_api("shrink" if request.shrinks else "optimize", doc, **shown)
