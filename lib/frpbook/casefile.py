"""Case files: flat TOML, YAML or JSON files of inputs."""

import json
import os
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from frpbook import catalogue, files
from frpbook.errors import InputError, quoted

LIMIT = 5 * files.MEGABYTE


def _once(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for name, value in pairs:
        if name.strip() in inputs:
            raise ValueError(f"{quoted(name)} is given twice")
        inputs[name.strip()] = value
    return inputs


def _yaml(text: str) -> Any:
    import yaml

    def plain(node: Any, depth: int = 0) -> Any:
        """Scalars stay text, since YAML would read `no` as false and revision 1.10 as 1.1."""
        if isinstance(node, yaml.ScalarNode):
            return None if node.tag.endswith(":null") else node.value
        if depth > 2:  # also stops aliases from multiplying
            raise ValueError("it is nested too deeply")
        if isinstance(node, yaml.SequenceNode):
            return [plain(item, depth + 2) for item in node.value]
        return _once((str(plain(key, 3)), plain(value, depth + 1)) for key, value in node.value)

    try:
        document = yaml.compose(text, yaml.SafeLoader)
    except yaml.YAMLError as error:
        raise ValueError(
            " ".join(str(error).replace('in "<unicode string>", ', "").split())
        ) from None
    return {} if document is None else plain(document)


def _toml(text: str) -> Any:
    return tomllib.loads(text, parse_float=lambda digits: digits.replace("_", ""))


def _json(text: str) -> Any:
    return json.loads(text, parse_float=str, parse_constant=str, object_pairs_hook=_once)


_YAML = (_yaml, "b: 500 mm")
_READERS = {
    ".toml": (_toml, 'b = "500 mm", with the quotes'),
    ".yaml": _YAML,
    ".yml": _YAML,
    ".json": (_json, '{"b": "500 mm"}'),
}


def parse_case(data: bytes, name: str) -> dict[str, Any]:
    """The inputs in the contents of the case file `name`, not yet validated."""
    suffix = Path(name).suffix.lower()
    if suffix not in _READERS:
        raise InputError(f"{name} is not a case file. Give a .toml, .yaml or .json file.")
    reader, example = _READERS[suffix]
    text = files.decode(data, name)
    try:
        inputs = reader(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"Cannot read {name}: {error}. Give each input once, as {example}."
        ) from None
    if not isinstance(inputs, dict) or not inputs:
        raise InputError(f"{name} holds no inputs. Give each input by name, as {example}.")
    if {"workbook", "inputs", "results"} <= inputs.keys() and isinstance(inputs["inputs"], dict):
        inputs = inputs["inputs"]  # what `frpbook run --json` printed
    return dict(inputs)


def read_case(path: Path) -> dict[str, Any]:
    return parse_case(files.read_bytes(path, LIMIT), str(path))


def load_case(workbook: str, case: str | os.PathLike[str]) -> dict[str, Any]:
    """The inputs of a shipped case of `workbook`, or of a case file, ready for `calculate`."""
    return read_case(catalogue.find_case(workbook, case))
