"""Show a workbook's inputs, results and cases; or what a product's file says."""

import argparse
import textwrap
from typing import TYPE_CHECKING

from frpbook.cli import options

if TYPE_CHECKING:
    from frpbook.products import Product

_WIDTH = 100


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "workbook",
        metavar="WHAT",
        help="a workbook or a generic product by its name, or the path of a notebook or of a "
        "product's file",
    )


def _product(product: "Product") -> str:
    """Its keys as they were given, what was understood, where it serves, and any doubt."""
    from frpbook.cli import report
    from frpbook.products import catalogue, plausibility, words

    rows = [
        [key, "; ".join(value) if isinstance(value, list) else str(value)]
        for key, value in product.table.items()
    ]
    said = words.understood(product)
    if product.kind == "fabric":
        said.append("It serves as a laminate in flexure, as a wrap in shear, and as a jacket.")
    else:
        said.append("It serves in flexure only.")
    if catalogue.is_generic(product):
        said.append("It is generic: for learning and first sizing, and not for ordering.")
    said += [f"Doubt: {doubt.message}" for doubt in plausibility.doubts(product)]
    paragraphs = "\n".join(textwrap.fill(x, _WIDTH, subsequent_indent="  ") for x in said)
    return f"{product.name}\n\n{report.columns(rows)}\n\n{paragraphs}"


def run(arguments: argparse.Namespace) -> int:
    from frpbook import workbook
    from frpbook.cli import report
    from frpbook.errors import InputError, nearest
    from frpbook.inputs import datafile
    from frpbook.products import catalogue

    what = arguments.workbook
    if catalogue.named(what) or datafile.suffix_of(what) in datafile.SUFFIXES:
        print(_product(catalogue.load_product(what)))
        return options.DONE
    try:
        book = workbook.load(what)
    except InputError as error:
        if meant := nearest(what, catalogue.shipped(), cutoff=0.7):
            raise InputError(f"{error} Or did you mean the product {meant}?") from None
        raise
    print(report.description(book))
    return options.DONE
