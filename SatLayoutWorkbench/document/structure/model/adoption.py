"""Making an object the structure model."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model import fields
from satlayout.model.errors import InputError, listed

from ...components import marking, selection
from ...components.solid_settings import WEIGHT
from ...exchange.step_import import is_parked
from ...storage import roles, tree
from ...storage.appearance import see_through
from ...storage.properties import read_fields, write_fields
from ..parts import parts_of
from ..reading import read_bus, satellite_frame
from ..writing import edit_bus, ensure_bus
from .layers import AXES, layers_of
from .likely import is_outside
from .picks import flat_named
from .release import stop_following
from .source import FOLLOWING, mass_of_model
from .survey import OnProgress, survey_of
from .taking import Choice, drawn_bus_matches, offer, take_layers


def whole_model(objects: Sequence[FreeCAD.DocumentObject]) -> FreeCAD.DocumentObject:
    """The one part that a selection means. It may be a component, as an imported model is."""
    parts = [obj for obj in selection.parts_among(objects) if roles.role_of(obj) in (None, "Component", "Structure")]
    whole, *others = parts or marking.parts_for("Structure", objects)
    if others:
        names = listed(f'"{obj.Label}"' for obj in objects)
        raise InputError(f"{names} holds several parts. Put them in one Part, and select that.")
    return whole


def assembly_of(obj: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    """The outermost container that holds it, and nothing of SatLayout's."""
    free = [container for container in tree.containers(obj) if not selection.holds_ours(container)]
    return obj if roles.role_of(obj) or not free else free[-1]


def name_within(whole: FreeCAD.DocumentObject, part: FreeCAD.DocumentObject, face: str) -> str:
    """A face of a part, as the whole that holds it names it."""
    is_inside = whole in tree.containers(part) and "Face" in face
    return tree.subname(part)[1].removeprefix(tree.subname(whole)[1]) + face if is_inside else face


def adopt(model: FreeCAD.DocumentObject, mass: float | None, density: float | None) -> None:
    """With neither a mass nor a density, it keeps those that it has."""
    doc, weight = model.Document, {"mass": mass, "density": density}
    if mass is None and density is None:
        weight = read_fields(model, WEIGHT)
    if roles.role_of(model) != "Structure":
        if is_parked(model):
            model.Placement = FreeCAD.Placement()  # back to where its file has it
        marking.unmark([*roles.with_role(doc, "Structure"), model])
        stop_following(doc)
        roles.set_role(model, "Structure")
        marking.take_out_of_folder(model)
        see_through(model)
    write_fields(model, WEIGHT | FOLLOWING, weight | {"followed": True})
    edit_bus(ensure_bus(doc), mass_from="Model")
    mass_of_model(doc, satellite_frame(doc))


def choose_layers(
    model: FreeCAD.DocumentObject,
    faces: Sequence[str] | None,
    external: Sequence[str] | None,
    stack: bool | None,
    up: str | None,
    on_progress: OnProgress,
) -> None:
    """With nothing chosen, the layers that it has stay, and so do those of a bus that was drawn to match it."""
    bus, survey = roles.require_bus(model.Document), survey_of(model, on_progress)
    is_chosen = (faces, external, stack, up) != (None,) * 4
    if is_chosen or not (layers_of(bus) or drawn_bus_matches(model, survey)):
        choice = offer(model, survey)
        flats = dict(choice.faces) if faces is None else {}
        for flat in (flat_named(model, survey, name) for name in faces or ()):
            flats[flat] = external is None and choice.faces.get(flat, is_outside(survey, flat))
        flats |= {flat_named(model, survey, name): True for name in external or ()}
        axis = choice.up if up is None else AXES.index(fields.one_of(*AXES)(str(up).upper(), "up"))
        stack = choice.stack and faces is None if stack is None else fields.flag(stack, "stack")
        if flats or stack:
            take_layers(model, survey, Choice(flats, stack, axis), keep_plates=not is_chosen)
        elif layers_of(bus) or not parts_of(bus, *roles.CARRIERS):
            raise InputError(f'"{model.Label}" would have no layer. Select flat faces of it, or give it a stack.')
    read_bus(bus)
