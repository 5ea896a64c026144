"""Sets each student on a class list a different beam to strengthen.

    python set_problems.py class_list.csv homework

In the new folder `homework` it writes a problem for each student, and `schedule.csv`, from which
`frpbook batch` makes the answer keys. A student always gets the same beam.
"""

import csv
import random
import sys
from pathlib import Path

import frpbook
from frpbook import tablefile

WORKBOOK = "flexural_strengthening"
PROBLEM = """\
Problem for {member}

A beam {b} wide and {h} deep has {A_s} of steel at a depth of {d}, with f'c = {f_c} and
fy = 420 MPa. It must now carry service moments of {M_DL} dead and {M_LL} live, not sustained.
A carbon sheet (0.165 mm a ply, 230 GPa, 3800 MPa, rupture strain 1.65 %) will be bonded indoors
over its whole width, under the dead load alone.

By ACI 440.2R-17, find the least number of plies that passes, and the failure mode.
The ends of the FRP are not part of the problem.
"""
COMMON = {"t_f": "0.165 mm", "E_f": "230 GPa", "f_fu_star": "3800 MPa", "epsilon_fu_star": 0.0165}
COMMON |= {"f_y": "420 MPa", "sustained_live": False}
COMMON |= {"system": "bonded", "fibre": "carbon", "exposure": "interior"}
COMMON |= {"checked_elsewhere": "Development length; Need for end U-wraps"}


def beam_for(student: str) -> dict[str, object]:
    """Draw beams until one needs its FRP, and two to four plies will do."""
    draw = random.Random(student)
    while True:
        b, h = draw.randrange(250, 450, 25), draw.randrange(450, 800, 25)
        beam = COMMON | {"member": student, "b": f"{b} mm", "w_f": f"{b} mm", "h": f"{h} mm"}
        beam |= {"d": f"{h - 60} mm", "A_s": f"{draw.randrange(900, 2500, 100)} mm2"}
        beam |= {"f_c": f"{draw.randrange(28, 42)} MPa"}
        beam |= {name: f"{draw.randrange(50, 250, 5)} kN*m" for name in ("M_DL", "M_LL")}
        plies = frpbook.calculate(WORKBOOK, **beam).n_min
        if 2 <= plies <= 4:
            return beam | {"n_plies": plies}


if __name__ == "__main__":
    if len(sys.argv) != 3 or Path(sys.argv[2]).exists():
        sys.exit(__doc__)
    table, folder = tablefile.read_table(Path(sys.argv[1])), Path(sys.argv[2])
    beams = [beam_for(row[table.column("student")].text) for row in table]
    folder.mkdir()
    for number, beam in enumerate(beams, 1):
        (folder / f"problem-{number}.txt").write_text(PROBLEM.format(**beam), encoding="utf-8")
    with open(folder / "schedule.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(beams[0]))
        writer.writeheader()
        writer.writerows(beams)
