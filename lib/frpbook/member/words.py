"""Positions and loads, as a sentence or a table gives them."""

from frpbook.display import as_text, unit_system
from frpbook.units import MPa, Quantity

_FOOT = 304.8  # mm


def at(x: float) -> str:
    """A position along the member, from mm."""
    return f"{x / _FOOT:.2f} ft" if unit_system() == "US" else f"{x / 1000:.3f} m"


def load_text(load: Quantity) -> str:
    """An area load has the dimensions of a stress, and would print as one."""
    if load.dimensions != MPa.dimensions:
        return as_text(load)
    return f"{load.to('psf'):.4g} psf" if unit_system() == "US" else f"{load.to('kPa'):.4g} kN/m²"
