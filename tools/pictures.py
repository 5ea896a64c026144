"""Redraws the index's pictures: a drawing of what each workbook is about, or its key figure."""

from matplotlib.figure import Figure

import frpbook
from frpbook import workbook
from frpbook.jobs.overview import path_figures
from frpbook.page.page import png
from frpbook.workbook import catalogue

PIXELS = 640
# For the sheets of one section: a case, and the number of its figure that a visitor will know.
DRAWN = {
    "flexural_strengthening": ("t_beam", 0),
    "shear_strengthening": ("case_study", 0),
    "column_jacket": ("square_column", 0),
    "gfrp_beam_aci": ("floor_beam", 0),
    "gfrp_beam_ehe": ("floor_beam", 4),
}


def draw(name: str, figure: Figure) -> None:
    picture = png(figure, round(PIXELS / figure.get_figwidth()))
    (catalogue.FOLDER / "pictures" / f"{name}.png").write_bytes(picture)


def figure_of(name: str) -> Figure:
    book = workbook.load(name)
    if name not in DRAWN:
        return book.run({}, also=["panel"]).page.figures[0]
    case, number = DRAWN[name]
    return book.run(frpbook.load_case(name, case), also=["figure"]).page.figures[number]


if __name__ == "__main__":
    for name in catalogue.workbooks():
        draw(name, figure_of(name))
    draw("whole_job", *path_figures(frpbook.job("mill_street_b")))
