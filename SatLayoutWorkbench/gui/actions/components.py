from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model.errors import InputError, listed

from ... import api
from ...document.components import pinning, settings
from ...document.exchange import problem_reading
from ...document.storage.transactions import transaction
from ..console import call_api, echo_api
from ..file_dialogs import ask_open_many
from ..masses import ask_masses
from ..messages import Cancelled, announce, confirm
from ..picking import picks, selected_components, selected_objects, show_all
from ..progress import reading_progress
from ..qt import QtWidgets
from ..scene.panel import show_envelopes
from ..translate import tr
from ..widgets import ask_fields


def add_components(doc: FreeCAD.Document) -> None:
    with transaction(doc, tr("Add components")):
        _weigh(doc, call_api("add_components", selected_objects(doc)))


def import_components(doc: FreeCAD.Document | None) -> None:
    paths = ask_open_many(tr("Import components"), "STEP (*.step *.stp *.STEP *.STP)")
    if not paths:
        return
    doc = doc or FreeCAD.newDocument()
    echo_api("import_components", doc, paths)
    with transaction(doc, tr("Import components")):
        with reading_progress() as on_progress:
            added = api.import_components(doc, paths, on_progress=on_progress)
        show_all(doc, turn=True)
        _weigh(doc, added)


def remove_components(doc: FreeCAD.Document) -> None:
    call_api("remove_components", selected_objects(doc))


def free_components(doc: FreeCAD.Document) -> None:
    call_api("free_components", selected_components(doc))


def lock(doc: FreeCAD.Document, locked: bool) -> None:
    set_locked(selected_components(doc), locked)


def set_locked(objects: Sequence[FreeCAD.DocumentObject], locked: bool) -> None:
    """Locking lays a unit flat on its layer, so one that is tilted is asked about."""
    tilted = pinning.tilted_among(objects) if locked else {}
    if tilted:
        names = listed(f"{obj.Label} ({tilt:.3g}°)" for obj, tilt in tilted.items())
        question = tr(
            "Tilted: {names}. Lock lays a component flat on the nearest layer.\n\n"
            "To keep it as it is, cancel and use Hold in place."
        )
        if not confirm(question.format(names=names), tr("Lay flat and lock")):
            raise Cancelled
    call_api("lock", objects, locked=locked)


def set_mounting(doc: FreeCAD.Document) -> None:
    components = selected_components(doc)
    faces = [pick for pick in picks(doc) if pick.obj in components and pick.element.split(".")[-1].startswith("Face")]
    if len({pick.obj for pick in faces}) < len(faces):
        raise InputError(tr("A component has one mounting face. Select one face of each."))
    if faces:
        with transaction(doc, tr("Mounting face")):
            for pick in faces:
                call_api("mount_on_face", *pick)
    elif changes := _ask_axis_and_shape(settings.read_settings(components[0])):
        call_api("edit_components", components, **changes)
    else:
        return
    show_envelopes(doc)


def _ask_axis_and_shape(now: settings.Settings) -> dict[str, str] | None:
    axis, shape = QtWidgets.QComboBox(objectName="axis"), QtWidgets.QComboBox(objectName="shape")
    for face in settings.MOUNTING_FACES:
        if face != "Picked" or face == now.mounting_face:
            axis.addItem({"Auto": tr("Automatic"), "Picked": tr("The picked face")}.get(face, face), face)
    for key, text in (("Auto", tr("Whichever is tighter")), ("Cuboid", tr("Cuboid")), ("Cylinder", tr("Cylinder"))):
        shape.addItem(text, key)
    axis.setCurrentIndex(axis.findData(now.mounting_face))
    shape.setCurrentIndex(shape.findData(now.envelope))
    return ask_fields(
        tr("Mounting face"),
        tr("Choose the side that goes on the plate, in the part's own axes. For a model drawn Y-up it is -Y."),
        [(tr("Side on the plate:"), axis), (tr("Envelope:"), shape)],
        lambda: {"mounting_face": axis.currentData(), "envelope": shape.currentData()},
    )


def _weigh(doc: FreeCAD.Document, added: Sequence[FreeCAD.DocumentObject]) -> None:
    ask_masses([obj for obj in problem_reading.without_mass(doc) if obj in added])
    announce(tr("Components added: {count}").format(count=len(added)))
