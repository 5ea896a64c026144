"""`frpbook new`: a file that is refused until it is filled in, and then passes."""

import csv
import json
import re
import tomllib
from pathlib import Path

import openpyxl
import pytest
from support import ROWS_SETUP, own_workbook

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.sheet import Measure
from frpbook.workbook import catalogue

COMPLETE = {
    "flexural_strengthening": "t_beam",
    "shear_strengthening": "complete_wrap",
    "column_jacket": "square_column",
    "gfrp_beam_aci": "floor_beam",
    "gfrp_beam_ehe": "floor_beam",
}


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fill_case(path, name, case):
    text = path.read_text(encoding="utf-8")
    for x, value in case.items():
        line = f"{x} = {json.dumps('none' if value is None else value, ensure_ascii=False)}"
        text, count = re.subn(rf"^(# )?{x} = .*$", line, text, count=1, flags=re.MULTILINE)
        assert count == 1, x
    path.write_text(text, encoding="utf-8")


def fill_schedule(path, name, case):
    about = workbook.load(name).describe()[0]
    values = about.read(case)[0]

    def cell(heading, old):
        x = heading.partition(" ")[0]
        kind, value = about.inputs[x], values.get(x, old)
        if x in values and value is None:
            return "none"
        return value.to(kind.unit) if x in values and isinstance(kind, Measure) else value

    if path.suffix == ".csv":
        header, row = csv.reader(path.read_text(encoding="utf-8").splitlines())
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([header, map(cell, header, row)])
        return
    book = openpyxl.load_workbook(path)
    for heading, below in book.active.iter_cols(max_row=2):
        value = cell(heading.value, below.value)
        below.value = str(value) if isinstance(value, str) else value
    book.save(path)


@pytest.mark.parametrize("ending", ["toml", "csv", "xlsx"])
@pytest.mark.parametrize("name", COMPLETE)
def test_a_blank_file_is_refused_and_a_filled_one_passes(name, ending, capsys):
    path = Path(f"mine.{ending}")
    words = ["run", name, str(path), "--check"]
    if ending != "toml":
        words = ["batch", *words[1:], "-o", "results.csv", "--no-search"]
    assert main(["new", name, "-o", str(path)]) == 0
    assert main(words) == 2
    assert re.search(r"(not given:|Fill in|Row 2:).* f_ck?\b", "".join(capsys.readouterr()))

    fill = fill_case if ending == "toml" else fill_schedule
    fill(path, name, frpbook.load_case(name, COMPLETE[name]))
    assert main(words) == 0, capsys.readouterr()
    assert re.search(r"\bPASS\b|1 member: 1 pass", capsys.readouterr().out)


@pytest.mark.parametrize("name", catalogue.workbooks())
def test_uncommenting_a_line_adopts_no_member_data(name):
    assert main(["new", name, "-o", "mine.toml"]) == 0
    text = Path("mine.toml").read_text(encoding="utf-8")
    edition = {"edition": "440.1R-15"} if name == "gfrp_beam_aci" else {}  # its default is older
    assert tomllib.loads(text) == {"strict": True} | edition
    about = workbook.load(name).describe()[0]
    lines = tomllib.loads(re.sub(r"^# (\w+ = |\[\[)", r"\1", text, flags=re.MULTILINE))
    assert lines.keys() == about.inputs.keys()
    for x, value in lines.items():
        assert "?" in str(value) or not value or x in about.common or about.inputs[x].setting, x


def test_a_spreadsheet_has_drop_downs_and_says_what_each_column_means():
    main(["new", "flexural_strengthening", "-o", "mine.xlsx"])
    sheet = openpyxl.load_workbook("mine.xlsx").active
    headings = {cell.value: cell for cell in sheet[1]}
    assert "NOT MADE" in headings["l_provided [mm]"].comment.text
    place = f"{headings['fibre'].column_letter}2"
    [rule] = (x for x in sheet.data_validations.dataValidation if place in x)
    assert rule.formula1 == '"carbon,glass,aramid"'


def test_rows_are_an_array_of_tables_at_the_end():
    values = 'loads = [{"kind": "dead", "load": "1 kN"}]\nspans = ["5 m"]'
    own_workbook(Path("rows.ipynb"), ROWS_SETUP, values)
    assert main(["new", "rows.ipynb", "-o", "mine.toml"]) == 0
    text = Path("mine.toml").read_text(encoding="utf-8")
    case = tomllib.loads(re.sub(r"^# (\w+ = |\[\[)", r"\1", text, flags=re.MULTILINE))
    assert case["loads"] == [{"kind": "?", "load": "? kN", "start": "? m"}] and "spans" in case


@pytest.mark.parametrize("name", ["mine.toml", "mine.txt", "nowhere/mine.csv"])
def test_nothing_is_overwritten(name):
    Path("mine.toml").write_text("work")
    assert main(["new", "column_jacket", "-o", name]) == 2
    assert [path.read_text() for path in Path().iterdir()] == ["work"]
