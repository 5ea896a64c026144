"""The test databases. Each has a CSV file here, and a module that loads and credits it."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType

import numpy as np


@cache
def columns(name: str) -> Mapping[str, np.ndarray]:
    """The read-only columns of `name`.csv: floats, with NaN for a blank, or else text."""
    with Path(__file__).with_name(f"{name}.csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(line for line in file if not line.startswith("#"))
    table = {}
    for key, cells in zip(header, zip(*rows, strict=True), strict=True):
        try:
            table[key] = np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            table[key] = np.array(cells)
        table[key].flags.writeable = False
    return MappingProxyType(table)
