"""What a later source of inputs does to an earlier one."""

import frpbook
from frpbook.cli import main

MEMBER = "member_strengthening"
LOADS = [{"kind": "dead", "load": "4 kN/m"}, {"kind": "live", "load": "6 kN/m"}]


def test_the_mark_on_an_assumed_table_stays_when_read_back_and_lapses_with_its_rows():
    first = frpbook.calculate(MEMBER, f_c="26 MPa")
    assert "loads" in first.assumed
    assert "loads" in frpbook.calculate(MEMBER, **first.inputs).assumed
    changed = frpbook.calculate(MEMBER, **first.inputs | {"loads": LOADS})
    assert "loads" not in changed.assumed
    assert "bars" in changed.assumed


def test_a_table_that_replaces_an_earlier_one_is_remarked_on(capsys):
    rows = '[{"kind": "live", "load": "6 kN/m"}]'
    assert main(["run", MEMBER, "three_spans", "-p", f"loads={rows}"]) == 0
    assert "replaced every row of loads" in "".join(capsys.readouterr())


def test_two_members_in_one_run_are_remarked_on_and_a_changed_value_is_not(capsys):
    assert main(["run", MEMBER, "three_spans", "overhang"]) == 0
    assert "run each member by itself" in "".join(capsys.readouterr())
    assert main(["run", MEMBER, "three_spans", "-p", "f_c=30 MPa"]) == 0
    assert "replaced" not in "".join(capsys.readouterr())
