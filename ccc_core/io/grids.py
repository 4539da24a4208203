"""Delimited text, workbooks and Parquet, cut into cells. The judge then finds what the cells mean."""

from __future__ import annotations

import csv
import io
import json
import re
import warnings
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..support.arrays import Ints
from ..support.errors import InputError
from ..support.wording import count
from .source import check_bytes, check_expansion, pass_on_lack_of_memory
from .table import FOLD, Table, check_cells, is_ragged
from .vocabulary import names_ends

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
# A spreadsheet would run these as formulas, so our CSV files put an apostrophe before them.
FORMULA = re.compile(r"'*[=+\-@\t\r]")


def split_text(text: str, separator: str | None = None) -> tuple[Table, str, list[str]]:
    """The cells, the separator and notes."""
    if declared := re.match(r'"?sep=(.)"?\n', text):
        separator, text = separator or declared[1], text[declared.end() - 1 :]
    sample = text[:200_000].split("\n")[:300]
    separator = separator or _find_separator(sample)
    if len(separator) != 1 or separator in '"\n\r' or not separator.isascii():
        raise InputError(f"The separator is {separator!r}. Give one character, such as a comma.")
    width = max(len(_split_line(line, separator)) for line in sample)
    try:
        table = _split_fast(text, separator, max(width, 1))
    except InputError:
        raise
    except ValueError:  # the rows are ragged, or a quote is never closed
        table = _split_slowly(text, separator)
    table, notes = _tidied(table)
    quoted = re.findall(r'(?m)^"([#%](?:[^"]|"")*)"', text) if '"#' in text or '"%' in text else ()
    table = replace(table, quoted=frozenset(name.replace('""', '"').strip() for name in quoted))
    return table, separator, notes


def _has_stray_quotes(text: str, separator: str) -> bool:
    """Files with tabs are often written with no quoting at all. Then every line is a full row."""
    if separator != "\t" or '"' not in text:
        return False
    lines = [line for line in text.split("\n") if line.strip()]
    return len({line.count("\t") for line in lines}) == 1 and any(line.count('"') % 2 for line in lines)


def _split_line(line: str, separator: str) -> list[str]:
    line = line.replace("\t", " ").strip() if separator == " " else line
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)


def _find_separator(sample: list[str]) -> str:
    lines = [line for line in sample if line.strip() and not line.startswith(("# ", "%"))]

    def merit(separator: str) -> tuple[Any, ...]:
        rows = [row for line in lines if len(row := _split_line(line, separator)) > 1]
        if not rows:
            return (False,)
        width, typical = Counter(map(len, rows)).most_common(1)[0]
        named = any(map(names_ends, rows[:10]))
        usable = (
            len(rows) >= len(lines) / 2 or (named and separator != " ") or (separator == "\t" and width > 2)
        )
        # Names often hold spaces, and seldom tabs.
        return usable, separator != " ", named, separator == "\t", round(typical / len(lines), 1), width

    return max(SEPARATORS, key=merit)


def _split_fast(text: str, separator: str, width: int) -> Table:
    height = text.count("\n") + 1
    if width > 2 * FOLD and is_ragged(height, width, text.count(separator) + height):
        raise ValueError
    check_cells(height - 1, width)
    frame = pd.read_csv(
        # The made-up first line keeps pandas from taking the cells of a wide first row as an index.
        io.BytesIO(b"x\n" + text.encode(errors="replace")),
        sep=r"\s+" if separator == " " else separator,
        names=range(width),
        dtype=object,
        na_filter=False,
        skip_blank_lines=False,
        skipinitialspace=separator != " ",
        low_memory=False,
        quoting=csv.QUOTE_NONE if _has_stray_quotes(text, separator) else csv.QUOTE_MINIMAL,
    )
    cells, texts = pd.factorize(frame.to_numpy().ravel("F"))
    cells = cells.reshape(frame.shape, order="F")[1:]
    return Table.coded(cells, texts, np.arange(1, len(cells) + 1))


def _split_slowly(text: str, separator: str) -> Table:
    lines = text.split("\n")
    if separator == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    end = "\0"  # it comes back as a row of its own unless an open quote swallows it
    reader = csv.reader([f"{line}\n" for line in [*lines, end]], delimiter=separator, skipinitialspace=True)
    rows, start = [], 1
    try:
        for row in reader:
            if row and end in row[-1] and row != [end]:
                raise csv.Error
            rows.append(row)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Line {start} opens a quote that is never closed, or has a huge cell. Mend it."
        ) from None
    return Table.of_ragged_rows(rows[:-1], range(1, len(rows)))


def _tidied(table: Table) -> tuple[Table, list[str]]:
    notes, joined = [], "\0".join(table.texts)
    if "\n" in joined:
        breaks = np.array([text.count("\n") for text in table.texts])[table.cells].sum(axis=1)
        table = replace(table, lines=table.lines + np.cumsum(breaks) - breaks)
        notes += table.report(breaks > 0, "A quoted cell runs over several lines in", "row")
    if "\0'" in joined:
        texts = [text[1:] if text[:1] == "'" and FORMULA.match(text) else text for text in table.texts]
        if guarded := sum(old != new for old, new in zip(table.texts, texts, strict=True)):
            table = Table.coded(table.cells, texts, table.lines)
            notes.append(f"Took the spreadsheet's guarding apostrophe off {count(guarded, 'name')}.")
    return table, notes


