import base64
import datetime
import re
import shlex
import shutil
import subprocess
from dataclasses import replace

import pytest
from PIL import Image

from satlayout import Layout, check, read_layout, write_layout, write_problem
from satlayout.cli.main import main
from satlayout.model.layout import Placement, Run, Stage
from satlayout.report.page import render_report
from tests.support.pages import MARKUP, Page
from tests.support.small_problems import TWO_SIDED_DECK, box, can, small_problem

PROBLEM = small_problem(box("Battery"), can("Wheel"), plates=TWO_SIDED_DECK, limits={"cg_tolerance": (3, 3, None)})
GOOD = Layout((Placement("Battery", "L1", 100, 50, 90), Placement("Wheel", "L2", -100, -50)))
BAD = Layout((Placement("Battery", "L1", 0, 0), Placement("Wheel", "L1", 100, 0)), valid=True, inertia_sum=1.0)


@pytest.fixture
def report(tmp_path):
    def report(layout, *options):
        write_problem(PROBLEM, tmp_path / "p.json")
        write_layout(layout, tmp_path / "l.json")
        paths = [str(tmp_path / name) for name in ("p.json", "l.json", "r.html")]
        status = main(["report", paths[0], paths[1], "-o", paths[2], *map(str, options)])
        return status, Page((tmp_path / "r.html").read_text("utf-8")) if status < 2 else None

    return report


def test_the_figures_are_worked_out_from_the_placements(report):
    status, page = report(GOOD)
    assert status == 0
    assert "Valid. Every rule holds" in page.text
    assert "1 Battery L1 100.000 50.000 60.000 90° 160 × 80 × 100 5.000" in page.text
    assert "2 Wheel L2 −100.000 −50.000 −50.000 0° Ø100 × 100 5.000" in page.text
    # Pxy = 2 × 5 kg × 0.1 m × 0.05 m, and the tensor holds minus that.
    assert re.search(r"x \d\.\d+ −0\.05000 −0\.05500 y", page.text)


def test_a_files_claim_to_be_valid_is_not_believed(report):
    status, page = report(BAD)
    assert status == 1
    assert "Not valid." in page.text
    assert "Battery overlaps Wheel by 30.000 mm." in page.text
    assert "Gap between components Battery – Wheel −30.000 ≥ 0 −30.000 mm BROKEN" in page.text
    assert page.all("circle", "fault")


def test_a_files_lower_bound_is_not_believed_and_its_own_faults_are_shown(report):
    _, page = report(replace(GOOD, lower_bound=4.4321, violations=("Wheel is tilted.",)))
    assert "4.4321" not in page.text
    assert "Settle them first. Wheel is tilted." in page.text


def test_assumed_figures_are_warned_of_before_any_figure(report, capsys):
    warning = "Wheel is 0.1 mm across and weighs 1 kg."
    status, page = report(replace(GOOD, warnings=(warning,)))
    assert status == 0
    assert page.text.index(warning) < page.text.index("Inertia sum")
    assert f"Warning: {warning}" in capsys.readouterr().out


def test_a_fault_that_only_freecad_can_find_makes_the_layout_not_valid(report):
    status, page = report(replace(GOOD, violations=("Wheel cuts through the structure model.",)))
    assert status == 1
    assert re.search("Not valid.*Wheel cuts through the structure model", page.text)
    assert "No valid layout can have" not in page.text


def test_the_heading_has_the_date_the_document_and_the_picture(report, tmp_path):
    Image.new("RGB", (4, 3)).save(tmp_path / "view.png")
    before = datetime.date.today()
    _, page = report(GOOD, "--document", MARKUP, "--picture", tmp_path / "view.png")
    assert any(f"{day} · from the document “{MARKUP}”" in page.text for day in (before, datetime.date.today()))
    assert base64.b64decode(page.all("img")[0]["src"].partition(",")[2]) == (tmp_path / "view.png").read_bytes()
    assert report(GOOD, "--picture", tmp_path / "p.json")[0] == 2


def test_an_earlier_layout_is_compared_and_drawn_as_ghosts(report, tmp_path):
    write_layout(Layout((GOOD.placements[0], Placement("Wheel", "L2", -70, -10))), tmp_path / "Design review.json")
    _, page = report(GOOD, "--compare", tmp_path / "Design review.json")
    assert "Compared with Design review" in page.text
    assert "The first is not valid. Centre of gravity x is 5.0000 mm" in page.text
    assert "Centre of gravity x 5.00 0.00 mm −5.00 mm" in page.text
    assert "Moved: 1 of 2 components 2 Wheel: 50.0 mm" in page.text
    assert len(page.all("polygon", "ghost")) == 1


