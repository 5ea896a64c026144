"""The member's calculator in Chromium: bad values in every grid, and a seeded walk."""

import json
import random
import re

import pytest
from chromium import server
from pages import download, field, open_app, pick, settled, type_in, upload
from playwright.sync_api import expect

import frpbook
from frpbook import workbook
from frpbook.inputs.kinds import Choice, Flag, Text
from frpbook.inputs.rows import Rows

NAME = "member_strengthening"
KINDS = workbook.load(NAME).describe()[0].inputs
GRIDS = [name for name, kind in KINDS.items() if isinstance(kind, Rows)]
PYTHON = re.compile(r"Traceback|[A-Z][a-z]+Error|NoneType|\{'|frpbook could not")
BOXES = """() => Object.fromEntries(
    [...document.querySelectorAll(".form .field:not([hidden]) :is(input, select)[aria-label]")]
    .map((x) => [x.getAttribute("aria-label"), x.value]))"""


@pytest.fixture(scope="module")
def opened(context, app):
    page = context.new_page()
    open_app(page, app, NAME)
    yield page
    page.goto("about:blank")


@pytest.fixture
def member(opened):
    pick(opened, "three_spans")
    return opened


def standing(page):
    return page.locator(".outcome .standing b")


def cell(page, grid, row, column):
    return page.get_by_label(f"{grid}, row {row}: {column}", exact=True)


def enter(box, text):
    box.fill(text)
    box.press("Enter")
    settled(box.page)


def load(page, case):
    upload(page, "Load a case", "case.json", json.dumps(case).encode())
    expect(page.get_by_text("Loaded case.json")).to_be_visible()
    settled(page)


def wrong(page):
    """The label of each box that is marked as wrong, and has words beside it."""
    return page.evaluate(
        """() => [...document.querySelectorAll(".form [aria-invalid='true'][aria-label]")]
        .filter((x) => x.closest(".row, .field").querySelector(":scope > .error").innerText)
        .map((x) => x.getAttribute("aria-label"))"""
    )


def survives(page, labels):
    """They are explained, and still are after a reload, and after being saved and loaded."""
    typed = page.evaluate(BOXES)
    for step in ("as typed", "reloaded", "saved and loaded"):
        if step == "reloaded":
            page.reload()
            settled(page)
        elif step == "saved and loaded":
            case = json.loads(download(page, "Save the case")[0])
            pick(page, "two_span_slab")
            load(page, case)
        expect(standing(page)).to_have_text("No result")
        assert set(labels) <= set(wrong(page)), step
        assert {x: page.evaluate(BOXES)[x] for x in labels} == {x: typed[x] for x in labels}, step
        assert not PYTHON.search(page.inner_text("body")), step


def test_a_bad_value_in_every_column_of_every_grid(member):
    pick(member, "given_layout")
    member.get_by_role("button", name="Add a row to damage").click()
    boxes = [cell(member, "spans", 2, "Span")]
    for grid in GRIDS:
        typed = (
            x for x, kind in KINDS[grid].columns.items() if not isinstance(kind, Choice | Text)
        )
        boxes += [cell(member, grid, 1, column) for column in typed]
    for box in boxes:
        box.fill("3.5.")
    enter(boxes[0], "3.5")
    assert len(boxes) > 20
    survives(member, [box.get_attribute("aria-label") for box in boxes])
    expect(member.locator(".elevation svg")).to_be_visible()


def test_a_bad_value_in_every_other_field(member):
    case = frpbook.load_case(NAME, "three_spans")
    chosen = [x for x in case if isinstance(KINDS[x], Choice | Flag) and x != "member_type"]
    bars = [case["bars"][0] | {"place": "sideways"}, *case["bars"][1:]]
    load(member, case | dict.fromkeys(chosen, "perhaps") | {"bars": bars})
    typed = [
        "b",
        "f_c",
        "E_f",
        "install_share",
        "deflection_limit",
        "bar_anchorage",
        "areal_weight",
    ]
    for name in typed:
        field(member, name).fill("-5 x")
    type_in(member, "h", "600")
    labels = [field(member, x).get_attribute("aria-label") for x in (*chosen, *typed, "h")]
    survives(member, [*labels, "bars, row 1: place"])


def test_a_cleared_span_or_an_empty_grid_is_never_passed_over(member):
    enter(cell(member, "spans", 3, "Span"), "")
    expect(standing(member)).to_have_text("No result")
    member.get_by_role("button", name="Undo").click()
    for _ in range(5):
        member.get_by_role("button", name="Remove row 1 of bars").click()
        settled(member)
        member.wait_for_timeout(500)  # a second click at once is taken for a double click
    expect(standing(member)).not_to_have_text("PASS")
    assert not PYTHON.search(member.inner_text("body"))


def test_a_double_click_removes_one_row_and_one_edit_claims_only_its_own(member):
    member.get_by_role("button", name="Remove row 2 of bars").dblclick()
    settled(member)
    rows = member.locator("[data-name=bars] .row")
    expect(rows).to_have_count(4)
    enter(cell(member, "bars", 1, "bars"), "4Ø20")
    expect(member.locator("[data-name=bars] .row.assumed")).to_have_count(3)
    expect(rows.first).to_contain_text("4 bars of 20 mm")


