"""204 beams that failed by debonding, as compiled by López González (2012, annex A).

The tests are the work of the 30 teams that the `source` column names. Values are as printed,
but for the repairs that the `note` column lists. `estimated` names the values that the thesis
assumed or derived, and `n_bars` is imputed from the steel's area. `flags` and `suspect` are
model-labelled. The `*_ch5_*` cells are not test data: they are inferred from the statistics
that chapter 5 prints, and serve only to redraw it.
"""

from collections import Counter
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from frpbook.data import columns

CREDIT = "Tests by 30 teams, compiled by López González (2012, annex A)"
DATASETS = ["screened", "printed", "chapter5"]
MODES = {
    "PEID": "plate-end interface debonding",
    "PECCS": "plate-end cover separation",
    "ICD": "intermediate-crack debonding",
}
# Each flag: whether it takes a test out of the screened set, and what it means.
FLAGS = {
    "steel_area": (True, "The area of steel disagrees with other records of the test"),
    "load": (True, "The failure load is in doubt"),
    "above_flexural": (True, "The moment is over 1.15 times the capacity with perfect bond"),
    "below_unplated": (True, "The moment is below the capacity of the beam with no plate"),
    "soft_adhesive": (True, "The adhesive's modulus is far below any other"),
    "not_bonded_frp": (True, "The plate is of steel, or is fastened mechanically"),
    "no_bond_length": (True, "The plate does not reach into the shear span"),
    "inconsistent": (False, "Printed values disagree with one another"),
    "a_over_3h": (False, "The plate ends over three depths from the support"),
    "layup_stiffness": (False, "The stiffness of a wet lay-up may be overstated"),
}
# The span of the screened tests, rounded outwards, in mm and MPa.
TESTED_RANGE = {
    "b": (89, 368),
    "h": (146, 467.2),
    "L_c": (420, 2270),
    "w_f": (25, 368),
    "t_p": (0.45, 9.3),
    "t_a": (0.42, 3),
    "f_cm": (18, 80),
    "E_a": (940, 12800),
}


class Beam(NamedTuple):
    """A plated beam in N, mm and MPa. `t_p` is the whole laminate; `A_sw` is one stirrup."""

    b: float
    h: float
    d: float
    d_2: float
    A_s: float
    A_s2: float
    n_bars: float
    A_sw: float
    s_w: float
    f_yw: float
    f_cm: float
    f_ctm: float
    E_c: float
    f_y: float
    E_s: float
    w_f: float
    t_p: float
    E_f: float
    epsilon_fu: float
    t_a: float
    E_a: float
    G_a: float
    a_end: float
    L_c: float


class BeamTest(NamedTuple):
    """A beam and its failure: the support shear in N, and the greatest moment in N·mm."""

    id: str
    source: str
    mode: str
    beam: Beam
    V_u: float
    M_u: float
    fibre: str  # C, G, A, H (presumably hybrid) or S (steel)
    process: str  # P pultruded, W wet lay-up
    anchorage: str  # as printed; empty if there is none
    preload: float  # while the plate was bonded, in % of the bare beam's strength
    flags: tuple[str, ...]


def _numbers(dataset: str) -> dict[str, list[float]]:
    """The numeric columns, by their names without the unit."""
    table = columns("debonding")
    found = {}
    for key, column in table.items():
        if column.dtype.kind == "f" and "_ch5_" not in key:
            name = key if key in ("n_bars", "epsilon_fu", "suspect") else key.rsplit("_", 1)[0]
            inferred = table.get(key.replace(name, f"{name}_ch5", 1))
            if dataset == "chapter5" and inferred is not None:
                column = np.where(np.isnan(inferred), column, inferred)
            found[name] = np.nan_to_num(column).tolist()
    return found


@cache
def tests(dataset: str = "screened") -> tuple[BeamTest, ...]:
    """The tests: all as "printed", "screened" of the suspect ones, or as "chapter5" used them."""
    if dataset not in DATASETS:
        raise ValueError(f"There is no dataset {dataset!r}. Choose from {', '.join(DATASETS)}.")
    table, numbers = columns("debonding"), _numbers(dataset)
    found = []
    for n in range(len(table["id"])):
        x = {name: column[n] for name, column in numbers.items()}
        if dataset == "screened" and x["suspect"]:
            continue
        # The thesis gives all the stirrups of the shear span, and not their yield stress.
        x |= {"A_sw": x["A_w"] * x["s_w"] / x["L_c"], "f_yw": x["f_y"], "t_p": x["t_f"]}
        text = {key: str(column[n]) for key, column in table.items() if column.dtype.kind == "U"}
        found.append(
            BeamTest(
                text["id"],
                text["source"],
                text["failure_mode"],
                Beam(*(x[name] for name in Beam._fields)),
                x["V_u"] * 1e3,
                x["M_u"] * 1e6,
                text["fibre"],
                text["process"],
                text["anchorage"],
                x["preload"],
                tuple(filter(None, text["flags"].split(";"))),
            )
        )
    return tuple(found)


def printed_statistics() -> list[dict[str, Any]]:
    """Chapter 5's statistics: table, group, model, statistic, unit, printed value and status."""
    table = columns("debonding_printed")
    rows = zip(*(column.tolist() for column in table.values()), strict=True)
    return [dict(zip(table, row, strict=True)) for row in rows]


def sources() -> Counter[str]:
    """Each team of experimenters, with its number of tests."""
    return Counter(test.source for test in tests("printed"))
