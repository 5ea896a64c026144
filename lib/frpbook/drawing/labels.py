"""Dimensions and labels that keep out of each other's way."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import inf

from frpbook.drawing.draft import Dimension, Draft, Point, Words
from frpbook.drawing.lettering import LINE, width_of
from frpbook.drawing.measures import dimension_text

Extent = tuple[float, float]
_NUMBER_UP, _MOVED_UP = 1.7, 5.0  # from a dimension line to its number, in place or moved
_LEAST = 0.5  # mm of the works: stops that are closer than this are one


def spread(
    centres: Sequence[float], widths: Sequence[float], within: Extent = (-inf, inf)
) -> list[float]:
    """The nearest centres at which things of these widths do not overlap, in the same order."""
    order = sorted(range(len(centres)), key=lambda n: centres[n])
    runs: list[list[int]] = []  # things that touch, and so move as one

    def extent(run: list[int]) -> Extent:
        width = wanted = 0.0
        for n in run:
            wanted += centres[n] - width - widths[n] / 2
            width += widths[n]
        left = max(within[0], min(wanted / len(run), within[1] - width))
        return left, left + width

    for n in order:
        runs.append([n])
        while len(runs) > 1 and extent(runs[-2])[1] > extent(runs[-1])[0]:
            runs[-2:] = [runs[-2] + runs[-1]]
    placed = list(centres)
    for run in runs:
        left = extent(run)[0]
        for n in run:
            placed[n] = left + widths[n] / 2
            left += widths[n]
    return placed


def stacked(extents: Sequence[Extent]) -> list[int]:
    """For each extent, the first row in which it meets no earlier one."""
    rows: list[int] = []
    for start, end in extents:
        earlier = zip(rows, extents, strict=False)
        taken = {row for row, (left, right) in earlier if left < end and start < right}
        rows.append(min(set(range(len(taken) + 1)) - taken))
    return rows


def between(stops: Iterable[float]) -> list[Extent]:
    """The lengths from each stop to the next."""
    distinct: list[float] = []
    for stop in sorted(stops):
        if not distinct or stop - distinct[-1] >= _LEAST:
            distinct.append(stop)
    return list(pairwise(distinct))


def chain(lengths: Sequence[Extent], scale: float, reach: float = 1.5) -> Draft:
    """Level dimensions on the line y = 0, of lengths in mm of the works.

    Their feet are `reach` above the line. A number that does not fit between its ends goes in a
    row above the others, with a leader.
    """
    draft = Draft()
    texts = [dimension_text(end - start) for start, end in lengths]
    ends = [(start / scale, end / scale) for start, end in lengths]
    places = [((left + right) / 2, _NUMBER_UP) for left, right in ends]
    tight = [n for n, (left, right) in enumerate(ends) if width_of(texts[n]) + 0.8 > right - left]
    moved = spread([places[n][0] for n in tight], [width_of(texts[n]) + 1.6 for n in tight])
    for n, x in zip(tight, moved, strict=True):
        middle = places[n][0]
        draft.line("DIMENSIONS", (middle, 0), (middle, 2.2), (x, _MOVED_UP - 1.5))
        places[n] = x, _MOVED_UP
    up = min(reach, 1.5) if tight else reach  # a long foot would cross the moved numbers
    for (left, right), text, place in zip(ends, texts, places, strict=True):
        line, feet = ((left, 0.0), (right, 0.0)), ((left, up), (right, up))
        draft.dimensions.append(Dimension(line, feet, Words("DIMENSIONS", text, place)))
    return draft


def label_row(
    draft: Draft, labels: Sequence[tuple[str, float]], y: float, layer: str, within: Extent
) -> None:
    """Write each text as near to its x as the others allow."""
    widths = [width_of(text) + 2 for text, _ in labels]
    places = spread([x for _, x in labels], widths, within)
    for (text, _), x in zip(labels, places, strict=True):
        draft.write(text, (x, y), layer=layer)


def callouts(draft: Draft, labels: Sequence[tuple[str, Point, str]], x: float) -> None:
    """Write each text to the right of `x`, with a leader to its point, on its layer."""
    heights = spread([point[1] for _, point, _ in labels], [LINE + 0.3] * len(labels))
    for (text, point, layer), y in zip(labels, heights, strict=True):
        draft.line("DIMENSIONS", point, (x - 2.5, y), (x - 0.7, y))
        draft.write(text, (x, y), "left", layer)
