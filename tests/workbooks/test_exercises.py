"""Every exercise has a cell to work in, and a check that takes the right answer and no other."""

import json
import re

import pytest
from support import ROOT

from frpbook.display import as_text
from frpbook.units import kN, mm
from frpbook.workbook.exercises import Answer, Exercises

NOTEBOOKS = [
    x
    for x in sorted(ROOT.glob("workbooks/**/*.ipynb"))
    if "exercises.check(" in x.read_text("utf-8")
]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_each_check_takes_the_right_answer_and_names_each_slip(path):
    cells = json.loads(path.read_bytes())["cells"]
    source = "\n".join("".join(cell["source"]) for cell in cells)
    exercises = Exercises(re.search(r'Exercises\("(\w+)"\)', source)[1])
    names = re.findall(r'exercises\.check\(\s*"(\w+)"', source)
    assert sorted(names) == sorted(exercises.makers) and "sheet.exercise(" not in source
    stored = json.dumps(cells, ensure_ascii=False)
    for name in names:
        answer = exercises.answer(name)
        wordy = isinstance(answer.right, str | bool)
        typed = answer.right if wordy else as_text(answer.right)
        assert exercises.check(name, typed).status == "right", name
        wrong = "perhaps" if wordy else answer.right * 1.7 or 1
        assert exercises.check(name, wrong).status != "right", name
        assert answer.slips and answer.explanation[:60] not in stored, name
        for hint, slip in answer.slips.items():
            assert answer.judge(slip) == ("wrong", hint), name


def test_every_workbook_and_lesson_has_exercises():
    every = {*ROOT.glob("workbooks/*.ipynb"), *ROOT.glob("workbooks/lessons/*.ipynb")}
    assert {x.name for x in every - set(NOTEBOOKS)} == {"index.ipynb"}


@pytest.mark.parametrize(
    ("given", "status", "words"),
    [
        ("250,5 kN", "right", "Because"),
        (56.2 * 4.448 * kN, "right", "Because"),
        (None, "open", "Put your answer"),
        ((250, 5), "unread", "no comma"),
        (250, "unread", "with its unit"),
        (250 * mm, "unread", '"1 kN"'),
        ("about 250", "unread", "not a number"),
        ("250 N", "wrong", "factor of 1000"),
        ("-250 kN", "wrong", "sign"),
        ("258 kN", "wrong", "close"),
        ("333 kN", "wrong", "phi"),
        ("0 kN", "wrong", "again"),
        ("600 kN", "wrong", "too high"),
    ],
)
def test_the_usual_slips_get_a_hint(given, status, words):
    said = Answer(250 * kN, "Because.", {"You left out phi.": 333.3 * kN}).judge(given)
    assert said.status == status and words in said.words
