"""TOML, YAML and JSON files as plain data. Decimals stay text, just as they were typed."""

import json
import tomllib
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.errors import InputError, quoted

LIMIT = 5 * files.MEGABYTE
_DEEPEST = 8  # of YAML: as the widths of a product of a member of a job
# Spaces that come with text from a web page, and that no parser takes between a name and a value.
_PASTED = str.maketrans("\xa0\u2009\u202f", "   ", "\u200b\ufeff")


def once(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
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
        if depth > _DEEPEST:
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
            value = once((str(key), next(items)) for key in items)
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
    return json.loads(text, parse_float=str, parse_constant=str, object_pairs_hook=once)


_YAML = (_yaml, "{key}: {value}")
_READERS = {
    ".toml": (_toml, '{key} = "{value}", with the quotes'),
    ".yaml": _YAML,
    ".yml": _YAML,
    ".json": (_json, '{{"{key}": "{value}"}}, with no comments and no comma after the last'),
}
SUFFIXES = tuple(_READERS)


def suffix_of(name: str) -> str:
    return Path(name.lower().removesuffix(".txt")).suffix  # Notepad saves case.toml.txt


def parse(
    data: bytes,
    name: str,
    *,
    noun: str = "input",
    example: tuple[str, str] = ("b", "500 mm"),
) -> dict[str, Any]:
    """The values by name in the contents of the file `name`, which has one of the `SUFFIXES`.

    An error calls them by `noun`, and shows how the `example` is written.
    """
    files.require_within(len(data), LIMIT, name)
    reader, form = _READERS[suffix_of(name)]
    line = form.format(key=example[0], value=example[1])
    text = files.decode(data, name).translate(_PASTED)
    try:
        values = reader(text) if text.strip() else {}
    except (ValueError, RecursionError) as error:
        curly = " Use straight quotation marks, not “curly” ones." * ("“" in text or "”" in text)
        raise InputError(
            f"Cannot read {name}: {error}. Give each {noun} once, as {line}.{curly}"
        ) from None
    if not isinstance(values, dict) or not values:
        raise InputError(f"{name} holds no {noun}s. Give each {noun} by name, as {line}.")
    return values
