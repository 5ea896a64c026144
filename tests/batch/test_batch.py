"""`frpbook batch`: each row as `calculate` gives it, and nothing taken or written by accident."""

import csv
import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest
from support import ROOT, ROWS_SETUP, SHIPPED_CASES, command, own_workbook, scratch_workbook

import frpbook
from frpbook import workbook
from frpbook.batch.names import MemoNames
from frpbook.cli import main
from frpbook.inputs.kinds import Measure, Number
from frpbook.workbook import record

FLEXURE = "flexural_strengthening"
EXAMPLE = ROOT / "workbooks" / "schedules" / "beams.csv"
STEP = "%%calc\ny = n * a"


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def batch(tmp_path, capsys, monkeypatch):
    """Run a schedule in this process. Gives the status, the rows written, and what was said."""
    monkeypatch.chdir(tmp_path)

    def run(text, *options, book=FLEXURE):
        Path("in.csv").write_text(text, encoding="utf-8")
        status = main(["batch", str(book), "in.csv", "-o", "out.csv", "--jobs", "1", *options])
        rows = read(Path("out.csv")) if Path("out.csv").exists() else None
        return status, rows, "".join(capsys.readouterr())

    return run


def assert_results(row, result):
    assert (row["verdict"], row["error"]) == (result.verdict, "")
    for name, entry in result.to_dict()["results"].items():
        heading = f"{name} [{entry['unit']}]" if entry["unit"] else name
        assert float(row[heading]) == pytest.approx(entry["value"], rel=1e-12), name


def test_the_example_runs_on_two_workers_and_its_results_are_a_schedule(tmp_path):
    first, second = tmp_path / "mis vigas ñ.xlsx", tmp_path / "again.csv"
    done = command("batch", FLEXURE, EXAMPLE, "-o", first, "--jobs", 2, "--check")
    assert (done.returncode, done.stderr) == (1, "")
    assert "carried through: 'level', 'notes'" in done.stdout
    assert "took the default: edition = 2017" in done.stdout
    assert "6 members: 5 pass, 1 fail." in done.stdout

    assert main(["batch", FLEXURE, str(first), "-o", str(second), "--jobs", "1"]) == 0
    rows, own = read(second), list(read(EXAMPLE)[0])
    assert list(rows[0]) == [cell.value for cell in openpyxl.load_workbook(first).active[1]]
    assert list(rows[0])[: len(own) + 4] == [*own, "standing", "reasons", "verdict", "error"]
    assert [{x: row[x] for x in own} for row in rows] == read(EXAMPLE)
    ends = {"l_provided": "300 mm", "V_u_end": "420 kN", "E_anchor": "230 GPa"}
    assert_results(rows[-1], frpbook.calculate(FLEXURE, **ends, t_anchor="0.33 mm"))
    assert [row["standing"] for row in rows] == ["pass"] * 5 + ["fail"]
    marks = openpyxl.load_workbook(first).active["A"]
    assert [cell.fill.fgColor.rgb[2:] for cell in marks[-2:]] == ["C6EFCE", "FFC7CE"]