def test_on_a_laptop_the_elevation_has_the_full_width_and_a_row_is_one_line(member):
    assert member.locator(".elevation svg").bounding_box()["width"] > 0.85 * 1366
    assert member.locator(".rows.wrapped").count() == 0
    cut = "all => all.filter((x) => x.scrollWidth > x.clientWidth + 1).map((x) => x.value)"
    assert member.locator(".rows input").evaluate_all(cut) == []


def test_a_question_is_answered_with_a_click(member):
    case = frpbook.load_case(NAME, "three_spans") | {"w_f_top": "900 mm"}
    load(member, case | {"supports": [{"at": "all", "kind": "column", "breadth": "400 mm"}]})
    expect(standing(member)).to_have_text("INCOMPLETE")
    result = frpbook.calculate(NAME, **json.loads(download(member, "Save the case")[0]))
    for answers in result.answers.values():
        member.get_by_role("button", name=list(answers)[-1]).first.click()
        settled(member)
    expect(standing(member)).to_have_text("PASS")


def test_the_drawings_and_the_bill_are_downloads(member):
    assert download(member, "Drawings as PDF")[0].startswith(b"%PDF")
    assert download(member, "Bill as XLSX")[0].startswith(b"PK")


def in_sight(page):
    """The inputs as the boxes show them, for `calculate`."""
    inputs = {}
    for label, text in page.evaluate(BOXES).items():
        if place := re.fullmatch(r"(\w+), row (\d+): (.*)", label):
            rows = inputs.setdefault(place[1], [])
            rows += [{}] if len(rows) < int(place[2]) else []
            rows[-1] |= {place[3]: text} if text else {}
        elif (name := re.search(r"\((\w+)\)$", label)[1]) not in ("laminates", "wraps"):
            inputs[name] = text or (text if isinstance(KINDS[name], Text) else None)
    inputs["spans"] = [row.get("Span") for row in inputs["spans"]]
    return {
        x: y
        for x, y in inputs.items()
        if y is not None or x not in ("confirmed", "checked_elsewhere")
    }


def plainly(boxes):
    """After a reload, a unit that was typed as m2 is shown as m²."""
    return {label: text.replace("²", "2") for label, text in boxes.items()}


def a_pass_in_sight_is_true(page):
    if page.locator(".frpbook-panel.stale").count() or not standing(page).count():
        expect(page.locator(".frpbook-panel:not(.stale) .standing")).to_have_count(0)
        return "withdrawn"
    shown = standing(page).inner_text()
    try:
        result = frpbook.calculate(NAME, **in_sight(page))
    except frpbook.InputError:
        assert shown == "No result"
        return shown
    assert (shown == "FAIL") == (result.verdict == "fail")
    assert shown != "PASS" or result.standing == "pass"
    assert (
        f"{result.util_flexure:.3f}" in page.inner_text(".outcome") or "util_flexure" not in result
    )
    return shown


def test_a_seeded_walk_never_shows_a_false_pass_and_undo_gets_back(page, tmp_path):
    draw, seen = random.Random(7), set()
    edits = [
        lambda: enter(cell(page, "loads", 2, "load"), f"{draw.choice([3, 5, 25])} kN/m2"),
        lambda: enter(field(page, "f_c"), draw.choice(["30 MPa", "40 MPa", "30"])),
        lambda: enter(cell(page, "bars", 1, "bars"), draw.choice(["4Ø20", "2Ø10"])),
        lambda: pick(page, draw.choice(["three_spans", "corroded", "redistributed"])),
        lambda: load(page, frpbook.load_case(NAME, draw.choice(["three_spans", "overhang"]))),
    ]
    with server(tmp_path, "app") as (address, _):
        open_app(page, address, NAME)
        before = []
        for step in draw.sample([*edits * 3, *["undo"] * 5, "reload", "reload"], 22):
            if step == "reload":
                boxes = page.evaluate(BOXES)
                page.reload()
                settled(page)
                assert plainly(page.evaluate(BOXES)) == plainly(boxes)
            elif step != "undo":
                before.append(page.evaluate(BOXES))
                step()
            elif before:
                page.get_by_role("button", name="Undo").click()
                settled(page)
                assert plainly(page.evaluate(BOXES)) == plainly(before.pop())
            seen.add(a_pass_in_sight_is_true(page))
        pick(page, "three_spans")
        expect(standing(page)).to_have_text("PASS")
    expect(page.get_by_role("alert").first).to_contain_text("The connection is lost")
    field(page, "f_c").fill("17 MPa")
    assert a_pass_in_sight_is_true(page) == "withdrawn"
    assert json.loads(download(page, "Save the case")[0])["f_c"] == "17 MPa"
    page.get_by_role("button", name="Undo").click()
    expect(field(page, "f_c")).to_have_value("35 MPa")
    assert {"PASS", "FAIL"} <= seen
