"""Runs the cells of `debonding_models` on beams of plain floats. The steps stand only there."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from frpbook.data.debonding import Beam


class Options(NamedTuple):
    """The reading and the models' constants, in N, mm and MPa."""

    reading: str = "original"  # "thesis" repeats the slips of López González (2012)
    C_coh: float = 5.36
    alpha_fib: float = 0.9
    k_c: float = 1.0
    gamma_c: float = 1.5
    k_cr: float = 2.0
    G_f: float = 0.5
    l_jsce: float = 200.0


DEFAULTS = Options()
# With the dataset "chapter5", this comes closest to the statistics that the thesis prints.
THESIS = Options("thesis", C_coh=7.15, k_cr=1.0)


def result_name(model: str) -> str:
    """V_ped1 for PED-1, and M_icd1 for ICD-1."""
    return f"{'M' if model.startswith('ICD') else 'V'}_{model.lower().replace('-', '')}"


@lru_cache(maxsize=32)
def _shipped(*names: str, amendments: str) -> Any:
    # Against the layers, for callers that have no sheet of their own.
    from frpbook.workbook.quick import worked

    return worked("debonding_models", until="comparison").quick(*names, amendments=amendments)


@lru_cache(maxsize=2048)
def _inputs(beam: Beam, options: Options) -> dict[str, Any]:
    given = beam._asdict() | options._asdict() | {"n_plies": 1}
    given["t_f"] = given.pop("t_p")
    return given


def predict(
    names: Iterable[str],
    beams: Iterable[Beam],
    options: Options = DEFAULTS,
    sheet: Any = None,
    amendments: str = "",
) -> Iterator[tuple[Any, ...]]:
    """For each beam, the values of `names` by the steps of `sheet`, or of the shipped workbook.

    `amendments` overrule some of the steps, as in `Sheet.quick`.
    """
    steps = (_shipped if sheet is None else sheet.quick)(*names, amendments=amendments)
    yield from steps.each(_inputs(beam, options) for beam in beams)


def _six(kind: str, x: Beam, options: Options) -> dict[str, float]:
    models = [f"{kind}-{n}" for n in range(1, 7)]
    return dict(zip(models, next(predict(map(result_name, models), [x], options)), strict=True))


def plate_end_shears(x: Beam, options: Options = DEFAULTS) -> dict[str, float]:
    """The support shear in N by PED-1 to PED-6."""
    return _six("PED", x, options)


def crack_moments(x: Beam, options: Options = DEFAULTS) -> dict[str, float]:
    """The greatest moment in N·mm by ICD-1 to ICD-6."""
    return _six("ICD", x, options)
