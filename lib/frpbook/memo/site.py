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
from frpbook.memo.html import POLICY, mathml, style
from frpbook.memo.pandoc import Translate

_MARK = '<meta name="generator" content="frpbook site">'
_POLICY = POLICY.replace("data:", "data: 'self' file:")
_WIDGET = "application/vnd.jupyter.widget-view+json"
_LIVE = "This page shows the example's values. To change them, or to check an answer, run "


def _outputs(cell: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each thing that a cell shows: 'markdown' or 'html', and its text."""
    tags = cell["metadata"].get("tags", ())
    if "widget" in tags or "answer" in tags:
        return
    if cell["cell_type"] == "markdown":
        yield "markdown", "".join(cell["source"])
    for output in cell.get("outputs", ()):
        data = output.get("data") or {"text/plain": output.get("text", "")}
        if "image/png" in data:
            width = output["metadata"].get("image/png", {}).get("width", "")
            address = "data:image/png;base64," + "".join(data["image/png"]).strip()
            yield "html", f'<figure><img src="{address}" width="{width}" alt="Figure"></figure>'
        elif "text/markdown" in data or "text/latex" in data:
            yield "markdown", "".join(data.get("text/markdown", data.get("text/latex", "")))
        elif _WIDGET not in data and output.get("name") != "stderr":
            yield "html", f"<pre>{escape(''.join(data.get('text/plain', '')))}</pre>"


def _page(path: Path, pages: list[Path], maths: Translate) -> str:
    def formula(latex: str, display: bool) -> str:
        written = mathml(rf"\displaystyle {latex}" if display else latex, maths)
        return f'<span class="display">{written}</span>' if display else written

    def link(match: re.Match[str]) -> str:
        target, _, within = match[1].partition("#")
        if not target or "://" in target:
            return match[0]
        if (path.parent / target).resolve() not in pages:  # a file that the site does not hold
            return "<a"
        return f'<a href="{target.removesuffix(".ipynb")}.html{"#" * bool(within)}{within}"'

    cells = json.loads(path.read_bytes())["cells"]
    parts = (
        f"<section>{markdown.to_html(text, formula) if kind == 'markdown' else text}</section>"
        for cell in cells
        for kind, text in _outputs(cell)
        if text.strip()
    )
    body = re.sub(r'<a href="([^"]*)"', link, "\n".join(parts))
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
body {{ font-size: 1.1rem; max-width: 52em; }}
section {{ overflow-x: auto; }}
.display {{ display: block; text-align: center; margin: 0.8em 0; }}
nav {{ border-bottom: 1px solid #ccc; padding-bottom: 0.5em; }}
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
    sources = sorted([*shipped.glob("*.ipynb"), *shipped.glob("lessons/*.ipynb")])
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
    files.write_whole(made)
    return pages
