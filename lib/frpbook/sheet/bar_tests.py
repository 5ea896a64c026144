"""The shear tests of beams with FRP bars, put through the steps of `gfrp_beam_aci`."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from frpbook.data.frp_bar_shear import Beam
from frpbook.errors import InputError
from frpbook.sheet.sheet import Sheet

FILLERS = (
    "The database gives no overall depth, span or bar size, and V_c needs none. Each test is taken "
    "on the basis of the code, with no self-weight and no loss of strength with age."
)
_LARGEST_BAR = 500.0  # mm²


class Prediction(NamedTuple):
    """A test, with the sheet's nominal and design strengths in N."""

    test: Beam
    V_n: float
    phi_V_n: float

    @property
    def ratio(self) -> float:
        return self.test.V_exp / self.V_n

    @property
    def unsafe(self) -> bool:
        return self.test.V_exp < self.phi_V_n


def as_inputs(test: Beam) -> dict[str, Any]:
    """A test as the sheet's inputs, in N, mm and MPa."""
    a, area = test.a_over_d * test.d, test.rho_f * test.b * test.d
    n_bars = max(2, math.ceil(area / _LARGEST_BAR))
    return {
        **{"basis": "code", "exposure": "laboratory", "loading": "four_point", "w_c": 0.0},
        **{"member_type": "beam", "stirrup": "none", "A_s": 0.0, "L_a": 0.0},
        **{"b": test.b, "d": test.d, "h": test.d + 50, "a": a, "L": 2 * a + 200},
        **{"n_bars": n_bars, "A_bar": area / n_bars, "d_b": math.sqrt(4 * area / n_bars / math.pi)},
        **{"f_c": test.f_c, "E_f": test.E_f, "f_fu_star": test.f_fu},
    }


def predict(
    sheet: Sheet, tests: Iterable[Beam], **changes: Any
) -> tuple[list[Prediction], Counter[str]]:
    """The tests that the sheet accepts, and how many it refuses on account of each input."""
    steps = sheet.quick("V_n", "phi_V_n", checks=True)
    found, refused = [], Counter[str]()
    for test in tests:
        try:
            trial = steps(**as_inputs(test), **changes)
            found.append(Prediction(test, trial.V_n, trial.phi_V_n))
        except InputError as error:
            refused[error.input_among(sheet.description.inputs) or "other inputs"] += 1
    return found, refused


def nearest(found: Iterable[Prediction], count: int, **member: float) -> list[Prediction]:
    """The tests most like a member, by the ratios of their `d`, `f_c` and `rho_E` to its own."""

    def distance(x: Prediction) -> float:
        theirs = {"d": x.test.d, "f_c": x.test.f_c, "rho_E": x.test.rho_f * x.test.E_f}
        return math.hypot(*(math.log(theirs[name] / own) for name, own in member.items()))

    return sorted(found, key=distance)[:count]
