"""A tank that empties: the balance limits hold both full and dry."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Number
from .declaration import Column, Rule, tr

DRY_MASS = Field(f"{PREFIX}DryMass", Number("kg"), fields.non_negative, "Its mass when empty. Empty: it never changes")

RULE = Rule(
    on_components={"dry_mass": DRY_MASS},
    columns=[Column("dry_mass", tr("Dry mass"), tr("When it is empty. The balance limits hold full and dry"), "mass")],
)