@pytest.mark.parametrize(("name", "case"), dict(SHIPPED_CASES).items())
def test_a_case_of_every_workbook_is_a_row(batch, name, case):
    inputs = frpbook.load_case(name, case)
    cells = {x: json.dumps(v) if isinstance(v, list | dict) else v for x, v in inputs.items()}
    ordinary = [
        "id",
        "no",
        "name",
        "mark",
        "level",
        "floor",
        "member_id",
        "date",
        "notes",
        "storey [m]" if "spans" in inputs else "span [m]",
    ]
    with open("made.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[*cells, *ordinary], [*cells.values(), *"1234567890"]])
    status, rows, said = batch(Path("made.csv").read_text(encoding="utf-8"), book=name)
    assert status == 0, said
    assert_results(rows[0], frpbook.calculate(name, **inputs))


def test_a_bad_row_is_kept_and_the_rest_are_computed(batch):
    bad = {
        "abc;1,02": "b = 'abc': it is not a number",
        "-5;1,02": "cannot be negative",
        ";1,02": "b is blank",
        "0,5 m;1,02": "it is in m, but its column is in mm",
        "500;1,02;7": "The row has 4 cells",
        ";": "The row gives no inputs",
    }
    lines = ["member;b [mm];t_f [mm]", *(f"bad;{cells}" for cells in bad), "good;1.250;1,016"]
    status, rows, said = batch("\n".join(lines))
    assert status == 2 and "Row 2, 'bad': b = 'abc'" in said and "6 not computed" in said
    for row, cause in zip(rows, bad.values(), strict=False):
        assert cause in row["error"] and row["verdict"] == row["phi_M_n [kN*m]"] == ""
    assert_results(rows[-1], frpbook.calculate(FLEXURE, b="1250 mm", t_f="1.016 mm"))


def test_a_blank_cell_is_none_or_zero_or_the_common_value_and_never_a_default(batch):
    text = "h [mm],f_c [MPa],b_w,h_f [mm],n_bars,sustained_live\n700,,-,,,FALSO\n700,25,,,,wahr"
    status, rows, said = batch(text, "-p", "f_c=30 MPa", "-p", "n_plies=2")
    assert status == 0 and "for blank cells only: f_c = 30 MPa" in said
    assert "b_w is blank, so it is none (equal to b). h_f is blank" in rows[0]["warnings"]
    assert_results(rows[0], frpbook.calculate(FLEXURE, f_c="30 MPa", n_plies=2, sustained_live=0))
    assert_results(rows[1], frpbook.calculate(FLEXURE, f_c="25 MPa", n_plies=2))


def table(*rows):
    file = io.StringIO()
    writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    return file.getvalue()


def standings(rows):
    return [row["standing"] for row in rows]


def test_a_row_on_the_examples_frp_is_incomplete_and_stays_so(batch):
    beam = frpbook.load_case(FLEXURE, "t_beam")
    text = table({"layers" if x == "n_plies" else x: v for x, v in beam.items() if x != "E_f"})
    given = ["-p", f"n_plies={beam['n_plies']}", "-p", f"E_f={beam['E_f']}", "--no-search"]
    assert standings(batch(text, *given, "--strict", "--check")[1]) == ["pass"]

    text = table({x: value for x, value in beam.items() if x != "fibre"})
    for _ in range(2):
        status, [row], said = batch(text, "--check", "--no-search")
        assert (status, row["standing"], row["verdict"]) == (0, "incomplete", "pass")
        assert "fibre = carbon" in row["reasons"] and "1 member: 1 incomplete." in said
        text = Path("out.csv").read_text(encoding="utf-8")
    status, [row], _ = batch(text, "--strict", "--no-search")
    assert (status, row["standing"]) == (2, "") and "fibre = carbon" in row["error"]


def test_the_standing_may_be_set_row_by_row(batch):
    beam = frpbook.load_case(FLEXURE, "t_beam")
    del beam["fibre"], beam["l_provided"]
    whole = {"confirmed": "fibre", "checked_elsewhere": "Development length"}
    rows = [whole, whole | {"assumed": "f_c"}, {"confirmed": "all"}]
    text = table(*(beam | row for row in rows))
    status, rows, _ = batch(text, "--check", "--no-search")
    assert (status, standings(rows)) == (0, ["pass", "incomplete", "incomplete"])
    for strict, options in [("true", []), ("false", ["--strict"])]:
        text = table(beam | {"confirmed": "all", "strict": strict})
        assert batch(text, "--check", "--no-search", *options)[0] == 1


def test_everyday_columns_are_not_taken_for_the_standing(batch):
    status, _, said = batch("b [mm],district,struct,confirmed\n500,North,RC,yes", "--no-search")
    assert status == 0 and "carried through: 'district', 'struct', 'confirmed'" in said


def test_an_option_comes_after_the_row(batch):
    case = frpbook.load_case("column_jacket", "square_column")
    text = table({x: value for x, value in case.items() if x != "D"})
    _, [row], _ = batch(text, "-p", "D=350 mm", "--no-search", book="column_jacket")
    assert row["standing"] == "incomplete" and "D = 350 mm plays no part" in row["reasons"]


@pytest.mark.parametrize("options", [[], ["-p", "confirmed=all"]])
def test_a_blank_cell_never_flatters(batch, options):
    beam = frpbook.load_case(FLEXURE, "t_beam") | {"E_s": "200 GPa"}
    changes = [{"b_w": ""}, {"b_w": "none"}, {"f_y": ""}, {"E_s": ""}]
    _, rows, _ = batch(table(*(beam | x for x in changes)), "--no-search", *options)
    assert rows[0]["standing"] != "pass" and "write none or 0 for b_w" in rows[0]["reasons"]
    assert "b_w" not in rows[1]["reasons"] and "f_y is blank" in rows[2]["error"]
    assert rows[3]["standing"] == "pass" and "E_s is blank" in rows[3]["warnings"]


def test_a_load_whose_point_may_group_thousands_is_doubted_unless_it_is_clear(batch):
    def doubted(text, *options):
        status, rows, _ = batch(text, "--no-search", *options, book="shear_strengthening")
        assert status == 0
        return "groups thousands" in rows[0]["reasons"]

    text = "member\tb_w [mm]\tV_u [kN]\nB1\t500\t1.200\nB2\t500\t950"
    assert doubted(text) and doubted(Path("out.csv").read_text(encoding="utf-8"))
    assert not doubted(text.replace("1.200", "1.234"), "--decimal", "point")
    _, [row], _ = batch("V_u [kN]\tspan [m]\n1.200\t6,5", book="shear_strengthening")
    assert "1.200 is ambiguous" in row["error"]

    book = openpyxl.Workbook()
    for cells in (["V_u [kN]", "t_f [mm]"], [1.234, "0,165"]):
        book.active.append(cells)
    book.save("in.xlsx")
    assert main(["batch", "shear_strengthening", "in.xlsx", "-o", "out.csv", "--no-search"]) == 0
    assert "groups thousands" not in read(Path("out.csv"))[0]["reasons"]


def test_a_cell_may_hold_a_table_of_rows(batch, tmp_path):
    steps = "%%calc\nP = sum(row.load for row in loads)\nL = sum(spans)"
    values = 'loads = [{"kind": "dead", "load": "1 kN"}]\nspans = ["5 m"]'
    book = own_workbook(tmp_path / "rows.ipynb", ROWS_SETUP, values, steps)
    loads = [{"kind": "dead", "load": "2.5 kN"}, {"kind": "live", "load": "4 kN", "start": "1 m"}]
    text = table({"loads": json.dumps(loads, indent=1), "spans": "6 m; 7 m"})
    for _ in range(2):
        _, [row], _ = batch(text, book=book)
        assert (row["error"], row["P [kN]"], row["L [m]"]) == ("", "6.5", "13")
        text = Path("out.csv").read_text(encoding="utf-8")


def test_no_search_leaves_the_search_out_of_the_results_and_the_memo(batch):
    status, [row], _ = batch(
        "member,b [mm]\nA,500", "--no-search", "--memos", "m", "--format", "html"
    )
    whole, kept = frpbook.calculate(FLEXURE, b="500 mm"), record.load(Path("m/A.html"))
    assert status == 0 and "n_min" in whole and "n_min" not in [*row, *kept.results]
    assert float(row["phi_M_n [kN*m]"]) == pytest.approx(whole.phi_M_n.to("kN*m"))
    page = Path("m/A.html").read_text(encoding="utf-8")
    assert not kept.edited and "No number of plies" in " ".join(whole.notes)
    assert "No number of plies" not in page


def test_headings_in_another_case_are_taken_and_named(batch):
    status, rows, said = batch("D [mm],F_C [MPA]\n600,30")
    assert status == 0 and "D as d, F_C as f_c" in said
    assert_results(rows[0], frpbook.calculate(FLEXURE, d="600 mm", f_c="30 MPa"))


MISSES = {
    "f_c": ["fc", "f_c_MPa", "f_ck [MPa]", "f_c_prime", "f_c, MPa"],
    "b": ["b mm", "b_mm", "b (mmm)", "bb [mm]"],
    "n_plies": ["nplies", "plies", "n_plys", "n_pleis", "n_ply"],
    "M_LL": ["M_L", "M LL", "M_Ll_kNm"],
    "M_u_given": ["M_u [kN*m]"],
    "fibre": ["fiber"],
    "epsilon_fu_star": ["epsilon_fu", "eps_fu_star", "ε_fu_star"],
    "sustained_live": ["sustained"],
    "member": ["memebr"],
}


@pytest.mark.parametrize(("name", "typed"), [(x, y) for x, typos in MISSES.items() for y in typos])
def test_a_near_miss_of_an_input_is_refused(batch, name, typed):
    status, rows, said = batch(f"h [mm];{typed}\n700;1")
    assert (status, rows) == (2, None)
    assert name in said.partition("Did you mean ")[2].partition("?")[0].split(" or ")


@pytest.mark.parametrize("name", dict(SHIPPED_CASES))
def test_no_input_with_a_letter_doubled_falls_back_on_its_default(batch, name):
    for x, kind in workbook.load(name).describe()[0].inputs.items():
        if isinstance(kind, Measure) or (isinstance(kind, Number) and len(x) > 1):
            unit = f" [{kind.unit}]" if isinstance(kind, Measure) else ""
            assert batch(f"member,{x}{x[-1]}{unit}\nA,1", book=name)[:2] == (2, None), x


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("b [mm],b [m]\n500,0.5", [], "both give b"),
        ("b [mm],D [mm]\n500,600", [], "d is a depth and D a diameter"),
        ("b [MPa]\n500", [], "MPa is not a unit of b"),
        ("b [mmm]\n500", [], "mmm is not a known unit"),
        ("id,colour\n1,red", [], "no column is an input"),
        ("b [mm]\n500", ["-p", "b=1 m"], "would have no effect"),
        ("b [mm]\n500", ["-p", "fc=30 MPa"], "Did you mean f_c?"),
        ("b [mm]\n500", ["-o", "in.csv"], "is an input of this run"),
        ("b [mm]\n500", ["-o", "out.xls"], "must end in .csv"),
        ("b [mm]\n500", ["-o", "nowhere/out.csv"], "does not exist"),
        ("b [mm]\n500", ["--memos", "in.csv"], "Cannot make the folder"),
        ("b [mm]\n500", ["--format", "html"], "Give --memos DIR"),
    ],
)
def test_a_bad_schedule_or_option_writes_nothing(batch, text, options, cause):
    status, _, said = batch(text, *options)
    assert status == 2 and cause in said
    assert os.listdir() == ["in.csv"] and Path("in.csv").read_text() == text


