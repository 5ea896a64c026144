"""The calculators, in their kernel and in Chromium."""

import statistics
import time

import psutil
from tests.benchmark import measure
from tests.benchmark.measure import FLEXURE
from tests.benchmark.report import aim, head, outcome, row
from tests.browser import chromium as browser

# A workbook, a field with its unit and a value near which to vary it, and the aim in seconds.
REDRAWN = [
    (FLEXURE, "f_c", "MPa", 25, 0.5),
    ("shear_strengthening", "f_c", "MPa", 25, 0.5),
    ("column_jacket", "f_c", "MPa", 35, 0.5),
    ("gfrp_beam_aci", "f_c", "MPa", 30, 0.5),
    ("member_strengthening", "f_c", "MPa", 35, 1),
]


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
    with browser.server(folder, "app") as (address, _), browser.chromium() as chromium:
        page = chromium.new_page()
        page.set_default_timeout(120_000)
        for name, field, unit, start, most in REDRAWN:
            page.goto(f"{address}/voila/render/{name}.ipynb")
            page.wait_for_selector(".frpbook-panel.ready")
            box, times = page.get_by_label(f"({field})"), []
            for step in range(1, 8):  # each value is new, so that nothing is remembered
                page.wait_for_timeout(2500)  # a user looks at the result, and the figures arrive
                began = time.perf_counter()
                box.fill(f"{start + step / 10} {unit}")
                box.press("Enter")
                page.wait_for_function("!document.querySelector('.frpbook-panel.stale')")
                times.append(time.perf_counter() - began)
            aim(f"From a key to the new result of `{name}`", statistics.median(times), most)
