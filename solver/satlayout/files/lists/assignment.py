"""Which column plays which role."""

from __future__ import annotations

from dataclasses import replace

from .columns import BOX_SIDES, ROLES, Column
from .header import MASSES, Header
from .numbers import is_blank, parse_amount
from .questions import IGNORE, Interview, Question
from .sheet import Cell, Sheet, column_letter, text_of
from .sizes import looks_like_sizes
from .titles import AXES
from .units import kind_of, unit_named
from .vocabulary import SHAPES, keyword


def assign_columns(sheet: Sheet, header: Header, interview: Interview) -> list[Column]:
    body = range(header.rows.stop, len(sheet.rows))
    columns = [
        Column(k, text, title, {row: cell for row in body if not is_blank(cell := sheet.cell(row, k)) and cell != text})
        for k, (text, title) in enumerate(zip(header.texts, header.titles, strict=True))
    ]
    chosen = interview.choices.roles
    free = [column for column in columns if column.index not in chosen]
    given = {role: columns[k] for k, role in chosen.items() if role != IGNORE and k < len(columns)}
    offers: dict[str, list[Column]] = {}
    for column in free:
        offers.setdefault(_meaning(column), []).append(column)
    _settle_sides(offers, given)
    _settle_counts(offers, given, interview)
    _settle_margin(offers, columns, interview)
    _settle_masses(offers, given, interview)
    if "name" not in offers:
        untitled = [column for column in free if not column.text and column.share(_is_words) > 0.5]
        numbers = [column for column in offers.get("number", []) if column not in offers.get("quantity", [])]
        offers["name"] = [*untitled, *numbers][:1]
    for role in (role for role in ROLES if role not in given and offers.get(role)):
        given[role] = _pick(role, offers[role], interview)
    roles = {column.index: role for role, column in given.items()}
    return [replace(column, role=roles.get(column.index, "")) for column in columns]


def _is_words(cell: Cell) -> bool:
    return parse_amount(cell) is None


def _meaning(column: Column) -> str:
    """The title's meaning, unless the cells say otherwise."""
    meaning = column.title.meaning
    units = {kind_of(unit) if (unit := unit_named(text_of(cell))) else None for cell in column.cells.values()}
    if meaning in ("unit", "unit_mass", "size", "length") and len(units) == 1 and None not in units:
        return f"{units.pop()}_unit"
    if meaning in ("size", "mass", "length_or_diameter") and column.share(looks_like_sizes) > 0.5:
        return "size"
    if meaning == "size":
        return meaning if column.share(looks_like_sizes) else ""
    if meaning == "type":
        return "shape" if column.share(lambda cell: keyword(text_of(cell)) in SHAPES) > 0.5 else ""
    if meaning == "unit":
        is_varied = len(set(column.cells.values())) > len(column.cells) / 2
        return "number" if column.share(_is_words) < 0.5 else "name" if is_varied else ""
    return meaning


def _settle_sides(offers: dict[str, list[Column]], given: dict[str, Column]) -> None:
    """Depth, "D" and X, Y, Z take the places that length, width and height leave."""
    lengths = offers.get("length", [])
    if "width" not in offers and [column.text[:1] for column in lengths] == ["L", "l"]:
        offers["length"], offers["width"] = lengths[:1], lengths[1:]  # the French longueur and largeur
    sides = [given.get(side) or offers[side][0] for side in BOX_SIDES if side in given or side in offers]
    for column in offers.pop("d", []):
        with_two = sum(sum(side.cells.get(row, 0) not in (0, "0") for side in sides) > 1 for row in column.cells)
        is_depth = len(sides) == 2 and with_two > len(column.cells) / 2
        offers.setdefault("depth" if is_depth else "diameter", []).append(column)
    missing = [side for side in BOX_SIDES if side not in offers and side not in given]
    if "depth" in offers and missing:
        offers[missing.pop() if len(missing) < 3 or "size" in offers else "height"] = offers["depth"]
        missing = [side for side in missing if side not in offers]
    has_other_sizes = "size" in offers or "size" in given or any(side in offers for side in BOX_SIDES)
    if not has_other_sizes and all(axis in offers or side in given for axis, side in zip(AXES, BOX_SIDES, strict=True)):
        offers |= {side: offers[axis] for axis, side in zip(AXES, BOX_SIDES, strict=True) if side in missing}


