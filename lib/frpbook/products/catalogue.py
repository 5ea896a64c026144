"""The generic products that ship with frpbook, and finding a product by its name or its path."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from frpbook import files
from frpbook.errors import InputError, quoted, suggestion
from frpbook.inputs import datafile
from frpbook.products import reading
from frpbook.products.product import Product

FOLDER = Path(__file__).parent / "generic"


@cache
def shipped() -> dict[str, Product]:
    paths = sorted(FOLDER.glob("*.toml"))
    products = {path.stem: reading.from_file(path.read_bytes(), path.name) for path in paths}
    return {name: replace(product, is_generic=True) for name, product in products.items()}


def title(name: str) -> str:
    """A shipped product says what it is in its first line, a comment."""
    return (FOLDER / f"{name}.toml").read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")


def named(text: str) -> Product | None:
    """The shipped product of this name, in any letter case."""
    return shipped().get("_".join(text.lower().replace("-", " ").split()))


def is_generic(product: Product) -> bool:
    return not product.is_typed and shipped().get(product.name) == product


def _recognised(product: Product) -> Product:
    """A memo holds a generic product as its table, and it must stay marked as one."""
    return replace(product, is_generic=is_generic(product))


def is_path(entry: Any) -> bool:
    """Whether an entry names a file, and is neither a table nor a shipped product's name."""
    if isinstance(entry, os.PathLike):
        return True
    return isinstance(entry, str) and named(entry) is None and bool(Path(entry.strip()).suffix)


def load_product(entry: str | os.PathLike[str] | Mapping[str, Any] | Product) -> Product:
    """A product from a shipped one's name, the path of its file, or its table."""
    if isinstance(entry, Product) and not entry.is_typed:
        return entry
    if isinstance(entry, Mapping):
        return _recognised(reading.from_table(entry))
    if not isinstance(entry, str | os.PathLike):
        raise InputError(
            f"{quoted(entry)} is not a product. Give a shipped one's name, a file, or its table."
        )
    text = os.fspath(entry).strip()
    if product := named(text):
        return product
    if os.path.isfile(text):
        return _recognised(reading.from_file(files.read_bytes(Path(text), datafile.LIMIT), text))
    if datafile.suffix_of(text) in datafile.SUFFIXES:
        raise InputError(
            f"There is no file {text}. A product's path starts from the folder of the file that "
            "names it."
        )
    raise InputError(
        f"{quoted(text)} is neither a shipped product nor a file.{suggestion(text, shipped())} "
        f"The shipped ones are {', '.join(shipped())}."
    )
