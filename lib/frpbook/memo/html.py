"""A memo as one HTML file, with MathML and its pictures inside. It needs no network."""

from functools import partial
from html import escape
from pathlib import Path

from frpbook.memo import pandoc
from frpbook.memo.document import Document
from frpbook.memo.items import Item
from frpbook.memo.pandoc import Translate
from frpbook.page.blocks import block_html, spans_html
from frpbook.workbook import record

_ROW = 62  # characters, roughly, of an equation that fit across the page in a wide font
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def _css_text(text: str) -> str:
    return '"' + "".join(x if x.isalnum() or x == " " else f"\\{ord(x):06x} " for x in text) + '"'


def _picture(png: str, width: str, about: str) -> str:
    return f'<img src="data:image/png;base64,{png}" style="width:{width}" alt="{escape(about)}">'


def _block(block: Item, prose: Translate, maths: Translate) -> str:
    match block["kind"]:
        case "heading":
            tag, number = f"h{block['level'] + 1}", block["number"]
            style = ' class="new-sheet"' if block.get("new_sheet") else ""
            words = spans_html(block["spans"], maths)
            return f'<{tag} id="s{number}"{style}>{number}&ensp;{words}</{tag}>'
        case "prose":
            return prose(block["markdown"])
        case "printed":
            return f"<pre>{escape(block['text'])}</pre>"
        case "picture":
            picture = _picture(block["png"], f"{block['inches']}in", block["caption"][0][1])
            caption = f"<figcaption>{spans_html(block['caption'], maths)}</figcaption>"
            return f"<figure{' class=front' * block['front']}>{picture}{caption}</figure>"
    return f'<div class="{block["kind"]}">{block_html(block, maths, _ROW)}</div>'


def mathml(latex: str, maths: Translate) -> str:
    # pandoc drops \displaystyle, so a worked line asks for it as an attribute.
    plain = latex.removeprefix(r"\displaystyle ")
    written = maths(plain).replace("<math ", '<math displaystyle="true" ', plain != latex)
    return written.replace("<mo>′</mo>", '<mo class="prime">′</mo>')  # else it is too small to see


def style() -> str:
    return Path(__file__).with_name("memo.css").read_text(encoding="utf-8")


def _page(document: Document, prose: Translate, maths: Translate) -> str:
    display = partial(mathml, maths=maths)
    fields = (
        "".join(
            f'<td colspan="{span}"><small>{label}</small>{escape(text)}</td>'
            for label, text, span, _ in row
        )
        for row in document.title_block
    )
    contents = "".join(
        f'<li><a href="#s{x["number"]}">{spans_html(x["spans"], maths)}</a></li>'
        for x in document.contents
    )
    logo = document.logo
    return "\n".join(
        [
            f"<header><div><small>{document.form}</small><h1>{escape(document.title)}</h1></div>",
            _picture(logo.png, f"{logo.width:.1f}mm", "Logo") if logo else "",
            '</header><table class="title-block">',
            *(f"<tr>{row}</tr>" for row in fields),
            "</table>",
            *(_block(block, prose, display) for block in document.front),
            f"<nav><h2>Contents</h2><ol>{contents}</ol></nav>" if contents else "<nav></nav>",
            *(_block(block, prose, display) for block in document.body),
            f"<footer>{escape(document.running_head)}<br>{escape(document.footer)}</footer>",
        ]
    )


def render(document: Document) -> bytes:
    body = pandoc.translated("html", lambda prose, maths: _page(document, prose, maths))
    body = body.replace("<mo>′</mo>", '<mo class="prime">′</mo>')  # else it is too small to see
    return f"""<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{escape(document.title)}</title>
{record.SCRIPT}{document.record.to_json()}</script>
<style>
{style()}
@page {{
  size: {document.paper};
  @top-left {{ content: {_css_text(document.running_head)}; }}
  @bottom-left {{ content: {_css_text(document.footer)}; }}
}}
</style>
</head>
<body{" class=brief" * document.brief}>
{body}
</body>
</html>
""".encode()
