"""Where the solver's packages and compiled kernels lie, and whether they are up to date."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import SOLVER_SOURCE
from .interpreter import Interpreter, find_interpreter
from .process import Argument, Launch

PACKAGES_VARIABLE = "SATLAYOUT_PACKAGES"
REQUIREMENTS = Path(__file__).with_name("solver-packages.txt")


@dataclass(frozen=True)
class Part:
    """A folder that counts only while it holds a stamp, written last, of what it was made from."""

    folder: Path
    source: str

    @property
    def current(self) -> bool:
        return self._stamp.is_file()

    def mark_current(self) -> None:
        self._stamp.touch()

    def mark_stale(self) -> None:
        self._stamp.unlink(missing_ok=True)

    @property
    def _stamp(self) -> Path:
        return self.folder / f"complete-{hashlib.sha256(self.source.encode(errors='replace')).hexdigest()[:16]}"


@dataclass(frozen=True)
class PrivateFolder:
    """Each kind of Python has its own, so FreeCAD versions that share a profile do not undo each other's install."""

    interpreter: Interpreter
    root: Path
    requirements: Path

    @classmethod
    def find(cls) -> PrivateFolder:
        interpreter = find_interpreter()
        return cls(interpreter, solver_home() / interpreter.tag, REQUIREMENTS)

    @property
    def packages(self) -> Part:
        return Part(self.root / "packages", self.requirements.read_text(encoding="utf-8"))

    @property
    def kernels(self) -> Part:
        sources = sorted((SOLVER_SOURCE / "satlayout" / "search" / "kernels").rglob("*.py"))
        return Part(self.root / "kernels", self.packages.source + _fingerprint(sources))

    def launch(self, module: str, arguments: Sequence[Argument]) -> Launch:
        # numba would otherwise write beside the source, and the addon's folder may be read-only.
        environment = {"NUMBA_CACHE_DIR": str(self.kernels.folder)}
        return Launch(
            self.interpreter.executable, [SOLVER_SOURCE, self.packages.folder], module, arguments, environment
        )


def own_packages() -> Path | None:
    """A package folder that the user keeps, and that takes the private folder's place."""
    named = os.environ.get(PACKAGES_VARIABLE)
    return Path(named).absolute() if named else None


def solver_home() -> Path:
    import FreeCAD  # here, so that the rest of the runtime works without it

    return Path(FreeCAD.getUserAppDataDir(), "SatLayout")


def _fingerprint(sources: Iterable[Path]) -> str:
    """What numba's cache goes by: each file's place and content."""
    return "".join(f"{path}\n{path.read_text(encoding='utf-8')}" for path in sources)
