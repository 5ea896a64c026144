"""The inputs that both workbooks for beams with GFRP bars share, and the limits between them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from frpbook.display import as_text
from frpbook.errors import InputError
from frpbook.inputs.bars import BarArea, BarDiameter, Bars
from frpbook.maths import pi
from frpbook.sheet import NOT_ZERO, Choice, Count, Measure, Number, Reading, Sheet
from frpbook.units import GPa, Quantity, kN, m, mm
from frpbook.units.bars import is_bars, parse_bars

FOUR_POINT, UNIFORM = {"loading": "four_point"}, {"loading": "uniform"}
ACTIONS, DESIGN = {"loading": "actions"}, {"loading": ("uniform", "actions")}
BEAM = {"member_type": "beam"}
EXAMPLE_BARS = 2  # the default of n_bars, which says nothing about a slab
EXTRA_COVER = 10 * mm  # the catalogue's maker asks for a cover of one diameter and this much more
LEAST_GAP = 25 * mm
LIGHTEST_NORMAL_CONCRETE = 21 * kN / m**3


@dataclass(frozen=True)
class _Action(Measure):
    """A moment or a shear. Frame programs differ in their signs, so none is guessed at."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        if Measure("", self.unit, -1e100, 1e100)._read(given)[0] < 0:
            raise InputError(f"it is negative. {self.why}")
        return Measure("", self.unit, self.low, self.high)._read(given)


@dataclass(frozen=True)
class _Sustained(Number):
    """The share of whichever live load the loading uses."""

    def excluded_by(self, values: Mapping[str, Any]) -> list[str]:
        idle = "w_L" if values["loading"] == "actions" else "M_LL"
        return [name for name in super().excluded_by(values) if name != idle]

    def conditions(self) -> list[str]:
        return ["used when loading is uniform or actions", "used when w_L or M_LL is above 0"]


@dataclass(frozen=True)
class _StripLoad(Measure):
    """A line load that a slab's engineer has in mind as a load on an area."""

    def wanted(self) -> str:
        return f"{super().wanted()} (on a slab, the load on a unit of area times the width b)"


@dataclass(frozen=True)
class _SpacedBar(Bars):
    """One bar, which may bring its spacing with it: Ø12@150 mm."""

    def _read(self, given: Any) -> tuple[Any, Any]:
        bar, *more = parse_bars(given, True) if is_bars(given) else [None]
        if bar is None or more or bar.count:
            return super()._read(given)
        return BarArea((bar._replace(count=1),)), bar.text

    def wanted(self) -> str:
        return f"{super().wanted()}, or with its spacing, such as Ø12@150 mm"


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
        w_c=Measure("Unit weight of the concrete", "kN/m^3", 10, 50, zero=True, setting=True),
        Q=Measure("Total of the two test loads, in service", "kN", 0, 20000, when=FOUR_POINT),
        a=Measure("Distance of each load from its support", "mm", 10, 50000, when=FOUR_POINT),
        w_D=Measure("Dead load, besides self-weight", "kN/m", 0, 5000, when=UNIFORM),
        w_L=Measure("Live load", "kN/m", 0, 5000, when=UNIFORM),
        psi_2=Number(
            "Share of the live load that is sustained", 0, 1, when=UNIFORM | {"w_L": NOT_ZERO}
        ),
    )
    sheet.inputs(
        "GFRP bars",
        n_bars=Count("Number of bars, in one layer", 1, 200),
        d_b=BarDiameter("Diameter of a bar", "mm", 2, largest_bar),
        A_bar=Bars("Area of one bar", "mm^2", 3, 3500, over=None, single=True),
        E_f=Measure("Modulus of the bars", "MPa", 10000, 600000),
    )


