import io
import zipfile

import pytest

from satlayout import InputError
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.source import read_source, source_from_json, source_to_json
from satlayout.files.lists.workbook_writing import ods_bytes, xlsx_bytes, zipped
from tests.support.lists import HEADER, asked, parts, problems

TITLES = ["Name", "Size (mm)", "Unit mass (kg)", "Margin", "Qty"]
ROWS = [TITLES, ["A", "99x99x99", 2.0, 0.25, 1.0], ["B", "99x99x99", 4.0, "", 7.0]]


@pytest.fixture
def load(tmp_path):
    def load(data, encoding=None, **answers):
        (tmp_path / "list").write_bytes(data)
        source = source_from_json(source_to_json(read_source(tmp_path / "list", encoding)))
        return read_list(source, Choices({**answers, **({"encoding": encoding} if encoding else {})}))

    return load


def edited(data, *changes, **added):
    """A workbook with some of its XML replaced."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in text for text in texts.values()), old
        texts = {name: text.replace(old, new) for name, text in texts.items()}
    return zipped({**texts, **{f"xl/{name}.xml": text for name, text in added.items()}})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize(("separator", "end"), [(";", "\r\n"), ("\t", "\r"), (", ", "\n")])
def test_encodings_separators_and_line_ends(load, encoding, separator, end):
    text = end.join(["Gerät;Größe (mm);Masse (g)", "Rad für Lage;Ø80 × 30;500", ""]).replace(";", separator)
    assert parts(load(text.encode(encoding))) == {"Rad für Lage": (40, 30, 0.5)}


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Батарея", "cp1251"), ("电池", "gbk"), ("電池", "cp932"), ("Koło", "cp1250"), ("Gerät", "cp850")],
)
def test_another_code_page_is_asked_about(load, name, encoding):
    data = f"{HEADER}\n{name};9;9;9;1".encode(encoding)
    assert asked(load(data)) == ["encoding"]
    assert list(parts(load(data, encoding))) == [name]


def test_a_separator_line_is_obeyed(load):
    assert list(parts(load(f"sep=;\n{HEADER}\nA, B;9;9;9;1".encode()))) == ["A, B"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b'{"format": 1}', "not a CSV"),
        (bytes(range(256)), "not a CSV"),
        (b"\xd0\xcf\x11\xe0", "Save it as XLSX"),
        (xlsx_bytes(ROWS)[:-40], "damaged"),
        (zipped({"Document.xml": "<a/>"}), "not an XLSX or ODS"),
        (b"a\n" * 20_001, "limits are 20000 rows"),
        (edited(xlsx_bytes(ROWS), ('r="E3"', 'r="XFD1048576"')), "reaches row 1048576"),
        (
            edited(ods_bytes(ROWS), ("<table:table-row>", '<table:table-row table:number-rows-repeated="999999">')),
            "limits",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_list_is_refused(load, data, message):
    with pytest.raises(InputError, match=message):
        load(data)


def test_a_margin_shown_in_percent_is_a_percentage(load):
    styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs></styleSheet>'
    xlsx = edited(xlsx_bytes(ROWS), ('r="D2"', 'r="D2" s="1"'), styles=styles)
    ods = edited(ods_bytes(ROWS), ('"float" office:value="0.25"', '"percentage" office:value="0.25"'))
    assert parts(load(xlsx))["A"][-1] == parts(load(ods))["A"][-1] == 2.5


@pytest.mark.parametrize("cell", ['<c r="E3" t="e"><v>#REF!</v></c>', '<c r="E3"><f>3+4</f><v/></c>'])
def test_a_formula_with_no_result_is_not_an_empty_cell(load, cell):
    data = edited(xlsx_bytes(ROWS), ('<c r="E3"><v>7.0</v></c>', cell))
    assert problems(load(data))[3].startswith('The quantity "#')


def test_a_merged_margin_holds_for_all_its_rows_and_a_merged_mass_is_refused(load):
    def merged(cells):
        merge = f'</sheetData><mergeCells><mergeCell ref="{cells}"/></mergeCells>'
        return load(edited(xlsx_bytes(ROWS), ("</sheetData>", merge)), **{"margin-as": "fraction"})

    assert parts(merged("D2:D3"))["B 7"][-1] == 5
    assert "merged with row 2" in problems(merged("C2:C3"))[3]


def test_two_lists_in_a_workbook_are_asked_about(load):
    with zipfile.ZipFile(io.BytesIO(ods_bytes([TITLES, ["Old", "9x9x9", 1.0]]))) as archive:
        content = archive.read("content.xml").decode()
    other = content[content.index("<table:table ") : content.index("</office:spreadsheet>")].replace("Layout", "Rev A")
    data = edited(
        ods_bytes([TITLES, ["New", "9x9x9", 1.0]]), ("</office:spreadsheet>", other + "</office:spreadsheet>")
    )
    assert load(data).open_questions[0].how_to_answer == '--sheet "Layout" or --sheet "Rev A"'
    assert list(parts(load(data, sheet="Rev A"))) == ["Old"]
    with pytest.raises(InputError, match='Did you mean "Rev A"'):
        load(data, sheet="RevA")
