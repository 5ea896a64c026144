"""The inputs that both workbooks for beams with GFRP bars share, and the limits between them."""

from collections.abc import Mapping
from typing import Any

from frpbook.errors import InputError
from frpbook.maths import pi
from frpbook.sheet import Choice, Count, Measure, Number, Sheet
from frpbook.units import GPa

FOUR_POINT, UNIFORM = {"loading": "four_point"}, {"loading": "uniform"}


def describe(sheet: Sheet, largest_bar: float) -> None:
    """Describe the beam, its loads and its bars, of up to `largest_bar` millimetres."""
    sheet.inputs(
        "Beam",
        b=Measure("Width", "mm", 30, 5000),
        h=Measure("Overall depth", "mm", 40, 5000),
        d=Measure("Depth of the GFRP bars", "mm", 20, 5000),
        L=Measure("Span", "mm", 160, 100000),
        L_a=Measure("Overhang at each end", "mm", 1, 50000, zero=True, when=FOUR_POINT),
    )
    sheet.inputs(
        "Loads",
        loading=Choice("Loading: a laboratory test, or a uniform load", ["four_point", "uniform"]),
        w_c=Measure("Unit weight of the concrete", "kN/m^3", 10, 50, zero=True),
        Q=Measure("Total of the two test loads, in service", "kN", 0, 20000, when=FOUR_POINT),
        a=Measure("Distance of each load from its support", "mm", 10, 50000, when=FOUR_POINT),
        w_D=Measure("Dead load, besides self-weight", "kN/m", 0, 5000, when=UNIFORM),
        w_L=Measure("Live load", "kN/m", 0, 5000, when=UNIFORM),
        psi_2=Number("Share of the live load that is sustained", 0, 1, when=UNIFORM),
    )
    sheet.inputs(
        "GFRP bars",
        n_bars=Count("Number of bars, in one layer", 1, 200),
        d_b=Measure("Diameter of a bar", "mm", 2, largest_bar),
        A_bar=Measure("Area of one bar", "mm^2", 3, 3500),
        E_f=Measure("Modulus of the bars", "MPa", 10000, 600000),
    )


def screen(sheet: Sheet, given: Mapping[str, Any]) -> None:
    """Refuse a beam that cannot be built or is out of scope, and warn of a doubtful one."""
    b, h, d, L, L_a, a = (given[name] for name in ("b", "h", "d", "L", "L_a", "a"))
    n_bars, d_b, A_bar, E_f = (given[name] for name in ("n_bars", "d_b", "A_bar", "E_f"))
    if d >= h - d_b / 2:
        raise InputError(f"d = {d} leaves the bars no cover. Give d less than {h - d_b / 2}.")
    if given["A_s"] and not 0 < given["d_2"] < d:
        raise InputError(
            f"d_2 = {given['d_2']} must lie between the top face and the bars. Give d_2 above 0 "
            f"and less than d = {d}, or set A_s to 0."
        )
    if 4 * h > L:
        raise InputError(
            f"L = {L} makes this a deep beam, where plane sections do not stay plane. Give L of "
            f"at least 4 h = {4 * h}."
        )
    if given["loading"] == "four_point":
        if a > L / 2:
            raise InputError(f"a = {a} is past midspan. Give a of at most L/2 = {L / 2}.")
        if L_a >= L / 2:
            raise InputError(f"L_a = {L_a} would lift midspan. Give L_a less than L/2 = {L / 2}.")
        if a < 2.5 * d:
            sheet.warn(
                f"The shear span is short: a/d = {a / d:.2f}, under 2.5. The load then reaches "
                "the supports by arching, which these shear rules do not describe."
            )
    elif not given["w_D"] + given["w_L"]:
        if not given["w_c"]:
            raise InputError("The beam has no load at all. Give w_D, w_L or w_c above 0.")
        sheet.warn("w_D and w_L are both 0, so the beam is checked for its own weight alone.")
    if not 35 * GPa <= E_f <= 70 * GPa:
        sheet.warn(
            f"E_f = {E_f} is outside {35 * GPa} to {70 * GPa}, the range of GFRP bars. The rules "
            "and factors here are for glass fibre."
        )
    if not 0.75 <= A_bar / (pi * d_b**2 / 4) <= 1.25:
        sheet.warn(
            f"A_bar = {A_bar} is far from the area of a round bar of d_b = {d_b}, which is "
            f"{pi * d_b**2 / 4}. Check that both are for the same bar."
        )
    if (2 * n_bars - 1) * d_b > b:
        sheet.warn(f"{n_bars} bars of {d_b}, a diameter apart, do not fit in one layer in {b}.")
