"""A workbook reads of another only what that one offers: its inputs, results and `offers`.

Users' copies run the installed section sheets, so a variable that a copy reads can never go.
"""

from collections import defaultdict
from unittest import mock

import pytest
from support import ROOT, WORKBOOKS, own_workbook

import frpbook
from frpbook import workbook
from frpbook.cells.source import cell
from frpbook.errors import WorkbookError
from frpbook.sheet import Sheet
from frpbook.workbook import catalogue, repeated
from frpbook.workbook.notebook import NOT_CALCULATED

STORED = ROOT / "tests" / "stored"
READERS = ["member_strengthening", "column_jacket", "shear_models"]
COPIES = [x for name in READERS for x in sorted(STORED.glob(f"*/{name}.ipynb"))]


def cases_of(path):
    folders = [path.parent / "cases", STORED / "0.2.0" / "cases"]
    folder = next(x for x in folders if x.is_dir())
    return [frpbook.load_case(path.stem, x) for x in sorted(folder.glob(f"{path.stem}/*.toml"))]


def names_read(path):
    """For each other workbook, the names that running this one asks of it."""
    read = defaultdict(set)
    repeated._steps.cache_clear()  # or steps that were compiled before would not be seen

    def watching(method):
        def watched(sheet, *names, **options):
            if sheet.description.name != path.stem:
                read[sheet.description.name].update(names)
            return method(sheet, *names, **options)

        return watched

    with (
        mock.patch.object(Sheet, "quick", watching(Sheet.quick)),
        mock.patch.object(Sheet, "variable", watching(Sheet.variable)),
    ):
        for case in cases_of(path):
            frpbook.calculate(path, **case)
    return read


@pytest.mark.parametrize(
    "path",
    [*COPIES, *map(catalogue.find_workbook, READERS)],
    ids=lambda path: f"{path.parent.name}-{path.stem}",
)
def test_a_workbook_and_its_released_copies_read_only_what_is_offered(path):
    for name, names in names_read(path).items():
        about, _ = workbook.load(name).describe()
        assert names - about.offered - about.results.keys() - about.inputs.keys() == set(), name


def test_the_watch_sees_what_a_released_member_reads():
    read = names_read(STORED / "0.2.0" / "member_strengthening.ipynb")
    assert {"V_c", "I_g", "f_r"} <= read["flexural_strengthening"]
    assert "s_max" in read["shear_strengthening"]


@pytest.mark.parametrize("name", WORKBOOKS)
def test_all_that_is_offered_is_computed(name):
    book = workbook.load(name)
    about, _ = book.describe()
    cells = [cell(x.text) for x in book.sources if x.is_code and not x.tags & NOT_CALCULATED]
    assert about.offered <= {variable for x in cells for variable in x.assigns}


def test_a_part_cannot_stop_at_a_heading_that_is_not_there(tmp_path):
    setup = 'sheet = Sheet(globals(), "whole")\nsheet.inputs("Beam", n=Count("Plies", 1, 9))'
    part = """from frpbook.workbook import include
include(sheet, "shear_strengthening", {}, "Web", until="No such heading")"""
    with pytest.raises(WorkbookError, match="No such heading"):
        frpbook.calculate(own_workbook(tmp_path / "whole.ipynb", setup, "n = 1", part))
