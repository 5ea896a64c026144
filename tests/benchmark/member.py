"""A whole member."""

from tests.benchmark import measure
from tests.benchmark.measure import FRPBOOK
from tests.benchmark.report import duration, head, outcome, row

import frpbook
from frpbook.sheet import quick


def member(folder):
    head("`member_strengthening`", "Cost", "At most")

    def design(**inputs):
        quick._memory.cache_clear()  # or no section would be worked a second time
        assert frpbook.calculate("member_strengthening", **inputs).verdict == "pass"

    three = measure.call(design, 3)
    row("Three spans designed, warm", duration(three), f"1 s, {outcome(three <= 1)}")
    bars = [{"place": "bottom", "bars": "3Ø20"}, {"place": "top", "bars": "2Ø16+3Ø20"}]
    bars.append({"place": "stirrups", "bars": "2Ø8@200 mm"})
    spans = [f"{span} m" for span in (6, 7, 6.5, 6.8, 6.4, 7, 6.6, 5.9)]
    eight = measure.call(lambda: design(spans=spans, bars=bars), 3)
    row(
        "Eight spans",
        duration(eight),
        f"4 times that: {eight / three:.1f}, {outcome(eight <= 4 * three)}",
    )
    cost = measure.command([*FRPBOOK, "run", "member_strengthening", "-o", "memo.pdf"], folder, 1)
    used = f"{duration(cost.seconds)}, {cost.megabytes:.0f} MB"
    row("PDF memo, whole command", used, f"400 MB, {outcome(cost.megabytes <= 400)}")
