"""Files of each format, of a given count of values, and the reading of each."""

import io
import json

import openpyxl
from tests.benchmark import measure
from tests.benchmark.report import duration, head, outcome, row

from frpbook import InputError, tablefile, workbook
from frpbook.tablefile import cells
from frpbook.units.parsing import parse_quantity
from frpbook.workbook import casefile

HEADER = ["member", "b [mm]", "h [mm]", "f_c [MPa]", "M_DL [kN*m]"]


def _rows(count):
    yield HEADER
    yield from ([f"B{n}", 200 + n % 500, 400 + n % 700, 21.5, n / 8] for n in range(count))


def _csv(count):
    return "\n".join(",".join(map(str, row)) for row in _rows(count)).encode()


def _xlsx(count):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for values in _rows(count):
        sheet.append(values)
    book.save(file)
    return file.getvalue()


def _series(count):
    """Tests and five models: 50,000 of each are the most that a case may hold."""
    values = [[round(100 + n / 7 + k, 11) + 0.0 for n in range(count)] for k in range(6)]
    return values[0], dict(zip("ABCDE", values[1:], strict=True))


def _toml(count):
    observed, models = _series(count)
    lines = [f"observed = {observed}", *(f"predicted.{x} = {y}" for x, y in models.items())]
    return "\n".join(lines).encode()


def _yaml(count):
    observed, models = _series(count)
    lines = [f"observed: {observed}", "predicted:", *(f"  {x}: {y}" for x, y in models.items())]
    return "\n".join(lines).encode()


def _json(count):
    return json.dumps(dict(zip(["observed", "predicted"], _series(count), strict=True))).encode()


# The format, how to make it, its largest count, and a count that is past a limit.
FORMATS = [
    ("csv", _csv, tablefile.MAX_ROWS, tablefile.MAX_ROWS + 100),
    ("xlsx", _xlsx, tablefile.MAX_ROWS, tablefile.MAX_ROWS + 100),
    ("toml", _toml, 45_000, 60_000),
    ("yaml", _yaml, 45_000, 60_000),
    ("json", _json, 45_000, 60_000),
]


def read(data, ending):
    """Parse a file and validate each of its values, with nothing remembered. False if refused."""
    for cached in (parse_quantity, cells.is_number, cells.evidence):
        cached.cache_clear()
    try:
        if ending in ("csv", "xlsx"):
            table = tablefile.parse_table(data, f"a.{ending}")
            return all(table.quantity(row, x) for row in table for x in table.columns[1:])
        about = workbook.load("model_assessment").describe()[0]
        return bool(about.read(casefile.parse_case(data, f"a.{ending}")))
    except InputError:
        return False


def sizes(_):
    head("Reading a file", "Size", "Time", "A tenth of it", "At most 12 times", "Past the limit")
    for ending, make, most, past in FORMATS:
        files = make(most), make(most // 10), make(past)
        read(make(10), ending)  # imports
        # The tenth is read ten times, around the whole, so that both meet the same load.
        runs = [measure.cpu(read, files[n], ending) for n in (*[1] * 5, 0, *[1] * 5, 2)]
        assert [taken for _, taken in runs] == [True] * 11 + [False]
        *tenths, refusal = (seconds for seconds, _ in runs)
        whole, tenth = tenths.pop(5), sum(tenths) / 10
        growth = f"{whole / tenth:.1f}, {outcome(whole <= 12 * tenth)}"
        size, refused = f"{len(files[0]) / 1e6:.1f} MB", f"refused in {duration(refusal)}"
        row(ending.upper(), size, duration(whole), duration(tenth), growth, refused)
