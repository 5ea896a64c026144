"""A product in words, in the units that the sheet shows."""

from collections.abc import Iterator, Sequence
from typing import Any

from frpbook.display import as_text, at_least, unit_system
from frpbook.products.product import Product
from frpbook.symbols import Verbatim, listed
from frpbook.units import MPa, magnitude, mm, psi


def size(product: Product, width: float) -> str:
    """One size that is sold: `Ø10 mm`, or `1.2 mm × 50 mm`."""
    if product.kind == "bar":
        return f"Ø{width * mm}"
    return f"{product.thickness * mm} × {width * mm}"


def _sizes(product: Product) -> str:
    widths = listed([str(width * mm) for width in product.widths])
    if product.kind == "bar":
        return f"diameters of {widths}"
    rolls = "rolls " if product.kind == "fabric" else ""
    return f"{product.thickness * mm} thick; {rolls}{widths} wide"


def nature(product: Product) -> str:
    """What it is, and what its values refer to."""
    area = "dry fibre" if product.basis == "fibre" else "cured laminate"
    basis = f" of the {area}" if product.kind == "fabric" else ""
    return f"{product.fibre.capitalize()} {product.kind}; {product.values} values{basis}"


def as_sold(product: Product) -> str:
    """Its sizes, and all else that its file says."""
    each = "m" if product.is_grooved else "m²"
    said = [_sizes(product)]
    if product.areal_weight:
        said.append(f"{as_text(product.areal_weight)} g/m² of fibre")
    if not product.is_grooved:
        layers = "layer" if product.most_layers == 1 else "layers"
        said.append(f"at most {product.most_layers} {layers}")
    if product.supplied_length:
        said.append(f"supplied in {as_text(product.supplied_length * mm, prefer='m')}")
    if product.resin:
        said.append(f"resin {as_text(product.resin)} kg/{each}")
    if product.price is not None:
        said.append(f"price {product.price:.12g} per {each}")
    if product.fixing_price is not None:
        said.append(f"fixing {product.fixing_price:.12g} per m")
    if product.pull_off:
        said.append(f"pull-off strength {product.pull_off * MPa}")
    return "; ".join(said)


def understood(product: Product) -> list[str]:
    """All of it, in two sentences."""
    strength, strain = (product.strength or 0) * MPa, as_text(product.rupture_strain)
    return [
        f"{nature(product)}: a strength of {strength}, a modulus of {product.modulus * MPa} and a "
        f"rupture strain of {strain}.",
        f"As sold: {as_sold(product)}.",
    ]


def pull_off(product: Product | None) -> str:
    """The strength that the concrete's surface must show: ACI 440.2R's, or the maker's if more."""
    least = 200 * psi if unit_system() == "US" else 1.4 * MPa
    makers = product.pull_off if product else None
    return at_least(max(least, (makers or 0) * MPa))


def is_sold(product: Product, width: Any, whole: bool) -> bool:
    """Whether plates that are sold make up `width`: one plate if `whole`, or else several."""
    plates = product.side_by_side(magnitude(width))
    return len(plates) == 1 if whole else bool(plates)


def ordered(product: Product, width: Any = None) -> str:
    """The sentence that names the product, with the plates that make up a total `width`."""
    plates = product.side_by_side(magnitude(width)) if width and product.kind == "plate" else ()
    counts = [f"{plates.count(x)} of {x * mm}" for x in dict.fromkeys(plates)]
    layout = f", in plates side by side: {listed(counts)}" if len(plates) > 1 else ""
    return Verbatim(f"Use {product.name}{layout}.")


def table(products: Sequence[Product]) -> Iterator[list[Any]]:
    """The header, and a row for each product."""
    yield ["Product", "Kind", "Strength", "Modulus", "Rupture strain", "As sold"]
    for product in products:
        yield [
            Verbatim(product.name),
            nature(product),
            (product.strength or 0) * MPa,
            product.modulus * MPa,
            product.rupture_strain,
            Verbatim(as_sold(product)),
        ]
