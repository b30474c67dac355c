"""How many units a row stands for, and the mass of each."""

from __future__ import annotations

import math
import re

from ...model.errors import InputError
from ...model.problem import MOST_COMPONENTS
from .numbers import parse_amount, plain
from .questions import Question
from .sheet import text_of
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
        return 1
    text = _PIECES.sub("", plain(text_of(cell)))
    amount = parse_amount(re.sub(r"(?<=\d)[.,]0{1,2}$", "", text), table.decimal_mark(row, text))
    if not amount or amount.unit or not amount.value.is_integer() or not 0 <= amount.value <= MOST_COMPONENTS:
        raise table.fault(row, "quantity", f"is not a whole number from 0 to {MOST_COMPONENTS}")
    return int(amount.value)


def read_mass(table: Table, row: int, quantity: int, notes: list[str]) -> float | None:
    """Of one unit, in kg, with its margin."""
    role = next((role for role in ("unit_mass", "mass", "total_mass") if table.shared_cell(row, role) != ""), None)
    if role is None:
        return None
    stated = table.measure(row, role)
    if not stated:
        raise table.fault(row, role, "is zero")
    growth = 1.0 if table.columns[role].title.with_margin else _growth(table, row, stated, quantity)
    total = table.measure(row, "total_mass") if role != "total_mass" else None
    each = stated / quantity if _is_line_total(table, row, role, quantity, growth) else stated
    if total and not _agrees(total, each * quantity, growth):
        text = f"{quantity} × {each:g} kg is not the {total:g} kg in column {table.columns['total_mass'].label}."
        if not 2 / 3 < total / (each * quantity) < 1.5:
            raise InputError(f"{text} Correct it, or ignore that column.")
        notes.append(text)
    return float(f"{each * growth:.12g}")


def _agrees(total: float, bare: float, growth: float) -> bool:
    return any(math.isclose(total, value, rel_tol=ROUNDING) for value in (bare, bare * growth))


def _is_line_total(table: Table, row: int, role: str, quantity: int, growth: float) -> bool:
    if role != "mass" or quantity == 1:
        return role == "total_mass"
    stated, total = table.measure(row, role) or 0.0, table.measure(row, "total_mass")
    if total and "mass-per" not in table.interview.choices.answers:
        return _agrees(total, stated, growth) and not _agrees(total, stated * quantity, growth)
    return table.interview.ask(table.interview.questions.get("mass-per") or _basis(table, row, quantity)) == "line"


def _basis(table: Table, row: int, quantity: int) -> Question:
    column = table.columns["mass"]
    text = (
        f"Column {column.label} may be the mass of one unit or of the whole line "
        f'(row {row + 1}: {quantity} units, "{text_of(column.cells[row])}").'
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
    unit = amount.unit or table.columns["margin"].title.unit
    if unit and kind_of(unit) == MASS:
        if quantity > 1:
            raise table.fault(row, "margin", "may be for one unit or for the whole line. Give it in percent")
        return 1 + table.converted(row, "margin", amount, MASS) / mass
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
