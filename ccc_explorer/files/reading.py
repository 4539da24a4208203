"""From one or more files to a graph."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath
from typing import Any, Literal, NamedTuple

from ccc_core.graph import ColoredGraph
from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing

from . import vocabulary
from .formats.detection import NODE_SHEETS, read_node_table, read_tables
from .options import DOUBT, MEMBERSHIPS, Color, Column, Doubts, Options, Unsure
from .readings.account import confirmation
from .readings.build import build_graph, truth_column
from .readings.doubts import doubts_about
from .readings.headers import node_table
from .readings.judge import Reading
from .readings.memberships import joined
from .roles import Source, keyed, roles_of
from .source import Content, File, check_expansion, load, unzipped, within_memory
from .table import Table
from .workspace import is_workspace, load_workspace

_EDGE_SHEETS = ("edges", "links", "network", "connections")


class Outcome(NamedTuple):
    """A graph that was read, and the doubts on each of its tables that has any."""

    graph: ColoredGraph
    doubts: list[Doubts]


def read_graph(
    file: File | list[File] | Mapping[str, File],
    *,
    source: Column | None = None,
    target: Column | None = None,
    color: Color | None = None,
    nodes: File | None = None,
    truth: str | bool | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    weight: Column | Literal[False] | None = None,
    layout: str | None = None,
    color_separator: str | None = None,
    blank: str | None = None,
    decimal: str | None = None,
) -> ColoredGraph:
    """Read a graph from a file in any format of docs/files.md. What is left out is guessed.

    Parameters
    ----------
    file : path, bytes or open file; or a list or a mapping of them
        A list gives each file's edges the color of its name, and a mapping the color of its key.
    source, target, color, weight : str or int, optional
        Column names, or positions from 0. `color` may also be a list of score columns, or False for one
        color. `weight` may be False for none.
    nodes : path, bytes or open file, optional
        A node table: names, isolated nodes and attributes.
    truth : str or False, optional
        The node attribute that holds the ground truth.
    header : bool, optional
        Whether the first row is a header.
    separator, encoding, sheet : str, optional
        The character between cells, the encoding of the text, and the sheet of a workbook.
    layout : str, optional
        "edges", "layers", "matrix", "sif", "nominations" or "memberships".
    color_separator : str, optional
        It splits a cell of several colors.
    blank : str, optional
        A word that stands for nobody, such as NA.
    decimal : "." or ",", optional
        For a column of numbers such as 1,200 that does not show its notation.

    Returns
    -------
    ColoredGraph
        Its `notes` say what was merged, dropped or ignored.

    Raises
    ------
    InputError
        If the file cannot be read. Where no reading is safe, the error gives the call for each likely one.

    Warns
    -----
    UserWarning
        If the graph explains the file poorly. It says why, and gives the calls that settle it.

    Examples
    --------
    >>> read_graph(b"from;to;kind\\nAda;Bo;work\\nBo;Ada;work").notes
    ('Merged 1 repeated or reversed edge (line 3).',)
    """
    options = Options(
        source,
        target,
        color,
        weight,
        layout,
        header,
        separator,
        encoding,
        sheet,
        color_separator,
        blank,
        decimal,
    )
    call = partial(_call, file, nodes, truth)
    try:
        outcome = read_files(file, options, nodes, truth)
    except Unsure as question:
        question.spell_out(call)
        raise
    for doubts in outcome.doubts:
        warnings.warn(doubts.spelled_out(call), UserWarning, stacklevel=2)
    return outcome.graph


@within_memory()
def read_files(
    file: File | list[File] | Mapping[str, File],
    options: Options,
    nodes: File | None,
    truth: str | bool | None,
) -> Outcome:
    """Do what `read_graph` does, and leave it to the caller to put questions and doubts into words."""
    keys = None
    if isinstance(file, Mapping):
        keys = list(map(str, file))
        files = list(file.values())
        options = replace(options, color=False) if options.color is None else options
    else:
        files = list(file) if isinstance(file, list | tuple) else [file]
    contents = [load(one) for one in files]
    if len(contents) == 1 and is_workspace(contents[0].data):
        ignored = [] if keys else list(options.arguments)
        if nodes is not None:
            ignored.append("nodes")
        return Outcome(_graph_of_workspace(contents[0], ignored, truth), [])
    understood = understand(open_files(contents, options, keys), options)
    return graph_of(understood, None if nodes is None else read_nodes(load(nodes), options), truth)


def read_nodes(content: Content, options: Options) -> Table:
    """Read a node table with those options that apply to it."""
    return read_node_table(content, options.encoding, decimal=options.decimal)


def _graph_of_workspace(content: Content, ignored: list[str], truth: str | bool | None) -> ColoredGraph:
    """The saved graph. Of the arguments, only `truth` can change it."""
    graph = load_workspace(content.data).graph
    if truth is not None:
        graph = replace(graph, truth_attribute=truth_column(graph.attributes, truth))
    if ignored:
        note = (
            f"A workspace holds a finished graph, so {listing(ignored)} had no effect. "
            "Read the original file to change how it is read."
        )
        warnings.warn(note, UserWarning, stacklevel=5)
    return graph


def _call(file: Any, nodes: Any, truth: Any, arguments: dict[str, Any]) -> str:
    """The call of `read_graph` with these arguments, as Python text."""

    def written(name: str, value: Any) -> str:
        """A path as it is, and anything else by the name of its argument."""
        if isinstance(value, list | tuple) and all(isinstance(one, str | os.PathLike) for one in value):
            return repr(list(map(os.fspath, value)))
        if isinstance(value, str | os.PathLike):
            return repr(os.fspath(value))
        return repr(value) if isinstance(value, bool) else name

    parts = [written("file", file), *(f"{name}={value!r}" for name, value in arguments.items())]
    for name, value in (("nodes", nodes), ("truth", truth)):
        if value is not None:
            parts.append(f"{name}={written(name, value)}")
    return f"ccc.read_graph({', '.join(parts)})"


class Opened(NamedTuple):
    """Files cut into cells. What the cells mean depends on the options, and is found by `understand`."""

    files: dict[str, dict[str | None, Source]]  # by the file's name, and then the sheet's
    are_colors: bool  # the user has said that each file is a color
    nodes: list[Table]
    layers: list[Table]
    notes: list[str]


@dataclass
class Understood:
    """Files whose readings are chosen, ready for `graph_of`."""

    given: Options
    readings: dict[str | None, Reading]  # by the color that each stands for
    nodes: list[Table]
    layers: list[Table]  # of the names of numbered layers
    notes: list[str]


@within_memory()
def open_files(contents: list[Content], options: Options, keys: list[str] | None = None) -> Opened:
    """Cut the files into cells.

    With `keys`, each file is the color of its key. Otherwise some may be archives or node tables.
    """
    opened = Opened({}, keys is not None, [], [], [])
    size = 0
    if keys is None:
        unpacked = [unzipped(content) for content in contents]
        contents = [one for own, _ in unpacked for one in own]
        opened.notes.extend(note for _, own in unpacked for note in own)
        for content in list(contents):
            role = "".join(vocabulary.words(PurePath(content.name).stem)[-1:]).replace("vertices", "nodes")
            if role in ("nodes", "layers") and len(contents) > 1:
                with _naming_the_file(content.name):
                    getattr(opened, role).append(read_nodes(content, options))
                contents.remove(content)
                opened.notes.append(f"Took the {role} from {content.name}.")
    for number, content in enumerate(contents):
        name = keys[number] if keys else content.name or f"file {number + 1}"
        with _naming_the_file(name if len(contents) > 1 else None):
            sheets = read_tables(content, options)
            if name in opened.files:
                raise InputError("Two files have the same name, so their colors would merge. Rename one.")
        as_text = partial(read_nodes, content, options)
        opened.files[name] = {
            sheet: Source(raw, partial(node_table, raw.edges) if sheet else as_text)
            for sheet, raw in sheets.items()
        }
        size += sum(
            table.expanded_size() for raw in sheets.values() for table in (raw.edges, raw.nodes) if table
        )
        check_expansion(size)
    if not opened.files:
        raise InputError("No file is given. Give at least one.")
    return opened


@contextmanager
def _naming_the_file(name: str | None) -> Iterator[None]:
    """Put the file's name, if one is given, before the message of an `InputError`."""
    try:
        yield
    except InputError as error:
        if name:
            error.args = (f"{name}: {error}",)
            if isinstance(error, Unsure):
                error.doubt = f"{name}: {error.doubt}"
        raise


