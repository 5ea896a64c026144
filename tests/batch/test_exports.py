"""Tables as other programs export them, and as people really save them."""

import csv
import io
import json
import re
import shlex
import zipfile
from pathlib import Path

import openpyxl
import pytest
import yaml
from support import ROOT, rows_workbook

import frpbook
from frpbook import tablefile
from frpbook.cli import main
from frpbook.tablefile.measurements import NumberTable
from frpbook.workbook import casefile

FLEXURE, SHEAR = "flexural_strengthening", "shear_strengthening"
SAMPLES = Path(__file__).with_name("samples")


@pytest.fixture
def batch(tmp_path, capsys, monkeypatch):
    """Run a sample by its name, or a table's contents. Gives the status, rows and messages."""
    monkeypatch.chdir(tmp_path)

    def run(book, table, *options):
        path, out = Path("in.csv"), Path("out.csv")
        if isinstance(table, str) and "\n" not in table:
            path = SAMPLES / table
        else:
            path.write_bytes(table.encode() if isinstance(table, str) else table)
        out.unlink(missing_ok=True)
        words = [str(book), str(path), "-o", str(out), "--jobs", "1", "--no-search", *options]
        status = main(["batch", *words])
        text = out.read_text(encoding="utf-8") if out.exists() else ""
        return status, list(csv.DictReader(io.StringIO(text))), "".join(capsys.readouterr())

    return run


def utilisation(book, **inputs):
    return pytest.approx(frpbook.calculate(book, **inputs).util_strength, rel=1e-12)


def test_one_run_names_every_bad_heading(batch):
    status, rows, said = batch(FLEXURE, "headings.csv")
    assert (status, rows) == (2, []) and "3 faults" in said
    assert "It is like f_y, which is already given" in said and "Did you mean w_f?" in said
    assert "A_s_prime [mm^2], f_y [MPa], f_c [MPa]" in said and "Anchor" not in said

    said = batch(FLEXURE, "b [MPa],D [mm],h [mm],H [m],fc [MPa],M_DL (ton-m),c [mm]\n" + "1," * 7)[
        2
    ]
    causes = ["not a unit of b", "both give h", "f_c?", "metric tonne", "a result"]
    assert [cause for cause in causes if cause not in said] == []


def test_headings_with_no_units_are_refused_once(batch):
    status, rows, said = batch(FLEXURE, "no_units.csv")
    assert (status, rows) == (2, []) and "write b [mm], h [mm], d [mm], A_s [mm^2]" in said
    _, rows, _ = batch(FLEXURE, "b\n500\n500 mm\n")
    assert [bool(row["error"]) for row in rows] == [True, False]


def test_primes_and_mapped_headings(batch):
    text = "A_s' [cm2],d′ [mm],f'c [MPa],Width,k\n6,50,30,600,x\n"
    status, [row], said = batch(FLEXURE, text, "--map", "width=b [mm]", "--map", "k=note")
    assert status == 0 and "f'c as f_c, Width as b" in said and row["Width"] == "600"
    inputs = {"A_s_prime": "6 cm2", "d_prime": "50 mm", "f_c": "30 MPa", "b": "600 mm"}
    assert float(row["util_strength"]) == utilisation(FLEXURE, **inputs)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--map V2", "is not HEADING=INPUT"),
        ("--map V_u=V2", "The heading comes first"),
        ("--map V9=V_u", "has no column 'V9'"),
        ("--map V2=V_u --map V3=V_u", "both give V_u"),
        ("--map V2=V_u --map V2=V_DL", "twice"),
        ("--map 'V2=V_u [kip]'", "is in kN"),
        ("--map V2=V_u --absolute d", "not a force or a moment"),
        ("--map V2=V_u --absolute V_DL", "no column for V_DL"),
        ("--map V2=V_u --absolute V_u --negate V_u", "Remove one"),
    ],
)
def test_a_bad_mapping_is_refused(batch, options, cause):
    status, rows, said = batch(SHEAR, "d [mm],V2 [kN],V3 [kN]\n600,-4,5\n", *shlex.split(options))
    assert (status, rows) == (2, []) and cause in said


