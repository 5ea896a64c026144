"""Every printed line is true: its numbers, read from the page, give its result."""

import copy

import pytest
from calculator import audit, evaluate
from support import REFERENCE, SHIPPED_CASES, WORKBOOKS, reference_cases, typeset

import frpbook
from frpbook.workbook import catalogue

RUNS = [
    pytest.param(name, frpbook.load_case(name, case), id=f"{name}-{case}")
    for name, case in SHIPPED_CASES
] + [
    pytest.param(path.stem, case["inputs"], id=f"{path.stem}-{case['id']}")
    for path in sorted(REFERENCE.glob("*.json"))
    for case in reference_cases(path.stem)
]


@pytest.mark.parametrize(("name", "inputs"), RUNS)
def test_every_line_gives_its_printed_result(name, inputs, record_property):
    silent = frpbook.calculate(name, **inputs | {"unit_system": "SI"})
    for units in ("SI", "US"):
        sheet, blocks = typeset(name, inputs | {"unit_system": units})
        redone, false, skipped = audit(blocks)
        record_property("lines", (redone, skipped))
        assert false == []
        assert redone > 0
        assert not [cause for cause in skipped if cause.startswith("unreadable")]
        # Typesetting changes no number, and the units shown change only the words.
        keys = silent.to_dict() if units == "SI" else ("results", "verdict", "standing", "assumed")
        typed, plain = sheet.result.to_dict(), silent.to_dict()
        assert [typed[key] for key in keys] == [plain[key] for key in keys]


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_lessons_are_true_too_and_run_whatever_the_inputs(name):
    case = frpbook.load_case(name, list(catalogue.cases(name))[-1])
    assert audit(typeset(name, case, also=["figure", "study"])[1])[1] == []


@pytest.mark.parametrize(
    "wrong", [("0.9 ", "0.91 "), (r"\cdot", "/"), (r"\text{kN·m}", r"\text{N·m}")]
)
def test_a_planted_wrong_line_is_caught(wrong):
    blocks = copy.deepcopy(typeset("flexural_strengthening")[1])
    lines = (line for block in blocks for line in block.get("lines", ()))
    numbers = next(line for line in lines if line.get("name") == r"\phi M_{n}")["stages"][1]
    assert wrong[0] in numbers[0]
    numbers[0] = numbers[0].replace(*wrong)
    assert len(audit(blocks)[1]) == 1


def test_the_calculator_itself():
    line = r"\frac{ 2\;\text{kN·m} }{ {\left( 10\;\text{mm} \right)}^{3} }"
    assert evaluate(line + r" - 1 \times 10^{3}\;\text{MPa}") == pytest.approx(1000)
    assert evaluate(r"1\;\text{kip·ft}") == pytest.approx(1355818)
    assert evaluate(r"-{2}^{2} + \sin \left( 30^{\circ} \right)") == pytest.approx(-3.5)
