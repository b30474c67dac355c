from __future__ import annotations

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import FreeCAD

from .resources import icon_path

PREFIX = "SatLayout_"


@dataclass(frozen=True)
class Command:
    """A toolbar button and menu entry. Its code is imported on first use, so that the workbench opens at once."""

    name: str
    text: str
    tooltip: str
    action: str  # "module:function" within this package; the function takes the active document, or None
    applies: Callable[[FreeCAD.Document | None], bool] = lambda doc: True
    arguments: tuple[Any, ...] = ()  # passed after the document
    icon: str = ""  # where it differs from the name

    @property
    def id(self) -> str:
        return PREFIX + self.name

    # FreeCAD calls the three methods below by name.

    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": self.text,
            "ToolTip": self.tooltip,
            "Pixmap": icon_path(self.icon or self.name),
            # Off while a sketch or the like is being edited; the api opens its own undo steps.
            "CmdType": "AlterDoc NoTransaction",
        }

    def IsActive(self) -> bool:
        return self.applies(FreeCAD.ActiveDocument)

    def Activated(self) -> None:
        from .messages import reporting_errors

        module, function = self.action.split(":")
        with reporting_errors():
            getattr(importlib.import_module(f".{module}", __package__), function)(
                FreeCAD.ActiveDocument, *self.arguments
            )


@dataclass(frozen=True)
class CommandGroup:
    """A toolbar button with a drop-down list, and a submenu."""

    name: str
    text: str
    tooltip: str
    commands: tuple[Command, ...]

    @property
    def id(self) -> str:
        return PREFIX + self.name

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tooltip}

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(command.id for command in self.commands)

    def IsActive(self) -> bool:
        return any(command.IsActive() for command in self.commands)
