"""The drawings of `frpbook.drawing` as figures for a notebook and its memo."""

from collections.abc import Iterator

from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from frpbook.drawing.draft import LAYERS, Box, Draft, Shape
from frpbook.drawing.lettering import CAPITAL, FAMILY, HEIGHT
from frpbook.drawing.measures import units_sentence
from frpbook.drawing.sketch import sketch
from frpbook.drawing.views import scale_for, views_of
from frpbook.drawing.works import Existing, MemberWorks, Works
from frpbook.figures.drawing import WIDTH

ROOM = 200.0  # mm of a draft that the width of a memo shows, which gives lettering of 6.5 pt
_BETWEEN = 8.0  # mm, from one view to the next
_ALIGNMENTS = {"left": "left", "centre": "center", "right": "right"}


def _path(shape: Shape) -> Path:
    if shape.radius:
        return Path.circle(shape.points[0], shape.radius)
    if shape.closed:
        return Path([*shape.points, shape.points[0]], closed=True)
    return Path(shape.points)


def as_figure(draft: Draft, window: Box) -> Figure:
    """What lies in `window`, across the width of a memo."""
    inches = WIDTH / window.width  # for each mm of the draft
    points = 72 * inches
    figure = Figure(figsize=(WIDTH, window.height * inches))
    onto = Affine2D().translate(-window.left, -window.low).scale(inches) + figure.dpi_scale_trans
    shapes = draft.all_shapes()
    pens = [LAYERS[shape.layer] for shape in shapes]
    fills = [pen.fill if x.closed else "" for x, pen in zip(shapes, pens, strict=True)]
    outlines = PathCollection(
        [_path(shape) for shape in shapes],
        facecolors=[fill or "none" for fill in fills],
        edgecolors=[pen.colour for pen in pens],
        linewidths=[pen.weight * points for pen in pens],
        linestyles=[(0, [dash / pen.weight for dash in pen.dashes] or None) for pen in pens],
        transform=onto,
    )
    figure.add_artist(outlines)
    for words in draft.all_words():
        figure.text(
            *words.baseline,
            words.text,
            transform=onto,
            family=FAMILY,
            fontsize=words.size * HEIGHT / CAPITAL * points,
            fontweight="bold" if words.bold else "normal",
            color=LAYERS[words.layer].colour,
            ha=_ALIGNMENTS[words.align],
            rotation=90 if words.upright else 0,
            rotation_mode="anchor",
            parse_math=False,
        )
    return figure


def member_figure(subject: Existing | MemberWorks) -> Figure:
    """A member with its supports, bars, damage and loads; given its works, with its FRP too."""
    return as_figure(*sketch(subject, ROOM))


def works_figures(works: Works, standing: str) -> Iterator[tuple[Figure, str]]:
    """The dimensioned views, each figure with its caption. Narrow ones share a figure."""
    rows: list[tuple[Draft, list[str]]] = []
    for view in views_of(works, scale_for([works], ROOM), ROOM):
        box, placed = view.draft.bounds(), Draft()
        right = rows[-1][0].bounds().right + _BETWEEN if rows else ROOM
        if right + box.width > ROOM:
            rows.append((placed, []))
            right = 0
        rows[-1][0].add(view.draft, right - box.left, -box.high)
        rows[-1][1].append(view.title)
    stamp = "" if standing == "pass" else " Not for construction."
    for draft, titles in rows:
        box = draft.bounds()
        spare = max(1, (ROOM - box.width) / 2)
        window = Box(box.left - spare, box.right + spare, box.low - 1, box.high + 1)
        yield as_figure(draft, window), f"{'. '.join(titles)}. {units_sentence()}{stamp}"
