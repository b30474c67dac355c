"""Which column plays which role."""

from __future__ import annotations

from dataclasses import replace

from .casting import Casting, is_counting, numbers_of
from .columns import ROLES, SIZE_ROLES, Column, columns_under
from .declared import OPTIONAL_KINDS, cell_kind
from .header import Header
from .mass_columns import settle_masses
from .numbers import parse_amount
from .orders import AXES, BOX_SIDES
from .questions import Interview
from .rule_cells import fits
from .sheet import Cell, Sheet, text_of
from .sizes import looks_like_sizes
from .units import has_foreign_unit, kind_of, unit_named
from .vocabulary import CONCEPTS, SHAPES, keyword, words_of

USUAL_COUNT = 24
_OF_PLACES = {"frame", "origin", "points", "stations", "datum"}
_OF_ATTITUDES = {"rotation", "roll", "yaw", "ixx", "rx", "rz"}
_LIKE = {"power": '"4.5" or "300 mW"', "views": '"+Z ±20°"'}
_SIZE_MEANINGS = (*SIZE_ROLES, "d", "depth")


def assign_columns(sheet: Sheet, header: Header, interview: Interview, notes: list[str]) -> list[Column]:
    columns = columns_under(sheet, header)
    cast = Casting(columns, interview)
    for column in cast.free:
        cast.offers.setdefault(_meaning(column), []).append(column)
    _drop_needless_sizes(cast)
    _settle_sides(cast, _speaks_of_places(sheet, header))
    _settle_counts(cast)
    settle_masses(cast)
    if "name" not in cast.offers:
        untitled = [column for column in cast.free if not column.text and column.share(_is_words) > 0.5]
        numbers = [column for column in cast.offers.get("number", []) if column not in cast.given.values()]
        cast.offers["name"] = [*untitled, *numbers][:1]
    for role in ROLES:
        if role == "subsystem" or cell_kind(role) in OPTIONAL_KINDS:
            cast.take_best(role, notes)
        else:
            cast.settle(role)
    roles = {column.index: role for role, column in cast.given.items()}
    for column in cast.free:
        role = column.title.meaning
        if role in _LIKE and role not in cast.given and column.share(_has_figures):
            notes.append(f"Column {column.label} is not read: none of its cells is written like {_LIKE[role]}.")
        if column.index not in roles and (loss := _loss_without(column, cast)):
            notes.append(f"Column {column.label} is not read, so {loss}.")
    return [replace(column, role=roles.get(column.index, "")) for column in columns]


def _loss_without(column: Column, cast: Casting) -> str:
    """Of a column that cannot be read as it is, but may belong to the figures."""
    words, has_figures = words_of(column.text), any(numbers_of(column))
    if column.title.meaning == "margin" and "margin" not in cast.given and column.cells and not numbers_of(column):
        return "no margin is added. Give margins as numbers" if "margin" in map(CONCEPTS.get, words) else ""
    if column.title.meaning == "quantity" and "quantity" in cast.given and "redundant" in words and has_figures:
        return f"redundant units count only if {cast.given['quantity'].label} includes them"
    return "its ounces are not added to any mass" if words == ["oz"] and has_figures else ""


def _is_words(cell: Cell) -> bool:
    return parse_amount(cell) is None


def _has_figures(cell: Cell) -> bool:
    return any(map(str.isdigit, text_of(cell)))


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
    if cell_kind(meaning):
        return meaning if fits(cell_kind(meaning), column) else ""
    if meaning in ("name", "shape", "subsystem"):
        return meaning
    is_foreign = column.share(lambda cell: has_foreign_unit(text_of(cell))) > 0.5
    is_unfit = column.title.is_doubtful and not column.share(parse_amount)
    return "" if is_unfit or (is_foreign and not column.title.unit) else meaning


def _drop_needless_sizes(cast: Casting) -> None:
    """A column that may or may not be a size is of no account in rows that have their sizes without it."""
    offered = [(meaning, column) for meaning in _SIZE_MEANINGS for column in cast.offers.get(meaning, [])]
    has_units = any(column.title.unit for _, column in offered)

    def is_loose(column: Column) -> bool:
        title = column.title
        return title.is_doubtful or title.has_strange_unit or title.rank > 0 or (has_units and len(column.text) == 1)

    firm = [
        *((m, c) for m, c in offered if not is_loose(c)),
        *((r, c) for r, c in cast.given.items() if r in SIZE_ROLES),
    ]
    firm += [(axis, column) for axis in AXES for column in cast.offers.get(axis, []) if not firm]

    def has_sizes(row: int) -> bool:
        found = {meaning for meaning, column in firm if column.cells.get(row, 0) not in (0, "0")}
        is_whole = any(
            looks_like_sizes(column.cells.get(row, "")) and (m, len(firm)) == ("size", 1) for m, column in firm
        )
        return is_whole or len(found) >= (2 if found & {"diameter", "radius", "d", "size"} else 3)

    for meaning, column in offered:
        is_alone = column.title.is_doubtful and meaning != "size" and len(offered) == 1 and not firm
        if is_alone or (is_loose(column) and firm and all(map(has_sizes, column.cells))):
            cast.offers[meaning].remove(column)
            if not cast.offers[meaning]:
                del cast.offers[meaning]


