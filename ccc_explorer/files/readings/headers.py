"""Where a table begins in a grid of cells, and whether its first row is a header."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError

from .. import vocabulary
from ..table import Table, Tables, all_numbers
from .columns import is_key

TITLE_ROWS = 50  # a header is looked for this far down
_MITAB = ("interactor A", "interactor B", *[""] * 9, "interaction type")  # it often comes with no header


def below_titles(tables: Tables, start: int | None = None) -> Tables:
    """The tables without the rows above row `start`, which is guessed if None."""
    grid = tables.edges
    is_above = np.arange(len(grid)) < (_first_table_row(grid) if start is None else start)
    notes = grid.report(is_above, "Skipped", "row above the table", "rows above the table")
    return replace(tables, edges=grid.rows(slice(is_above.sum(), None)), notes=tables.notes + notes)


def under_header(tables: Tables, is_guess: bool) -> Tables:
    """The tables with the first row as the header. Comments are dropped, and nodes are set apart."""
    grid = tables.edges
    notes = list(tables.notes)
    if is_guess:
        notes.append(f"Took {grid.where([0])} as the header.")
    body, nodes = _split_off_nodes(grid.rows(slice(1, None)))
    repeated = (body.cells == grid.cells[0]).all(axis=1)
    comments = comment_rows(body)
    if len(body) and all(re.fullmatch(r"(:?-{3,}:?)?", text) for text in body.row(0)):
        comments[0] = True  # the rule under the header of a Markdown table
    notes += body.report(repeated, "Skipped", "repeated header") + body.report(comments, "Skipped", "comment")
    edges = _headed(body.rows(~repeated & ~comments), _heading_of(grid, 0))
    if nodes is None:
        edges, nodes = _sift_out_nodes(edges)
    return replace(tables, edges=edges, nodes=nodes, notes=notes)


def as_mitab(tables: Tables) -> Tables:
    """The tables with the headings of PSI-MITAB if the rows are in that format, and else as they are."""
    grid = tables.edges
    width = grid.cells.shape[1]
    if width < len(_MITAB) or not grid.row(0)[11].startswith("psi-mi:"):
        return tables
    names = [*_MITAB, *[""] * (width - len(_MITAB) - 1), "further"][:width]
    return replace(tables, edges=_headed(grid, names))


def even_rows(tables: Tables) -> Tables:
    """The tables cut to one width, for one edge per row.

    Cells that spill over are refused, since others have then slipped into the wrong columns.
    """
    if not tables.is_table:
        return tables
    tables = tables if tables.edges.header else below_titles(tables)
    return replace(tables, edges=_even(tables.edges))


def node_table(grid: Table) -> Table:
    """A table of nodes, with the ids moved to the first column."""
    if grid.header:
        return _ids_first(grid)
    grid = grid.rows(grid.cells.any(axis=1))
    if not len(grid):
        raise InputError("The node table is empty. It needs a header and one row per node, with its id.")
    top = range(min(len(grid), TITLE_ROWS))
    named = (row for row in top if vocabulary.find(_heading_of(grid, row), vocabulary.ID_NAMES) is not None)
    start = next(named, _rows_of_titles(grid))
    names = _heading_of(grid, start)
    rows = grid.rows(slice(start + 1, None))
    if names[0].isdecimal() and all_numbers(grid.distinct(0)):  # numbered names, with no header
        names = ["node", "name", *[""] * len(names)][: len(names)]
        rows = grid
    return _ids_first(_even(_headed(rows, names)))


def _rows_of_titles(grid: Table) -> int:
    """How many rows at the top of a node table have too few cells to be its header."""
    filled = np.count_nonzero(grid.cells[:TITLE_ROWS], axis=1)
    lacks_corner = grid.cells[:TITLE_ROWS, 0] == 0  # pandas leaves it empty above the ids
    is_title = 2 * (filled + lacks_corner) <= filled.max()
    start = int(is_title.argmin())
    return 0 if all_numbers(grid.row(start)[:1]) else start


def _ids_first(body: Table) -> Table:
    """The table with its column of ids first, and without empty columns that have no heading."""
    names = list(body.header or ())
    marked = next((column for column, name in enumerate(names) if re.search(r":ID\b", name)), None)  # Neo4j's
    first = (vocabulary.find(names, vocabulary.ID_NAMES) or 0) if marked is None else marked
    order = [first, *(c for c, name in enumerate(names) if c != first and (name or body.distinct(c)))]
    return replace(body, cells=body.cells[:, order], header=tuple(names[column] for column in order))


def _headed(body: Table, names: list[str]) -> Table:
    """The rows under these headings, which are padded to their width."""
    if len(body) > 1 and len(names) + 1 == body.cells.shape[1] and body.cells[:, -1].all():
        first = body.cells[:, 0]
        if len(np.unique(first)) == len(first) and all_numbers(body.distinct(0)):
            names = ["", *names]  # R writes row numbers without a heading
    return replace(body, header=(*names, *[""] * (body.cells.shape[1] - len(names))))


def widths_of(grid: Table) -> Ints:
    """The position after each row's last filled cell."""
    return grid.cells.shape[1] - (grid.cells[:, ::-1] > 0).argmax(axis=1)


