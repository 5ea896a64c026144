"""The calculators, in Chromium. FRPBOOK_SCREENSHOTS names a folder for pictures of them."""

import json
import re

import pytest
from chromium import server
from pages import FLEXURE, download, field, memo_record, open_app, pick, settled, type_in, upload
from playwright.sync_api import expect
from support import WORKBOOKS, command

from frpbook import workbook
from frpbook.workbook import record

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}


@pytest.fixture(scope="module")
def opened(context, app):
    page = context.new_page()
    open_app(page, app, FLEXURE)
    yield page
    page.goto("about:blank")


@pytest.fixture
def beam(opened):
    """The flexure calculator on its passing example. The tests share its page and kernel."""
    opened.set_viewport_size(LAPTOP)
    pick(opened, "t_beam")
    opened.locator("h1").scroll_into_view_if_needed()
    return opened


def standing(page):
    return page.locator(".outcome .standing b")


def confirm_all(page):
    while (buttons := page.get_by_role("button", name="These are mine")).count():
        buttons.first.click()
        settled(page)


def test_a_panel_is_shown_if_its_model_comes_just_as_the_page_stops_waiting(page, app):
    # The widget manager looks for a model every 100 ms, for 2 s. Here one pause outlasts that.
    page.add_init_script(
        """const later = window.setTimeout;
        window.setTimeout = (work, ms, ...rest) => later(work, ms === 100 ? 4500 : ms, ...rest);"""
    )
    page.goto(f"{app}/voila/render/{FLEXURE}.ipynb")
    shown = page.locator(".frpbook-panel.ready")
    expect(shown.or_(page.get_by_text("model not found"))).to_be_attached()
    assert shown.count() == 1


def test_an_edit_dims_the_result_and_a_stopped_server_is_announced(page, tmp_path):
    with server(tmp_path, "app") as (address, _):
        open_app(page, address, "gfrp_beam_aci")
        outcome = page.locator(".outcome")
        expect(standing(page)).to_have_text("PASS")
        field(page, "w_L").fill("9 kN/m")  # with no Enter, so the kernel knows nothing of it
        expect(outcome).to_have_css("opacity", "0.25")
        # The answer to one value arrives when another has been typed.
        field(page, "w_L").evaluate(
            """box => {
                box.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));
                box.value = "80 kN/m";
                box.dispatchEvent(new Event("input"));
                window.shown = [];
                const result = document.querySelector(".outcome");
                const note = () => shown.push(result.querySelector("b").textContent);
                new MutationObserver(note).observe(result, {childList: true});
            }"""
        )
        field(page, "w_L").press("Enter")
        expect(outcome).to_have_css("opacity", "1")
        assert page.evaluate("shown") == ["FAIL"]
    expect(page.get_by_role("alert")).to_contain_text("The connection is lost")
    field(page, "w_L").fill("8 kN/m")
    field(page, "w_L").press("Enter")
    expect(outcome).to_have_css("opacity", "0.25")
    expect(page.get_by_role("alert")).to_be_in_viewport()


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_the_standing_and_all_it_rests_on_are_in_sight(beam, size):
    beam.set_viewport_size(size)
    type_in(beam, "E_f", "260 GPa")  # which draws a warning
    field(beam, "w_f").scroll_into_view_if_needed()
    expect(beam.locator(".strip .standing" if size is PHONE else ".outcome")).to_be_in_viewport()
    beam.locator("h1").scroll_into_view_if_needed()
    for part in ("standing", "reason", "warning", "checks", "checked"):
        expect(beam.locator(f".outcome .{part}")).to_be_in_viewport(ratio=0.99)
    expect(beam.locator(".outcome .note", has_text="plies")).to_be_in_viewport()
    assert beam.locator("#rendered_cells").evaluate("x => x.scrollWidth <= x.clientWidth")


def test_a_click_straight_after_typing_makes_the_memo_of_what_was_typed(beam):
    beam.get_by_label("Memo as").select_option("PDF")
    field(beam, "n_plies").fill("4")
    kept = record.read(*download(beam, "Make the memo"))
    assert (kept.inputs["n_plies"], kept.edited, "b" in kept.defaults) == (4, False, True)


def test_the_title_block_is_the_users_and_never_the_examples(beam):
    type_in(beam, "author", "A. Ruiz")
    pick(beam, "case_study")
    expect(field(beam, "author")).to_have_value("A. Ruiz")
    expect(field(beam, "project")).not_to_have_value("")
    type_in(beam, "h", "750 mm")
    inputs = memo_record(beam).inputs
    assert [inputs[x] for x in ("project", "member", "author")] == ["", "", "A. Ruiz"]
    pick(beam, "t_beam")
    beam.get_by_role("button", name="Undo").click()
    expect(field(beam, "h")).to_have_value("750 mm")


def test_a_reload_loses_nothing_and_what_was_assumed_stays_so(beam):
    type_in(beam, "n_plies", "2.5")
    expect(beam.get_by_role("alert")).to_contain_text("not a whole number")
    expect(standing(beam)).to_have_text("No result")
    pick(beam, "t_beam")
    beam.get_by_role("button", name="SI", exact=True).click()
    type_in(beam, "f_y", "425 MPa")
    beam.get_by_role("button", name="Confirm b", exact=True).click()
    settled(beam)
    assumed = beam.locator(".field.assumed").count()
    field(beam, "member").fill("Half typ")
    beam.reload()
    settled(beam)
    expect(field(beam, "f_y")).to_have_value("425 MPa")
    expect(field(beam, "member")).to_have_value("Half typ")
    expect(standing(beam)).to_have_text("INCOMPLETE")
    expect(beam.locator(".field.assumed")).to_have_count(assumed)
    confirm_all(beam)
    expect(standing(beam)).to_have_text("PASS")