def test_the_papers_kind_of_problem_shows_nothing_that_it_does_not_have(report):
    text = report(GOOD)[1].text
    assert [word for word in ("Score", "Harness", "Temperature", "Dry", "Power", "Compared") if word in text] == []


def test_the_plans_are_to_scale_with_y_upwards():
    page = Page(render_report(PROBLEM, GOOD)[0])
    outline, wheel = page.all("circle", "outline")[0], page.all("circle", "part")[0]
    mm = 300 / float(outline["r"])
    drawn = [(float(wheel[key]) - float(outline[key])) * mm for key in ("cx", "cy")] + [float(wheel["r"]) * mm]
    assert drawn == pytest.approx([-100, 50, 50], abs=0.05)


def test_users_text_stays_text_and_nothing_is_fetched():
    problem = replace(small_problem(box(MARKUP), plates=(replace(TWO_SIDED_DECK[0], name=MARKUP),)), name=MARKUP)
    run = Run(version=MARKUP, method=MARKUP, stages=(Stage(MARKUP, note=MARKUP),))
    page = Page(render_report(problem, Layout((Placement(MARKUP, "L1", 290, 0),), run=run))[0])
    assert MARKUP in page.text
    assert not page.all("script")
    links = [value for _, found in page.tags for key, value in found.items() if key in ("href", "src")]
    assert {link[:3] for link in links} == {"#cg", "dat"}


def test_a_problem_with_no_components_has_a_report():
    assert "Components 0" in Page(render_report(small_problem(), Layout(()))[0]).text


def test_the_page_holds_all_that_is_needed_to_repeat_the_run(report, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_problem(PROBLEM, "first.json")
    main(["optimize", "first.json", "-o", "found.json", "--iterations", "300", "--seed", "4", "--threads", "1"])
    _, page = report(read_layout("found.json"))
    for link in page.all("a"):
        (tmp_path / link["download"]).write_bytes(base64.b64decode(link["href"].partition(",")[2]))
    assert [main(shlex.split(text)[1:]) for text in page.pieces if text.startswith("satlayout ")] == [0, 0]
    assert read_layout("again.json").placements == read_layout("layout.json").placements


def test_a_study_is_embedded_and_flagged_if_it_is_of_another_layout(report, tmp_path):
    report(check(PROBLEM, GOOD))
    study = [
        "study",
        "tolerance",
        str(tmp_path / "p.json"),
        str(tmp_path / "l.json"),
        "--mass-sigma=3",
        "--samples=200",
    ]
    assert main([*study, "-o", str(tmp_path / "study")]) == 0
    _, page = report(GOOD, "--study", tmp_path / "study")
    assert page.all("img")[0]["src"].startswith("data:image/png")
    assert "another problem or layout" not in page.text
    assert "another problem or layout" in report(BAD, "--study", tmp_path / "study")[1].text


def test_bad_input_leaves_the_earlier_report_whole(report, tmp_path):
    report(GOOD, "--table", tmp_path / "t.csv")
    assert "Battery,L1,Deck,top,100,50,60,90" in (tmp_path / "t.csv").read_text("utf-8")
    before = (tmp_path / "r.html").read_bytes()
    assert (
        report(BAD, "--study", tmp_path / "none")[0]
        == report(Layout(()))[0]
        == report(Layout(GOOD.placements[:1]))[0]
        == 2
    )
    assert (tmp_path / "r.html").read_bytes() == before


@pytest.mark.skipif(not (shutil.which("chromium") and shutil.which("pdftotext")), reason="needs chromium and poppler")
def test_a_browser_prints_every_section(report, tmp_path):
    report(GOOD)
    options = ["--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={tmp_path}/profile"]
    subprocess.run(
        ["chromium", *options, "--print-to-pdf=r.pdf", "r.html"], cwd=tmp_path, check=True, capture_output=True
    )
    printed = subprocess.run(["pdftotext", tmp_path / "r.pdf", "-"], check=True, capture_output=True, text=True).stdout
    for heading in (
        "Limits and margins",
        "Mass properties",
        "Side views",
        "L2: hanging under Deck",
        "How to repeat it",
    ):
        assert heading in printed
