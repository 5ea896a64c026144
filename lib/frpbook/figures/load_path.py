"""The path of a job's loads: each member in a box, and an arrow to each that carries it."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch

from frpbook.figures.drawing import EDGE, WIDTH

_FILLS = {"pass": "#dcefe2", "fail": "#f6d5d2", "incomplete": "#fbecc8"}
_MOST_ROWS, _ROW, _TALLEST = 14, 0.52, 8.0  # members in a stage; and inches
Link = tuple[str, str, str]  # the source, the carrier and the source's support


class Node(NamedTuple):
    name: str
    role: str
    alike: int
    standing: str


def _groups(stages: Sequence[Sequence[Node]], links: Sequence[Link]) -> list[set[str]]:
    """Connected members stay together, and small groups share a figure."""
    connected = {node.name: {node.name} for stage in stages for node in stage}
    for source, carrier, _ in links:
        joined = connected[source] | connected[carrier]
        connected |= dict.fromkeys(joined, joined)
    groups: list[set[str]] = []
    for names in {id(names): names for names in connected.values()}.values():
        merged = groups[-1] | names if groups else names
        rows = max(sum(node.name in merged for node in stage) for stage in stages)
        if groups and rows <= _MOST_ROWS:
            groups[-1] = merged
        else:
            groups.append(names)
    return groups


def _places(
    stages: Sequence[Sequence[Node]], links: Sequence[Link]
) -> dict[str, tuple[float, float]]:
    """Stages run from the left. In each, a member lies as near as it can to what it carries."""
    rows, places = max(map(len, stages)), dict[str, tuple[float, float]]()

    def level(node: Node) -> float:
        return fmean([places[x][1] for x, carrier, _ in links if carrier == node.name] or [0.0])

    for column, stage in enumerate(stages):
        for number, node in enumerate(sorted(stage, key=level)):
            places[node.name] = column + 0.5, rows * (number + 0.5) / len(stage)
    return places


def _figure(stages: Sequence[Sequence[Node]], links: Sequence[Link]) -> Figure:
    rows, places = max(map(len, stages)), _places(stages, links)
    height = min(_TALLEST, _ROW * rows + 0.2)
    shrunk = min(1, height / (_ROW * rows))
    figure = Figure(figsize=(WIDTH, height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, len(stages)), ylim=(rows + 0.1, -0.1))
    axes.set_axis_off()
    half, size = min(0.3, 0.1 * len(stages)), 7.5 * shrunk * min(1, 5 / len(stages))
    for source, carrier, support in dict.fromkeys(links):
        (x_0, y_0), (x_1, y_1) = places[source], places[carrier]
        skips = x_1 - x_0 > 1.5  # so it bows round the stage between
        bow = f"arc3,rad={0.12 * skips * (1 if y_0 + y_1 > rows else -1)}"
        look = {"color": EDGE, "linewidth": 0.8 * shrunk, "mutation_scale": 9 * shrunk}
        ends = (x_0 + half, y_0), (x_1 - half, y_1)
        axes.add_patch(FancyArrowPatch(*ends, arrowstyle="-|>", connectionstyle=bow, **look))  # type: ignore[arg-type]
        share = 0.12 if skips else 0.35
        where = (x_0 + half + share * (x_1 - x_0 - 2 * half), y_0 + share * (y_1 - y_0))
        behind = {"facecolor": "white", "linewidth": 0, "pad": 0.8}
        axes.text(*where, support, ha="center", va="center", fontsize=size, bbox=behind)
    for node in (node for stage in stages for node in stage):
        x, y = places[node.name]
        fill = _FILLS.get(node.standing, "#ecebe7")
        box = FancyBboxPatch((x - half, y - 0.36), 2 * half, 0.72, "square,pad=0", zorder=3)
        box.set(facecolor=fill, edgecolor=EDGE, linewidth=0.8 * shrunk)
        axes.add_patch(box)
        name = node.name if len(node.name) <= 14 else f"{node.name[:13]}…"
        name += f" × {node.alike}" if node.alike > 1 else ""
        for words, up, weight in (
            (name, -0.14, "bold"),
            (f"{node.role}, {node.standing}", 0.17, "normal"),
        ):
            axes.text(
                x,
                y + up,
                words,
                ha="center",
                va="center",
                fontsize=size,
                weight=weight,
                parse_math=False,
                zorder=4,
            )
    return figure


def _stages(nodes: Sequence[Node], links: Sequence[Link]) -> list[list[Node]]:
    """Each member comes just before the first of those that carry it."""
    from_ground: dict[str, int] = {}
    for node in reversed(nodes):
        carriers = (from_ground[carrier] for source, carrier, _ in links if source == node.name)
        from_ground[node.name] = 1 + max(carriers, default=-1)
    levels = sorted(set(from_ground.values()), reverse=True)
    return [[node for node in nodes if from_ground[node.name] == level] for level in levels]


def load_path(nodes: Sequence[Node], links: Sequence[Link], whole: bool) -> list[Figure]:
    """`nodes` run from the top of the building down."""
    stages = _stages(nodes, links)
    everything = {node.name for stage in stages for node in stage}
    figures = []
    for names in [everything] if whole else _groups(stages, links):
        own = ([node for node in stage if node.name in names] for stage in stages)
        figures.append(_figure([x for x in own if x], [x for x in links if x[0] in names]))
    return figures
