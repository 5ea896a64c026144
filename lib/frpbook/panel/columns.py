"""The choices that an uploaded table of tests opens: its column of tests, and its models."""

import re
from collections.abc import Mapping
from typing import Any

from frpbook.tablefile.number_columns import counts_rows

TABLE, TESTS, MODELS, MODEL = "table", "observed_column", "predicted_columns", "model"
_MEASURED = re.compile(r"test|obs|exp(?!ect)|meas|ensayo|medid", re.IGNORECASE)
# Headings of numbers that are neither results nor predictions: "Test no", "Year", "V_exp/V_pred".
_NEITHER = re.compile(
    r"(^|[\W_])(no|nr|n[°º]|num|number|id|year|año|ratio)\.?$|[#/]", re.IGNORECASE
)


def _candidates(values: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """The stored columns that hold mostly positive numbers.

    One bad cell must not hide a column, or another would be scored in its place.
    """
    table = values.get(TABLE)
    if not isinstance(table, Mapping) or not {TESTS, MODELS, MODEL} <= values.keys():
        return {}

    def mostly_positive(column: Mapping[str, Any]) -> bool:
        numbers = [number for number in column.get("values", ()) if number is not None]
        return 4 * sum(number > 0 for number in numbers) > 3 * len(numbers)

    columns = table["columns"].items()
    return {name: x for name, x in columns if x.get("of_numbers") or mostly_positive(x)}


def guessed(values: Mapping[str, Any]) -> dict[str, Any]:
    """A first choice for a new table. A column with no unit beside some with one is a count."""
    columns = _candidates(values)
    likely = {
        name: column
        for name, column in columns.items()
        if not _NEITHER.search(name)
        and not counts_rows(column.get("unit", ""), column.get("values", ()))
    }
    units = {name: x.get("unit") for name, x in (likely or columns).items()}  # None, if faulty
    names = [x for x in units if units[x] != ""] if any(units.values()) else list(units)
    if not names:
        return {}
    tests = next(filter(_MEASURED.search, names), names[0])
    others = [x for x in names if x != tests]
    alike = [x for x in others if units[x] == units[tests]]
    return {TESTS: tests, MODELS: alike or others or None, MODEL: None}


def options(values: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """The fields that are picked from a list, now that there is a table."""
    if not (names := list(_candidates(values))):
        return {}
    return {
        TESTS: {"options": names},
        MODELS: {"options": [x for x in names if x != values[TESTS]], "several": True},
        MODEL: {"options": values[MODELS] or []},
    }
