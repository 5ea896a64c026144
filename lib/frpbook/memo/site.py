"""Every lesson and workbook as linked pages with no code, from the outputs that they store."""

import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from frpbook import __version__, files
from frpbook.errors import InputError
from frpbook.memo import markdown, pandoc
from frpbook.memo.breaking import breakable
from frpbook.memo.html import POLICY, mathml, style
from frpbook.memo.pandoc import Translate

_MARK = '<meta name="generator" content="frpbook site">'
_POLICY = POLICY.replace("data:", "data: 'self' file:")
_FOLDERS = ("lessons", "jobs")
_WIDGET = "application/vnd.jupyter.widget-view+json"
# Cells, and words within a cell, that ask the reader to run or press something.
_ONLY_LIVE = frozenset({"widget", "answer", "live"})
_LIVE_WORDS = re.compile(r'(?s)<span class="live">.*?</span>\s*?(?=\S|\n\n|\Z)')
_CARDS = re.compile(r'(?s)(<div class="cards">.*?</div>)')
_LIVE = "This page shows the example's values. To change them, or to check an answer, run "


def _outputs(cell: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each thing that a cell shows: 'markdown' or 'html', and its text."""
    tags = cell["metadata"].get("tags", ())
    if not _ONLY_LIVE.isdisjoint(tags):
        return
    if cell["cell_type"] == "markdown":
        yield "markdown", _LIVE_WORDS.sub("", "".join(cell["source"]))
    for output in cell.get("outputs", ()):
        data = output.get("data") or {"text/plain": output.get("text", "")}
        if "image/png" in data:
            width = output["metadata"].get("image/png", {}).get("width", "")
            address = "data:image/png;base64," + "".join(data["image/png"]).strip()
            yield "html", f'<figure><img src="{address}" width="{width}" alt="Figure"></figure>'
        elif "text/markdown" in data or "text/latex" in data:
            text = "".join(data.get("text/markdown", data.get("text/latex", "")))
            yield "markdown", _LIVE_WORDS.sub("", text)
        elif _WIDGET not in data and output.get("name") != "stderr":
            yield "html", f"<pre>{escape(''.join(data.get('text/plain', '')))}</pre>"


def _own_style() -> str:
    names = "site.css", "cards.css"
    return "".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in names)


def _page(path: Path, pages: list[Path], maths: Translate) -> str:
    def formula(latex: str, display: bool) -> str:
        if not (display or latex.startswith(r"\displaystyle")):
            return mathml(latex, maths)
        parts = (mathml(rf"\displaystyle {part}", maths) for part in breakable(latex))
        spans = "".join(f"<span>{part}</span>" for part in parts)
        return f'<span class="equation{" display" * display}">{spans}</span>'

    def link(match: re.Match[str]) -> str:
        target = match[1].partition("#")[0]
        if not target or "://" in target:
            return match[0]
        if (path.parent / target).resolve() not in pages:  # a file that the site does not hold
            return ""
        return match[0].replace(".ipynb", ".html", 1)

    def converted(text: str) -> str:
        """The front page's cards are our own HTML, and stay as they are."""
        parts = enumerate(_CARDS.split(text))
        return "".join(part if n % 2 else markdown.to_html(part, formula) for n, part in parts)

    cells = json.loads(path.read_bytes())["cells"]
    parts = (
        f"<section>{converted(text) if kind == 'markdown' else text}</section>"
        for cell in cells
        for kind, text in _outputs(cell)
        if text.strip()
    )
    body = re.sub(r'(?<=<a )(?:class="card" )?href="([^"]*)"', link, "\n".join(parts))
    headings: list[tuple[str, str, str]] = []

    def named(match: re.Match[str]) -> str:
        words = re.sub(r"<annotation.*?</annotation>|<[^>]*>", "", match[2]).replace('"', "")
        headings.append((match[1], words.replace(" ", "-"), words))  # as JupyterLab names it
        return f'<h{match[1]} id="{headings[-1][1]}">{match[2]}</h{match[1]}>'

    body = re.sub(r"<h([1-4])>(.*?)</h\1>", named, body)
    home = "../" * (len(path.relative_to(files.SHIPPED).parts) - 1) + "index.html"
    contents = " · ".join(f'<a href="#{x}">{words}</a>' for n, x, words in headings if n == "2")
    top = (
        f'<nav><a href="{home}">All lessons and workbooks</a><details><summary>Contents</summary>'
        f"{contents}</details><small>{_LIVE}<code>frpbook lab</code>.</small></nav>"
    )
    return f"""<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
{_MARK}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{headings[0][2] if headings else path.stem}</title>
<style>
{style()}
{_own_style()}
</style>
</head>
<body>
{top if path.stem != "index" else ""}
{body}
<footer>frpbook {__version__}</footer>
</body>
</html>
"""


def write(folder: Path) -> list[Path]:
    """Write the site in `folder`, over no file but an earlier site's. Gives its pages."""
    shipped = files.SHIPPED
    sources = sorted(
        [*shipped.glob("*.ipynb"), *(x for y in _FOLDERS for x in shipped.glob(f"{y}/*.ipynb"))]
    )
    pages = [folder / x.relative_to(shipped).with_suffix(".html") for x in sources]
    pictures = {folder / x.relative_to(shipped): x.read_bytes() for x in shipped.glob("pictures/*")}
    ours = [x for x in pages if x.is_file() and _MARK.encode() in x.read_bytes()[:300]]
    for path in [*pages, *([] if ours else pictures)]:
        if path.exists() and path not in ours:
            raise InputError(f"{path} is not from frpbook site. Give another folder, or move it.")
    texts = pandoc.translated("html", lambda _, maths: [_page(x, sources, maths) for x in sources])
    made = dict(zip(pages, map(str.encode, texts), strict=True)) | pictures
    try:
        for path in made:
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make {error.filename}: {error.strerror}.") from None
    for parent in {path.parent for path in made}:
        files.remove_drafts(parent)
    files.write_whole(made)
    return pages
