"""A figure reaches the page as matplotlib would save it."""

import io

import matplotlib
import pytest
from matplotlib.figure import Figure
from PIL import Image

from frpbook.page.page import png


def drawn():
    figure = Figure((3, 2), layout="constrained")
    figure.subplots().plot([1, 2], [3, 1])
    figure.text(1.1, 0.5, "beyond the edge")
    return figure


@pytest.mark.parametrize("bbox", [None, "tight"])
def test_the_pixels_are_those_of_savefig_and_the_figure_keeps_its_canvas(bbox):
    figure, saved = drawn(), io.BytesIO()
    before = figure.canvas, figure.dpi
    with matplotlib.rc_context({"savefig.bbox": bbox}):
        drawn().savefig(saved, format="png", dpi=60)
        ours, theirs = (Image.open(x).convert("RGB") for x in (io.BytesIO(png(figure, 60)), saved))
    assert (ours.size, ours.tobytes()) == (theirs.size, theirs.tobytes())
    assert (figure.canvas, figure.dpi) == before
