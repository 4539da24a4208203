"""A node, then its partners: surveys and adjacency lists. Each question is a color."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ccc_core.conversion import ONLY_COLOR
from ccc_core.support.wording import listing

from .. import vocabulary
from ..options import LAYOUTS, NOMINATIONS, Options, Proposal
from ..table import Table, Tables
from .cells import items_of
from .columns import Columns, Part, filled_columns, headings, is_amount, is_flag, is_index, position

UNASKED = 3.5  # the penalty of a shape that makes several edges of a row


def proposals(tables: Tables, given: Options) -> Iterator[Proposal]:
    """This layout, if it is given or a row seems to name several partners."""
    table = tables.edges
    if given.layout == NOMINATIONS:
        yield Proposal(given)
        return
    own = _respondents(table)
    questions = _questions(table, own)
    cells = [text for column in questions for text in table.distinct(column)]
    is_more = len(questions) > 1 or any(len(_names_in(text, table.distinct(own))) > 1 for text in cells)
    if is_more and not (vocabulary.names_ends(table.columns) and len(questions) > 1):
        yield Proposal(replace(given, layout=NOMINATIONS), UNASKED, "A row may name several partners.")


def describe(part: Part, options: Options) -> str:
    """The reading in words, which are the same for every table."""
    return LAYOUTS[NOMINATIONS]


def read(tables: Tables, options: Options) -> Part:
    """Make an edge from each respondent to each partner named. The other columns become attributes."""
    table = tables.edges
    notes = list(tables.notes)
    own = _respondents(table) if options.source is None else position(table.columns, options.source)
    others = _stems(table, own)
    questions = _questions(table, own) or others
    respondents = set(table.texts[table.cells[:, own]])
    table, colors = table.with_texts(stem or ONLY_COLOR for stem in questions.values())
    answers = table.cells[:, list(questions)]
    rows, places = np.nonzero(answers)
    cells = {"source": table.cells[rows, own], "target": answers[rows, places], "color": colors[places]}
    edges = table.with_cells(cells, rows).split(1, lambda text: _names_in(text, respondents))
    is_repeated = pd.DataFrame(np.column_stack([edges.cells, edges.lines])).duplicated().to_numpy()
    edges = edges.rows(~is_repeated)
    nobody = {*vocabulary.NOBODY, (options.blank or "").lower()}
    if table.is_numeric(own):
        nobody |= {"0", "-1", "-9", "-99", "999"}
    codes = [
        code for code, text in enumerate(edges.texts) if text.lower() in nobody and text not in respondents
    ]
    blank = np.isin(edges.cells[:, 1], codes)
    notes += edges.report(blank, "Skipped", "answer that names nobody", "answers that name nobody")
    if described := [column for column in others if column not in questions]:
        names = listing(repr(table.columns[column]) for column in described)
        notes.append(f"Took {names} as attributes, since no partners stand there.")
    once = table.first_rows(own)
    attributes = {table.columns[c]: table.cells[once, c] for c in described if table.columns[c] != "id"}
    nodes = table.with_cells({"id": table.cells[once, own]} | attributes, once)
    read = Tables(tables.format, edges.rows(~blank), nodes, notes, directed=True)
    return Part(read, Columns(0, 1, None if options.color is False else 2))


def _names_in(text: str, respondents: frozenset[str] | set[str]) -> list[str]:
    """The names in an answer. It is split only if one of its pieces is a respondent."""
    if text in respondents:
        return [text]
    pieces = [piece.strip() for item in items_of(text) for piece in re.split(r"[;,|\n]", item)]
    return pieces if not respondents.isdisjoint(pieces) or not pieces else [text]


def _stems(table: Table, own: int) -> dict[int, str]:
    """The question of each other column. Friend 1 and friend 2 are one, as are those under a merged cell."""
    stems = {}
    spellings = dict[str, str]()
    last = ""
    for column, name in enumerate(headings(table)):
        if column != own and table.distinct(column) and not is_index(table, column):
            last = vocabulary.stem(name) or last
            stems[column] = spellings.setdefault(last.casefold(), last)
    return stems


def _questions(table: Table, own: int) -> dict[int, str]:
    """The columns that name respondents, each with its question."""
    stems = _stems(table, own)
    asked = {stem for column, stem in stems.items() if _names_partners(table, own, column)}
    return {column: stem for column, stem in stems.items() if stem in asked}


def _names_partners(table: Table, own: int, column: int) -> bool:
    """Whether a column's answers name the respondents, who stand in the column `own`."""
    respondents = table.distinct(own)
    answers = table.distinct(column)
    if vocabulary.plain(vocabulary.stem(table.columns[column])) in vocabulary.TRAITS:
        return False
    if table.header and is_amount(table, column):  # numbers meet by chance
        return not is_flag(table, column) and 2 * len(answers & respondents) > len(answers)
    return any(not respondents.isdisjoint(_names_in(text, respondents)) for text in answers)


def _respondents(table: Table) -> int:
    """The column of those who were asked.

    It has each value once, and its values come again in another column, as a time stamp's do not.
    """
    if not table.header:
        return 0
    columns = filled_columns(table)
    stems = [vocabulary.stem(name).casefold() for name in table.columns]

    def merit(own: int) -> tuple[bool, ...]:
        return (
            any(_names_partners(table, own, other) for other in columns[:20] if other != own),
            stems.count(stems[own]) == 1,
            len(table.distinct(own)) >= 0.9 * len(table.sample()),
            vocabulary.names_people(table.columns[own]) and not table.columns[own].endswith("?"),
        )

    return max(columns, key=merit, default=0)
