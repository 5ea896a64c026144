"""Lists, names and users' tables, as the inputs of model_assessment."""

import io
import json

import numpy as np
import openpyxl
import pytest
from support import assert_same_numbers, command, numbers

import frpbook
from frpbook import InputError
from frpbook.inputs.series import NamedCounts, NamedSeries, Names, Series, Table, UnitName

NAME = "model_assessment"
SIX = frpbook.load_case(NAME, "six_points")
ROWS = list(zip("abcdef", SIX["observed"], *SIX["predicted"].values(), strict=True))
CHOSEN = {"observed_column": "Test", "predicted_columns": "A, B, C"}


def csv(header="Beam,Test [kN],A [kN],B [kN],C [kN]", rows=ROWS):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]).encode()


def from_table(data, name="tests.csv", **changes):
    return frpbook.calculate(NAME, table=Table("").uploaded(name, data), **CHOSEN | changes)


def unit_of(result):
    return result.to_dict()["results"]["RPM"]["unit"]


@pytest.mark.parametrize(
    "given",
    [
        "20.5, 35, 1200",
        "20.5,35,1200",
        "20.5 35 1200",
        "20,5; 35; 1 200",
        "20,5\n35\n1\u00a0200\n",
        "20.5\t35\t1.2e3",
        "20.5, 35,\n1200,",
        "[20.5,35, 1200]",
        ["20.5", 35, "1200.0"],
        np.array([20.5, 35, 1200]),
    ],
)
def test_a_list_in_any_spelling(given):
    assert Series("").read("observed", given)[1] == [20.5, 35, 1200]


@pytest.mark.parametrize(
    "given",
    [
        *("20,5, 35, 50", "1,200 1,350 980", "20, , 50", "20, 35 kN, 50", "[20, 35", "[NaN, 1]"),
        *([1, None], [1, True], [1, [2]], [1, 1e300], [1, 10**400], {"a": 1}, 20, b"20"),
    ],
)
def test_a_doubtful_list_is_refused(given):
    with pytest.raises(InputError, match=r"^observed = "):
        Series("").read("observed", given)


@pytest.mark.parametrize(
    ("kind", "given", "stored"),
    [
        (NamedSeries(""), "A: 1, 2; B = 3 4", {"A": [1, 2], "B": [3, 4]}),
        (NamedSeries(""), "Teng, 2003: 1,5; 2\nB: 3; 4", {"Teng, 2003": [1.5, 2], "B": [3, 4]}),
        (NamedSeries(""), '{"a: b": [1, "2.5"]}', {"a: b": [1, 2.5]}),
        (NamedSeries(""), "1, 2", {"model": [1, 2]}),
        (NamedSeries(""), {2008: (1, 2)}, {"2008": [1, 2]}),
        (NamedCounts("", 9), "A: 2, B=1", {"A": 2, "B": 1}),
        (NamedCounts("", 9), {"A": "2.0"}, {"A": 2}),
        *((NamedCounts("", 9), nothing, {}) for nothing in ("", "none", "{}", None)),
        (Names(""), "Teng, 2003; B", ["Teng, 2003", "B"]),
        (Names(""), '["A", "B"]', ["A", "B"]),
        (Names("", none="all"), " ", None),
        *((UnitName(""), unit, "kN*m") for unit in ("kN·m", "kNm", "KN m")),
        (UnitName(""), "none", ""),
    ],
)
def test_text_is_read_and_its_stored_form_reads_back(kind, given, stored):
    assert kind.read("x", given)[1] == stored
    assert kind.read("x", json.loads(json.dumps(stored)))[1] == stored


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"observed": [1, 2, 3]}, "predicted has 6 values for A, but observed has 3"),
        ({"observed": [20, 35, 0, 80, 110, 150]}, "observed.*value 3 is 0, which is not positive"),
        ({"predicted": {"A": [1, -2, 3, 4, 5, 6]}}, "predicted.*for 'A', value 2 is -2"),
        ({"observed": [1, 2], "predicted": [1, 2]}, "observed has too few tests"),
        ({"observed": None}, "observed and predicted are both needed"),
        ({"predicted": {}}, "predicted.*names 0 models"),
        ({"predicted": "A: 1, 2, 3; A: 1, 2, 3"}, "predicted.*given twice"),
        ({"predicted": {str(n): [1, 2, 3] for n in range(31)}}, "predicted.*names 31 models"),
        ({"model": "D"}, "model names 'D'.*Choose from 'A', 'B', 'C'"),
        ({"n_params": {"D": 1}}, "n_params names 'D'"),
        ({"n_params": {"A": 1.5}}, "n_params.*whole number"),
        ({"n_params": 2}, "n_params.*model's name"),
        ({"eta_high": 0.8}, "eta_high = 0.8 is below"),
        ({"unit": "kNn"}, "unit = 'kNn'"),
        ({"observed": [1] * 50001}, "observed.*limit is 50,000"),
        ({"observed": [1] * 4000, "predicted": [1] * 4000, "n_sim": 10**5}, "n_sim.*most 50000"),
        ({"predicted": dict.fromkeys("ABCDEFG", (1.0,) * 50000)}, "predicted.*limit is 300,000"),
        ({"observed_column": "Test"}, "observed_column needs a table"),
        ({"predicted_columns": "A"}, "predicted_columns needs a table"),
        ({"table": "no such file.csv"}, "table.*Cannot read"),
        ({"table": {"columns": {"a": [1], "b": [1, 2]}}}, "table.*differ in length"),
        ({"table": {"columns": {"a": [1]}}, "database": "debonding_icd"}, "table and database"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(InputError, match=words):
        frpbook.calculate(NAME, **SIX | change)


@pytest.mark.parametrize("unit", ["kN", "kip*ft", "MPa", "mm", "%", ""])
def test_results_are_in_the_unit_given(unit):
    result = frpbook.calculate(NAME, **SIX | {"unit": unit})
    assert unit_of(result) == unit
    assert_same_numbers(result, frpbook.calculate(NAME, **SIX))


def test_a_table_needs_only_its_columns_and_outlives_its_file(tmp_path):
    path = tmp_path / "private" / "tests.csv"
    path.parent.mkdir()
    path.write_bytes(csv())
    result = frpbook.calculate(NAME, table=path, **CHOSEN)
    assert_same_numbers(result, frpbook.calculate(NAME, **SIX))
    assert unit_of(result) == "kN"
    path.unlink()
    stored = json.dumps(result.to_dict(), allow_nan=False)
    assert "private" not in stored
    inputs = json.loads(stored, parse_float=str)["inputs"]
    assert frpbook.calculate(NAME, **inputs).to_dict() == result.to_dict()
    as_text = inputs | {"table": json.dumps(inputs["table"])}
    assert frpbook.calculate(NAME, **as_text).to_dict() == result.to_dict()


def test_a_spreadsheet_is_read_like_a_csv_file():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["Beam", "Test (kN)", "A (kN)", "B (kN)", "C (kN)"], *ROWS]:
        book.active.append(row)
    book.save(data)
    result = from_table(data.getvalue(), r"C:\me\tests.xlsx", observed_column="test (kN)")
    assert_same_numbers(result, from_table(csv()))
    assert result.inputs["table"]["name"] == "tests.xlsx"