def test_the_manuals_export_works_as_it_comes(batch):
    page = (ROOT / "docs" / "schedules.md").read_text(encoding="utf-8")
    export = re.search(r"(?ms)^```csv\n(.*?)^```", page)[1]
    mapped = ["--map", "Frame=member", "--map", "V2=V_u"]
    assert f"{shlex.join(mapped)} --absolute V_u" in page
    status, rows, _ = batch(SHEAR, export, *mapped)
    assert status == 2 and "give --absolute V_u" in rows[0]["error"] and not rows[1]["error"]

    for _ in range(2):  # the results keep the sign, and are a schedule again
        status, rows, said = batch(SHEAR, export, *mapped, "--absolute", "V_u")
        assert status == 0 and "The sign of V_u was changed in row" in said
        assert float(rows[0]["util_strength"]) == utilisation(SHEAR, V_u="412.6 kN")
        assert rows[0]["V2 [KN]"] == "-412.6" and "taken by its size" in rows[0]["warnings"]
        assert "by its size" not in rows[1]["warnings"]
        export = Path("out.csv").read_text(encoding="utf-8")


def test_a_reversed_sign_never_turns_tension_into_compression(batch):
    text = "Story,P,V2,M3\n,kN,kN,kN-m\nL1,-1500,3,0\nL2,200,3,0\n"
    options = ["--map", "P=P_u", "--map", "M3=M_u", "--map", "V2=note", "--negate", "P_u"]
    _, rows, _ = batch("column_jacket", text, *options)
    assert float(rows[0]["util_strength"]) == utilisation(
        "column_jacket", P_u="1500 kN", M_u="0 kNm"
    )
    assert "sign was reversed" in rows[0]["warnings"] and "the other way" in rows[1]["error"]


@pytest.mark.parametrize(
    ("sample", "loads"),
    [("text_units_row.csv", [400]), ("torsion_column.csv", [400])],
)
def test_a_units_row_of_text_and_a_column_of_torsion(batch, sample, loads):
    status, rows, _ = batch(SHEAR, sample)
    assert status == 0
    assert [float(x["util_strength"]) for x in rows] == [
        utilisation(SHEAR, V_u=f"{x} kN") for x in loads
    ]


def test_the_note_on_thousands_speaks_only_of_cells_that_were_read_so(batch):
    said = batch(SHEAR, "note_contradicts.csv")[2]
    assert "1.200 is ambiguous" in said and "thousands separator" not in said
    said = batch(SHEAR, "t_f [mm];V_u [kN]\n0,165;1.200\n0,165;1.200 kN\n")[2]
    assert "thousands separator, except in a cell that has a unit" in said


def test_a_cell_out_of_range_is_offered_its_thousands(batch):
    assert "Did you mean 3201 mm2" in batch(FLEXURE, "A_s [mm2]\n3.201\n")[2]


def test_a_scaled_format_is_read_as_shown_or_refused(batch):
    assert [row["V_u"] for row in batch(SHEAR, "scaled_format.xlsx")[1]] == [
        f"{x} kN" for x in (40, 90, 30)
    ]
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["V_u [kN]"])
    for row, form in enumerate(["#,##0", "#,##0,", '0.0,"k"', '[>999]0,"kN";0"N"'], 2):
        book.active.cell(row, 1, 40000).number_format = form
    book.save(file)
    rows = batch(SHEAR, file.getvalue())[1]
    assert ["shows another number" in row["error"] for row in rows] == [False, True, True, True]


def test_feet_inches_and_fractions_under_any_heading(batch):
    text = "h [ft-in],d [ft],b [in],t_f [in],w_f\n2'-3 1/2\",2'-0\",19 1/2,1/32,18''\n"
    status, [row], said = batch(FLEXURE, text)
    inputs = {"h": 27.5, "d": 24, "b": 19.5, "t_f": 0.03125, "w_f": 18}
    assert status == 0, said
    assert float(row["util_strength"]) == utilisation(
        FLEXURE, **{name: f"{x} in" for name, x in inputs.items()}
    )


@pytest.mark.parametrize("heading", ["A_s", "A_s [mm^2]"])
def test_bars_reach_their_input_whole(batch, heading):
    status, [row], _ = batch(FLEXURE, f"member,{heading}\nB1,4Ø25+2Ø20\n")
    assert status == 0 and float(row["util_strength"]) == utilisation(FLEXURE, A_s="4Ø25+2Ø20")


