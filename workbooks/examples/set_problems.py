"""Sets each student on a class list a different beam to strengthen.

    python set_problems.py class_list.csv homework

In the new folder `homework` it writes `problems/`, with a page for each student; a blank
`answer_sheet.csv`; and `schedule.csv`, from which `frpbook batch` makes the keys and
`frpbook mark` the marks. The same list gives the same problems, so add latecomers at its end.
"""

import itertools
import json
import random
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import typst

from frpbook import tablefile, workbook
from frpbook.batch.names import MemoNames
from frpbook.batch.results import write_text
from frpbook.display import as_text
from frpbook.errors import InputError, PlainError
from frpbook.figures.beam import Beam, section
from frpbook.marking.answers import key
from frpbook.units import kN, m, mm

BOOK = workbook.load("flexural_strengthening")
# Dealt down the list: a failure mode (1 debonding, 2 rupture limit, 3 crushing), and its plies.
KINDS = [(1, 3), (3, 2), (2, 2), (1, 4), (3, 3), (1, 2), (2, 3)]
SHEETS = [
    {"fibre": "carbon", "t_f": "0.165 mm", "E_f": "230 GPa", "f_fu_star": "3800 MPa"}
    | {"epsilon_fu_star": 0.0165},
    {"fibre": "glass", "t_f": "0.25 mm", "E_f": "72 GPa", "f_fu_star": "1500 MPa"}
    | {"epsilon_fu_star": 0.0208},
]
COMMON = {"f_y": "420 MPa", "sustained_live": False, "system": "bonded"}
COMMON |= {"checked_elsewhere": "Development length; Need for end U-wraps"}
# Each value asked for: its heading on the answer sheet, its symbol in Typst, and its words.
ASKED = [
    ("n_plies", "n", "Least number of plies that passes all five checks"),
    ("M_u [kN*m]", "M_u", "Factored moment"),
    ("phi_M_n_0 [kN*m]", "phi.alt M_(n,0)", "Design strength without FRP"),
    ("epsilon_bi", "epsilon_(b i)", "Strain at the soffit when the FRP is bonded"),
    ("epsilon_fd", "epsilon_(f d)", "Limit on the strain of the FRP"),
    ("c [mm]", "c", "Depth of the neutral axis at failure"),
    ("failure_mode", "", "Failure: 1 debonding, 2 rupture limit, 3 crushing"),
    ("f_fe [MPa]", "f_(f e)", "Stress in the FRP at failure"),
    ("phi_M_n [kN*m]", "phi.alt M_n", "Design strength with FRP"),
    ("f_ss [MPa]", "f_(s s)", "Stress in the steel in service"),
]
# A student's name goes in as data, so it is never read as markup.
PAGE = """
#let x = json(bytes(sys.inputs.problem))
#set page(paper: "a4", margin: 20mm)
#set text(11pt, lang: "en")
#set document(title: "Strengthening a beam")
= Strengthening a beam
Problem for *#x.member*

This beam must carry more load. Find the least number of plies of a bonded #x.fibre sheet with
which it passes, by ACI 440.2R-17.

#grid(columns: (auto, 1fr), gutter: 8mm, align: horizon,
  figure(image("section.svg"), numbering: none, caption: [The section, with one ply.]),
  table(columns: 2, stroke: none, inset: 3.5pt,
    [Concrete], [$f'_c$ = #x.f_c],
    [Steel], [$f_y$ = #x.f_y, $E_s$ = #x.E_s],
    [Dead load], [$M_(D L)$ = #x.M_DL],
    [Live load], [$M_(L L)$ = #x.M_LL, not sustained],
    [One ply], [$t_f$ = #x.t_f, $E_f$ = #x.E_f],
    [Maker's values], [$f^*_(f u)$ = #x.f_fu_star, $epsilon^*_(f u)$ = #x.epsilon_fu_star],
    [Exposure], [#x.exposure, so $C_E$ = #x.C_E]))

The moments are in service. The sheet covers the whole width, at the depth $h$, and is bonded under
the dead load alone. Its ends, and shear, are not part of the problem.

== The five checks
+ Strengthening limit: $1.1 M_(D L) + 0.75 M_(L L) <= phi.alt M_(n,0)$.
+ Flexural strength: $M_u <= phi.alt M_n$, with $psi_f = 0.85$ on the share of the FRP.
+ Steel stress in service: $f_(s s) <= 0.80 f_y$.
+ Concrete stress in service: $f_(c s) <= 0.60 f'_c$.
+ Creep rupture of the FRP, under the whole service moment: $f_(f s) <=$ #x.k_creep $f_(f u)$.

Take $E_c = 4700 sqrt(f'_c)$. If the concrete crushes, use the stress block of ACI 318; if not, the
guide's parabola, with its peak at a strain of $1.7 f'_c slash E_c$.

== Your answers
Give each for your number of plies, to four figures. A step that follows rightly from an earlier
slip still earns its mark.

#table(columns: (1fr, auto, 30mm, auto), inset: 6pt, stroke: 0.4pt + gray,
  ..x.asked.map(((words, symbol, unit)) => (words, eval(symbol, mode: "math"), [], unit)).flatten())
"""
WHOLE_NAMES = {"student", "student name", "full name", "alumno", "alumna", "alumno/a", "estudiante"}
NAME_PARTS = {"name", "first name", "given name", "last name", "surname", "family name"}
NAME_PARTS |= {"nombre", "apellido", "apellidos", "apellido(s)", "nom", "prénom", "nome", "cognome"}


