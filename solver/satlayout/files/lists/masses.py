"""How many units a row stands for, and the mass of each."""

from __future__ import annotations

import math
import re

from ...model.errors import InputError
from ...model.problem import MOST_COMPONENTS
from .columns import DRY_MASS, PROPELLANT
from .header import MASSES
from .numbers import parse_amount, plain
from .questions import IGNORE, Question
from .sheet import text_of
from .statements import MARGIN, PER, count_in
from .table import Table
from .units import MASS, kind_of

ROUNDING = 0.02  # a total within this share of its terms agrees with them
_PIECES = re.compile(r"^[x×] ?| ?(?:[x×]|pcs?|pieces?|pièces?|ea|each|off|units?|stk|stück|st)\.?$", re.IGNORECASE)


def read_quantity(table: Table, row: int) -> int:
    cell = table.shared_cell(row, "quantity")
    if cell == "":
        # A dash may mean "none of these" as well as "not counted".
        if "quantity" in table.columns and table.sheet.cell(row, table.columns["quantity"].index) != "":
            raise table.fault(row, "quantity", "is not a number. Give 0 to leave the row out")
        return _count_in_text(table, row)
    text = _PIECES.sub("", plain(text_of(cell)))
    amount = parse_amount(re.sub(r"(?<=\d)[.,]0{1,2}$", "", text), table.decimal_mark(row, text))
    if not amount or amount.unit or not amount.value.is_integer() or not 0 <= amount.value <= MOST_COMPONENTS:
        raise table.fault(row, "quantity", f"is not a whole number from 0 to {MOST_COMPONENTS}")
    return int(amount.value)


def _count_in_text(table: Table, row: int) -> int:
    """As in "Wheel (4x)", or a note "4 off"."""
    notes = [column.cells.get(row, "") for column in table.unread if not column.title.is_unrelated]
    texts = [text_of(table.cell(row, "name")), *(cell for cell in notes if isinstance(cell, str) and cell)]
    for k, text in enumerate(texts):
        if count := count_in(text, is_name=k == 0):
            asked = f'Row {row + 1} has no quantity, and says "{text[:80]}".'
            options = {"read": f"It is {count} units, and so on in other rows", IGNORE: "It is one unit"}
            return count if table.interview.ask(Question("counts-in-text", asked, options, "read")) == "read" else 1
    return 1


def read_masses(table: Table, row: int, quantity: int, notes: list[str]) -> tuple[float, float | None] | None:
    """Of one unit, in kg, with its margin: full, and dry if that is less."""
    roles = [role for role in MASSES if role in table.columns]
    role = next((role for role in roles if table.shared_cell(row, role) != ""), None)
    dry, propellant = table.measure(row, DRY_MASS), table.measure(row, PROPELLANT) or 0.0
    if role is None and not (dry and roles):
        return None
    stated = table.measure(row, role) if role else dry  # only what has propellant may have a full mass
    role = role or roles[0]
    if not stated:
        raise table.fault(row, role, "is zero")
    if dry and dry > stated * (1 + 1e-9):
        raise table.fault(row, DRY_MASS, "is more than the full mass")
    growth = 1.0 if table.columns[role].title.with_margin else _growth(table, row, stated, quantity)
    total = table.measure(row, "total_mass") if role != "total_mass" else None
    share = 1 / quantity if _is_line_total(table, row, role, stated, quantity, growth) else 1
    each = stated * share
    if total and not any(
        _agrees(total, mass * share * quantity, growth) for mass in (stated, stated + propellant, dry or stated)
    ):
        text = f"{quantity} × {each:g} kg is not the {total:g} kg in column {table.columns['total_mass'].label}."
        if not 2 / 3 < total / (each * quantity) < 1.5:
            raise InputError(f"{text} Correct it, or ignore that column.")
        notes.append(text)
    full, empty = (float(f"{mass * share:.12g}") for mass in (stated * growth + propellant, (dry or stated) * growth))
    return full, empty if empty < full else None


def _agrees(total: float, bare: float, growth: float) -> bool:
    return any(math.isclose(total, value, rel_tol=ROUNDING) for value in (bare, bare * growth))


def _is_line_total(table: Table, row: int, role: str, stated: float, quantity: int, growth: float) -> bool:
    if quantity == 1:
        return False
    titled = {"unit_mass": "unit", "total_mass": "line"}.get(role)
    is_open = titled or "mass-per" not in table.interview.choices.answers
    if is_open and (per := table.remarks.holding(row, (PER,), titled, f"column {table.columns[role].label}")):
        return bool(per == "line")
    total = table.measure(row, "total_mass")
    if total and "mass-per" not in table.interview.choices.answers:
        return _agrees(total, stated, growth) and not _agrees(total, stated * quantity, growth)
    return table.interview.ask(table.interview.questions.get("mass-per") or _basis(table, row, quantity)) == "line"


def _basis(table: Table, row: int, quantity: int) -> Question:
    column = table.columns["mass"]
    text = (
        f"Column {column.label} may be the mass of one unit or of the whole line "
        f'(row {row + 1}: {quantity} units, "{text_of(column.cells.get(row, ""))}").'
    )
    values = [amount.value for cell in column.cells.values() if (amount := parse_amount(cell))]
    is_summed = len(values) > 2 and math.isclose(values[-1], sum(values[:-1]), rel_tol=ROUNDING)
    if is_summed:
        text += " The last row is about the plain sum of the column, which suggests the whole line."
    options = {"unit": "The mass of one unit", "line": "The mass of the whole line"}
    return Question("mass-per", text, options, "line" if is_summed else "unit")


def _growth(table: Table, row: int, mass: float, quantity: int) -> float:
    """The mass with its margin, over the mass without."""
    amount = table.amount(row, "margin")
    if not amount or not amount.value:
        return 1.0
    if table.remarks.holding(row, (MARGIN,), False, f"adding the margins in column {table.columns['margin'].label}"):
        return 1.0
    unit = amount.unit or table.columns["margin"].title.unit
    if unit and kind_of(unit) == MASS:
        if quantity > 1:
            raise table.fault(row, "margin", "may be for one unit or for the whole line. Give it in percent")
        if (added := table.converted(row, "margin", amount, MASS)) >= mass:
            raise table.fault(row, "margin", "is as much as the mass itself. If it is the whole mass, say so")
        return 1 + added / mass
    form = "percent" if amount.unit else _margin_form(table, row)
    growth = {"percent": 1 + amount.value / 100, "fraction": 1 + amount.value, "factor": amount.value}[form]
    if unit not in (None, "%") or not 1 <= growth <= 2:
        raise table.fault(row, "margin", "is not from 0 to 100 percent")
    return growth


def _margin_form(table: Table, row: int) -> str:
    column = table.columns["margin"]
    largest = column.largest_bare_number
    if largest >= (1 if column.title.unit else 2) and "margin-as" not in table.interview.choices.answers:
        return "percent"
    sample = text_of(table.shared_cell(row, "margin"))
    text = f'The margin "{sample}" in row {row + 1} may be a percentage, a fraction or a factor.'
    options = {
        "percent": "Percent: 20 adds 20%",
        "fraction": "Fraction: 0.2 adds 20%",
        "factor": "Factor: 1.2 adds 20%",
    }
    return table.interview.ask(Question("margin-as", text, options, "fraction" if largest < 1 else "factor"))
