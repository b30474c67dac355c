"""The mass of the user's own structure is never wrong without a word."""

import numpy as np
from pytest import approx

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_problem
from tests.support.chassis import ribbed_box
from tests.support.models import box, feature


def test_a_mass_that_a_script_gives_the_bus_replaces_the_models(doc):
    api.use_structure(feature(doc, ribbed_box(), "Frame"), density=2700)
    api.add_components(box(doc), mass=0.01)
    before = read_problem(doc).bus
    api.edit_bus(doc, mass=5)
    after = read_problem(doc).bus
    assert (after.mass, after.cg, after.obstacles) == (5, approx(before.cg), before.obstacles)
    assert np.array(after.inertia) == approx(np.array(before.inertia) * 5 / before.mass)


def test_a_run_that_finds_nothing_points_out_a_model_that_was_drawn_in_metres(doc):
    api.use_structure(feature(doc, ribbed_box().scaled(0.001), "Frame"), mass=5)
    api.add_components(box(doc), mass=0.01)
    layout = api.optimize(doc, iterations=100)
    assert not layout.valid
    assert layout.warnings[0].startswith('The structure model "Frame" is 0.5831 mm across and weighs 5 kg')
