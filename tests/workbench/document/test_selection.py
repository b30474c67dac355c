import Part
import pytest
from pytest import approx

from satlayout import InputError
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components import selection
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import add, body, box, container, cylinder, link, unit_of


def labels(objects):
    return sorted(obj.Label for obj in objects)


def test_select_all_and_run_twice(doc):
    add(doc, "Part::Cut", "Tube", Base=cylinder(doc, "Outer", 50, 40), Tool=cylinder(doc, "Bore", 40, 40))
    container(doc, [body(doc, "Lens"), box(doc, "Board", at=(20, 0, 0))], "Camera")
    add(doc, "Part::Compound", "Pair", Links=[box(doc, "Left"), box(doc, "Right", at=(0, 20, 0))])
    api.create_bus(doc)
    problems = []
    for _ in range(2):
        assert labels(api.add_components(doc.Objects, mass=1)) == ["Camera", "Pair", "Tube"]
        problems.append(problem_reading.read_problem(doc))
        assert api.optimize(doc, iterations=300).valid
    assert problems[0] == problems[1] == problem_reading.read_problem(doc)
    assert problems[0].total_mass == approx(problems[0].bus.mass + 3)


def test_a_datum_plane_a_sketch_and_an_empty_body_in_the_selection_are_left_out(doc):
    other = body(doc, "Not selected")
    aids = [other.newObject("PartDesign::Plane", "Datum"), doc.addObject("Sketcher::SketchObject")]
    aids += [
        add(doc, "PartDesign::Body", "Empty"),
        add(doc, "Part::Plane", "Sheet"),
        doc.addObject("Spreadsheet::Sheet"),
    ]
    assert labels(api.add_components([*aids, box(doc, "Radio")])) == ["Radio"]
    with pytest.raises(InputError, match=r"no free solid in .*Empty"):
        api.add_components(aids)


def test_a_datum_inside_a_component_adds_nothing_to_it(doc):
    whole = container(doc, [box(doc), add(doc, "PartDesign::Plane", "Datum"), add(doc, "PartDesign::Body", "Empty")])
    unit = unit_of(whole, density=1000)
    assert (unit.mass, unit.envelope.height, unit.envelope.footprint.area) == approx((0.001, 10, 100))


def test_a_click_on_a_feature_or_an_input_means_the_finished_part(doc):
    whole, tool = body(doc), cylinder(doc, radius=2)
    cut = add(doc, "Part::Cut", "Cut", Base=box(doc), Tool=tool)
    assert api.add_components([whole.Tip, tool]) == [whole, cut]


def test_a_part_counts_neither_the_inputs_of_its_booleans_nor_its_folders_twice(doc):
    base, tool, filed = box(doc, "Base", 20), box(doc, "Tool"), box(doc, "Filed", at=(50, 0, 0))
    whole = container(doc, [base, tool, add(doc, "Part::Cut", "Cut", Base=base, Tool=tool), filed])
    whole.newObject("App::DocumentObjectGroup", "Folder").addObject(filed)
    assert unit_of(whole, density=1000).mass == approx(0.002)


def test_hiding_a_solid_of_a_component_changes_nothing(doc):
    cover = box(doc, "Cover", at=(0, 0, 10))
    whole = container(doc, [box(doc), cover])
    cover.Visibility = False
    unit = unit_of(whole, density=1000)
    assert (unit.mass, unit.envelope.height) == approx((0.002, 20))


def test_a_hidden_original_is_not_counted_beside_its_links(doc):
    screw = box(doc, "Screw")
    screw.Visibility = False
    links = [link(doc, screw, "A", at=(20, 0, 0)), link(doc, screw, "B", at=(40, 0, 0))]
    assert labels(selection.parts_among(doc.Objects)) == ["A", "B"]
    assert unit_of(container(doc, [screw, *links]), density=1000).mass == approx(0.002)


