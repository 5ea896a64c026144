"""What each workbook costs on its defaults: as a call, as a memo and as a notebook."""

from tests.benchmark import measure
from tests.benchmark.measure import FRPBOOK, PAPERMILL
from tests.benchmark.report import duration, head, row

import frpbook
from frpbook.workbook import catalogue


def workbooks(folder):
    head("Workbook", "Warm `calculate`", "PDF memo, whole command", "Whole notebook, by papermill")
    for name, path in catalogue.workbooks().items():
        call = measure.call(lambda name=name: frpbook.calculate(name), 3)
        memo = measure.command([*FRPBOOK, "run", name, "-o", "memo.pdf"], folder)
        notebook = measure.command([*PAPERMILL, path, "out.ipynb"], folder, 1)
        costs = (f"{duration(x.seconds)}, {x.megabytes:.0f} MB" for x in (memo, notebook))
        row(f"`{name}`", duration(call), *costs)