def test_text_stays_text_in_the_results(batch):
    texts = ["=1+1", "+A1", "@SUM(1)", "-2+3", "#N/A", "007", "Año #1 $5 *x* <b>y</b> @z"]
    schedule = "member,=note,b [mm]\n" + "".join(f"{x},{x}\x07,500\n" for x in texts)
    _, rows, _ = batch(schedule)
    assert [row["member"] for row in rows] == ["'" + x for x in texts[:4]] + texts[4:]
    assert "'=note" in rows[0]

    batch(Path("out.csv").read_text(encoding="utf-8"), "-o", "out.xlsx")
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert [cell.value for cell in sheet["A"][1:]] == texts
    assert {cell.data_type for column in "AB" for cell in sheet[column]} == {"s"}
    assert sheet["C2"].value == 500


def test_memo_names_are_safe_and_distinct():
    members = ["../x", "B1", "b1", "B1", "", "CON", "nul.txt", "a/b:c?", "..", "é" * 200, "B1.2"]
    names = MemoNames(Path("memos"), ["pdf"])
    paths = [names.take(member, row)[0] for row, member in enumerate(members, 2)]
    stems = ["x", "B1", "b1_row_4", "B1_row_5", "row_6", "_CON", "_nul.txt", "a_b_c", "row_10"]
    assert paths == [Path("memos", f"{x}.pdf") for x in [*stems, "é" * 60, "B1.2"]]


