import json
import sys
from pathlib import Path

import pytest

from SatLayoutWorkbench.runtime import SolverError
from SatLayoutWorkbench.runtime.interpreter import candidates, find_interpreter, forget_interpreter, search_folders


@pytest.fixture
def bundle(tmp_path, monkeypatch):
    """The folder that FreeCAD runs from, on a machine with nothing on its PATH."""
    folder = tmp_path / "FreeCAD für Büro" / "bin"
    monkeypatch.setattr(sys, "executable", str(folder / "freecad"))
    monkeypatch.setattr(sys, "base_prefix", str(folder.parent))
    monkeypatch.setenv("PATH", str(tmp_path / "path"))
    monkeypatch.delenv("SATLAYOUT_PYTHON")
    forget_interpreter()
    yield folder
    forget_interpreter()


def pretend_python(path, version=(3, 11), ordinary=True, system="test"):
    facts = json.dumps({"version": version, "ordinary": ordinary, "system": system, "pip": ""})
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\necho a greeting from sitecustomize\necho '{facts}'\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize("name", ["python", "python.exe"])
def test_the_python_beside_freecad_comes_before_one_on_the_path(bundle, tmp_path, name):
    pretend_python(tmp_path / "path" / "python3")
    own = pretend_python(bundle / name)
    assert find_interpreter().executable == own


@pytest.mark.parametrize("facts", [{"version": (3, 8)}, {"version": (3, 99)}, {"ordinary": False}])
def test_a_python_that_has_no_tested_packages_is_passed_over(bundle, tmp_path, facts):
    pretend_python(bundle / "python", **facts)
    other = pretend_python(tmp_path / "path" / "python3.12", (3, 12))
    assert (find_interpreter().executable, find_interpreter().tag) == (other, "python3.12-test")


def test_with_no_python_it_says_what_to_install_and_then_looks_again(bundle):
    pretend_python(bundle / "python3").write_text("#!/bin/sh\nexit 9\n")  # like the Microsoft Store's stub
    with pytest.raises(SolverError, match=r"needs a 64-bit Python from 3\.10 to 3\.14"):
        find_interpreter()
    installed = pretend_python(bundle / "python")
    assert find_interpreter().executable == installed


def test_a_wrongly_named_python_is_not_replaced_by_another(bundle, monkeypatch):
    pretend_python(bundle / "python")
    monkeypatch.setenv("SATLAYOUT_PYTHON", "pyhton")
    with pytest.raises(SolverError, match="SATLAYOUT_PYTHON is set to pyhton"):
        find_interpreter()


def test_the_current_folder_is_never_searched(bundle, tmp_path, monkeypatch):
    pretend_python(tmp_path / "python3")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", ".:")
    assert candidates(search_folders("linux")) == []


def test_on_macos_an_installed_python_comes_first_and_apples_stub_is_left_alone(bundle, monkeypatch):
    monkeypatch.setenv("PATH", "/usr/bin:/bin")
    folders = search_folders("darwin")
    assert folders.index(Path("/usr/local/bin")) < folders.index(bundle)
    assert Path("/usr/bin") not in folders


def test_a_bundles_pythonhome_does_not_hide_another_python(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    forget_interpreter()
    found = find_interpreter()
    assert found.tag.startswith("python{}.{}-linux-".format(*sys.version_info)) and (found.pip / "pip").is_dir()


@pytest.mark.parametrize(("system", "chosen"), [("darwin-x86_64", "python"), ("darwin-arm64", "python3")])
def test_python_3_14_is_passed_over_on_an_intel_mac_alone(bundle, system, chosen):
    pretend_python(bundle / "python3", (3, 14), system=system)
    pretend_python(bundle / "python", (3, 13), system=system)
    assert find_interpreter().executable == bundle / chosen


@pytest.mark.parametrize("is_named", [False, True])
@pytest.mark.parametrize(
    ("system", "advice"), [("darwin-x86_64", r"Python from 3\.10 to 3\.13 on an Intel Mac"), ("win32-arm64", "x86-64")]
)
def test_a_python_with_no_wheels_on_its_system_is_blamed(bundle, monkeypatch, system, advice, is_named):
    python = pretend_python(bundle / "python3", (3, 14), system=system)
    if is_named:
        monkeypatch.setenv("SATLAYOUT_PYTHON", str(python))
    with pytest.raises(SolverError, match=advice):
        find_interpreter()
