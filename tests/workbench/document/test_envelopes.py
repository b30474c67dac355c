import math
import random

import FreeCAD
import MeshPart
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satlayout import InputError
from satlayout.model.shapes import Circle, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.shapes.least_outlines import convex_hull, least_circle
from SatLayoutWorkbench.document.shapes.matrices import placement_of
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import (
    X,
    Y,
    Z,
    add,
    box,
    container,
    cylinder,
    feature,
    l_shape,
    link,
    mesh_of,
    placed,
    reopened,
    unit_of,
)

SINGLE_PRECISION = 1e-4  # mm; meshes are no finer


def baked(shape, **where):
    shape.transformShape(placed(**where).toMatrix(), True)
    return shape


def sizes(unit):
    footprint = unit.envelope.footprint
    return (*vars(footprint).values(), unit.envelope.height)


def sticks_out(unit, shape):
    """How far the shape reaches beyond the envelope, by a fine mesh that owes nothing to the fit."""
    inwards = placement_of(unit.pose).inverse()
    mesh = MeshPart.meshFromShape(Shape=shape.copy(), LinearDeflection=0.04, AngularDeflection=0.5)
    points = np.array([inwards.multVec(point) for point in mesh.Topology[0]])
    footprint, beyond = unit.envelope.footprint, np.abs(points[:, 2]).max() - unit.envelope.height / 2
    if isinstance(footprint, Circle):
        return max(beyond, np.hypot(*points[:, :2].T).max() - footprint.radius)
    return max(beyond, (np.abs(points[:, :2]) - footprint.corners[0]).max())


def test_a_box_and_a_cylinder_are_read_exactly_wherever_they_lie(doc):
    where = {"at": (5, -70, 300), "axis": (1, 2, 3), "angle": 40}
    block, can = unit_of(box(doc, "Block", 30, 50.5, 20, **where)), unit_of(cylinder(doc, "Can", 50, 12, **where))
    assert (block.envelope.footprint, block.envelope.height) == (Rectangle(30, 50.5), 20)
    assert (can.envelope.footprint, can.envelope.height) == (Circle(50), 12)


@pytest.mark.parametrize("axis, angle", [(Z, 30), (Z, 0.5), (X, 20), (Y, -35), ((1, 2, 3), 25)])
def test_a_box_baked_in_at_an_angle_gets_a_tight_envelope(doc, axis, angle):
    obj = feature(doc, baked(Part.makeBox(80, 40, 20), at=(500, -200, 90), axis=axis, angle=angle))
    assert sizes(unit_of(obj)) == approx((80, 40, 20))


@pytest.mark.parametrize("angle", [10, 60])
def test_a_cylinder_baked_in_at_a_tilt_stands_on_its_axis(doc, angle):
    obj = feature(doc, baked(Part.makeCylinder(30, 100), at=(9, 8, 7), axis=(1, 1, 0), angle=angle))
    assert sizes(unit_of(obj)) == approx((30, 100))


def test_a_nurbs_cylinder_is_not_measured_by_its_control_points(doc):
    obj = feature(doc, Part.makeCylinder(50, 20).toNurbs())
    unit = unit_of(obj)
    assert sizes(unit) == approx((50, 20), abs=0.1)
    assert sticks_out(unit, obj.Shape) < SINGLE_PRECISION


def test_a_displayed_cylinder_is_not_measured_by_its_facets(doc):
    obj = cylinder(doc, radius=50)
    obj.Shape.tessellate(1)
    assert sizes(unit_of(obj, envelope="Cuboid")) == approx((100, 100, 10), abs=1e-6)


def test_an_l_keeps_its_own_axes(doc):
    assert sizes(unit_of(feature(doc, l_shape()))) == (30, 20, 10)


def test_a_hexagonal_prism_is_tighter_as_a_cylinder(doc):
    # π × 100 = 314 against 20 × 17.32 = 346.
    assert sizes(unit_of(add(doc, "Part::Prism", "Nut", Circumradius=10, Height=5))) == approx((10, 5))


def test_the_shape_can_be_overridden(doc):
    assert sizes(unit_of(box(doc, "Block", 30, 40, 5), envelope="Cylinder")) == approx((25, 5))


