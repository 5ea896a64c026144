"""Markdown as JupyterLab reads it, made into HTML that can run nothing and fetch nothing."""

import re
from collections.abc import Callable
from html import escape
from html.parser import HTMLParser
from typing import Protocol

# Beyond these signs, pandoc's own reader of Markdown agrees with JupyterLab's.
_RICH = re.compile(r"<[A-Za-z/!]|\]\(|\]:|\\begin|\\\\[(\[]|\$\$|~~|://|(?<!\S)\$ | \$(?!\S)")
_WITHIN_PARAGRAPH = r"(?:\\.|(?!\n\s*\n)[^$\\])+?"
_MATHS = re.compile(
    r"(?P<code>^ {0,3}(?P<fence>```+|~~~+).*?(?:^ {0,3}(?P=fence)|\Z)|(?P<tick>`+)[^\n]+?(?P=tick))"
    r"|\\\\\[(?P<square>.+?)\\\\\]|\\\\\((?P<round>.+?)\\\\\)|\\\$"
    rf"|\$\$(?P<display>{_WITHIN_PARAGRAPH})\$\$|\$(?P<inline>{_WITHIN_PARAGRAPH})\$"
    r"|(?P<whole>\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\})",
    re.DOTALL | re.MULTILINE,
)
_PLACE = re.compile("\ue000(\\d+)\ue001")
_KEPT = re.compile(
    "p|ul|ol|li|dl|dt|dd|pre|code|blockquote|table|thead|tbody|tr|th|td|caption|h[1-6]"
    "|b|strong|i|em|u|s|del|sub|sup|mark|kbd"
)
_AS = {"ins": "u", "strike": "s", "tt": "code", "summary": "p", "figcaption": "p"}
_BLOCKS = {"div", "center", "details", "section", "figure", "aside"}
_UNSEEN = {"script", "style", "title", "template"}
_LIVE = {"iframe", "object", "embed", "video", "audio", "svg", "canvas", "form"}
_EMPTY = {"br", "hr", "img", "embed", "input", "source", "meta", "link", "col", "wbr"}


class Place(Protocol):
    """What the text may reach from where it stands."""

    def picture(self, source: str, width: str, about: str) -> str:
        """The HTML that stands for a picture."""

    def link(self, target: str) -> str | None:
        """Where a link leads, if anywhere."""

    def missing(self, what: str, why: str) -> str:
        """The HTML of a note that something cannot be shown."""


def is_rich(markdown: str) -> bool:
    spaced = (
        x for x in _MATHS.finditer(markdown) if x["inline"] and x["inline"] != x["inline"].strip()
    )
    return bool(_RICH.search(markdown)) or any(spaced)


def to_html(
    markdown: str, maths: Callable[[str, bool], str], clean: Callable[[str], str] = str
) -> str:
    """`maths(latex, display)` gives the HTML of a formula, which `clean` does not see."""
    from markdown_it import MarkdownIt

    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        inline = match["inline"] or match["round"]
        latex = inline or match["display"] or match["square"] or match["whole"]
        if not latex:
            return match[0]
        formulas.append(maths(latex.strip(), not inline))
        return f"\ue000{len(formulas) - 1}\ue001"

    reader = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    text = _MATHS.sub(set_aside, re.sub("[\ue000\ue001]", "", markdown))
    return _PLACE.sub(lambda x: "".join(formulas[int(x[1]) :][:1]), clean(reader.render(text)))


def _colour(attributes: dict[str, str]) -> str:
    from PIL import ImageColor

    styled = re.search(r"(?<![\w-])color\s*:\s*([^;]+)", attributes.get("style", ""))
    try:
        name = (styled[1] if styled else attributes.get("color", "")).strip()
        return "#{:02x}{:02x}{:02x}".format(*ImageColor.getrgb(name))
    except ValueError:
        return ""


class _Cleaner(HTMLParser):
    """Writes the page anew from the tags that it knows, so nothing unknown gets through."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self._place = place
        self.parts: list[str] = []
        self._open: list[tuple[str, str]] = []  # each tag, and what closes it

    @property
    def _hidden(self) -> bool:
        return any(tag in _UNSEEN or tag in _LIVE for tag, _ in self._open)

    def _around(self, tag: str, attributes: dict[str, str]) -> tuple[str, str]:
        if tag in _LIVE:
            return self._place.missing(f"an embedded <{tag}>", "a memo is a still page"), ""
        if tag == "img":
            styled = re.search(r"(?<![\w-])width\s*:\s*([^;]+)", attributes.get("style", ""))
            width = styled[1] if styled else attributes.get("width", "")
            about = _PLACE.sub("", attributes.get("alt", ""))
            return self._place.picture(attributes.get("src", ""), width.strip(), about), ""
        if tag in ("br", "hr"):
            return f"<{tag}>", ""
        if tag == "a" and (target := self._place.link(_PLACE.sub("", attributes.get("href", "")))):
            return f'<a href="{escape(target)}">', "</a>"
        if tag in _BLOCKS:
            looks = attributes.get("class", "") + attributes.get("style", "")
            tag = "blockquote" if re.search("alert|admonition|border|background", looks) else "div"
        elif not _KEPT.fullmatch(tag := _AS.get(tag, tag)):
            tag = "span"
        counts = {x: attributes.get(x, "") for x in ("colspan", "rowspan", "start")}
        kept = "".join(f' {x}="{n}"' for x, n in counts.items() if re.fullmatch(r"\d{1,2}", n))
        if side := re.search(r"text-align:\s*(left|right|center)", attributes.get("style", "")):
            kept += f' style="text-align:{side[1]}"' * (tag in ("td", "th"))
        if attributes.keys() & {"style", "color"} and (colour := _colour(attributes)):
            kept += f' data-colour="{colour}"'
        return f"<{tag}{kept}>", f"</{tag}>"

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = end = ""
        if not self._hidden and tag not in _UNSEEN:
            start, end = self._around(tag, {name: value or "" for name, value in attrs})
        self.parts.append(start)
        if tag in _EMPTY:
            self.parts.append(end)
        else:
            self._open.append((tag, end))

    def handle_endtag(self, tag: str) -> None:
        while any(tag == opened for opened, _ in self._open):
            opened, end = self._open.pop()
            self.parts.append(end)
            if opened == tag:
                break

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.parts.append(escape(data))

    def close(self) -> None:
        super().close()
        self.parts += [end for _, end in reversed(self._open)]


def contained(markdown: str, place: Place) -> str:
    """A user's Markdown as HTML for pandoc, with its pictures inside it."""

    def maths(latex: str, display: bool) -> str:
        latex = re.sub(r"\\(label\{[^{}]*\}|nonumber|notag)", "", latex).replace("<", "< ")
        latex = re.sub(r"\\tag\*?\{([^{}]*)\}", r"\\qquad\\text{(\1)}", latex)
        return f'<script type="math/tex{"; mode=display" * display}">{latex}</script>'

    def clean(page: str) -> str:
        cleaner = _Cleaner(place)
        cleaner.feed(page)
        cleaner.close()
        return "".join(cleaner.parts)

    return to_html(markdown, maths, clean)
