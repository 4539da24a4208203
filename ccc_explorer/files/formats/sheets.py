"""The sheets of a workbook, cut into cells."""

from __future__ import annotations

import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import IO, Any

from ccc_core.support.errors import InputError

from ..source import check_expansion, pass_on_lack_of_memory
from ..table import Table, check_cells
from ..vocabulary import names_ends

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']""")


def split_workbook(data: bytes) -> dict[str, Table]:
    """The sheets that are not empty. A formula gives the value that the spreadsheet last computed."""
    from openpyxl.reader.excel import ExcelReader

    sheets = {}
    size = 0
    try:
        with warnings.catch_warnings(action="ignore"):
            reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
            reader.read()
            paths = {sheet.name: part.target for sheet, part in reader.parser.find_sheets()}
            for sheet in reader.wb.worksheets:
                rows = []
                lines = []
                for line, row in _filled_rows(sheet):
                    rows.append(row)
                    lines.append(line)
                    size += 8 * len(row) + sum(map(len, row))
                    check_expansion(size)
                if rows:
                    with reader.archive.open(paths[sheet.title]) as xml:
                        _fill_merged_cells(rows, lines, xml)
                    sheets[sheet.title] = _table(rows, lines)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        pass_on_lack_of_memory(error)
        raise InputError("The workbook is damaged. Open it in a spreadsheet and save it again.") from error
    return sheets


def _filled_rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not empty, with its number."""
    sheet.reset_dimensions()  # the stated size may be wrong, or vast
    cells = 0
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        check_cells(line, cells // line)
        if any(cell is not None for cell in row):
            yield line, [_cell_text(cell) for cell in row]


def _cell_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).replace("_x000D_", "\r")


def _table(rows: list[list[str]], lines: list[int]) -> Table:
    """The rows of a sheet as a table.

    A sheet has no comments, so a full row that begins with # is marked as data.
    """
    marked = frozenset(row[0].strip() for row in rows if row[0][:1] in ("#", "%") and any(row[1:]))
    return Table.of_ragged_rows(rows, lines, unit="row", quoted=marked)


def _fill_merged_cells(rows: list[list[str]], lines: list[int], xml: IO[bytes]) -> None:
    """Give the text of a cell that spans several rows to each of them, unless it is a heading."""
    size = 0
    for column, first_line, last_line in _merged_ranges(xml):
        top = bisect_left(lines, first_line)
        end = bisect_right(lines, last_line)
        if end - top < 2 or lines[top] != first_line or column >= len(rows[top]):
            continue
        if top == 0 or (top < 50 and names_ends(rows[top])):
            continue
        size += (end - top) * (8 * (column + 1) + len(rows[top][column]))
        check_expansion(size)
        for row in rows[top + 1 : end]:
            row.extend([""] * (column + 1 - len(row)))
            row[column] = row[column] or rows[top][column]


def _merged_ranges(xml: IO[bytes]) -> Iterator[tuple[int, int, int]]:
    """The first column, from 0, and the first and last row of each. openpyxl skips them when it streams."""
    from openpyxl.utils import column_index_from_string

    rest = b""
    while chunk := xml.read(1 << 20):
        whole_tags, _, rest = (rest[-200:] + chunk).rpartition(b"<")
        for letters, first, last in _MERGED.findall(whole_tags):
            yield column_index_from_string(letters.decode()) - 1, int(first), int(last)
