"""The `satlayout` command, installed with pip and used with no FreeCAD."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from satlayout import __version__, read_layout
from tests.support.shared import ROOT

KERNEL_CACHE = Path("satlayout/search/kernels/__pycache__")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(*arguments):
    return run(sys.executable, "-m", "pip", "--disable-pip-version-check", *arguments)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory, git_url):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--no-deps", "--wheel-dir", folder, f"git+{git_url}")
    return folder / f"satlayout-{__version__}-py3-none-any.whl"


def test_the_wheel_holds_every_file_of_the_solver_and_nothing_of_freecad(wheel, git_url):
    committed = run(
        "git", f"--git-dir={git_url.removeprefix('file://')}", "ls-tree", "-r", "--name-only", "HEAD:solver"
    )
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == set(committed.splitlines())
        assert (
            "License-Expression: LGPL-2.1-or-later"
            in archive.read(f"satlayout-{__version__}.dist-info/METADATA").decode()
        )


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_optimises_an_example_and_reports_on_it(source, wheel, git_url, tmp_path):
    home = tmp_path / "Jörg's tools"
    venv.create(home)
    packages = next(home.glob("lib/python3*/site-packages"))
    # The tested packages are borrowed. With no index, pip can succeed only if they are what the project asks for.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    wanted = ["--no-index", wheel] if source == "wheel" else ["--no-deps", f"git+{git_url}"]
    pip("--python", home / "bin" / "python", "install", "--no-compile", *wanted)
    if (ROOT / "solver" / KERNEL_CACHE).exists():  # saves compiling them again
        shutil.copytree(ROOT / "solver" / KERNEL_CACHE, packages / KERNEL_CACHE, ignore=shutil.ignore_patterns("*.pyc"))

    def satlayout(*arguments):
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        return run(home / "bin" / "satlayout", *arguments, cwd=tmp_path, env=environment)

    satlayout("optimize", "case3", "-o", "layout.json", "--iterations", "5000")
    assert read_layout(tmp_path / "layout.json").valid
    satlayout("report", "case3", "layout.json", "-o", "report.html")
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")
