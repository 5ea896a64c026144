"""Bars built from a schedule's columns of counts, diameters and spacings."""

import openpyxl
import pytest

import frpbook
from frpbook.cli import main

NAME = "shear_strengthening"
ROWS = [
    ["Label", "b", "Vz", "ns", "dbs", "sl", "n1", "db1", "n2", "db2"],
    ["", "cm", "kN", "", "mm", "cm", "", "mm", "", "mm"],
    ["V7", 25, 90.5, 1, 6, 17.5, 2, 12, 1, 16],
    ["V8", 30, 120, 2, 8, 20, 3, 20, 0, ""],
]
MEANT = [
    {"b_w": "25 cm", "V_u": "90.5 kN", "A_v": "2Ø6@175 mm", "A_s": "2Ø12+1Ø16"},
    {"b_w": "30 cm", "V_u": "120 kN", "A_v": "4Ø8@200 mm", "A_s": "3Ø20"},
]
MAPS = ["{n1}Ø{db1}+{n2}Ø{db2}=A_s", "{2*ns}Ø{dbs}@{sl}=A_v", "b=b_w", "Vz=V_u", "Label=member"]


def saved(folder, how, rows=ROWS):
    if how == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(folder / "in.xlsx")
        return folder / "in.xlsx"
    separator, decimal, encoding = how
    lines = (separator.join(str(x).replace(".", decimal) for x in row) for row in rows)
    (folder / "in.csv").write_text("\r\n".join(lines), encoding=encoding, newline="")
    return folder / "in.csv"


def batch(table):
    out = table.with_name("out.xlsx")
    words = [f"--map={pattern}" for pattern in MAPS]
    status = main(["batch", NAME, str(table), "-o", str(out), "--no-search", *words])
    head, *rows = openpyxl.load_workbook(out).worksheets[0].values
    return status, [dict(zip(head, row, strict=True)) for row in rows]


@pytest.mark.parametrize(
    "how", [(",", ".", "utf-8"), (";", ",", "cp1252"), ("\t", ".", "utf-16"), "xlsx"], ids=str
)
def test_however_it_is_saved_it_gives_the_bars_that_were_meant(tmp_path, how):
    status, rows = batch(saved(tmp_path, how))
    wanted = [frpbook.calculate(NAME, **x).phi_V_n_0.to("kN") for x in MEANT]
    assert status == 0 and [row["phi_V_n_0 [kN]"] for row in rows] == pytest.approx(wanted)


@pytest.mark.parametrize(("column", "cell"), [("db2", ""), ("n1", 2.5), ("sl", ""), ("n2", "")])
def test_half_a_call_out_is_an_error_of_its_row(tmp_path, column, cell):
    broken = [cell if x == column else y for x, y in zip(ROWS[0], ROWS[2], strict=True)]
    status, rows = batch(saved(tmp_path, (",", ".", "utf-8"), [*ROWS[:2], broken, ROWS[3]]))
    assert status == 2 and rows[0]["error"] and not rows[1]["error"]