def test_each_member_gets_its_memo_in_a_locale_that_is_not_utf_8(tmp_path):
    table, memos = tmp_path / "in.csv", tmp_path / "memos"
    table.write_text("member,b [mm],€\n../Año,600,\nbad,x,\n", encoding="utf-8")
    memos.mkdir()
    (memos / "bad.html").write_text("from an earlier run")
    narrow = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    options = ["-o", tmp_path / "out.csv", "--memos", memos, "--format", "html"]
    done = command("batch", FLEXURE, table, *options, env=narrow)
    assert (done.returncode, done.stderr) == (2, "")
    assert "may be out of date: bad.html" in done.stdout
    good, bad = read(tmp_path / "out.csv")
    kept = record.load(memos / good["memo"])
    assert (kept.inputs["member"], kept.inputs["b"], bad["memo"]) == ("../Año", "600 mm", "")
    assert "h" in kept.defaults and "b" not in kept.defaults
    assert frpbook.load_case(FLEXURE, memos / good["memo"]) == kept.inputs


@pytest.mark.parametrize("repeats", [10, 150], ids=["singly", "in parcels"])
def test_a_row_that_breaks_an_edited_copy_spoils_no_other(tmp_path, repeats):
    edits = ["print('chatter')\nif n == 3:\n    import os\n    os._exit(1)", "1 / (n - 4)", STEP]
    scratch_workbook(tmp_path / "mine.ipynb", *edits)
    counts = [5, 6, 7] * 7 + [3, 4, 2] + [5, 6] * repeats + [3, 1]
    (tmp_path / "in.csv").write_text("n\n" + "\n".join(map(str, counts)))
    done = command("batch", "mine.ipynb", "in.csv", "-o", "out.csv", "--jobs", "2", cwd=tmp_path)
    rows = read(tmp_path / "out.csv")
    assert done.returncode == 3 and "chatter" not in done.stdout
    assert "stopped" in rows[21]["error"] and "ZeroDivisionError" in rows[22]["error"]
    assert [row["y [mm]"] for row in rows] == ["" if n in (3, 4) else str(300 * n) for n in counts]


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("memos", [["--memos", "out"], []], ids=["kernels", "parcels"])
def test_an_interrupt_leaves_no_process_and_no_file(tmp_path, stop, memos):
    for folder in ("pids", "temp", "out"):
        (tmp_path / folder).mkdir()
    note_and_wait = (
        "import os, sys, time\nopen(f'pids/{os.getpid()}', 'w').close()\n"
        "if n == 1 or 'ipykernel' in sys.modules:\n    time.sleep(600)"
    )
    scratch_workbook(tmp_path / "slow.ipynb", note_and_wait, STEP)
    (tmp_path / "in.csv").write_text("n\n1\n2\n3\n" + "2\n" * (0 if memos else 300))
    words = ["batch", "slow.ipynb", "in.csv", "-o", "out/r.xlsx", *memos, "--jobs", "2"]
    with subprocess.Popen(
        [sys.executable, "-m", "frpbook", *words],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path / "temp")},
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        while len(pids := os.listdir(tmp_path / "pids")) < 2 + bool(memos):  # and a kernel
            assert run.poll() is None
            time.sleep(0.1)
        run.send_signal(stop)
        assert (run.stderr.read().decode(), run.wait()) == ("frpbook: interrupted.\n", 130)
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)
    assert os.listdir(tmp_path / "out") == os.listdir(tmp_path / "temp") == []
