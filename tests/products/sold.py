"""Made-up products, and members to choose them for."""

from members import BEAM, SECONDARY, SLAB, TYPED_LAMINATE, TYPED_WRAP, without

COMMON = {"fibre": "carbon", "values": "design"}
PLATE = COMMON | {
    "name": "Plate P",
    "kind": "plate",
    "strength": "2800 MPa",
    "modulus": "165 GPa",
    "rupture_strain": "> 1.7 %",
    "thickness": "1.2 mm",
    "widths": ["50 mm", "80 mm", "100 mm", "120 mm", "150 mm"],
    "supplied_length": "25 m",
    "resin": "6.5 kg/m2",
    "price": 300,
    "fixing_price": 25,
}
FABRIC = COMMON | {
    "name": "Fabric F",
    "kind": "fabric",
    "basis": "fibre",
    "strength": "3800 MPa",
    "modulus": "230 GPa",
    "rupture_strain": 0.015,
    "thickness": "0.166 mm",
    "widths": ["300 mm", "600 mm"],
    "areal_weight": "300 g/m2",
    "resin": "1 kg/m2",
    "price": 60,
    "fixing_price": 20,
}
CURED = without(FABRIC, "areal_weight") | {
    "name": "Cured C",
    "basis": "laminate",
    "strength": "834 kN/m",
    "modulus": "82 GPa",
    "rupture_strain": "0.85 %",
    "thickness": "1 mm",
    "widths": ["610 mm"],
    "price": 110,
}
STRIP = without(PLATE, "resin") | {
    "name": "Strip S",
    "kind": "strip",
    "thickness": "2.5 mm",
    "widths": ["10 mm", "15 mm"],
    "resin": "0.3 kg/m",
    "price": 12,
}


def with_products(member, laminates, wraps=(FABRIC,)):
    member = without(member, *TYPED_LAMINATE, *TYPED_WRAP) | {"laminates": list(laminates)}
    return member if member["member_type"] == "slab" else member | {"wraps": list(wraps)}


ON_WALLS = {"supports": [{"at": "all", "kind": "wall", "above": "no"}]}
A_BEAM = BEAM | ON_WALLS
A_SECONDARY = SECONDARY | ON_WALLS | {"long_term_limit": 0}
A_SLAB = SLAB | ON_WALLS | {"long_term_limit": 0}
