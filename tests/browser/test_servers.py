"""Whom the servers answer. Each is started here on the loopback address, and asked only there."""

import http.client
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from chromium import LAB_TOKEN, server
from pages import settled
from playwright.sync_api import expect
from support import command, rows_workbook

from frpbook.serve import app as pages

INDEX, PICTURE = "/voila/render/index.ipynb", "/voila/files/pictures/column_jacket.png"
FOREIGN = {"Host": "calculators.example"}
XSRF = {"Cookie": "_xsrf=abcd", "X-XSRFToken": "abcd"}
SOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "MDEyMzQ1Njc4OWFiY2RlZg==",
}


def ask(address, path, headers=(), method="GET"):
    link = http.client.HTTPConnection(address.removeprefix("http://"), timeout=120)
    link.request(method, path, headers=dict(headers))
    reply = link.getresponse()
    text = "" if reply.status == 101 else reply.read().decode(errors="replace")
    link.close()
    return reply.status, text


def kernel_of(page):
    return re.search(r'"kernelId": "([^"]+)"', page)[1]


def test_a_foreign_host_is_refused_pages_files_and_sockets(app):
    status, page = ask(app, INDEX)
    socket = f"/api/kernels/{kernel_of(page)}/channels"
    assert (status, ask(app, PICTURE)[0], ask(app, socket, SOCKET)[0]) == (200, 200, 101)
    assert ask(app, PICTURE, {"Host": "localhost:1"})[0] == 200
    for path in ("/", INDEX, PICTURE, "/voila/static/voila.js", "/voila/api/contents", "/login"):
        assert ask(app, path, FOREIGN)[0] == 403
    for host in ("calculators.example", "localhost.example", "127.0.0.1.example:80"):
        assert ask(app, socket, SOCKET | {"Host": host, "Origin": f"http://{host}"})[0] == 403
    assert ask(app, socket, SOCKET | {"Origin": "http://calculators.example"})[0] == 403
    assert ask(app, f"/api/kernels/{kernel_of(page)}", XSRF, "DELETE")[0] == 204


def test_a_token_is_asked_for_and_kernels_are_capped(tmp_path, page):
    key = {"Authorization": "token sesame"}
    with server(tmp_path, "app", "--token", "sesame", "--kernels", "1") as (address, _):
        for path in (INDEX, PICTURE, f"{INDEX}?token=wrong"):
            assert ask(address, path)[0] == 302
        assert (ask(address, "/voila/api/contents")[0], ask(address, PICTURE, key)[0]) == (403, 200)

        with ThreadPoolExecutor() as pool:
            (opened, text), *others = sorted(pool.map(lambda _: ask(address, INDEX, key), "abc"))
        assert opened == 200 and [status for status, _ in others] == [503, 503]
        assert "Every calculator is in use" in others[0][1]
        kernel = f"/api/kernels/{kernel_of(text)}"
        assert ask(address, f"{kernel}/channels", SOCKET)[0] == 403
        assert ask(address, kernel, key, "DELETE")[0] == 204

        page.goto(address)
        for typed, words in [
            ("wrong", "That is not the token"),
            ("sesame", "A whole beam or slab"),
        ]:
            page.get_by_label("Token").fill(typed)
            page.keyboard.press("Enter")
            page.get_by_text(words).first.wait_for()


def test_the_lab_gives_no_file_without_its_token_nor_to_a_foreign_host(lab):
    key = {"Authorization": f"token {LAB_TOKEN}"}
    assert ask(lab, PICTURE, key)[0] == 200
    for path in (PICTURE, INDEX, "/files/index.ipynb"):
        assert ask(lab, path)[0] == 302
        assert ask(lab, path, key | FOREIGN)[0] == 403
    status, page = ask(lab, INDEX, key)  # as Binder serves the calculators
    assert status == 200 and not re.search(r'<(link|script)[^>]*(href|src)="http', page)
    assert ask(lab, f"/api/kernels/{kernel_of(page)}", key, "DELETE")[0] == 204


def test_under_a_hubs_base_url_the_working_is_typeset_and_voila_json_is_read(tmp_path, page):
    (tmp_path / ".CONFIG").mkdir()
    (tmp_path / ".CONFIG" / "voila.json").write_text('{"VoilaConfiguration": {"theme": "dark"}}')
    options = [f"--IdentityProvider.token={LAB_TOKEN}", "--allow-root", "--ip=127.0.0.1"]
    options.append("--ServerApp.base_url=/user/ana/")
    with server(tmp_path, "lab", "mine", *options, base="/user/ana") as (address, _):
        page.goto(f"{address}{INDEX}?token={LAB_TOKEN}")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
        page.locator("a[href*='shear_strengthening']").first.click()
        settled(page)
        page.get_by_role("button", name="Show the working").click()
        expect(page.locator(".frpbook-working mjx-container").first).to_be_attached()
        page.goto("about:blank")


def test_ones_own_workbook_never_takes_the_page_of_a_shipped_one(tmp_path):
    own = [str(rows_workbook(tmp_path / f"{x}.ipynb")) for x in ("index", "column_jacket")]
    pages.write_pages(tmp_path / "pages", own)
    index = (tmp_path / "pages" / "index.ipynb").read_text()
    assert "my_index.ipynb" in index and "my_column_jacket.ipynb" in index
    assert "panel('column_jacket')" in (tmp_path / "pages" / "column_jacket.ipynb").read_text()


@pytest.mark.parametrize("words", [["--token", ""], ["--kernels", "0"], ["missing.ipynb"]])
def test_a_bad_option_starts_no_server(words):
    done = command("app", "--no-browser", *words)
    assert done.returncode == 2 and words[0] in done.stderr
