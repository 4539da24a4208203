"""The shape of most tables: one edge per row."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing

from .. import vocabulary
from ..options import LAYERS, LAYOUTS, Color, Options, Proposal
from ..table import Table, Tables
from . import claims
from .cells import are_lists, blanked
from .claims import Claim, ColorColumns, Ends
from .columns import (
    Columns,
    Part,
    as_list,
    headings,
    is_flag,
    is_index,
    is_signed,
    is_switch,
    position,
    positions,
    reference,
)
from .headers import even_rows

MOST_COLORS = 4  # readings for each pair of ends


def read(tables: Tables, options: Options) -> Part:
    """Take each row as an edge, in the columns that the options name. Without a source it is `layer u v`."""
    tables = even_rows(tables)
    table = tables.edges
    is_layered = options.source is None
    if is_layered:
        u, v = 1, 2
        colors = [] if options.color is False else [0]
    else:
        u, v = position(table.columns, options.source), position(table.columns, options.target)
        colors = positions(table, options.color)
    weights = positions(table, options.weight)
    if u == v or {u, v} & {*colors, *weights}:
        raise InputError("Source, target and color must be different columns. Pick one for each.")
    layers = claims.layer_columns(table, (u, v))
    other_layer = None
    if colors and colors[0] in layers:
        other_layer = next(layer for layer in layers if layer != colors[0])
    if options.weight is None:
        used = [u, v, *colors, *layers]
        if is_layered:
            used.append(0)
        weights = as_list(claims.likely_weight(table, used))
    color: ColorColumns = colors[0] if colors else None
    if colors and isinstance(options.color, list | tuple):
        color = tuple(colors)
    if options.blank:
        notes = [*tables.notes, f"Took {options.blank!r} as an empty cell."]
        tables = replace(tables, edges=blanked(table, [options.blank], [u, v, *colors]), notes=notes)
    return Part(
        tables,
        Columns(u, v, color, weights[0] if weights else None, options.weight is not None, other_layer),
        color_separator=options.color_separator,
        keeps_lone_ends=bool(options.blank) or (table.is_numeric(u) and table.is_numeric(v)),
    )


def describe(part: Part, options: Options) -> str:
    """The reading in words, such as "edges between 'from' and 'to', colored by 'kind'"."""
    table = part.tables.edges
    u, v, color, weight, *_ = part.columns
    if options.source is None:
        return LAYOUTS[LAYERS]

    def name(column: int) -> str:
        return repr(table.columns[column]) if table.header else table.columns[column]

    words = [f"edges between {name(u)} and {name(v)}"]
    if color is None:
        words.append("in one color")
    elif color == weight:
        words.append(f"colored by the sign of {name(weight)}")
    else:
        words.append(f"colored by {listing(map(name, as_list(color)))}")
    if options.color_separator:
        words.append(f"split at {options.color_separator!r}")
    if weight is not None and weight != color and (table.numbers(weight) > 0).mean() < 1:
        words.append(f"where {name(weight)} marks a tie")
    if options.blank:
        words.append(f"with {options.blank!r} as nobody")
    return ", ".join(words)


def proposals(tables: Tables, given: Options) -> Iterator[Proposal]:
    """The likely choices of ends, color and weight that agree with what is given."""
    tables = even_rows(tables)
    table = tables.edges
    width = tables.edges.cells.shape[1]
    is_open = given.source is None and given.target is None and not vocabulary.names_ends(table.columns)
    layered_ends = claims.layered_ends(table)
    if is_open and 3 <= width <= 5 and not layered_ends:
        if given.layout == LAYERS:
            yield Proposal(given)
            return
        if (given.layout, given.color, table.header) == (None, None, None) and table.is_numeric(0):
            if claims.begins_with_layers(table):
                yield Proposal(replace(given, layout=LAYERS))
                return
            yield Proposal(replace(given, layout=LAYERS), 2 + _unexplained(table, (0, 1, 2)))
    penalties = claims.end_penalties(table, given)
    if is_open and not table.header and layered_ends:
        penalties = dict.fromkeys(layered_ends, 0)
    for ends, penalty in penalties.items():
        with_ends = replace(given, source=reference(table, ends[0]), target=reference(table, ends[1]))
        for proposal in _with_colors(tables, ends, with_ends, given):
            used = [*ends, *positions(table, proposal.options.color), *claims.layer_columns(table, ends)]
            total = penalty + proposal.penalty + _unexplained(table, tuple(used))
            for blank in _blanks(tables, ends, given):
                yield proposal._replace(options=replace(proposal.options, blank=blank), penalty=total)


def _unexplained(table: Table, used: tuple[int, ...]) -> float:
    """The penalty for the columns that a reading has no use for, in a table without headings."""
    if any(headings(table)):
        return 0
    used += tuple(as_list(claims.likely_weight(table, used)))
    unused = [
        column for column in table.leading_columns if column not in used and not is_index(table, column)
    ]
    return sum(3 if column < min(used) else 1.5 for column in unused)


def _with_colors(tables: Tables, ends: Ends, options: Options, given: Options) -> Iterator[Proposal]:
    """The proposals for these ends, one or more for each likely color.

    A color's penalty is how far it falls short of the best for these ends, so that colors do not decide among
    ends.
    """
    table = tables.edges
    if given.color is not None:
        found = [Proposal(options)]
    else:
        claimed = claims.color_claims(table, ends)
        ranked = sorted(claimed, key=lambda color: -claimed[color])
        found = [
            _colored(table, options, color, claimed[ranked[0]] - claimed[color], claimed[color])
            for color in dict.fromkeys([*ranked[:MOST_COLORS], None])
            if color in claimed
        ]
    for proposal in found:
        for split in _with_separators(table, proposal):
            if tables.is_table and split.options.weight is None and not given.names_columns:
                yield from _with_switches(table, ends, split)
            else:
                yield split


def _colored(table: Table, options: Options, color: ColorColumns, penalty: float, claim: float) -> Proposal:
    """The proposal with that color. A column of signed numbers is the weight as well."""
    names = [reference(table, column) for column in as_list(color)]
    chosen: Color = names[0] if isinstance(color, int) else names or False
    options = replace(options, color=chosen)
    doubt = ""
    if isinstance(color, int) and claim <= Claim.SIGNS and is_signed(table, color):
        if options.weight is None or positions(table, options.weight) == [color]:
            options = replace(options, weight=names[0])
    elif isinstance(color, tuple) and claim == Claim.NEUTRAL:
        doubt = f"Each of {listing(map(repr, names))} may be a kind of tie."
    return Proposal(options, penalty, doubt)


def _with_separators(table: Table, proposal: Proposal) -> list[Proposal]:
    """The proposal, or if its colors may be lists, one that splits them and one that does not.

    Cells such as work;kin are lists if their pieces come again.
    """
    options = proposal.options
    columns = positions(table, proposal.options.color)
    values = table.distinct(columns[0]) if len(columns) == 1 and not table.is_numeric(columns[0]) else ()
    if options.color_separator is not None or are_lists(values):
        return [proposal]
    for mark in ";|,":
        pieces = {piece.strip() for text in values if mark in text for piece in text.split(mark)}
        if any(piece.count("(") != piece.count(")") for piece in pieces):  # as in rgb(229,164,67)
            continue
        if pieces and len(pieces.union(text for text in values if mark not in text)) <= len(values):
            lead = 3 if len(pieces.intersection(values)) > 1 or mark == ";" else 1
            whole = Proposal(replace(options, color_separator=""), proposal.penalty + lead, proposal.doubt)
            return [proposal._replace(options=replace(options, color_separator=mark)), whole]
    return [proposal]


def _with_switches(table: Table, ends: Ends, proposal: Proposal) -> Iterator[Proposal]:
    """The proposal with each likely choice of weight.

    A row whose weight is 0 or FALSE is no edge, so each column that may be one gives a reading.
    """
    used = [*ends, *positions(table, proposal.options.color), *claims.layer_columns(table, ends)]
    weight = claims.likely_weight(table, used)
    switches = [c for c in table.leading_columns if c not in (*used, weight) and is_switch(table, c)]
    has_zeros = weight is not None and not headings(table)[weight] and (table.numbers(weight) == 0).any()
    if weight is not None or not switches:
        yield proposal
    if has_zeros or (switches and weight is None):
        penalty = proposal.penalty + (3 if has_zeros else 0)
        yield Proposal(replace(proposal.options, weight=False), penalty, proposal.doubt)
    for column in switches[:2]:
        is_all_that_is_said = len(used) == 2 and weight is None and is_flag(table, column)
        if is_all_that_is_said or claims.may_tell_ties(table, ends, column):
            yield proposal._replace(options=replace(proposal.options, weight=reference(table, column)))


def _blanks(tables: Tables, ends: Ends, given: Options) -> list[str | None]:
    """The choices of a word that stands for nobody.

    A word such as NA that is only ever a target may be nobody, unless other ids are like it.
    """
    table = tables.edges
    if not tables.is_table or given.blank is not None or given.names_columns or len(table) < 5:
        return [given.blank]
    sources, targets = map(table.distinct, ends)
    odd = [text for text in sources | targets if len(text) < 7 and vocabulary.means_nobody(text)]
    has_codes = any(len(text) == 2 and text.isalpha() and text.isupper() for text in sources)
    if len(odd) != 1 or odd[0] in sources or has_codes:
        return [None]
    # Our own exports have no such gaps, and neither has a file in their form whose colors are all filled in.
    is_like_ours = table.columns[:3] == ("source", "target", "color") and table.cells[:, 2].all()
    return [None] if is_like_ours and odd[0] not in table.distinct(2) else [odd[0], ""]
