"""Prints a notebook's source with no outputs, so that git can show what changed in it.

    git config diff.notebook.textconv "python3 tools/notebook_source.py"

It needs nothing but Python.
"""

import json
import sys
from pathlib import Path


def source_of(path: Path) -> str:
    parts = []
    for cell in json.loads(path.read_bytes())["cells"]:
        labels = [cell["cell_type"], *cell["metadata"].get("tags", ())]
        parts.append(f"# %% {', '.join(labels)}\n{''.join(cell['source'])}\n")
    return "\n".join(parts)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    notebook = Path(sys.argv[1])
    try:
        sys.stdout.buffer.write(source_of(notebook).encode())
    except (ValueError, KeyError):  # such as a file that holds a merge's conflict marks
        sys.stdout.buffer.write(notebook.read_bytes())
