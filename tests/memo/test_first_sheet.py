"""What a client reads: the first sheet, the inputs' origins, and the brief form."""

import base64
import io
import json

import matplotlib
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from pdf_reader import pages_within_margins
from support import edited_copy, scratch_workbook

import frpbook
from frpbook import workbook
from frpbook.cli import main
from frpbook.figures.drawing import FRP
from frpbook.memo.document import Document, left_out
from frpbook.memo.options import Options
from frpbook.workbook import execute
from frpbook.workbook.record import Record

FLEXURE, COLUMN = "flexural_strengthening", "column_jacket"


def document(name, *sources, brief=True):
    book, options = workbook.load(name), Options(brief=brief)
    kept = Record.of(book.run(sources or {}).result, book.digest, False, "2026-03-31")
    return Document.of(
        book, execute.outputs_here(book, kept.source, left_out(options)), kept, options
    )


def words(spans):
    return "".join(text for _, text in spans)


def test_the_brief_memo_has_eight_sheets_at_most_and_a_whole_first_sheet(tmp_path):
    assert main(["run", FLEXURE, "t_beam", "--brief", "-o", str(tmp_path / "x.pdf")]) == 0
    pages = pages_within_margins(tmp_path / "x.pdf")
    assert len(pages) <= 8 and pages[0].pictures == 1
    first, *rest = (page.text for page in pages)
    for part in ("BRIEF FORM", "PASS", "Demands.", "Provide.", "Figure 1", "Development length"):
        assert part in first
    assert "𝜓" not in first  # the unit psi is no Greek letter
    text = "\n".join(rest)
    assert all(x in text for x in ("Inputs", "Warnings", "What was not checked", "References"))
    assert "How much FRP" not in text and "does on tests" not in text
    assert main(["verify", str(tmp_path / "x.pdf")]) == 0


def test_the_brief_memo_keeps_every_step():
    case, shown = frpbook.load_case(FLEXURE, "t_beam"), []
    workbook.load(FLEXURE).run(case, show=lambda _, x: shown.extend(x["frpbook"].get("blocks", ())))
    steps = [x for x in document(FLEXURE, case).body if x["kind"] == "step"]
    assert len(steps) > 50 and steps == [x for x in shown if x["kind"] == "step"]


def test_an_incomplete_memo_gives_each_reason_and_each_inputs_origin():
    made = document(
        COLUMN, {"D": "350 mm", "P_u": "1000 kN", "M_u": "0 kN*m", "confirmed": ["f_y"]}
    )
    assert made.front[0]["status"] == "incomplete"
    assert [words(x["spans"]) for x in made.front if x.get("tone") == "reason"][
        :2
    ] == made.record.reasons[:2]
    table = next(x for x in made.body if x["kind"] == "table")
    origins = {words(row[-2]): words(row[-1]) for row in table["rows"] if isinstance(row, list)}
    wanted = {"P_u": "given", "f_y": "confirmed", "f_c": "assumed", "E_s": "default"}
    assert origins.items() >= (wanted | {"D": "given, unused"}).items()


def test_a_users_matplotlib_style_stays_out_of_a_memo():
    def drawing():
        return next(x["png"] for x in document(COLUMN).front if x["kind"] == "picture")

    with matplotlib.rc_context({"savefig.facecolor": "black", "font.family": "serif"}):
        styled = drawing()
        assert matplotlib.rcParams["savefig.facecolor"] == "black"
    assert styled == drawing()


def test_headings_from_a_code_cell_are_numbered_to_three_levels(tmp_path):
    text = "## A\n### B\n#### C\nc\n#### D\nd\n### Bare\n## E\n#### F\nf"
    cells = f"sheet.page.output({{'text/markdown': {text!r}}}, {{}})", "sheet.summary()"
    body = document(scratch_workbook(tmp_path / "x.ipynb", *cells)).body
    headings = [f"{x['number']} {words(x['spans'])}" for x in body if x["kind"] == "heading"]
    assert headings[:6] == ["1 A", "1.1 B", "1.1.1 C", "1.1.2 D", "2 E", "2.1 F"]


def test_a_warning_below_the_summary_reaches_the_first_sheet(tmp_path):
    made = document(
        scratch_workbook(tmp_path / "x.ipynb", "sheet.summary()", "sheet.warn('Late.')")
    )
    own, late = (words(x["spans"]) for x in made.front)
    assert "its author's own workbook" in own and late == "Late."


def test_the_first_sheet_has_the_questions_the_readings_tried_and_what_was_confirmed(tmp_path):
    def front(limit):
        steps = f'%%calc\nsheet.check("Length", n * a, {limit} * mm)'
        asked = 'sheet.other_reading("Are there three?", n=3)'
        path = scratch_workbook(tmp_path / "x.ipynb", steps, asked, "sheet.summary()")
        return document(path, {"confirmed": ["a"]}).front

    (question,) = [words(x["spans"]) for x in front(700) if x.get("tone") == "reason"]
    assert question.startswith("Are there three?")
    passing = front(1000)
    assert [x.get("role") for x in passing if x["kind"] == "table"] == ["checks", "tried"]
    assert words(passing[-1]["spans"]) == "Confirmed by the engineer: a = 300 mm."


def test_the_warnings_come_before_the_closing_cells_in_any_language(tmp_path):
    path = edited_copy(COLUMN, tmp_path / "x.ipynb", ("## What was not checked", "## Límites"))
    notebook = json.loads(path.read_bytes())
    for cell in notebook["cells"]:
        if "## Límites" in "".join(cell["source"]):
            cell["metadata"]["tags"] = ["closing"]
    path.write_text(json.dumps(notebook))
    headings = [words(x["spans"]) for x in document(path).body if x["kind"] == "heading"]
    assert headings[headings.index("Límites") - 1] == "Warnings"


def test_a_long_call_out_leaves_room_for_the_names_of_the_inputs(tmp_path):
    ties = ["-p", "A_v=2Ø10@150 mm", "-p", "V_u=100 kN"]
    memo = tmp_path / "x.pdf"
    assert main(["run", COLUMN, "square_column", *ties, "--brief", "-o", str(memo)]) == 0
    text = pages_within_margins(memo)[1].text
    assert "2 legs" in " ".join(text.split())
    assert "Ties or a spiral" in text  # on one line, and not a word to a line


@pytest.mark.parametrize("case", ["square_column", "circular_spiral"])
@pytest.mark.parametrize("jacket", [True, False])
def test_a_columns_section_is_drawn_with_frp_only_if_it_has_a_jacket(case, jacket):
    made = document(COLUMN, frpbook.load_case(COLUMN, case) | {"jacket": jacket})
    (picture,) = [x for x in made.front if x["kind"] == "picture"]
    pixels = imread(io.BytesIO(base64.b64decode(picture["png"])))[..., :3]
    assert (abs(pixels - to_rgb(FRP)).max(axis=-1) < 0.02).any() == jacket
