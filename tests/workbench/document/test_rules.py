"""Each rule of the problem file, made in the document."""

import math

import Part
import pytest
from pytest import approx

from satlayout import InputError, Layout
from satlayout.model.component import Fixed
from satlayout.model.layout import Placement
from satlayout.model.rules import Distance, KeepOut
from satlayout.model.shapes import Circle, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import X, Y, box, container, cylinder, feature, l_shape, placed, small_satellite


def test_a_components_rules_are_typed_in_the_property_view(doc):
    battery = small_satellite(doc)[0]
    typed = {"Mass": "800 g", "Layers": "l1; L3", "Angles": "0, 22.5", "CgOffset": "1, 2, 3", "Clearance": 5}
    typed |= {"ThermalRadius": 150, "Hot": True, "MassSigma": "10", "PositionTolerance": "0,5 mm"}
    for name, value in typed.items():
        setattr(battery, f"Satlayout_{name}", value)
    part = problem_reading.read_problem(doc).component("Battery")
    assert (part.mass, part.layers, part.angles, part.cg_offset) == (approx(0.8), ("L1", "L3"), (0, 22.5), (1, 2, 3))
    assert (part.clearance, part.thermal_radius, part.hot) == (5, 150, True)
    assert (part.mass_sigma, part.position_tolerance) == (10, 0.5)


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("Mass", "-1", '"Mass" must be greater than 0'),
        ("Mass", "2 mm", 'Mass: "mm" is not a unit for this'),
        ("Layers", "L9", 'no layer "L9"'),
        ("CgOffset", "1, 2", '"Cg Offset" has 2 entries'),
        ("Inertia", "1, 2", "Inertia: It has 2 numbers"),
        ("MountingFace", "Picked", "No mounting face has been picked"),
    ],
)
def test_a_bad_property_is_named_with_its_component(doc, name, text, message):
    setattr(small_satellite(doc)[1], f"Satlayout_{name}", text)
    with pytest.raises(InputError, match=f'"Radio".*{message}'):
        problem_reading.read_problem(doc)


def test_a_part_is_locked_where_it_was_dragged_at_any_angle_and_stays_there(doc):
    wheel = small_satellite(doc)[2]
    wheel.Placement = placed((250, -120, 333), angle=17.5)
    api.lock([wheel])
    assert problem_reading.read_problem(doc).component("Wheel").fixed == Fixed("L3", 250, -120, 17.5)
    where = wheel.Placement
    assert where.Base.z == approx(320)
    assert api.optimize(doc, iterations=300).valid
    assert wheel.Placement == where
    api.lock([wheel], False)
    assert problem_reading.read_problem(doc).component("Wheel").fixed is None


def test_a_part_dragged_under_a_plate_is_locked_hanging(doc):
    wheel = small_satellite(doc)[2]
    wheel.Placement = placed((250, 0, 770))
    api.lock([wheel])
    assert problem_reading.read_problem(doc).component("Wheel").fixed.layer == "L2"
    assert wheel.Placement.Base.z == approx(830)


def test_a_locked_part_that_is_off_its_plate_is_named_before_the_run(doc):
    wheel = small_satellite(doc)[2]
    wheel.Placement, wheel.Satlayout_Locked = placed((250, 0, 332)), True
    with pytest.raises(InputError, match=r"Use Lock.*\nWheel is 12.000 mm off its plate"):
        api.optimize(doc)


def test_a_hanging_part_has_its_real_centre_of_gravity_where_the_layout_says(doc):
    api.create_bus(doc)
    api.edit_bus(
        doc, mass_from="Typed", mass=0, cg=(0, 0, 0), inertia=(0, 0, 0), cg_tolerance_x=None, cg_tolerance_y=None
    )
    (part,) = api.add_components([feature(doc, l_shape(), "L")], mass=4)
    api.apply_layout(doc, Layout((Placement("L", "L2", 200, 0, 90),)))
    # (−2.5, −2.5) turned over about x is (−2.5, 2.5), and then by 90° (−2.5, −2.5).
    assert api.check_layout(doc).cg == approx((197.5, -2.5, 825))
    assert tuple(part.Shape.Solids[0].CenterOfMass) == approx((197.5, -2.5, 825))


def test_a_keep_out_is_the_upright_prism_around_any_solid(doc):
    api.create_bus(doc)
    duct = box(doc, "Duct", 100, 40, 500)
    container(doc, [duct], at=(200, 0, 10), angle=90)
    lying = cylinder(doc, "Baffle", 30, 200, at=(0, 300, 400), axis=Y, angle=90)
    leaning = box(doc, "Boom", 10, 100, 100, axis=X, angle=45)
    api.add_keep_outs([duct, lying, leaning, feature(doc, Part.makeCylinder(50, 70), "Bore", at=(1, 2, 3))])
    zones = problem_reading.read_problem(doc).keep_outs
    assert zones[0] == KeepOut("Duct", Rectangle(100, 40), 180, 50, (10, 510), 90)
    assert (zones[1].footprint.area, zones[1].x, zones[1].y, *zones[1].z) == approx((200 * 60, 100, 300, 370, 430))
    assert (zones[2].footprint.area, *zones[2].z) == approx((1000 * math.sqrt(2), 0, 100 * math.sqrt(2)))
    assert zones[3] == KeepOut("Bore", Circle(50), 1, 2, (3, 73))


def test_a_distance_is_a_line_that_follows_its_components_and_their_names(doc):
    battery, radio, _ = small_satellite(doc)
    rule = api.add_distance(battery, radio, min=600)
    radio.Label = "Magnetometer"
    assert problem_reading.read_problem(doc).distances == (Distance(("Battery", "Magnetometer"), 600),)
    assert api.optimize(doc, iterations=300).valid
    assert rule.Shape.Length == approx((battery.Shape.CenterOfMass - radio.Shape.CenterOfMass).Length)
    assert rule.Shape.Length > 599.999


def test_a_distance_that_lost_a_component_is_named_and_one_that_was_removed_is_gone(doc):
    battery, radio, wheel = small_satellite(doc)
    api.add_distance(battery, radio, max=300)
    api.remove_components([radio])
    assert roles.with_role(doc, "Distance") == []
    api.add_distance(battery, wheel, max=300)
    doc.removeObject(wheel.Name)
    with pytest.raises(InputError, match='"Battery to Wheel": It has lost one of its components'):
        problem_reading.read_problem(doc)


def test_a_distance_needs_two_components_and_a_bound(doc):
    battery, radio, _ = small_satellite(doc)
    for arguments in ((battery, radio), (battery, battery, 1), (battery, box(doc), 1), (battery, radio, -1)):
        with pytest.raises(InputError):
            api.add_distance(*arguments)
    assert roles.with_role(doc, "Distance") == []
