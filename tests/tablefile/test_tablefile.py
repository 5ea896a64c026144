"""Tables read as people save them; what can be read in two ways is refused with its cause."""

import datetime
import io
import random
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from frpbook import InputError
from frpbook.tablefile import MAX_BYTES, MAX_COLUMNS, MAX_ROWS, parse_table

CLEAN = "name,b [mm],t [mm]\nAño,1250,0.165\nB2,300,1.016\n"
SEMICOLONS = "name;b [mm];t [mm]\nAño;1250;0,165\nB2;300;1,016\n"
SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows": SEMICOLONS.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "bars": CLEAN.replace(",", "|"),
    "sep": "sep=;\n" + SEMICOLONS,
    "title": "Beams, floor 2\nBy A, for B\nProject:;Tower\n\n" + SEMICOLONS,
    "empty rows and columns": ",,,,\n,name,b [mm],,t [mm],\n\n,Año,1250,,0.165,\n,B2,300,,1.016,",
    "spaces": ' name , b (mm) ,t[ mm ]\n"Año" , 1250\xa0, 0.165\n B2,\u200b300 ,1.016 \n  \n',
    "units row": "name,b,t\n-,mm,[mm]\nAño,1250,0.165\nB2,300,1.016\n",
    "units in cells": "name,b,t\nAño,1250 mm,0.165mm\nB2,300 mm,1.016 mm\n",
    "units in both": CLEAN.replace("1250", "1250 millimetres"),
    "upper case": CLEAN.replace("name,b [mm],t", "NAME,B [mm],T"),
    "grouped by points": SEMICOLONS.replace("1250", "1.250"),
    "grouped by commas": CLEAN.replace("1250", '"1,250"'),
    "grouped by spaces": SEMICOLONS.replace("1250", "1\u202f250"),
    "quoted commas": 'name,b [mm],t [mm]\nAño,1250,"0,165"\nB2,300,"1,016"\n',
    "heading on two lines": CLEAN.replace("b [mm]", '"b\n[mm]"'),
}
EXPECTED = {"numeric": ["b", "t"], "textual": ["name"]}


def read(data, **options):
    return parse_table(data.encode() if isinstance(data, str) else data, "table", **options)


def numbers(data, name="b", **options):
    table = read(data, **options)
    return table.numbers(table.column(name))


def workbook(*sheets, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    del book["Sheet"]
    change(book["S1"])
    book.save(file := io.BytesIO())
    return file.getvalue()


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as old:
        parts = {name: change(old.read(name)) for name in old.namelist()}
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for name, part in parts.items():
            new.writestr(name, part)
    return file.getvalue()


ROWS = [["name", "b [mm]", "t [mm]"], ["Año", 1250, 0.165], ["B2", 300, 1.016]]
SAVED["xlsx"] = workbook(ROWS)
SAVED["xlsx with a cover and a title"] = workbook([["Read me"]], [["Beams"], [], *ROWS], [])
SAVED["xlsx of text"] = workbook([line.split(";") for line in SEMICOLONS.splitlines()])


@pytest.mark.parametrize("options", [{}, EXPECTED], ids=["any names", "expected names"])
@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_however_it_was_saved(form, options):
    table = read(SAVED[form], **options)
    name, b, t = table.columns
    assert (name, b, t) == tuple(map(table.column, ["name", "b", "t"]))
    assert [row[name].text for row in table] == ["Año", "B2"]
    assert (table.numbers(b), table.numbers(t)) == ([1250, 300], [0.165, 1.016])
    assert [table.unit(b), table.unit(t)] == ["mm", "mm"]


@pytest.mark.parametrize(
    ("text", "value", "note"),
    [
        ("b;t\n1,234;2", 1.234, "comma in numbers such as 1,234 was read as a decimal mark"),
        ("b;t\n1.234;2,5", 1234, "point in numbers such as 1.234 was read as a thousands"),
        ("b;t\n1.234;2.5", 1.234, "point in numbers such as 1.234 was read as a decimal mark"),
        ("b\tt\n1,234\t2.5", 1234, "comma in numbers such as 1,234 was read as a thousands"),
    ],
)
def test_the_other_numbers_settle_a_doubtful_one_and_a_note_says_so(text, value, note):
    assert numbers(text) == [value]
    assert note in read(text).notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "b;t\n1.234;2",
        "b;t\n1,234;2.5",
        'b,t\n"1,234",2',
        "b;t;u\n1,234;2,5;2.5",
        'b,t\n"37,000 MPa",2.5',
    ],
)
def test_a_number_with_two_readings_is_refused_unless_the_mark_is_stated(text):
    with pytest.raises(InputError, match=r"row 2, column 'b'.* is ambiguous: write"):
        numbers(text)
    readings = sorted(numbers(text, decimal=mark)[0] for mark in ".,")
    assert readings[1] == pytest.approx(1000 * readings[0])


def test_a_revision_number_does_not_decide_the_decimal_mark():
    with pytest.raises(InputError, match="ambiguous"):
        numbers("revision;b\n1.2;200.000", numeric=["b"], textual=["revision"])


def test_a_title_block_that_names_inputs_is_not_the_header():
    text = "Project,Tower,Revision,A\nname,b\nB1,5"
    assert numbers(text, numeric=["b"], textual=["project", "revision", "name"]) == [5]


def test_a_member_named_like_a_unit_is_not_a_units_row():
    assert len(read("name,b\nM,-\nK,5", **EXPECTED)) == 2


def test_one_column_may_have_decimal_commas():
    assert numbers("b\n1,5\n2,25") == [1.5, 2.25]


