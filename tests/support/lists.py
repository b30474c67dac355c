"""Equipment lists from text."""

from satlayout.files.lists.delimited import read_delimited
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.sheet import Source

HEADER = "Name;Length (mm);Width (mm);Height (mm);Mass (kg)"


def read(*lines, roles=None, header_row=None, **answers):
    sheet, separator = read_delimited("\n".join(lines))
    answers = {key.replace("_", "-"): value for key, value in answers.items()}
    return read_list(Source([sheet], separator), Choices(answers, roles or {}, header_row))


def parts(reading):
    """Each component's sizes and mass, by name. A cylinder has a radius for its length and width."""
    assert [question.text for question in reading.open_questions] == []
    assert [row.problem for row in reading.equipment if row.problem] == []
    found = [part for row in reading.equipment for part in row.components()]
    return {part.name: (*vars(part.footprint).values(), part.height, part.mass) for part in found}


def asked(reading):
    return [question.key for question in reading.open_questions]


def problems(reading):
    return {row.number: row.problem for row in reading.equipment if row.problem}


def skipped(reading):
    return {row.number: row.skipped for row in reading.rows if row.skipped}
