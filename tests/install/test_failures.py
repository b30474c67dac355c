"""Each way for an installation to fail, and the retry after it: real pip, but a tiny package and a tiny solver."""

import os
import signal
import tempfile

import pytest

from SatLayoutWorkbench.runtime import Cancelled, SolverError, install, install_solver, private_folder, start_command
from SatLayoutWorkbench.runtime.install import start_install
from SatLayoutWorkbench.runtime.interpreter import find_interpreter, forget_interpreter
from SatLayoutWorkbench.runtime.pip_install import pip_failure
from SatLayoutWorkbench.runtime.process import Exit
from SatLayoutWorkbench.runtime.state import State, solver_state
from tests.install.small_index import REQUIREMENT, write_wheel
from tests.support.processes import PATIENCE_SECONDS


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch, index):
    home, source = tmp_path / "Jörg Müller" / "SatLayout", tmp_path / "solver" / "satlayout"
    (source / "search" / "kernels").mkdir(parents=True)
    (source / "__main__.py").write_text("import tiny\nprint(tiny.ANSWER)\n")
    (tmp_path / "requirements.txt").write_text(REQUIREMENT)
    monkeypatch.setattr(private_folder, "solver_home", lambda: home)
    monkeypatch.setattr(private_folder, "SOLVER_SOURCE", source.parent)
    monkeypatch.setattr(private_folder, "REQUIREMENTS", tmp_path / "requirements.txt")
    monkeypatch.setattr(install, "MODULES", ["tiny"])
    monkeypatch.delenv("SATLAYOUT_PACKAGES")
    for name, value in index.pip_settings.items():
        monkeypatch.setenv(name, value)
    yield home
    forget_interpreter()


def assert_solver_works():
    assert solver_state() is State.READY
    assert start_command([]).result().output == "42"


def assert_install_fails(message, **options):
    with pytest.raises(SolverError, match=message):
        install_solver(**options)
    assert solver_state() is not State.READY


def hide_modules(folder, monkeypatch, *names):
    (folder / "sitecustomize.py").write_text(f"import sys\nsys.modules.update(dict.fromkeys({names}))\n")
    monkeypatch.setenv("PYTHONPATH", str(folder))


def test_a_run_before_installing_says_how_to_install():
    assert solver_state() is State.MISSING
    with pytest.raises(SolverError, match=r"not installed.*Choose Install solver"):
        start_command([]).result()


def test_no_network(index):
    assert_install_fails("cannot be reached. Check the network")
    index.open()
    reports = []
    install_solver(reports.append)
    assert_solver_works()
    fractions = [report.fraction for report in reports]
    assert "Fetching tiny" in [report.stage for report in reports]
    assert fractions == sorted(fractions) and fractions[-1] == 1
    install_solver(lambda _: pytest.fail("There was nothing left to do"))


def test_no_pip(tmp_path, monkeypatch, index):
    index.open()
    hide_modules(tmp_path, monkeypatch, "pip", "ensurepip")
    assert_install_fails('has no pip.*Install "python3-pip"')
    hide_modules(tmp_path, monkeypatch, "pip")  # the wheel that ensurepip keeps is enough
    install_solver()
    assert find_interpreter().pip.suffix == ".whl"
    assert_solver_works()


def test_an_interrupted_install_and_a_second_freecad(index, home, tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    index.flowing.clear()
    index.open()
    job = start_install()
    assert index.asked.wait(PATIENCE_SECONDS)
    assert not list(temporary.iterdir())  # or a killed FreeCAD would leave it
    assert_install_fails("Another FreeCAD is installing")
    os.kill(job.pid, signal.SIGKILL)
    with pytest.raises(SolverError, match="interrupted"):
        job.result()
    assert solver_state() is State.UNFINISHED
    leftover = home / find_interpreter().tag / "tmp" / "new" / "tiny.py"  # as after a power cut
    leftover.parent.mkdir(parents=True)
    leftover.write_text("half a fi")
    index.flowing.set()
    install_solver()
    assert_solver_works()


def test_offline_from_a_folder(tmp_path, index):
    wheels = tmp_path / "Räder 100% #1"
    wheels.mkdir()
    assert_install_fails("There are no packages", wheels=wheels)
    (wheels / "other-1.0-py3-none-any.whl").touch()
    assert_install_fails("has no tiny==1.0 for python3.*Add it", wheels=wheels)
    assert_install_fails(
        r"do not load.*\(OSError: wrong CPU\)", wheels=write_wheel(wheels, "raise OSError('wrong CPU')")
    )
    install_solver(wheels=str(write_wheel(wheels)))
    assert_solver_works()


def test_a_folder_that_cannot_be_made(home, index):
    home.parent.mkdir()
    home.write_text("A file is in the way")
    assert_install_fails(f"Cannot install into {home}")
    home.unlink()
    install_solver(wheels=index.folder)
    assert_solver_works()


class TestOnceInstalled:
    @pytest.fixture(autouse=True)
    def root(self, home, index):
        install_solver(wheels=index.folder)
        return home / find_interpreter().tag

    def test_a_new_python_gets_packages_of_its_own(self, root, index):
        older = root.rename(root.with_name("python3.9-linux-x86_64"))
        assert solver_state() is State.OTHER_PYTHON
        install_solver(wheels=index.folder)
        assert_solver_works()
        assert (older / "packages" / "tiny.py").exists()

    def test_damaged_packages_are_noticed_and_replaced(self, root, index):
        (root / "packages" / "tiny.py").unlink()
        with pytest.raises(SolverError, match=r"do not load.*Choose Install solver"):
            start_command([]).result()
        assert solver_state() is State.STALE
        install_solver(wheels=index.folder)
        assert_solver_works()

    def test_an_update_redoes_only_what_it_changed(self, tmp_path):
        (tmp_path / "solver/satlayout/search/kernels/moves.py").write_text("# new")
        assert solver_state() is State.UNCOMPILED
        install_solver()  # with no network
        assert_solver_works()
        (tmp_path / "requirements.txt").write_text("tiny==2.0\n")
        assert solver_state() is State.STALE

    def test_a_cancelled_reinstall_leaves_the_solver_working(self, index):
        index.flowing.clear()
        index.open()
        job = start_install(afresh=True)
        assert index.asked.wait(PATIENCE_SECONDS)
        job.cancel()
        with pytest.raises(Cancelled):
            job.result()
        assert_solver_works()


@pytest.mark.parametrize(
    ("errors", "advice"),
    [
        ("ERROR: Could not install packages due to an OSError: [Errno 28] Kein Speicherplatz", "disk is full"),
        ("WARNING: Retrying after connection broken by 'SSLError(SSLCertVerificationError(1", "PIP_CERT"),
        ("(from versions: 0.63.0)\nERROR: No matching distribution found for numba==0.62.1", "Install Python 3.13"),
        ("(from versions: none)\nERROR: No matching distribution found for numba==0.62.1", "Check the network"),
        ("Traceback\nERROR: something new", "(ERROR: something new)"),
    ],
)
def test_other_failures_of_pip_are_explained(errors, advice):
    failure = pip_failure(Exit(1, errors), find_interpreter(), None)
    assert advice in str(failure) and failure.details == errors
