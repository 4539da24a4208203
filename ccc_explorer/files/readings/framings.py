"""The ways to take a grid of cells as a table: with a header or without, as a matrix, or as SIF."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ccc_core.support.errors import InputError

from ..options import EDGES, MATRIX, NOMINATIONS, SIF, Options
from ..table import Table, Tables
from . import headers
from .cells import mended, with_ends
from .matrices import as_matrix_above_remarks


class Framing(NamedTuple):
    """One way to find a table in a grid of cells, with the options that say so."""

    options: Options
    tables: Tables
    penalty: float = 0
    doubt: str = ""


def framings(raw: Tables, given: Options) -> Iterator[Framing]:
    """The likely ways to take the grid as a table, given what the user has said."""
    if not raw.is_table or raw.edges.header:
        yield Framing(given, _tidied(raw) if raw.is_table else raw)
        return
    if raw.layout == NOMINATIONS:
        given = replace(given, layout=NOMINATIONS, header=False)
    grid = raw.edges.rows(raw.edges.cells.any(axis=1))
    notes = list(raw.notes)
    if len(grid) > 2 and grid.row(2)[0].startswith('{"ImportId"'):  # Qualtrics writes three rows of headings
        is_extra = np.isin(np.arange(len(grid)), (0, 2))
        notes += grid.report(is_extra, "Skipped", "row of codes", "rows of codes")
        grid = grid.rows(~is_extra)
    named = None if given.header is False else headers.named_header(grid)
    if named is None and len(grid):
        comments = headers.comment_rows(grid)
        notes += grid.report(comments, "Skipped", "comment")
        grid = grid.rows(~comments)
    if not len(grid):
        raise InputError("The file is empty. It needs one row per edge: source, target and color.")
    whole = replace(raw, edges=grid, notes=notes)
    below = headers.below_titles(whole, named)
    if named is not None or given.header is not None:
        choices: tuple[bool, ...] = (given.header is not False,)
    else:
        choices = headers.header_choices(below.edges)
    # Naming the layout and a column is the way to say that a grid is a plain list of edges.
    is_open = given.layout is None or (given.layout == EDGES and given.source is None)
    may_be_matrix = given.layout == MATRIX or (is_open and (named is None or not below.edges.cells[0].all()))
    matrix = as_matrix_above_remarks(below.edges) if may_be_matrix else None
    if matrix:
        yield Framing(replace(given, layout=MATRIX), replace(matrix, notes=below.notes + matrix.notes), -10)
    is_told = SIF in (given.layout, raw.layout)
    may_be_sif = is_open and named is None and not given.header and (is_told or False in choices)
    sif = _as_sif(grid, is_told) if given.layout == SIF or may_be_sif else None
    if sif:
        as_sif = Framing(replace(given, layout=SIF), replace(sif, notes=notes))
        if is_told or raw.format.endswith(("tabs", "spaces")):  # as SIF is written
            yield as_sif
            return
        if grid.cells[:, 3:].any():
            doubt = "The second column may hold relations, as in SIF, or describe the nodes."
            yield as_sif._replace(penalty=3, doubt=doubt)
    if given.layout in (MATRIX, SIF):
        if given.layout == SIF or not matrix:
            raise InputError(f"The table does not have the layout {given.layout!r}. Choose another, or none.")
        return
    doubt = f"Cannot tell whether {below.edges.where([0])} is a header." if len(choices) > 1 else ""
    for has_header in choices:
        options = replace(given, header=has_header) if doubt else given
        is_guess = named is None and given.header is None
        tables = headers.under_header(below, is_guess) if has_header else headers.as_mitab(whole)
        yield Framing(options, _tidied(tables), doubt=doubt)


def _tidied(tables: Tables) -> Tables:
    """The tables with whole edges split into their ends, and gaps among numbers mended."""
    return mended(replace(tables, edges=with_ends(tables.edges)))


def _as_sif(grid: Table, is_told: bool) -> Tables | None:
    """The grid as SIF, or None.

    Its rows have a node, a relation and any number of targets, or a node alone.
    """
    if grid.cells.shape[1] < 3:
        return None
    widths = headers.widths_of(grid)
    if (widths == 2).any() or not grid.cells[:, 0].all() or not grid.cells[widths > 2, 1].all():
        return None
    if not is_told:
        if (widths == widths[0]).all() or grid.is_numeric(1):
            return None
        sources = grid.distinct(0)
        targets = set(grid.texts[np.unique(grid.cells[:, 2:])])
        if grid.distinct(1) & (sources | targets) or not sources & targets:
            return None
    rows, places = np.nonzero(grid.cells[:, 2:])
    cells = {"source": grid.cells[rows, 0], "interaction": grid.cells[rows, 1]}
    edges = grid.with_cells(cells | {"target": grid.cells[rows, places + 2]}, rows)
    loners = np.flatnonzero(widths == 1)
    return Tables("SIF", edges, grid.with_cells({"id": grid.cells[loners, 0]}, loners))