def allow_actions(sheet: Sheet) -> None:
    """After `describe`: take the moments and shears at one section, in place of a span."""
    known, spanned = sheet.description.inputs, {"loading": ("four_point", "uniform")}
    moments = (
        'Leave out the sign, and give moment = "hogging" if the top face is in tension. If the '
        "dead and live moments have opposite signs, check each sense with 0 for the one that helps."
    )
    shears = (
        "Leave out the sign, which does not matter to upright stirrups. If the dead and live "
        "shears have opposite signs, check each sense with 0 for the one that helps."
    )

    def action(meaning: str, unit: str, why: str) -> Measure:
        return _Action(meaning, unit, 0, 200000, when=ACTIONS, why=why)

    sheet.inputs("Beam", L=replace(known["L"], when=spanned))
    sheet.inputs(
        "Loads",
        loading=Choice(
            "Loading: a laboratory test, a uniform load, or the actions at one section",
            ["four_point", "uniform", "actions"],
        ),
        w_c=replace(known["w_c"], when=spanned),
        moment=Choice(
            "Sense of the moment; under hogging, depths run from the bottom face",
            ["sagging", "hogging"],
            when=ACTIONS,
            setting=True,
        ),
        M_DL=action("Service moment from the dead load, with self-weight", "kN*m", moments),
        M_LL=action("Service moment from the live load", "kN*m", moments),
        V_DL=action("Service shear from the dead load, with self-weight", "kN", shears),
        V_LL=action("Service shear from the live load", "kN", shears),
        psi_2=_Sustained(
            known["psi_2"].meaning, 0, 1, when=DESIGN | {"w_L": NOT_ZERO, "M_LL": NOT_ZERO}
        ),
    )


def allow_slabs(sheet: Sheet) -> None:
    """After `describe`: take a strip of slab, whose bars are counted from their spacing."""
    known = sheet.description.inputs
    sheet.inputs(
        "Beam",
        member_type=Choice(
            "A beam, or a strip of one-way slab of width b", ["beam", "slab"], setting=True
        ),
    )
    sheet.inputs("Loads", **{name: _StripLoad(**vars(known[name])) for name in ("w_D", "w_L")})
    sheet.inputs(
        "GFRP bars",
        n_bars=replace(known["n_bars"], when=BEAM),
        A_bar=_SpacedBar("Area of one bar", "mm^2", 3, 3500, spacing="s_bar", single=True),
    )


def _question(sheet: Sheet, given: Mapping[str, Any], message: str, confirm: str = "") -> None:
    """Doubt a design. A laboratory test has no pass to withhold, so it gets a warning."""
    if given["loading"] == "four_point":
        sheet.warn(message)
    else:
        sheet.doubt(message, confirm=confirm)


def question_unusual(
    sheet: Sheet, name: str, value: Any, usual: Any, grounds: str = "you mean it"
) -> None:
    """A factor or limit is kinder than usual. State it, and ask if the pass hangs on it."""
    typed, usually = as_text(value), as_text(usual)
    sheet.warn(f"{name} = {typed} is less cautious than the usual {usually}.")
    sheet.other_reading(
        Reading(
            f"Should {name} be the usual {usually}, and not {typed}?",
            {name: usual},
            remedy=f'Give the usual value; or, if {grounds}, add "{name}" to confirmed.',
            confirm=name,
        )
    )


def _screen_actions(sheet: Sheet, given: Mapping[str, Any]) -> None:
    M_DL, M_LL, V_DL, V_LL = (given[name] for name in ("M_DL", "M_LL", "V_DL", "V_LL"))
    if not (M_DL or M_LL or V_DL or V_LL):
        raise InputError(
            "M_DL, M_LL, V_DL and V_LL are all 0. Give the service moments and shears at the "
            "section, unfactored and with self-weight."
        )
    if not (M_DL or V_DL):
        sheet.doubt(
            "M_DL and V_DL are both 0, and no self-weight is added to them. Give the moment and "
            "the shear from the dead load, with the member's own weight.",
            confirm=["M_DL", "V_DL"],
        )
    if not V_DL + V_LL:
        sheet.warn("There is no shear at this section. Check the one by the support too.")
    if not M_DL + M_LL:
        sheet.warn("There is no moment at this section. Check the one of greatest moment too.")


def _screen_slab(sheet: Sheet, given: Mapping[str, Any]) -> None:
    question = partial(_question, sheet, given)
    b, s_bar, n_bars = given["b"], given["s_bar"], given["n_bars"]
    if n_bars != EXAMPLE_BARS and abs(n_bars - b / s_bar) > 0.999:
        question(
            f"A slab's bars are counted from their spacing: s_bar = {s_bar} puts {b / s_bar:.3g} "
            f"in b = {b}, and not n_bars = {n_bars}. If there are {n_bars}, give s_bar = "
            f"{b / n_bars}; if not, leave n_bars out, or at its default of {EXAMPLE_BARS}."
        )
    if given["h"] > b:
        question(
            f'A "slab" {b} wide and {given["h"]} deep has the shape of a beam, and as a slab it '
            "escapes the rule for the least stirrups. If it stands alone, give member_type = "
            '"beam". If it is a strip of a wide slab, give a strip at least as wide as it is deep.',
            confirm="member_type",
        )
    if given["stirrup"] == "gfrp":
        sheet.warn('A slab\'s stirrups are not counted. To count them, give member_type = "beam".')


