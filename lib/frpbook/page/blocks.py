"""What a sheet puts on its page, as plain data, and how Jupyter shows it.

A block is a JSON object with a `kind`; every memo format is drawn from the same blocks.
"""

import html
import itertools
import re
from collections.abc import Callable, Sequence
from typing import Literal, NotRequired, TypedDict, final

from frpbook.symbols import Span


@final
class Equation(TypedDict):
    name: str
    stages: list[list[str]]  # each a list of LaTeX terms, between which it may break
    tail: NotRequired[str]
    status: NotRequired[str]


@final
class Clauses(TypedDict):
    lead: str
    clauses: list[str]
    status: NotRequired[str]


Line = Equation | Clauses
Cells = list[list[Span]]


class Step(TypedDict):
    kind: Literal["step"]
    caption: list[Span]
    source: str
    caution: bool
    lines: list[Line]
    sets: NotRequired[str]  # the name that it gives a value


class Text(TypedDict):
    kind: Literal["text"]
    tone: str  # "note", or one of TONES
    spans: list[Span]
    topic: NotRequired[str]


class Group(TypedDict):
    group: str


class Table(TypedDict):
    kind: Literal["table"]
    caption: list[Span]
    header: Cells
    align: list[str]
    rows: list[Cells | Group]
    role: NotRequired[str]  # "inputs"; or, in a summary, "checks", "headline" or "tried"


class Verdict(TypedDict):
    kind: Literal["verdict"]
    status: str
    spans: list[Span]


class Exercise(TypedDict):
    kind: Literal["exercise"]
    title: list[Span]
    task: list[Span]
    answer: list[Span]


class Figure(TypedDict):
    """The caption of the picture in the output before."""

    kind: Literal["figure"]
    caption: list[Span]
    front: bool


Block = Step | Text | Table | Verdict | Exercise | Figure
Maths = Callable[[str], str]

OUT_OF_DATE = "out of date"  # the status of a check whose steps have changed since
COLOURS = {
    OUT_OF_DATE: "#757575",
    "pass": "#1b7a3d",
    "balances": "#1b7a3d",
    "fail": "#c62828",
    "not checked": "#9a6700",
    "incomplete": "#9a6700",
    "assumed": "#9a6700",
}
TONES = {
    "warning": "Warning",
    "requirement": "Required",
    "doubt": "Doubt",
    "reason": "To settle",
    "demands": "Demands",
    "provide": "Provide",
    "checked": "As checked, and not yet to be built",
}
CALM = ("demands", "provide")  # the tones that are not amber
INK = "#1f3a5f"
_ONE_LINE = 70  # characters, roughly, that fit across a notebook


def line(name: str, *stages: list[str]) -> Equation:
    """An equation, without the stages that only repeat the one before."""
    if not name:
        name, stages = " ".join(stages[0]), stages[1:]
    pairs = itertools.pairwise([[name], *stages])
    kept = [stage for before, stage in pairs if stage != before]
    return {"name": name, "stages": kept}


def _width(latex: str) -> int:
    flat = re.sub(r"\\(left|right|mathrm|operatorname)|[\s{}_^]|\\[,;]", "", latex)
    return round(len(re.sub(r"\\[a-zA-Z]+", "xx", flat)) * 0.85 ** latex.count(r"\frac") ** 0.5)


def line_rows(written: Equation, limit: int) -> list[str]:
    """An equation as rows of LaTeX, broken at `=` and between terms; `&` marks where they align."""
    name, stages, tail = written["name"], written["stages"], written.get("tail", "")
    whole = " = ".join([name, *(" ".join(stage) for stage in stages)]) + f" {tail}"
    if _width(whole) <= limit or not stages:
        return [whole.strip()]
    rows: list[str] = []
    for stage in stages:
        joined = stage is stages[-1] and rows and _width(rows[-1] + stage[0]) < limit - 10
        rows += [f"{rows.pop()} = {stage[0]}" if joined else f"&= {stage[0]}"]
        for term in stage[1:]:
            fits = _width(rows[-1] + term) <= limit - 10
            rows += [f"{rows.pop()} {term}" if fits else rf"&\qquad {term}"]
    if _width(name) > limit / 4:  # a long left side would push every row off the page
        rows = [f"& {name}", *(row.replace("&=", r"&\quad =") for row in rows)]
    else:
        rows[0] = f"{name} {rows[0]}"
    return [*rows[:-1], f"{rows[-1]} {tail}"]


