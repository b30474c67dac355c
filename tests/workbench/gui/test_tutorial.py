"""The manual's tutorials, and the examples that open laid out."""

from dataclasses import replace

import FreeCAD

from satlayout.files.problem_json import problem_to_dict
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.layouts.last_run import agree
from tests.support.gui import steps, tutorial
from tests.support.small_problems import example


def test_the_tutorials_clicks_give_the_example_that_the_demo_opens(gui):
    built = steps.problem_of(tutorial.build_microsatellite(gui))
    assert agree(problem_to_dict(built), problem_to_dict(replace(example("tutorial"), name=built.name)))


def test_the_cubesat_of_the_second_tutorial_is_laid_out(gui):
    tutorial.build_cubesat(gui)
    assert "Valid layout" in steps.run_to_end(gui)
    assert "Mass, kg\n3.410\n≤ 6.000" in gui.text_of(gui.find("figures"))


def test_the_examples_with_real_structures_open_laid_out(gui):
    for name in ("tutorial", "microsat", "observatory", "cubesat3u"):
        gui.command(f"Example_{name}")
        assert api.check_layout(FreeCAD.ActiveDocument).valid, name
