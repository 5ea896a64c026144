"""Choosing GFRP bars: the least area, and the lightest layer from a catalogue that passes."""

import math
from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from functools import cache
from typing import NamedTuple

from frpbook.display import at_least, at_most, utilisation_text
from frpbook.errors import InputError
from frpbook.mechanics.section import find_root
from frpbook.page.page import Status
from frpbook.sheet.beam_inputs import EXAMPLE_BARS, EXTRA_COVER, LEAST_GAP
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.units import MPa, Quantity, inch, mm
from frpbook.units.bars import US_SIZES


class Bar(NamedTuple):
    d_b: Quantity
    A_bar: Quantity
    strength: Quantity
    E_f: Quantity
    size: str = ""  # a US designation, such as #8


# Schöck ComBAR, as the GFRP beam design chapter lists it. The largest is "over 1000 MPa".
CATALOGUE = tuple(
    Bar(d_b * mm, area * mm**2, strength * MPa, 60000 * MPa)
    for d_b, area, strength in (
        (8, 50, 1500),
        (12, 113, 1350),
        (16, 201, 1300),
        (25, 491, 1200),
        (32, 804, 1000),
    )
)
_SMALLEST_AREA, _LARGEST_BAR = 4.0, 3000.0  # mm²


def us_bars(strength: Quantity, E_f: Quantity) -> list[Bar]:
    """The US sizes, all of one material."""
    return [
        Bar(d_b * inch, area * inch**2, strength, E_f, f"#{size}")
        for size, (d_b, area) in US_SIZES.items()
        if size <= 10  # the largest that is made in GFRP
    ]


class Layout(NamedTuple):
    """One layer of bars, spread evenly with one in each corner, or at a spacing in a slab."""

    bar: Bar
    n_bars: float
    d: Quantity
    s_bar: Quantity
    slab: bool = False

    @property
    def area(self) -> Quantity:
        return self.n_bars * self.bar.A_bar

    def inputs(self) -> dict[str, object]:
        """The inputs that every beam workbook names alike."""
        d_b, A_bar, E_f = self.bar.d_b, self.bar.A_bar, self.bar.E_f
        n_bars = EXAMPLE_BARS if self.slab else self.n_bars
        return {"n_bars": n_bars, "d_b": d_b, "A_bar": A_bar, "E_f": E_f, "d": self.d}


def layouts(bar: Bar, b: Quantity, h: Quantity, cover: Quantity) -> list[Layout]:
    """Every layer of two or more that fits, with this clear cover below and at the sides."""
    cover = max(cover, bar.d_b + EXTRA_COVER)
    width, d = b - 2 * cover - bar.d_b, h - cover - bar.d_b / 2
    gaps = int(width / (bar.d_b + max(bar.d_b, LEAST_GAP)) + 1e-9)
    return [Layout(bar, n + 1, d, width / n) for n in range(1, gaps + 1)]


def spacings(bar: Bar, b: Quantity, h: Quantity, cover: Quantity) -> list[Layout]:
    """A slab's bars at each round spacing, from the lesser of 3 h and 12 steps downwards."""
    step = inch if bar.size else 25 * mm
    d = h - max(cover, bar.d_b + EXTRA_COVER) - bar.d_b / 2
    closest = bar.d_b + max(bar.d_b, LEAST_GAP)
    apart = (n * step for n in range(12, 1, -1))
    return [Layout(bar, b / s, d, s, True) for s in apart if closest <= s <= 3 * h]


def least_area(
    rerun: Callable[..., Result], check: str, section: Quantity, count: float | None = None
) -> Result | None:
    """The sheet at the area of bars that just passes `check`, which more area must not harm.

    None if that area is negligible, or over a tenth of `section`. A slab's `count` of bars is
    fixed by their spacing.
    """

    @cache
    def trial(log_area: float) -> Result:
        area = math.exp(log_area)
        if count:
            return rerun(A_bar=area / count * mm**2)
        n_bars = math.ceil(area / _LARGEST_BAR)  # so that one bar's area stays within its range
        return rerun(n_bars=n_bars, A_bar=area / n_bars * mm**2)

    def excess(log_area: float) -> float:
        made = next(x for x in trial(log_area).checks if x.name == check)
        return math.log(made.demand / made.limit)

    low = math.log(_SMALLEST_AREA * (count or 1))
    high = math.log(min(section.to("mm^2") / 10, (count or 200) * _LARGEST_BAR * 0.999))
    if low >= high or not excess(low) > 0 > excess(high):
        return None
    return trial(find_root(excess, low, high) + 1e-10)  # on the safe side of any step in strength


