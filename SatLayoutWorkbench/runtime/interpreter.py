"""Finding a Python for the solver. Inside FreeCAD, `sys.executable` is FreeCAD itself."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .errors import SolverError
from .process import CHILD_SCRIPTS, NO_WINDOW

PYTHON_VARIABLE = "SATLAYOUT_PYTHON"
# The versions for which every package in solver-packages.txt has a wheel, newest first.
VERSIONS = ((3, 14), (3, 13), (3, 12), (3, 11), (3, 10))
NEEDED = "a 64-bit Python from {}.{} to {}.{}".format(*VERSIONS[-1], *VERSIONS[0])
# The systems that have wheels for fewer of them, and what is needed there.
EXCEPTIONS = {
    "darwin-x86_64": (VERSIONS[1:], "a Python from {}.{} to {}.{} on an Intel Mac".format(*VERSIONS[-1], *VERSIONS[1])),
    "win32-arm64": ((), f"{NEEDED} that is built for x86-64 and not for ARM"),
}
PROBE = CHILD_SCRIPTS / "probe.py"
PROBE_SECONDS = 30
# Those of python.org and Homebrew, which are not on an app's PATH. They come before FreeCAD.app's own Python,
# because that is signed without the entitlement to run code that it has compiled.
MAC_FOLDERS = (Path("/usr/local/bin"), Path("/opt/homebrew/bin"))


@dataclass(frozen=True)
class Interpreter:
    executable: Path
    version: tuple[int, int]
    system: str
    pip: Path | None  # the folder or wheel that holds pip

    @property
    def tag(self) -> str:
        """The same for all interpreters that can share compiled packages, wherever they lie."""
        return "python{}.{}-{}".format(*self.version, self.system)


def find_interpreter() -> Interpreter:
    """FreeCAD's own Python if that will do, and otherwise one on the PATH."""
    return _find(os.environ.get(PYTHON_VARIABLE, ""))


@cache
def _find(named: str) -> Interpreter:
    executables = [Path(shutil.which(named) or named)] if named else candidates(search_folders(sys.platform))
    needed = NEEDED
    for interpreter in filter(None, map(probe, executables)):
        versions, needed = EXCEPTIONS.get(interpreter.system, (VERSIONS, needed))
        if interpreter.version in versions:
            return interpreter
    if named:
        raise SolverError(f"{PYTHON_VARIABLE} is set to {named}, which is not {needed}. Correct it or unset it.")
    raise SolverError(
        f"The solver needs {needed}, and there is none in FreeCAD's folder or on the PATH. "
        "Install one, or use an official build of FreeCAD 1.0 or later, which includes one. Then try again."
    )


def search_folders(platform: str) -> list[Path]:
    """Best first. The official builds keep their Python beside FreeCAD, and Linux packages under the prefix."""
    own = [Path(sys.executable).parent, Path(sys.base_prefix, "bin"), Path(sys.base_prefix)]
    folders = [*own, *map(Path, os.get_exec_path())]
    if platform == "darwin":
        # /usr/bin/python3 is too old, and running it may open a dialog that offers Xcode.
        folders = [*MAC_FOLDERS, *(folder for folder in folders if folder != Path("/usr/bin"))]
    return [folder for folder in folders if folder.is_absolute()]


def candidates(folders: list[Path]) -> list[Path]:
    """Executables to try, best first. `shutil.which` is avoided: on Windows it looks in the current folder too."""
    names = [f"python{major}.{minor}" for major, minor in VERSIONS if (major, minor) == sys.version_info[:2]]
    names += ["python3", "python", *(f"python{major}.{minor}" for major, minor in VERSIONS)]
    paths = [folder / f"{name}{suffix}" for folder in folders for name in names for suffix in ("", ".exe")]
    return [path for path in dict.fromkeys(paths) if os.access(path, os.X_OK) and not path.is_dir()]


def probe(executable: Path) -> Interpreter | None:
    """The interpreter, if it runs and is an ordinary 64-bit CPython."""
    # A bundle's PYTHONHOME would break any other Python. PYTHONPATH stays, since pip may be on it.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONHOME"}
    try:
        output = subprocess.check_output(
            [executable, PROBE],
            env=environment,
            stdin=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=PROBE_SECONDS,
            creationflags=NO_WINDOW,
        )
        facts = json.loads(output.splitlines()[-1])
    except (OSError, subprocess.SubprocessError, ValueError, IndexError):
        return None
    if not facts["ordinary"]:
        return None
    return Interpreter(
        executable, tuple(facts["version"]), facts["system"], Path(facts["pip"]) if facts["pip"] else None
    )


def forget_interpreter() -> None:
    """Look again next time, for the user may have installed Python or pip since."""
    _find.cache_clear()
