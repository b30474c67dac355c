"""A Python child process that shows no window, can be ended with all its children, and never outlives FreeCAD."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, cast

if sys.platform == "win32":
    from .tree_windows import ProcessTree
else:
    from .tree_posix import ProcessTree

NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
LAUNCHER = Path(__file__).with_name("child") / "launch.py"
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


class Child:
    def __init__(self, launch: Launch, scratch: Path) -> None:
        """Starts it. Its temporary files go into `scratch`, so that the caller can clear up after a kill."""
        self._tree = ProcessTree()
        self._errors = scratch / "stderr.txt"
        settings = {"path": list(map(str, launch.path)), "lifeline": self._tree.lifeline, "scratch": str(scratch)}
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        try:
            with self._errors.open("wb") as errors:
                self._process = self._tree.start(
                    [launch.python, *PYTHON_OPTIONS, LAUNCHER, json.dumps(settings), launch.module, *launch.arguments],
                    env={**inherited, "TMPDIR": str(scratch), **launch.environment},
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=errors,
                    creationflags=NO_WINDOW,
                )
        except BaseException:
            self._tree.close()
            raise
        self.pid = self._process.pid
        self._input, self._output = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)

    def send(self, line: str) -> None:
        with suppress(OSError, ValueError):  # it has just ended
            os.write(self._input.fileno(), f"{line}\n".encode())

    def kill(self) -> None:
        self._tree.kill()

    def wait(self, on_line: Callable[[str], None]) -> Exit:
        """Pass on its output until it ends, and then end whatever it started."""
        # On a thread of its own, because orphans of a killed child would keep the pipe open.
        reader = threading.Thread(target=self._read, args=(on_line,), daemon=True)
        reader.start()
        status = self._process.wait()
        self._tree.close()
        reader.join()
        self._input.close()
        return Exit(status, self._errors.read_bytes().decode(errors="replace").strip())

    def _read(self, on_line: Callable[[str], None]) -> None:
        with self._output:
            for line in self._output:
                on_line(line.decode(errors="replace").rstrip("\r\n"))
