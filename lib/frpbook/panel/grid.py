"""An editable grid, for an input that is a table of rows or a list."""

from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as widgets
import traitlets

from frpbook.sheet.inputs import Choice, Input, spelt
from frpbook.sheet.rows import Rows, Several


class Grid(widgets.VBox):  # type: ignore[misc]
    """`value` is what its filled rows hold, as text; None when there are none."""

    value: Any = traitlets.Any()

    def __init__(self, described: Rows | Several, label: str) -> None:
        self._is_list = isinstance(described, Several)
        self._columns: Mapping[str, Input] = (
            {"": described.item} if isinstance(described, Several) else described.columns
        )
        self._empty: list[Any] | None = None if described.none else []
        self.rows: list[dict[str, Any]] = []
        widths = f"repeat({len(self._columns)}, minmax(0, 1fr)) 2.6em"
        self._cells = widgets.GridBox(layout={"grid_template_columns": widths})
        self._header = [
            widgets.HTML(f"<small>{escape(name or kind.meaning)}</small>", tooltip=kind.meaning)
            for name, kind in self._columns.items()
        ] + [widgets.HTML()]
        self.add = widgets.Button(description="Add a row")
        self.add.on_click(lambda _: self._draw([*self.rows, self._row({})]))
        none = f" <i>With no rows: {escape(described.none)}.</i>" * bool(described.none)
        super().__init__([widgets.HTML(escape(label) + none), self._cells, self.add])
        self.add_class("frpbook-grid")

    def _row(self, stored: Mapping[str, Any]) -> dict[str, Any]:
        row: dict[str, Any] = {}
        for name, kind in self._columns.items():
            text = spelt(stored[name]) if name in stored else ""
            hint = f"{kind.meaning}: {kind.wanted()}"
            if isinstance(kind, Choice):
                row[name] = widgets.Dropdown(options=["", *kind.options], value=text, tooltip=hint)
            else:
                look = {"placeholder": kind.none, "tooltip": hint}
                row[name] = widgets.Text(text, continuous_update=False, **look)
            row[name].observe(lambda _: self._gather(), "value")
        row[" remove"] = widgets.Button(description="×", tooltip="Remove this row")
        row[" remove"].on_click(lambda _: self._draw([x for x in self.rows if x is not row]))
        return row

    def _draw(self, rows: list[dict[str, Any]]) -> None:
        gone = [row for row in self.rows if not any(row is kept for kept in rows)]
        self.rows = rows
        self._cells.children = [*self._header, *(x for row in rows for x in row.values())]
        for widget in (x for row in gone for x in row.values()):
            widget.close()
        self._gather()

    def _gather(self) -> None:
        texts = ({x: row[x].value.strip() for x in self._columns} for row in self.rows)
        filled = [{x: text for x, text in row.items() if text} for row in texts]
        self.value = [row[""] if self._is_list else row for row in filled if row] or self._empty

    def set(self, stored: list[Any] | None) -> None:
        self._draw([self._row({"": x} if self._is_list else x) for x in stored or []])
