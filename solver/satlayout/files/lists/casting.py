"""The columns that have been given a role, and those that offer themselves for one."""

from __future__ import annotations

from collections.abc import Mapping

from ...model.errors import listed
from .columns import Column
from .numbers import parse_amount
from .questions import IGNORE, Interview, Question
from .sheet import column_letter


class Casting:
    def __init__(self, columns: list[Column], interview: Interview) -> None:
        chosen = interview.choices.roles
        self.columns, self.interview = columns, interview
        self.free = [column for column in columns if column.index not in chosen]
        self.given = {role: columns[k] for k, role in chosen.items() if role != IGNORE and k < len(columns)}
        self.offers: dict[str, list[Column]] = {}

    def settle(self, role: str, what: str = "") -> None:
        if role not in self.given and (best := self.pick(role, self.offers.pop(role, []), what)):
            self.given[role] = best

    def take_best(self, role: str, notes: list[str]) -> None:
        """For what changes no size or mass, and so is not worth a question."""
        offers = [column for column in self.offers.pop(role, []) if column.cells]
        if role not in self.given and offers:
            best = self.given[role] = min(offers, key=lambda column: column.title.rank)
            if others := [column.label for column in offers if column is not best]:
                notes.append(f"The {_spoken(role)} is read from column {best.label}, and not from {listed(others)}.")

    def pick(self, role: str, offers: list[Column], what: str = "") -> Column | None:
        """The user has the last word between equals, and on a title that is not wholly understood."""

        def rank(column: Column) -> tuple[bool, bool, int]:
            return not column.cells, role == "name" and column.share(parse_amount) > 0.5, column.title.rank

        lowest = min(map(rank, offers), default=None)
        best = [column for column in offers if rank(column) == lowest]
        if role == "name" or not best:
            return max(best, key=lambda column: len(set(column.cells.values())), default=None)
        units = [column.title.unit for column in best]
        # The same thing twice, as in millimetres and in inches.
        is_repeated = (
            None not in units and len(set(units)) == len(units) and len({c.text.split()[0] for c in best}) == 1
        )
        if len(best) > 1 and best[0].cells and (not is_repeated or any(c.title.is_doubtful for c in best)):
            return self._choose(role, best)
        is_sure = not best[0].title.is_doubtful or not best[0].cells
        what = what or f"the {_spoken(role)} of each row"
        return best[0] if is_sure or self.confirm(best[0], role, what, "something else") else None

    def confirm(self, column: Column, role: str, this: str, that: str, is_likely: bool = True) -> bool:
        letter = column_letter(column.index)
        text, options = f"Column {column.label} may hold {this} or {that}.", {role: this, IGNORE: that}
        flags = f"--column {role}={letter} or --column {IGNORE}={letter}"
        # In the preview, a column that is hardly understood changes nothing until the user says so.
        likely = role if is_likely and column.title.meaning and column.title.rank < 2 else IGNORE
        return self.ask(f"column {letter}", text, options, likely, flags) == role

    def ask(self, key: str, text: str, options: Mapping[str, str], likely: str, flags: str = "") -> str:
        return self.interview.ask(Question(key, text, options, likely, flags=flags))

    def _choose(self, role: str, rivals: list[Column]) -> Column:
        options = {column_letter(column.index): column.label for column in rivals}
        text = f"The {_spoken(role)} may be in column {' or '.join(options.values())}."
        flags = " or ".join(f"--column {c.role or role}={column_letter(c.index)}" for c in rivals)
        return rivals[list(options).index(self.ask(f"column {role}", text, options, next(iter(options)), flags))]


def numbers_of(column: Column) -> list[float]:
    return [amount.value for cell in column.cells.values() if (amount := parse_amount(cell))]


def is_counting(column: Column) -> bool:
    """Whether its cells could be quantities, and would matter if they were."""
    values = numbers_of(column)
    is_whole = all(value.is_integer() and value >= 0 for value in values)
    return is_whole and len(values) > len(column.cells) / 2 and max(values) > 1


def _spoken(role: str) -> str:
    return role.replace("_", " ")
