"""Redraws the index's pictures: each workbook's key figure, with its default inputs."""

from frpbook import workbook
from frpbook.page.page import png
from frpbook.workbook import catalogue

PIXELS = 640

if __name__ == "__main__":
    for name in catalogue.workbooks():
        (figure,) = workbook.load(name).run({}, also=["panel"]).page.figures
        picture = png(figure, round(PIXELS / figure.get_figwidth()))
        (catalogue.FOLDER / "pictures" / f"{name}.png").write_bytes(picture)
