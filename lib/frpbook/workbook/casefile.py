"""Case files: flat TOML, YAML or JSON files of inputs, and memos, which carry theirs."""

import contextlib
import os
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.errors import InputError
from frpbook.inputs import datafile
from frpbook.inputs.description import MARKS, Description
from frpbook.inputs.spelling import input_names
from frpbook.workbook import catalogue, record
from frpbook.workbook.notebook import load

LIMIT = datafile.LIMIT
_TABLES = (".csv", ".tsv", ".xlsx")


def parse_case(data: bytes, name: str) -> dict[str, Any]:
    """The inputs in the contents of the case file `name`, not yet validated."""
    suffix = datafile.suffix_of(name)
    if suffix in record.SUFFIXES:
        return record.read(data, name).source
    if suffix not in datafile.SUFFIXES:
        hint = " For a table of members, use `frpbook batch`." * (suffix in _TABLES)
        raise InputError(
            f"{name} is not a case file. Give a .toml, .yaml or .json file, or a memo.{hint}"
        )
    inputs = datafile.parse(data, name)
    if {"workbook", "inputs", "results"} <= inputs.keys() and isinstance(inputs["inputs"], dict):
        marks = {key: inputs[key] for key in MARKS if inputs.get(key)}
        return marks | inputs["inputs"]  # what `frpbook run --json` printed
    return dict(inputs)


def respelt(inputs: dict[str, Any], description: Description, name: str) -> dict[str, Any]:
    """The inputs of the file `name`, with names in another letter case put right."""
    names = input_names(inputs, description, name)
    try:
        return datafile.once((names.get(typed, typed), value) for typed, value in inputs.items())
    except ValueError as error:
        raise InputError(
            f"{name}: {error}, in different letter cases or spellings. Remove one."
        ) from None


def _limit(path: Path) -> int:
    return record.LIMIT if path.suffix.lower() in record.SUFFIXES else LIMIT


def read_case(path: Path, description: Description | None = None) -> dict[str, Any]:
    """The inputs in a case file. Given a workbook's `description`, any letter case will do."""
    inputs = parse_case(files.read_bytes(path, _limit(path)), str(path))
    if description:
        inputs = description.beside(respelt(inputs, description, str(path)), path.parent)
    if isinstance(table := inputs.get("table"), str) and os.path.isfile(path.parent / table):
        inputs["table"] = str(path.parent / table)  # a table that a case names lies beside it
    return inputs


def load_case(workbook: str, case: str | os.PathLike[str]) -> dict[str, Any]:
    """The inputs of a shipped case of `workbook`, or of a case file, ready for `calculate`."""
    path = catalogue.find_case(workbook, case)
    if path in catalogue.cases(workbook).values():
        return read_case(path)
    book = load(workbook)
    about = book.describe()[0]
    inputs = read_case(path, about)
    about.refuse_mixed_decimals(inputs)
    if "assumed" in inputs.keys() - about.inputs.keys():
        with contextlib.suppress(InputError):  # `calculate` will say what is wrong
            result = book.run(inputs).result
            if not (result.assumed or result.unused):  # as in the result that it came from
                return {name: x for name, x in inputs.items() if name not in MARKS}
    return inputs