def test_a_saved_case_loads_again(beam):
    type_in(beam, "l_provided", "")
    confirm_all(beam)
    expect(standing(beam)).to_have_text("INCOMPLETE")
    beam.get_by_role("button", name="I check it elsewhere").click()
    expect(standing(beam)).to_have_text("PASS")
    case, name = download(beam, "Save the case")
    assert json.loads(case)["checked_elsewhere"] == ["Development length"]
    pick(beam, "case_study")
    upload(beam, "Load a case", name, case)
    expect(standing(beam)).to_have_text("PASS")


def test_the_section_stands_beside_fields_that_have_symbols(beam):
    drawing, box = beam.get_by_alt_text("The drawing"), field(beam, "b")
    assert drawing.bounding_box()["x"] > box.bounding_box()["x"]
    before = drawing.get_attribute("src")
    type_in(beam, "h", "900 mm")
    expect(drawing).not_to_have_attribute("src", before)
    field(beam, "M_LL").scroll_into_view_if_needed()
    expect(drawing).to_be_in_viewport(ratio=0.99)
    expect(standing(beam)).to_be_in_viewport()
    form = beam.locator(".form")
    assert "ε*fu" in form.inner_text() and "epsilon" not in form.inner_text()
    assert form.evaluate("x => x.scrollHeight <= x.clientHeight")
    assert beam.locator(".bar i").count() >= 5


def test_us_units_are_at_the_top_and_change_the_fields(beam):
    switch = beam.get_by_role("button", name="US", exact=True)
    expect(switch).to_be_in_viewport()
    type_in(beam, "h", "762 mm")
    switch.click()
    expect(field(beam, "h")).to_have_value("30 in")
    expect(beam.locator(".checks")).to_contain_text("kip·ft")
    beam.get_by_role("button", name="SI", exact=True).click()
    expect(field(beam, "h")).to_have_value("762 mm")


def test_the_memo_is_a_few_tabs_away_and_the_working_is_scrolled_to(beam):
    beam.get_by_label("Example", exact=True).focus()
    for _ in range(6):
        beam.keyboard.press("Tab")
    expect(beam.get_by_role("button", name="Make the memo")).to_be_focused()
    assert not any("(0)" in x for x in beam.get_by_role("button").all_inner_texts())
    beam.get_by_role("button", name="Show the working").click()
    working = beam.locator(".frpbook-working")
    expect(working.get_by_role("heading").first).to_be_in_viewport()
    expect(working.locator("mjx-container").first).to_be_attached()
    field(beam, "b").fill("1 m")
    expect(working).to_be_hidden()


@pytest.mark.parametrize("name", WORKBOOKS)
def test_every_workbook_opens_in_the_app(app, page, name):
    open_app(page, app, name)
    expect(page.locator(".drawing img, .elevation svg")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_contain_text(workbook.load(name).title)
    assert "import" not in page.inner_text("body").split()
    assert page.locator(".standing.bad, .trouble").count() == 0
    if name.startswith("gfrp"):
        expect(field(page, "loading")).to_have_value("uniform")
        expect(standing(page)).to_have_text("PASS")
    if name == "model_assessment":
        table = b"Mine [kN];observed [kN];Yours [kN]\n11;10,5;9\n18,5;20;21\n33;30;28\n40;44;47\n"
        upload(page, "Upload a table", "x.csv", table)
        expect(page.locator(".tiles big").first).to_have_text("4")
        expect(field(page, "observed_column")).to_have_value("observed")
        expect(field(page, "model")).to_have_value("")
        page.get_by_role("checkbox", name="Mine").uncheck()
        expect(page.locator(".outcome")).to_contain_text("Model Yours")


def test_from_the_index_to_a_teachers_own_workbook_and_its_grid(app, page):
    page.goto(app)
    expect(page.locator(".card img").first).to_be_visible()
    page.wait_for_function("[...document.querySelectorAll('.card img')].every(x => x.naturalWidth)")
    links = page.locator("#rendered_cells a").evaluate_all("all => all.map(x => x.pathname)")
    pages = {x for link in links for x in re.findall(r"/voila/\w+/(.*)\.ipynb", link)}
    assert pages - {"index"} == {*WORKBOOKS, "rows"}
    page.locator("a[href*='rows.ipynb']").click()
    settled(page)
    page.get_by_role("button", name="Add a row to loads").click()
    page.get_by_label("loads, row 3: kind").select_option("live")
    expect(page.get_by_role("alert")).to_contain_text("row 3")
    page.get_by_label("loads, row 3: load").fill("5 kN")
    page.keyboard.press("Enter")
    expect(page.locator(".tiles")).to_contain_text("35 kN")
    page.get_by_role("button", name="Remove row 1 of loads").click()
    expect(page.locator(".tiles")).to_contain_text("25 kN")
    expect(page.get_by_label("loads, row 1: load")).to_have_value("20 kN")


def test_no_line_of_an_html_memo_is_cut_off(page, tmp_path):
    assert command("run", FLEXURE, "t_beam", "-o", tmp_path / "memo.html").returncode == 0
    page.set_content((tmp_path / "memo.html").read_text(encoding="utf-8"))
    cut = "steps => steps.filter(x => x.scrollWidth > x.clientWidth + 2).map(x => x.innerText)"
    assert page.locator(".step").count() > 50
    assert page.locator(".step").evaluate_all(cut) == []
