"""Tables as inputs and as results."""

import json

import pytest
from support import rows_workbook, typeset

import frpbook
from frpbook.cli import main
from frpbook.workbook import record

LOADS = [{"kind": "dead", "load": "1.5 kN", "start": "2 m"}, {"kind": "live", "load": "3 kN"}]
FILES = {
    "case.toml": 'spans = ["4 m", "500 cm"]\n[[loads]]\nkind = "dead"\nload = "1.5 kN"\n'
    'start = "2 m"\n[[loads]]\nkind = "Live"\nload = "3kN"\n',
    "case.yaml": "spans: 4 m; 500 cm\nloads:\n- {kind: dead, load: 1.5 kN, start: 2 m}\n"
    "- kind: live\n  load: 3 kN\n  start:\n",
    "case.json": json.dumps({"spans": ["4 m", "500 cm"], "loads": LOADS}),
}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return rows_workbook(tmp_path_factory.mktemp("rows") / "rows.ipynb")


@pytest.mark.parametrize("route", [*FILES, "-p"])
def test_rows_are_the_same_by_every_route(book, tmp_path, capsys, route):
    words = ["-p", f"loads={json.dumps(LOADS)}", "-p", "spans=4 m, 500 cm"]
    if route in FILES:
        (tmp_path / route).write_text(FILES[route])
        words = [str(tmp_path / route)]
    assert main(["run", str(book), *words, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["inputs"]["loads"] == LOADS
    assert (printed["results"]["P"]["value"], printed["results"]["L"]["value"]) == (4.5, 9)


def test_rows_reach_a_kernel_and_its_memo(book, tmp_path):
    memo = tmp_path / "memo.html"
    assert main(["run", str(book), "-p", f"loads={json.dumps(LOADS)}", "-o", str(memo)]) == 0
    assert frpbook.load_case(str(book), memo)["loads"] == LOADS
    assert record.load(memo).tables["shares"][1]["load"] == "3 kN"


def test_a_table_of_results_can_be_given_back_as_the_input_of_its_name(book):
    tables = frpbook.calculate(book, loads=LOADS).to_dict()["tables"]
    assert tables["loads"][0] == {"kind": "dead", "load": "3 kN", "start": "2 m"}
    assert tables["shares"][1] == {"load": "3 kN", "share": pytest.approx(2 / 3)}
    assert frpbook.calculate(book, loads=tables["loads"]).P.to("kN") == pytest.approx(9)


def test_the_page_lists_every_row(book):
    _, blocks = typeset(book, {"loads": LOADS})
    (table,) = (x for x in blocks if x["kind"] == "table" and "Loads" in str(x["caption"]))
    assert [[cell[0][1] for cell in row] for row in table["rows"]] == [
        ["1", "dead", "1.5 kN", "2 m"],
        ["2", "live", "3 kN", "–"],
    ]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"loads": [LOADS[0], {"kind": "live", "load": 3}]}, "loads, row 2: load = 3: it has no"),
        ({"loads": [{"kind": "live"}]}, "row 1: load needs a value"),
        ({"loads": [{"kind": "live", "laod": "1 kN"}]}, "Did you mean load"),
        ({"loads": [["live", "1 kN"]]}, "is not a row"),
        ({"loads": []}, "1 to 200 rows"),
        ({"loads": "[{kind: live}]"}, "not JSON"),
        ({"loads": None}, "loads needs a value"),
        ({"spans": "6 m; 7"}, "spans, number 2 = '7': it has no unit"),
        ({"spans": "6,5 m", "loads": [{"kind": "live", "load": "1.200 kN"}]}, "is ambiguous"),
    ],
)
def test_a_bad_row_is_named(book, given, words):
    with pytest.raises(frpbook.InputError, match=words):
        frpbook.calculate(book, **given)


def test_a_point_that_may_group_thousands_is_doubted_in_a_row(book):
    result = frpbook.calculate(book, loads=[{"kind": "live", "load": "1.200 kN"}])
    assert result.standing == "incomplete" and "write 1200 kN" in result.doubts[0]
