"""Values of a laminate, a wrap or a jacket that cannot be true, with or without a product."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from frpbook.products import catalogue
from frpbook.products.product import Product
from frpbook.symbols import Verbatim
from frpbook.units import MPa, mm

_DENSITY = {"carbon": 1800, "glass": 2550, "aramid": 1440}  # g/m² in each mm of fibre
_STRONGEST = {"carbon": 6000, "glass": 5000, "aramid": 4000}  # MPa, of any fibre
_STIFFEST = {"glass": 100_000, "aramid": 190_000}  # MPa
# A ply that is at least this stiff and this strong, in MPa, has the values of bare carbon fibre.
_BARE_MODULUS, _BARE_STRENGTH = 220_000, 3400
_HEAVIEST = 0.34  # mm of fibre; the heaviest ordinary fabric, of 600 g/m², has 0.33
_STACKED_PLATES = 3  # fib Bulletin 14, from recall
_NOISE = 1e-9  # of a conversion between units


class Doubt(NamedTuple):
    topic: str  # each starts with "frp"
    message: str
    confirm: str = ""  # the input that settles it, if it is only unlikely


class _Sheet(Protocol):
    def doubt(self, message: str, *, topic: str, confirm: str | Sequence[str]) -> None: ...

    def say(self, message: str, tone: str, show: bool, *, topic: str) -> None: ...


class _Names(dict[str, str]):
    """What the user's own file calls each value."""

    def __missing__(self, name: str) -> str:
        return name


_KEYS = {"E_f": "modulus", "t_f": "thickness", "f_fu_star": "strength"}


def _properties(ply: Product, names: _Names) -> Iterator[Doubt]:
    E_f, t_f, weight = names["E_f"], names["t_f"], names["areal_weight"]
    strength = max(ply.strength or 0, ply.modulus * ply.rupture_strain)
    if ply.modulus > _STIFFEST.get(ply.fibre, float("inf")):
        yield Doubt(
            "frp_fibre",
            f"{E_f} = {ply.modulus * MPa} is stiffer than any {ply.fibre} fibre. Give fibre, "
            f"{E_f} and the maker's other values from one data sheet.",
        )
    if ply.is_grooved:
        return
    remedy = (
        "Give the net thickness of fibre in one ply, or the laminate's own modulus and strength."
    )
    if ply.areal_weight:
        fibre_thickness = ply.areal_weight / _DENSITY[ply.fibre]
        stress = strength * ply.thickness / fibre_thickness
        if stress > _STRONGEST[ply.fibre]:
            yield Doubt(
                "frp_basis",
                f"{weight} = {ply.areal_weight:.4g} g/m² is {fibre_thickness * mm} of fibre. To "
                f"give {strength * MPa} over {t_f} = {ply.thickness * mm}, it would carry "
                f"{stress * MPa}, which no {ply.fibre} fibre does. {remedy}",
            )
    elif (
        ply.modulus >= _BARE_MODULUS * (1 - _NOISE)
        and strength >= _BARE_STRENGTH * (1 - _NOISE)
        and ply.thickness > _HEAVIEST * (1 + _NOISE)
    ):
        may_be_heavy = ply.is_typed or ply.kind == "fabric"
        yield Doubt(
            "frp_basis",
            f"{E_f} = {ply.modulus * MPa} and a strength of {strength * MPa} are those of bare "
            f"fibre, but {t_f} = {ply.thickness * mm} is as thick as a cured laminate. {remedy}"
            + (f" If the fabric is truly so heavy, give {weight}." if may_be_heavy else ""),
        )


def doubts(
    ply: Product, n_plies: int = 1, *, wrap: bool = False, names: Mapping[str, str] | None = None
) -> Iterator[Doubt]:
    """What is doubtful in `n_plies` of a product, or of typed numbers.

    `wrap` says that it goes round the section. `names` has the sheet's own name for any input
    that it does not call as the section sheets do: {"E_f": "E_wrap"}.
    """
    own = _Names(names or {})
    if ply.is_typed:
        impossible = list(_properties(ply, own))
        yield from impossible
        if impossible:  # such values may well be no plate's
            return
        values = f"{own['t_f']} = {ply.thickness * mm} and {own['E_f']} = {ply.modulus * MPa}"
        if ply.kind == "plate" and wrap:
            yield Doubt(
                "frp_plates",
                f"{values} are those of a rigid plate, which cannot be bent round a corner. Give "
                "the values of a fabric.",
                own["t_f"],
            )
        elif ply.kind == "plate" and n_plies > _STACKED_PLATES:
            yield Doubt(
                "frp_layers",
                f"{values} are those of a plate, and {n_plies} plates are stacked. No more than "
                f"{_STACKED_PLATES} should be (fib Bulletin 14). Lay them side by side, or use "
                "bars in grooves.",
                own["n_plies"],
            )
        return
    for topic, message, _ in _properties(ply, _Names(_KEYS)):
        yield Doubt(topic, Verbatim(f"In the product {ply.name}, {message}"))
    if ply.values == "mean":
        yield Doubt(
            "frp_mean",
            Verbatim(
                f"The product {ply.name} has mean values, which half of it will not reach. Give "
                "the maker's design values (guaranteed, or the mean less three standard "
                'deviations), with values = "design".'
            ),
        )
    if ply.most_layers and n_plies > ply.most_layers:
        yield Doubt(
            "frp_layers",
            Verbatim(
                f"{n_plies} layers of {ply.name} are more than the {ply.most_layers} that it "
                "allows. Use fewer; or, if the maker allows more, give most_layers in the product."
            ),
        )


def doubt(
    sheet: _Sheet,
    ply: Product,
    n_plies: int = 1,
    *,
    wrap: bool = False,
    names: Mapping[str, str] | None = None,
) -> None:
    """Raise each of the `doubts` on a sheet, and say so if the product is a generic one."""
    for topic, message, confirm in doubts(ply, n_plies, wrap=wrap, names=names):
        sheet.doubt(message, topic=topic, confirm=confirm)
    if catalogue.is_generic(ply):
        generic = (
            f"{ply.name} is a generic product, for learning and first sizing. Before ordering, "
            "check again with the data sheet of the one that you will buy."
        )
        sheet.say(Verbatim(generic), "note", False, topic="frp_generic")