@pytest.mark.parametrize(
    ("book", "sample", "unwanted"),
    [
        (SHEAR, "sheet_spacing.csv", "s_f is blank"),
        ("gfrp_beam_aci", "top_steel.csv", "Top steel"),
        ("debonding_models", "latex.csv", "$"),
    ],
)
def test_no_needless_or_raw_message(batch, book, sample, unwanted):
    status, rows, _ = batch(book, sample)
    assert status == 0 and unwanted not in rows[0]["warnings"]


@pytest.mark.parametrize(
    ("sample", "columns", "count", "note"),
    [
        ("results_with_gaps.csv", ["note M_test", "M_n"], 4, "left out, 2 of 6: 3, 5."),
        ("unit_headings.csv", ["column D", "column E"], 3, "column D [kN], column E [kN]."),
        ("filtered_tests.xlsx", ["Test", "Code"], 5, "filtered out were read too: 5."),
    ],
)
def test_an_assessment_says_what_it_made_of_a_table(sample, columns, count, note):
    table = NumberTable.parse((SAMPLES / sample).read_bytes(), sample)
    found = table.select(columns[0], columns[1:])
    assert len(found.observed) == count and note in " ".join(found.notes)


def test_an_ods_file_is_named():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("META-INF/manifest.xml", "")
    with pytest.raises(frpbook.InputError, match=r"OpenDocument file \(.ods\).*Save it as .xlsx"):
        tablefile.parse_table(file.getvalue(), "beams.ods")


LOADS = [{"kind": "dead", "load": "2 1/2 kN", "start": "3'-6\""}, {"kind": "live", "load": "4 kN"}]
ROWS = {"member": "Año", "loads": LOADS, "spans": ["20'-0\"", "7 m"]}
TOML = (
    'member = "Año"\nspans = ["20\'-0\\"", "7 m"]\n[[loads]]\nkind = "dead"\nload = "2 1/2 kN"\n'
    'start = """3\'-6""""\n[[loads]]\nkind = "live"\nload = "4 kN"\n'
)
SAVED = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]


@pytest.mark.parametrize(("encoding", "end"), SAVED)
def test_rows_saved_in_any_way_give_the_same(batch, tmp_path, encoding, end):
    book = rows_workbook(tmp_path / "rows.ipynb")
    clean = frpbook.calculate(book, **ROWS)
    texts = {"toml": TOML, "json": json.dumps(ROWS, indent=1), "yaml": yaml.dump(ROWS)}
    for ending, text in texts.items():
        case = casefile.parse_case(text.replace("\n", end).encode(encoding), f"a.{ending}")
        assert frpbook.calculate(book, **case).inputs == clean.inputs
    for delimiter in ",;\t":
        rows = [["member", "loads", "spans [m]"], ["Año", json.dumps(LOADS), "20'-0\"; 7"]]
        csv.writer(file := io.StringIO(), delimiter=delimiter, lineterminator=end).writerows(rows)
        [row] = batch(book, file.getvalue().encode(encoding))[1]
        assert (row["member"], row["P [kN]"]) == ("Año", "6.5")
        assert float(row["L [m]"]) == pytest.approx(13.096)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("b: " + "[" * 200_000, "nested too deeply|nesting depth"),
        ("a: &a [1,1,1,1,1]\nb: &b [*a,*a,*a,*a]\nc: &c [*b,*b,*b,*b]\nd: [*c,*c]", "too deeply"),
        ("b: 1 m\n---\nh: 2 m", "more than one document"),
        ("b: *x", "alias of nothing"),
    ],
    ids=["deep", "aliases", "two", "alias"],
)
def test_yaml_that_is_no_case_is_refused(text, cause):
    with pytest.raises(frpbook.InputError, match=cause):
        casefile.parse_case(text.encode(), "a.yaml")


def test_yaml_keeps_text_nulls_and_aliases():
    text = b"b: &w 500 mm\nw_f: *w\nb_w:\nmember: 'null'\nrevision: 1.10\nx: [~, no]"
    expected = {"b": "500 mm", "w_f": "500 mm", "b_w": None, "member": "null", "revision": "1.10"}
    assert casefile.parse_case(text, "a.yaml") == expected | {"x": [None, "no"]}