@within_memory()
def understand(opened: Opened, options: Options) -> Understood:
    """Choose a reading for each file or sheet of edges, and set the lists of nodes and layers aside."""
    found = Understood(options, {}, list(opened.nodes), list(opened.layers), list(opened.notes))
    single = {name: sheets[None] for name, sheets in opened.files.items() if None in sheets}
    roles = roles_of(single, options, may_be_lists=not opened.are_colors)
    for role, lists, tables in (("nodes", found.nodes, roles.nodes), ("layers", found.layers, roles.layers)):
        lists += tables.values()
        found.notes += [f"Took the {role} from {name}." for name in tables]
    names = [name for name in opened.files if name in roles.edges or name not in single]
    for name in names:
        color: str | None = name
        if not opened.are_colors:
            color = PurePath(name).stem if len(names) > 1 else None
        with _naming_the_file(name if len(opened.files) > 1 else None):
            if name in single:
                readings: Mapping[str | None, Reading] = {None: _or_raise(roles.edges[name])}
            else:
                readings = _read_workbook(opened.files[name], options, found)
            for sheet, reading in readings.items():
                if found.readings.setdefault(sheet or color, reading) is not reading:
                    raise InputError("Two files have the same name, so their colors would merge. Rename one.")
    return found


def _or_raise(verdict: Reading | InputError) -> Reading:
    if isinstance(verdict, InputError):
        raise verdict
    return verdict


