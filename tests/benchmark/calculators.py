"""The calculators, in their kernel and in Chromium."""

import itertools

import psutil
from tests.benchmark import measure
from tests.benchmark.measure import FLEXURE
from tests.benchmark.report import aim, head, outcome, row
from tests.browser import chromium as browser

from frpbook import workbook
from frpbook.panel.calculator import Calculator
from frpbook.workbook import catalogue


def panel(folder):
    head("A flexure memo from the panel", "Peak memory of the server and its kernel", "At most")
    with browser.server(folder, "app") as (address, process), browser.chromium() as chromium:
        page = chromium.new_page()
        page.set_default_timeout(120_000)
        page.goto(f"{address}/voila/render/{FLEXURE}.ipynb")

        def make():
            page.get_by_role("button", name="Make the memo").click()
            page.get_by_role("link", name="Download it again").wait_for()

        used = measure.peak(psutil.Process(process.pid), make)
    row("PDF", f"{used:.0f} MB", f"450 MB, {outcome(used <= 450)}")

    head("Work", "Time", "Aim")
    panels = {x: Calculator(lambda x=x: workbook.load(x)) for x in catalogue.workbooks()}
    redraws = {
        name: measure.call(lambda x=x: x.answer(x.values.opening), 2)
        for name, x in panels.items()
        if name != "member_strengthening"  # which runs the section sheets many times
    }
    slowest = max(redraws, key=redraws.get)
    aim(f"Redrawing the slowest panel, `{slowest}`, in its kernel", redraws[slowest], 0.5)

    with browser.server(folder, "app") as (address, process), browser.chromium() as chromium:
        page = chromium.new_page()
        page.goto(f"{address}/voila/render/{FLEXURE}.ipynb")
        field, plies = page.get_by_label("(n_plies)"), itertools.cycle("42")

        page.wait_for_selector(".frpbook-panel.ready")

        def change():
            field.fill(next(plies))
            field.press("Enter")
            page.wait_for_function("!document.querySelector('.frpbook-panel.stale')")

        seconds, used = measure.call(change, 3), measure.megabytes(psutil.Process(process.pid))
        aim(f"From a key to the new figure, in the app's {used:.0f} MB", seconds, 0.5)
