"""Every shape proposes its readings of a table, and they are all weighed by the same objections.

The best is taken if it leaves no doubt, and no other graph comes close. Otherwise the user is asked.

For a table with the headings Student, Friend 1 and Friend 2:
- a *framing* says where the table is in the grid of cells: here, under its header;
- a *shape* is a way in which rows make edges, and each *proposes* readings as the options that give them:
  `edge_lists` proposes Student and Friend 1 as the ends, and `nominations` a row for each student;
- a *trial* carries one proposal out on a sample of the rows, and adds up the *objections* against it;
- the winner becomes the `Reading`, or else the best few become *offers* to the user.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ccc_core.support.errors import InputError

from ..options import EDGES, LAYOUTS, MATRIX, MEMBERSHIPS, NOMINATIONS, SIF, Offer, Options, Proposal, Unsure
from ..table import Tables
from . import edge_lists, memberships, nominations
from .build import build_graph
from .columns import Part
from .entries import Entries, entries_of
from .framings import Framing, framings
from .objections import Objection, objections_to

# Penalties: a believable reading has about 1, and each doubt adds 3 or more.
CLEAR_LEAD = 2.0
WORTH_OFFERING = 9.0  # how far behind a third offer may be; the second is always shown, for contrast
MOST_OFFERS = 3
TRIAL_PAIRS = 200_000  # more memberships are not joined on trial


class Shape(NamedTuple):
    """A way in which rows make edges: how to propose readings, carry one out, and put it into words."""

    proposals: Callable[[Tables, Options], Iterator[Proposal]]
    read: Callable[[Tables, Options], Part]
    describe: Callable[[Part, Options], str]


_SHAPES = {
    EDGES: Shape(edge_lists.proposals, edge_lists.read, edge_lists.describe),
    NOMINATIONS: Shape(nominations.proposals, nominations.read, nominations.describe),
    MEMBERSHIPS: Shape(memberships.proposals, memberships.read, memberships.describe),
}


class Reading(NamedTuple):
    """The chosen way to read a table: its options, the rows with their columns' roles, and its words."""

    options: Options
    part: Part  # memberships are not joined yet
    words: str


class _Trial(NamedTuple):
    """A proposal, carried out on a sample of the rows."""

    shape: Shape
    framing: Framing
    options: Options
    part: Part | None
    words: str
    penalty: float
    doubts: list[str]
    signature: object  # equal for equal graphs


def judged(raw: Tables, given: Options) -> Reading:
    """The best reading of a table. Raises `Unsure`, with offers, if none is safe."""
    trials = list[_Trial]()
    errors = list[InputError]()
    found = list(framings(raw, given))
    for framing in found:
        sample = replace(framing.tables, edges=framing.tables.edges.sample())
        for shape in _shapes_for(framing):
            try:
                for proposal in shape.proposals(sample, framing.options):
                    trials.append(_tried(shape, framing, sample, proposal, given))
            except InputError as error:
                errors.append(error)
    if not trials:
        raise errors[0]
    distinct: dict[object, _Trial] = {}
    for trial in sorted(trials, key=lambda trial: trial.penalty):
        distinct.setdefault(trial.signature, trial)
    best, *others = distinct.values()
    is_clear = not others or others[0].penalty - best.penalty >= CLEAR_LEAD
    # Whoever names all the columns is asked only about the framing, and not about details of the cells.
    is_settled = is_clear or (given.names_columns and others[0].framing is best.framing)
    if is_settled and not best.doubts:
        return Reading(best.options, best.shape.read(best.framing.tables, best.options), best.words)
    likely = [best, *others[:1], *(one for one in others[1:] if one.penalty < best.penalty + WORTH_OFFERING)]
    must_say_edges = raw.two_mode or any(one.options.layout in (MATRIX, SIF) for one in found)
    offers = [_offer(trial, must_say_edges) for trial in likely[:MOST_OFFERS]]
    raise Unsure(_doubt(likely[:MOST_OFFERS], errors), offers, best.framing.tables.edges)