def test_a_y_up_wheel_stands_once_its_mounting_side_is_chosen(doc):
    wheel = feature(doc, Part.makeCylinder(40, 30, Vector(), Vector(*Y)))
    assert sizes(unit_of(wheel)) == approx((80, 30, 80))
    unit = unit_of(wheel, mounting_face="-Y")
    assert sizes(unit) == approx((40, 30))
    assert unit.pose[:3, 2] == approx(Y)


@pytest.mark.parametrize("scale, up", [(1, (0, -1, 0)), (-1, (0, 1, 0))])
def test_a_picked_face_goes_on_the_plate_through_a_turned_part_and_a_link(doc, scale, up):
    block = box(doc, "Block", 10, 20, 30, angle=90)
    shown = link(doc, container(doc, [block]), at=(5, 5, 5), axis=X, angle=33, Scale=scale)
    api.add_components([shown])
    api.mount_on_face(shown, f"{block.Name}.Face2")  # the block's +x, which the turn makes +y
    unit = read_unit(shown)
    assert unit.envelope.height == approx(10)
    assert unit.envelope.frame[:3, 2] == approx(up)


def test_a_curved_face_cannot_be_the_mounting_face(doc):
    (can,) = api.add_components([cylinder(doc)])
    with pytest.raises(InputError, match="not a flat face"):
        api.mount_on_face(can, "Face1")


def test_a_mesh_baked_in_at_an_angle(doc):
    mesh = mesh_of(Part.makeBox(80, 40, 20))
    mesh.transform(placed((100, 0, 50), (1, 2, 3), 25).toMatrix())
    assert sizes(unit_of(add(doc, "Mesh::Feature", "Scan", Mesh=mesh, at=(1, 2, 3)))) == approx((80, 40, 20), abs=1e-3)


def test_parts_with_several_equally_good_fits_are_read_the_same_after_reopening(doc, tmp_path):
    def prism(sides):
        return add(doc, "Part::Prism", "Prism", Polygon=sides, Circumradius=10, Height=7).Shape.copy()

    poses = [(Z, 45), (X, 45), (Y, 30), (Y, 135), ((1, 1, 0), 90), (Z, 15)]
    for axis, angle in poses:
        for shape in (Part.makeBox(30, 20, 10), Part.makeCylinder(5, 30), prism(3), prism(6)):
            api.add_components([feature(doc, baked(shape, at=(1 / 3, 1e3 / 7, 0.1), axis=axis, angle=angle))])
    before = [read_unit(obj).pose for obj in roles.components(doc)]
    after = [read_unit(obj).pose for obj in roles.components(reopened(doc, tmp_path))]
    assert np.array(after) == approx(np.array(before), abs=1e-9)


SHAPES = {
    "ball": lambda: Part.makeSphere(20),
    "ring": lambda: Part.makeTorus(30, 6),
    "cone": lambda: Part.makeCone(20, 0, 50),
    "half": lambda: Part.makeCylinder(25, 10, Vector(), Vector(*Z), 200),
    "drilled": lambda: Part.makeCylinder(20, 60).cut(Part.makeCylinder(8, 80, Vector(-40, 0, 30), Vector(*X))),
    "pair": lambda: Part.makeCompound([Part.makeCylinder(20, 9), Part.makeSphere(7, Vector(18, 3, 12))]),
}


@pytest.mark.parametrize("envelope", ["Auto", "Cylinder"])
@pytest.mark.parametrize("name", SHAPES)
def test_the_envelope_contains_the_part_and_touches_it(doc, name, envelope):
    turn = random.Random(name + envelope).sample(range(360), 3)
    shape = SHAPES[name]()
    shape.transformShape(FreeCAD.Placement(Vector(40, -9, 300), FreeCAD.Rotation(*turn)).toMatrix(), True)
    obj = feature(doc, shape, at=(1, 2, 3), axis=Y, angle=77)
    assert -0.15 < sticks_out(unit_of(obj, envelope=envelope), obj.Shape) < SINGLE_PRECISION


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=1, max_size=30))
def test_the_least_circle_holds_every_point_and_cannot_be_improved(points):
    points = np.array(points, float)
    centre, radius = least_circle(points)
    assert np.hypot(*(points - centre).T).max() <= radius
    for turn in np.linspace(0, 2 * math.pi, 36):
        assert np.hypot(*(points - centre - 0.01 * np.array([math.cos(turn), math.sin(turn)])).T).max() >= radius - 1e-9
        direction = [math.cos(turn), math.sin(turn)]
        assert (convex_hull(points) @ direction).max() == approx((points @ direction).max())