def _settle_counts(offers: dict[str, list[Column]], given: dict[str, Column], interview: Interview) -> None:
    """A column called "No." may count the rows, or the units in each."""
    for column in offers.get("number", []) if "quantity" not in offers and "quantity" not in given else []:
        values = [amount.value for cell in column.cells.values() if (amount := parse_amount(cell))]
        counts_rows = values == sorted(set(values)) and (column.index == 0 or values == list(range(1, len(values) + 1)))
        if counts_rows or not all(value.is_integer() for value in values) or max(values) == 1:
            continue
        if _confirm(column, "quantity", "quantities", "item numbers", interview):
            offers["quantity"] = [column]


def _settle_margin(offers: dict[str, list[Column]], columns: list[Column], interview: Interview) -> None:
    """A plain "Margin" after the power or the price may be theirs."""
    if len(offers.get("margin", [])) != 1 or not (column := offers["margin"][0]).index:
        return
    before = columns[column.index - 1]
    is_doubtful = (
        before.title.meaning == "elsewhere" and before.share(parse_amount) and " " not in column.text.split(" (")[0]
    )
    if is_doubtful and not _confirm(column, "margin", "margins on the mass", f"margins on {before.label}", interview):
        del offers["margin"]


def _confirm(column: Column, role: str, this: str, that: str, interview: Interview) -> bool:
    letter = column_letter(column.index)
    text, options = f"Column {column.label} may hold {this} or {that}.", {role: this, IGNORE: that}
    flags = f"--column {role}={letter} or --column {IGNORE}={letter}"
    return interview.ask(Question(f"column {letter}", text, options, role, flags=flags)) == role


def _settle_masses(offers: dict[str, list[Column]], given: dict[str, Column], interview: Interview) -> None:
    """Leaves one column of masses, and perhaps one of line totals to check it against."""
    found = {role: [replace(column, role=role) for column in offers.pop(role, [])] for role in MASSES}
    if any(role in given for role in MASSES):
        return
    if any(column.share(parse_amount) for columns in found.values() for column in columns):
        found = {role: [column for column in columns if column.share(parse_amount)] for role, columns in found.items()}
    everything = [column for role in MASSES for column in found[role]]
    bare = [column for column in everything if not column.title.with_margin]
    if not everything:
        return
    pool = bare if bare and ("margin" in offers or "margin" in given) else everything
    first = pool[0]
    rivals = [c for c in pool if c.role == first.role or c.title.with_margin != first.title.with_margin]
    best = _pick("mass", rivals, interview)
    given[best.role] = best
    totals = found["total_mass"] or (found["mass"] if best.role == "unit_mass" else [])
    if best.role != "total_mass" and totals:
        given["total_mass"] = totals[0]


def _pick(role: str, offers: list[Column], interview: Interview) -> Column:
    def rank(column: Column) -> tuple[bool, bool, int]:
        return not column.cells, role == "name" and column.share(_is_words) < 0.5, column.title.rank

    best = [column for column in offers if rank(column) == min(map(rank, offers))]
    if role == "name":
        return max(best, key=lambda column: len(set(column.cells.values())))
    units = [column.title.unit for column in best]
    # The same thing twice, as in millimetres and in inches.
    is_repeated = None not in units and len(set(units)) == len(units) and len({c.text.split()[0] for c in best}) == 1
    if len(best) == 1 or is_repeated or not best[0].cells:
        return best[0]
    options = {column_letter(column.index): column.label for column in best}
    text = f"The {role.replace('_', ' ')} may be in column {' or '.join(options.values())}."
    flags = " or ".join(f"--column {c.role or role}={column_letter(c.index)}" for c in best)
    letter = interview.ask(Question(f"column {role}", text, options, next(iter(options)), flags=flags))
    return best[list(options).index(letter)]