def screen(sheet: Sheet, given: Mapping[str, Any]) -> None:
    """Refuse a beam that is out of scope, and question inputs that do not agree."""
    b, h, d, L, L_a, a = (given[name] for name in ("b", "h", "d", "L", "L_a", "a"))
    n_bars, d_b, A_bar, E_f = (given[name] for name in ("n_bars", "d_b", "A_bar", "E_f"))
    uniform = given["loading"] == "uniform"
    actions, slab = given["loading"] == "actions", given.get("member_type") == "slab"
    question = partial(_question, sheet, given)
    if d >= h - d_b / 2:
        raise InputError(
            f"d = {d} leaves bars of d_b = {d_b} no cover in h = {h}. Give d as built: h, less "
            "the cover, the stirrup and half a bar."
        )
    if given["A_s"] and not 0 < given["d_2"] < d:
        raise InputError(
            f"d_2 = {given['d_2']} must lie between the top face and the bars. Give d_2 above 0 "
            f"and less than d = {d}, or set A_s to 0."
        )
    if not actions and 4 * h > L:
        raise InputError(
            f"L = {L} makes this a deep beam, where plane sections do not stay plane: it is "
            f"under 4 h = {4 * h}. If L and h are right, use a strut-and-tie model, not this sheet."
        )
    if actions:
        _screen_actions(sheet, given)
    elif not uniform:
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
    if uniform and not given["w_c"]:
        sheet.warn("w_c is 0, so no self-weight is added: w_D must include it.")
        sheet.other_reading(
            Reading(
                "Does w_D leave out the member's own weight?",
                {"w_c": "24 kN/m^3"},
                remedy='If so, give w_c. If w_D includes it, add "w_c" to confirmed.',
                confirm="w_c",
            )
        )
    elif not actions and given["w_c"] and given["w_c"] < LIGHTEST_NORMAL_CONCRETE:
        question(
            f"w_c = {given['w_c']} is that of lightweight concrete, which is weaker in shear and "
            "bond, and softer, than this sheet takes it. If the concrete is of normal weight, "
            "give its full unit weight; if not, this sheet does not apply."
        )
    if E_f > 100 * GPa:
        question(
            f"E_f = {E_f} is far above the range of GFRP bars, and the rules and factors here are "
            "for glass fibre. Give the maker's modulus; for carbon or steel, use another method."
        )
    elif not 35 * GPa <= E_f <= 70 * GPa:
        sheet.warn(
            f"E_f = {E_f} is outside {35 * GPa} to {70 * GPa}, the range of GFRP bars. The rules "
            "and factors here are for glass fibre."
        )
    strength = "f_fk" if "f_fk" in given else "f_fu_star"
    if given[strength] > 0.04 * E_f:
        question(
            f"{strength} = {given[strength]} over E_f = {E_f} is a strain of more than 4 %, which "
            "no GFRP bar reaches. Give the strength and modulus of the bar, not of its fibres."
        )
    if not 0.75 <= A_bar / (pi * d_b**2 / 4) <= 1.25:
        question(
            f"A_bar = {A_bar} is far from the area of a round bar of d_b = {d_b}, which is "
            f"{pi * d_b**2 / 4}. Give the diameter and the area of one and the same bar."
        )
    if slab:
        _screen_slab(sheet, given)
    elif (2 * n_bars - 1) * d_b > b:
        sheet.warn(f"{n_bars} bars of {d_b}, a diameter apart, do not fit in one layer in {b}.")


def warn_if_tight(sheet: Sheet, given: Mapping[str, Any], gap: Quantity | None) -> None:
    """Warn of a clear cover, or a gap between bars, under what the catalogue's layers keep."""
    d_b, cover, slack = given["d_b"], given["c_c"], 1e-6 * mm
    if cover + slack < d_b + EXTRA_COVER:
        sheet.warn(
            f"The clear cover, {cover}, is under d_b + {EXTRA_COVER}, which the catalogue's maker "
            "asks for. Check it against the code, the stirrups and the fire rating."
        )
    if gap is not None and gap + slack < max(d_b, LEAST_GAP):
        sheet.warn(
            f"The gap between the bars is under {max(d_b, LEAST_GAP)}. Check that the concrete "
            "can be placed around them."
        )
