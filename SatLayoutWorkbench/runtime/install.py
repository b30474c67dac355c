"""Filling the private folder. Any step may be cut short, and the next attempt then starts that step afresh."""

from __future__ import annotations

import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from satlayout.model.progress import Listener, Progress

from .commands import progress_in
from .errors import SolverError
from .interpreter import forget_interpreter
from .job import Job, Worker
from .pip_install import package_fetched, pinned_names, pip_failure, pip_launch
from .private_folder import PrivateFolder
from .process import CHILD_SCRIPTS, Argument, Exit, Launch
from .state import is_installed

# How far along the whole installation each step begins.
UNPACKING, CHECKING, COMPILING = 0.25, 0.35, 0.5
MODULES = (
    "charset_normalizer",
    "jinja2",
    "matplotlib.figure",
    "numba",
    "pyomo.environ",
    "python_calamine",
    "scipy.optimize",
    "xlrd",
)
MAC_ADVICE = "macOS may not let FreeCAD's own Python run it. Install Python 3.13 from python.org, and try again."


def install_solver(on_progress: Listener | None = None, wheels: Argument | None = None) -> None:
    if not is_installed():
        start_install(Path(wheels) if wheels else None).result(on_progress)


def start_install(wheels: Path | None = None, afresh: bool = False) -> Job[None]:
    """Do whatever is still to do, or all of it `afresh`. With a folder of `wheels`, it needs no network."""

    def work(worker: Worker, scratch: Path) -> None:
        scratch.rmdir()  # it works in the private folder, and nothing would remove this one if FreeCAD were killed
        Installation(worker, wheels).run(afresh)

    return Job(work)


class Installation:
    def __init__(self, worker: Worker, wheels: Path | None) -> None:
        forget_interpreter()
        self._folder = PrivateFolder.find()
        self._worker, self._wheels = worker, wheels
        # On the same disk as the packages, so that they are moved into place and not copied.
        self._scratch = self._folder.root / "tmp"
        self._began = time.monotonic()

    def run(self, afresh: bool) -> None:
        try:
            with _locked(self._folder.root):
                _empty(self._scratch)
                try:
                    if afresh or not self._folder.packages.current:
                        self._install_packages()
                    if not self._folder.kernels.current:
                        self._compile_kernels()
                finally:
                    shutil.rmtree(self._scratch, ignore_errors=True)
        except OSError as error:
            raise SolverError(
                f"Cannot install into {self._folder.root}: {error.strerror or error}. "
                "Check that the folder can be written and that 1 GB is free, and try again."
            ) from error
        self._report("Ready", 1)

    def _install_packages(self) -> None:
        """The packages that are there stay in use until the new ones are whole."""
        staged, packages = self._scratch / "new", self._folder.packages
        self._fetch(staged)
        self._report("Checking the packages", CHECKING)
        check = Launch(self._folder.interpreter.executable, [staged, CHILD_SCRIPTS], "import_packages", MODULES)
        ending = self._worker.run(check, self._scratch)
        if ending.status != 0:
            raise _failure("The packages do not load on this computer", ending)
        if packages.folder.exists():
            packages.folder.rename(self._scratch / "old")
        staged.rename(packages.folder)
        self._folder.kernels.mark_stale()
        packages.mark_current()

    def _fetch(self, target: Path) -> None:
        interpreter, requirements = self._folder.interpreter, self._folder.requirements
        expected, fetched = len(pinned_names(requirements)), set()

        def follow(line: str) -> None:
            if name := package_fetched(line):
                fetched.add(name)
                self._report(f"Fetching {name}", UNPACKING * min(len(fetched) / expected, 1))
            elif line.startswith("Installing collected"):
                self._report("Unpacking the packages", UNPACKING)

        self._report("Looking for the packages", 0)
        ending = self._worker.run(pip_launch(interpreter, requirements, target, self._wheels), self._scratch, follow)
        if ending.status != 0:
            raise pip_failure(ending, interpreter, self._wheels)

    def _compile_kernels(self) -> None:
        stage = "Compiling the search, which takes a minute or two"

        def follow(line: str) -> None:
            if progress := progress_in(line):
                self._report(stage, COMPILING + (1 - COMPILING) * progress.fraction)

        self._report(stage, COMPILING)
        kernels = self._folder.kernels
        _empty(kernels.folder)
        ending = self._worker.run(
            self._folder.launch("satlayout", ["compile", "--progress=json"]), self._scratch, follow
        )
        if ending.status != 0:
            raise _failure("The search could not be compiled", ending)
        kernels.mark_current()

    def _report(self, stage: str, fraction: float) -> None:
        self._worker.progress.append(Progress(stage, time.monotonic() - self._began, fraction))


def _failure(what: str, ending: Exit) -> SolverError:
    advice = MAC_ADVICE if sys.platform == "darwin" else "Try again."
    return SolverError(f"{what} ({ending.last_words}). {advice}", ending.errors)


def _empty(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep out a second FreeCAD. The system drops the lock when its holder dies, so none is ever left behind."""
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "lock").open("ab") as lock:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise SolverError("Another FreeCAD is installing the solver. Let it finish, and try again.") from None
        yield
