"""scripts/demo, in a clean profile. The solver's packages are those of the tests."""

import os
import re
import shutil
import subprocess
import zipfile

import pytest

from tests.support.shared import ROOT

# Another addon, which ends FreeCAD once the demo has opened a document, and says what was on the screen.
ONLOOKER = """
def look():
    import os, FreeCAD, FreeCADGui
    from PySide import QtCore
    if (doc := FreeCAD.ActiveDocument) and FreeCADGui.getMainWindow().findChild(QtCore.QObject, "heatText"):
        os.write(2, f"Seen: {FreeCADGui.activeWorkbench().name()}, {doc.Label}\\n".encode())
        os._exit(0)

from PySide import QtCore
FreeCADGui.onlooker = QtCore.QTimer()
FreeCADGui.onlooker.timeout.connect(look)
FreeCADGui.onlooker.start(200)
"""


@pytest.fixture
def demo(tmp_path):
    (tmp_path / "profile").mkdir()
    environment = {name: value for name, value in os.environ.items() if not name.endswith("DISPLAY")}
    environment["FREECAD_USER_HOME"] = str(tmp_path / "profile")

    def demo(*arguments, within=(), checkout=ROOT):
        command = [*within, checkout / "scripts" / "demo", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)

    return demo


def test_with_no_display_it_writes_the_document_and_the_step(demo, tmp_path):
    done = demo()
    assert done.returncode == 0 and "The layout is valid" in done.stderr, done.stderr
    assert (tmp_path / "profile/Mod/SatLayout").resolve() == ROOT
    assert "Document.xml" in zipfile.ZipFile(tmp_path / "demo-output/tutorial.FCStd").namelist()
    assert (tmp_path / "demo-output/tutorial.step").read_text("utf-8").count("MANIFOLD_SOLID_BREP") == 20 + 7


def test_with_a_display_it_opens_the_example(demo, tmp_path):
    (tmp_path / "profile/Mod/Onlooker").mkdir(parents=True)
    (tmp_path / "profile/Mod/Onlooker/InitGui.py").write_text(ONLOOKER)
    done = demo(within=["xvfb-run", "--auto-servernum", "-s", "-screen 0 1400x900x24", "timeout", "120"])
    assert "Seen: SatLayoutWorkbench, Tutorial satellite" in done.stderr + done.stdout, done.stderr + done.stdout
    assert not (tmp_path / "demo-output").exists()


def test_a_failure_inside_freecad_is_the_scripts_failure(demo, tmp_path):
    (tmp_path / "profile/Mod/SatLayout").mkdir(parents=True)
    done = demo()
    assert done.returncode == 1 and "Mod/SatLayout" in done.stderr and "Traceback" not in done.stderr


def test_an_unknown_example_is_refused(demo):
    done = demo("case9")
    assert done.returncode == 1 and 'There is no example "case9"' in done.stderr


@pytest.mark.parametrize(("tag", "name"), [("freecadmin", "FreeCAD"), ("pythonmin", "Python")])
def test_a_freecad_that_is_too_old_is_refused_before_anything_is_added(demo, tmp_path, tag, name):
    checkout = tmp_path / "checkout"
    for folder in ("scripts", "solver/satlayout/examples"):
        shutil.copytree(ROOT / folder, checkout / folder)
    package = re.sub(f"<{tag}>[^<]*", f"<{tag}>99.1", (ROOT / "package.xml").read_text("utf-8"))
    (checkout / "package.xml").write_text(package, "utf-8")
    done = demo(checkout=checkout)
    assert done.returncode == 1 and re.search(rf"needs {name} 99\.1 or later.* has {name} \d+\.\d+", done.stderr)
    assert not (tmp_path / "profile/Mod/SatLayout").exists()
