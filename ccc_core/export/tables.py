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

from ..analysis.portraits import cluster_names
from ..clustering import Clustering
from ..graph import ColoredGraph
from ..identity import is_missing
from ..io.grids import FORMULA
from ..support.errors import InputError

MAX_SHEET_ROWS, MAX_CELL_LENGTH = 1_048_575, 32_767
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs. Text that looks like a formula gets an apostrophe."""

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
    """What a cell cannot hold, such as a position or a time with a zone, becomes text."""
    if is_missing(value):
        return None
    is_number = isinstance(value, int | float | Decimal | np.integer | np.floating | np.bool_)
    if is_number and math.isfinite(value):
        return value
    return value if isinstance(value, date) and not getattr(value, "tzinfo", None) else str(value)


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    sheets = {title: frame.astype(object).map(_for_sheet) for title, frame in sheets.items()}
    for frame in sheets.values():
        texts = [cell for cell in (*frame.columns, *frame.to_numpy(object).ravel()) if isinstance(cell, str)]
        check_xml(texts)
        if len(frame) > MAX_SHEET_ROWS or max(map(len, texts), default=0) > MAX_CELL_LENGTH:
            raise InputError(
                "The table has more rows, or a longer name, than a sheet can hold. Save it as CSV."
            )
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, frame in sheets.items():
        sheet = book.create_sheet(title)
        for row in [tuple(frame.columns), *frame.itertuples(index=False, name=None)]:
            values = (value.replace("\r", "_x000D_") if isinstance(value, str) else value for value in row)
            cells = [WriteOnlyCell(sheet, None if pd.isna(value) else value) for value in values]
            for cell in cells:
                cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
            sheet.append(cells)
    book.save(file)
    return file.getvalue()


def node_rows(graph: ColoredGraph) -> pd.DataFrame:
    """A node table that `read_graph` takes back: id, name if any differs, and the attributes."""
    own = {"id": graph.nodes} | ({"name": graph.names} if graph.names != graph.nodes else {})
    attributes = graph.attributes.rename(columns=lambda name: f"{name} (attribute)" if name in own else name)
    return pd.concat([pd.DataFrame(own), attributes], axis=1)


def clustering_rows(result: Clustering) -> pd.DataFrame:
    graph, frame = result.graph, result.to_frame()
    frame = frame if graph.names == graph.nodes else frame.assign(name=graph.names)
    return frame.assign(cluster_name=np.array(cluster_names(result), object)[result.labels])


def check_xml(texts: list[str]) -> None:
    for text in filter(_NOT_IN_XML.search, texts):
        raise InputError(
            f"The name {text[:60]!r} holds a control character, which this format forbids. Use CSV."
        )
