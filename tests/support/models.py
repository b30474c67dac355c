"""Small FreeCAD models to test with."""

from pathlib import Path

import FreeCAD
import Mesh
import numpy as np
import Part
from FreeCAD import Placement, Rotation, Vector

from satlayout import Layout
from satlayout.model import layout
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
STORED = Path(__file__).resolve().parents[1] / "stored"
_PLACES = {"Battery": (0, -200), "Radio": (170, 0), "Wheel": (0, 300)}
SMALL_LAYOUT = Layout(tuple(layout.Placement(name, "L3", x, y) for name, (x, y) in _PLACES.items()))


def placed(at=(0, 0, 0), axis=Z, angle=0):
    return Placement(Vector(*at), Rotation(Vector(*axis), angle))


def add(doc, type_name, label, at=(0, 0, 0), axis=Z, angle=0, **properties):
    obj = doc.addObject(type_name, "Object")
    obj.Label = label
    for name, value in properties.items():
        setattr(obj, name, value)
    obj.Placement = placed(at, axis, angle)
    doc.recompute()
    return obj


def box(doc, label="Box", length=10, width=10, height=10, **where):
    return add(doc, "Part::Box", label, Length=length, Width=width, Height=height, **where)


def cylinder(doc, label="Cylinder", radius=10, height=10, **where):
    return add(doc, "Part::Cylinder", label, Radius=radius, Height=height, **where)


def feature(doc, shape, label="Feature", **where):
    """Whatever placement the shape has is baked into the geometry."""
    return add(doc, "Part::Feature", label, Shape=Part.makeCompound([shape]), **where)


def link(doc, target, label="Link", **properties):
    return add(doc, "App::Link", label, LinkedObject=target, **properties)


def container(doc, members, label="Assembly", **where):
    part = add(doc, "App::Part", label, **where)
    part.addObjects(members)
    doc.recompute()
    return part


def body(doc, label="Body", length=10, width=10, height=10):
    whole = add(doc, "PartDesign::Body", label)
    block = whole.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = length, width, height
    doc.recompute()
    return whole


def mesh_of(shape):
    points, facets = shape.tessellate(1)
    return Mesh.Mesh([[points[k] for k in facet] for facet in facets])


def l_shape():
    """30 × 10 × 10 along x, and 10 × 10 × 10 more along y: 4000 mm³, with its centre at (12.5, 7.5, 5)."""
    return Part.makeBox(30, 10, 10).fuse(Part.makeBox(10, 10, 10, Vector(0, 10, 0))).removeSplitter()


def small_satellite(doc):
    """The paper's bus and three components, which are returned."""
    api.create_bus(doc)
    parts = [box(doc, "Battery", 200, 100, 80), box(doc, "Radio", 120, 90, 60), cylinder(doc, "Wheel", 70, 50)]
    for obj, mass in zip(parts, (8, 3, 5), strict=True):
        api.add_components([obj], mass)
    return parts


def laid_out_satellite(doc):
    parts = small_satellite(doc)
    api.apply_layout(doc, SMALL_LAYOUT)
    return parts


def reopened(doc, folder):
    path = str(folder / "saved.FCStd")
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(path)


def unit_of(obj, **settings):
    (obj,) = api.add_components([obj])
    api.edit_components([obj], **settings)
    return read_unit(obj)


def global_cg(unit):
    return (unit.pose @ [*unit.component().cg_offset, 1])[:3]


def read_step(path):
    """Each named part's shape, in place, as FreeCAD's own importer finds it."""
    import Import

    doc = FreeCAD.newDocument("Step")
    Import.insert(str(path), doc.Name, merge=False, useLinkGroup=False)
    (root,) = (obj for obj in doc.Objects if obj.TypeId == "App::Part" and not obj.InList)
    # The importer splits a product of several solids. The first keeps the name, and the whole gets a number.
    return {getattr(obj, "Group", [obj])[0].Label: Part.getShape(root, f"{obj.Name}.") for obj in root.Group}


def intersections(shapes):
    """The pairs of names whose solids share a volume, according to OpenCascade."""
    solids = [(name, solid, solid.BoundBox) for name, shape in shapes.items() for solid in shape.Solids]
    return {
        (name, other)
        for index, (name, solid, bounds) in enumerate(solids)
        for other, second, second_bounds in solids[:index]
        if name != other and _overlap(bounds, second_bounds) and solid.common(second).Volume > 1e-2
    }


def _overlap(first, second):
    if not first.intersect(second):
        return False
    shared = first.intersected(second)
    return min(shared.XLength, shared.YLength, shared.ZLength) > 1e-5


def inertia_of(shapes, masses):
    """The centre of gravity and the tensor about it in kg m², from OpenCascade's figures for each solid."""
    bodies = []
    for name, shape in shapes.items():
        volumes = [solid.Volume for solid in shape.Solids]
        density = masses[name] / sum(volumes)
        for solid, volume in zip(shape.Solids, volumes, strict=True):
            own = np.array(solid.MatrixOfInertia.A).reshape(4, 4)[:3, :3]
            bodies.append((volume * density, np.array(solid.CenterOfMass), own * density))
    cg = sum(mass * centre for mass, centre, _ in bodies) / sum(masses[name] for name in shapes)
    arms = [(mass, centre - cg, own) for mass, centre, own in bodies]
    return cg, sum(own + mass * (arm @ arm * np.eye(3) - np.outer(arm, arm)) for mass, arm, own in arms) * 1e-6
