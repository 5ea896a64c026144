"""43 shear tests of beams with FRP: 21 with U-jackets and 22 wrapped completely."""

import math
from dataclasses import dataclass
from functools import cache

from frpbook.data import columns

CREDIT = (
    "The tests are those of Chajes et al. (1995), Funakawa et al. (1997), Kamiharako et al. "
    "(1997), Khalifa and Nanni (2000), Monti and Liotta (2007), Norris et al. (1997), Taerwe et "
    "al. (1997) and Umezu et al. (1997), as compiled by Liotta (2007) and printed by Perera et "
    "al. (2009). Repairs to that table were compared with the test table of Yang (2015)."
)


@dataclass(frozen=True)
class Beam:
    """One test, in N, mm, MPa and radians. `t_f` is all the FRP on one face.

    `epsilon_fu`, `d_f` and `r_c` are not printed in the source, and were inferred.
    `fibre` is model-labelled, from the modulus and the specimen's name.
    """

    id: str
    source: str
    note: str  # what was repaired, or is in doubt
    scheme: str  # "U" or "W"
    fibre: str
    b: float
    h: float
    d: float
    a: float
    f_cm: float
    A_s: float
    a_sw: float  # area of the stirrups for each unit of length
    f_yw: float
    E_f: float
    epsilon_fu: float
    t_f: float
    w_f: float
    s_f: float
    alpha_f: float
    d_f: float
    r_c: float
    V_exp: float


@cache
def beams() -> tuple[Beam, ...]:
    """The tests, in the order of the source. `columns("shear")` gives the table itself."""
    table = columns("shear")
    rows = (
        dict(zip(table, cells, strict=True))
        for cells in zip(*(column.tolist() for column in table.values()), strict=True)
    )
    return tuple(
        Beam(
            **{name: row[name] for name in ("id", "source", "note", "scheme", "fibre")},
            **{
                name: row[f"{name}_mm"]
                for name in ("b", "h", "d", "t_f", "w_f", "s_f", "d_f", "r_c")
            },
            **{name: row[f"{name}_MPa"] for name in ("f_cm", "f_yw", "E_f")},
            a=row["a_over_d"] * row["d_mm"],
            A_s=row["rho_l_percent"] / 100 * row["b_mm"] * row["d_mm"],
            a_sw=row["A_sw_over_s_mm"],
            epsilon_fu=row["epsilon_fu"],
            alpha_f=math.radians(row["alpha_f_deg"]),
            V_exp=1000 * row["V_exp_kN"],
        )
        for row in rows
    )


def printed_scores() -> dict[tuple[str, str], float]:
    """The statistics that Perera et al. (2009) print, by subset and result name."""
    table = columns("shear_printed_scores")
    keys = zip(table["subset"].tolist(), table["name"].tolist(), strict=True)
    return dict(zip(keys, table["printed"].tolist(), strict=True))
