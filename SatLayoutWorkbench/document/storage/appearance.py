"""Colours and line widths. With no GUI there are none, and nothing here has any effect."""

from __future__ import annotations

import FreeCAD

from . import roles, tree
from .properties import PREFIX, hidden, owns

Colour = tuple[float, float, float]
CUBOID, CYLINDER, DISTANCE = (0.302, 0.53, 0.78), (0.87, 0.68, 0.28), (0.95, 0.55, 0.1)
# Colour and transparency. A lid is a plate that closes the satellite, and so would hide its components.
BY_ROLE = {
    "Plate": ((0.93, 0.94, 0.95), 0),
    "Lid": ((0.93, 0.94, 0.95), 70),
    "Panel": ((0.93, 0.94, 0.95), 0),
    "Wall": ((0.86, 0.68, 0.25), 72),
    "Obstacle": ((0.55, 0.59, 0.63), 0),
    "Rails": ((0.72, 0.75, 0.78), 0),
    "Column": ((0.55, 0.59, 0.63), 0),
    "Shell": ((0.55, 0.72, 0.88), 85),
    "KeepOut": ((0.9, 0.22, 0.17), 70),
}
STACK, EXTRA_MASS = (0.2, 0.6, 0.35), (0.6, 0.25, 0.75)
# For the user's own solids, if they still have the grey that FreeCAD gave them, which depends on its version.
PALETTE = (CUBOID, CYLINDER, (0.36, 0.66, 0.502), (0.8, 0.47, 0.36), (0.58, 0.502, 0.78), (0.32, 0.68, 0.74))
FACTORY_GREYS = (0xCCCCCC, 0xCCCCE6, 0xADB5BD, 0x727980)
SEE_THROUGH = 62  # a transparency that a user is unlikely to have chosen
EARLIER_LOOK = f"{PREFIX}EarlierLook"


def dress(obj: FreeCAD.DocumentObject) -> None:
    """Give it the look of its role."""
    role = roles.role_of(obj)
    if not _has_look(obj):
        return
    view = obj.ViewObject
    if role == "KeepOut":
        _remember_look(obj)
    if role in BY_ROLE:
        _paint(obj, *BY_ROLE[_look_of(obj, role)])
    if role == "Component":
        _paint(obj, CYLINDER if obj.isDerivedFrom("Part::Cylinder") else CUBOID, 0)
    if role in ("Shell", "Wall"):
        view.Selectable = False  # so that a click reaches the components inside
    if role in ("Stack", "ModelStack", "ModelFace"):
        view.LineColor, view.PointColor, view.DrawStyle = STACK, STACK, "Dashed"
    if role == "ExtraMass":
        view.PointColor, view.PointSize = EXTRA_MASS, 10
    if role == "Distance":
        view.LineColor, view.LineWidth = DISTANCE, 3
    elif role != "KeepOut":
        view.LineWidth = 1


def colour_if_plain(obj: FreeCAD.DocumentObject) -> None:
    """A colour that the user chose is never changed."""
    if not _has_look(obj):
        return
    view = obj.ViewObject
    preferred = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View").GetUnsigned("DefaultShapeColor") >> 8
    colours = {_packed(colour) for colour in (view.ShapeColor, *getattr(view, "DiffuseColor", ()))}
    if colours <= {*FACTORY_GREYS, preferred or FACTORY_GREYS[0]}:
        _remember_look(obj)
        view.ShapeColor = PALETTE[obj.ID % len(PALETTE)]


def see_through(model: FreeCAD.DocumentObject) -> None:
    """A structure would hide what is laid out in it. Its colours stay."""
    for obj in (model, *_contents(model)):
        if _has_look(obj) and not obj.ViewObject.Transparency:
            obj.ViewObject.Transparency = SEE_THROUGH


def undress(obj: FreeCAD.DocumentObject) -> None:
    """Give it back the look that it had before, unless the user has given a component another since."""
    if roles.role_of(obj) == "Structure":
        for part in filter(_has_look, (obj, *_contents(obj))):
            if part.ViewObject.Transparency == SEE_THROUGH:
                part.ViewObject.Transparency = 0
        return
    if not owns(obj, EARLIER_LOOK) or not _has_look(obj):
        return
    if roles.role_of(obj) != "Component" or _packed(obj.ViewObject.ShapeColor) in map(_packed, PALETTE):
        red, green, blue, transparency = getattr(obj, EARLIER_LOOK)
        _paint(obj, (red, green, blue), int(transparency))


def dress_if_bare(doc: FreeCAD.Document) -> None:
    """A document that was saved with no GUI opens with an opaque shell, and with its components hidden."""
    if not any(_has_look(shell) and not shell.ViewObject.Transparency for shell in roles.with_role(doc, "Shell")):
        return
    ours = list(filter(roles.role_of, doc.Objects))
    for obj in ours:
        dress(obj)
    if not any(obj.ViewObject.Visibility for obj in roles.components(doc)):
        for obj in [item for one in ours for item in (one, *tree.containers(one), *_contents(one))]:
            obj.ViewObject.Visibility = True


def _remember_look(obj: FreeCAD.DocumentObject) -> None:
    if not owns(obj, EARLIER_LOOK):
        view = obj.ViewObject
        hidden(obj, "App::PropertyFloatList", EARLIER_LOOK, [*view.ShapeColor[:3], view.Transparency])


def _packed(colour: tuple[float, ...]) -> int:
    return int.from_bytes(bytes(round(share * 255) for share in colour[:3]), "big")


def _look_of(obj: FreeCAD.DocumentObject, role: str) -> str:
    is_outer = getattr(obj, "External", "None") != "None"
    if role == "Plate" and (obj.Mount == "None" or is_outer):
        return "Lid"
    return "Wall" if role == "Panel" and is_outer else role


def _contents(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """What must be visible inside an object for it to be seen."""
    if obj.isDerivedFrom("PartDesign::Body"):
        return [obj.Tip] if obj.Tip else []
    shown = [child for child in tree.children(obj) if not tree.is_aid(child) and not tree.made_into(child)]
    return shown + [item for child in shown for item in _contents(child)]


def _has_look(obj: FreeCAD.DocumentObject) -> bool:
    """A container or a link has none of its own."""
    return obj.ViewObject is not None and "Transparency" in obj.ViewObject.PropertiesList


def _paint(obj: FreeCAD.DocumentObject, colour: Colour, transparency: int) -> None:
    obj.ViewObject.ShapeColor, obj.ViewObject.Transparency = colour, transparency