def line_latex(written: Line, limit: int = _ONE_LINE) -> str:
    """One line of working as LaTeX, over several rows when it is long."""
    if "clauses" in written:
        clauses = written["clauses"]
        if _width("".join(clauses)) <= limit or len(clauses) == 1:
            return r",\quad ".join(clauses)
        return r"\begin{aligned}" + r", \\ ".join(f"& {x}" for x in clauses) + r"\end{aligned}"
    rows = line_rows(written, limit)
    return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}" if "&" in rows[0] else rows[0]


def _text(text: str) -> str:
    # Neither Markdown nor MathJax may read anything into a user's text.
    escaped = re.sub(r"[\\`*_$\[\]|~\n]", lambda x: f"&#{ord(x[0])};", html.escape(text, False))
    if re.search(r"[$\\]", text):
        return f'<span class="mathjax_ignore tex2jax_ignore">{escaped}</span>'
    return escaped


def spans_html(spans: Sequence[Span], maths: Maths) -> str:
    return "".join(
        maths(content)
        if kind == "math"
        else _status(content)
        if kind == "status"
        else _text(content)
        for kind, content in spans
    )


def _status(status: str) -> str:
    return f'<b style="color:{COLOURS[status]}">{status.upper()}</b>'


def _held(written: Line) -> Line:
    """With its result in braces, or a narrow pane may part 5.4 from its power of ten."""
    if "clauses" in written or not written["stages"] or written["stages"][-1][1:]:
        return written
    return {**written, "stages": [*written["stages"][:-1], [f"{{{written['stages'][-1][0]}}}"]]}


def _step(block: Step, maths: Maths, limit: int) -> str:
    colour = COLOURS["not checked"] if block["caution"] else "#757575"
    source = f' <small style="color:{colour}">[{_text(block["source"])}]</small>'
    head = spans_html(block["caption"], maths) + (source if block["source"] else "")
    rows = [f'<div style="margin-top:0.7em">{head}</div>'] if head else []
    for written in block["lines"]:
        parts = [written["lead"]] if "clauses" in written else []
        parts += [maths(rf"\displaystyle {line_latex(_held(written), limit)}")]
        parts += [f"&emsp;{_status(written['status'])}"] if "status" in written else []
        rows += [f'<div style="margin:0.5em 0 0.5em 1.5em">{" ".join(parts).strip()}</div>']
    return "\n".join(rows)


def _table(block: Table, maths: Maths) -> str:
    def row(tag: str, cells: Cells) -> str:
        pairs = zip(cells, block["align"], strict=True)
        inner = (
            f'<{tag} style="text-align:{to}">{spans_html(x, maths)}</{tag}>' for x, to in pairs
        )
        return f"<tr>{''.join(inner)}</tr>"

    wide = f'<tr><td colspan="{len(block["align"])}" style="text-align:left">'
    body = [
        row("td", x) if isinstance(x, list) else f"{wide}<b>{_text(x['group'])}</b></td></tr>"
        for x in block["rows"]
    ]
    caption = f"<p><i>{spans_html(block['caption'], maths)}</i></p>\n" if block["caption"] else ""
    head = f"<thead>{row('th', block['header'])}</thead>"
    table = ['<table style="margin-left:0">', head, "<tbody>", *body, "</tbody></table>"]
    return caption + "\n".join(table)


def block_html(block: Block, maths: Maths = "${}$".format, limit: int = _ONE_LINE) -> str:
    """A block as HTML. `maths` wraps LaTeX: by default for MathJax, inside Markdown."""
    match block["kind"]:
        case "step":
            return _step(block, maths, limit)
        case "table":
            return _table(block, maths)
        case "figure":
            return f"<p><i>{spans_html(block['caption'], maths)}</i></p>"
        case "exercise":
            title, task, answer = (spans_html(block[x], maths) for x in ("title", "task", "answer"))
            folded = f"<details><summary>Answer</summary><p>{answer}</p></details>"
            return f"<p><b>{title}.</b> {task}</p>\n{folded}"
        case "verdict":
            colour, words = COLOURS[block["status"]], spans_html(block["spans"], maths)
            box = f"border:2px solid {colour};padding:0.6em 1em;margin:0.6em 0"
            return f'<div style="{box}"><big>{_status(block["status"])}</big>&emsp;{words}</div>'
    words = spans_html(block["spans"], maths)
    if block["tone"] not in TONES:
        return f"<p>{words}</p>"
    colour = INK if block["tone"] in CALM else COLOURS["not checked"]
    box = f"border-left:4px solid {colour};padding:0.2em 0.8em;margin:0.6em 0"
    return f'<div style="{box}"><b>{TONES[block["tone"]]}.</b> {words}</div>'