def split_workbook(data: bytes) -> dict[str, Table]:
    """The sheets that are not empty. A formula gives the value that the spreadsheet last computed."""
    import openpyxl

    sheets, size = {}, 0
    try:
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # the stated size may be wrong, or vast
                rows, lines, cells = [], [], 0
                for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
                    cells += len(row)
                    check_cells(line, cells // line)
                    if any(cell is not None for cell in row):
                        rows.append([_cell_text(cell) for cell in row])
                        lines.append(line)
                        size += 8 * len(row) + sum(map(len, rows[-1]))
                        check_expansion(size)
                if rows:
                    marked = frozenset(
                        row[0].strip() for row in rows if row[0][:1] in ("#", "%") and any(row[1:])
                    )
                    sheets[sheet.title] = Table.of_ragged_rows(rows, lines, unit="row", quoted=marked)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        pass_on_lack_of_memory(error)
        raise InputError("The workbook is damaged. Open it in a spreadsheet and save it again.") from error
    return sheets


def _cell_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).replace("_x000D_", "\r")


def read_parquet(data: bytes) -> Table:
    """Texts are read as a dictionary and its codes, so one that repeats is held once."""
    import pyarrow as pa
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        facts = file.metadata
        check_cells(facts.num_rows, facts.num_columns)
        check_bytes(sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups)))
        names = [
            one.name
            for one in file.schema_arrow
            if not pa.types.is_nested(getattr(one.type, "storage_type", one.type))
            and not one.name.startswith("__index")
        ]
        lists = [one.name for one in file.schema_arrow if _is_list_of_text(one.type)]
        coded = _dictionary_columns(file, [*names, *lists])
        file = parquet.ParquetFile(io.BytesIO(data), read_dictionary=coded)
        columns = [_coded(column) for column in file.read(names).columns]
        columns += [_coded_lists(column) for column in file.read(lists).columns]
        names += lists
    except (pa.ArrowException, OSError, UnicodeError) as error:
        pass_on_lack_of_memory(error)
        raise InputError(
            "The Parquet file is damaged, or has columns that are no text. Save it again, or as CSV."
        ) from None
    texts, cells = [""], np.zeros((facts.num_rows, len(names)), np.int32)
    for place, (codes, own) in enumerate(columns):
        cells[:, place] = np.where(codes < 0, 0, codes + len(texts))
        texts += own
    return Table.coded(cells, texts, np.arange(facts.num_rows) + 1, header=tuple(names), unit="row")


def _dictionary_columns(file: Any, names: list[str]) -> list[str]:
    """The columns that Arrow can read as a dictionary. It writes the others out, so they are measured."""
    facts, wanted, coded, size = file.metadata, set(names), [], 0
    for place, column in enumerate(file.schema):
        if column.path not in wanted and column.path.split(".list.")[0] not in wanted:
            continue
        chunks = [facts.row_group(group).column(place) for group in range(facts.num_row_groups)]
        check_cells(sum(chunk.num_values for chunk in chunks), 1)
        if column.physical_type != "BYTE_ARRAY":
            size += facts.num_rows * max(column.length, 4)
        elif not any(name.startswith("DELTA") for chunk in chunks for name in chunk.encodings):
            coded.append(column.path)
        else:  # each value may repeat the one before it, and nothing states their lengths
            for batch in file.iter_batches(256, columns=[column.path], use_threads=False):
                size += batch.get_total_buffer_size()
                check_expansion(size)
    check_expansion(size)
    return coded


def _coded(column: Any) -> tuple[Ints, list[str]]:
    """Each row's code, which is -1 for no value, and the texts in order of appearance."""
    import pyarrow as pa

    if pa.types.is_dictionary(column.type):
        stored = column.combine_chunks()
        used = stored.indices.dictionary_encode()
        values = stored.dictionary.take(used.dictionary)
    else:
        is_number = pa.types.is_integer(column.type) or column.type == pa.float64()
        used = (column if is_number else column.cast(pa.string())).combine_chunks().dictionary_encode()
        values = used.dictionary
    return used.indices.fill_null(-1).to_numpy(), values.cast(pa.string()).to_pylist()


def _is_list_of_text(kind: Any) -> bool:
    import pyarrow as pa

    is_list = pa.types.is_list(kind) or pa.types.is_large_list(kind)
    return is_list and kind.value_type in (pa.string(), pa.large_string())


def _coded_lists(column: Any) -> tuple[Ints, list[str]]:
    """As `_coded`, with each list written as in JSON."""
    import pyarrow as pa

    lists = column.combine_chunks()
    codes, texts = _coded(pa.chunked_array([lists.flatten()]))
    ends = np.cumsum(lists.value_lengths().fill_null(0).to_numpy())
    distinct: dict[tuple[int, ...], int] = {}
    rows = [
        distinct.setdefault(tuple(own[own >= 0].tolist()), len(distinct))
        for own in np.split(codes, ends)[:-1]
    ]
    check_expansion(sum(len(texts[code]) for own in distinct for code in own))
    written = [json.dumps([texts[code] for code in own], ensure_ascii=False) for own in distinct]
    return np.array(rows, int), written
