"""Prints the tables of docs/performance.md. Name parts to run only those."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from tests.benchmark.beside_peers import ratios
from tests.benchmark.calculators import panel
from tests.benchmark.each_workbook import workbooks
from tests.benchmark.floors import jobs
from tests.benchmark.member import member
from tests.benchmark.research import others
from tests.benchmark.schedules import batch
from tests.benchmark.sizes import sizes

PARTS = [  # each takes a scratch folder, and prints its tables
    ratios,
    workbooks,
    member,
    jobs,
    batch,
    sizes,
    panel,
    others,
]

if __name__ == "__main__":
    by_name = {part.__name__: part for part in PARTS}
    asked = sys.argv[1:] or list(by_name)
    if not by_name.keys() >= set(asked):
        sys.exit(f"Name any of these parts: {', '.join(by_name)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in asked:
            by_name[name](Path(scratch))