def _speaks_of_places(sheet: Sheet, header: Header) -> bool:
    rows = (sheet.rows[row] for row in sheet.filled if row not in header.rows)
    texts = [sheet.name, *(text_of(cell) for row in rows if not any(map(parse_amount, row)) for cell in row)]
    words = (word for text in texts for word in words_of(text[:200]))
    return any(CONCEPTS.get(word) == "place" or word in _OF_PLACES for word in words) or any(
        word in _OF_ATTITUDES for text in header.texts for word in words_of(text)
    )


def _settle_sides(cast: Casting, speaks_of_places: bool) -> None:
    """Depth, "D" and X, Y, Z take the places that length, width and height leave."""
    offers, given = cast.offers, cast.given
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
    if has_other_sizes or not all(axis in offers or side in given for axis, side in zip(AXES, BOX_SIDES, strict=True)):
        return
    axes = {side: offers[axis] for axis, side in zip(AXES, BOX_SIDES, strict=True) if side in missing}
    if len(axes) < 3 or _are_sizes(cast, [columns[0] for columns in axes.values()], speaks_of_places):
        offers |= axes


def _are_sizes(cast: Casting, axes: list[Column], speaks_of_places: bool) -> bool:
    """X, Y and Z may be where each unit is."""
    if any("size" in map(CONCEPTS.get, words_of(column.text)) for column in axes):
        return True
    values = [value for column in axes for value in numbers_of(column)]
    rows = [[parse_amount(column.cells.get(row, "")) for column in axes] for row in axes[0].cells]
    is_flat = [0 < sum(amount is not None and not amount.value for amount in row) < 3 for row in rows]
    if not speaks_of_places and min(values, default=0) >= 0 and sum(is_flat) <= len(rows) / 4:
        return True
    text = f"Columns {', '.join(column.label for column in axes)} may be the sizes of the units, or their places."
    return cast.ask("xyz", text, {"sizes": "Sizes", "places": "Places, which are not read"}, "sizes") == "sizes"


def _settle_counts(cast: Casting) -> None:
    """A column called "No." may count the rows, or the units in each. "Amount" may be money."""
    if "quantity" in cast.given:
        return
    has_prices = any(word in ("price", "cost", "preis", "prix") for c in cast.columns for word in words_of(c.text))
    offers = []
    for column in cast.offers.pop("quantity", []):
        is_large = column.title.rank == 1 and max(numbers_of(column), default=0) > USUAL_COUNT
        if is_large or (has_prices and "amount" in words_of(column.text)):
            column = replace(column, title=replace(column.title, is_doubtful=True, rank=2))
        if column.title.rank < 2 or is_counting(column):
            offers.append(column)
    cast.offers["quantity"] = offers
    times = [] if "y" in cast.offers else [column for column in cast.offers.get("x", []) if not column.title.unit]
    for column in [] if offers else [*cast.offers.get("number", []), *times, *_unknown_counts(cast)]:
        values = numbers_of(column)
        counts_rows = values == sorted(set(values)) and (column.index == 0 or values == list(range(1, len(values) + 1)))
        other = "item numbers" if column.title.meaning else "something else"
        if is_counting(column) and not counts_rows and cast.confirm(column, "quantity", "quantities", other):
            cast.given["quantity"] = column
            return


def _unknown_counts(cast: Casting) -> list[Column]:
    """A list that gives the mass of each unit has a quantity somewhere before it."""
    last = min((column.index for column in cast.offers.get("unit_mass", [])), default=0)
    return [
        column
        for column in cast.offers.get("", [])
        if 0 < column.index < last and _may_name_a_count(column.text)
        if not column.title.is_unrelated and not column.title.unit and max(numbers_of(column), default=0) <= USUAL_COUNT
    ]


def _may_name_a_count(title: str) -> bool:
    """One word, perhaps of another language, or "Number aboard". "Number of seals" counts something else."""
    words = words_of(title)
    is_number = bool(words) and CONCEPTS.get(words[0]) in ("number", "unit") and "of" not in words
    return is_number or (len(words) < 2 and not title.isupper())
