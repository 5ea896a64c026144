"""A labelled field for each input, in the workbook's groups."""

import json
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from frpbook.errors import InputError
from frpbook.sheet.description import COMMON, Description
from frpbook.sheet.inputs import Choice, Flag, Input, Text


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
        else:
            self.box = widgets.Text(placeholder=described.none, continuous_update=False, **look)
        self.box.observe(lambda _: changed(), "value")
        self.message = widgets.HTML().add_class("frpbook-error")
        parts = [self.box, self.message]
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

    def set(self, stored: Any) -> None:
        if stored is None:
            text = ""
        elif isinstance(stored, bool):
            text = "yes" if stored else "no"
        elif isinstance(stored, Mapping) and hasattr(self, "upload"):
            text = str(stored.get("name", "table"))
            self._held = text, stored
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
        elif not given.strip() and not isinstance(self.described, Text):
            given = None
        return self.described.read(self.name, given)[1]

    def complain(self, message: str) -> None:
        self.message.value = f'<div role="alert">{escape(message)}</div>' if message else ""


class Form:
    """`changed` is called when the user changes a field, and not when `set` does."""

    def __init__(self, about: Description, changed: Callable[[], None]) -> None:
        self._setting = False
        self.fields: dict[str, Field] = {}
        self._headings: list[tuple[Any, list[Field]]] = []
        rows = []
        for title, group in (about.groups | {"Title block and display": COMMON}).items():
            own = [
                Field(n, x, lambda: None if self._setting else changed()) for n, x in group.items()
            ]
            self.fields |= {field.name: field for field in own}
            heading = widgets.HTML(f"<b>{escape(title)}</b>").add_class("frpbook-group")
            self._headings.append((heading, own))
            rows += [heading, *(field.widget for field in own)]
        self.widget = widgets.VBox(rows).add_class("frpbook-form")

    def set(self, stored: Mapping[str, Any]) -> None:
        self._setting = True
        try:
            for name, value in stored.items():
                self.fields[name].set(value)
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
        for heading, group in self._headings:
            used = [
                x.name in errors or x.described.applies(dict.fromkeys(errors) | values)
                for x in group
            ]
            for widget, shown in zip(
                [heading, *(x.widget for x in group)], [any(used), *used], strict=True
            ):
                widget.layout.display = None if shown else "none"
        if errors:
            raise next(iter(errors.values()))
        return values

    def blame(self, error: InputError) -> None:
        """Explain a bad combination beside the first input that its message names."""
        words = str(error).replace(",", " ").replace(":", " ").split()
        if name := next((word for word in words if word in self.fields), None):
            self.fields[name].complain(str(error))
            self.fields[name].widget.layout.display = None
