"""The answers to the exercises of member_strengthening."""

import frpbook
from frpbook import workbook
from frpbook.units import N, kN, m, mm
from frpbook.workbook.exercises import Answer

NAME = "member_strengthening"


def _loads(live: float) -> list[dict[str, str]]:
    return [{"kind": "dead", "load": "1.5 kN/m^2"}, {"kind": "live", "load": f"{live} kN/m^2"}]


def pattern_the_load() -> Answer:
    model = workbook.load(NAME).run({"loads": _loads(5)}).variable("model")
    at_b = model.analysis.elastic.end_moments[:, 0, 1]  # at the right end of span 1
    dead, first, second, third = (-float(moment) * N * mm for moment in at_b)
    return Answer(
        1.2 * dead + 1.6 * (first + second),
        f"At 5 kN/m², spans 1 and 2 give {first} and {second} of hogging at B, and the dead load "
        f"{dead}. Span 3 relieves it by {-third}, so it is left unloaded. The sheet checks the "
        "smaller moment at the support's face.",
        slips={
            "You loaded all three spans. Does span 3 add to the hogging at B?": 1.2 * dead
            + 1.6 * (first + second + third),
            "That is the service moment. Apply the load factors.": dead + first + second,
            "The table is for 7.5 kN/m². Scale its live moments.": 1.2 * dead
            + 1.6 * 1.5 * (first + second),
        },
    )


def forget_the_top() -> Answer:
    designed = frpbook.calculate(NAME)
    rest = [row for row in designed.tables["layout"] if row["place"] != "top"]
    x = frpbook.calculate(NAME, layout=rest)
    return Answer(
        x.util_flexure,
        f"The beam fails at the faces of B and C, where the hogging moment is {x.M_u_hogging}. "
        "No laminate on the soffit helps there, and a check at midspan alone would have passed it.",
        slips={
            "That is with the top laminates still in place.": designed.util_flexure,
            "That is with no FRP at all. Keep the other rows.": designed.ratio_flexure_0,
        },
    )


def a_store_room() -> Answer:
    stored, passing = (
        frpbook.calculate(NAME, loads=_loads(12), sustained_live=x) for x in (True, False)
    )
    return Answer(
        stored.live_share_max * 12 * kN / m**2,
        "The strengthening limit decides it: the beam must carry 1.1 D + 1.0 L with its FRP lost, "
        "so neither more plies nor a better product can raise this load.",
        slips={
            "A store's load is sustained: set sustained_live.": passing.get("live_share_max", 1)
            * (12 * kN / m**2)
        },
    )
