"""The table of a class's answers: a row for each student, and a column for each value asked for."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from frpbook import tablefile
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs.description import Description
from frpbook.inputs.kinds import Count
from frpbook.marking.steps import Given
from frpbook.tablefile import Column, Row, listed
from frpbook.units.parsing import parse_unit

_NOTHING = ("", "-", "–", "—", "?")
_GREEK = {"ε": "epsilon", "φ": "phi", "α": "alpha", "β": "beta", "ρ": "rho", "δ": "delta"}


def key(name: str) -> str:
    """Two spellings of a name with one key are one student. A CSV file guards `=` with `'`."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().lstrip("'").split())


def _letters(heading: str) -> str:
    spelt = unicodedata.normalize("NFKC", heading).translate(str.maketrans(_GREEK))
    return re.sub(r"[\W_]+", "", spelt)


def _named(heading: str, meanings: dict[str, str]) -> str | None:
    """The one value that a heading names: as `phi_M_n`, as `φMn`, or by its meaning."""
    for found in (
        [x for x in meanings if x == heading],
        [x for x in meanings if _letters(x) == _letters(heading)],
        [x for x in meanings if key(_letters(x)) == key(_letters(heading))],
        [x for x in meanings if len(heading) > 3 and key(heading) == key(meanings[x])],
    ):
        if found:
            return found[0] if len(found) == 1 else None
    return None


class Answers:
    """`students` are the keys of the schedule's names, by which their column is found."""

    def __init__(
        self,
        path: str,
        about: Description,
        students: Collection[str],
        sheet: str | None,
        decimal: str | None,
    ) -> None:
        # A count, such as the plies, is an input that a student may be asked to choose.
        counts = {x: kind for x, kind in about.inputs.items() if isinstance(kind, Count)}
        meanings = {x: kind.meaning for x, kind in counts.items() if kind.setting is not True}
        meanings |= {name: meaning for name, (_, meaning) in about.results.items()}
        self.table = table = tablefile.read_table(
            path, numeric=meanings, textual=["member"], sheet=sheet, decimal=decimal
        )
        self.columns: dict[str, Column] = {}
        others = []
        for column in table.columns:
            name = _named(column.name, meanings)
            if name in self.columns:
                raise InputError(
                    f"{table.name}: columns {self.columns[name].label} and {column.label} both "
                    f"answer {name}. Remove one."
                )
            if name:
                self.columns[name] = column
            else:
                others.append(column)
        if not self.columns:
            raise InputError(
                f"{table.name}: no column is a result of {about.name}. Head each with a result's "
                f"name and unit; `frpbook describe {about.name}` lists them."
            )
        hits = {x: len({key(row[x].text) for row in table} & {*students}) for x in others}
        if not any(hits.values()):
            raise InputError(
                f"{table.name}: no column holds a name from the schedule's column `member`. "
                "Add one, with the names as the schedule spells them."
            )
        self._names = max(others, key=lambda x: (hits[x] > 0, x.name == "member", hits[x]))
        unread = [x for x in others if x != self._names]
        self.notes = [*table.notes]
        if unread:
            hints = "".join(suggestion(x.name, meanings) for x in unread if x.unit or "_" in x.name)
            labels = listed((x.label for x in unread), 12)
            self.notes.append(f"Not marked, since they name no result: {labels}.{hints[:200]}")

    def _given(self, row: Row, column: Column) -> Given:
        text = row[column].text
        if text in _NOTHING and not row[column].fault:
            return Given()
        try:
            number, unit = self.table.quantity(row, column)
            value = float(number) * parse_unit(unit)
        except (InputError, ArithmeticError) as error:
            return Given(text, fault=f"{quoted(text)}: {error}".rstrip("."))
        return Given(f"{number} {unit}".strip(), value, unit)

    def __iter__(self) -> Iterator[tuple[str, Row, dict[str, Given]]]:
        for row in self.table:
            given = {name: self._given(row, column) for name, column in self.columns.items()}
            yield row[self._names].text, row, given
