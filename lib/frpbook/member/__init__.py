"""A whole beam or slab: its bars, envelopes, checks, and the search for a layout of FRP.

It knows no design code. The workbook `member_strengthening` gives it a `Code`, which holds the
section sheets and the rules. From the inputs to the page:

    reading, supports, layout      the inputs become a `Member`, and any given `Piece`s
    analysis, envelopes            the effects of each case of load, and the worst of them
    bars, sections, survey, shear  what counts at each section, and its bare strength
    laminates, ends, clamps, placing, deflection    the checks, which `checks` gathers
    design                         the search
    unsaid, unmade, doubts, advice what the sheet asks, cannot check, doubts and suggests
    results, works, orders         what it reports, and what goes to site
    tables, steps, working, parts, backing    what it prints
"""

from frpbook.member import advice, parts, results, steps, tables, working
from frpbook.member.backing import rules_used
from frpbook.member.checks import Assessment
from frpbook.member.design import design
from frpbook.member.doubts import raise_doubts
from frpbook.member.layout import layout_rows, read_layout, require_widths
from frpbook.member.model import Model
from frpbook.member.orders import orders
from frpbook.member.reading import read_member
from frpbook.member.rules import BarRules, Code, Combinations, EndRules, Placing, SpanRules
from frpbook.member.supports import StoreyAbove
from frpbook.member.unmade import checks_not_made, requirements
from frpbook.member.unsaid import other_readings
from frpbook.member.works import existing, works_of

__all__ = [
    "Assessment",
    "BarRules",
    "Code",
    "Combinations",
    "EndRules",
    "Model",
    "Placing",
    "SpanRules",
    "StoreyAbove",
    "advice",
    "checks_not_made",
    "design",
    "existing",
    "layout_rows",
    "orders",
    "other_readings",
    "parts",
    "raise_doubts",
    "read_layout",
    "read_member",
    "require_widths",
    "requirements",
    "results",
    "rules_used",
    "steps",
    "tables",
    "working",
    "works_of",
]
