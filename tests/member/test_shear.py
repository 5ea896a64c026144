"""Where the shear may be taken at d from a face, and where it may not."""

import pytest
from members import BEAM, loads, point, run

from frpbook.mechanics.frame import Load
from frpbook.member.shear import joined

D = 0.5495  # m: the effective depth
BARE = BEAM | {"unit_weight": "0 kN/m3", "loads": loads("10 kN/m", "20 kN/m")}


def spread(start, end, load="20 kN/m"):
    return {"kind": "live", "load": load, "start": f"{start} m", "end": f"{end} m"}


@pytest.mark.parametrize(
    ("changes", "V_u"),
    [
        ({}, 44 * (2.85 - D)),
        ({"supports": [{"at": "B", "kind": "girder"}]}, 44 * 2.85),
        ({"loads": [BARE["loads"][0], spread(0, 0.4), spread(0.4, 6)]}, 44 * (2.85 - D)),
        ({"loads": [*BARE["loads"], point("dead", "10 kN", 0.6)]}, 44 * 2.85 + 12 * 0.9),
        ({"loads": [*BARE["loads"], point("dead", "10 kN", 0.9)]}, 44 * (2.85 - D) + 12 * 0.85),
        ({"loads": [*BARE["loads"], spread(0, 3, "5 kN/m")]}, 44 * 2.85 + 8 * (2.25 - 0.15)),
        ({"spans": ["1.3 m"]}, 44 * 0.5),  # d reaches past the middle
    ],
)
def test_the_design_shear_by_hand(changes, V_u):
    assert run(BARE | changes).V_u.to("kN") == pytest.approx(V_u, rel=1e-5)


def test_loads_are_joined_only_where_they_run_on_smoothly():
    assert joined([Load(2, 4, 6, 8), Load(0, 2, 4, 6)]) == [Load(0, 4, 4, 8)]
    assert len(joined([Load(0, 2, 4, 6), Load(2, 4, 6, 6)])) == 2
    assert len(joined([Load(0, 2000, 4, 4), Load(2010, 4000, 4, 4)])) == 2
