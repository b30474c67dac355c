"""A Python child process that shows no window, can be ended with all its children, and never outlives FreeCAD."""

from __future__ import annotations

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, cast

if sys.platform == "win32":
    from .tree_windows import ProcessTree
else:
    from .tree_posix import ProcessTree

NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
CHILD_SCRIPTS = Path(__file__).with_name("child")
LAUNCHER = CHILD_SCRIPTS / "launch.py"
# Isolated from FreeCAD's PYTHON* variables, with no site packages, unbuffered, and in UTF-8 whatever the locale.
PYTHON_OPTIONS = ("-I", "-S", "-u", "-X", "utf8")

Argument = str | os.PathLike[str]


@dataclass(frozen=True)
class Launch:
    """`python -m module arguments`, with nothing to import but the standard library and `path`."""

    python: Path
    path: Sequence[Path]
    module: str
    arguments: Sequence[Argument] = ()
    environment: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Exit:
    status: int  # on POSIX, minus the signal that ended it
    errors: str

    @property
    def last_words(self) -> str:
        return self.errors.rpartition("\n")[2].strip() or f"exit status {self.status}"


@contextmanager
def _clearing_up_after_us(python: Path, scratch: Path, environment: Mapping[str, str]) -> Iterator[None]:
    """If FreeCAD dies, Windows kills the child at once. So a process outside its tree stands by to remove `scratch`."""
    command: list[Argument] = [python, *PYTHON_OPTIONS, CHILD_SCRIPTS / "clear_up.py", scratch]
    nowhere = subprocess.DEVNULL
    with subprocess.Popen(
        command, env=environment, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere, creationflags=NO_WINDOW
    ) as standing_by:
        try:
            yield
        finally:
            standing_by.kill()
            standing_by.wait()


class Child:
    def __init__(self, launch: Launch, scratch: Path) -> None:
        """Starts it. Its temporary files go into `scratch`, so that the caller can clear up after a kill."""
        self._errors = scratch / "stderr.txt"
        command = [launch.python, *PYTHON_OPTIONS, LAUNCHER, scratch, *launch.path, "-m", launch.module]
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        with ExitStack() as resources, self._errors.open("wb") as errors:
            if sys.platform == "win32":
                resources.enter_context(_clearing_up_after_us(launch.python, scratch, inherited))
            # We hold the reading end too: a write to a dead child would otherwise send FreeCAD a fatal SIGPIPE.
            theirs, ours = os.pipe()
            resources.callback(os.close, theirs)
            self._input = resources.enter_context(os.fdopen(ours, "wb", buffering=0))
            self._tree = resources.enter_context(closing(ProcessTree()))
            self._process = self._tree.start(
                [*command, *launch.arguments],
                env={**inherited, "TMPDIR": str(scratch), **launch.environment},
                stdin=theirs,
                stdout=subprocess.PIPE,
                stderr=errors,
                creationflags=NO_WINDOW,
            )
            self._resources = resources.pop_all()
        self.pid = self._process.pid

    def send(self, line: str) -> None:
        with suppress(OSError, ValueError):  # it has ended
            self._input.write(f"{line}\n".encode())

    def kill(self) -> None:
        self._tree.kill()

    def wait(self, on_line: Callable[[str], None]) -> Exit:
        """Pass on its output until it ends, and then end whatever it started."""
        # On a thread of its own, because orphans of a killed child would keep the pipe open.
        reader = threading.Thread(target=self._read, args=(on_line,), daemon=True)
        reader.start()
        status = self._process.wait()
        self._resources.close()
        reader.join()
        return Exit(status, self._errors.read_bytes().decode(errors="replace").strip())

    def _read(self, on_line: Callable[[str], None]) -> None:
        with cast(IO[bytes], self._process.stdout) as output:
            for line in output:
                on_line(line.decode(errors="replace").rstrip("\r\n"))
