"""Parquet files, cut into cells."""

from __future__ import annotations

import io
import json
from typing import Any

import numpy as np

from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError

from ..source import check_bytes, check_expansion, pass_on_lack_of_memory
from ..table import Table, check_cells


def read_parquet(data: bytes) -> Table:
    """The table in a Parquet file.

    Texts are read as a dictionary and its codes, so one that repeats is held once.
    """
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
    texts = [""]
    cells = np.zeros((facts.num_rows, len(names)), np.int32)
    for place, (codes, own) in enumerate(columns):
        cells[:, place] = np.where(codes < 0, 0, codes + len(texts))
        texts += own
    return Table.coded(cells, texts, np.arange(facts.num_rows) + 1, header=tuple(names), unit="row")


def _dictionary_columns(file: Any, names: list[str]) -> list[str]:
    """The columns that Arrow can read as a dictionary. It writes the others out, so they are measured."""
    facts = file.metadata
    wanted = set(names)
    coded = []
    size = 0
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