def test_brackets_that_hold_no_unit_are_part_of_the_name():
    table = read("Teng (2003),fib [14],V (kN),2017,k [-]\n1,2,3,4,5")
    named = [("Teng (2003)", ""), ("fib [14]", ""), ("V", "kN"), ("2017", ""), ("k", "")]
    assert [(column.name, column.unit) for column in table.columns] == named


def formatted(number_format):
    return lambda sheet: setattr(sheet["A2"], "number_format", number_format)


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [(0.017, "0.0%", (1.7, "%")), (1.7, '0.0"%"', (1.7, "%")), (0.5, '0.0 "m"', (0.5, "m"))],
)
def test_a_spreadsheets_number_is_read_with_the_unit_that_it_shows(value, number_format, shown):
    table = read(workbook([["b"], [value]], change=formatted(number_format)))
    assert list(table.quantities(table.column("b"))) == [shown]


def test_a_merged_cell_stands_in_each_of_its_rows():
    rows = [["name", "b"], [None, "mm"], ["A", 5], ["B"], ["C", 7]]
    data = workbook(rows, change=lambda sheet: [sheet.merge_cells(x) for x in ("A1:A2", "B3:B4")])
    assert numbers(data) == [5, 5, 7]


FORMULA = workbook([["b", "t"], ["=2*3", 1]])


def storing(value):
    return repacked(FORMULA, lambda x: x.replace(b"<v/>", value).replace(b"<v></v>", value))


def test_a_formula_gives_its_stored_value():
    assert numbers(storing(b"<v>6</v>")) == [6]


def test_one_of_several_sheets_is_chosen_by_name():
    data = workbook(ROWS, ROWS[:2])
    assert numbers(data, sheet="s2") == [1250]
    with pytest.raises(InputError, match="Its sheets are 'S1', 'S2'"):
        read(data, sheet="S3")


REFUSED = {
    "is empty": " \n,,\n",
    "no rows under its header": "b,t\nmm,mm\n",
    "has no header": "1,2\n3,4\n",
    "has no column 'b'": "a,t\n1,2",
    "more than one column 'b': columns A, C": "b,t,b [m]\n1,2,3",
    "row 3, column 'b': it is blank": "b,t\n1,2\n,3",
    "'abc': it is not a number": "b,t\nabc,2",
    "it is in m, but its column is in mm": "b [mm],t\n0.5 m,2",
    "has 'm' in the units row": "b [mm],t\nm,m\n1,2",
    "some cells in mm and some in m": "b,t\n1 mm,2\n1 m,2",
    "row 3: The row has 3 cells and the header has 2": "b,t\n1,2\n1,5,2\n",
    "row 2: The row has 4 cells": "b,t,note\n1,5,2,\n1,2,\n1,2,\n",
    "row 2: a quotation mark": 'name,b\n"A,1\nB,2\n',
    "holds it as a date": workbook([["b", "t"], [datetime.date(2026, 5, 1), 1]]),
    "it is in %, but its column is in mm": workbook([["b [mm]"], [1]], change=formatted("0%")),
    "its formula failed": workbook([["b", "t"], ["#DIV/0!", 1]]),
    "its formula has no stored value": FORMULA,
    "no stored value; open the file": storing(b"<v>0</v>"),
    "more than one sheet: 'S1', 'S2'": workbook(ROWS, ROWS),
    "is damaged": SAVED["xlsx"][:900],
    "old .xls file": b"\xd0\xcf\x11\xe0\xa1\xb1",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(cause):
    with pytest.raises(InputError) as raised:
        numbers(REFUSED[cause])
    assert cause in str(raised.value)


def swollen(filling):
    return repacked(SAVED["xlsx"], lambda x: x.replace(b"</sheetData>", filling + b"</sheetData>"))


@pytest.mark.parametrize(
    "make",
    [
        lambda: b" " * (MAX_BYTES + 1),
        lambda: "b,t\n" + "1,2\n" * (MAX_ROWS + 1),
        lambda: "b," * MAX_COLUMNS + "b\n1",
        lambda: swollen(b"<row><c><v>1</v></c></row>" * 2 * MAX_ROWS),
        lambda: swollen(b'<row r="2000000000"><c><v>1</v></c></row>'),
        lambda: repacked(SAVED["xlsx"], lambda x: x + b" " * 60_000_000 * (b"<a:theme" in x)),
    ],
    ids=["bytes", "rows", "columns", "xlsx rows", "far row", "zip bomb"],
)
def test_a_table_past_a_limit_is_refused(make):
    with pytest.raises(InputError, match="limit"):
        read(make())


def assert_table_or_input_error(data, options):
    try:
        table = read(data, **options)
    except InputError as error:
        assert "table" in str(error)
        return
    assert len(list(table)) == len(table) > 0
    for column in table.columns:
        try:
            assert len(table.numbers(column)) == len(table)
        except InputError as error:
            assert "table" in str(error)


PIECES = [*',;\t|"\n\n\n .-[]()%=\0é²٣', "b", "t", "mm", "1", "234", "e999", "sep=", "mm^9", "/"]


@given(
    st.binary() | st.text() | st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    st.sampled_from([{}, EXPECTED]),
)
def test_any_text_or_bytes_gives_a_table_or_an_input_error(data, options):
    assert_table_or_input_error(data, options)


def test_a_damaged_spreadsheet_gives_a_table_or_an_input_error():
    chance = random.Random(1)

    def damage(part):
        at = chance.randrange(len(part))
        return part[:at] + bytes([chance.choice(b'09eZ"<')]) + part[at + 1 :]

    for _ in range(60):
        data = repacked(SAVED["xlsx"], lambda x: damage(x) if b"<sheetData" in x else x)
        assert_table_or_input_error(data, {})
