"""The addon as users install it, from a clean profile to a STEP file, on an awkward machine.

The profile's path has spaces and non-ASCII letters, the locale is German, the addon's folder is read-only, and another
addon has modules named `solver`, `config` and `utils`. The solver's packages really come from the package index.
"""

import os
import shlex
import subprocess
import zipfile

import pytest

from tests.install.small_index import SmallIndex
from tests.support.gui.process import FreeCADProcess, freecad_binary

RIVALS = ("solver", "config", "utils")
STEPS = "from pathlib import Path; from tests.install.first_use import *"


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("machine")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    with pytest.MonkeyPatch.context() as patch:
        for name in ("SATLAYOUT_PACKAGES", "SATLAYOUT_PYTHON", "LANGUAGE"):
            patch.delenv(name, raising=False)
        patch.setenv("LOCPATH", str(folder))
        patch.setenv("LC_ALL", "de_DE.UTF-8")
        if os.geteuid() == 0:  # root can write anywhere, until it gives up that right
            wrapper = folder / "freecad"
            wrapper.write_text(
                f'#!/bin/sh\nexec setpriv --bounding-set=-dac_override {shlex.quote(freecad_binary())} "$@"'
            )
            wrapper.chmod(0o755)
            patch.setenv("SATLAYOUT_FREECAD", str(wrapper))
        yield folder


def clean_profile(machine):
    profile = machine / "Jürgen Groß 卫星" / "Free CAD"
    for addon, names in {"Another": RIVALS[:2], "Zealous": RIVALS[2:]}.items():  # loaded before ours, and after
        (profile / "Mod" / addon).mkdir(parents=True)
        (profile / "Mod" / addon / "Init.py").write_text("")
        for name in names:
            (profile / "Mod" / addon / f"{name}.py").write_text("OWNER = 'another addon'\n")
    return profile


def start_freecad(profile):
    addon = profile / "Mod" / "SatLayout"
    subprocess.run(["chmod", "-R", "a-w", addon], check=True)
    freecad = FreeCADProcess(profile, addon=None)
    facts = freecad.run(
        "import os, SatLayoutWorkbench as ours; from SatLayoutWorkbench.gui.qt import QtCore\n"
        "result = (str(ours.SOLVER_SOURCE), os.access(ours.SOLVER_SOURCE, os.W_OK), QtCore.QLocale.system().name(), "
        f"{{__import__(name).OWNER for name in {RIVALS}}})"
    )
    assert facts == (str(addon / "solver"), False, "de_DE", {"another addon"})
    freecad.run(f"{STEPS}; open_example(gui)")
    return freecad


def export_step(freecad):
    step = freecad.home / "Satellit für März.step"
    freecad.run(f"optimise_and_export(gui, Path({str(step)!r}))")
    return step.read_text(errors="replace")


def kernels_in(profile):
    return {path: path.stat().st_mtime_ns for path in profile.glob("SatLayout/python3*/kernels/*/*.nbc")}


@pytest.fixture(scope="module")
def from_zip(machine, git_url):
    """The profile and the STEP after the first use. It is the only real installation that the tests make."""
    profile = clean_profile(machine)
    subprocess.run(["git", "clone", "--quiet", git_url, machine / "checkout"], check=True)
    built = subprocess.check_output([machine / "checkout/scripts/build-addon"], text=True).strip()
    with zipfile.ZipFile(built) as archive:
        archive.extractall(profile / "Mod")
    with start_freecad(profile) as freecad, SmallIndex(machine / "index") as unreachable:
        freecad.run(f"fail_to_install(gui, {unreachable.pip_settings})")
        freecad.run("accept_the_install(gui)")
        return profile, export_step(freecad)


def test_the_zip_unpacked_into_mod(from_zip):
    profile, step = from_zip
    assert step.startswith("ISO-10303-21")
    assert kernels_in(profile)


def test_a_git_clone_in_mod(machine, from_zip, git_url):
    earlier = from_zip[0].rename(machine / "earlier")
    profile = clean_profile(machine)
    (earlier / "SatLayout").rename(profile / "SatLayout")  # the solver's packages, to save fetching them again
    subprocess.run(["git", "clone", "--quiet", git_url, profile / "Mod" / "SatLayout"], check=True)
    compiled = kernels_in(profile)
    with start_freecad(profile) as freecad:
        assert export_step(freecad).startswith("ISO-10303-21")
    assert kernels_in(profile) == compiled
