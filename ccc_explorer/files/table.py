"""The common form of every format: tables of text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.graph import check_size
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count, listing

from .notation import Guess, Notation
from .numerals import POINT, read_numbers
from .source import check_expansion

MAX_CELLS = 200_000_000
FOLD = 14  # cells in each piece of a very long row, after its first two
SAMPLE_ROWS, SAMPLE_CELLS, LEADING_COLUMNS = 6_000, 300_000, 100  # what guesses look at
MISSING = frozenset(
    ("-", ".", "?", "NA", "na", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "null", "NULL", "None")
)


def is_ragged(rows: int, widest: int, cells: int) -> bool:
    """Whether a few rows are so long that padding all others to their width would waste much memory."""
    return widest > 2 * FOLD and rows * widest > 4 * cells + 2_000_000


def check_cells(rows: int, columns: int) -> None:
    """Refuse a table with too many rows or cells."""
    check_size(edges=rows)
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"The table has {rows:,} rows of up to {columns:,} cells; the limit is {MAX_CELLS:,} cells. "
            "Keep only the source, target and color columns."
        )


def check_copies(copies: Iterable[tuple[Mapping[str, str], int]]) -> None:
    """Refuse records that would be too large if copied that many times each.

    A value takes some 40 bytes besides its text.
    """
    check_expansion(sum(times * sum(40 + len(text) for text in record.values()) for record, times in copies))


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of cells that hold text.

    Each distinct text is held once, so that a million rows are worked on as numbers.
    """

    cells: Ints  # (rows, columns) positions in `texts`
    texts: Any  # an array of str; the first is ""
    lines: Ints  # where each row stands in the file
    header: tuple[str, ...] | None = None
    unit: str = "line"  # what `lines` counts
    quoted: frozenset[str] = frozenset()  # texts that begin like a comment, but are known to be cells
    notation: Notation = field(default_factory=Notation)

    @classmethod
    def coded(cls, cells: Ints, texts: Iterable[str], lines: Ints, **fields: Any) -> Table:
        """A table of cells that are positions in `texts`.

        It trims the texts, and gives equal ones one number.
        """
        codes, distinct = pd.factorize(np.array(["", *map(str.strip, texts)], object))
        return cls(codes[1:].astype(np.int32)[cells], distinct, lines, **fields)

    @classmethod
    def of_rows(
        cls, rows: Sequence[Sequence[str]], lines: Iterable[int] | None = None, **fields: Any
    ) -> Table:
        """A table of rows of text. Short rows are padded, and the lines count from 1 unless given."""
        width = max(len(fields.get("header") or ()), max(map(len, rows), default=0))
        check_cells(len(rows), width)
        codes = {"": 0}
        cells = np.zeros((len(rows), width), np.int32)
        for place, row in enumerate(rows):
            cells[place, : len(row)] = [codes.setdefault(text, len(codes)) for text in row]
        numbers = np.arange(1, len(rows) + 1) if lines is None else np.fromiter(lines, int)
        return cls.coded(cells, codes, numbers, **fields)

    @classmethod
    def of_ragged_rows(cls, rows: Sequence[Sequence[str]], lines: Iterable[int], **fields: Any) -> Table:
        """As `of_rows`, but a few very long rows are folded, so that memory follows the cells that exist.

        Each piece begins with the row's first two cells, and so says the same in SIF and in an adjacency
        list.
        """
        if not is_ragged(len(rows), max(map(len, rows), default=0), sum(map(len, rows))):
            return cls.of_rows(rows, lines, **fields)
        pieces = [
            (line, [*row[:2], *row[start : start + FOLD]])
            for line, row in zip(lines, rows, strict=False)
            for start in range(2, max(len(row), 3), FOLD)
        ]
        return cls.of_rows([row for _, row in pieces], (line for line, _ in pieces), **fields)

    @classmethod
    def of_records(cls, records: Sequence[Mapping[str, str]], first: Sequence[str], unit: str) -> Table:
        """A table with a column for each key of the records. The `first` keys lead."""
        header = tuple(dict.fromkeys([*first, *(key for record in records for key in record)]))
        check_cells(len(records), len(header))
        return cls.of_rows(
            [[record.get(key, "") for key in header] for record in records], header=header, unit=unit
        )

    def __len__(self) -> int:
        return len(self.cells)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """A distinct name for each column."""
        names: dict[str, None] = {}
        for place, name in enumerate(self.header or [""] * self.cells.shape[1]):
            name = name or f"column {place}"
            while name in names:
                name += f" ({place})"
            names[name] = None
        return tuple(names)

    def expanded_size(self) -> int:
        """The bytes of the cells, with each one's text written out."""
        sizes = np.fromiter(map(len, self.texts), int, len(self.texts)) + self.cells.itemsize
        step = 1_000_000 // max(self.cells.shape[1], 1) + 1
        return sum(int(sizes[self.cells[start : start + step]].sum()) for start in range(0, len(self), step))

    def row(self, place: int) -> list[str]:
        """The texts of one row."""
        return self.texts[self.cells[place]].tolist()

    def rows(self, selection: Any) -> Table:
        """The table of the rows that a mask, a slice or a list of places selects."""
        if isinstance(selection, np.ndarray) and selection.dtype == bool and selection.all():
            return self
        return replace(self, cells=self.cells[selection], lines=self.lines[selection])

    def first_rows(self, column: int) -> Ints:
        """The rows in which a text of that column stands for the first time."""
        codes = self.cells[:, column]
        return np.flatnonzero(~pd.Index(codes).duplicated() & (codes > 0))

    def with_columns(self, order: Sequence[int]) -> Table:
        """The table of these columns, in this order."""
        return replace(self, cells=self.cells[:, order], header=tuple(self.columns[c] for c in order))

    def with_cells(self, columns: Mapping[str, Ints], rows: Ints) -> Table:
        """A table of the same texts. `rows` says from which of these rows each new one comes."""
        return replace(
            self, cells=np.column_stack(list(columns.values())), lines=self.lines[rows], header=tuple(columns)
        )

    def with_texts(self, texts: Iterable[str]) -> tuple[Table, Ints]:
        """The table with further texts, and their codes."""
        codes, distinct = pd.factorize(np.array([*self.texts, *map(str.strip, texts)], object))
        return replace(self, texts=distinct), codes[len(self.texts) :].astype(np.int32)

    def split(self, column: int, pieces_of: Callable[[str], Iterable[str]]) -> Table:
        """A row for each piece of that column's cell."""
        places, codes = pd.factorize(self.cells[:, column])
        pieces = [list(filter(str.strip, pieces_of(text))) or [""] for text in self.texts[codes]]
        table, piece_codes = self.with_texts(piece for own in pieces for piece in own)
        lengths = np.array(list(map(len, pieces)), int)  # for each distinct text
        starts = np.cumsum(lengths) - lengths  # of its pieces, in `piece_codes`
        check_cells(int(lengths[places].sum()), self.cells.shape[1])
        rows = np.repeat(np.arange(len(self)), lengths[places])  # the old row of each new one
        table = table.rows(rows)
        text_of_row = places[rows]
        place_in_cell = np.arange(len(rows)) - np.searchsorted(rows, rows)
        table.cells[:, column] = piece_codes[starts[text_of_row] + place_in_cell]
        return table

    def sample(self) -> Table:
        """The first rows, where titles stand, and a fixed random choice of the others."""
        return self._sample or self

    @cached_property
    def _sample(self) -> Table | None:
        """The sample, or None if the table is small enough to be its own."""
        letters = sum(map(len, self.texts[self.cells[-5:]].ravel())) // 5  # a long cell may be a list
        most = max(min(SAMPLE_ROWS, SAMPLE_CELLS // max(self.cells.shape[1], letters // 10, 1)), 200)
        if len(self) <= most:
            return None
        chosen = self.rows(np.union1d(range(50), np.random.default_rng(0).integers(len(self), size=most)))
        codes, used = pd.factorize(np.append(0, chosen.cells))
        return replace(
            chosen, cells=codes[1:].astype(np.int32).reshape(len(chosen), -1), texts=self.texts[used]
        )

    @property
    def leading_columns(self) -> range:
        """The first columns, which are all that guesses look at."""
        return range(min(self.cells.shape[1], LEADING_COLUMNS))

    @cached_property
    def _seen(self) -> dict[int, tuple[frozenset[str], bool]]:
        return {}

    def _look_at(self, column: int) -> tuple[frozenset[str], bool]:
        """A column's texts in the sample, and whether they are numbers. Each is worked out once."""
        if column not in self._seen:
            sample = self.sample()
            texts = frozenset(sample.texts[pd.unique(sample.cells[:, column])]) - {""}
            self._seen[column] = texts, all_numbers(texts)
        return self._seen[column]

    def distinct(self, column: int) -> frozenset[str]:
        """The texts of a column, in the sample."""
        return self._look_at(column)[0]

    def texts_in(self, columns: Sequence[int]) -> set[str]:
        """The texts of these columns, in all the rows."""
        return set(self.texts[pd.unique(self.cells[:, list(columns)].ravel())]) - {""}

    def is_numeric(self, column: int) -> bool:
        """Whether the column holds numbers, in the sample."""
        return self._look_at(column)[1]

    def numbers(self, column: int) -> Floats:
        """A column as numbers, with NaN where a cell is none."""
        places, codes = pd.factorize(self.cells[:, column])
        texts = self.texts[codes].tolist()
        guess = self.notation.guess(texts)
        return read_numbers(texts, guess.decimal if guess else POINT)[places]

    def notation_guess(self, column: int) -> Guess | None:
        """How a cell such as 1,200 is read, if the column has one and does not show its notation."""
        return self.notation.guess(self.texts[pd.unique(self.cells[:, column])].tolist())

    def notation_notes(self, column: int) -> list[str]:
        """A note on the column's `notation_guess`, if there is one."""
        guess = self.notation_guess(column)
        return [guess.words(repr(self.columns[column]))] if guess else []

    def to_frame(self, limit: int | None = None) -> pd.DataFrame:
        """The texts as a frame indexed by line, up to `limit` rows."""
        index = pd.Index(self.lines[:limit], name=self.unit)
        return pd.DataFrame(self.texts[self.cells[:limit]], index, list(self.columns))

    def where(self, rows: Any) -> str:
        """Where these rows stand in the file, as in 'lines 4, 9 and 12'."""
        lines = pd.unique(self.lines[rows])
        unit = f"{self.unit}s" if len(lines) > 1 else self.unit
        return f"{unit} {listing(lines.tolist())}"

    def report(self, rows: Ints, verb: str, noun: str, plural: str = "") -> list[str]:
        """A note on the rows of a mask, if there are any."""
        return [f"{verb} {count(rows.sum(), noun, plural)} ({self.where(rows)})."] if rows.any() else []


@dataclass
class Tables:
    """What one file or sheet holds: its edges, maybe its nodes, and what its format says of them."""

    format: str
    edges: Table
    nodes: Table | None = None  # its first column holds the ids
    notes: list[str] = field(default_factory=list)
    directed: bool = False
    two_mode: bool = False  # the file says that its sources and targets are different kinds of thing
    is_table: bool = False  # its rows are yet to be understood, where a graph format says what is an edge
    layout: str | None = None  # as the file's name or syntax suggests


_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)


def all_numbers(texts: Iterable[str]) -> bool:
    """Whether there are numbers, and besides them only the usual marks for a missing one.

    A cell with several marks does not count, since 101,102,103 may as well be a list of ids.
    """
    real = set(texts) - MISSING - {""}
    return bool(real) and all(map(_NUMBER.fullmatch, real))
