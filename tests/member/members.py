"""Members as a drawing gives them, and the workbook's own model of each."""

from frpbook import workbook

NAME = "member_strengthening"
FABRIC = {"f_fu_star": "3800 MPa", "epsilon_fu_star": 0.0165, "E_f": "230 GPa", "t_f": "0.165 mm"}
PLATE = {"f_fu_star": "2800 MPa", "epsilon_fu_star": 0.017, "E_f": "165 GPa", "t_f": "1.2 mm"}
CURED = {"f_fu_star": "986 MPa", "epsilon_fu_star": 0.01, "E_f": "95.8 GPa", "t_f": "1 mm"}
TYPED_LAMINATE = (*FABRIC, "fibre", "w_f", "w_f_top")
TYPED_WRAP = ("f_wrap_star", "epsilon_wrap_star", "E_wrap", "t_wrap")


def as_wrap(laminate):
    return dict(zip(TYPED_WRAP, laminate.values(), strict=True))


def row(place, bars, start=None, end=None, **more):
    """Positions are in metres."""
    along = {"start": start, "end": end}
    along = {key: f"{x} m" for key, x in along.items() if x is not None}
    return {"place": place, "bars": bars, **along, **more}


def loads(dead, live, *more):
    return [{"kind": "dead", "load": dead}, {"kind": "live", "load": live}, *more]


def point(kind, load, at):
    return {"kind": kind, "load": load, "start": f"{at} m"}


def metres(*spans):
    return [f"{span} m" for span in spans]


def without(inputs, *names):
    return {name: value for name, value in inputs.items() if name not in names}


BEAM = {
    "member_type": "beam",
    "spans": ["6 m"],
    "left_end": "pinned",
    "right_end": "pinned",
    "support_width": "300 mm",
    "b": "300 mm",
    "b_w": None,
    "h_f": "0 mm",
    "h": "600 mm",
    "cover": "30 mm",
    "f_c": "25 MPa",
    "f_y": "420 MPa",
    "f_yt": "420 MPa",
    "bars": [row("bottom", "4Ø25"), row("stirrups", "2Ø8@250 mm")],
    "loads": loads("20 kN/m", "19 kN/m"),
    "tributary_width": None,
    "sustained_live": False,
    "fibre": "carbon",
    "exposure": "interior",
    **FABRIC,
    "w_f": "300 mm",
    "w_f_top": "300 mm",
    "scheme": "u_wrap",
    **as_wrap(FABRIC),
    "w_wrap": "150 mm",
}
# A secondary beam under an archive, with plates.
SECONDARY = (BEAM | PLATE | as_wrap(CURED)) | {
    "support_width": "400 mm",
    "b": "1500 mm",
    "b_w": "250 mm",
    "h_f": "150 mm",
    "h": "500 mm",
    "bars": [row("bottom", "3Ø25"), row("top", "2Ø12"), row("stirrups", "2Ø8@200 mm")],
    "loads": loads("1.2 kN/m2", "7.5 kN/m2"),
    "tributary_width": "3.6 m",
    "sustained_live": True,
    "w_f": "200 mm",
    "w_f_top": "200 mm",
}
OVER_SUPPORTS = [row("top", "Ø10@150 mm", *x) for x in ((2.4, 4.8), (6, 8.4), (9.6, 12))]
SLAB = without(SECONDARY, "f_yt", "scheme", "w_wrap", *TYPED_WRAP) | {
    "member_type": "slab",
    "spans": metres(3.6, 3.6, 3.6, 3.6),
    "support_width": "250 mm",
    "b": "1000 mm",
    "b_w": None,
    "h_f": "0 mm",
    "h": "150 mm",
    "cover": "20 mm",
    "bars": [row("bottom", "Ø10@200 mm"), row("top", "Ø8@250 mm"), *OVER_SUPPORTS],
    "tributary_width": "1 m",
    "w_f": "100 mm",
    "w_f_top": "100 mm",
}


def run(inputs):
    """With no search for what the member could carry instead."""
    return workbook.load(NAME).run(inputs, without=["search"]).result


def model_of(inputs):
    return workbook.load(NAME).run(inputs, without=["search"])._namespace["model"]


def failed(result):
    return [check.name for check in result.checks if check.status == "fail"]


def not_made(result):
    return [check.name for check in result.checks if check.status == "not checked"]
