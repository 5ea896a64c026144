"""How a design workbook's own steps do on real tests. It informs, and changes no verdict."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from frpbook.display import as_text
from frpbook.errors import InputError
from frpbook.figures.drawing import canvas, shown, unit_label
from frpbook.figures.parity import parity
from frpbook.models.scores import Score, score
from frpbook.sheet.result import Result
from frpbook.sheet.sheet import Sheet
from frpbook.units import Quantity


class Specimen(NamedTuple):
    """A test as the workbook's inputs, what was measured, and the group it is plotted in."""

    inputs: Mapping[str, Any]
    observed: Quantity
    group: str


def against_tests(
    sheet: Sheet, tests: Iterable[Specimen], predict: Callable[[Result], Quantity], symbol: str
) -> tuple[Score, list[Specimen]]:
    """Repeat the sheet's steps for each test, and show the scores and the parity plot.

    Gives the score of all the tests that the sheet accepted, and those tests.
    """
    kept, predicted = [], []
    refused: Counter[str] = Counter()
    for test in tests:
        try:
            predicted.append(shown(predict(sheet.rerun(**test.inputs))))
            kept.append(test)
        except InputError as error:
            refused[error.input_among(sheet.description.inputs) or "other inputs"] += 1
    observed, groups = [shown(test.observed) for test in kept], [test.group for test in kept]
    overall = score(observed, predicted)
    if not kept:
        sheet.note("This sheet accepts none of the tests.")
        return overall, kept

    scores = {"All": overall}
    for name in dict.fromkeys(groups) if len(set(groups)) > 1 else ():
        own = [n for n, group in enumerate(groups) if group == name]
        scores[name] = score([observed[n] for n in own], [predicted[n] for n in own])
    sheet.table(
        ["Tests", "Number", "Mean of test / predicted", "CoV", "Over-predicted"],
        [
            [
                name,
                x.n,
                f"{x.mean:.2f}",
                f"{x.cov:.0%}" if x.n > 1 else None,
                f"{x.over_predicted:.0%}",
            ]
            for name, x in scores.items()
        ],
    )
    if refused:
        causes = ", ".join(f"{count} for {name}" for name, count in refused.items())
        sheet.note(f"Tests left out because this sheet refuses their inputs: {causes}.")
    figure = canvas(3.6, 3.9)
    quantity = f"${symbol}$ ({unit_label(kept[0].observed)})"
    parity(figure.subplots(), observed, predicted, quantity, groups)
    sheet.figure(figure, "The tests against this sheet's nominal prediction.")
    return overall, kept


def tested_range(sheet: Sheet, spans: Mapping[str, tuple[Any, Sequence[Any]]]) -> list[str]:
    """Show each (member's value, tests' values) by its meaning. Gives those out of range."""
    outside = [name for name, (x, tests) in spans.items() if not min(tests) <= x <= max(tests)]
    sheet.table(
        ["Property", "This member", "Least tested", "Most tested", ""],
        [
            [
                name,
                *(as_text(v, 3) for v in (x, min(tests), max(tests))),
                "outside" if name in outside else "within",
            ]
            for name, (x, tests) in spans.items()
        ],
    )
    if outside:
        sheet.note(
            f"This member lies outside the tested range in {len(outside)} of these {len(spans)} "
            "properties, so the scores above may not hold for it."
        )
    else:
        sheet.note("This member lies within the tested range of each of these properties.")
    return outside
