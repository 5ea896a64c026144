"""What a user does on a panel."""

import os
from pathlib import Path

from playwright.sync_api import expect

from frpbook.workbook import record

FLEXURE = "flexural_strengthening"


def screenshot(page, request):
    if folder := os.environ.get("FRPBOOK_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{request.node.name}.png"))


def settled(page):
    """Wait until the result is that of the present values."""
    expect(page.locator(".frpbook-panel.ready:not(.stale)")).to_be_attached()


def open_app(page, address, name):
    page.goto(f"{address}/voila/render/{name}.ipynb")
    settled(page)


def field(page, name):
    return page.get_by_label(f"({name})")


def type_in(page, name, text):
    field(page, name).clear()
    field(page, name).press_sequentially(f"{text}\n")
    settled(page)


def pick(page, example):
    page.get_by_label("Example", exact=True).select_option(example)
    settled(page)


def download(page, words):
    with page.expect_download() as started:
        page.get_by_role("button", name=words).click()
    return started.value.path().read_bytes(), started.value.suggested_filename


def memo_record(page):
    page.get_by_label("Memo as").select_option("HTML")
    return record.read(*download(page, "Make the memo"))


def upload(page, words, name, data):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=words).click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})
