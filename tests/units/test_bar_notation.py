"""Bars as on a drawing: every spelling is read whole, or refused."""

import math

import pytest

from frpbook.errors import InputError
from frpbook.units import m
from frpbook.units.bars import is_bars, parse_bars, spelling

IN2 = 25.4**2


@pytest.mark.parametrize(
    ("texts", "plain", "area"),
    [
        ("4Ø20|4 ø 20|4φ20|4Φ20|4ϕ20|4⌀20|4T20|4 H20|4-Ø20|4xØ20 mm", "4Ø20", 400 * math.pi),
        ("2Ø20+1Ø16|2 Ø20 + 1 Ø16", "2Ø20+1Ø16", 264 * math.pi),
        ('3#8|3 # 8|3 No. 8|3no8|3 Nº 8|3-#8|3Ø1"', "3#8", 3 * 0.79 * IN2),
        ('4Ø5/8"|4 ø 5/8 in', "4#5", 4 * 0.31 * IN2),
        ("Ø12@150 mm|ø 12 @ 150mm|T12-150 mm c/c|Ø12/150 mm", "Ø12@150 mm", 240 * math.pi),
        ("Ø12 c/15 cm|Ø12c/15cm", "Ø12@15 cm", 240 * math.pi),
        ("Ø12 c/0,15 m", "Ø12@0.15 m", 240 * math.pi),
        ('#4@12 in|#4 @ 12" o.c.|No. 4 at 12 in.', "#4@12 in", 0.2 * IN2 / 0.3048),
        ("2Ø8@200 mm|2 legs Ø8 @ 200 mm", "2Ø8@200 mm", 32 * math.pi),
    ],
)
def test_each_spelling_gives_the_bars_and_their_area_in_a_metre(texts, plain, area):
    for text in [*texts.split("|"), plain]:
        groups = parse_bars(text)
        assert is_bars(text) and spelling(groups) == plain
        assert sum(x.area_over(m).to("mm^2") for x in groups) == pytest.approx(area)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Ø12@150", "no unit"),
        ("Ø12@15 mm", "cannot be 15 mm apart"),
        ("Ø12@150 cm2", "cannot be read"),
        ("Ø20", "no count"),
        ("0Ø20", "no bars"),
        ("2.5Ø20", "cannot be read"),
        ("-4Ø20", "cannot be read"),
        ("4Ø20 2Ø16", "cannot be read"),
        ("4Ø20-2Ø16", "cannot be read"),
        ("4Ø20+", "cannot be read"),
        ("4Ø20+300 mm^2", "cannot be read"),
        ("4Ø200", "no bar has"),
        ("4#20", "write 4Ø20"),
    ],
)
def test_nothing_is_read_in_part(text, words):
    with pytest.raises(InputError, match=words):
        parse_bars(text)


@pytest.mark.parametrize("text", ["3201 mm^2", "32 cm²", "5 in2", "0.03 ft2", "2 inch2", "1e3 mm2"])
def test_an_area_is_not_bars(text):
    assert not is_bars(text)
