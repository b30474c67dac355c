"""When there is no layout, one click applies the relaxing that the advice found."""

from satlayout.model.rules import Distance, Pointing
from SatLayoutWorkbench import api
from tests.support.gui import steps
from tests.support.small_problems import can, small_problem


def test_one_click_relaxes_the_rules_and_applies_their_layout_and_one_undo_restores_them(gui):
    # Any two fit 450 mm apart, so no proof sees that the three cannot.
    triangle = tuple(Distance(pair, min=450) for pair in (("A", "B"), ("B", "C"), ("A", "C")))
    doc = steps.open_problem(small_problem(*map(can, "ABC"), distances=triangle))
    problem, before = steps.problem_of(doc), steps.poses(doc)
    assert "No valid layout was found" in steps.run_to_end(gui, seconds=3)
    advice = gui.find("advice").text()
    gui.press("Relax the rules and apply")
    title, note, *lines = gui.text_of(gui.find("result")).split("\n")
    assert (title, note[:22]) == ("The layout is valid", "The rules were relaxed")
    assert lines[0] in advice
    assert api.check_layout(doc).valid
    assert 350 < min(distance.min for distance in steps.problem_of(doc).distances) < 450
    assert "api.relax_rules(" in gui.console_text()
    gui.command("Std_Undo")
    assert (steps.problem_of(doc), steps.poses(doc)) == (problem, before)


def test_after_a_proof_one_click_relaxes_the_rule_and_starts_a_run(gui):
    doc = steps.open_problem(small_problem(can("A", pointing=(Pointing((0, 0, 1), (1, 0, 0)),)), can("B")))
    assert "There is no layout" in steps.run_to_end(gui)
    assert "from 0 to 90°" in gui.find("advice").text()
    failure = gui.find("result")
    gui.press("Relax the rules and optimize")
    result = gui.wait_until(lambda: (panel := gui.find("result")) is not failure and panel)
    assert "Valid layout" in gui.text_of(result)
    assert round(steps.problem_of(doc).component("A").pointing[0].within) == 90
