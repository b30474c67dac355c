"""The user's import and export preferences, set aside while SatLayout reads or writes a STEP file."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import Part

from ..storage.objects import preference

# Those that the calls take no argument for.
SWITCHES = {"UseBaseName": True, "ReduceObjects": False, "ExpandCompound": False}


@contextmanager
def plain_preferences() -> Iterator[None]:
    with ExitStack() as stack:
        for key, value in SWITCHES.items():
            stack.enter_context(preference("Mod/Import", key, value))
        # In any other unit, FreeCAD 1.0 writes the same numbers, and so another size.
        for key, unit in Part.exportUnits().items():
            stack.callback(Part.setStaticValue, key, unit)
        Part.exportUnits("MM")
        yield
