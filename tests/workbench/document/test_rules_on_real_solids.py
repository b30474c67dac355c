"""From solids to a layout: the rules hold for the faces that were picked, as OpenCascade sees them."""

import math

import Part
from FreeCAD import Vector
from pytest import approx

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import box, cylinder
from tests.support.shared import independent_verdict


def centre_and_normal(obj, name):
    face = obj.Shape.getElement(name)
    return face.CenterOfMass, face.normalAt(0, 0)


def test_a_microsatellite_from_an_empty_document(doc, tmp_path):
    api.create_bus(doc, "microsat")
    wheels = api.add_components([cylinder(doc, f"Wheel {k}", 70, 65) for k in range(3)], 2.3)
    tracker, battery, radio, sensor = api.add_components(
        [
            box(doc, "Tracker", 170, 100, 110),
            box(doc, "Battery", 220, 160, 110),
            box(doc, "Radio", 150, 110, 50),
            box(doc, "Magnetometer", 60, 40, 30),
        ],
        2,
    )
    walls = roles.with_role(doc, "Wall")
    api.point_along_axes(wheels)
    api.point(tracker, "+y", "Face2")
    api.add_view(tracker, 30, "Face2", radius=40, range=1000)
    api.add_access(battery, 60, "Face4")
    api.set_connector(battery, "Face4")
    api.edit_components(tracker, mounting_face="-X", layers=[wall.Label for wall in walls])
    api.edit_components([battery, radio], power=20)
    api.edit_panels([*walls, *roles.with_role(doc, "Plate")], max_power=30)
    api.add_distance(sensor, [*wheels, battery], min=300)
    api.connect(battery, [radio, tracker], count=2)
    api.set_weights(doc, inertia=1, harness=1)

    assert api.optimize(doc, iterations=4000).valid

    axes = [wheel.Placement.Rotation.multVec(Vector(0, 0, 1)) for wheel in wheels]
    assert [abs(axis[k]) for k, axis in enumerate(axes)] == approx([1, 1, 1])
    apex, sight = centre_and_normal(tracker, "Face2")
    assert tuple(sight) == approx((0, 1, 0), abs=1e-9)
    cone = Part.makeCone(40, 40 + 1000 * math.tan(math.radians(30)), 1000, apex, sight)
    room = battery.Shape.Face4.extrude(centre_and_normal(battery, "Face4")[1] * 60)
    solids = [*roles.components(doc), *walls, *roles.with_role(doc, "Plate")]
    assert max(abs(space.common(obj.Shape).Volume) for space in (cone, room) for obj in solids) < 50
    api.save_problem(doc, tmp_path / "problem.json")
    api.save_layout(doc, tmp_path / "layout.json")
    accepted, report = independent_verdict(tmp_path / "problem.json", tmp_path / "layout.json")
    assert accepted, report
