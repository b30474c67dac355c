"""The columns that the rules declare."""

from __future__ import annotations

from ...model.rules import RULES

RULE_COLUMNS = {column.field: column for rule in RULES for column in rule.columns}
# Lists have such columns for their own ends, so a cell that is not understood is noted, and spoils no row.
OPTIONAL_KINDS = ("power", "point", "pointing", "views", "access")


def cell_kind(role: str) -> str:
    """Empty for a role that is no rule's."""
    return RULE_COLUMNS[role].kind if role in RULE_COLUMNS else ""
