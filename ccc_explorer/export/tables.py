"""Tables as CSV and xlsx. Whatever a name holds, it stays text."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph
from ccc_core.identity import is_missing
from ccc_core.support.errors import InputError

from ..analysis.cluster_profiles import cluster_names
from ..files.formats.delimited import FORMULA
from .xml_text import character_refusal, fits_xml

MAX_SHEET_ROWS = 1_048_575
MAX_CELL_LENGTH = 32_767
SHEET_DIGITS = 15  # a spreadsheet keeps no more of a number


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """The frame as CSV, in UTF-8 with the byte-order mark that Excel needs.

    Text that looks like a formula gets an apostrophe.
    """

    def guarded(cell: object) -> object:
        risky = isinstance(cell, str) and FORMULA.match(cell) and not re.fullmatch(r"-\d+", cell)
        return f"'{cell}" if risky else cell

    texts = [name for name in frame if not pd.api.types.is_numeric_dtype(frame[name])]
    safe = frame.assign(**{name: frame[name].map(guarded) for name in texts}).rename(columns=guarded)
    # Unquoted, these would be read as a comment or a line end.
    is_odd = any(safe[name].astype(str).str.contains(r"^[#%]|\r").any() for name in map(guarded, texts))
    quoting = csv.QUOTE_NONNUMERIC if is_odd else csv.QUOTE_MINIMAL
    text = safe.to_csv(index=False, lineterminator="\n", quoting=quoting)
    return text.encode("utf-8-sig", "backslashreplace")


def _for_sheet(value: Any) -> object:
    """A value as a cell can hold it.

    What a cell cannot hold, such as a position or a time with a zone, becomes text.
    """
    if is_missing(value):
        return None
    is_number = isinstance(value, int | float | Decimal | np.integer | np.floating | np.bool_)
    if is_number and math.isfinite(value):
        return value
    return value if isinstance(value, date) and not getattr(value, "tzinfo", None) else str(value)


def _is_long_integer(value: Any) -> bool:
    """Whether a spreadsheet would change the last digits of this exact number."""
    is_exact = isinstance(value, int | np.integer) or (isinstance(value, Decimal) and value.is_finite())
    return is_exact and not -(10**SHEET_DIGITS) < value < 10**SHEET_DIGITS


def _cells_of(column: pd.Series) -> list[object]:
    """The column as a sheet can hold it. With one long integer it is all text, so that it sorts as one."""
    values = column.astype(object).tolist()
    if any(map(_is_long_integer, values)):
        return [None if is_missing(value) else str(value) for value in values]
    return list(map(_for_sheet, values))


def check_sheet_rows(title: str, rows: int) -> None:
    """Refuse more rows than a sheet can hold."""
    if rows > MAX_SHEET_ROWS:
        raise InputError(
            f"The sheet {title!r} needs at least {rows:,} rows, and can hold {MAX_SHEET_ROWS:,}. "
            "Save it as CSV."
        )


def _check_texts(title: str, rows: list[tuple[object, ...]]) -> None:
    """Refuse a text that a cell cannot hold, and say where it is. The first row has the headings."""
    for number, row in enumerate(rows, 1):
        for heading, cell in zip(rows[0], row, strict=True):
            if not isinstance(cell, str) or (len(cell) <= MAX_CELL_LENGTH and fits_xml(cell)):
                continue
            place = f"In the sheet {title!r}, the column {heading!r:.60} of row {number} ({row[0]!r:.60})"
            if not fits_xml(cell):
                raise character_refusal(place, cell)
            raise InputError(
                f"{place} has {len(cell):,} characters, and a cell can hold {MAX_CELL_LENGTH:,}. "
                "Shorten it, or save as CSV or JSON."
            )


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """A workbook with a sheet for each frame. Every refusal comes before the slow writing."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    for title, frame in sheets.items():
        check_sheet_rows(title, len(frame))
    rows_by_title = {}
    for title, frame in sheets.items():
        columns = [_cells_of(column) for _, column in frame.items()]
        rows_by_title[title] = [tuple(frame.columns), *zip(*columns, strict=True)]
        _check_texts(title, rows_by_title[title])
    book = openpyxl.Workbook(write_only=True)
    file = io.BytesIO()
    for title, rows in rows_by_title.items():
        sheet = book.create_sheet(title)
        for row in rows:
            values = (value.replace("\r", "_x000D_") if isinstance(value, str) else value for value in row)
            cells = [WriteOnlyCell(sheet, None if pd.isna(value) else value) for value in values]
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.data_type = "s"  # never a formula
            sheet.append(cells)
    book.save(file)
    return file.getvalue()


def node_rows(graph: ColoredGraph) -> pd.DataFrame:
    """A node table that `read_graph` takes back: id, name if any differs, and the attributes."""
    own = {"id": graph.nodes} | ({"name": graph.names} if graph.names != graph.nodes else {})
    attributes = graph.attributes.rename(columns=lambda name: f"{name} (attribute)" if name in own else name)
    return pd.concat([pd.DataFrame(own), attributes], axis=1)


def clustering_rows(result: Clustering) -> pd.DataFrame:
    """A row for each node: its cluster, its name if names differ from ids, and its cluster's name."""
    graph = result.graph
    frame = result.to_frame()
    frame = frame if graph.names == graph.nodes else frame.assign(name=graph.names)
    return frame.assign(cluster_name=np.array(cluster_names(result), object)[result.labels])