def _heading_of(grid: Table, row: int) -> list[str]:
    """A row's texts as headings, without a comment mark before them."""
    names = grid.row(row)[: widths_of(grid.rows([row]))[0]]
    if names[0] in ("#", "%") and len(names) > _typical_width(grid):
        return names[1:]
    return [names[0].lstrip("#% "), *names[1:]]


def _typical_width(grid: Table) -> int:
    """The commonest width past 1 among the last rows, which are neither titles nor comments."""
    counts = np.bincount(widths_of(grid.rows(slice(-2_000, None))), minlength=3)[2:]
    return len(counts) + 1 - int(counts[::-1].argmax())


def _recurs(cells: Ints) -> bool:
    """Whether a text of the first row comes again, other than in a copy of that row."""
    first = cells[0]
    below = cells[1:20_000]
    below = below[(below != first).any(axis=1)]
    return bool(np.isin(below, first[first > 0]).any())


def named_header(grid: Table) -> int | None:
    """The first row that names the two ends."""
    for row in range(min(len(grid), TITLE_ROWS)):
        names = _heading_of(grid, row)
        if len(names) > _typical_width(grid) + 1 and grid.row(row)[0][:1] in ("#", "%"):
            continue  # a sentence in a comment
        for pair in vocabulary.paired_columns(names)[:1]:
            colored = vocabulary.find(names, vocabulary.COLOR_NAMES) is not None
            sure = pair.clear and not pair.shared and (row == 0 or colored)
            on_top = (
                row == 0
                or grid.lines[row] > grid.lines[row - 1] + 1
                or np.count_nonzero(grid.cells[row - 1]) < len(names)
            )
            likely = pair.clear or (on_top and (pair.names_nodes or colored))
            if sure or (likely and not _recurs(grid.cells[row:, pair[:2]])):
                return row
    return None


def comment_rows(grid: Table) -> Ints:
    """Rows that begin with a comment mark. A full row that begins with a name like #tag is data."""
    joined = "\0".join(grid.texts)
    if "\0#" not in joined and "\0%" not in joined:
        return np.zeros(len(grid), bool)
    marked = [
        code for code, text in enumerate(grid.texts) if text[:1] in ("#", "%") and text not in grid.quoted
    ]
    bare = [code for code in marked if not grid.texts[code].strip("#%") or grid.texts[code][1] == " "]
    rows = np.isin(grid.cells[:, 0], marked)
    typical = _typical_width(grid if rows.all() else grid.rows(~rows))
    return rows & ((widths_of(grid) != typical) | np.isin(grid.cells[:, 0], bare))


def _first_table_row(grid: Table) -> int:
    """The first row below the titles. A table of one column is refused."""
    top = grid.rows(slice(TITLE_ROWS))
    filled = (top.cells > 0).sum(axis=1)
    if not (filled > 1).any():
        raise InputError(
            "The table has only one column. It needs two, for the ends of each edge, and a third for the "
            "color. Separate them with commas, semicolons, tabs or spaces."
        )
    start = int((filled > 1).argmax())
    if re.fullmatch(r"p [a-z]+ \d+ \d+", " ".join(top.row(start))) and len(top) > start + 1:
        return start + 1  # the problem line of DIMACS and PACE files
    before_gap = start + 1 < len(top) and top.lines[start + 1] > top.lines[start] + 1
    is_odd = before_gap and filled[start] != filled[start + 1] and top.cells[start, 0]
    return start + 1 if is_odd and widths_of(top)[start] != _typical_width(grid) else start


