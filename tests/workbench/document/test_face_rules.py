"""Pointing, views, access and the connector: rules that belong to a face of the real part."""

import math
from dataclasses import replace

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from pytest import approx

from satlayout import InputError
from satlayout.model.rules import Access, Pointing, View
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.shapes.matrices import apply
from tests.support.models import X, body, box, container, cylinder, feature, placed, reopened

FRONT, TOP = "Face3", "Face6"  # of a box: those at -y and +z


def component(obj):
    return api.add_components([obj], 1)[0]


def part_of(obj):
    return read_unit(obj).component()


def in_document(obj):
    """Every point and direction of its rules, in the document's axes."""
    pose, part = read_unit(obj).pose, part_of(obj)
    (view,), (room,), (rule,) = part.views, part.access, part.pointing
    points = apply(pose, np.array([view.apex, room.centre, part.connector]))
    ways = np.array([view.direction, rule.axis]) @ pose[:3, :3].T
    return np.vstack([points, ways, np.abs(pose[:3, :3]) @ [room.length, room.width, room.height]])


def with_every_rule(obj, top=TOP, front=FRONT):
    api.add_view(obj, 20, top)
    api.add_access(obj, 50, front)
    api.point(obj, "+x", top)
    api.set_connector(obj, front)
    return obj


@pytest.mark.parametrize("top, front", [(TOP, FRONT), ("+z", "-y")])
def test_a_picked_face_and_a_side_give_the_same_rules(doc, top, front):
    part = part_of(with_every_rule(component(box(doc, "Radio", 120, 90, 60, at=(5, 6, 7), angle=30)), top, front))
    assert part.views == (View((0, 0, 30), (0, 0, 1), 20, radius=45),)
    assert part.access == (Access((0, -70, 0), 120, 50, 60),)
    assert part.pointing == (Pointing((0, 0, 1), (1, 0, 0)),)
    assert part.connector == (0, -45, 0)


def test_the_aperture_of_a_lens_inside_an_assembly_is_where_it_is_drawn(doc):
    lens = cylinder(doc, "Lens", 15, 20, at=(30, 0, 25), axis=X, angle=90)
    camera = component(container(doc, [box(doc, "Body", 100, 60, 50), lens], at=(1, 2, 3), angle=40))
    api.add_view(camera, 5, f"{lens.Name}.Face3", range=2000, through_structure=True)
    (view,) = part_of(camera).views
    assert (*view.apex, *view.direction) == approx((-20, -40, 0, 0, -1, 0))
    assert (view.radius, view.range, view.through_structure) == (approx(15), 2000, True)


@pytest.mark.parametrize("mounting_face", ["+Z", "-X", "+X", "-Y", "+Y"])
def test_rules_stay_with_the_real_faces_when_the_mounting_face_changes(doc, mounting_face):
    radio = with_every_rule(component(box(doc, "Radio", 120, 90, 60)))
    before, own = in_document(radio), part_of(radio)
    api.edit_components(radio, mounting_face=mounting_face)
    assert in_document(radio) == approx(before)
    assert part_of(radio).views != own.views
    api.edit_components(radio, mounting_face="Auto")
    assert part_of(radio) == own


def test_a_part_that_was_drawn_tilted_keeps_its_box_exactly(doc):
    shape = Part.makeBox(120, 90, 60)
    shape.rotate(Vector(), Vector(1, 2, 3), 25)
    radio = component(feature(doc, shape))
    api.add_access(radio, 50, FRONT)
    (room,) = part_of(radio).access
    assert sorted([room.length, room.width, room.height]) == approx([50, 60, 120])


def test_rules_keep_to_the_faces_of_a_box_or_cylinder_that_is_resized(doc):
    radio, wheel = with_every_rule(component(box(doc, "Radio", 120, 90, 60))), component(cylinder(doc, "Can", 40, 50))
    api.add_access(wheel, 30, "+x")
    radio.Length, radio.Height, wheel.Radius = 200, 100, 70
    doc.recompute()
    assert part_of(radio).views[0].apex == (0, 0, 50)
    assert part_of(radio).access == (Access((0, -70, 0), 200, 50, 100),)
    assert part_of(wheel).access == (Access((85, 0, 0), 30, 140, 50),)


def test_a_model_that_is_reshaped_is_named_until_its_rules_are_set_again(doc):
    radio = component(body(doc, "Radio", 120, 90, 60))
    api.add_access(radio, 50, "+y")
    radio.Placement = placed((10, 20, 30), X, 40)
    api.edit_components(radio, mounting_face="+X")
    assert read_unit(radio).cautions == ()
    radio.Tip.Width = 130
    doc.recompute()
    assert "may be off their faces: Access" in read_unit(radio).cautions[0]
    api.edit_components(radio, access=None)
    api.add_access(radio, 50, "+x")
    assert read_unit(radio).cautions == ()


