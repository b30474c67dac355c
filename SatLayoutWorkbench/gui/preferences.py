"""The settings of a run, remembered in FreeCAD's user parameters."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

import FreeCAD

PARAMETERS = "User parameter:BaseApp/Preferences/Mod/SatLayout"
_KINDS = {float: "Float", int: "Int", str: "String"}


@dataclass(frozen=True)
class RunSettings:
    method: str = "best"
    seconds: float = 10.0
    seed: int = 0
    gamma: float = 0.05
    confidence: float = 0.0  # 0: the nominal masses and positions only
    balance_reserve: float = 0.5  # the share of each balance tolerance that is left unused
    alternatives: int = 4
    threads: int = 0  # 0: one for each core
    shrink_seconds: float = 30.0


def load_settings() -> RunSettings:
    group = FreeCAD.ParamGet(PARAMETERS)
    stored: dict[str, Any] = {
        name: getattr(group, f"Get{_KINDS[type(default)]}")(name, default)
        for name, default in asdict(RunSettings()).items()
    }
    return RunSettings(**stored)


def save_settings(settings: RunSettings) -> None:
    group = FreeCAD.ParamGet(PARAMETERS)
    for name, default in asdict(RunSettings()).items():
        getattr(group, f"Set{_KINDS[type(default)]}")(name, type(default)(getattr(settings, name)))
