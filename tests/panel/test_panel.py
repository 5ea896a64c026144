"""The panel's behaviour, without a browser."""

import json
import re
from functools import partial
from pathlib import Path

import pytest
from support import SHIPPED_CASES, rows_workbook

import frpbook
from frpbook import files, products, workbook
from frpbook.display import shown_in
from frpbook.panel import fields, words
from frpbook.panel.view import Panel
from frpbook.workbook import catalogue

NAME = "flexural_strengthening"
STORED = Path(__file__).parents[1] / "stored"


class User:
    """Sends what the browser would, through JSON, and keeps the state as it does."""

    def __init__(self, name, above=None):
        self.panel = Panel(partial(workbook.load, name), above)
        self.state = self.panel.face.about["opening"]

    def ask(self, action="answer", data=b"", **more):
        request = json.loads(json.dumps({"action": action, "state": self.state, **more}))
        self.reply = self.panel.reply(request, data)
        self.state = self.reply.get("state", self.state)
        answer = self.reply.get("answer", {})
        vars(self).update(answer | answer.get("fields", {}))
        return self.reply

    def type(self, **texts):
        self.state["edits"] |= texts
        self.ask()

    def confirm(self):
        every_row = {x: list(range(len(self.given[x]))) for x in self.assumed_rows}
        self.state["mine"] |= every_row
        self.type(**{name: self.given[name] for name in self.assumed})

    def case(self):
        return json.loads(self.ask("file", name=".json")["data"])

    def load(self, case):
        return self.ask("load", json.dumps(case).encode(), name="case.json")

    @property
    def standing(self):
        return re.search('class="standing ([a-z]+)', self.outcome)[1]


@pytest.fixture
def user():
    return User(NAME, workbook.load(NAME).run({}))


@pytest.mark.parametrize(("name", "case"), SHIPPED_CASES)
def test_a_picked_case_passes_through_the_form_unchanged(name, case):
    user = User(name)
    user.ask("pick", name=case)
    assert not user.errors
    assert user.drawing.startswith("data:image/png") or user.elevation.startswith("<svg")
    wanted, saved = frpbook.calculate(name, **frpbook.load_case(name, case)), user.case()
    assert {x: y for x, y in wanted.inputs.items() if x != "assumed"}.items() <= saved.items()
    again = frpbook.calculate(name, **saved)
    assert (dict(again), again.checks) == (dict(wanted), wanted.checks)
    assert again.is_example


@pytest.mark.parametrize("path", sorted(STORED.rglob(f"{NAME}.ipynb")), ids=lambda x: x.parent.name)
def test_a_released_copy_has_its_panel(path):
    user = User(path)
    user.type(n_plies="4")
    assert user.standing == "fail" and user.drawing and "b" in user.assumed


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [("n_plies", "2.5", "whole number"), ("b", "", "needs a value"), ("d", "1 m", "outside")],
)
def test_a_bad_value_is_explained_beside_its_field_and_leaves_nothing(user, name, text, words):
    user.type(**{name: text})
    assert words in user.errors[name] and user.standing == "bad"
    assert user.drawing == user.details == ""
    assert "no result" in user.ask("file", name=".pdf")["trouble"]


def test_typed_text_never_becomes_markup(user):
    user.type(b="<img src=x>", checked_elsewhere="<img src=x>")
    assert "&lt;img" in user.errors["b"] and "<img" not in user.outcome
    user.type(b="500 mm")
    assert "&lt;img" in user.outcome and "<img" not in user.outcome


def test_the_panel_says_when_it_differs_from_the_sheet_above(user):
    assert "These are the values of the worked sheet" in user.ask()["banner"][1]
    user.type(n_plies="4")
    assert "n_plies is 4 here and 3 above" in user.reply["banner"][1]
    assert "773.9 kN·m" in user.details


def test_a_change_withdraws_the_working_of_the_values_before(user):
    user.ask("working")
    assert "762.9" in str(user.panel.working.outputs)
    user.type(n_plies="4")
    assert user.panel.working.outputs == ()


def test_only_the_fields_in_use_are_shown(user):
    user.type(system="nsm")
    assert "n_plies" in user.hidden and "n_bars" not in user.hidden
    assert "is needed" in user.errors["d_f"]


