"""The page, styles and record of a Word memo."""

import base64
import io
import itertools
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from frpbook.memo.document import Carried, Document
from frpbook.memo.options import PAPERS
from frpbook.page.blocks import COLOURS, INK
from frpbook.workbook import record

_INK, _GREY, _AMBER = INK[1:], "5f5f5f", COLOURS["not checked"][1:]
_MARGIN, _FRONT_HEIGHT = 20, 62  # mm
_BOX = ("top", "left", "bottom", "right")
_PROPERTIES = (
    '<ds:datastoreItem ds:itemID="{6F1B7C52-3A0E-4D9B-9C44-0F5B1E7A2D31}" '
    'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)


def status_style(status: str) -> str:
    return f"Status {status.title()}"


# Style: size in points, colour, bold.
_FONTS = {
    "Normal": (10, None, None),
    "Compact": (9, None, None),
    "Title": (19, _INK, True),
    "Heading 1": (12.5, _INK, True),
    "Heading 2": (10.5, _INK, True),
    "Heading 3": (10, _INK, True),
    "TOC Heading": (12.5, _INK, True),
    "Image Caption": (9, None, None),
    "Verdict": (12, None, None),
    "Source": (8, _GREY, None),
    "Source Unchecked": (8, _AMBER, None),
    "Hyperlink": (None, _INK, None),
    "Verbatim Char": (9, None, None),
} | {status_style(status): (None, colour[1:], True) for status, colour in COLOURS.items()}
_PARAGRAPHS: dict[str, dict[str, Any]] = {
    "Title": {"alignment": WD_ALIGN_PARAGRAPH.LEFT},
    "Body Text": {"space_before": Pt(4), "space_after": Pt(4)},
    "Step": {"space_before": Pt(7), "space_after": Pt(1), "keep_with_next": True},
    "Working": {"space_before": Pt(2), "space_after": Pt(2), "left_indent": Mm(5)},
    "Working Continued": {"space_before": Pt(2), "space_after": Pt(2), "left_indent": Mm(13)},
    "Verdict": {"space_before": Pt(10), "space_after": Pt(8)},
    "Caution": {"space_before": Pt(2), "space_after": Pt(2)},
    "Statement": {"space_before": Pt(2), "space_after": Pt(2)},
    "Figure": {"alignment": WD_ALIGN_PARAGRAPH.CENTER, "keep_with_next": True},
    "Image Caption": {"alignment": WD_ALIGN_PARAGRAPH.CENTER},
    "TOC Heading": {"page_break_before": True},
}


def _xml(tag: str, rest: str = "", inner: str = "") -> Any:
    return parse_xml(f"<{tag} {nsdecls('w', 'm')} {rest}>{inner}</{tag}>")


def _borders(tag: str, sides: tuple[str, ...], colour: str, size: int, space: int = 0) -> Any:
    rule = f'w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour}"'
    return _xml(tag, inner="".join(f"<w:{side} {rule}/>" for side in sides))


def _styles(word: Any, standing: str) -> None:
    styles = {style.name.title(): style for style in word.styles}  # only the ones in use exist
    for name, (size, colour, bold) in _FONTS.items():
        if style := styles.get(name.title()):
            style.font.size, style.font.bold = size and Pt(size), bold
            style.font.color.rgb = colour and RGBColor.from_string(colour.upper())
    for fonts in word.styles.element.iter(qn("w:rFonts")):
        if fonts.get(qn("w:asciiTheme")):  # the text then matches Word's equations
            fonts.attrib.clear()
            fonts.attrib.update({qn("w:ascii"): "Cambria", qn("w:hAnsi"): "Cambria"})
    for name, settings in _PARAGRAPHS.items():
        if style := styles.get(name.title()):
            for key, value in settings.items():
                setattr(style.paragraph_format, key, value)
    for name, colour in {
        "Verdict": COLOURS.get(standing, INK)[1:],
        "Caution": _AMBER,
        "Statement": _INK,
    }.items():
        sides = _BOX if name == "Verdict" else ("left",)
        if name in styles:
            styles[name].element.get_or_add_pPr().insert(
                0, _borders("w:pBdr", sides, colour, 12, 5)
            )
    for paragraph, following in itertools.pairwise(word.element.body.iter(qn("w:p"))):
        if following.style in ("WorkingContinued", "Figure"):  # each stays with what leads to it
            paragraph.get_or_add_pPr().keepNext_val = True
    for place in word.element.iter(qn("m:oMathParaPr")):
        place.find(qn("m:jc")).set(qn("m:val"), "left")


def _equations(word: Any) -> None:
    """A run of maths is plain text (`m:nor`) or styled (`m:sty`). pandoc marks it as both."""
    for plain in list(word.element.iter(qn("m:nor"))):
        properties = plain.getparent()
        for style in [*properties.findall(qn("m:sty")), *properties.findall(qn("m:scr"))]:
            properties.remove(style)
            face = style.get(qn("m:val"))
            if face in ("b", "i", "bi"):  # plain text takes these from Word's own properties
                properties.addnext(_xml("w:rPr", inner="".join(f"<w:{x}/>" for x in face)))


def _new_sheets(word: Any, document: Document) -> None:
    headings = [item for item in document.body if item["kind"] == "heading"]
    starts = tuple(f"{x['number']}\u2002" for x in headings if x.get("new_sheet"))
    for paragraph in word.element.body.iter(qn("w:p")) if starts else ():
        if paragraph.style == "Heading1" and paragraph.text.startswith(starts):
            paragraph.get_or_add_pPr().pageBreakBefore_val = True


def _tables(word: Any, width: float) -> None:
    for n, table in enumerate(word.tables):
        sides = ("bottom", "insideH") if n else (*_BOX, "insideH", "insideV")
        table.autofit = False
        properties = table._tbl.tblPr
        size = properties.find(qn("w:tblW"))
        size.attrib.update({qn("w:type"): "pct", qn("w:w"): "5000"})
        properties.find(qn("w:tblLayout")).addprevious(_borders("w:tblBorders", sides, "AAAAAA", 4))
        # A column's share follows its longest text, up to a line's worth; the title block is even.
        shares = [5.0] * len(table.columns)
        for row in table._tbl.tr_lst if n else ():
            if len(row.tc_lst) == len(shares):
                for k, cell in enumerate(row.tc_lst):
                    text = "".join(x.text or "" for x in cell.iter(qn("w:t"), qn("m:t")))
                    shares[k] = max(shares[k], min(len(text), 40) + 6)
        for row in table.rows:  # a number must not touch the words in the next column
            for cell in row._tr.tc_lst[:-1]:
                if (
                    place := cell.p_lst[0].pPr
                ) is not None and place.jc_val == WD_ALIGN_PARAGRAPH.RIGHT:
                    place.ind_right = Mm(2)
        for column, share in zip(table.columns, shares, strict=True):
            column.width = Mm(width * share / sum(shares))


def _page(word: Any, document: Document, width: float) -> None:
    section = word.sections[0]
    section.page_width, section.page_height = map(Mm, PAPERS[document.paper])
    section.left_margin = section.right_margin = section.bottom_margin = Mm(_MARGIN)
    section.top_margin, section.header_distance, section.footer_distance = Mm(24), Mm(12), Mm(10)
    section.gutter = 0
    head, foot = section.header.paragraphs[0], section.footer.paragraphs[0]
    head.style = foot.style = word.styles["Normal"]
    head.paragraph_format.tab_stops.add_tab_stop(Mm(width), WD_TAB_ALIGNMENT.RIGHT)
    for words, field in ((f"{document.running_head}\tSheet ", "PAGE"), (" of ", "NUMPAGES")):
        head.add_run(words, "Source")
        run = '<w:r><w:rPr><w:rStyle w:val="Source"/></w:rPr><w:t>1</w:t></w:r>'
        head._p.append(_xml("w:fldSimple", f'w:instr="{field}"', run))
    foot.add_run(document.footer, "Source")


def _embed(word: Any, kept: Carried) -> None:
    text = base64.b64encode(kept.to_json().encode()).decode()
    item = f'<record xmlns="{record.NAMESPACE}">{text}</record>'.encode()
    package = word.part.package
    part = Part(PackURI("/customXml/item1.xml"), "application/xml", item, package)
    kind = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
    properties = Part(PackURI("/customXml/itemProps1.xml"), kind, _PROPERTIES.encode(), package)
    part.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    word.part.relate_to(part, RELATIONSHIP_TYPE.CUSTOM_XML)


def finish(draft: bytes, document: Document) -> bytes:
    word = docx.Document(io.BytesIO(draft))
    width = PAPERS[document.paper][0] - 2 * _MARGIN
    _styles(word, document.record.standing)
    _equations(word)
    _new_sheets(word, document)
    _tables(word, width)
    _page(word, document, width)
    if any(x["kind"] == "picture" for x in document.front):
        drawing = word.inline_shapes[bool(document.logo)]
        scale = min(1, Mm(_FRONT_HEIGHT) / drawing.height)
        drawing.width, drawing.height = int(drawing.width * scale), int(drawing.height * scale)
    _embed(word, document.record)
    word.core_properties.title = document.title[:255]
    word.core_properties.author = document.author
    saved = io.BytesIO()
    word.save(saved)
    return saved.getvalue()