def _shapes_for(framing: Framing) -> list[Shape]:
    """The shapes that the framing and its options leave open."""
    options, tables = framing.options, framing.tables
    if options.layout == MEMBERSHIPS or (options.layout == NOMINATIONS and tables.is_table):
        return [_SHAPES[options.layout]]
    if options.layout is None and tables.two_mode:
        return [_SHAPES[EDGES], _SHAPES[MEMBERSHIPS]]
    is_open = (options.layout, options.source, options.target) == (None, None, None)
    if is_open and tables.is_table and options.color in (None, False) and options.weight in (None, False):
        return list(_SHAPES.values())
    return [_SHAPES[EDGES]]


def _tried(shape: Shape, framing: Framing, sample: Tables, proposal: Proposal, given: Options) -> _Trial:
    """Carry a proposal out on the sample, and add up the objections to it."""
    options = proposal.options
    rows = shape.read(sample, options)
    words = shape.describe(rows, options)
    if options.layout in (MATRIX, SIF):
        words = LAYOUTS[options.layout]
    if options.header != given.header:
        words += ", with the first row as " + ("the header" if options.header else "data")
    part = _joined(rows) if options.layout == MEMBERSHIPS else rows
    found = [Objection(framing.penalty, framing.doubt), Objection(proposal.penalty, proposal.doubt)]
    if sample.two_mode and given.layout is None:
        found.append(Objection(0, "This file says that its rows and columns are different things."))
    signature: object = words
    if part is not None:
        entries = entries_of(part)
        found += objections_to(part, entries, given)
        signature = _signature(entries)
    penalty = sum(one.penalty for one in found)
    doubts = [one.doubt for one in found if one.doubt]
    return _Trial(shape, framing, options, part, words, penalty, doubts, signature)


def _joined(rows: Part) -> Part | None:
    """The memberships as edges. None if that would make too many for a trial."""
    return memberships.joined(rows) if memberships.pairs_to_come(rows) <= TRIAL_PAIRS else None


def _signature(entries: Entries) -> object:
    """A hash of the nodes and each color's pairs, whatever their order and the colors' names."""
    hashes = np.array(list(map(hash, entries.nodes)), np.int64)
    # A product ignores the direction, and it does no harm if it wraps around.
    pairs = np.where(entries.u == entries.v, 0, hashes[entries.u] * hashes[entries.v])
    first = np.unique(pairs + entries.color, return_index=True)[1]  # each pair once in each color
    sums = np.zeros(len(entries.colors), np.int64)
    np.add.at(sums, entries.color[first], pairs[first])
    return int(hashes.sum()), tuple(np.sort(sums[sums != 0]).tolist())


def _offer(trial: _Trial, must_say_edges: bool) -> Offer:
    """A trial as an offer to the user. With `must_say_edges`, a plain edge list names its layout."""
    options = trial.options
    if options.layout in (MATRIX, SIF):  # their columns are our own
        options = trial.framing.options
    elif must_say_edges and options.layout is None:
        options = replace(options, layout=EDGES)
    rows = trial.framing.tables.edges
    graph = None if trial.part is None else build_graph([trial.part]).graph
    return Offer(options, trial.words[0].upper() + trial.words[1:], graph, len(rows.sample()) < len(rows))


def _doubt(likely: list[_Trial], errors: list[InputError]) -> str:
    """The sentence that tells the user why we ask.

    What is wrong with the plainest reading says best why we ask, unless it is far behind.
    """
    plain = [trial for trial in likely if trial.shape is _SHAPES[EDGES]]
    if not plain and errors:
        return str(errors[0])
    if plain and plain[0].doubts and plain[0].penalty < likely[0].penalty + CLEAR_LEAD:
        return plain[0].doubts[0]
    if likely[0].doubts:
        return likely[0].doubts[0]
    return "This table can be read in more than one way."