def test_a_saved_case_loads_again_and_a_bad_one_changes_nothing(user):
    user.type(project="none <b>$x$</b> ñ")
    saved, other = user.case(), User(NAME)
    other.load(saved)
    assert "Did you mean f_c?" in other.load({"b": "1 m", "fc": "3 MPa"})["trouble"]
    assert other.case() == saved


@pytest.mark.parametrize(
    ("name", "example", "edit"),
    [
        ("gfrp_beam_aci", None, {"w_L": "7 kN/m"}),
        ("gfrp_beam_ehe", None, {"w_L": "1 kN/m"}),
        ("shear_strengthening", None, {"layout": "continuous"}),
        (NAME, "t_beam", {"f_y": "420 MPa"}),
    ],
)
def test_an_edited_example_passes_only_once_every_value_is_confirmed(name, example, edit):
    user = User(name)
    if example:
        user.ask("pick", name=example)
    user.type(**edit)
    assert user.standing == "incomplete" and "d" in user.assumed
    assert edit.keys().isdisjoint(user.assumed)
    other = User(name)
    other.load(user.case())
    assert (other.outcome, other.assumed) == (user.outcome, user.assumed)
    user.confirm()
    assert user.standing == "pass" and "<small>example" not in user.outcome


@pytest.mark.parametrize(
    ("example", "names"),
    [
        ("products", {"supports", "laminates", "wraps"}),
        ("corroded", {"supports", "damage"}),
        ("given_layout", {"layout"}),
    ],
)
def test_an_examples_supports_damage_and_products_are_not_the_users(example, names):
    user = User("member_strengthening")
    user.ask("pick", name=example)
    user.type(member="B7")
    assert names <= set(user.assumed)
    user.confirm()
    assert user.standing == "pass"


def test_in_us_units_a_bad_value_is_advised_in_them(user):
    user.type(unit_system="US", f_c="4000")
    assert "ksi" in user.errors["f_c"] and "MPa" not in user.errors["f_c"]


def test_a_strict_case_shows_what_it_lacks():
    user, case = User(NAME), frpbook.load_case(NAME, "t_beam")
    del case["f_y"]
    user.load(case | {"strict": True})
    assert (user.standing, user.assumed) == ("bad", ["f_y"])
    user.confirm()
    assert user.standing == "pass" and user.case()["strict"]
    user.load({"strict": True})
    assert user.standing == "bad" and {"b", "M_LL"} <= set(user.assumed)
    user.confirm()
    assert user.standing == "fail"


def test_an_unused_value_is_brought_into_sight():
    user = User("column_jacket")
    for strict in (False, True):
        user.load({"D": "350 mm", "strict": strict})
        assert "D" not in user.hidden and "plays no part" in user.outcome


def test_us_units_change_what_the_fields_show_and_not_their_values(user):
    user.type(unit_system="US")
    assert (user.texts["b"], user.texts["M_DL"]) == ("19.685 in", "199.14 kip·ft")
    assert user.case()["b"] == "500 mm"


@pytest.mark.parametrize("name", catalogue.workbooks())
@pytest.mark.parametrize("system", ["SI", "US"])
def test_whatever_a_field_shows_can_be_typed(name, system):
    values = User(name).panel.calculator.values

    for key, stored in values.read(values.opening).stored.items():
        kind = values.about.inputs[key]
        with shown_in(system):
            again = fields.read(key, kind, fields.text(kind, stored))
        if system == "SI" and stored is not None:  # the browser sends an empty table as none
            assert again[1] == stored or again[0] == kind.read(key, stored)[0], key


def test_no_route_reads_a_path_on_the_server(tmp_path, monkeypatch):
    table = tmp_path / "private.csv"
    table.write_text("a,b\n1,2\n3,4\n5,7\n")
    case = {"table": str(table), "observed_column": "a", "predicted_columns": "b"}
    assert frpbook.calculate("model_assessment", **case).n == 3
    user, opened, read = User("model_assessment"), [], files.read_bytes
    monkeypatch.setattr(files, "read_bytes", lambda path, n: opened.append(path) or read(path, n))

    assert "never opens" in user.load(case)["trouble"]
    printed = {"workbook": "model_assessment", "inputs": case, "results": {}}
    assert "never opens" in user.load(printed)["trouble"]
    for path in (table, tmp_path / "absent.csv"):  # nor does it tell which files exist
        user.type(**case | {"table": str(path)})
        assert user.errors["table"].endswith("which the panel never opens. Upload it.")
    user.state = {"case": case, "edits": {}}
    user.ask()
    assert "never opens" in user.errors["table"]
    user.state = {"example": str(table), "edits": {}}
    user.ask()
    assert opened and table not in opened


