"""Prints the table of docs/validation.md, from the reference files."""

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
    print("\n".join(f"| {' | '.join(map(str, row))} |" for row in rows))
