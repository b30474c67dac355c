import io
import json
import tracemalloc
import zipfile
from pathlib import Path

import pytest

from satlayout import InputError
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.source import read_source, source_from_json, source_to_json
from satlayout.files.lists.workbooks.ods import NAMESPACES
from satlayout.files.lists.workbooks.writing import ods_bytes, xlsx_bytes, zipped
from tests.support.lists import HEADER, asked, parts, problems
from tests.support.shared import shared_file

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


def styled(code):
    custom = f"<numFmts><numFmt numFmtId='164' formatCode='{code}'/></numFmts>"
    return f'<styleSheet>{custom}<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>'


@pytest.mark.parametrize(
    ("code", "mass"),
    [
        ('0" g"', 2.5),
        (r"#,##0.0\ \l\b;[Red]\-0", 1133.980925),
        ('0.0,"kg"', 2.5),
        ('[&gt;=1000]0.0," kg";0" lb"', 2.5),
        ('0.00" (est.)"', 2500),
        ("0.00E+00", 2500),
    ],
)
def test_a_unit_in_a_number_format_holds(load, code, mass):
    data = edited(xlsx_bytes([TITLES, ["A", "9x9x9", 2500.0]]), ('r="C2"', 'r="C2" s="1"'), styles=styled(code))
    assert parts(load(data))["A"][-1] == mass


def test_a_number_format_in_a_unit_that_is_not_read_is_refused(load):
    data = edited(xlsx_bytes(ROWS[:2]), ('r="C2"', 'r="C2" s="1"'), styles=styled('0" N"'))
    assert problems(load(data))[2] == 'The unit mass "2 N" in C2 is not a number.'


def test_a_unit_that_an_ods_cell_shows_or_has_in_its_comment_holds(load):
    data = ods_bytes([["Name", "Size (mm)", "Mass"], ["A", "9x9x9", 450.0]])
    comment = "<office:annotation><text:p>grams</text:p></office:annotation><text:p>Mass<"
    for change in (("<text:p>450<", "<text:p>450 g<"), ("<text:p>Mass<", comment)):
        assert parts(load(edited(data, change))) == {"A": (9, 9, 9, 0.45)}


def test_an_xls_file_with_formats_a_merged_cell_and_an_error(load):
    reading = load(Path(__file__).with_name("equipment.xls").read_bytes())
    assert [(row.name, row.mass) for row in reading.rows[:2]] == [("Gerät", 3.3), ("Radio", 0.495)]
    assert problems(reading)[4].startswith('The quantity "#REF!" in G4')


def test_formatted_empty_rows_cost_no_memory_and_a_far_row_is_still_read(load):
    empty = "".join(f'<row r="{k}"><c r="A{k}" s="1"/><c r="B{k}" s="1"></c></row>' for k in range(3, 200_000))
    far = [('<row r="3">', f'{empty}<row r="200000">'), *((f'r="{c}3" t', f'r="{c}200000" t') for c in "AB")]
    data = edited(xlsx_bytes([TITLES, ["A", "9x9x9", 1.0], ["B", "9x9x9"]]), *far)
    tracemalloc.start()
    reading = load(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert problems(reading) == {200_000: "It lacks its mass."}
    assert peak < 20 * 2**20


def test_a_long_sheet_is_refused_only_if_it_is_the_list(load):
    def with_sheet(rows):
        with zipfile.ZipFile(io.BytesIO(ods_bytes(rows))) as archive:
            content = archive.read("content.xml").decode().replace("Layout", "Long")
        start, _, end = content[content.index("<table:table ") :].rpartition("<table:table-row>")
        other = f'{start}<table:table-row table:number-rows-repeated="30000">{end[: end.index("</office:body>")]}'
        return edited(ods_bytes([TITLES[:3], ["A", "9x9x9", 1.0]]), ("</office:spreadsheet>", other))

    assert list(parts(load(with_sheet([["Name", "Mass (kg)"], ["Screw", 0.01]])))) == ["A"]
    with pytest.raises(InputError, match=r'Sheet "Long".*limits are 20000 rows'):
        load(with_sheet(ROWS), sheet="Long")


def test_the_shared_awkward_lists_are_read_rightly_or_asked_about(load):
    expected = shared_file("lists/expected.json")
    for name, right in json.loads(expected.read_text()).items():
        reading = load(expected.with_name(name).read_bytes())
        if asked(reading) or problems(reading):
            assert right["may_ask"], name
        else:
            assert [[list(part[:-1]), part[-1]] for part in parts(reading).values()] == right["units"], name


def test_a_hidden_sheet_is_passed_over(load):
    sheets = {"Old": [TITLES, ["Old", "9x9x9", 1.0]]}
    style = (
        '<style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style>'
    )
    styles = f'<office:automatic-styles xmlns:style="{NAMESPACES["style"]}">{style}</office:automatic-styles>'
    hiding = ("<office:body>", f"{styles}<office:body>"), ('name="Old"', 'name="Old" table:style-name="h"')
    ods = edited(ods_bytes(ROWS[:2], **sheets), *hiding)
    xlsx = edited(xlsx_bytes(ROWS[:2], **sheets), ('name="Old"', 'name="Old" state="hidden"'))
    assert [asked(load(data)) for data in (ods, xlsx)] == [["margin-as"]] * 2
