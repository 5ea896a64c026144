"""`frpbook mark`, on answers that were worked apart from the library, with planted slips."""

import csv
import runpy

import openpyxl
import pytest
from by_hand import work
from pypdf import PdfReader
from support import ROOT, own_workbook

import frpbook
from frpbook.cli import main

EXAMPLES = ROOT / "workbooks" / "examples"
SET, FLEXURE = EXAMPLES / "worked_set", "flexural_strengthening"


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def saved(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


BEAMS = rows_of(SET / "schedule.csv")


@pytest.fixture
def mark(tmp_path):
    def run(answers, *more, book=FLEXURE, schedule=SET / "schedule.csv", status=0):
        if isinstance(answers, list):
            answers = saved(tmp_path / "answers.csv", answers)
        output = tmp_path / "marks.csv"
        words = ["mark", book, schedule, answers, "-o", output, *more]
        assert main(list(map(str, words))) == status
        return rows_of(output) if output.exists() else None

    return run


@pytest.fixture
def small(tmp_path, mark):
    """Marks a text of answers to y = 2 a, z = y + 100 mm and r = z / a, with a = 1250 mm."""
    setup = (
        'sheet = Sheet(globals(), "own")\n'
        'sheet.inputs("Sizes", a=Measure("A length", "mm", 1, 1e4))\n'
        'sheet.results("mm", y="Length", z="Later length")\n'
        'sheet.results("", r="A ratio")'
    )
    steps = "%%calc\ny = 2 * a\nz = y + 100 * mm\nr = z / a"
    path = own_workbook(tmp_path / "own.ipynb", setup, 'a = "1 m"', steps)
    schedule = saved(tmp_path / "set.csv", [{"member": x, "a": "1250 mm"} for x in ("Año", "=1+1")])

    def run(text, *more, encoding="utf-8", **options):
        (tmp_path / "typed.csv").write_text(text, encoding=encoding)
        return mark(tmp_path / "typed.csv", *more, book=path, schedule=schedule, **options)

    run.book, run.schedule = path, schedule
    return run


def test_the_shipped_marks_are_what_the_command_gives(mark):
    assert mark(SET / "answers.csv") == rows_of(SET / "marks.csv")


def test_right_working_gets_full_marks_in_every_failure_mode(mark):
    answers = [work(beam) for beam in BEAMS]
    assert {x["failure_mode"] for x in answers} == {"1", "2", "3"}
    assert {(x["mark"], x["out of"], x["first wrong step"]) for x in mark(answers)} == {
        ("10", "10", "")
    }


@pytest.mark.parametrize(
    ("student", "slip", "first", "follows"),
    [
        (0, "one ply", "epsilon_fd", ["c", "failure_mode", "f_fe", "phi_M_n"]),
        (1, "installed", "epsilon_bi", ["f_fe"]),
        (3, "plies", "n_plies", ["epsilon_fd", "f_fe"]),
        (0, "psi", "phi_M_n", []),
    ],
)
def test_one_slip_costs_one_mark(mark, student, slip, first, follows):
    row = mark([work(BEAMS[student], slip)])[0]
    assert (row["first wrong step"], row["mark"]) == (first, "9")
    assert [row[x] for x in follows] == ["follows"] * len(follows)


def test_a_second_slip_is_not_excused_by_the_first_whatever_the_columns_order(mark):
    answers = work(BEAMS[0], "one ply")
    answers["phi_M_n [kN*m]"] = 1.05 * float(answers["phi_M_n [kN*m]"])
    row = mark([dict(reversed(answers.items()))])[0]
    assert (row["first wrong step"], row["phi_M_n"], row["mark"]) == ("epsilon_fd", "wrong", "8")


def test_another_workbook_in_other_units(mark, tmp_path):
    case = frpbook.load_case("gfrp_beam_aci", "floor_beam")
    x = frpbook.calculate("gfrp_beam_aci", **case)
    M_n = 1.2 * x.M_n.to("kip*ft")
    answers = {"Name": "floor  BEAM", "φMn (kip*ft)": x.phi * M_n, "M_n": f"{M_n} kip*ft"}
    schedule = saved(tmp_path / "s.csv", [case])
    row = mark([answers | {"c [in]": x.c.to("in")}], book="gfrp_beam_aci", schedule=schedule)[0]
    assert (row["c"], row["M_n"], row["phi_M_n"]) == ("right", "wrong", "follows")
    assert row["expected"] == f"{x.M_n.to('kip*ft'):.1f} kip*ft"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("member,y [mm],z [mm],r\nAño,3000,3100,2.48\n", "utf-8"),
        ("MEMBER,Y [MM],Z [MM],R\nAÑO,3000,3100,2.48\n", "utf-8"),
        ("Alumno;y (m);z (m);r\nAño;3,0;3,1;2,48\n", "cp1252"),
        ("Homework 1\n\nmember\ty\tz\tr\n\tcm\tcm\t-\naño\t300\t310\t2.48\n", "utf-16"),
        ("r,Later length,y,student\n248%,3.1 m,3000 mm,Año\n", "utf-8-sig"),
    ],
)
def test_the_forms_of_a_table(small, text, encoding):
    row = small(text, encoding=encoding)[0]
    assert [row[x] for x in ("y", "z", "r", "mark")] == ["wrong", "follows", "follows", "2"]