def test_columns_in_other_units_are_converted():
    rows = [(name, y, 1000 * a, b, c) for name, y, a, b, c in ROWS]
    result = from_table(csv("Beam,Test [kN],A [N],B [kN],C [kN]", rows))
    assert_same_numbers(result, from_table(csv()))


@pytest.mark.parametrize(
    ("header", "change", "unit", "warning"),
    [
        ("Beam,Test,A,B,C", {}, "kN*m", "labelled kN·m, the default"),
        ("Beam,Test,A,B,C", {"unit": "MPa"}, "MPa", ""),
        ("Beam,Test [kips],A [kip],B [k],C [kip]", {}, "kip", ""),
        ("Beam,Test [kN],A [kN],B [kN],C [kN]", {"unit": "N"}, "kN", "unit = N is not used"),
        ("Beam,Test [kN],A [kN],B [kN],C", {}, "kN", "Column C names no unit"),
        ("Beam,Test [days],A [days],B [days],C [days]", {}, "", "an unknown unit"),
    ],
)
def test_no_unit_is_assumed_in_silence(header, change, unit, warning):
    result = from_table(csv(header), model="C", eta_low=0.4, **change)
    assert unit_of(result) == unit
    assert [warning in words for words in result.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("data", "change", "words"),
    [
        (csv(), {"observed_column": None}, "observed_column is needed.*'Beam', 'Test', 'A'"),
        (csv(), {"predicted_columns": ""}, "predicted_columns is needed"),
        (csv(), {"observed_column": "Tset"}, "Did you mean Test"),
        (csv(), {"predicted_columns": "A, Test"}, "predicted_columns names the tests"),
        (csv(), {"predicted_columns": "Beam"}, "row 2, column 'Beam'"),
        (csv().replace(b",58,", b",,"), {}, r"row 4, column 'A \[kN\]': it is blank"),
        (csv().replace(b",58,", b",-58,"), {}, "value 3 of column 'A' is -58"),
        (csv().replace(b"A [kN]", b"A [MPa]"), {}, "'A' is in MPa"),
        (csv(rows=ROWS[:2]), {}, "table has too few tests"),
    ],
)
def test_a_table_is_refused_with_the_place_and_the_remedy(data, change, words):
    with pytest.raises(InputError, match=words):
        from_table(data, **change)


def test_a_row_of_totals_is_not_taken_for_a_test():
    sums = [445, 445, 276, 413]
    labelled = from_table(csv(rows=[*ROWS, ["Total", *sums], ["St. dev.", 49, "", "", ""]]))
    assert_same_numbers(labelled, from_table(csv()))
    assert "left out: 8, 9." in " ".join(labelled.notes)
    assert "sum or the mean" in " ".join(from_table(csv(rows=[*ROWS, ["", *sums]])).warnings)


def test_the_unit_is_listed_only_where_it_is_used():
    unit, kind = UnitName("", ("table", "column")), Table("")
    for table in kind.read("table", kind.uploaded("a.csv", csv("Beam,Test [kN],A,B,C"))):
        assert not unit.applies({"table": table, "column": "test"})
        assert unit.applies({"table": table, "column": "A"})


def test_a_fault_in_a_column_that_is_not_chosen_does_no_harm():
    result = from_table(csv().replace(b",58,", b",n/a,"), predicted_columns="C")
    assert numbers(result)["eta_min"] == 20 / 41


def test_the_command_line_takes_plain_lists():
    lists = ["-p", "observed=20, 35, 50", "-p", "predicted=Mine: 20, 25, 50", "-p", "unit=kN"]
    done = command("run", NAME, *lists, "--json")
    assert json.loads(done.stdout)["results"]["e_max"] == {"value": 10, "unit": "kN"}
