"""Prints the tables of docs/validation.md, from the reference files."""

import json
from collections import Counter
from pathlib import Path

REFERENCE = Path(__file__).resolve().parent.parent / "tests" / "reference"
STATUSES = {
    "reproduced": "Reproduced",
    "erratum": "Corrected",
    "not_reproduced": "Not reproduced",
    "recalled": "Recalled",
    "computed": "Cross-checked",
}


def show(rows: list[list[object]]) -> None:
    print("\n".join(f"| {' | '.join(map(str, row))} |" for row in rows), end="\n\n")


def published() -> list[list[object]]:
    rows: list[list[object]] = [
        ["Example", "Workbook", "Values"],
        ["---", "---", "--:"],
    ]
    paths = sorted(REFERENCE.glob("published/*.json"))
    examples = [example for path in paths for example in json.loads(path.read_bytes())]
    rows += [[x["source"], f"`{x['workbook']}`", len(x["expected"])] for x in examples]
    return [*rows, [f"All {len(examples)}", "", sum(len(x["expected"]) for x in examples)]]


if __name__ == "__main__":
    rows: list[list[object]] = [["Workbook", "Cases", *STATUSES.values()], ["---", *["--:"] * 6]]
    total: Counter[str] = Counter()
    for path in sorted(REFERENCE.glob("*.json")):
        cases = json.loads(path.read_bytes())["cases"]
        counts = Counter(entry["status"] for case in cases for entry in case["expected"])
        counts["cases"] = len(cases)
        total += counts
        rows.append([f"`{path.stem}`", *(counts[key] for key in ("cases", *STATUSES))])
    rows.append(["All", *(total[key] for key in ("cases", *STATUSES))])
    show(rows)
    show(published())