def header_choices(grid: Table) -> tuple[bool, ...]:
    """Whether the first row is a header, where it names no ends. Both answers if it may be either."""
    names = grid.row(0)
    body = grid.rows(slice(1, 20_000))
    if _is_made_up(names, body):
        return (True,)
    if all_numbers(names):
        return (False,)
    if _recurs(grid.cells):
        fresh = [
            name for name, code in zip(names, grid.cells[0], strict=True) if name and code not in body.cells
        ]
        is_worded = len(fresh) > 1 and all(map(vocabulary.sounds_like_heading, fresh))
        return (True, False) if is_worded and any(map(vocabulary.is_heading, fresh)) else (False,)
    sounds = [vocabulary.sounds_like_heading(name) for name in names if name]
    is_above_numbers = (
        name and not all_numbers([name]) and body.is_numeric(c) for c, name in enumerate(names)
    )
    if any(map(vocabulary.is_heading, names)) or all(sounds) or any(is_above_numbers):
        return (True,)
    # In a table where nearly every row shares a text with another, a row that shares none is no edge.
    body = body.rows((body.cells > 0).sum(axis=1) > 1)  # a footer is no row
    uses = np.bincount(body.cells.ravel(), minlength=1)
    shared = (uses[body.cells] > 1) & (body.cells > 0)
    share = shared.any(axis=1).mean() if len(body) >= 3 else 0
    if all(names) and (len(names) > 2 or any(sounds)):
        return (share > 0.6 or (any(sounds) and len(grid) > 3),)
    if 0.8 <= share <= 0.95 and not any(re.search(r"\d", name) for name in names):
        return (True, False)
    return (share > 0.95,)


def _is_made_up(names: list[str], body: Table) -> bool:
    """Whether pandas or R made the first row up.

    It then has an empty corner above the rows' own labels, or 0, 1, 2, or V1, V2, V3.
    """
    if not names[0] and all(names[1:]) and len(names) > 2 and is_key(body, 0):
        return True
    if names == [str(column) for column in range(len(names))]:
        return any(
            not any(map(str.isdecimal, body.distinct(c))) and body.distinct(c) for c in body.leading_columns
        )
    is_default = all(vocabulary.is_default(name) and not name.isdecimal() for name in names)
    return is_default and not any(name in body.distinct(c) for name in names for c in body.leading_columns)


def _even(grid: Table) -> Table:
    """The table cut to the width of its header, or of most rows. A few longer rows are refused."""
    named = [column for column, name in enumerate(grid.header or ()) if name]
    width = named[-1] + 1 if named else _typical_width(grid)
    spills = grid.cells[:, width:].any(axis=1)
    if spills.any() and spills.mean() < 0.9:
        raise InputError(
            f"The table has {width} columns, but there are more cells on {grid.where(spills)}. "
            "Put quotes around a name that holds the separator, or give every column a heading."
        )
    if spills.any() or width >= grid.cells.shape[1]:
        return grid
    return replace(grid, cells=grid.cells[:, :width], header=grid.header and grid.header[:width])


def _split_off_nodes(body: Table) -> tuple[Table, Table | None]:
    """The edges, and the node table that Pathway Commons puts below them after a blank line."""
    for row in np.flatnonzero(np.diff(body.lines) > 1)[:100] + 1:
        first = body.cells[row, 0]
        if vocabulary.plain(body.texts[first]) in ("id", "participant") and (body.cells == first).sum() == 1:
            return body.rows(slice(row)), node_table(body.rows(slice(row, None)))
    return body, None


def _sift_out_nodes(table: Table) -> tuple[Table, Table | None]:
    """The edges and the nodes of a graph database's table, where a row has a node's id or two ends."""
    pairs = vocabulary.paired_columns(table.columns)
    ids = vocabulary.find(table.columns, ("id",))
    if not pairs or ids is None:
        return table, None
    is_node = table.cells[:, ids] > 0
    is_edge = table.cells[:, pairs[0][:2]].any(axis=1)
    if not is_node.any() or not is_edge.any() or (is_node & is_edge).any():
        return table, None
    nodes = _ids_first(table.rows(is_node))
    return table.rows(~is_node), nodes.with_columns(np.flatnonzero(nodes.cells.any(axis=0)).tolist())
