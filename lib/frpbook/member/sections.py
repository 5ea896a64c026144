"""Asks the section sheets for the strength of each section. Each answer is remembered."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from frpbook.errors import InputError
from frpbook.mechanics.frame import Floats, Indices
from frpbook.member.bars import Layer, Reinforcement, Stirrups
from frpbook.member.memory import Memory
from frpbook.member.pieces import Piece
from frpbook.member.records import FACES, OPPOSITE, Shape
from frpbook.member.rules import Code
from frpbook.member.words import at
from frpbook.products import Product

MOMENT = {"bottom": "sagging", "top": "hogging"}
UNLOADED = {"M_DL": 0.0, "M_LL": 0.0}
NO_FRP = {"n_plies": 1, "w_f": 10.0}  # for a run that stops before the FRP matters
_LEAST_BARS, _LEAST_STIRRUPS = 20, 10  # mm²: the section sheets take no less, so less is none
_HIGH_SHEAR = 5e7  # N: makes the flexure sheet size a clamp


@dataclass(frozen=True, eq=False)
class Bare:
    """A section without FRP, bent one way. With no bars, it has no inputs and no strength."""

    inputs: dict[str, Any] = field(default_factory=dict)
    d: float = 0
    phi_M_n_0: float = 0
    M_n_0: float = 0
    M_n_fire: float = 0
    I_cr: float = 0
    epsilon_s_0: float = 0


@dataclass(frozen=True, eq=False)
class Web:
    inputs: dict[str, Any] = field(default_factory=dict)
    d: float = 0
    phi_V_n_0: float = 0


class Gross(NamedTuple):
    M_cr: float
    I_g: float
    E_c: float


class Loading(NamedTuple):
    """The service moments at a section, as the flexure sheet names them."""

    M_DL: float
    M_LL: float
    M_install: float


class Materials(NamedTuple):
    f_c: float
    f_y: float
    f_y_fire_share: float | None
    scheme: str


NO_BARS, NO_WEB = Bare(), Web()


def _properties(product: Product, size: float | None = None) -> dict[str, Any]:
    inputs = product.inputs(size)
    inputs.pop("areal_weight", None)  # the member doubts a product's values itself
    return inputs


class Sections:
    def __init__(
        self, shape: Shape, materials: Materials, steel: Reinforcement, code: Code
    ) -> None:
        self.shape, self.steel, self._code, self._materials = shape, steel, code, materials
        web = {"b_w": shape.b_w, "f_c": materials.f_c}
        self.for_flexure = web | {"b": shape.b_e, "h": shape.h, "h_f": shape.h_f}
        self.for_flexure["f_y"] = materials.f_y
        self.for_shear = web | {"scheme": materials.scheme}
        self._once = Memory()
        self.bare = {face: self._bare_along(face) for face in FACES}
        if not any(section.d for face in FACES for section in self.bare[face]):
            raise InputError(
                "bars has no top or bottom bars that are long enough to count. Give some, or "
                "check their start and end."
            )

    # Without FRP

    def _bare_along(self, face: str) -> list[Bare]:
        pairs = list(zip(self.steel.layers[face], self.steel.layers[OPPOSITE[face]], strict=True))
        rows = {
            pair: self._bare_inputs(face, *pair) for pair in pairs if pair[0].area >= _LEAST_BARS
        }
        self._refuse_the_impossible(face, pairs, rows)
        fire = {"f_y_fire_share": self._materials.f_y_fire_share, **UNLOADED}
        wanted = "phi_M_n_0 M_n_0 M_n_fire I_cr epsilon_s_0"
        answers = self._code.flexure.each(wanted, (row | fire for row in rows.values()))
        sections = {
            pair: Bare(row, row["d"], x.phi_M_n_0, x.M_n_0, x.M_n_fire or 0, x.I_cr, x.epsilon_s_0)
            for (pair, row), x in zip(rows.items(), answers, strict=True)
        }
        return [sections.get(pair, NO_BARS) for pair in pairs]

    def _bare_inputs(self, face: str, tension: Layer, compression: Layer) -> dict[str, Any]:
        if compression.area < _LEAST_BARS / 2:
            compression = Layer(0.0, 0.0)
        return self.for_flexure | {
            "moment": MOMENT[face],
            "A_s": tension.area,
            "d": self.shape.h - tension.depth,
            "A_s_prime": compression.area,
            "d_prime": compression.depth,
        }

    def _refuse_the_impossible(
        self, face: str, pairs: list[tuple[Layer, Layer]], rows: dict[Any, dict[str, Any]]
    ) -> None:
        """The flexure sheet's own refusals, tried on the sections most likely to meet them."""
        if not rows:
            return
        extremes = {
            max(rows, key=lambda pair: pair[0].area + pair[1].area): None,
            max(rows, key=lambda pair: pair[0].depth + pair[1].depth): None,
            max(rows, key=lambda pair: pair[0].depth): None,
        }
        for pair in extremes:
            try:
                self._code.flexure.whole("phi_M_n_0", **rows[pair], **UNLOADED, **NO_FRP)
            except InputError as error:
                if not {"d", "d_prime", "A_s", "A_s_prime"} & set(str(error).split()):
                    raise
                x = self.steel.cuts[pairs.index(pair) : pairs.index(pair) + 2].mean()
                raise InputError(f"With the {face} bars at {at(x)}: {error}") from None

    def along(self, face: str, name: str) -> Floats:
        """One value of the bare section, for each segment."""
        return self._once(
            (face, name), lambda: np.array([getattr(x, name) for x in self.bare[face]], float)
        )

    def numbers(self, face: str) -> Indices:
        """For each segment, a number that is the same wherever the section is."""

        def count() -> Indices:
            distinct = {section: n for n, section in enumerate(dict.fromkeys(self.bare[face]))}
            return np.array([distinct[section] for section in self.bare[face]])

        return self._once((face, "numbers"), count)

    def bare_at(self, face: str, x: float) -> Bare:
        return self.bare[face][int(np.searchsorted(self.steel.cuts[1:-1], x))]

    @cached_property
    def _any_section(self) -> dict[str, Any]:
        """For what does not depend on the bars."""
        return next(x.inputs for face in FACES for x in self.bare[face] if x.d) | UNLOADED

    @cached_property
    def gross(self) -> dict[str, Gross]:
        gross = {}
        for face in FACES:
            inputs = self._any_section | {"moment": MOMENT[face]}
            found = self._code.flexure.one("M_cr I_g f_r E_c", **inputs)
            I_g = found.I_g or found.M_cr / found.f_r * self.shape.h / 2  # else it is a rectangle
            gross[face] = Gross(found.M_cr, I_g, found.E_c)
        return gross

    def web(self, face: str, segment: int) -> Web:
        """With the bars of one face, and the strongest of the stirrups that count."""
        section = self.bare[face][segment]
        if not section.d:
            return NO_WEB
        stirrups = self.steel.stirrups[segment]

        def strongest() -> Web:
            choices = sorted(x for x in stirrups if x.area >= _LEAST_STIRRUPS)
            webs = [self._web(section, x) for x in choices] or [self._web(section, None)]
            return max(webs, key=lambda web: web.phi_V_n_0)

        return self._once(("web", section.d, section.inputs["A_s"], stirrups), strongest)

    def _web(self, section: Bare, stirrups: Stirrups | None) -> Web:
        d = section.d
        d_fv = d if self._materials.scheme == "complete" else max(10.0, d - self.shape.h_f)
        inputs = self.for_shear | {"d": d, "A_s": section.inputs["A_s"], "d_fv": d_fv}
        inputs |= {"A_v": stirrups.area, "s": stirrups.spacing} if stirrups else {"A_v": 0.0}
        return Web(inputs, d, self._code.shear.one("phi_V_n_0", **inputs).phi_V_n_0)

    # With FRP

    def laminate_inputs(self, piece: Piece) -> dict[str, Any]:
        product, size = piece.product, piece.one_width
        if not product.is_grooved:
            sizes = {"n_plies": piece.n_plies, "w_f": piece.w_f, "s_f": piece.s_f}
            return _properties(product) | sizes
        count = self.shape.b_w / piece.s_f if piece.s_f else piece.count
        d_f = self.shape.h - product.groove(size).depth / 2
        return _properties(product, size) | {"system": "nsm", "n_bars": count, "d_f": d_f}

    def wrap_inputs(self, piece: Piece) -> dict[str, Any]:
        sizes = {"n_plies": piece.n_plies, "w_f": piece.w_f, "s_f": piece.s_f}
        layout = "strips" if piece.has_gaps else "continuous"
        return _properties(piece.product) | sizes | {"layout": layout}

    def development_length(self, piece: Piece) -> float:
        def find() -> float:
            inputs = self._any_section | self.laminate_inputs(piece)
            return float(self._code.flexure.one("l_df", **inputs).l_df)

        size = piece.one_width if piece.product.is_grooved else None
        return self._once(("l_df", piece.product, piece.n_plies, size), find)

    def strengthened(self, piece: Piece) -> "Strengthened":
        frp = self.laminate_inputs(piece)
        return self._once(("laminate", *frp.values()), lambda: Strengthened(self._code, frp))

    def wrapped(self, web: Web, piece: Piece, V_u: float) -> Any:
        """Its `phi_V_n`, and `s_max` if it has gaps."""
        inputs = web.inputs | self.wrap_inputs(piece)
        return self._code.shear.one("phi_V_n s_max", **inputs, V_u=V_u)

    def end_shear_limit(self, section: Bare) -> float:
        """The shear above which the end of a bonded laminate must be clamped."""
        inputs = section.inputs | UNLOADED | {"V_u_end": 1.0}
        return self._once(
            ("V_end_limit", section.d),
            lambda: float(self._code.flexure.one("V_end_limit", **inputs).V_end_limit),
        )

    def clamp(
        self, section: Bare, piece: Piece, loading: Loading, wrap: Product, plies: int
    ) -> Any:
        """The flexure sheet's `w_anchor` and its terms. None if no U-wrap can anchor there."""
        inputs = section.inputs | self.laminate_inputs(piece) | loading._asdict()
        inputs |= {
            "E_anchor": wrap.modulus,
            "t_anchor": plies * wrap.thickness,
            "epsilon_anchor_star": wrap.rupture_strain,
            "fibre_wrap": wrap.fibre,
            "V_u_end": _HIGH_SHEAR,
        }

        def find() -> Any:
            try:
                found = self._code.flexure.whole("w_anchor A_f f_fe A_f_anchor epsilon_a", **inputs)
            except InputError:  # the web is too shallow
                return None
            return found if found.w_anchor else None

        return self._once(("clamp", *inputs.values()), find)


class Strengthened:
    """Any section with one size of laminate."""

    _WANTED = "phi_M_n f_fe epsilon_s f_ss f_cs f_fs util_steel util_concrete util_creep"

    def __init__(self, code: Code, frp: dict[str, Any]) -> None:
        self._sheet, self._frp = code.flexure, frp
        self._known: dict[tuple[Bare, Loading], Any] = {}

    def at(self, section: Bare, loading: Loading) -> Any:
        key = section, loading
        if key not in self._known:
            inputs = section.inputs | self._frp | loading._asdict()
            self._known[key] = self._sheet.one(self._WANTED, **inputs)
        return self._known[key]
