"""The rules of one plate, panel or stack."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import FreeCAD

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning

from ..storage import roles
from ..storage.properties import Field, write_fields
from .catalogue import SHEET_FIELDS, STACK_FIELDS
from .heat import SURFACES


def fields_of(carrier: FreeCAD.DocumentObject) -> Mapping[str, Field]:
    if (role := roles.role_of(carrier)) not in roles.CARRIERS:
        raise InputError(f'"{carrier.Label}" is not a plate, a panel or a stack. Select one of the bus\'s.')
    return STACK_FIELDS if role in ("Stack", "ModelStack") else SHEET_FIELDS


def edit_carrier(carrier: FreeCAD.DocumentObject, surface: str | None, changes: Mapping[str, Any]) -> None:
    table = fields_of(carrier)
    with concerning(carrier.Label):
        preset = {} if surface is None else {"cooling": SURFACES[fields.one_of(*SURFACES)(surface, "surface")]}
        write_fields(carrier, table, {**preset, **changes})
