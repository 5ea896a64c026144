"""`frpbook new product`: a product's file with every key, to fill in from a data sheet."""

import json
import textwrap
from collections.abc import Iterator

from frpbook.inputs.kinds import Input
from frpbook.inputs.rows import Several
from frpbook.products.keys import keys

_WIDTH = 100
_OPENING = (
    "One FRP product. Type each value from the maker's data sheet between its quotes, with its "
    "unit. Leave empty what is optional or does not apply. One file serves every strengthening "
    'sheet: name it in a case file, as product = "{name}", or for a member as laminates = '
    '["{name}"] or wraps = ["{name}"].'
)
_EXAMPLES = {
    "name": "Carbon plate S12",
    "strength": "2800 MPa",
    "modulus": "165 GPa",
    "thickness": "1.2 mm",
    "widths": ["50 mm", "100 mm"],
    "diameters": ["6 mm", "10 mm"],
    "areal_weight": "300 g/m2",
    "supplied_length": "100 m",
    "resin": "6.5 kg/m2",
}
_REMARKS = {
    "basis": "Only a fabric may have fibre. Take all its values from the same column of the sheet.",
    "widths": "A bar has diameters instead, and no thickness.",
    "diameters": "Only for a bar.",
    "areal_weight": "Only for a fabric. It catches a fibre's strength on a laminate's thickness.",
    "most_layers": "Left empty, it is 2 for a plate and 5 for a fabric.",
    "resin": "For a bar or a strip, give it for each metre of groove, in kg/m.",
    "price": "For a bar or a strip, it is for each metre.",
}


def _every_key() -> dict[str, Input]:
    """A fabric's keys, with a bar's diameters after the widths."""
    every = list(keys("fabric").items())
    place = list(keys("fabric")).index("widths") + 1
    every.insert(place, ("diameters", keys("bar")["diameters"]))
    return dict(every)


def _advice(key: str, described: Input) -> str:
    wanted = "a list" if isinstance(described, Several) else described.wanted()
    example = f"; for example {json.dumps(_EXAMPLES[key])}" if key in _EXAMPLES else ""
    optional = "Optional. " if described.none else ""
    return f"{optional}{described.meaning}. Give {wanted}{example}. {_REMARKS.get(key, '')}"


def _comment(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _lines(name: str, separator: str) -> Iterator[str]:
    yield _comment(_OPENING.format(name=" ".join(name.split())))
    for key, described in _every_key().items():
        yield "\n" + _comment(_advice(key, described))
        yield f"{key}{separator}{'[]' if isinstance(described, Several) else json.dumps('')}"


def blank_product(name: str, suffix: str) -> str:
    """The text of the file `name`. JSON has no comments, so it holds the keys alone."""
    if suffix == ".json":
        empty = {key: [] if isinstance(x, Several) else "" for key, x in _every_key().items()}
        return json.dumps(empty, indent=2) + "\n"
    return "\n".join(_lines(name, " = " if suffix == ".toml" else ": ")) + "\n"
