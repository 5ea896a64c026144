"""A draft as SVG, which the panel shows and the PDF is made from."""

from html import escape

from frpbook.drawing.draft import LAYERS, Box, Draft, Shape, Words
from frpbook.drawing.lettering import CAPITAL, FAMILY, HEIGHT

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def _shape(shape: Shape) -> str:
    pen = LAYERS[shape.layer]
    look = f'fill="{pen.fill if shape.closed and pen.fill else "none"}"'
    if pen.weight:
        look += f' stroke="{pen.colour}" stroke-width="{pen.weight}"'
    if pen.dashes:
        look += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
    if shape.radius:
        ((x, y),) = shape.points
        return f'<circle cx="{x:.2f}" cy="{-y:.2f}" r="{shape.radius:.2f}" {look}/>'
    points = " ".join(f"{x:.2f},{-y:.2f}" for x, y in shape.points)
    return f'<path d="M{points}{"z" if shape.closed else ""}" {look}/>'


def _words(words: Words) -> str:
    x, y = words.baseline
    look = f'font-size="{words.size * HEIGHT / CAPITAL:.2f}" fill="{LAYERS[words.layer].colour}"'
    look += f' text-anchor="{_ANCHORS[words.align]}"'
    if words.bold:
        look += ' font-weight="bold"'
    if words.upright:
        look += f' transform="rotate(-90 {x:.2f} {-y:.2f})"'
    return f'<text x="{x:.2f}" y="{-y:.2f}" {look}>{escape(words.text, quote=False)}</text>'


def render(draft: Draft, window: Box, label: str = "") -> str:
    """What lies in `window`. `label` tells a screen reader what it shows."""
    view = f"{window.left:.2f} {-window.high:.2f} {window.width:.2f} {window.height:.2f}"
    named = f' role="img" aria-label="{escape(label)}"' if label else ""
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}"{named} '
        f'font-family="{FAMILY}, Verdana, sans-serif" stroke-linejoin="round">'
    )
    parts = [*map(_shape, draft.all_shapes()), *map(_words, draft.all_words())]
    return "".join([opening, *parts, "</svg>"])