class BarSearch:
    """The fewest bars of each size that pass. `trial` repeats the sheet for a layout.

    Adding a bar helps or leaves alone every check but those named in `uneven`, so the others
    are bisected, and the counts from there on are tried one by one.
    """

    def __init__(
        self,
        trial: Callable[[Layout], Result],
        b: Quantity,
        h: Quantity,
        cover: Quantity,
        uneven: Collection[str] = (),
        bars: Sequence[Bar] = CATALOGUE,
        slab: bool = False,
    ) -> None:
        self._cover, self._uneven, self._bars, self._slab = cover, uneven, bars, slab
        self._tried: dict[Bar, tuple[Layout, Result]] = {}
        for bar in bars:
            if fitting := (spacings if slab else layouts)(bar, b, h, cover):
                try:
                    self._tried[bar] = self._fewest(fitting, cache(trial))
                except InputError:  # such as a depth that would put the bars above the top steel
                    continue
        passing = [layout for layout, result in self._tried.values() if result.verdict == "pass"]
        self.lightest = min(passing, key=lambda layout: layout.area, default=None)

    def _fewest(
        self, fitting: list[Layout], trial: Callable[[Layout], Result]
    ) -> tuple[Layout, Result]:
        """The first layout that passes; failing that, the fullest."""

        def enough(layout: Layout) -> bool:
            return all(x.status != "fail" or x.name in self._uneven for x in trial(layout).checks)

        chosen = fitting[-1]
        if enough(chosen):
            rest = fitting[bisect_left(fitting, True, hi=len(fitting) - 1, key=enough) :]
            chosen = next((layout for layout in rest if trial(layout).verdict == "pass"), chosen)
        return chosen, trial(chosen)

    def _row(self, bar: Bar) -> list[object]:
        size = bar.size or bar.d_b
        if bar not in self._tried:
            return [size, bar.strength, None, None, None, "Does not fit", None, None]
        layout, result = self._tried[bar]
        worst = result.governing
        assert worst is not None and worst.utilisation is not None
        amount = layout.s_bar if self._slab else layout.n_bars
        sizes = [size, bar.strength, amount, layout.area, layout.d]
        return [*sizes, worst.name, utilisation_text(worst.utilisation), Status(result.standing)]

    def report(self, sheet: Sheet, face: str = "top") -> None:
        """Show a row for each size of bar, and the conclusion. `face` is the compressed one."""
        us, sides = bool(self._bars[0].size), "" if self._slab else ", below and at the sides"
        origin = (
            "US sizes with this beam's own strength and modulus; larger bars are often weaker, so"
            if us
            else f"Schöck ComBAR, with E_f = {CATALOGUE[0].E_f};"
        )
        sheet.note(
            "Each row repeats every step above with the fewest bars of that size that pass or, if "
            f"none do, the most that fit. The bars are {origin} confirm their properties with "
            "the maker. They keep this member's "
            f"clear cover of {self._cover}{sides}, or d_b + {EXTRA_COVER} if "
            f"that is more. The gap between them is at least d_b and {LEAST_GAP}."
        )
        sheet.rule("Cover and gaps of the catalogue bars", "", "project")
        header = [
            "Size" if us else "d_b",
            "Strength",
            "Spacing" if self._slab else "Bars",
            "A_f",
            "$d$",
            "Governing check",
            "Utilisation",
            "Result",
        ]
        sheet.table(header, map(self._row, self._bars))
        if best := self.lightest:
            checks = self._tried[best.bar][1].checks
            made = " the checks made" * any(x.status == "not checked" for x in checks)
            count = "" if self._slab else f"{best.n_bars} "
            sheet.conclude(
                f"The lightest catalogue layer that passes{made} is {count}bars of "
                f"{f'size {best.bar.size}' if us else best.bar.d_b} (A_f = {best.area}, strength "
                f"{best.bar.strength}, E_f = {best.bar.E_f}), {at_least(best.d)} from the "
                f"{face} face, at {at_most(best.s_bar)} centres. The verdict is for the bars as "
                "entered."
            )
        else:
            sheet.conclude(
                "No single layer of catalogue bars both fits the width and passes, with this "
                "section and all else as entered."
            )
