"""One browser, one app and one JupyterLab for all the tests of a file."""

import pytest
from chromium import LAB_TOKEN, chromium, server
from pages import screenshot
from playwright.sync_api import expect
from support import rows_workbook

PATIENCE = 60_000  # ms
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture(scope="module")
def context(browser):
    """A laptop's window. No page may ask another host for anything."""
    context, asked = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.set_default_timeout(PATIENCE)
    context.on("request", lambda request: asked.append(request.url))  # a route would stop caching
    yield context
    context.close()
    assert [x for x in asked if not x.startswith(("http://127.0.0.1:", "blob:", "data:"))] == []


@pytest.fixture
def page(context, request):
    page = context.new_page()
    yield page
    screenshot(page, request)
    page.goto("about:blank")  # which stops the page's kernel
    page.close()


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    folder = tmp_path_factory.mktemp("app")
    with server(folder, "app", str(rows_workbook(folder / "rows.ipynb"))) as (address, _):
        yield address


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    settings = folder / ".CONFIG" / "lab" / "user-settings" / "@jupyterlab"
    for plugin, text in {
        "notebook-extension/tracker": '{"windowingMode": "none"}',  # draw every cell
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    }.items():
        (settings / plugin).parent.mkdir(parents=True)
        (settings / f"{plugin}.jupyterlab-settings").write_text(text)
    options = [f"--IdentityProvider.token={LAB_TOKEN}", "--allow-root", "--ip=127.0.0.1"]
    options += ["--LabApp.extension_manager=readonly", "--expose-app-in-browser"]
    options += [f"--LabApp.user_settings_dir={settings.parent}"]
    options += [f"--LabApp.workspaces_dir={folder / 'workspaces'}"]
    with server(folder, "lab", "mine", *options) as (address, _):
        yield address
