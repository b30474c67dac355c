from __future__ import annotations

import FreeCAD

from ... import api
from ...document.exchange.problem_reading import refresh
from ...document.exchange.step_import import is_parked
from ...document.storage import roles, tree
from ...document.structure.model.adoption import assembly_of, name_within, whole_model
from ...document.structure.model.picks import flat_named
from ...document.structure.model.survey import survey_of
from ..console import echo_api
from ..picking import picks, select, selected_objects, show_all
from ..progress import reading_progress
from ..translate import tr
from ..widgets import ask_fields
from .form import ModelForm


def use_structure(doc: FreeCAD.Document) -> None:
    refresh(doc)
    model = whole_model(_chosen(doc))
    with reading_progress() as on_progress:
        survey = survey_of(model, on_progress)
    clicked = [(obj, element) for obj, element in picks(doc) if _is_face_of(model, obj, element)]
    picked = [flat_named(model, survey, name_within(model, *pick)) for pick in clicked]
    select([])
    form = ModelForm(model, survey, picked)

    def use() -> bool:
        options = form.read()
        echo_api("use_structure", model, **options)
        with reading_progress() as on_progress:
            api.use_structure(model, **options, on_progress=on_progress)
        return True

    with form.showing_faces():
        done = ask_fields(tr("Use as structure"), form.intro, form.rows, use)
    if done:
        show_all(doc)


def _chosen(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    """What is selected. A result selects the components that are at fault, and those do not displace the model."""
    models, selected = roles.with_role(doc, "Structure"), selected_objects(doc)
    free = [obj for obj in selected if roles.role_of(obj) in (None, "Structure")]
    imported = [obj for obj in selected if is_parked(obj)]
    chosen = free or imported or models or selected
    # A click lands on one solid of an assembly, and means the whole of it.
    return list(dict.fromkeys(assembly_of(obj) if _is_clicked(doc, obj) else obj for obj in chosen))


def _is_clicked(doc: FreeCAD.Document, obj: FreeCAD.DocumentObject) -> bool:
    return any(pick.obj == obj and pick.element for pick in picks(doc))


def _is_face_of(model: FreeCAD.DocumentObject, obj: FreeCAD.DocumentObject, element: str) -> bool:
    return element.split(".")[-1].startswith("Face") and model in (obj, *tree.containers(obj))
