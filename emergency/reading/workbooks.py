"""Excel workbooks. A formula gives the value that was last saved with it."""

import warnings
from collections.abc import Iterator
from datetime import date, time
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from emergency.errors import BadInput
from emergency.reading.dataset import Dataset
from emergency.reading.limits import MAX_COLUMNS, check_count, check_rows
from emergency.reading.options import choose_layer
from emergency.reading.tables import HEADER_SEARCH_ROWS, Row, read_table

_EXCEL_ROWS = 2**20


def read_workbook(path: Path, layer: str) -> Dataset:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
            sheets = [sheet for sheet in workbook.worksheets if layer or _shows_table(sheet)]
            title = choose_layer([sheet.title for sheet in sheets], layer)
            return read_table(_rows(workbook[title]), Dataset("xlsx"))
        except BadInput:
            raise
        except Exception as error:  # openpyxl lets through whatever a damaged part causes
            raise BadInput(f"the workbook is damaged: {error}") from error


def _shows_table(sheet: Any) -> bool:
    """Leaves out sheets that are hidden or empty, or hold only notes."""
    rows = islice((row for row in _rows(sheet) if row.cells), HEADER_SEARCH_ROWS)
    return sheet.sheet_state == "visible" and any(len(row.filled) > 1 for row in rows)


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # programs other than Excel state them wrongly
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _EXCEL_ROWS:
            check_rows(number)
        cells = [value.isoformat() if isinstance(value, date | time) else value for value in values]
        while cells and cells[-1] is None:
            cells.pop()
        check_count(len(cells), MAX_COLUMNS, "columns")
        yield Row(f"row {number}", cells)
