"""Parts in containers and behind links are read, and moved, where they really are."""

import numpy as np
import Part
import pytest
from pytest import approx

from satlayout import InputError, Layout
from satlayout.model.layout import Placement
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import tree
from tests.support.models import X, Y, add, body, box, container, feature, global_cg, l_shape, link, placed, unit_of


def shown_shape(obj):
    top, below = tree.subname(obj)
    return Part.getShape(top, below)


def shown_cg(obj):
    solids = shown_shape(obj).Solids
    return np.average([solid.CenterOfMass for solid in solids], axis=0, weights=[abs(solid.Volume) for solid in solids])


def test_a_body_inside_two_turned_parts(doc):
    block = body(doc, "Block", 20, 10, 4)
    block.Placement = placed((100, 0, 0))
    container(doc, [container(doc, [block], at=(0, 0, 50), angle=90)], at=(1, 2, 3), axis=X, angle=90)
    # (110, 5, 2) → about z (−5, 110, 52) → about x (−5, −52, 110) → (−4, −50, 113).
    assert global_cg(unit_of(block, mass=1)) == approx((-4, -50, 113))


def test_a_link_in_a_part_turned_by_90_degrees(doc):
    shown = link(doc, box(doc, "Source", 20, 10, 4, at=(999, 0, 0)), at=(100, 0, 0))
    container(doc, [shown], angle=90)
    assert global_cg(unit_of(shown, mass=1)) == approx((-5, 110, 2))


def source(doc):
    return feature(doc, l_shape(), "Source", at=(3, 4, 5), axis=Y, angle=20)


def array(doc, expanded):
    elements = link(doc, source(doc), "Array", ShowElement=False, ElementCount=2)
    elements.PlacementList = [placed(), placed((0, 40, 0), angle=90)]
    elements.ShowElement = expanded
    return elements


def sub_link(doc):
    inner = source(doc)
    return link(doc, (container(doc, [inner], at=(9, 9, 9), angle=10), f"{inner.Name}."))


MODELS = {
    "link": lambda doc: link(doc, source(doc)),
    "following link": lambda doc: link(doc, source(doc), LinkTransform=True),
    "scaled following link": lambda doc: link(doc, source(doc), LinkTransform=True, Scale=2),
    "link to a scaled link": lambda doc: link(doc, link(doc, source(doc), Scale=2, at=(5, 0, 0)), Scale=1.5),
    "mirrored link": lambda doc: link(doc, source(doc), ScaleVector=(1, 1, -1)),
    "link to a part": lambda doc: link(doc, container(doc, [source(doc), box(doc, at=(0, 50, 0))], at=(8, 0, 0))),
    "link into a part": sub_link,
    "collapsed array": lambda doc: array(doc, False),
    "expanded array": lambda doc: array(doc, True),
    "link group": lambda doc: add(doc, "App::LinkGroup", "Group", ElementList=[source(doc), box(doc, at=(0, 50, 0))]),
    "mirroring": lambda doc: add(doc, "Part::Mirroring", "Image", Source=source(doc)),
    "refinement": lambda doc: add(doc, "Part::Refine", "Refined", Source=source(doc)),
    "fillet": lambda doc: add(doc, "Part::Fillet", "Rounded", Base=source(doc), Edges=[(1, 2.0, 2.0)]),
    "fusion": lambda doc: add(doc, "Part::MultiFuse", "Fusion", Shapes=[source(doc), box(doc)]),
}


@pytest.mark.parametrize("model", MODELS)
def test_it_is_read_as_freecad_shows_it_and_lands_on_its_layer(doc, model):
    obj = MODELS[model](doc)
    obj.Placement = placed((700, 20, 30), (1, 1, 0), 50)
    container(doc, [container(doc, [obj], at=(0, 60, 0), axis=X, angle=25)], at=(1, 2, 3), angle=70)
    unit = unit_of(obj, density=1000)
    assert global_cg(unit) == approx(shown_cg(obj))
    assert unit.mass == approx(sum(abs(solid.Volume) for solid in shown_shape(obj).Solids) * 1e-6)

    api.create_bus(doc)
    problem = problem_reading.read_problem(doc)
    api.apply_layout(doc, Layout((Placement(obj.Label, "L2", 300, -100, 90),)))
    for each in doc.Objects:
        each.touch()
    doc.recompute()
    bounds = shown_shape(obj).copy().optimalBoundingBox()
    assert (bounds.Center.x, bounds.Center.y, bounds.ZMax) == approx((300, -100, 830))
    assert problem_reading.read_problem(doc).components[0].cg_offset == approx(problem.components[0].cg_offset)


def test_a_link_that_follows_another_component_gets_its_own_place(doc):
    api.create_bus(doc)
    follower = add(doc, "App::Link", "Second", LinkTransform=True)
    follower.LinkedObject = box(doc, "First", 40, 20, 10)
    api.add_components(doc.Objects, mass=1)
    api.apply_layout(doc, Layout((Placement("First", "L1", 200, 0, 90), Placement("Second", "L4", -200, 0, 0))))
    assert shown_cg(follower) == approx((-200, 0, 295))


def test_a_bus_in_a_moved_part_takes_its_components_with_it(doc):
    container(doc, [api.create_bus(doc)], at=(1000, 0, 0), angle=90)
    (cube,) = api.add_components([box(doc, "Cube")], mass=1)
    api.apply_layout(doc, Layout((Placement("Cube", "L3", 200, 0),)))
    assert shown_cg(cube) == approx((1000, 200, 325))


def attached(doc):
    obj = box(doc, "Stuck")
    setattr(obj, "AttachmentSupport" if hasattr(obj, "AttachmentSupport") else "Support", [(box(doc), "Face6")])
    obj.MapMode = "FlatFace"
    return obj


def bound(doc):
    obj = link(doc, box(doc), "Stuck")
    obj.setExpression(".Placement.Base.x", "2 * 21")
    return obj


@pytest.mark.parametrize("make, cause", [(attached, "is attached"), (bound, "has its Placement bound")])
def test_a_part_that_cannot_be_moved_is_named_before_the_run_with_a_way_out(doc, make, cause):
    api.create_bus(doc)
    (obj,) = api.add_components([make(doc)], mass=1)
    with pytest.raises(InputError, match=f'"Stuck" {cause}.*Free components'):
        problem_reading.read_for_run(doc)
    api.free_components([obj])
    api.apply_layout(doc, Layout((Placement("Stuck", "L3", 200, 0),)))
    obj.touch()
    doc.recompute()
    assert shown_cg(obj) == approx((200, 0, 325))


def test_a_bound_part_may_be_locked_where_it_is(doc):
    api.create_bus(doc)
    obj = bound(doc)
    obj.Placement = placed((42, 200, 320))
    api.lock(api.add_components([obj], mass=1))
    assert api.optimize(doc, iterations=100).placements == (Placement("Stuck", "L3", 47, 205),)


def test_an_array_element_is_named(doc):
    api.create_bus(doc)
    (element,) = api.add_components([array(doc, True).ElementList[1]], mass=1)
    with pytest.raises(InputError, match=rf'"{element.Label}" is an element of an array\. Use one link'):
        problem_reading.read_for_run(doc)


def test_a_broken_link_is_named(doc):
    api.create_bus(doc)
    target = box(doc)
    api.add_components([link(doc, target, "Orphan")], mass=1)
    doc.removeObject(target.Name)
    with pytest.raises(InputError, match=r'"Orphan" is broken\. Set its Linked Object'):
        problem_reading.read_for_run(doc)
