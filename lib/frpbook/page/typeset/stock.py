"""A statement of a `%%render` cell, as handcalcs itself sets it. Nothing proves these lines."""

import re
from collections.abc import Mapping
from typing import Any

from frpbook.cells.vocabulary import top_level
from frpbook.page.blocks import Equation, line
from frpbook.units import Unit

NOT_PROVED = "set by handcalcs; not proved"
_LAYOUTS = ("params", "long", "short", "symbolic")


def _stages(latex: str) -> list[str]:
    stages, depth = [""], 0
    for letter in latex:
        depth += {"{": 1, "}": -1}.get(letter, 0)
        if letter == "=" and not depth:
            stages.append("")
        else:
            stages[-1] += letter
    return [re.sub(r"(\s|\\;)+$", "", stage).strip() for stage in stages]


def written(statement: str, options: str, values: Mapping[str, Any]) -> Equation | None:
    """The line for an assignment that has run, or None if handcalcs cannot set it."""
    from handcalcs.global_config import _config
    from handcalcs.handcalcs import LatexRenderer

    words = options.lower().split()
    chosen = {
        "override": next((x for x in _LAYOUTS for word in words if word in x), ""),
        "precision": next((int(word) for word in words if word.isdecimal()), None),
        "sci_not": "sci_not" in words or None,
    }
    known = {**top_level(values), **values}
    used = {name: known[name] for name in re.findall(r"\w+", statement) if name in known}
    used = {name: x for name, x in used.items() if not callable(x)}
    used |= {name: rf"\mathrm{{{x.name}}}" for name, x in used.items() if isinstance(x, Unit)}
    config = _config | {"math_environment_start": "aligned", "math_environment_end": "aligned"}
    try:
        page = LatexRenderer(statement, used, chosen).render(config)
    except Exception:  # it has no error of its own
        return None
    body = page.partition(r"\begin{aligned}")[2].partition(r"\end{aligned}")[0]
    name, *stages = _stages(re.sub(r"\\\\(\[\w+\])?|&|\n", " ", body))
    whole = stages and all(stages) and body.count("{") == body.count("}")
    return line(name, *([stage] for stage in stages)) if whole else None
