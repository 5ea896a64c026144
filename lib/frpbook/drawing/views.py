"""All the views of one member's works, at standard scales."""

from collections.abc import Sequence

from frpbook.drawing import along
from frpbook.drawing.across import cuttings, sections
from frpbook.drawing.draft import Draft, View
from frpbook.drawing.jacket import jacket_views
from frpbook.drawing.lettering import wrapped
from frpbook.drawing.measures import scale_text, standard_scale
from frpbook.drawing.works import JacketWorks, MemberWorks, Works

_LARGEST, _SMALLEST_UNBROKEN = 20, 50  # scales of an elevation


def scale_for(all_works: Sequence[Works], width: float) -> int:
    """One for every elevation of a set. A member is broken at its supports before it is tiny."""
    room, needs = width - along.LABEL_ROOM, [(0.0, 1.0)]
    for works in all_works:
        if isinstance(works, MemberWorks):
            whole, longest = along.lengths_to_show(works.member)
            needs.append((max(longest, min(whole, 0.96 * _SMALLEST_UNBROKEN * room)), room))
    return standard_scale(needs, _LARGEST)


def views_of(works: Works, scale: float, width: float) -> list[View]:
    """None is wider than `width`, in mm on paper."""
    if isinstance(works, JacketWorks):
        return jacket_views(works, scale)
    cuts, views = [(cutting.name, cutting.x) for cutting in cuttings(works)], []
    for stretch in along.stretches(works, scale, width - along.LABEL_ROOM):
        views += [along.elevation(stretch, cuts), *along.plans(stretch)]
    return [*views, *sections(works)]


def titled(view: View) -> Draft:
    """A view with its title and scale under it."""
    draft, title = Draft(), Draft()
    draft.add(view.draft)
    box = draft.bounds()
    box = box._replace(left=box.left + along.LABEL_ROOM * bool(draft.margins))
    lines = wrapped(view.title, max(box.width, 60), 1.25, bold=True)
    for number, line in enumerate(lines):
        title.write(line, (box.left, -4.2 * number), "left", size=1.25, bold=True)
    title.write(f"Scale {scale_text(view.scale)}", (box.left, -4.2 * len(lines)), "left")
    draft.add_below(title, 2.5)
    return draft
