"""A user's edited copy of a shipped workbook."""

import json

from frpbook.workbook import load


def edited(name, folder, *edits):
    """Save a copy in `folder`, with each (old, new) replaced in its code. Gives its path."""
    notebook = json.loads(load(name).data)
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for old, new in edits:
        assert any(old in "".join(cell["source"]) for cell in code), old
        for cell in code:
            cell["source"] = "".join(cell["source"]).replace(old, new)
    path = folder / f"{name}.ipynb"
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path
