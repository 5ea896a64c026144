"""What to build, in a few sentences for the first sheet."""

from collections.abc import Iterator

from frpbook.display import at_least
from frpbook.drawing import Laminate, MemberWorks, Wrap, bill_of
from frpbook.drawing.measures import area_text, length_text, size_text
from frpbook.drawing.tables import laminate_text, plies_text, wrap_text
from frpbook.member.words import at
from frpbook.symbols import Verbatim
from frpbook.units import MPa, mm

_TITLES = {
    "bottom": "On the soffit",
    "top": "On top",
    "web": "For shear",
    "clamp": "U-wraps over the laminates' ends",
}


def _described(piece: Laminate | Wrap) -> tuple[str, str]:
    """What it is, and its mark with where it lies."""
    where = f"{piece.mark} from {at(piece.start)} to {at(piece.end)}"
    if isinstance(piece, Laminate):
        return laminate_text(piece), where
    if piece.place == "clamp":
        return f"{size_text(piece.end - piece.start)} wide, {plies_text(piece.n_plies)}", piece.mark
    return wrap_text(piece), where


def _materials(works: MemberWorks) -> Iterator[str]:
    rows = bill_of(works).rows
    for material in dict.fromkeys(row.material for row in rows):
        own = [row for row in rows if row.material == material]
        amount = area_text(sum(row.area for row in own))
        if material.is_grooved:
            amount = length_text(sum(row.length for row in own))
        if material.widths:
            yield Verbatim(f"{material.name}: {amount}.")
            continue
        yield (
            f"{material.name.capitalize()}: {amount}, {material.thickness * mm} a ply; modulus "
            f"{material.modulus * MPa}, strength ≥ {at_least((material.strength or 0) * MPa)}, "
            f"rupture strain ≥ {material.rupture_strain:g}."
        )


def orders(works: MemberWorks) -> Iterator[str]:
    pieces: list[Laminate | Wrap] = [*works.laminates, *works.wraps]
    for place, title in _TITLES.items():
        alike: dict[str, list[str]] = {}
        for what, where in (_described(piece) for piece in pieces if piece.place == place):
            alike.setdefault(what, []).append(where)
        if alike:
            yield f"{title}: " + " ".join(f"{x}: {', '.join(some)}." for x, some in alike.items())
    yield from _materials(works)
    if pieces and works.member.kind == "slab":
        width = size_text(works.slab_width or works.member.section.b)
        extent = f"a width of {width}" if works.slab_width else f"each {width}"
        yield f"Counts and areas are for {extent} of slab."
    if pieces:
        load = "its dead load alone, with no props"
        if works.install_share < 1:
            load = f"{works.install_share:.0%} of its dead moment, by props or by unloading"
        yield f"Until the resin has cured, the member carries {load}."
