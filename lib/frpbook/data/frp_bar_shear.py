"""728 shear tests of concrete beams and slabs with FRP bars and no stirrups.

Liang and others (2026) compiled them, under the licence in frp_bar_shear.LICENSE.txt; the tests
are the work of the authors in the `reference` column. No number was changed, and no original
paper was consulted. `status` and `note` are model-labelled.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from frpbook.data import columns

CREDIT = (
    "The tests were compiled by Liang, Cao, Liu, Cui, Zhang, Xue and Xu (2026), FRP-ShearPred "
    "1.0.0, doi:10.5281/zenodo.19503522 (MIT licence), and each names its experimenters. The "
    "flags on repeated and doubtful rows are model-labelled: a language model set them, and no "
    "person has checked them. No original paper was consulted."
)
SLENDER = 2.5  # the least a/d at which a beam carries shear without arching


class Beam(NamedTuple):
    """One test, in N, mm and MPa. `status` is 'ok', 'repeat' or 'doubtful'."""

    row: int
    reference: str
    fibre: str
    status: str
    note: str
    a_over_d: float
    d: float
    b: float
    f_c: float
    rho_f: float
    E_f: float
    f_fu: float
    V_exp: float


@cache
def tests(*, flagged: bool = False) -> tuple[Beam, ...]:
    """The complete, slender, rectangular beams that are 'ok'; or, with `flagged`, the others."""
    table = columns("frp_bar_shear")
    sizes = {"a_over_d": 1, "d [mm]": 1, "b [mm]": 1, "f_c [MPa]": 1, "rho_f [%]": 0.01}
    sizes |= {"E_f [GPa]": 1000, "f_fu [MPa]": 1, "V_exp [kN]": 1000}
    keep = (table["shape"] == "rectangular") & (table["a_over_d"] >= SLENDER)
    keep &= (table["status"] != "ok") == flagged
    keep &= np.isfinite([table[name] for name in sizes]).all(axis=0)
    parts = [table["row"].astype(int), *(table[x] for x in Beam._fields[1:5])]
    parts += [table[name] * size for name, size in sizes.items()]
    return tuple(map(Beam._make, zip(*(part[keep].tolist() for part in parts), strict=True)))
