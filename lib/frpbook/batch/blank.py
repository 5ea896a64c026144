"""`frpbook new`: a case file or a schedule with the member data left for the user to give."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from frpbook import files
from frpbook.batch.schedule import stand_in
from frpbook.cells import example
from frpbook.errors import InputError
from frpbook.inputs.description import TITLE_BLOCK
from frpbook.inputs.fills import Filler
from frpbook.inputs.kinds import Choice, Flag, Input, Measure, Text, Words, spelt
from frpbook.inputs.rows import Rows
from frpbook.products import ProductList
from frpbook.tablefile.writing import write_text, xlsx_cell
from frpbook.workbook import Workbook

_WIDTH, _MARGIN = 110, 34  # of a case file, and of its comments
_ROWS = 1000  # of a sheet, that have drop-downs and prompts
_NEEDED, _SOMETIMES, _OPTIONAL = "FFE699", "DDEBF7", "EDEDED"  # the colours of headings
_LEGEND = {
    _NEEDED: "Amber: every member needs it.",
    _SOMETIMES: "Blue: some members need it.",
    _OPTIONAL: "Grey: optional.",
}


class _Advised(NamedTuple):
    """A setting that a blank file fills in, since its default suits only the example."""

    value: str
    remark: str


_ADVISED = {
    ("gfrp_beam_aci", "edition"): _Advised(
        "440.1R-15", 'For the building code of 2022, give "440.11-22".'
    ),
}


class _Field(NamedTuple):
    name: str
    kind: Input
    default: Any = None
    advised: _Advised | None = None

    @property
    def clears_a_check(self) -> bool:
        return "not checked" in self.kind.none

    @property
    def is_optional(self) -> bool:
        return self.kind.setting is True and not self.clears_a_check

    @property
    def is_absent(self) -> bool:
        return self.default is None and bool(self.kind.none)

    @property
    def shows_default(self) -> bool:
        """Only a setting does: the example's value is not the user's."""
        return (
            self.is_optional and isinstance(self.default, str | int | float) and self.default != ""
        )

    @property
    def heading(self) -> str:
        return f"{self.name} [{self.kind.unit}]" if isinstance(self.kind, Measure) else self.name

    @property
    def colour(self) -> str:
        if self.is_optional:
            return _OPTIONAL
        return _SOMETIMES if self.kind.when or callable(self.kind.setting) else _NEEDED

    @property
    def blank_cell(self) -> list[str]:
        meant = next(iter(stand_in(self.kind)), spelt(self.default))
        return [f"Blank is {meant}."] * self.shows_default

    @property
    def advice(self) -> list[str]:
        """Sentences on what to give, and when."""
        kind = self.kind
        if isinstance(kind, Text):
            return []
        none = f", or none ({kind.none})" if kind.none and kind.setting is not True else ""
        said = [f"Give {kind.wanted()}{none}."]
        if self.advised:
            return [*said, self.advised.remark]
        if isinstance(kind, Filler):
            return [*said, "Optional. It stands for the maker's values below, so leave those out."]
        if when := [words.removeprefix("used when ") for words in kind.conditions()]:
            said.append(f"Only when {' and '.join(when)}.")
        if self.clears_a_check:
            said.append("Without it, a check is NOT MADE.")
        elif self.is_optional:
            said.append(f"Optional (else {kind.none})." if self.is_absent else "Optional.")
        return said


def _groups(book: Workbook) -> dict[str, list[_Field]]:
    about, defaults = book.describe()
    shipped = example.shipped(about.name)
    theirs = shipped.description.inputs if shipped else {}
    common = {x: replace(kind, setting=True) for x, kind in about.common.items()}
    groups = [
        ("Title block", {x: common.pop(x) for x in TITLE_BLOCK}),
        *about.groups.items(),
        ("Display and standing", common),
    ]
    fields: dict[str, list[_Field]] = {}
    for title, group in groups:
        fields.setdefault(title, []).extend(
            _Field(
                x,
                kind.like(theirs.get(x), about.inputs),
                defaults.get(x),
                _ADVISED.get((about.name, x)),
            )
            for x, kind in group.items()
        )
    return fields


def _is_strict(field: _Field) -> bool:
    return field.name == "strict" and field.is_optional and isinstance(field.kind, Flag)


def _comment(text: str, start: str = "", margin: int = 0) -> str:
    lead = " " * margin + "# "
    first = f"{start:{margin - 1}} # " if start else lead
    return textwrap.fill(
        " ".join(text.split()), _WIDTH, initial_indent=first, subsequent_indent=lead
    )


def _line(field: _Field) -> str:
    """An input, commented out unless it has an advised value."""
    kind = field.kind
    key = field.name if field.name.isascii() else json.dumps(field.name, ensure_ascii=False)
    value: Any = f"? {kind.unit}" if isinstance(kind, Measure) else "?"
    if isinstance(kind, Text | Words):
        value = "" if isinstance(kind, Text) else []
    elif isinstance(kind, ProductList):
        value = ["?"]
    elif field.shows_default:
        value = field.default
    words = " ".join([f"{kind.meaning.rstrip('.')}.", *field.advice])
    if field.advised:
        return _comment(words, f"{key} = {json.dumps(field.advised.value)}", _MARGIN)
    return _comment(words, f"# {key} = {json.dumps(value, ensure_ascii=False)}", _MARGIN)


def _rule(title: str) -> str:
    return "\n" + f"# ---- {' '.join(title.split())} ".ljust(_WIDTH, "-")


def _toml(book: Workbook, groups: dict[str, list[_Field]], command: str) -> Iterator[str]:
    fields = [field for group in groups.values() for field in group]
    yield _comment(f"{book.title}: a member of your own.")
    yield "#"
    yield _comment(
        "On each line that describes your member, remove the first # and put your value in place "
        'of the ?. Any unit will do, as in "0.3 m" or "12 in". Then run:'
    )
    yield f"#\n#     {' '.join(command.split())}\n#"
    yield _comment("The run lists whatever is still missing. Add -o memo.pdf for the memo.")
    if clearing := [field.name for field in fields if field.clears_a_check]:
        names = ", ".join(clearing)
        yield _comment(f"A pass is INCOMPLETE until every check is made, so look out for {names}.")
    if any(map(_is_strict, fields)):
        yield "\n" + _comment("Take nothing from the example.", "strict = true", _MARGIN)
    for title, group in groups.items():
        if plain := [x for x in group if not isinstance(x.kind, Rows) and not _is_strict(x)]:
            yield from (_rule(title), *map(_line, plain))
    for name, kind, *_ in fields:  # last, since all that follows [[name]] belongs to it
        if isinstance(kind, Rows):
            yield _rule(kind.meaning)
            when = "".join(f" It is {words}." for words in kind.conditions())
            yield _comment(f"Repeat this block for each row, at the end of the file.{when}")
            yield f"# [[{name}]]"
            yield from (_line(_Field(*column)) for column in kind.columns.items())


def _first_cell(field: _Field) -> str | float:
    """Blank, unless a blank cell would change a setting."""
    if _is_strict(field):
        return "true"
    if field.advised:
        return field.advised.value
    kind = field.kind
    for value in stand_in(kind).values() if field.is_optional else ():
        default = kind.read(field.name, field.default)[0]
        if default != kind.read(field.name, value)[0]:
            measured = isinstance(kind, Measure) and default is not None
            return default.to(getattr(kind, "unit", "")) if measured else spelt(field.default)
    return ""


def _xlsx(path: Path, title: str, groups: dict[str, list[_Field]], fields: list[_Field]) -> None:
    from openpyxl import Workbook as Spreadsheet
    from openpyxl.comments import Comment
    from openpyxl.styles import Alignment
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Spreadsheet(write_only=True)
    sheet, guide = book.create_sheet("Members"), book.create_sheet("Guide")
    sheet.freeze_panes = "B2"
    headings = [xlsx_cell(sheet, x.heading, bold=True, fill=x.colour) for x in fields]
    for place, (field, heading) in enumerate(zip(fields, headings, strict=True), 1):
        kind, letter = field.kind, get_column_letter(place)
        sheet.column_dimensions[letter].width = max(len(field.heading) + 4, 13)
        words = " ".join(" ".join([f"{kind.meaning.rstrip('.')}.", *field.advice]).split())
        words = " ".join([words, *field.blank_cell])
        heading.comment = Comment(words, "frpbook", height=130, width=300)
        rule = DataValidation(allow_blank=True, showInputMessage=True, prompt=words[:255])
        options = kind.options if isinstance(kind, Choice) else ["true", "false"]
        listed = ",".join(options)
        fits = len(listed) < 255 and listed.count(",") < len(options) and '"' not in listed
        if isinstance(kind, Choice | Flag) and fits:
            rule.type, rule.formula1 = "list", f'"{listed}"'
        rule.add(f"{letter}2:{letter}{_ROWS}")
        sheet.data_validations.append(rule)
    sheet.append(headings)
    sheet.append([xlsx_cell(sheet, _first_cell(field)) for field in fields])

    for letter, width in zip("ABC", (32, 55, 75), strict=True):
        guide.column_dimensions[letter].width = width
    guide.append([xlsx_cell(guide, title, bold=True)])
    guide.append(["Give one member a row, on the sheet Members. Copy strict down to each row."])
    guide.append(["For another unit, change it in the heading, as in [in] for [mm]."])
    for colour, words in _LEGEND.items():
        guide.append([xlsx_cell(guide, words, fill=colour)])
    for name, group in groups.items():
        guide.append([])
        guide.append([xlsx_cell(guide, name, bold=True)])
        for field in group:
            texts = (field.kind.meaning, " ".join(field.advice + field.blank_cell))
            row = [xlsx_cell(guide, field.heading, fill=field.colour)]
            row += [xlsx_cell(guide, text) for text in texts]
            for cell in filter(None, row):
                cell.alignment = Alignment(wrap_text=True, vertical="top")
            guide.append(row)
    book.save(path)


def require_new(path: Path) -> None:
    """Refuse a path that cannot be written, or that is taken."""
    files.require_writable(path, [])
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists, and may hold someone's work. Give another name.")


def write(book: Workbook, path: Path, command: str) -> None:
    """Write the blank file, by its ending. `command` is the one that will compute it."""
    suffix = path.suffix.lower()
    if suffix not in (".toml", ".csv", ".xlsx"):
        raise InputError(
            f"Cannot write {path}: its name must end in .toml for one member, or in .csv or .xlsx "
            "for a schedule."
        )
    require_new(path)
    groups = _groups(book)
    fields = [field for group in groups.values() for field in group]
    # In a schedule the member's name comes first, and the rest of the title block last.
    fields.sort(key=lambda x: (x.name != "member", x.name in TITLE_BLOCK))
    with files.drafted(path) as draft:
        if suffix == ".toml":
            text = "\n".join(_toml(book, groups, command)) + "\n"
            draft.write_text(text, encoding="utf-8", errors="replace")
        elif suffix == ".csv":
            write_text(draft, ",", [[x.heading for x in fields], list(map(_first_cell, fields))])
        else:
            _xlsx(draft, book.title, groups, fields)
