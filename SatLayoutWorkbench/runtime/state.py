"""Whether the solver is installed, and if not, why not."""

from __future__ import annotations

from enum import Enum, auto

from .errors import SolverError
from .private_folder import PrivateFolder, own_packages


class State(Enum):
    READY = auto()
    OWN_PACKAGES = auto()  # the user keeps a folder of their own
    MISSING = auto()
    OTHER_PYTHON = auto()  # installed, but for a Python that is no longer the one in use
    UNFINISHED = auto()
    STALE = auto()  # damaged, or installed for another release
    UNCOMPILED = auto()


def is_installed() -> bool:
    return solver_state() in (State.READY, State.OWN_PACKAGES)


def solver_state() -> State:
    if own_packages():
        return State.OWN_PACKAGES
    try:
        return _state_of(PrivateFolder.find())
    except (SolverError, OSError):  # an attempt to install will explain it
        return State.MISSING


def _state_of(folder: PrivateFolder) -> State:
    if folder.packages.current:
        return State.READY if folder.kernels.current else State.UNCOMPILED
    if folder.packages.folder.exists():
        return State.STALE
    if folder.root.exists():
        return State.UNFINISHED
    return State.OTHER_PYTHON if any(folder.root.parent.glob(f"*/{folder.packages.folder.name}")) else State.MISSING
