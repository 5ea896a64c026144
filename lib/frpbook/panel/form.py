"""A labelled field for each input, in the workbook's groups."""

import json
from collections.abc import Callable, Collection, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets as widgets

from frpbook.errors import InputError
from frpbook.panel.grid import Grid
from frpbook.sheet.description import Description
from frpbook.sheet.inputs import Choice, Flag, Input, Text, Words
from frpbook.sheet.rows import Rows, Several


def take_upload(button: Any, use: Callable[[str, bytes], None]) -> None:
    """Call `use(name, contents)` for each upload, even of the same file twice."""

    def arrived(_: Any) -> None:
        if button.value:
            (file,) = button.value
            button.value = ()
            use(file.name, bytes(file.content))

    button.observe(arrived, "value")


class Field:
    """One input. Its box holds what would be typed in a case file, unit included."""

    def __init__(self, name: str, described: Input, changed: Callable[[], None]) -> None:
        self.name, self.described = name, described
        self._held: tuple[str, Any] | None = None  # a file's name, and the input that it gave
        self._changed = changed
        named = "" if name == described.meaning.lower() else f" ({name})"  # as errors call it
        look = {"description": described.meaning + named, "tooltip": described.wanted()}
        if isinstance(described, Choice | Flag):
            options = described.options if isinstance(described, Choice) else ["yes", "no"]
            blank = [(described.none, "")] if described.none else []
            self.box = widgets.Dropdown(options=[*blank, *((x, x) for x in options)], **look)
        elif isinstance(described, Rows | Several):
            self.box = Grid(described, look["description"])
        else:
            self.box = widgets.Text(placeholder=described.none, continuous_update=False, **look)
        self.box.observe(lambda _: changed(), "value")
        self.message = widgets.HTML().add_class("frpbook-error")
        self.confirm = widgets.Button(description="The example's value. Click if it is yours too")
        self.confirm.add_class("frpbook-confirm").on_click(lambda _: changed())
        self.ask(False)
        parts = [self.box, self.confirm, self.message]
        if accept := getattr(described, "accept", ""):
            self.upload = widgets.FileUpload(accept=accept, description="Upload a table")
            take_upload(self.upload, self._uploaded)
            parts.insert(1, self.upload)
        self.widget = widgets.VBox(parts).add_class("frpbook-field")

    def _uploaded(self, name: str, data: bytes) -> None:
        try:
            self._held = name, self.described.uploaded(name, data)  # type: ignore[attr-defined]
        except InputError as error:
            self._held = name, error
        if self.box.value == name:
            self._changed()
        self.box.value = name

    def ask(self, assumed: bool) -> None:
        """Offer to confirm the value, which is assumed."""
        self.confirm.layout.display = None if assumed else "none"

    def set(self, stored: Any) -> None:
        if isinstance(self.box, Grid):
            self.box.set(stored)
            return
        if stored is None:
            text = ""
        elif isinstance(stored, bool):
            text = "yes" if stored else "no"
        elif isinstance(stored, Mapping) and hasattr(self, "upload"):
            text = str(stored.get("name", "table"))
            self._held = text, stored
        elif isinstance(self.described, Words):
            text = "; ".join(stored)
        else:
            text = stored if isinstance(stored, str) else json.dumps(stored, ensure_ascii=False)
        self.box.value = text

    def read(self) -> Any:
        """The input in its stored form. Raises `InputError`."""
        given = self.box.value
        if self._held and self._held[0] == given:
            given = self._held[1]
            if isinstance(given, InputError):
                raise given
        elif isinstance(given, str) and not given.strip() and not isinstance(self.described, Text):
            given = None
        return self.described.read(self.name, given)[1]

    def complain(self, message: str) -> None:
        self.message.value = f'<div role="alert">{escape(message)}</div>' if message else ""


class Form:
    """`changed` is told the name of a field that the user, and not `set`, changes or confirms."""

    def __init__(self, about: Description, changed: Callable[[str], None]) -> None:
        self._setting = False
        self.fields: dict[str, Field] = {}
        self._headings: list[tuple[Any, list[Field]]] = []
        rows = []

        def told(name: str) -> None:
            if not self._setting:
                changed(name)

        for title, group in (
            about.groups | {"Title block, display and standing": about.common}
        ).items():
            own = [Field(n, x, partial(told, n)) for n, x in group.items()]
            self.fields |= {field.name: field for field in own}
            heading = widgets.HTML(f"<b>{escape(title)}</b>").add_class("frpbook-group")
            self._headings.append((heading, own))
            rows += [heading, *(field.widget for field in own)]
        self.widget = widgets.VBox(rows).add_class("frpbook-form")

    def set(self, stored: Mapping[str, Any]) -> None:
        self._setting = True
        try:
            for name in stored.keys() & self.fields.keys():
                self.fields[name].set(stored[name])
        finally:
            self._setting = False

    def read(self) -> dict[str, Any]:
        """Every input. Each bad one is explained beside its field, and the first is raised."""
        values: dict[str, Any] = {}
        errors: dict[str, InputError] = {}
        for name, field in self.fields.items():
            try:
                values[name] = field.read()
            except InputError as error:
                errors[name] = error
            field.complain(str(errors.get(name, "")))
        typed = {x: self.fields[x].described.read(x, stored)[0] for x, stored in values.items()}
        for heading, group in self._headings:
            used = [
                x.name in errors or x.described.applies(dict.fromkeys(errors) | typed)
                for x in group
            ]
            for widget, shown in zip(
                [heading, *(x.widget for x in group)], [any(used), *used], strict=True
            ):
                widget.layout.display = None if shown else "none"
        if errors:
            raise next(iter(errors.values()))
        return values

    def mark(self, assumed: Collection[str], unused: Collection[str]) -> None:
        """Offer a click for each assumed value, and bring the unused ones into sight."""
        for name, field in self.fields.items():
            field.ask(name in assumed)
            if name in unused:
                field.widget.layout.display = None

    def blame(self, error: InputError) -> None:
        """Explain a bad combination beside the first input that its message names."""
        words = str(error).replace(",", " ").replace(":", " ").split()
        if name := next((word for word in words if word in self.fields), None):
            self.fields[name].complain(str(error))
            self.fields[name].widget.layout.display = None
