import json
import zipfile

import FreeCAD
import pytest

from satlayout import write_layout, write_problem
from satlayout.model.rules import Cable
from satlayout.studies.summary import read_summary
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_document
from SatLayoutWorkbench.document.storage.roles import component_named
from SatLayoutWorkbench.gui.qt import QtWidgets
from SatLayoutWorkbench.gui.study.chosen import report_folders, studies_folder
from tests.support.small_problems import box, can, layout_at, small_problem

PAIR = small_problem(can("A"), can("<b>B", mass=10), limits={"cg_tolerance": (5, 5, None)})


def open_panel(gui, tmp_path, study, problem=PAIR, layout=None, **fields):
    write_problem(problem, tmp_path / "problem.json")
    doc = api.open_problem(tmp_path / "problem.json")
    if layout:
        write_layout(layout, tmp_path / "layout.json")
        api.apply_layout(doc, tmp_path / "layout.json")
    gui.command("Study")
    gui.choose(gui.wait_until(lambda: gui.find("study")), study)
    for name, text in fields.items():
        gui.type(gui.wait_until(lambda name=name: gui.find(name.strip("_").replace("_", "-"))), text)
    return doc


def run(gui):
    gui.press("Run study")
    gui.wait_until(lambda: gui.find("studyResults") or gui.find("studyStatus"))
    assert gui.find("studyStatus") is None, gui.find("studyStatus").text()
    return gui.find("studyResults")


def test_a_tolerance_study_shows_its_findings_and_can_be_saved_and_reported(gui, tmp_path):
    layout = layout_at(**{"A": (200, 0), "<b>B": (-100, 0)})
    doc = open_panel(gui, tmp_path, "Tolerances", layout=layout, mass_sigma="5")
    results = run(gui)
    assert "varies by 2.0" in gui.find("findings").text()  # √2 × 50 / 35 mm
    assert gui.find("stale") is None
    drivers = results.findChildren(QtWidgets.QTableWidget)[1]
    assert {drivers.item(row, 0).text() for row in range(2)} == {"A", "<b>B"}
    gui.click(gui.find("studyPlot"))
    gui.wait_until(lambda: gui.find("enlargedPlot")).close()

    assert report_folders(doc) == []
    gui.press("Include in the report")
    assert [read_summary(folder).study for folder in report_folders(doc)] == ["tolerance"]
    gui.choose_file(report := tmp_path / "report.html")
    gui.answer("Close")
    gui.command("Report")
    gui.wait_until(report.exists)
    assert "What drives the centre of gravity" in report.read_text(encoding="utf-8")
    gui.choose_file(tmp_path / "study.zip")
    gui.press("Save files…")
    with zipfile.ZipFile(tmp_path / "study.zip") as archive:
        assert json.loads(archive.read("summary.json"))["samples"] == 50_000
        assert {"tolerance-limits.csv", "tolerance-cg.png"} < set(archive.namelist())

    component_named(doc, "A").Placement.Base.y += 20
    gui.wait_until(lambda: gui.find("stale"), 10)


def test_a_click_on_a_trade_curve_applies_that_design_in_one_undo_step(gui, tmp_path):
    fields = {"from_": "0", "to": "20 cm", "points": "3", "seconds": "1"}
    doc = open_panel(gui, tmp_path, "Trade curve: clearance", **fields)
    touching, spaced = run(gui).findChildren(QtWidgets.QAbstractButton, "tradePoint")
    assert "No valid layout was found at 200 mm" in gui.find("findings").text()
    for point, clearance in (touching, 0), (spaced, 100):
        gui.click(point)
        a, b = (reading := read_document(doc)).start.placements
        assert reading.problem.limits.clearance == clearance
        assert abs(complex(a.x - b.x, a.y - b.y)) == pytest.approx(100 + clearance, abs=0.01)
        assert api.check_layout(doc).valid
    gui.wait(0.3)
    assert gui.find("stale") is None
    doc.undo()
    assert read_document(doc).problem.limits.clearance == 0
    assert api.check_layout(doc).valid

    api.edit_components([component_named(doc, "A")], mass=50)
    gui.answer("OK")
    gui.click(spaced)
    assert "no longer suits the document" in gui.messages[-1]
    assert read_document(doc).problem.limits.clearance == 0


def test_a_stopped_study_resumes(gui, tmp_path):
    problem = small_problem(box("A", 80, 60), box("B", 80, 60))
    doc = open_panel(gui, tmp_path, "Paper: the limit of α", problem, starts="1")
    runs = studies_folder(doc) / "alpha" / "alpha-runs"
    gui.press("Run study")
    gui.wait_until(lambda: list(runs.glob("[!.]*.json")))
    gui.press("Stop")
    assert "of 21 runs are kept" in gui.wait_until(lambda: gui.find("studyStatus")).text()
    kept = {path: path.stat().st_mtime_ns for path in runs.iterdir()}
    assert run(gui).findChild(QtWidgets.QTableWidget).rowCount() == 21
    assert kept == {path: path.stat().st_mtime_ns for path in kept}


def test_what_a_study_cannot_use_is_explained(gui, tmp_path):
    open_panel(gui, tmp_path, "Tolerances")
    gui.answer("OK")
    gui.press("Run study")
    assert "Optimize layout first" in gui.messages[-1]
    gui.choose(gui.find("study"), "Trade curve: outline size")
    gui.type(gui.wait_until(lambda: gui.find("from")), "-5 mm")
    gui.press("Run study")
    assert "Outline radius -5 mm" in gui.wait_until(lambda: gui.find("studyStatus")).text()


def test_closing_the_document_ends_its_study_and_its_panel(gui, tmp_path):
    doc = open_panel(gui, tmp_path, "Trade curve: height of a plate", seconds="600")
    gui.press("Run study")
    job = gui.find("studyPanel")._job
    gui.wait_until(lambda: job.pid)
    FreeCAD.closeDocument(doc.Name)
    gui.wait_until(lambda: job.done, 30)
    assert gui.find("studyPanel") is None


def test_a_click_on_the_front_applies_that_layout(gui, tmp_path):
    # The cable draws the two heaters together, and their heat drives them apart.
    problem = small_problem(can("A", power=10), can("B", power=10), cables=(Cable(("A", "B")),))
    doc = open_panel(gui, tmp_path, "Front: inertia, harness and heat", problem, seconds="2")
    points = run(gui).findChildren(QtWidgets.QAbstractButton, "frontPoint")
    front = read_summary(studies_folder(doc) / "pareto").figures["front"]
    assert len(points) == len(front) > 1 and "K" in gui.find("frontLegend").text()
    for index in (0, -1):
        gui.click(points[index])
        layout = api.check_layout(doc)
        assert layout.valid and layout.harness_length == pytest.approx(front[index]["harness_length"])
        assert f"{layout.temperature_rise:.2f} K" in gui.find("applied").text()