def test_an_original_that_is_hidden_along_with_its_links_still_counts(doc):
    screw = box(doc, "Screw")
    second = link(doc, screw, at=(20, 0, 0))
    whole = container(doc, [screw, second])
    screw.Visibility = second.Visibility = False
    assert unit_of(whole, density=1000).mass == approx(0.002)


def test_a_mirror_image_stands_beside_its_source(doc):
    left = box(doc, "Left", at=(0, 0, 5))
    add(doc, "Part::Mirroring", "Right", Source=left)
    assert labels(selection.unmarked_parts(doc)) == ["Left", "Right"]


def test_a_cloned_body_stands_beside_its_original(doc):
    original, twin = body(doc, "Original"), add(doc, "PartDesign::Body", "Twin")
    twin.newObject("PartDesign::FeatureBase", "Clone").BaseFeature = original
    original.Visibility = True
    doc.recompute()
    assert labels(selection.unmarked_parts(doc)) == ["Original", "Twin"]


def test_a_part_that_holds_a_link_to_a_scaled_part_weighs_them_all(doc):
    pair = container(doc, [box(doc), box(doc, at=(20, 0, 0))], "Pair")
    whole = container(doc, [link(doc, pair, Scale=2), box(doc, at=(0, 50, 0))], "Whole")
    assert unit_of(whole, density=1000).mass == approx(2 * 0.008 + 0.001)


def test_a_drawing_of_a_solid_does_not_use_it_up(doc):
    view = doc.addObject("Part::Part2DObjectPython")
    view.addProperty("App::PropertyLink", "Base")
    view.Base, view.Shape = box(doc, "Radio"), Part.makePlane(1, 1)
    assert labels(selection.unmarked_parts(doc)) == ["Radio"]


def test_two_links_to_a_component_are_two_more_with_their_own_names_and_masses(doc):
    (wheel,) = api.add_components([cylinder(doc, "Wheel")], mass=1)
    first, second = link(doc, wheel, "Wheel X"), link(doc, wheel, "Wheel Y")
    assert roles.components(doc) == [wheel]
    api.add_components([first], mass=2)
    api.add_components([second], mass=3)
    parts = [read_unit(obj).component() for obj in roles.components(doc)]
    assert [(part.name, part.mass) for part in parts] == [("Wheel", 1), ("Wheel X", 2), ("Wheel Y", 3)]
    api.remove_components([first])
    assert roles.components(doc) == [wheel, second]


def test_a_folder_and_a_part_that_holds_components_stand_for_their_contents(doc):
    folder = doc.addObject("App::DocumentObjectGroup")
    folder.addObjects([box(doc, "A"), box(doc, "B")])
    deck = container(doc, [*api.add_components([box(doc, "C")]), box(doc, "D")])
    assert labels(api.add_components([folder, deck])) == ["A", "B", "C", "D"]


def test_a_solid_inside_a_component_means_that_component(doc):
    inner = box(doc)
    (whole,) = api.add_components([container(doc, [inner])])
    assert api.add_components([inner]) == [whole]


def test_select_all_leaves_the_bus_and_the_keep_outs_alone(doc):
    api.create_bus(doc)
    api.add_keep_outs([box(doc, "Duct")])
    box(doc, "Radio")
    assert labels(api.add_components(doc.Objects)) == ["Radio"]
    assert selection.unmarked_parts(doc) == []


def test_a_component_that_was_since_used_in_a_boolean_is_named(doc):
    api.create_bus(doc)
    (radio,) = api.add_components([box(doc, "Radio")], mass=1)
    cut = add(doc, "Part::Cut", "Drilled radio", Base=radio, Tool=cylinder(doc, radius=2))
    with pytest.raises(InputError, match='"Radio" is now part of "Drilled radio"'):
        problem_reading.read_problem(doc)
    api.remove_components([radio])
    api.add_components([cut], mass=1)
    assert list(problem_reading.read_problem(doc).index) == ["Drilled radio"]
