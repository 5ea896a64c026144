"""The workbooks and lessons in JupyterLab, in Chromium."""

import re

import pytest
from chromium import LAB_TOKEN
from pages import FLEXURE, field, memo_record, screenshot, settled, type_in
from playwright.sync_api import expect

from frpbook.workbook import catalogue

LESSONS = sorted(x.name for x in (catalogue.FOLDER / "lessons").glob("*.ipynb"))
WRONG = "mjx-merror, [data-mime-type='application/vnd.jupyter.stderr']"
TIE = "examples/tie.ipynb"
OPENING = {
    "cell_type": "code",
    "source": "from frpbook.sheet import opening\nopening()",
    "metadata": {"tags": ["study"]},
}
SCROLL_TO = """line => jupyterapp.shell.currentWidget.content.widgets
    .find(x => x.model.sharedModel.getSource().includes(line)).node.scrollIntoView()"""
WIDE = "all => all.filter(x => x.scrollWidth > x.clientWidth + 3).map(x => x.innerText)"


@pytest.fixture(scope="module")
def window(context, lab):
    """JupyterLab is loaded once."""
    window = context.new_page()
    window.goto(f"{lab}/lab?token={LAB_TOKEN}")
    window.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    return window


@pytest.fixture
def page(window, request):
    yield window
    screenshot(window, request)
    window.evaluate("jupyterapp.shell.currentWidget.dispose()")


def open_notebook(page, path):
    page.evaluate("path => void jupyterapp.commands.execute('docmanager:open', {path})", path)
    expect(page.locator(".jp-Notebook h1").first).to_be_attached()
    expect(page.get_by_text("| Idle")).to_be_visible()


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def run_all(page):
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".jp-InputPrompt", has_text="*").first).to_be_attached()
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    assert page.locator(WRONG).all_inner_texts() == []
    assert page.locator(".jp-OutputArea-output.jp-RenderedMarkdown").evaluate_all(WIDE) == []


def test_a_panel_outlasts_run_all_and_follows_an_edited_equation(page):
    open_notebook(page, f"{FLEXURE}.ipynb")
    run_all(page)
    expect(page.get_by_text("These are the values of the worked sheet above")).to_be_attached()
    page.wait_for_function("document.querySelectorAll('mjx-container').length > 200")
    verdict = page.locator(".jp-OutputArea-output", has_text="checks fail").first
    assert "762.9 kN·m" in verdict.text_content()

    type_in(page, "n_plies", "4")
    expect(page.get_by_text("n_plies is 4 here and 3 above")).to_be_visible()
    assumed = page.locator(".field.assumed").count()
    assert assumed > 10

    # An equation edited and not saved: the panel and its memo must use it.
    choose(page, "View", "Expand All Code")
    page.locator(".jp-CodeCell", has_text="psi_f = 0.85").first.scroll_into_view_if_needed()
    page.locator(".cm-line", has_text="psi_f = 0.85").click()
    page.keyboard.press("End")
    page.keyboard.type(" / 2")
    run_all(page)
    settled(page)
    expect(field(page, "n_plies")).to_have_value("4")
    expect(page.locator(".field.assumed")).to_have_count(assumed)
    expect(page.locator(".tiles big").first).to_have_text(re.compile(r"^6\d\d\.\d kN·m"))
    assert memo_record(page).edited

    choose(page, "Kernel", "Shut Down Kernel")
    expect(page.locator(".frpbook-panel:not(.stale)")).to_have_count(0)


def edit(page, line, text):
    """Type over the first line of code that holds `line`."""
    page.evaluate(SCROLL_TO, line)
    page.locator(".cm-line", has_text=line).first.click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.insert_text(text)


def run_alone(page):
    page.keyboard.press("Control+Enter")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)


def verdicts_in_sight(page):
    """The first screen's, the summary's and the panel's."""
    verdicts = page.locator(".jp-OutputArea big, .frpbook-panel .outcome")
    return verdicts.get_by_text(re.compile("^(PASS|FAIL)")).filter(visible=True)


def test_no_pass_outlasts_an_edit_or_is_taken_from_a_saved_notebook(page):
    open_notebook(page, TIE)
    any_status = page.get_by_text(re.compile("^(PASS|FAIL)$")).filter(visible=True)
    expect(page.locator(".jp-OutputArea big").first).to_be_attached()
    expect(any_status).to_have_count(0)

    page.evaluate(
        "x => void jupyterapp.shell.currentWidget.model.sharedModel.insertCell(1, x)", OPENING
    )
    run_all(page)
    settled(page)
    expect(verdicts_in_sight(page)).to_have_text([re.compile("PASS")] * 3)

    # Typing withdraws them, and undoing it brings them back.
    edit(page, 'T = "', 'T = "900 kN"')
    expect(any_status).to_have_count(0)
    expect(page.get_by_role("button", name="Make the memo")).to_be_hidden()
    edit(page, 'T = "', 'T = "150 kN"')
    expect(verdicts_in_sight(page)).to_have_count(3)

    page.evaluate("void jupyterapp.commands.execute('docmanager:save')")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)

    # After a run alone, the kernel withdraws them from the notebook itself.
    edit(page, "f_f = T /", "f_f = 9 * T / (w_f * t_f)")
    run_alone(page)
    expect(page.locator(".jp-OutputArea big")).to_contain_text(["OUT OF DATE"] * 2)
    expect(verdicts_in_sight(page)).to_have_count(0)
    expect(page.get_by_role("button", name="Make the memo")).to_be_hidden()

    # The notebook that was saved with its PASS, in a kernel that knows nothing of it.
    choose(page, "Kernel", "Shut Down Kernel")
    page.evaluate("jupyterapp.shell.currentWidget.dispose()")
    open_notebook(page, TIE)
    expect(page.locator(".jp-OutputArea big").first).to_have_text("PASS")
    expect(any_status).to_have_count(0)
    expect(page.get_by_text("Error displaying widget")).to_be_hidden()
    edit(page, 'T = "', 'T = "900 kN"')
    run_alone(page)
    expect(any_status).to_have_count(0)
    choose(page, "Kernel", "Shut Down Kernel")


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_lesson_runs(page, lesson):
    open_notebook(page, f"lessons/{lesson}")
    run_all(page)
    expect(page.locator(".jp-OutputArea-output img").first).to_be_attached()
    expect(page.locator("mjx-container").first).to_be_attached()
    expect(page.locator(".jp-Notebook h1")).to_be_in_viewport()  # and not left at the foot
    choose(page, "Kernel", "Shut Down Kernel")