def students(path: Path) -> list[str]:
    """The names on a class list. A namesake gets a number, as in "Student 1 (2)"."""
    table = tablefile.read_table(path, textual=WHOLE_NAMES | NAME_PARTS)
    worded = [x for x in table.columns if any(c.isalpha() for row in table for c in row[x].text)]
    columns = [x for x in table.columns if key(x.name) in WHOLE_NAMES][:1]
    columns = columns or [x for x in table.columns if key(x.name) in NAME_PARTS]
    columns = columns or (worded or [*table.columns])[:1]
    print(f"The names are those under {' and '.join(x.label for x in columns)}.")
    names: dict[str, str] = {}
    for row in table:
        name = " ".join(" ".join(row[x].text for x in columns).split())
        if row.fault or not name or len(name) > 100:
            cause = row.fault or "Give a name of 1 to 100 characters."
            raise InputError(f"{path}, row {row.number}: {cause}")
        numbered = (f"{name} ({n})" for n in itertools.count(2))
        own = next(x for x in itertools.chain([name], numbered) if key(x) not in names)
        if own != name:
            print(f"Row {row.number} repeats a name, so that student is {own}.")
        names[key(own)] = own
    return list(names.values())


def _is_fair(beam: dict[str, Any], mode: int) -> bool:
    """Whether its plies are the least that pass, with no close call and one balance of forces."""
    sheet = BOOK.run(beam, without=["search"])
    x = sheet.result
    if x.verdict != "pass" or x.failure_mode != mode or abs(x.c / x.c_bal - 1) < 0.06:
        return False
    fewer = (sheet.rerun(n_plies=n) for n in range(1, beam["n_plies"]))
    return x.governing.utilisation < 0.99 and all(y.governing.utilisation > 1.01 for y in fewer)


def beam_for(student: str, kind: tuple[int, int] = KINDS[0]) -> dict[str, Any]:
    """Draw beams until one fails in that mode, and needs just that many plies."""
    draw, (mode, plies) = random.Random(student), kind
    while True:
        b, h = draw.randrange(250, 450, 25), draw.randrange(450, 800, 25)
        A_s = round(draw.uniform(0.004, 0.016) * b * (h - 60) / 50) * 50
        beam: dict[str, Any] = {"member": student, "b": f"{b} mm", "h": f"{h} mm"}
        beam |= {"d": f"{h - 60} mm", "A_s": f"{A_s} mm2", "f_c": f"{draw.randrange(25, 46)} MPa"}
        beam |= COMMON | draw.choice(SHEETS) | {"w_f": f"{b} mm", "n_plies": plies}
        beam["exposure"] = draw.choice(["interior", "exterior", "aggressive"])
        # The loads nearly use up the strength, which hardly depends on them.
        x = BOOK.run(beam | {"M_DL": "30 kN*m", "M_LL": "30 kN*m"}, without=["search"]).result
        M_u, dead = draw.uniform(0.97, 0.988) * x.phi_M_n / (kN * m), draw.uniform(0.15, 0.4)
        beam["M_DL"] = f"{round(dead * M_u / 1.2)} kN*m"
        beam["M_LL"] = f"{round((1 - dead) * M_u / 1.6)} kN*m"
        if x.failure_mode == mode and _is_fair(beam, mode):
            return beam


def problem(beam: dict[str, Any]) -> bytes:
    """One page, as a PDF. It is worked for one ply, so that it gives nothing away."""
    value = BOOK.run(beam | {"n_plies": 1}, without=["search"]).variable
    b, h, d, A_s, A_f = map(value, ["b", "h", "d", "A_s", "A_f"])
    drawing = section(Beam(b, b, 0 * mm, h, d, A_s, 0 * mm, 0 * mm**2, h, A_f, b))
    shown = ["f_c", "f_y", "E_s", "M_DL", "M_LL", "t_f", "E_f", "f_fu_star", "epsilon_fu_star"]
    data = beam | {name: as_text(value(name)) for name in [*shown, "C_E", "k_creep"]}
    data["asked"] = [
        [words, symbol, heading.partition("[")[2].rstrip("]").replace("*", "·")]
        for heading, symbol, words in ASKED
    ]
    with tempfile.TemporaryDirectory() as scratch:
        drawing.savefig(Path(scratch, "section.svg"))
        Path(scratch, "page.typ").write_text(PAGE, encoding="utf-8")
        inputs = {"problem": json.dumps(data)}
        return typst.compile(
            str(Path(scratch, "page.typ")),
            sys_inputs=inputs,
            ignore_system_fonts=beam["member"].isascii(),
        )


def set_problems(class_list: Path, folder: Path) -> None:
    if folder.exists():
        raise InputError(f"{folder} exists already. Name a new folder.")
    beams = list(map(beam_for, students(class_list), itertools.cycle(KINDS)))
    (folder / "problems").mkdir(parents=True)
    try:
        names = MemoNames(folder / "problems", ["pdf"])  # as `batch` will name the keys
        for row, beam in enumerate(beams, 2):
            names.take(beam["member"], row)[0].write_bytes(problem(beam))
        cells = ([str(x) for x in beam.values()] for beam in beams)
        write_text(folder / "schedule.csv", ",", [list(beams[0]), *cells])
        blank = ([beam["member"], *[""] * len(ASKED)] for beam in beams)
        write_text(folder / "answer_sheet.csv", ",", [["member", *(x[0] for x in ASKED)], *blank])
    except BaseException:
        shutil.rmtree(folder)
        raise
    print(f"{len(beams)} problems are in {folder / 'problems'}.")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        set_problems(Path(sys.argv[1]), Path(sys.argv[2]))
    except (PlainError, OSError) as error:
        sys.exit(f"set_problems: {error}")
