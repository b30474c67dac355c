"""Echo each command to the Python console, and to a macro being recorded, as its `api` call."""

from __future__ import annotations

import os
from typing import Any

import FreeCAD
import FreeCADGui

import __main__

from .. import api

PACKAGE = "SatLayoutWorkbench"


def call_api(function: str, *args: Any, **options: Any) -> Any:
    echo_api(function, *args, **options)
    return getattr(api, function)(*args, **options)


def echo_api(function: str, *args: Any, **options: Any) -> None:
    """Show the call without making it."""
    arguments = [*map(_source, args), *(f"{name}={_source(value)}" for name, value in options.items())]
    FreeCADGui.addModule(api.__name__)
    # Before FreeCAD 1.0 a line reaches the console only by being run, so it runs against a package that does nothing.
    names = vars(__main__)
    package, names[PACKAGE] = __import__(PACKAGE), _Inert()
    try:
        FreeCADGui.doCommand(f"{api.__name__}.{function}({', '.join(arguments)})")
    finally:
        names[PACKAGE] = package


class _Inert:
    def __getattr__(self, name: str) -> _Inert:
        return self

    def __call__(self, *args: Any, **options: Any) -> None:
        pass


def _source(value: Any) -> str:
    if isinstance(value, FreeCAD.Document):
        return f"App.getDocument({value.Name!r})"
    if isinstance(value, FreeCAD.DocumentObject):
        return f"{_source(value.Document)}.getObject({value.Name!r})"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_source, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_source(key)}: {_source(item)}" for key, item in value.items()) + "}"
    return repr(os.fspath(value) if isinstance(value, os.PathLike) else value)
