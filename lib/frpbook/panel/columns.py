"""The choices that an uploaded table of tests opens: its column of tests, and its models."""

import re
from collections.abc import Mapping
from typing import Any

TABLE, TESTS, MODELS, MODEL = "table", "observed_column", "predicted_columns", "model"
_MEASURED = re.compile(r"test|obs|exp|meas|ensayo|medid", re.IGNORECASE)


def _numeric(values: Mapping[str, Any]) -> dict[str, str]:
    """The columns of positive numbers, with their units."""
    table = values.get(TABLE)
    if not isinstance(table, Mapping) or not {TESTS, MODELS, MODEL} <= values.keys():
        return {}
    columns = table["columns"].items()
    return {name: x["unit"] for name, x in columns if min(x.get("values") or [0]) > 0}


def guessed(values: Mapping[str, Any]) -> dict[str, Any]:
    """A first choice for a new table. A column with no unit beside some with one is a count."""
    units = _numeric(values)
    names = [x for x in units if units[x]] or list(units)
    if not names:
        return {}
    tests = next(filter(_MEASURED.search, names), names[0])
    others = [x for x in names if x != tests]
    alike = [x for x in others if units[x] == units[tests]]
    return {TESTS: tests, MODELS: alike or others or None, MODEL: None}


def options(values: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """The fields that are picked from a list, now that there is a table."""
    if not (names := list(_numeric(values))):
        return {}
    return {
        TESTS: {"options": names},
        MODELS: {"options": [x for x in names if x != values[TESTS]], "several": True},
        MODEL: {"options": values[MODELS] or []},
    }
