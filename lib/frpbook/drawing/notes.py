"""Notes for the works: those of one member, and the general ones that a set states once."""

import math
from collections.abc import Iterable, Iterator, Sequence

from frpbook.display import as_text, at_least
from frpbook.drawing.cutting import EACH_METRE, cutting_list
from frpbook.drawing.measures import is_us, length_text, size_text
from frpbook.drawing.quantities import bill_of
from frpbook.drawing.setting_out import floor_width, from_face
from frpbook.drawing.works import JacketWorks, Material, MemberWorks, Works
from frpbook.symbols import Verbatim, listed
from frpbook.units import MPa, mm

PULL_OFF = 1.4  # MPa
CORNER_RADIUS = 13.0  # mm
_PSI = 145.038  # in one MPa
_STRICTER = "or the maker's, if stricter"


def _limit(si: str, us: str) -> str:
    return f"{us if is_us() else si} ({_STRICTER})"


def _materials(all_works: Iterable[Works]) -> list[Material]:
    return list(dict.fromkeys(cut.material for works in all_works for cut in cutting_list(works)))


def _specification(material: Material) -> str:
    words = f"{material.name}: {material.fibre} {material.kind}"
    if material.thickness:
        words += f", {as_text(material.thickness * mm)} thick"
    words += f"; modulus {as_text(material.modulus * MPa, prefer='GPa')}"
    if material.strength:
        words += f", strength at least {at_least(material.strength * MPa)}"
    words += f", rupture strain at least {material.rupture_strain * 100:.4g} %"
    basis = {"fibre": " of the dry fibre", "laminate": " of the cured laminate"}
    words += f". These are design values{basis.get(material.basis, '')}."
    if material.is_generic:
        words += " Nobody sells this generic product: the engineer must approve the one bought."
    return words


def _pull_off(materials: Sequence[Material]) -> str:
    asked = max((material.pull_off or 0 for material in materials), default=0)
    if asked <= PULL_OFF:
        return _limit(f"{PULL_OFF} MPa", "200 psi")
    return _limit(at_least(asked * MPa), f"{10 * math.ceil(asked * _PSI / 10 - 0.01)} psi")


def general_notes(all_works: Sequence[Works]) -> list[str]:
    materials = _materials(all_works)
    if not materials:
        return []
    members = [works for works in all_works if isinstance(works, MemberWorks)]
    laminates = [laminate for works in members for laminate in works.laminates]
    notes: list[str] = [Verbatim(_specification(material)) for material in materials]
    notes += [
        "Use no other product without the engineer's approval. Check the sizes of the concrete "
        "on site before cutting.",
        "Repair corroded bars and unsound concrete first. Inject cracks wider than "
        f"{_limit('0.3 mm', '0.010 in')}.",
        "Remove finishes and laitance, and prove a pull-off strength of at least "
        f"{_pull_off(materials)}, with failure in the concrete.",
        f"Level the surface until it is flat to {_limit('5 mm in 2 m', '3/16 in over 6 ft')}.",
        f"Bond only while the concrete's moisture is at most {_limit('4 %', '4 %')}, and its "
        f"surface is above the dew point by {_limit('3 °C', '5 °F')}.",
    ]
    if any(works.wraps for works in members):
        notes.append(
            "Round the corners under wraps and clamps to a radius of at least "
            f"{_limit(f'{CORNER_RADIUS:g} mm', '1/2 in')}. Their fibres run upright. Bond the "
            "laminates first. Where a clamp and a strip meet, bond both."
        )
    if laminates:
        notes.append(
            "A laminate's fibres run along the member. Lay each ply in one piece, with no splice. "
            "Ply 1 lies on the concrete, and is the longest."
        )
    if any(laminate.place == "top" for laminate in laminates):
        notes.append("Protect the FRP on top from wear, and from later fixings.")
    notes.append(
        "Existing bars are drawn from the records, and evenly spaced. Find them with a cover "
        "meter before any cutting or drilling, and cut none."
    )
    return [*notes, "Fire protection is not designed here."]


def _while_bonding(share: float) -> str:
    if share >= 1:
        load = "its dead load alone, with no live load. It needs no props"
    elif share <= 0:
        load = "no moment: prop and jack it to take off all of its dead load"
    else:
        load = f"at most {share * 100:.3g} % of its dead moment, by props or by unloading, and "
        load += "no live load"
    return f"Until the resin has cured, the member may carry {load}."


def _member_notes(works: MemberWorks) -> Iterator[str]:
    member = works.member
    for damage in member.damage:
        bars = "stirrups" if damage.place == "stirrups" else f"{damage.place} bars"
        yield (
            f"The {bars} have lost {damage.loss * 100:.3g} % of their area from "
            f"{from_face(member, damage.start)} to {from_face(member, damage.end)}. Repair the "
            "concrete there, and tell the engineer if you find more."
        )
    if not (works.laminates or works.wraps):
        return
    yield _while_bonding(works.install_share)
    if member.kind == "slab":
        width = size_text(floor_width(works))
        if works.slab_width:
            yield f"Quantities are for a width of {width} of slab."
        else:
            yield f"Quantities are for each {width} of the slab's width. Repeat them across it."
    if marks := [wrap.mark for wrap in works.wraps if wrap.spacing and len(wrap.strips) > 1]:
        yield f"{listed(marks)}: put a strip at each end, and space the rest evenly."
    if complete := [wrap for wrap in works.wraps if wrap.form == "complete"]:
        slots = ", through slots in the slab," if member.section.h_f else ""
        lap = "the maker's lap. Add that to its length."
        if complete[0].lap:
            lap = f"{size_text(complete[0].lap)} ({_STRICTER}). Its length includes that lap."
        yield f"Each ply of a complete wrap goes right round{slots} and laps itself by {lap}"


def _jacket_notes(jacket: JacketWorks) -> Iterator[str]:
    if not jacket.n_plies:
        return
    if jacket.shape != "circular":
        radius = size_text(max(jacket.corner_radius, CORNER_RADIUS))
        yield f"Round the corners to a radius of at least {radius} ({_STRICTER})."
    yield (
        "The fibres run round the column. Each ply is a hoop that laps itself by "
        f"{size_text(jacket.lap)} ({_STRICTER}); its length includes that lap. Put each ply's lap "
        "on another side from the one beneath it."
    )
    yield "Cover the whole clear height. Lay the bands of each ply edge to edge, with no gaps."
    if jacket.height is None:
        yield f"Quantities are for each {size_text(EACH_METRE)} of the column's height."


def own_notes(works: Works) -> list[str]:
    """Those that hold for this member alone."""
    notes = list(_jacket_notes(works) if isinstance(works, JacketWorks) else _member_notes(works))
    for row in bill_of(works).rows:
        if row.too_long and row.material.supplied_length:
            supplied = length_text(row.material.supplied_length)
            notes.append(
                Verbatim(
                    f"{row.material.name} is supplied in lengths of {supplied}, and some pieces "
                    "are longer. Order longer lengths: do not splice them."
                )
            )
    return [*notes, *works.notes]


def site_notes(works: Works) -> list[str]:
    """All the notes for one member, numbered, as its memo prints them."""
    notes = [*own_notes(works), *general_notes([works])]
    # A note that quotes a product's name stays as it is written.
    return [type(note)(f"({number}) {note}") for number, note in enumerate(notes, 1)]
