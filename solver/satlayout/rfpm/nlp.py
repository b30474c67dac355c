"""Running an AMPL-style NLP solver as a child process that can always be ended."""

from __future__ import annotations

import importlib.util
import os
import re
import shutil
import subprocess
import tempfile
import threading
from enum import Enum, auto
from pathlib import Path

from ..model.errors import InputError

# The optimum is flat where a whole layer can turn, so a tighter `tol` costs many iterations and gains nothing.
_IPOPT = (
    "max_iter=300",
    "tol=1e-3",
    "compl_inf_tol=1e-6",
    "constr_viol_tol=1e-8",
    "mu_init=1e-3",
    "bound_relax_factor=0",
)
# By the executable's name. Other solvers keep their defaults.
OPTIONS = {"ipopt": _IPOPT, "pounce": (*_IPOPT, "mu_strategy_fallback=no")}
# One state has one core, which also keeps the result the same from run to run.
ONE_THREAD = dict.fromkeys(("RAYON_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


class Ending(Enum):
    SOLVED = auto()
    OUT_OF_ITERATIONS = auto()
    FAILED = auto()


# By the hundreds of AMPL's result code.
ENDINGS = {0: Ending.SOLVED, 1: Ending.SOLVED, 4: Ending.OUT_OF_ITERATIONS}


class Abandoned(Exception):
    """The result is no longer wanted."""


def find_solver(name: str | None = None) -> Path:
    """The executable of the named solver, or of pounce."""
    found = None
    if name in (None, "pounce") and (package := importlib.util.find_spec("pounce")) and package.origin:
        found = shutil.which("pounce", path=Path(package.origin).with_name("bin"))
    found = found or shutil.which(name or "pounce")
    if found:
        return Path(found).absolute()
    if name in (None, "pounce"):
        raise InputError('The NLP solver pounce is missing. Install the package "pounce-solver", or name another.')
    raise InputError(f'There is no NLP solver "{name}". Put it on the PATH, give its full path, or leave it out.')


class NlpSolver:
    """Solves NL files from any number of threads, until it is closed."""

    def __init__(self, name: str | None) -> None:
        self._executable = find_solver(name)
        self._folder = tempfile.TemporaryDirectory(prefix="satlayout-", ignore_cleanup_errors=True)
        self._children: list[subprocess.Popen[bytes]] = []
        self._lock = threading.Lock()
        self._closed = False

    def require_open(self) -> None:
        if self._closed:
            raise Abandoned

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for child in self._children:
            child.kill()
            child.wait()
        self._folder.cleanup()

    def solve(self, nl_text: str, variables: int) -> tuple[list[float], Ending]:
        """The values that it ended on, if any, and why."""
        with self._lock:
            self.require_open()
            stub = Path(self._folder.name, f"state{len(self._children)}.nl")
            stub.write_text(nl_text, encoding="ascii")
            child = self._start(stub)
            self._children.append(child)
        log = child.communicate()[0].decode(errors="replace")
        with self._lock:
            self.require_open()
            answer = stub.with_suffix(".sol")
            if answer.exists():
                return _read_solution(answer.read_text(errors="replace"), variables)
        if child.returncode < 0:  # ended by a signal, such as the user's Ctrl-C
            return [], Ending.FAILED
        last_words = " ".join(log.split()[-40:]) or "nothing"
        raise InputError(f"{self._executable} gave no solution file. Is it an AMPL-style solver? It said: {last_words}")

    def _start(self, stub: Path) -> subprocess.Popen[bytes]:
        options = OPTIONS.get(self._executable.stem.lower(), ())
        try:
            # The solver logs each iteration into this pipe, so it ends by itself if this process is killed.
            return subprocess.Popen(
                [self._executable, stub.name, "-AMPL", *options],
                cwd=stub.parent,
                env=os.environ | ONE_THREAD,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise InputError(f"Cannot run the NLP solver {self._executable}: {error.strerror}. Name another.") from None


def _read_solution(text: str, variables: int) -> tuple[list[float], Ending]:
    """In a .sol file the variables' values come last before the line "objno 0 CODE"."""
    ending = re.search(r"^objno +\d+ +(\d+)", text, re.MULTILINE)
    try:
        values = [float(word) for word in text[: ending.start()].split()[-variables:]] if ending else []
    except ValueError:
        return [], Ending.FAILED
    return values, ENDINGS.get(int(ending[1]) // 100, Ending.FAILED) if ending else Ending.FAILED
