"""What the drawn structure weighs, and the masses that are not laid out."""

from __future__ import annotations

from functools import lru_cache

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, concerning, listed
from satlayout.model.mass import MassProperties, combine

from ..shapes.moments import Moments, of_solids
from ..storage import roles
from ..storage.properties import read_fields
from . import fields
from .part_reading import Drawn, Skin, read_skin, values_of
from .parts import parts_of
from .solids import THINNEST_MM, build_structure

MM_PER_M = 1000.0


def own_mass(bus: FreeCAD.DocumentObject, drawn: Drawn) -> MassProperties:
    """By its geometry, or as typed. What is not typed is taken from the geometry, scaled to the typed mass."""
    if bus.MassFrom != "Typed":
        return _as_drawn(bus, drawn)
    mass, cg, inertia = read_fields(bus, fields.TYPED_MASS).values()
    if mass is None:
        raise InputError("Mass From is Typed, so type its Mass.")
    if cg is None or inertia is None:
        whole = _as_drawn(bus, drawn)
        if mass and not whole.mass:
            raise InputError("Mass From is Typed, and no solid is drawn to spread the mass over. Type Cg and Inertia.")
        cg = whole.cg if cg is None else cg
        inertia = whole.inertia * (mass and mass / whole.mass) if inertia is None else inertia
    return MassProperties(mass, np.array(cg), np.array(inertia))


def with_extras(bus: FreeCAD.DocumentObject, structure: MassProperties) -> MassProperties:
    spread, points = _extras(bus)
    if spread and not structure.mass:
        raise InputError("The structure has no mass, so none can be spread like it. Give each extra mass an At.")
    grown = _scaled(structure, structure.mass + spread) if spread else structure
    return combine([grown, *points]) if points else grown


def without_extras(bus: FreeCAD.DocumentObject, whole: MassProperties) -> MassProperties:
    spread, points = _extras(bus)
    if spread + sum(point.mass for point in points) > whole.mass:
        raise InputError(f"The extra masses come to more than the {whole.mass:g} kg of the design's whole bus.")
    grown = combine([whole, *(_scaled(point, -point.mass) for point in points)]) if points else whole
    return _scaled(grown, grown.mass - spread) if spread else grown


def _scaled(body: MassProperties, mass: float) -> MassProperties:
    return MassProperties(mass, body.cg, body.inertia * (mass / body.mass))


def _extras(bus: FreeCAD.DocumentObject) -> tuple[float, list[MassProperties]]:
    """The mass that is spread like the structure, and those at points."""
    spread, points = 0.0, []
    for obj in parts_of(bus, "ExtraMass"):
        with concerning(f'Extra mass "{obj.Label}"'):
            mass, at = values_of(obj).values()
            if mass is None:
                raise InputError("Type its Mass, or delete it.")
        if at is None:
            spread += mass
        else:
            points.append(MassProperties(mass, np.array(at), np.zeros((3, 3))))
    return spread, points


def _as_drawn(bus: FreeCAD.DocumentObject, drawn: Drawn) -> MassProperties:
    """Holes for components are left in: the structure's mass must not depend on the layout."""
    density, usual = read_fields(bus, fields.MATERIAL).values()
    sandwiches = _sandwich_densities(bus, usual)
    solids = _moments(drawn, read_skin(bus))
    if density is None and (bare := [name or "its column or shell" for name, _ in solids if name not in sandwiches]):
        raise InputError(f"Type its Density, for {listed(dict.fromkeys(bare))}.")
    bodies = [moments.at_density(sandwiches.get(name, density)) for name, moments in solids]
    return combine(bodies) if bodies else MassProperties(0.0, np.zeros(3), np.zeros((3, 3)))


def _sandwich_densities(bus: FreeCAD.DocumentObject, usual: float | None) -> dict[str, float]:
    densities = {}
    for obj in parts_of(bus, "Plate", "Panel", "Wall"):
        values = values_of(obj)
        if per_area := values["mass_per_area"] or usual:
            if values["thickness"] <= THINNEST_MM:
                raise InputError(f'{roles.role_of(obj)} "{obj.Label}" has a mass per area, so give it a Thickness.')
            densities[obj.Label] = per_area / values["thickness"] * MM_PER_M
    return densities


@lru_cache(maxsize=16)
def _moments(drawn: Drawn, skin: Skin) -> list[tuple[str, Moments]]:
    """With each part's name. The column, shell and rails have none."""
    built = build_structure(drawn, skin)
    shapes = [*built.named.items(), *(("", shape) for shape in built.others.values())]
    return [(name, moments) for name, shape in shapes if (moments := of_solids(shape.Solids))]
