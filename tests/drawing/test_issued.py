"""The drawings and the bill, read back as a viewer, a CAD program and a spreadsheet would."""

import csv
import io
import json
import re

import ezdxf
import openpyxl
import pypdfium2 as pdfium
import pytest
from ezdxf import bbox
from members import NAME
from sold import A_SECONDARY, A_SLAB, CURED, PLATE, STRIP, with_products

import frpbook
from frpbook.cli import main
from frpbook.units.parsing import parse_quantity

AWKWARD = r"=1+1 <b>é</b> \P{\C1;x} %%c #let $a$ *b*"
BEAM = with_products(A_SECONDARY | {"b_w": "350 mm"}, [PLATE | {"name": AWKWARD}], [CURED])
TITLE = {"project": "Mill Street", "member": "SB1", "revision": "C", "author": "A. B."}


def issue(folder, inputs, name=NAME):
    (folder / "case.json").write_text(json.dumps(inputs | TITLE), "utf-8")
    words = ["run", name, str(folder / "case.json"), "--date", "2026-03-04"]
    for drawings, bill in (("d.pdf", "b.xlsx"), ("d.dxf", "b.csv")):
        assert (
            main([*words, "--drawings", str(folder / drawings), "--bill", str(folder / bill)]) == 0
        )
    return folder


def sheets(folder):
    with pdfium.PdfDocument((folder / "d.pdf").read_bytes()) as pdf:
        return [(x.get_size(), " ".join(x.get_textpage().get_text_range().split())) for x in pdf]


def cad_text(folder):
    drawing = ezdxf.readfile(folder / "d.dxf")
    texts = (x for layout in drawing.layouts for x in layout.query("TEXT MTEXT"))
    return " ".join(ezdxf.decode_dxf_unicode(x.plain_text()) for x in texts)


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    return issue(tmp_path_factory.mktemp("beam"), BEAM)


def test_each_sheet_is_a3_with_its_title_block_and_a_standard_scale(beam):
    pages = sheets(beam)
    for number, (size, text) in enumerate(pages, 1):
        assert size == pytest.approx((420 / 25.4 * 72, 297 / 25.4 * 72), abs=0.5)
        assert all(x in text for x in (*TITLE.values(), "2026-03-04", f"{number} of {len(pages)}"))
        assert "NOT FOR CONSTRUCTION" not in text
    whole = " ".join(text for _, text in pages)
    assert set(re.findall(r"\b1:(\d+)", whole)) <= {"2", "5", "10", "20", "25", "50", "100"}
    for words in ("pull-off", "1.4 MPa", "dew point", "13 mm", "0.3 mm", "ire protection"):
        assert words in whole


def test_the_drawings_give_every_length_to_cut(beam):
    cuts = frpbook.calculate(NAME, **BEAM).tables["cutting_list"]
    for text in (" ".join(text for _, text in sheets(beam)), cad_text(beam)):
        for cut in cuts:
            length = parse_quantity(cut["length"]).value.to("mm")
            assert cut["mark"] in text and f"{length:.0f}" in text


def test_a_products_name_stays_text(beam):
    squeezed = AWKWARD.replace(" ", "")
    assert squeezed in "".join(text for _, text in sheets(beam)).replace(" ", "")
    assert squeezed in cad_text(beam).replace(" ", "").replace("\u200b", "")
    cells = [x for sheet in openpyxl.load_workbook(beam / "b.xlsx") for row in sheet for x in row]
    assert {x.data_type for x in cells if x.value == AWKWARD} == {"s"}
    rows = list(csv.reader(io.StringIO((beam / "b.csv").read_text("utf-8-sig"))))
    named = [cell for row in rows for cell in row if AWKWARD in cell]
    assert named and not any(cell.startswith("=") for cell in named)


def test_the_dxf_is_sound_with_a_layout_for_each_sheet_and_true_extents(beam):
    drawing = ezdxf.readfile(beam / "d.dxf")
    assert not drawing.audit().has_errors
    assert len(drawing.layouts) - 1 == len(sheets(beam))
    dimensions = drawing.modelspace().query("DIMENSION")
    assert {400, 5600} <= {round(x.get_measurement()) for x in dimensions}
    style = drawing.dimstyles.get(drawing.header["$DIMSTYLE"])
    assert drawing.header["$DIMTXT"] == style.dxf.dimtxt > 0
    box = bbox.extents(drawing.modelspace().query("LINE LWPOLYLINE"))
    low, high = drawing.header["$EXTMIN"], drawing.header["$EXTMAX"]
    assert all(low[n] - 1 <= box.extmin[n] < box.extmax[n] <= high[n] + 1 < 1e7 for n in (0, 1))


def test_the_spreadsheet_holds_numbers_that_are_the_results(beam):
    result = frpbook.calculate(NAME, **BEAM)
    values = [
        x for row in openpyxl.load_workbook(beam / "b.xlsx").worksheets[0].values for x in row
    ]
    for wanted in (result.cost, *(row["pieces"] for row in result.tables["bill"])):
        assert pytest.approx(wanted, abs=0.01) in [x for x in values if isinstance(x, int | float)]


@pytest.mark.parametrize("change", [{"b_w": "250 mm"}, {"supports": None, "long_term_limit": None}])
def test_anything_but_a_pass_is_stamped_on_every_sheet_and_on_the_bill(tmp_path, change):
    issue(tmp_path, BEAM | change)
    bill = (tmp_path / "b.csv").read_text("utf-8-sig")
    for text in (*(text for _, text in sheets(tmp_path)), cad_text(tmp_path), bill):
        assert "NOT FOR CONSTRUCTION" in text


def test_a_slab_has_a_plan(tmp_path):
    issue(tmp_path, with_products(A_SLAB | {"slab_width": "6 m"}, [PLATE]))
    assert "plan" in " ".join(text for _, text in sheets(tmp_path)).lower()


def test_us_sheets_are_11_by_17_with_round_us_values(tmp_path):
    issue(tmp_path, with_products(A_SECONDARY | {"b_w": "450 mm"}, [STRIP]) | {"unit_system": "US"})
    pages = sheets(tmp_path)
    assert pages[0][0] == pytest.approx((17 * 72, 11 * 72))
    assert "200 psi" in " ".join(text for _, text in pages)


def test_a_column_has_its_drawing_and_a_bill_with_the_lap(tmp_path):
    name = "column_jacket"
    inputs = frpbook.load_case(name, "circular_spiral") | {"l_u": "3 m"}
    issue(tmp_path, inputs, name)
    result = frpbook.calculate(name, **inputs)
    round_it = 3.14159265 * parse_quantity(inputs["D"]).value.to("m")
    least = inputs["n_plies"] * round_it * 3
    assert least + 0.15 * 3 - 1e-3 <= result.area_wrap.to("m^2") <= 1.2 * least
    assert "3000" in cad_text(tmp_path)


@pytest.mark.parametrize(
    ("name", "words"),
    [("shear_strengthening", ["--drawings", "d.pdf"]), (NAME, ["--bill", "b.pdf"])],
)
def test_what_cannot_be_written_is_refused_and_leaves_no_file(tmp_path, monkeypatch, name, words):
    monkeypatch.chdir(tmp_path)
    assert main(["run", name, "-o", "memo.html", *words]) == 2
    assert list(tmp_path.iterdir()) == []


def test_the_released_way_to_a_dxf_still_works(tmp_path):
    assert main(["run", NAME, "overhang", "-o", str(tmp_path / "d.dxf")]) == 0
    assert "L1" in cad_text(tmp_path)
