"""From the table in a product's file to its record. An error names the key and the remedy."""

import re
from collections.abc import Mapping
from typing import Any

from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import datafile, per_width
from frpbook.inputs.kinds import Input
from frpbook.products.keys import KINDS, MOST_LAYERS, keys
from frpbook.products.product import Product
from frpbook.units import magnitude

_AT_LEAST = re.compile(r"^\s*(>=?|≥|min\.?)\s*")  # data sheets guarantee "> 1.7 %"
_GUARANTEED = ("strength", "modulus", "rupture_strain", "pull_off")
_SPELLINGS = {"fiber": "fibre", "width": "widths", "diameter": "diameters"}


def _by_key(table: Mapping[Any, Any]) -> dict[str, Any]:
    """Letter case, spaces and hyphens in a key are forgiven. A blank value is no value."""
    given: dict[str, Any] = {}
    for typed, value in table.items():
        key = "_".join(str(typed).casefold().replace("-", " ").split())
        key = _SPELLINGS.get(key, key)
        if key in given:
            raise InputError(f"{key} is given twice, in different spellings. Remove one.")
        if isinstance(value, str):
            value = _AT_LEAST.sub("", value) if key in _GUARANTEED else value
            if key == "basis":
                value = _SPELLINGS.get(value.casefold(), value)
            value = value.strip() or None
        given[key] = None if isinstance(value, list) and not value else value
    return given


def _refuse_stray_keys(given: Mapping[str, Any], kind: str) -> None:
    own, every = keys(kind), {key for other in KINDS for key in keys(other)}
    for key in (x for x in given if x not in own):
        if key not in every:
            raise InputError(
                f"{quoted(key)} is not a key of a product.{suggestion(key, every)} The keys of a "
                f"{kind} are {', '.join(own)}."
            )
        if given[key] is not None:
            sizes = "diameters" if kind == "bar" else "thickness and widths"
            remedy = "Remove it" if key == "areal_weight" else f"Give its {sizes}"
            raise InputError(f"A {kind} has no {key}. {remedy}, or correct kind.")


def _refuse_missing(given: Mapping[str, Any], described: Mapping[str, Input]) -> None:
    missing = [key for key, x in described.items() if not x.none and given.get(key) is None]
    if missing:
        first, *others = missing
        also = f" Also missing: {', '.join(others)}." if others else ""
        meaning, wanted = described[first].meaning, described[first].wanted()
        raise InputError(f"{first} needs a value. {meaning}: give {wanted}.{also}")


def _refuse_clashes(values: Mapping[str, Any]) -> None:
    kind = values["kind"]
    if values["basis"] == "fibre" and kind != "fabric":
        raise InputError(
            f'basis = "fibre" suits only a fabric. Give the values of the whole {kind}, with '
            'basis = "laminate".'
        )
    if kind in ("bar", "strip") and values["most_layers"] not in (None, 1):
        raise InputError(f"most_layers: a groove holds one {kind}. Remove that key.")
    if kind == "strip" and min(values["widths"]) < values["thickness"]:
        raise InputError(
            "A strip's thickness is its smaller side, and widths its larger. Exchange them."
        )


def _kind_of(given: Mapping[str, Any]) -> str:
    described: Input = keys("plate")["kind"]
    if "kind" not in given:
        every = {key for kind in KINDS for key in keys(kind)}
        if every.isdisjoint(given):
            raise InputError(
                "It has none of a product's keys, such as name and kind. Give one product, with "
                "its keys at the top level; `frpbook new product -o FILE` writes a blank one."
            )
        _refuse_stray_keys(dict.fromkeys(given), "plate")
    return described.read("kind", given.get("kind"))[0]


def from_table(table: Mapping[Any, Any]) -> Product:
    given = _by_key(table)
    kind = _kind_of(given)
    _refuse_stray_keys(given, kind)
    described = keys(kind)
    _refuse_missing(given, described)
    pairs = {key: x.read(key, given.get(key)) for key, x in described.items()}
    pairs |= per_width.follow(described, {key: value for key, (value, _) in pairs.items()})
    values = {key: value for key, (value, _) in pairs.items()}
    _refuse_clashes(values)
    sizes = values["diameters" if kind == "bar" else "widths"]
    return Product(
        name=values["name"],
        kind=kind,
        fibre=values["fibre"],
        thickness=magnitude(values.get("thickness", 0.0)),
        modulus=magnitude(values["modulus"]),
        strength=magnitude(values["strength"]),
        rupture_strain=values["rupture_strain"],
        widths=tuple(sorted({round(magnitude(size), 6) for size in sizes})),
        basis=values["basis"] or "laminate",
        supplied_length=magnitude(values["supplied_length"]),
        resin=values["resin"],
        price=values["price"],
        fixing_price=values["fixing_price"],
        pull_off=magnitude(values["pull_off"]),
        values=values["values"],
        areal_weight=values.get("areal_weight"),
        most_layers=values["most_layers"] or MOST_LAYERS[kind],
        table={key: stored for key, (_, stored) in pairs.items() if stored is not None},
    )


def from_file(data: bytes, name: str) -> Product:
    """The product in the contents of the file `name`."""
    if datafile.suffix_of(name) not in datafile.SUFFIXES:
        raise InputError(
            f"{name} is not a product's file. Give a .toml, .yaml or .json file; "
            "`frpbook new product -o FILE` writes a blank one."
        )
    table = datafile.parse(data, name, noun="key", example=("modulus", "165 GPa"))
    try:
        return from_table(table)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