def test_any_numbers_come_back_to_the_last_digit_from_a_saved_document(doc, tmp_path):
    third, radio = 1 / 3, component(box(doc, "Radio", 100 * math.pi, 90.1, 60.7))
    rules = {
        "views": (View((third, -math.e, 1e-3), (third, 0, -2), 89.5, third, 123.456, True), View((0, 0, 0), X, 0)),
        "access": (Access((math.pi, -70.3, third), math.e, 50.1, third),),
        "pointing": (Pointing((1, 1, third), (0.866, -0.5, 0), third, True),),
        "connector": (third, 0.1, -math.pi),
    }
    api.edit_components(radio, **rules, mounting_face="+Y")
    part = part_of(reopened(doc, tmp_path).getObjectsByLabel("Radio")[0])
    assert part == replace(part, **rules)


def test_a_second_rule_on_a_face_replaces_the_first_and_one_on_another_face_joins_it(doc):
    radio = with_every_rule(component(box(doc, "Radio", 120, 90, 60)))
    for face in ("+z", "+x"):
        api.add_view(radio, 35, face)
        api.point(radio, "-y", face, within=10)
    for face in ("-y", "+y"):
        api.add_access(radio, 20, face)
    part = part_of(radio)
    assert [view.half_angle for view in part.views] == [35, 35]
    assert [(rule.along, rule.within) for rule in part.pointing] == [((0, -1, 0), 10)] * 2
    assert [(room.centre[1], room.width) for room in part.access] == [(-55, 20), (55, 20)]


def test_a_component_has_none_of_these_properties_until_it_needs_one(doc):
    radio = component(box(doc))
    assert not {"Satlayout_Views", "Satlayout_Access", "Satlayout_Pointing"} & set(radio.PropertiesList)
    api.add_view(radio, 20)
    api.edit_components(radio, views=None)
    assert part_of(radio).views == ()
    doc.undo()
    radio.Satlayout_Views = [radio.Satlayout_Views[0].replace("20 °", "0.5 rad") + "; Through Structure"]
    assert (part_of(radio).views[0].half_angle, part_of(radio).views[0].through_structure) == (approx(28.6479), True)


@pytest.mark.parametrize(
    "line, message",
    [
        ("apex 0, 0, 0; direction 0, 0, 1", 'lacks "half angle"'),
        ("apex 0, 0; direction 0, 0, 1; half angle 5", '"apex" has 2 numbers'),
        ("apex 0, 0, 0; direction 0, 0, 0; half angle 5", '"direction" has no length'),
        ("apex 0, 0, 0; direction 0, 0, 1; half angle 95", "under 90"),
        ("apex 0, 0, 0; direction 0, 0, 1; half angel 5", "not understood.*half angle"),
        ("apex 0, 0, 0; direction 0, 0, 1; half angle 5 mm", "not a unit"),
        ("apex 0, 0, 1e999; direction 0, 0, 1; half angle 5", "finite"),
        ("apex 0, 0, 0; apex 0, 0, 1", "given twice"),
    ],
)
def test_a_bad_line_is_named_with_its_component(doc, line, message):
    radio = component(box(doc, "Radio"))
    api.add_view(radio, 20)
    radio.Satlayout_Views = [line]
    with pytest.raises(InputError, match=f'"Radio": Views: .*{message}'):
        read_unit(radio)


def test_a_rule_that_cannot_be_set_changes_nothing(doc):
    wheel = component(cylinder(doc, "Wheel"))
    steps = doc.UndoCount
    for call, message in (
        (lambda: api.add_view(wheel, 20, "Face1"), "not a flat face"),
        (lambda: api.add_view(wheel, 90), "under 90"),
        (lambda: api.add_access(wheel, 0, "+x"), '"depth" must be'),
        (lambda: api.point(wheel, "up"), '"along" must be'),
        (lambda: api.point(wheel, (0, 0, 0)), "no direction"),
        (lambda: api.edit_components(wheel, views=[View((0, 0, 0), X, 5)] * 17), "at most 16"),
    ):
        with pytest.raises(InputError, match=f'"Wheel".*{message}'):
            call()
    assert (doc.UndoCount, part_of(wheel).views) == (steps, ())


def test_wheels_spin_about_their_axes_and_rods_work_along_their_lengths(doc):
    parts = cylinder(doc, "Wheel Z", 70, 50), box(doc, "Rod-x", 30, 300, 30), box(doc, "Boxy wheel (Y)", 90, 90, 50)
    wheel, rod, boxy = map(component, parts)
    assert api.point_along_axes(parts) == [rod, boxy, wheel]
    assert [part_of(obj).pointing for obj in (rod, boxy, wheel)] == [
        (Pointing(axis, along, 0, True),) for axis, along in (((0, 1, 0), X), ((0, 0, 1), (0, 1, 0)), ((0, 0, 1),) * 2)
    ]
    wheel.Label = "Wheel"
    assert api.point_along_axes(parts) == list(parts)
    assert len(part_of(rod).pointing) == 1
    with pytest.raises(InputError, match="Select three"):
        api.point_along_axes([wheel, rod, rod])
