"""The shipped workbook of a sheet's name. A copy is held against it, to see what its user gave."""

import json
from functools import cache
from typing import Any, NamedTuple

from frpbook import files
from frpbook.cells.journal import NAME, Journal
from frpbook.cells.source import cell
from frpbook.inputs.description import COMMON_DEFAULTS, Description

# Defaults of earlier releases, which old copies still hold and which their users never gave.
_FORMER: dict[str, dict[str, Any]] = {
    "shear_strengthening": {"V_c_given": "239 kN", "V_s_given": "548 kN"},
    "member_strengthening": {"bar_anchorage": 40},
}


class Example(NamedTuple):
    """`values` and `stored` are the defaults, as `Description.read` gives them."""

    description: Description
    values: dict[str, Any]
    stored: dict[str, Any]

    def has(self, name: str, stored: Any) -> bool:
        """Whether this value of an input is the example's."""
        former = _FORMER.get(self.description.name, {})
        return stored in (self.stored.get(name, ...), former.get(name, ...))


@cache
def shipped(name: str) -> Example | None:
    path = files.SHIPPED / f"{name}.ipynb"
    if not name.isidentifier() or name == "index" or not path.is_file():
        return None
    journal = Journal()
    namespace = {"__name__": "__main__", NAME: journal}
    for entry in json.loads(path.read_bytes())["cells"]:
        tags = set(entry["metadata"].get("tags", ()))
        if entry["cell_type"] == "code" and tags <= {"parameters"}:
            typed = cell("".join(entry["source"]))
            exec(typed.code, namespace)
            if tags:
                about = journal.sheet.description
                defaults = COMMON_DEFAULTS | {x: namespace[x] for x in typed.assigns}
                return Example(about, *about.read(defaults))
    return None
