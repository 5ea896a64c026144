"""Redraws the index's pictures: each workbook's key figure, with its default inputs."""

from matplotlib.figure import Figure

import frpbook
from frpbook import workbook
from frpbook.jobs.overview import path_figures
from frpbook.page.page import png
from frpbook.workbook import catalogue

PIXELS = 640


def draw(name: str, figure: Figure) -> None:
    picture = png(figure, round(PIXELS / figure.get_figwidth()))
    (catalogue.FOLDER / "pictures" / f"{name}.png").write_bytes(picture)


if __name__ == "__main__":
    for name in catalogue.workbooks():
        draw(name, *workbook.load(name).run({}, also=["panel"]).page.figures)
    draw("whole_job", *path_figures(frpbook.job("mill_street_b")))
