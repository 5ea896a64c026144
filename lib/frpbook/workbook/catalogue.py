"""The workbooks and cases that ship with frpbook."""

import os
from pathlib import Path

from frpbook import files
from frpbook.errors import InputError, quoted, suggestion

FOLDER = files.SHIPPED


def workbooks() -> dict[str, Path]:
    paths = sorted(FOLDER.glob("*.ipynb"))
    return {path.stem: path for path in paths if path.stem != "index"}


def cases(workbook: str) -> dict[str, Path]:
    if not workbook.isidentifier():
        return {}
    return {path.stem: path for path in sorted((FOLDER / "cases" / workbook).glob("*.toml"))}


def _key(name: str) -> str:
    return name.strip().lower().replace("-", "_")


def find_workbook(workbook: str | os.PathLike[str]) -> Path:
    """A shipped workbook by its name, or a user's copy by its path."""
    text = os.fspath(workbook)
    if isinstance(workbook, str) and text.isidentifier() and (FOLDER / f"{text}.ipynb").is_file():
        return FOLDER / f"{text}.ipynb"
    shipped = workbooks()
    if _key(text) in shipped:
        return shipped[_key(text)]
    if os.path.isfile(text):
        return Path(text).resolve()
    raise InputError(
        f"{quoted(text)} is neither a workbook's name nor a file."
        f"{suggestion(Path(text).stem, shipped)} `frpbook list` shows the workbooks."
    )


def find_case(workbook: str, case: str | os.PathLike[str]) -> Path:
    """A shipped case of `workbook` by its name, or a case file by its path."""
    text, shipped = os.fspath(case), cases(workbook)
    if _key(text) in shipped:
        return shipped[_key(text)]
    if os.path.isfile(text):
        return Path(text)
    raise InputError(
        f"{quoted(text)} is neither a case of {workbook} nor a file.{suggestion(text, shipped)} "
        f"Its cases are: {', '.join(shipped) or 'none'}."
    )


def case_title(path: Path) -> str:
    """A shipped case says what it is in its first line, a comment."""
    return path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
