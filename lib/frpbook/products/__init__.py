"""FRP as it is sold: the record of a product, its file, and the inputs that take one."""

from frpbook.inputs.per_width import PlyStress
from frpbook.products.catalogue import load_product
from frpbook.products.keys import ArealWeight
from frpbook.products.kinds import LAMINATE, WRAP, OneProduct, ProductList, with_tables
from frpbook.products.product import Product, typed_product

__all__ = [
    "LAMINATE",
    "WRAP",
    "ArealWeight",
    "OneProduct",
    "PlyStress",
    "Product",
    "ProductList",
    "load_product",
    "typed_product",
    "with_tables",
]
