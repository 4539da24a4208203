"""Adjacency matrices of numbers or of color names, with labels on both sides, on top, or not at all."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ccc_core.support.arrays import Ints

from ..numerals import read_number
from ..table import Table, Tables, all_numbers
from .cells import missing_codes


def as_matrix_above_remarks(grid: Table) -> Tables | None:
    """The grid as a matrix, if need be without its last rows of one cell each. None if it is no matrix."""
    if matrix := _as_matrix(grid):
        return matrix
    full_rows = np.flatnonzero(np.count_nonzero(grid.cells, axis=1) > 1)
    is_below = np.arange(len(grid)) > full_rows.max(initial=0)
    if not is_below.any():
        return None
    matrix = _as_matrix(grid.rows(~is_below))
    if matrix:
        matrix.notes += grid.report(is_below, "Skipped", "row below the matrix", "rows below the matrix")
    return matrix


def _as_matrix(grid: Table) -> Tables | None:
    """The edges of the grid if it is a matrix, with labels on both sides, on top or nowhere. Else None."""
    if not 2 < len(grid) <= 20_000:
        return None
    used = np.flatnonzero(grid.cells.any(axis=0))
    cells = grid.cells[:, used[0] : used[-1] + 1]
    texts = grid.texts
    height, width = cells.shape
    if width < 3:
        return None
    top = cells[0, :-1] if not cells[0, -1] else cells[0, 1:]  # R leaves the corner out
    side = cells[1:, 0]
    body = cells[1:, 1:]
    if _are_labels(top) and _are_labels(side):
        shared = len(np.intersect1d(top, side))
        numeric = all_numbers(texts[np.unique(body)])
        square = shared == len(top) == len(side) and (width > 3 or not cells[0].all())
        oblong = width > 3 and 2 * shared > min(len(top), len(side)) and not all_numbers(texts[top])
        if (square and (numeric or not np.isin(body, top).any())) or (oblong and numeric):
            return _edges(grid, body, side, top, grid.lines[1:])
    if height == width + 1 and _are_labels(cells[0]) and not all_numbers(texts[cells[0]]):
        if _is_bare(cells[1:], texts):
            return _edges(grid, cells[1:], cells[0], cells[0], grid.lines[1:])
    elif height == width and _is_bare(cells, texts):
        numbers = np.arange(width) + len(texts)
        numbered = replace(grid, texts=np.append(texts, [str(node + 1) for node in range(width)]))
        return _edges(numbered, cells, numbers, numbers, grid.lines)
    return None


def _are_labels(codes: Ints) -> bool:
    """Whether the cells are all filled, and all different."""
    return bool(codes.all()) and len(np.unique(codes)) == len(codes)


def _is_bare(cells: Ints, texts: Ints) -> bool:
    """Whether a square of cells is a matrix by its numbers alone: all 0 and 1, or with 0 on the diagonal."""
    values = set(texts[np.unique(cells)])
    hollow = all(read_number(text) == 0 for text in texts[cells.diagonal()])
    return all_numbers(values) and (
        values <= {"0", "1"} or (hollow and (len(cells) > 3 or (cells == cells.T).all()))
    )


def _edges(grid: Table, body: Ints, side: Ints, top: Ints, lines: Ints) -> Tables:
    """The tables of a matrix. `side` and `top` label the rows and the columns of `body`."""
    texts = grid.texts
    codes = np.unique(body)
    numeric = all_numbers(texts[codes])
    unknown = missing_codes(set(texts[codes])) if numeric else set()
    blank = []
    for code, text in zip(codes, texts[codes], strict=True):
        number = read_number(text)
        if not text or text in unknown or number == 0 or (numeric and np.isnan(number)):
            blank.append(code)
    if (body.diagonal() == body[0, 0]).all() and texts[body[0, 0]] in ("-", ".", "NA", "nan"):
        blank.append(body[0, 0])
    present = ~np.isin(body, blank)
    symmetric = np.array_equal(side, top) and np.array_equal(body, body.T)
    rows, columns = np.nonzero(np.triu(present) if symmetric else present)
    cells = np.column_stack([side[rows], top[columns], body[rows, columns]])
    header = ("source", "target", "weight" if numeric else "color")
    ids = np.append(side, np.setdiff1d(top, side))
    one_triangle = not np.triu(present, 1).any() or not np.tril(present, -1).any()
    return Tables(
        "adjacency matrix",
        Table.coded(cells, texts, lines[rows], header=header, unit=grid.unit, notation=grid.notation),
        Table.coded(ids[:, None], texts, np.arange(len(ids)) + 1, header=("id",)),
        [f"Took {code} as a missing answer, and so as no tie." for code in unknown],
        directed=not symmetric and not one_triangle,
    )
