"""What a workbook hands over: its section sheets, and the rules of its design code.

Every function takes and gives floats in N, mm and MPa. Those of `Combinations`, and `share`, must
also work on arrays.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol


class SectionSheet(Protocol):
    """A workbook for one section, run many times. `sections.py` has the names that are used."""

    def whole(self, wanted: str, **inputs: Any) -> Any:
        """The values named in `wanted`, with all the workbook's ranges and refusals."""

    def each(self, wanted: str, rows: Iterable[Mapping[str, Any]]) -> Iterator[Any]:
        """The same for each row, by only the steps that lead to them."""

    def one(self, wanted: str, **inputs: Any) -> Any: ...


@dataclass(frozen=True, eq=False)
class Combinations:
    """Each is a function of the dead effect D and the live effect L."""

    factored: Callable[[Any, Any], Any]
    limit: Callable[[Any, Any, bool], Any]  # with the FRP lost; and of whether L is sustained
    fire: Callable[[Any, Any], Any]


@dataclass(frozen=True, eq=False)
class BarRules:
    development_length: Callable[..., float]  # of f_y, f_c, d_b, depth, h, is_top and is_plain
    idle_length: Callable[[float, float], float]  # of d and d_b: a cut bar counts for nothing
    share: Callable[[Any, float], Any]  # of the distance from a cut end, and l_d
    share_steps: int  # the share rises in so many equal steps
    lap_length: Callable[[float], float]  # of l_d
    # How far short of the member's end a bar may stop, and still be anchored
    short_at_free_end: float
    short_at_pinned_end: Callable[[float], float]  # of the support's width
    short_at_fixed_end: Callable[[float], float]  # the same, for top bars
    longest_at_pinned_end: Callable[[float, float], float]  # l_d, of M_n and V_u at the face
    least_gap: Callable[[float], float]  # between bars of one layer, of d_b


@dataclass(frozen=True, eq=False)
class EndRules:
    """Lengths are measured from a laminate's peak moment."""

    past_cracking: Callable[[float, float], float]  # of the length to M_cr, and l_df
    past_contraflexure: Callable[[float, float], float]  # of the length to it, and d
    in_groove: Callable[[float, float, float], float]  # of the length that needs it, l_df and d
    stagger: float  # each ply is so much longer, at each end, than the one over it
    least_gap: float  # pieces that are closer than this are joined


@dataclass(frozen=True, eq=False)
class Placing:
    """The least clear distances of FRP from an edge, and from its neighbour, by its kind."""

    edge: Mapping[str, float]
    gap: Mapping[str, float]
    groove_edge: float  # in depths of the groove
    groove_gap: float
    over_bars: float  # the concrete to be left under a groove
    slit_step: float  # fabric is slit to multiples of this
    slab_spacing: Callable[[float, float], float]  # the greatest, of h and the span


@dataclass(frozen=True, eq=False)
class SpanRules:
    plain_strength: Callable[[float, float, float], float]  # of f_c, b_w and h
    least_strain: Callable[[float], float]  # of the steel, for a share of redistribution
    deep_span: Callable[[float, float, bool], bool]  # of the clear length, h and is_cantilever
    effective_inertia: Callable[[float, float, float, float], float]  # of M_a, M_cr, I_g and I_cr
    creep_factor: Callable[[float], float]  # of the ratio of compression steel


@dataclass(frozen=True, eq=False)
class Code:
    flexure: SectionSheet
    shear: SectionSheet
    loads: Combinations
    bars: BarRules
    ends: EndRules
    placing: Placing
    spans: SpanRules
