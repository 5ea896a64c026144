"""Case files: flat TOML, YAML or JSON files of inputs, and memos, which carry theirs."""

import contextlib
import json
import os
import tomllib
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.errors import InputError, quoted
from frpbook.inputs.description import MARKS, Description
from frpbook.inputs.spelling import input_names
from frpbook.workbook import catalogue, record
from frpbook.workbook.notebook import load

LIMIT = 5 * files.MEGABYTE
_TABLES = (".csv", ".tsv", ".xlsx")
# Spaces that come with text from a web page, and that no parser takes between a name and a value.
_PASTED = str.maketrans("\xa0\u2009\u202f", "   ", "\u200b\ufeff")


def _once(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for name, value in pairs:
        if name.strip() in inputs:
            raise ValueError(f"{quoted(name)} is given twice")
        inputs[name.strip()] = value
    return inputs


def _yaml(text: str) -> Any:
    """Scalars stay text, since YAML would read `no` as false and revision 1.10 as 1.1."""
    import yaml

    # From events, since the fast parser's own tree-builder has no limit on depth.
    events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    anchors: dict[str, tuple[Any, int]] = {}  # each value, and how many it holds
    count = 0

    def within(depth: int) -> Iterator[Any]:
        for event in events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            if isinstance(event, yaml.NodeEvent):
                yield plain(event, depth)

    def plain(event: Any, depth: int) -> Any:
        nonlocal count
        value: Any
        before, count = count, count + 1
        if depth > 4:
            raise ValueError("it is nested too deeply")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise ValueError(f"*{event.anchor} is an alias of nothing")
            value, size = anchors[event.anchor]
            if (count := count + size) > len(text):  # aliases must not multiply a small file
                raise ValueError("it is nested too deeply")
            return value
        if isinstance(event, yaml.ScalarEvent):
            null = event.implicit[0] and event.value in ("", "~", "null", "Null", "NULL")
            value = None if null or str(event.tag).endswith(":null") else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = list(within(depth + 1))
        else:
            items = within(depth + 1)
            value = _once((str(key), next(items)) for key in items)
        if event.anchor:
            anchors[event.anchor] = value, count - before
        return value

    try:
        documents = list(islice(within(0), 2))
    except yaml.YAMLError as error:
        raise ValueError(
            " ".join(str(error).replace('in "<unicode string>", ', "").split())
        ) from None
    if len(documents) > 1:
        raise ValueError("it holds more than one document")
    return documents[0] if documents else {}


def _toml(text: str) -> Any:
    return tomllib.loads(text, parse_float=lambda digits: digits.replace("_", ""))


def _json(text: str) -> Any:
    return json.loads(text, parse_float=str, parse_constant=str, object_pairs_hook=_once)


_YAML = (_yaml, "b: 500 mm")
_READERS = {
    ".toml": (_toml, 'b = "500 mm", with the quotes'),
    ".yaml": _YAML,
    ".yml": _YAML,
    ".json": (_json, '{"b": "500 mm"}, with no comments and no comma after the last'),
}


def parse_case(data: bytes, name: str) -> dict[str, Any]:
    """The inputs in the contents of the case file `name`, not yet validated."""
    suffix = Path(name.lower().removesuffix(".txt")).suffix  # Notepad saves case.toml.txt
    if suffix in record.SUFFIXES:
        return record.read(data, name).source
    if suffix not in _READERS:
        hint = " For a table of members, use `frpbook batch`." * (suffix in _TABLES)
        raise InputError(
            f"{name} is not a case file. Give a .toml, .yaml or .json file, or a memo.{hint}"
        )
    files.require_within(len(data), LIMIT, name)
    reader, example = _READERS[suffix]
    text = files.decode(data, name).translate(_PASTED)
    try:
        inputs = reader(text) if text.strip() else {}
    except (ValueError, RecursionError) as error:
        curly = " Use straight quotation marks, not “curly” ones." * ("“" in text or "”" in text)
        raise InputError(
            f"Cannot read {name}: {error}. Give each input once, as {example}.{curly}"
        ) from None
    if not isinstance(inputs, dict) or not inputs:
        raise InputError(f"{name} holds no inputs. Give each input by name, as {example}.")
    if {"workbook", "inputs", "results"} <= inputs.keys() and isinstance(inputs["inputs"], dict):
        marks = {key: inputs[key] for key in MARKS if inputs.get(key)}
        return marks | inputs["inputs"]  # what `frpbook run --json` printed
    return dict(inputs)


def respelt(inputs: dict[str, Any], description: Description, name: str) -> dict[str, Any]:
    """The inputs of the file `name`, with names in another letter case put right."""
    names = input_names(inputs, description, name)
    try:
        return _once((names.get(typed, typed), value) for typed, value in inputs.items())
    except ValueError as error:
        raise InputError(
            f"{name}: {error}, in different letter cases or spellings. Remove one."
        ) from None


def _limit(path: Path) -> int:
    return record.LIMIT if path.suffix.lower() in record.SUFFIXES else LIMIT


def read_case(path: Path, description: Description | None = None) -> dict[str, Any]:
    """The inputs in a case file. Given a workbook's `description`, any letter case will do."""
    inputs = parse_case(files.read_bytes(path, _limit(path)), str(path))
    inputs = respelt(inputs, description, str(path)) if description else inputs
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
