"""Stores this release in tests/stored, so that the tests hold every later one to it.

It adds the release's names, notebooks without outputs, cases, results and memos; and the marks of
its steps, by which a user's copy is known to be unedited. Run it once, just before a release.
"""

import ast
import json
import shutil
import sys
from pathlib import Path
from typing import Any

import frpbook
from frpbook import files, workbook
from frpbook.cells import edits
from frpbook.cells.source import cell
from frpbook.cli import main
from frpbook.jobs import jobfile
from frpbook.products.catalogue import shipped as generic_products
from frpbook.workbook import catalogue

STORED = Path(__file__).resolve().parent.parent / "tests" / "stored"
MEMOS = {
    "column_jacket": "square_column",
    "flexural_strengthening": "t_beam",
    "gfrp_beam_aci": "floor_beam",
    "member_strengthening": "products",
}
JOB = "mill_street_b"


def without_outputs(path: Path) -> dict[str, Any]:
    notebook = json.loads(path.read_bytes())
    for entry in notebook["cells"]:
        if entry["cell_type"] == "code":
            entry |= {"outputs": [], "execution_count": None}
    return notebook


def imports(path: Path) -> list[str]:
    cells = (x for x in json.loads(path.read_bytes())["cells"] if x["cell_type"] == "code")
    trees = (ast.parse(cell("".join(x["source"])).source) for x in cells)
    found = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    return sorted({ast.unparse(x) for x in found if (x.module or "").startswith("frpbook")})


def names(name: str, path: Path) -> dict[str, Any]:
    about, _ = workbook.load(name).describe()
    return {
        "inputs": {key: list(getattr(x, "options", ())) for key, x in about.inputs.items()},
        "results": {key: unit for key, (unit, *_) in about.results.items()},
        "cases": list(catalogue.cases(name)),
        "imports": imports(path),
    }


def outcome(name: str, case: str) -> dict[str, Any]:
    result = frpbook.calculate(name, **frpbook.load_case(name, case)).to_dict()
    results = {key: entry["value"] for key, entry in result["results"].items()}
    return {"verdict": result["verdict"], "standing": result["standing"], "results": results}


def write_by_line(path: Path, entries: dict[str, Any]) -> None:
    lines = (f"{json.dumps(key)}: {json.dumps(entry)}" for key, entry in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def add_marks(books: dict[str, Path]) -> None:
    released = json.loads(edits.RELEASED.read_bytes())
    for name, path in books.items():
        marks = edits.marks(edits.calculation_cells(path)) | edits.formula_marks(path)
        released[name] = " ".join(sorted(marks.union(released.get(name, "").split())))
    write_by_line(edits.RELEASED, released)


def store(folder: Path) -> None:
    books = catalogue.workbooks()
    shutil.copytree(files.SHIPPED / "cases", folder / "cases")
    for path in books.values():
        text = json.dumps(without_outputs(path), indent=1, ensure_ascii=False)
        (folder / path.name).write_text(text + "\n", encoding="utf-8")
    write_by_line(STORED / f"names-{folder.name}.json", {x: names(x, y) for x, y in books.items()})
    cases = [(name, case) for name in books for case in catalogue.cases(name)]
    write_by_line(folder / "results.json", {"/".join(x): outcome(*x) for x in cases})

    for kind in ("memos", "jobs", "products"):
        (folder / kind).mkdir()
    for path in jobfile.shipped().values():
        shutil.copy(path, folder / "jobs")
    write_by_line(
        folder / "products" / "generic.json",
        {name: dict(product.table) for name, product in generic_products().items()},
    )
    commands = [["run", name, case] for name, case in MEMOS.items()] + [["job", JOB]]
    for words in commands:
        memo = folder / "memos" / f"{'-'.join(words[-2:])}.docx"
        if main([*words, "--brief", "-o", str(memo)]):
            sys.exit(f"{memo.name} was not written.")
    add_marks(books)


if __name__ == "__main__":
    if (STORED / frpbook.__version__).exists():
        sys.exit(f"Release {frpbook.__version__} is stored already. Raise the version first.")
    store(STORED / frpbook.__version__)