@pytest.mark.parametrize(
    ("name", "key"), [(NAME, "product"), ("member_strengthening", "laminates")]
)
def test_no_product_is_read_from_a_path_on_the_server(name, key, tmp_path, monkeypatch):
    path, opened, read = tmp_path / "private.toml", [], files.read_bytes
    path.write_bytes((products.catalogue.FOLDER / "carbon_plate_165.toml").read_bytes())
    monkeypatch.setattr(files, "read_bytes", lambda path, n: opened.append(path) or read(path, n))
    user = User(name)
    for given in (str(path), [str(path)], f"carbon_plate_165; {path}", json.dumps([str(path)])):
        user.load({key: given})
        user.type(**{key: given})
        assert key in user.errors
    assert path not in opened


def test_an_uploaded_table_has_its_columns_chosen():
    user = User("model_assessment")
    table = b"No,Name,A [kN],Test [kN],B [kN]\n1,x,11,10,9\n2,y,18,20,22\n3,z,33,30,29\n"
    user.ask("upload", table, field="table", name="mine.csv")
    chosen = [user.given[x] for x in ("observed_column", "predicted_columns", "model")]
    assert chosen == ["Test", ["A", "B"], None] and not user.errors
    assert user.options["model"]["options"] == ["A", "B"]


def test_a_blank_cell_does_not_drop_the_column_of_tests():
    user = User("model_assessment")
    rows = ["B1,150,120,160", "B2,130,95,140", "B3,,100,130", "B4,370,390,470", "B5,150,140,155"]
    table = "\n".join(["Specimen,V_exp (kN),V_ACI (kN),V_mine (kN)", *rows]).encode()
    user.ask("upload", table, field="table", name="mine.csv")
    assert user.given["observed_column"] == "V_exp"
    assert re.search(r"[Rr]ow 4", user.outcome + user.details + str(user.errors))


def test_a_column_that_counts_the_rows_is_not_taken_for_the_tests():
    user = User("model_assessment")
    table = b"Test no,Measured,Predicted\n1,155,116\n2,129,94\n3,373,396\n4,151,142\n"
    user.ask("upload", table, field="table", name="mine.csv")
    assert (user.given["observed_column"], user.given["predicted_columns"]) == (
        "Measured",
        ["Predicted"],
    )


def test_a_table_of_rows_is_edited_in_a_grid(tmp_path):
    user = User(rows_workbook(tmp_path / "rows.ipynb"))
    user.ask()
    rows = user.given["loads"]
    user.type(loads=[*rows, {"load": "5"}])
    assert "row 3" in user.errors["loads"] and user.texts["loads"][2]["load"] == "5"
    user.type(loads=[{"load": ""}, rows[1], {"kind": "live", "load": "5"}], spans=["6 m", ""])
    assert [(x["row"], x["columns"]) for x in user.row_errors["loads"]][-1] == (2, ("load",))
    assert user.standing == "bad" and user.row_errors["spans"][0]["row"] == 1  # none is dropped
    user.type(loads=[rows[1], {"kind": "live", "load": "5 kN"}], spans=["6 m"])
    assert "25 kN" in user.details + user.outcome


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\varepsilon^{*}_{fu}", "ε<sup>*</sup><sub>fu</sub>"),
        (r"\lambda \le \frac{a}{2}", "λ ≤ (a)/(2)"),
        ("f'_{c} < {", "f′<sub>c</sub> &lt; "),
    ],
)
def test_symbols_are_written_as_html(latex, text):
    assert words.maths(latex) == f"<var>{text}</var>"


def test_a_spacing_that_the_stirrups_set_is_the_one_in_its_field():
    user = User("shear_strengthening")
    user.state["example"] = "complete_wrap"
    user.type(A_v="2Ø8@200 mm")
    assert user.texts["s"] == user.case()["s"] == "200 mm"
    user.confirm()
    assert user.texts["s"] == "200 mm" and not user.errors and not user.assumed
