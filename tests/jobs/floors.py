"""Made-up floors: a slab on secondary beams, on a girder, on columns."""

import json

from members import row

MEMBER, COLUMN = "member_strengthening", "column_jacket"
SHARED = {
    "f_c": "28 MPa",
    "f_y": "420 MPa",
    "f_yt": "420 MPa",
    "exposure": "interior",
    "sustained_live": False,
    "laminates": ["carbon_plate_165"],
    "wraps": ["carbon_fabric_230"],
    "scheme": "u_wrap",
    "w_wrap": "150 mm",
    "left_end": "pinned",
    "right_end": "pinned",
}
BARS = [row("bottom", "4Ø20"), row("top", "3Ø20"), row("stirrups", "2Ø10@200 mm")]


def beam(spans, loads, **more):
    shape = {"b": "1000 mm", "b_w": "300 mm", "h_f": "130 mm", "h": "600 mm", "cover": "30 mm"}
    inputs = {"spans": [f"{x} m" for x in spans], "support_width": "400 mm", "bars": BARS}
    return {"workbook": MEMBER, "member_type": "beam", **shape, **inputs, "loads": loads, **more}


def column(*carries, **more):
    section = {"shape": "rectangular", "b": "400 mm", "h": "400 mm", "transverse": "tied"}
    steel = {"A_st": "8Ø20", "d_prime": "50 mm", "n_bars_b": 3, "n_bars_h": 3, "r_c": "25 mm"}
    inputs = section | steel | {"l_u": "3 m", "jacket": False, "M_u": "20 kN*m"}
    return {"workbook": COLUMN, **inputs, "carries": list(carries), **more}


def slab(spans, **more):
    shape = {"b": "1000 mm", "b_w": None, "h_f": "0 mm", "h": "130 mm", "cover": "20 mm"}
    inputs = {"spans": [f"{x} m" for x in spans], "support_width": "300 mm"}
    inputs["bars"] = [row("bottom", "Ø10@200 mm"), row("top", "Ø10@150 mm")]
    inputs |= {"tributary_width": None, "loads": ["finishes", "office"]}
    return {"workbook": MEMBER, "member_type": "slab", **shape, **inputs, **more}


def floor(slab_spans=(2.5, 2.5), length=5, finishes=1.2, live=3):
    """Every support is taken once. The secondary beams' far ends stand on columns of their own."""
    members = {"S": slab(slab_spans, slab_width=f"{length} m")}
    at, on_girder = 0.5, []
    for letter, span in zip("ABCDE", [*slab_spans, 0], strict=False):
        members[f"B{letter}"] = beam([length], [{"from": "S", "support": letter}])
        members[f"C{letter}"] = column({"from": f"B{letter}", "support": "A"})
        on_girder.append({"from": f"B{letter}", "support": "B", "start": f"{at:.2f} m"})
        at += span
    members["G"] = beam([round(at + 0.5, 2)], on_girder, h="750 mm", tributary_width=None)
    members["G1"] = column({"from": "G", "support": "A"})
    members["G2"] = column({"from": "G", "support": "B"})
    members["G3"] = column({"from": "G2"}, {"kind": "dead", "load": "100 kN"})
    loads = {
        "finishes": {"kind": "dead", "load": f"{finishes} kN/m2"},
        "office": {"kind": "live", "load": f"{live} kN/m2"},
    }
    return {"project": "Floor", "loads": loads, "shared": dict(SHARED), "members": members}


def saved(folder, job, name="job.json"):
    (folder / name).write_text(json.dumps(job), encoding="utf-8")
    return folder / name
