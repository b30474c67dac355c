"""The options that settle what a list leaves open."""

from __future__ import annotations

import argparse
from collections.abc import Mapping
from typing import Any

from ..files.lists.questions import REMARK_ANSWERS

HELP = {
    "length-unit": "of the lengths that state none",
    "mass-unit": "of the masses that state none",
    "mass-per": "whether a mass is that of one unit or of the row's whole quantity",
    "decimal": "the decimal mark, for numbers such as 1,250",
    "margin-as": "whether a margin of 20%% is written 20, 0.2 or 1.2",
    "duplicates": "what to do with rows of the same name",
    "xyz": "what columns X, Y and Z hold",
    "counts-in-text": 'whether a name such as "Wheel (4x)", or a note such as "4 off", gives the quantity',
    "side-table": "whether the columns beyond an empty one belong to the list",
    "repeats": "whether rows that join the same two units are further cables or the same ones",
    "groups": 'whether "Wheel" means each of "Wheel 1" to "Wheel 4"',
    "matrix": "what the cells of a matrix are",
    "table": "of several lists side by side, by its first column",
    "sheet": "of a workbook",
    "encoding": "of a text file that is not Unicode, such as cp1252",
}


def add_list_options(parser: argparse.ArgumentParser, answers: Mapping[str, tuple[str, ...]], example: str) -> None:
    option = parser.add_argument
    for key, values in answers.items():
        form: dict[str, Any] = {"choices": values, "type": str.lower} if values else {"metavar": "NAME"}
        option(f"--{key}", help=HELP[key], **form)
    option("--header-row", type=int, metavar="N", help="the row of the column titles; 0 if there is none")
    about_column = f"say what a column holds, by its letter or title: {example}, ignore=C (may be repeated)"
    option("--column", action="append", default=[], metavar="ROLE=COLUMN", help=about_column)
    about_remark = f"say for which rows the remark in a row holds: {', '.join(REMARK_ANSWERS)} (may be repeated)"
    option("--remark", action="append", default=[], metavar="ROW=WHERE", help=about_remark)
    option("--skip-bad-rows", action="store_true", help="leave out the rows that cannot be used, and list them")


def typed_options(args: argparse.Namespace, answers: Mapping[str, tuple[str, ...]]) -> dict[str, Any]:
    """Keywords of `read_with_options`."""
    return {
        "answers": {key: getattr(args, key.replace("-", "_")) for key in answers},
        "header_row": args.header_row,
        "columns": [(column, role) for role, _, column in (text.partition("=") for text in args.column)],
        "remarks": [(row, scope) for row, _, scope in (text.partition("=") for text in args.remark)],
    }
