"""JupyterLab and the app, in Chromium. FRPBOOK_SCREENSHOTS names a folder for pictures of them."""

import os
from pathlib import Path

import pytest
from chromium import chromium, server
from playwright.sync_api import expect
from support import WORKBOOKS, command

from frpbook import workbook
from frpbook.workbook import record

PATIENCE = 120_000  # ms
FLEXURE = "flexural_strengthening"
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def page(browser, request):
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.set_default_timeout(PATIENCE)
    # Everything must work with no network.
    page.route(lambda url: not url.startswith("http://127.0.0.1"), lambda route: route.abort())
    yield page
    if folder := os.environ.get("FRPBOOK_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{request.node.name}.png"))
    page.goto("about:blank")  # which stops the page's kernel
    page.close()


@pytest.fixture(scope="module")
def app(browser, tmp_path_factory):
    with server(tmp_path_factory.mktemp("app"), "app") as (address, _):
        yield address


def type_in(page, name, text):
    field = page.get_by_label(f"({name})")
    field.fill(text)
    field.press("Enter")


def download(page, words):
    with page.expect_download() as started:
        page.get_by_role("link", name=words).click()
    return started.value


def memo_record(page):
    page.get_by_role("button", name="Make the memo").click()
    memo = download(page, "Download the memo")
    return record.read(memo.path().read_bytes(), memo.suggested_filename)


def upload(page, words, file):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=words).click()
    chooser.value.set_files(file)


@pytest.mark.parametrize("name", WORKBOOKS)
def test_every_workbook_opens_in_the_app(app, page, name):
    page.goto(f"{app}/voila/render/{name}.ipynb")
    expect(page.get_by_alt_text("The key figure")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_contain_text(workbook.load(name).title)
    assert "import" not in page.inner_text("body").split()
    assert page.locator(".frpbook-bad, mjx-merror").count() == 0


def test_from_the_index_to_a_memo_of_ones_own_beam(app, page):
    page.goto(app)
    expect(page.locator("td img")).to_have_count(len(WORKBOOKS))
    page.wait_for_function("[...document.querySelectorAll('td img')].every(x => x.naturalWidth)")
    page.get_by_role("link", name="Flexural strengthening").click()
    answer = page.locator(".frpbook-answer")

    type_in(page, "n_plies", "2.5")
    expect(page.get_by_role("alert").filter(has_text="not a whole number")).to_be_visible()
    expect(answer).not_to_contain_text("FAIL")
    type_in(page, "n_plies", "4")
    expect(answer).to_contain_text("774 kN·m")

    kept = memo_record(page)
    assert (kept.inputs["n_plies"], kept.edited, "b" in kept.defaults) == (4, False, True)
    case = download(page, "Download the case file").path().read_bytes()
    page.get_by_label("Example").select_option(index=5)
    expect(answer).to_contain_text("checks pass")
    upload(page, "Load a case file", {"name": "x.json", "mimeType": "text/plain", "buffer": case})
    expect(answer).to_contain_text("774 kN·m")


def test_model_assessment_takes_an_uploaded_table(app, page):
    page.goto(f"{app}/voila/render/model_assessment.ipynb")
    table = b"observed [kN];Mine [kN]\n10,5;11\n20;18,5\n30;33\n44;40\n"
    upload(page, "Upload a table", {"name": "x.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.get_by_role("alert")).to_contain_text("are 'observed', 'Mine'")
    type_in(page, "observed_column", "observed")
    type_in(page, "predicted_columns", "Mine")
    expect(page.get_by_alt_text("The key figure")).to_be_visible()
    assert memo_record(page).results["n"]["value"] == 4


def test_no_line_of_an_html_memo_is_cut_off(page, tmp_path):
    assert command("run", FLEXURE, "t_beam", "-o", tmp_path / "memo.html").returncode == 0
    page.set_content((tmp_path / "memo.html").read_text(encoding="utf-8"))
    cut = "steps => steps.filter(x => x.scrollWidth > x.clientWidth + 2).map(x => x.innerText)"
    assert page.locator(".step").count() > 50
    assert page.locator(".step").evaluate_all(cut) == []


def test_a_workbook_runs_in_jupyterlab_and_its_panel_follows_an_edit(page, tmp_path):
    settings = tmp_path / ".CONFIG" / "lab" / "user-settings" / "@jupyterlab"
    for plugin, text in {
        "notebook-extension/tracker": '{"windowingMode": "none"}',  # draw every cell
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    }.items():
        (settings / plugin).parent.mkdir(parents=True)
        (settings / f"{plugin}.jupyterlab-settings").write_text(text)
    options = ["--IdentityProvider.token=test", "--allow-root", "--ip=127.0.0.1"]
    options += ["--LabApp.extension_manager=readonly"]

    def run_all():
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        expect(page.locator(".jp-InputPrompt", has_text="*").first).to_be_attached()
        expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)

    with server(tmp_path, "lab", "mine", *options) as (address, _):
        page.goto(f"{address}/?token=test")
        page.get_by_role("link", name="Flexural strengthening").first.click()
        expect(page.get_by_text("| Idle")).to_be_visible()
        expect(page.get_by_role("heading", name="The beam without FRP")).to_be_attached()
        run_all()
        expect(page.get_by_text("These are the values of the worked sheet above")).to_be_attached()
        page.wait_for_function("document.querySelectorAll('mjx-container').length > 200")
        wrong = "mjx-merror, [data-mime-type='application/vnd.jupyter.stderr']"
        assert page.locator(wrong).count() == 0
        assert (
            "762.9 kN·m"
            in page.locator(".jp-RenderedMarkdown", has_text="checks fail").inner_text()
        )

        type_in(page, "n_plies", "4")
        expect(page.get_by_text("n_plies is 4 here and 3 above")).to_be_visible()

        # An equation edited and not saved: the panel and its memo must use it.
        page.locator(".cm-line", has_text="psi_f = 0.85").click()
        page.keyboard.press("End")
        page.keyboard.type(" / 2")
        run_all()
        expect(page.locator(".frpbook-tiles")).to_contain_text("690 kN·m")
        assert memo_record(page).edited
        page.locator(".frpbook-panel").scroll_into_view_if_needed()