def test_spreadsheets_and_text_that_looks_like_a_formula(small, tmp_path):
    book = openpyxl.Workbook()
    for row in (["member", "y [mm]", "z [mm]"], ["=1+1", 2500, "@SUM(A1)"]):
        book.active.append(row)
    book.active["A2"].data_type = "s"
    book.save(tmp_path / "a.xlsx")
    for output in (tmp_path / "m.xlsx", tmp_path / "m.csv"):
        words = ["mark", small.book, small.schedule, tmp_path / "a.xlsx", "-o", output]
        assert main(list(map(str, words))) == 0
    cells = openpyxl.load_workbook(tmp_path / "m.xlsx").active[2]
    assert [x.value for x in cells[:3]] == ["=1+1", 1, 2]
    assert "f" not in {x.data_type for x in cells}
    assert rows_of(tmp_path / "m.csv")[0]["member"] == "'=1+1"


@pytest.mark.parametrize("typed", ["2500", "2500 kN", "about 2.5 m", "nan", "1e999 mm"])
def test_what_cannot_be_read_is_said_and_not_guessed(small, typed):
    row, absent = small(f"member,y,z,r\nAño,{typed},,2.08\n")
    assert [row[x] for x in ("y", "z", "r")] == ["unreadable", "blank", "right"]
    assert (row["mark"], row["first wrong step"]) == ("1", "")
    assert "y is unreadable" in row["remarks"] and "Left blank: z" in row["remarks"]
    assert (absent["mark"], absent["remarks"]) == ("", "No answers were handed in.")


def test_strangers_repeats_and_stray_columns_are_said(small, capsys):
    rows = small("member,r,zz [mm]\nAño,2.08,1\nAño,3,1\nAno,2.08,1\n,2.08,1\n", status=2)
    assert [x["mark"] for x in rows] == ["1", "0", "", "", ""]
    assert "same name" in rows[0]["remarks"] and "no such name" in rows[2]["remarks"]
    assert "name no result: 'zz [mm]'" in capsys.readouterr().out


def test_the_tolerance(small):
    text = "member,y [mm]\nAño,2540\n"
    assert [small(text)[0]["y"], small(text, "--tolerance", "2")[0]["y"]] == ["wrong", "right"]


def test_a_problem_with_no_key_and_wild_answers_do_not_stop_the_rest(mark, tmp_path):
    beams = [BEAMS[0] | {"d": "9 m"}, BEAMS[1], BEAMS[1], BEAMS[2], BEAMS[3]]
    answers = [work(x) for x in BEAMS[:4]]
    answers[2] |= {"c [mm]": 0, "f_fe [MPa]": -5}
    answers[3] |= {"n_plies": 2.5, "c [mm]": 1}
    rows = mark(answers, schedule=saved(tmp_path / "s.csv", beams), status=2)
    assert "has no key" in rows[0]["remarks"] and "rows 3, 4" in rows[1]["remarks"]
    assert [x["first wrong step"] for x in rows[2:]] == ["c", "n_plies"]
    assert "could not be reworked" in rows[3]["remarks"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("member,colour\nAño,red\n", "no column is a result"),
        ("member,y [mm]\nNobody,1\n", "no column holds a name"),
        ("member,z [mm],Later length [mm]\nAño,1,2\n", "both answer z"),
    ],
)
def test_a_table_that_cannot_be_marked_writes_nothing(small, capsys, text, said):
    assert small(text, status=2) is None
    assert said in capsys.readouterr().err


def test_the_answers_are_never_overwritten(tmp_path):
    answers = saved(tmp_path / "a.csv", [work(BEAMS[0])])
    before = answers.read_bytes()
    assert main(["mark", FLEXURE, str(SET / "schedule.csv"), str(answers), "-o", str(answers)]) == 2
    assert answers.read_bytes() == before


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(EXAMPLES / "set_problems.py"))


def test_a_class_list_gives_pages_that_can_be_marked(script, mark, tmp_path):
    name = "=#strong[Student] $1"
    (tmp_path / "class.csv").write_text(f"Nº;Alumno\n1;{name}\n2;{name}\n", encoding="cp1252")
    script["set_problems"](tmp_path / "class.csv", tmp_path / "set")
    beams = rows_of(tmp_path / "set" / "schedule.csv")
    assert beams[0] | {"member": ""} != beams[1] | {"member": ""}
    pages = PdfReader(tmp_path / "set" / "problems" / "strong_Student_1_2.pdf").pages
    assert len(pages) == 1
    assert all(x in pages[0].extract_text() for x in (f"{name} (2)", "Creep", beams[1]["f_c"]))
    answers = [work(x) for x in beams]
    assert list(rows_of(tmp_path / "set" / "answer_sheet.csv")[0]) == list(answers[0])
    assert [x["mark"] for x in mark(answers, schedule=tmp_path / "set/schedule.csv")] == ["10"] * 2


@pytest.mark.parametrize(
    "text",
    ["Pupil\nStudent 1\n", "ID,Élève\n7,Student 1\n", "Group,Nombre,Apellidos\nA,Student,1\n"],
)
def test_any_ordinary_heading_gives_the_names(script, tmp_path, text):
    (tmp_path / "class.csv").write_text(text, encoding="utf-8")
    assert script["students"](tmp_path / "class.csv") == ["Student 1"]


def test_each_shipped_problem_asks_for_the_least_plies_that_pass(script):
    assert script["students"](EXAMPLES / "class_list.csv") == [x["member"] for x in BEAMS]
    for beam in BEAMS:
        x = frpbook.calculate(FLEXURE, **beam)
        assert (x.n_min, x.standing) == (int(beam["n_plies"]), "pass")
        assert sum(check.status == "pass" for check in x.checks) == 5