def _read_workbook(
    book: dict[str | None, Source], options: Options, found: Understood
) -> dict[str | None, Reading]:
    """The readings of a workbook.

    They are one sheet under None; or by name, sheets of the same form that have no colors of their own. Its
    node tables and notes are added to `found`.
    """
    sheets = {name: source for name, source in book.items() if name}
    if not sheets:
        raise InputError("The workbook is empty. It needs one row per edge: source, target and color.")
    if options.sheet is not None and options.sheet not in sheets:
        raise InputError(f"There is no filled sheet {options.sheet!r}. Pick one of {listing(sheets, 12)}.")
    listed = None  # the sheet that is named as the list of nodes
    if len(sheets) > 1:
        listed = next(
            (name for name in sheets if name.lower() in NODE_SHEETS and name != options.sheet), None
        )
    named = options.sheet or next((name for name in sheets if name.lower() in _EDGE_SHEETS), None)
    tried = [named] if listed and named else [name for name in sheets if name != listed]
    roles = roles_of({name: sheets[name] for name in tried}, options, may_be_lists=not listed)
    nodes = {listed: sheets[listed].as_list()} if listed else roles.nodes

    def merit(name: str) -> tuple[bool, ...]:
        verdict = roles.edges[name]
        table = verdict.part.tables.edges if isinstance(verdict, Reading) else getattr(verdict, "table", None)
        has_ends = table is not None and vocabulary.names_ends(table.columns)
        return name == named, has_ends, isinstance(verdict, Reading), table is not None

    first = max(roles.edges, key=merit)
    best = _or_raise(roles.edges[first])
    used: dict[str | None, Reading] = {
        name: one for name, one in roles.edges.items() if isinstance(one, Reading) and _are_layers(one, best)
    }
    if named or len(used) < 2:
        used = {first: best}
    if ignored := [repr(name) for name in sheets if name not in (*used, *nodes)]:
        found.notes.append(f"Read the sheet {listing(map(repr, used))}, and ignored {listing(ignored)}.")
    found.nodes += nodes.values()
    return used if len(used) > 1 else {None: best}


def _are_layers(reading: Reading, model: Reading) -> bool:
    """Whether a sheet begins with the same two headings as the model, and has no colors of its own."""
    forms = [[name.casefold() for name in one.part.tables.edges.columns[:2]] for one in (reading, model)]
    return forms[0] == forms[1] and reading.part.columns.color is None


@within_memory()
def graph_of(found: Understood, nodes: Table | None = None, truth: str | bool | None = None) -> Outcome:
    """Build the graph, and give an account of it. The doubts also go into its notes, to stay with it."""
    parts = [
        (joined(one.part) if one.options.layout == MEMBERSHIPS else one.part)._replace(color=color)
        for color, one in found.readings.items()
    ]
    lists: Sequence[Table] = found.nodes if nodes is None else [nodes, *found.nodes]
    if lists:
        ends = set[str]().union(*(part.tables.edges.texts_in(part.columns[:2]) for part in parts))
        lists = [keyed(table, ends) for table in lists]
    rows = [row for table in found.layers for row in table.to_frame().to_numpy().tolist()]
    graph, tallies = build_graph(parts, lists, truth, {row[0]: row[1] for row in rows if len(row) > 1})
    all_doubts = []
    for (name, reading), tally in zip(found.readings.items(), tallies, strict=True):
        is_a_color = name is not None and reading.part.columns.color is None
        doubts = doubts_about(
            reading, tally, replace(found.given, color=False) if is_a_color else found.given
        )
        if len(parts) > 1:
            doubts = [doubt._replace(text=f"In {name}: {doubt.text}") for doubt in doubts]
        if doubts:
            all_doubts.append(Doubts(doubts, confirmation(reading)))
    notes = [*(DOUBT + doubt.text for own in all_doubts for doubt in own.doubts), *found.notes]
    return Outcome(replace(graph, notes=(*notes, *graph.notes)) if notes else graph, all_doubts)
