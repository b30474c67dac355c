"""Text that puts a row in doubt: it adjusts a figure, gives another, or says that the unit does not fly."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .numbers import parse_amount
from .sheet import Cell, text_of
from .units import FACTORS
from .vocabulary import NO, YES, folded, keyword, words_of

LONGEST_TEXT = 1000
_MASS = r"(?<![\w.,])\d[\d.,]* ?(?:k?g|grams?|lbs?|oz)\b(?! ?(?:rms|/|shock|load|vib|accel|quasi|qual))"
_SIZE = r"\b(?:sizes?|dimensions?|envelope|height|length|width|diameter)\b"
_LEAVES_OUT = r"\b(?:excl\w*|without|w/o|not includ\w*|ohne|zzgl|zuzuglich|hors|sans)"
_SEVERAL = r"(?:[2-9]|two|three|four|six|eight)"
_ADJUSTMENTS = (
    r"^(?:mass |weight )?(?:add|subtract|deduct) \d[\d.,]* ?%(?! ?(?:system|mass )?(?:marg|cont|grow))",
    rf"^(?:mass |weight )?(?:plus|\+) ?(?:an? |the )?{_MASS}",
    rf"(?:\b(?:adds?|subtract|deduct|extra|additional)|{_LEAVES_OUT})\b\D{{0,40}}{_MASS}",
    rf"{_MASS}\D{{0,30}}\b(?:extra|not included|excluded|to be added|on top)\b",
    r"^(?:(?:all )?(?:mass(?:es)?|weights?) )?(?:is |are |given )?per (?:pair|set|metre|meter)$",
    rf"\b(?:mass|weight) (?:is )?(?:for|of|covers) {_SEVERAL} (?:units|pieces|items)\b",
    rf"^(?:all )?{_SIZE}.*\badd \d|\badd \d[\d.,]* ?(?:mm|cm|in|%) (?:to|on) (?:all |the |each )?{_SIZE}",
    rf"^{_SIZE}:? (?:is )?\d[\d.,]* ?(?:mm|cm)? (?:with|incl\w*) (?:the )?(?:connector|bracket|feet|baffle|mli)",
    r"\b(?:scale|mass?stab|echelle)(?: of| is|:)? (?!1 ?: ?1$)\d+ ?: ?\d+",
    rf"^{_SEVERAL} of each\b|\b(?:all|each|every) (?:units?|items?|equipment)\b.*\b(?:doubled|duplicated)\b",
    r"\b(?:quantit(?:y|ies)|qty) (?:is |are )?(?:given )?per (?:wing|side|panel|string|chain|branch|assembly)\b",
)
_ADJUSTED = re.compile("|".join(_ADJUSTMENTS))
_RESTATED = re.compile(
    rf"(?:\b(?:actual\w*|now|measured|weighed|weighs|updated|corrected|should be|gewogen|gemessen)"
    rf"(?: (?:mass|weight|at|to|is|as))*|^(?:mass|weight)(?: is)?) ?[:=]? ?({_MASS})"
)
_DROPPED = re.compile(
    r"(?:de-?scoped|deleted|removed|cancell?ed|dropped|obsolete|not (?:flown|fitted|installed|used|selected|on ?board)"
    r"|dnp|entfallen|entfallt|gestrichen|supprimee?|annulee?)"
    r"(?: (?:items|units|equipment|(?:in|at|since|from) (?:rev\w*|issue|version|[a-z]dr|(?:the )?baseline)\b.*))?"
    r"|(?:replaced|superseded) by .*|not (?:on|in|for|part of) (?:this |the )?(?:mission|flight|satellite|baseline)"
    r"|(?:flight |ground )?spares?|optional|option [b-z2-9]|alternatives?|do(?:es)? not fly|non-flight"
    r"|ground (?:use|test|testing) only|ground support equipment|[em]?gse|remove before flight"
)
_PHRASES = re.compile(r"[;,()\[\]]| [-–] ")
_KEEPS = {"include", "included", "flown", "fitted", "baseline", "in baseline", "on board", "onboard", "selected"}
_KEEPS |= {"installed", "flies", "use", "used", "enabled", "in use", "include in budget"}
_DROPS = re.compile(r"(?:excluded?(?: from (?:bom|budget|board))?|de-?scoped|deleted|removed|dnp|obsolete|omit|skip)")
_OF_OUTLINES = {"level", "lvl", "item", "no", "nr", "number", "#", "pos", "position", "wbs", "id", "bom", "ebene"}
_OF_DEPTHS = (["bom", "level"], ["indent"], ["indenture"], ["indenture", "level"], ["assembly", "level"])


def is_adjustment(clause: str) -> bool:
    """As "Add 10 % for harness", "excludes a 0.4 kg bracket" and "mass per pair" are."""
    return bool(_ADJUSTED.search(folded(clause).strip()))


def restated_mass(clause: str) -> float | None:
    """In kg, from a note such as "weighed at 3.4 kg"."""
    match = _RESTATED.search(folded(clause).strip())
    amount = parse_amount(match[1]) if match else None
    return amount.value * FACTORS[amount.unit] if amount and amount.unit else None


def says_dropped(title: str, cell: Cell) -> bool:
    """Whether a cell may take its row off the satellite: "Descoped", or a "no" under "Include?"."""
    text, title = keyword(text_of(cell)[:LONGEST_TEXT]), keyword(re.sub(r"\(.*\)|\?", "", title))
    if text in NO or text in YES:
        return title in _KEEPS if text in NO else bool(_DROPS.fullmatch(title))
    if text in ("optional", "not used", "spare") and not _is_for_remarks(title):
        return False  # the column's own subject is, such as a heater
    phrases = _PHRASES.split(text)
    # In a note, "Heater (optional)" is about the heater.
    return any(_DROPPED.fullmatch(phrase.strip(" .:")) for phrase in (phrases[:1] if title else phrases))


def _is_for_remarks(title: str) -> bool:
    return not title or bool(re.search("note|remark|comment|stat|bemerk|remarq|flight|use|model", title))


def assemblies(title: str, cells: Mapping[int, Cell]) -> dict[int, int]:
    """By row, the row that it is a part of, where a column numbers them 1, 1.1, 1.2 or gives their depth."""
    words, found = words_of(title), dict[int, int]()
    codes = {row: text_of(cell).rstrip(".") for row, cell in sorted(cells.items())}
    if words in _OF_DEPTHS and all(code.isdecimal() for code in codes.values()):
        above: list[int] = []
        for row, code in codes.items():
            above = [*(other for other in above if int(codes[other]) < int(code)), row]
            found |= {row: above[0]} if len(above) > 1 else {}
    elif words and _OF_OUTLINES.issuperset(words):
        rows: dict[str, int] = {}
        for row, code in codes.items():
            found |= {row: rows[whole]} if (whole := code.rpartition(".")[0]) in rows else {}
            rows[code] = row
    return found
