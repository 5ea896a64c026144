"""The inputs that take products: one, or a list to choose from."""

import json
import math
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

from frpbook.errors import InputError
from frpbook.inputs import datafile
from frpbook.inputs.fills import Filler, Offer
from frpbook.inputs.kinds import Input
from frpbook.products import catalogue, reading, words
from frpbook.products.product import Product
from frpbook.symbols import Verbatim, listed
from frpbook.units import magnitude, mm

LAMINATE = ("plate", "fabric", "bar", "strip")  # the kinds that strengthen in flexure
WRAP = ("fabric",)  # and those that go round a corner
_NOMINAL = 0.02  # by which a bar's nominal area may differ from its circle's
_MOST = 12  # products in a list


def _from_text(given: Any) -> Any:
    """A table or a list may come as JSON text, from the command line or a schedule's cell."""
    if not isinstance(given, str) or not given.lstrip().startswith(("{", '["', "[{", '[ "', "[ {")):
        return given
    try:
        return json.loads(given, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not JSON ({error}). Give the product's file.") from None


def _is_nothing(given: Any) -> bool:
    if isinstance(given, str):
        return given.strip().lower() in ("", "none", "null", "[]")
    return given is None or (isinstance(given, list | tuple) and not given)


@dataclass(frozen=True)
class _Products(Filler):
    """`kinds` are those that the sheet can use.

    A product fills the inputs named as in the section sheets, such as `E_f`. With `fills`, it
    fills only those listed, each under another name: {"E_f": "E_wrap"}.
    """

    accept: ClassVar[str] = ",".join(datafile.SUFFIXES)  # the files that a form may upload

    kinds: Sequence[str]
    fills: Mapping[str, str] | None = field(default=None, kw_only=True)
    none: str = field(default="its values are typed", kw_only=True)
    setting: bool = field(default=True, kw_only=True)

    @property
    def shipped(self) -> list[str]:
        """The names of the shipped products that suit."""
        return [name for name, x in catalogue.shipped().items() if x.kind in self.kinds]

    def entries(self, given: Any) -> list[Any]:
        """Each name, path or table in what was given."""
        raise NotImplementedError

    def products(self, value: Any) -> tuple[Product, ...]:
        return (value,) if isinstance(value, Product) else tuple(value)

    def _usable(self, product: Product) -> Product:
        if product.kind not in self.kinds:
            raise InputError(
                f"{product.name} is a {product.kind}, which cannot be used here. Give a "
                f"{' or a '.join(self.kinds)}, such as {self.shipped[0]}."
            )
        return product

    def _loaded(self, name: str, given: Any) -> list[Product]:
        try:
            entries = self.entries(given)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        products = []
        for number, entry in enumerate(entries, 1):
            try:
                products.append(self._usable(catalogue.load_product(entry)))
            except InputError as error:
                where = f"{name}, number {number}" if len(entries) > 1 else name
                raise InputError(f"{where}: {error}") from None
        return products

    def uploaded(self, name: str, data: bytes) -> dict[str, Any]:
        """The table of the product in the contents of the file `name`."""
        return dict(self._usable(reading.from_file(data, name)).table)

    def cells(self, name: str, given: Any) -> list[tuple[str, Input, Any]]:
        """The entries that may name a file. A shipped name or a table opens none."""
        try:
            entries = [] if _is_nothing(given) else self.entries(given)
        except InputError:  # reading it will say why
            return []
        texts = [x for x in entries if isinstance(x, str | os.PathLike)]
        return [(name, self, x) for x in texts if not catalogue.named(os.fspath(x))]

    def beside(self, given: Any, folder: Path) -> Any:
        if not any(catalogue.is_path(entry) for _, _, entry in self.cells("", given)):
            return given
        return [
            str(folder / os.fspath(entry).strip()) if catalogue.is_path(entry) else entry
            for entry in self.entries(given)
        ]

    def _offer(self, product: Product, size: float | None) -> Offer:
        units = {"f_fu_star": "MPa", "E_f": "MPa", "t_f": "mm", "A_bar": "mm^2", "u_bar": "mm"}
        inputs = {
            name: f"{value:.12g} {units[name]}" if name in units else value
            for name, value in product.inputs(size).items()
        }
        if "areal_weight" in inputs:
            inputs["areal_weight"] = product.table.get("areal_weight")
        if self.fills is not None:
            inputs = {self.fills[name]: x for name, x in inputs.items() if name in self.fills}
        return Offer(product.name, inputs)

    def shown(self, value: Any, stored: Any) -> str:
        return Verbatim("; ".join(product.name for product in self.products(value)))

    def table(self, value: Any, stored: Any) -> Iterator[list[Any]]:
        return words.table(self.products(value))


@dataclass(frozen=True)
class OneProduct(_Products):
    """One product. Its value is a `Product`, and its stored form is the whole of its table."""

    def entries(self, given: Any) -> list[Any]:
        entry = _from_text(given)
        entries = list(entry) if isinstance(entry, list | tuple) else [entry]
        if len(entries) != 1:
            raise InputError("This sheet takes one product. Run it once for each.")
        return entries

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if _is_nothing(given):
            return super().read(name, None)
        [product] = self._loaded(name, given)
        return product, dict(product.table)

    def beside(self, given: Any, folder: Path) -> Any:
        placed = super().beside(given, folder)
        return given if placed is given else placed[0]

    def offers(self, name: str, values: Mapping[str, Any]) -> list[Offer]:
        product: Product = values[name]
        offer = self._offer(product, _size(product, values.get("A_bar")))
        inputs = dict(offer.inputs)
        if len(product.widths) > 1:
            inputs.pop("A_bar", None)  # it chooses among the sizes
        if self.fills is None:
            inputs["system"] = "nsm" if product.is_grooved else "bonded"
        return [offer._replace(inputs=inputs)]

    def wanted(self) -> str:
        return f"a product's file or table, or a generic one: {', '.join(self.shipped)}"


def _size(product: Product, A_bar: Any) -> float | None:
    """The bar or strip that is meant: the only one that is sold, or the one of area `A_bar`."""
    if not product.is_grooved or A_bar is None:
        return None
    area = magnitude(A_bar)
    size = min(product.widths, key=lambda size: abs(product.area(size) - area))
    if len(product.widths) == 1 or math.isclose(product.area(size), area, rel_tol=_NOMINAL):
        return size
    sold = [f"{product.area(x) * mm**2} for {words.size(product, x)}" for x in product.widths]
    raise InputError(
        f"A_bar = {A_bar} is not a size of {product.name}. Give the area of one that is sold: "
        f"{listed(sold)}."
    )


@dataclass(frozen=True)
class ProductList(_Products):
    """Products to choose from, as a tuple. The first fills the inputs.

    As text, they are separated by semicolons, or else by commas.
    """

    def entries(self, given: Any) -> list[Any]:
        entries = _from_text(given)
        if isinstance(entries, str):
            text = entries.strip().removeprefix("[").removesuffix("]")
            parts = (x.strip(" '\"") for x in text.split(";" if ";" in text else ","))
            entries = [x for x in parts if x]
        entries = list(entries) if isinstance(entries, list | tuple) else [entries]
        if not 1 <= len(entries) <= _MOST:
            raise InputError(f"It has {len(entries)} products. Give 1 to {_MOST}.")
        return entries

    def read(self, name: str, given: Any) -> tuple[Any, Any]:
        if _is_nothing(given):
            return super().read(name, None)
        products = self._loaded(name, given)
        names = [product.name for product in products]
        for twice in (x for x in names if names.count(x) > 1):
            raise InputError(
                f"{name} has two products named {twice}. Remove one, or give it another name."
            )
        return tuple(products), [dict(product.table) for product in products]

    def offers(self, name: str, values: Mapping[str, Any]) -> list[Offer]:
        return [self._offer(product, None) for product in values[name]]

    def wanted(self) -> str:
        return (
            "a list of products to choose from, each a file, a table or a generic one: "
            f"{', '.join(self.shipped)}"
        )


def with_tables(inputs: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The inputs of a file in `folder`, with each product's path replaced by its table.

    It knows the inputs by the shipped workbooks' names for them, and needs no workbook.
    """
    one, several = OneProduct("", LAMINATE), ProductList("", LAMINATE)
    replaced = dict(inputs)
    for name, kind in {"product": one, "laminates": several, "wraps": several}.items():
        given = inputs.get(name)
        if (placed := kind.beside(given, folder)) is not given:
            replaced[name] = kind.read(name, placed)[1]
    return replaced
