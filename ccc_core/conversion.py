"""Python's edge lists, pandas' frames and networkx's graphs, as the plain arrays that make a graph."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .identity import (
    has_row_numbers,
    is_collection,
    is_hashable,
    is_missing,
    kind_of,
    numbered,
    numbered_cells,
    whole,
)
from .support.arrays import Floats, Ints
from .support.errors import InputError
from .support.wording import listing

MAX_WEIGHT = 1e100
WEIGHT_RULE = "Give each edge a weight of 0 or more, and below 1e100"
ONLY_COLOR = "edge"
NO_WEIGHTS = "Kept no weights"  # how a note begins that says why
KEY = "key"  # as the name of the color: a multigraph's keys
FEW_KEYS = 12  # more keys than this, of which none repeats, name the edges and not their colors
ID_COLUMNS = {"id", "node", "node_id", "nodeid", "name", "label", "vertex"}


class Listed(NamedTuple):
    """One row per edge and color, with loops and repeats still in it."""

    nodes: list[Any]  # the user's own objects
    attributes: pd.DataFrame  # row i belongs to nodes[i]
    colors: list[str]
    ends: Ints  # two columns
    color_ids: Ints
    weights: Floats | None
    notes: tuple[str, ...] = ()


def are_weights(numbers: Floats) -> Ints:
    """For each number, whether it can be a weight: 0 or more, and below `MAX_WEIGHT`."""
    return (numbers >= 0) & (numbers < MAX_WEIGHT)


def weight_fault(numbers: Floats) -> str:
    """What keeps these numbers from being weights, such as 'negative or too large'."""
    faults = {
        "missing or no number": np.isnan(numbers),
        "negative": numbers < 0,
        "too large": numbers >= MAX_WEIGHT,
    }
    return " or ".join(fault for fault, where in faults.items() if where.any())


def is_network(value: Any) -> bool:
    """Whether the value is a networkx graph, or a dict with one per color."""
    nx = sys.modules.get("networkx")  # whoever has such a graph has loaded it, and others need not wait
    layers = list(value.values()) if isinstance(value, Mapping) else [value]
    return nx is not None and bool(layers) and all(isinstance(layer, nx.Graph) for layer in layers)


def wrong_kind(value: Any, wanted: str) -> InputError:
    """The error for a value that is not what was wanted. It names the function that takes it."""
    if isinstance(value, pd.DataFrame):
        way = "Use ColoredGraph.from_pandas(frame)."
    elif is_network(value):
        way = "Use ColoredGraph.from_networkx(graph)."
    elif isinstance(value, str | bytes) or hasattr(value, "__fspath__"):
        way = "Open a file with ccc.read_graph(path), or a sample with ccc.sample(name)."
    else:
        way = (
            "ColoredGraph.from_edges takes (source, target, color) rows, from_pandas a pandas DataFrame, and "
            "from_networkx a networkx graph or a dict with one per color."
        )
    return InputError(f"Expected {wanted}, and got {kind_of(value)}. {way}")


def of_edges(edges: Any, nodes: Any) -> Listed:
    """List the edges and nodes that were given to `ColoredGraph.from_edges`."""
    if not is_collection(edges) or isinstance(edges, pd.DataFrame | Mapping) or is_network(edges):
        raise wrong_kind(edges, "a list of edges")
    rows = [_edge(number, row) for number, row in enumerate(edges, 1)]
    frame = pd.DataFrame([row[:3] for row in rows], columns=["source", "target", "color"], dtype=object)
    weights, notes = _found_weights([row[3] for row in rows])
    weight = "weight" if weights else None
    listed = of_frame(frame.assign(weight=weights), "source", "target", "color", nodes, weight)
    return listed._replace(notes=notes)


def _edge(number: int, row: Any) -> tuple[Any, Any, Any, Any]:
    """Source, target, color and weight, also from a record or from the rows that networkx gives."""
    if isinstance(row, Mapping):
        parts = [row.get("source"), row.get("target"), row]
    elif isinstance(row, tuple | list) or _is_ordered(row):
        parts = list(row)
    else:
        parts = []
    if len(parts) in (3, 4) and isinstance(parts[-1], Mapping):
        data = parts[-1]
        key = parts[2] if isinstance(parts[2], str) else None
        return parts[0], parts[1], data.get("color", key), data.get("weight")
    if len(parts) != 3:
        raise InputError(f"Edge {number} is {row!r:.80}. Give each edge as (source, target, color).")
    return parts[0], parts[1], parts[2], None


def _is_ordered(row: Any) -> bool:
    """Whether the row holds its values in an order, as an array does and a set does not."""
    return isinstance(row, np.void) or (is_collection(row) and not (isinstance(row, Set) or is_network(row)))


def of_frame(edges: Any, source: str, target: str, color: str | None, nodes: Any, weight: Any) -> Listed:
    """List the edges and nodes that were given to `ColoredGraph.from_pandas`."""
    if not isinstance(edges, pd.DataFrame):
        raise wrong_kind(edges, "a pandas DataFrame")
    for column in [source, target] + [column for column in (color, weight) if column is not None]:
        if not is_hashable(column) or column not in edges.columns:
            raise InputError(f"There is no column {column!r}. Pick one of {listing(edges.columns, 12)}.")
        if edges[column].ndim > 1:
            raise InputError(f"Several columns are called {column!r}. Give each its own name.")
        empty = np.flatnonzero(edges[column].isna())
        if len(empty):
            raise InputError(f"Row {empty[0] + 1} has no value for {column!r}. Fill it in or drop the row.")
    places, ends = _distinct_ends(edges[source], edges[target])
    table = _node_table(nodes, ends)
    if any(map(is_missing, table.index)):
        raise InputError("One of the nodes has no id. Fill it in or drop the node.")
    # The table's nodes are numbered first, so that they keep their order.
    codes, own = numbered_cells([*table.index, *ends])
    table_codes = codes[: len(table)]
    end_codes = codes[len(table) :]
    repeated = np.flatnonzero(table_codes != np.arange(len(table)))
    if len(repeated):
        raise InputError(f"Two nodes have the id {str(table.index[repeated[0]])!r}. Give each its own.")
    cells = pd.Series([ONLY_COLOR] * len(edges)) if color is None else edges[color]
    colors = cells if cells.dtype.kind == "O" else cells.astype(str)
    weights = None if weight is None else edges[weight]
    return _listed(own, table, end_codes[places], colors.tolist(), weights)


def _distinct_ends(u: pd.Series, v: pd.Series) -> tuple[Ints, list[Any]]:
    """A number for each end of each edge, row by row, and the distinct ends.

    pandas is quicker, but only among values of one type does it compare as Python does.
    """
    if u.dtype == v.dtype != object:
        places, ends = pd.factorize(np.column_stack([u.to_numpy(), v.to_numpy()]).ravel())
        return places, pd.Series(ends).tolist()
    return numbered(np.column_stack([u.to_numpy(object), v.to_numpy(object)]).ravel().tolist(), "node")


def _node_table(nodes: Any, ends: list[Any]) -> pd.DataFrame:
    """The user's `nodes`, in any of their forms, as a table of attributes indexed by node."""
    if isinstance(nodes, pd.DataFrame):
        return _by_id(nodes, ends)
    if nodes is not None and not is_collection(nodes) and not isinstance(nodes, str):
        raise InputError(f"nodes is {nodes!r:.60}. Give a list of nodes, or a DataFrame with a row for each.")
    if isinstance(nodes, pd.Series) and not has_row_numbers(nodes.index) and _ids(nodes.index) & _ids(ends):
        return nodes.to_frame()
    if isinstance(nodes, Mapping) and all(isinstance(data, Mapping) for data in nodes.values()):
        return _attributes(nodes)
    listed = [] if nodes is None else list(nodes)
    return pd.DataFrame(index=pd.Index(listed, dtype=object, tupleize_cols=False))


def _attributes(nodes: Mapping[Any, Mapping[Any, Any]]) -> pd.DataFrame:
    """A table, indexed by node, of a dict from each node to its attributes."""
    index = pd.Index(list(nodes), dtype=object, tupleize_cols=False)
    table = pd.DataFrame([dict(data) for data in nodes.values()], index=index)
    for name in table.select_dtypes(float):  # a gap makes floats of integers, and long ones then merge
        values = [data.get(name) for data in nodes.values()]
        if any(isinstance(value, int | np.integer) and abs(int(value)) > 2**53 for value in values):
            table[name] = np.array(values, object)
    return table


def _ids(nodes: Iterable[Any]) -> set[str]:
    """The nodes' texts, with 2.0 written as 2."""
    return {str(whole(node)) for node in nodes}


def _by_id(nodes: pd.DataFrame, ends: list[Any]) -> pd.DataFrame:
    """The table, indexed by node id. The ids are in its index, unless a column matches the edges better."""
    wanted = _ids(ends)
    in_index = len(wanted & _ids(nodes.index))
    if not len(nodes) or nodes.columns.has_duplicates or (in_index and not has_row_numbers(nodes.index)):
        return nodes
    # Numbers meet the ids by chance, so a column of them needs a telling name, or to hold every id.
    found = {}
    for name, values in nodes.items():
        matches = len(wanted & _ids(values))
        is_named = str(name).lower() in ID_COLUMNS
        may_be_ids = matches == len(wanted) or not pd.api.types.is_numeric_dtype(values)
        if is_named or (may_be_ids and len(_ids(values)) == len(values)):
            found[name] = matches, is_named
    best = max(found, key=found.__getitem__, default=None)
    matches, is_named = found.get(best, (0, False))
    # Row numbers stand against a telling name only if they hold every id and that column does not.
    if matches > in_index or (is_named and matches and (matches == in_index or in_index < len(wanted))):
        return nodes.set_index([best])
    if wanted and not in_index and has_row_numbers(nodes.index) and len(nodes.columns):
        raise InputError(
            f"No row of nodes matches the edges, whose ids include {listing(sorted(wanted)[:3])}. "
            "Pass nodes.set_index(column), with the column that holds those ids."
        )
    return nodes


def of_network(graph: Any, color: str | None, weight: str | None) -> Listed:
    """List the edges and nodes that were given to `ColoredGraph.from_networkx`."""
    if not is_network(graph):
        raise wrong_kind(graph, "a networkx graph")
    if not all(map(is_hashable, (color, weight))):
        raise InputError("color and weight each name one edge attribute. Give its name, or None.")
    nodes: dict[Any, dict[Any, Any]] = {}
    ends: list[Any] = []
    colors: list[Any] = []
    weights: list[Any] = []
    for name, layer in _layers(graph).items():
        for node, data in layer.nodes(data=True):
            nodes.setdefault(node, {}).update(data)
        ends += [end for edge in layer.edges() for end in edge]
        weights += [data.get(weight) for *_, data in layer.edges(data=True)]
        if layer is graph:
            colors += _edge_colors(layer, color)
        else:  # its key in the dict is its color
            colors += [[name]] * layer.number_of_edges()
    codes, own = numbered([*nodes, *ends], "node")
    return _listed(own, _attributes(nodes), codes[len(nodes) :], colors, None if weight is None else weights)


def of_bare_network(graph: Any) -> Listed:
    """List a networkx graph for which no attribute was named as the color or the weight.

    It has one color if nothing could be a color, and keeps its weights if all edges have one.
    """
    if not is_network(graph):
        raise wrong_kind(graph, "a ColoredGraph or a networkx graph")
    records = [data for layer in _layers(graph).values() for *_, data in layer.edges(data=True)]
    weights, notes = _found_weights([data.get("weight") for data in records])
    is_plain = not isinstance(graph, Mapping) and not _possible_colors(graph)
    listed = of_network(graph, None if is_plain else "color", "weight" if weights else None)
    return listed._replace(notes=notes)


def _layers(graph: Any) -> Mapping[Any, Any]:
    """A dict of networkx graphs as it is, or a single graph under the key None."""
    return graph if isinstance(graph, Mapping) else {None: graph}


def _possible_colors(graph: Any) -> list[Any]:
    """The edge attributes that may tell kinds of edges apart. Fractions are measures."""
    values: dict[Any, set[str]] = {}
    for *_, data in graph.edges(data=True):
        for name, value in data.items():
            if name == "color" or not isinstance(whole(value), float | np.floating):
                values.setdefault(name, set()).add(str(value))
    names = [name for name in values if name == "color" or (name != "weight" and len(values[name]) > 1)]
    if graph.is_multigraph() and any(
        set(graph[u][v]) != set(range(len(graph[u][v]))) for u, v in graph.edges()
    ):
        names.append(KEY)  # networkx itself counts each pair's keys from 0
    return names


def _edge_colors(graph: Any, color: str | None) -> list[Any]:
    """Each edge's color or colors: from the attribute, or else from a multigraph's keys."""
    if color is None:
        return [ONLY_COLOR] * graph.number_of_edges()
    colors = [data.get(color) for *_, data in graph.edges(data=True)]
    if graph.is_multigraph() and all(value is None for value in colors):
        keys = [key for *_, key in graph.edges(keys=True)]
        are_ids = any(isinstance(key, Integral) for key in keys) or len(set(keys)) == len(keys) > FEW_KEYS
        if color == KEY or (color == "color" and not are_ids and _possible_colors(graph) == [KEY]):
            return [[key] for key in keys]
    for (u, v), value in zip(graph.edges(), colors, strict=True):
        if value is None:
            others = [f"color={name!r}" for name in _possible_colors(graph)[:4] if name != color]
            raise InputError(
                f"The edge {u}–{v} has no attribute {color!r}. Give it one, or call "
                f"ColoredGraph.from_networkx with {' or '.join([*others, 'color=None'])} (one color for all)."
            )
    return colors


def _numbers(values: Any) -> Floats:
    """The values as floats, with NaN for any that is no number."""
    values = pd.Series(values)
    if values.dtype == object:
        values = values.where(values.map(pd.api.types.is_scalar).astype(bool))
    return pd.to_numeric(values, errors="coerce").to_numpy(float, na_value=np.nan)


def _found_weights(values: list[Any]) -> tuple[list[Any] | None, tuple[str, ...]]:
    """The values if all are weights, or else None; and the notes for the graph.

    Nobody asked for these weights, so bad ones get a warning and a note, not a refusal.
    """
    if all(value is None for value in values):
        return None, ()
    numbers = _numbers(values)
    if are_weights(numbers).all():
        return values, ()
    note = f"{NO_WEIGHTS}: some are {weight_fault(numbers)}. Every edge counts as a tie."
    warnings.warn(note, stacklevel=5)
    return None, (note,)


def _colors_in(cell: Any) -> Sequence[Any]:
    """The colors of a cell, which holds one color or a collection of them."""
    if isinstance(cell, str) or not is_collection(cell):
        return [cell]
    if isinstance(cell, Mapping):
        raise InputError(f"{cell!r:.60} cannot be a color. Give a color, or a list of colors.")
    return sorted(cell, key=str) if isinstance(cell, Set) else list(cell)


def _listed(nodes: list[Any], table: pd.DataFrame, ends: Ints, cells: list[Any], weights: Any) -> Listed:
    """Check the edges' colors and weights, and put all together.

    `ends` has two positions in `nodes` for each edge, and `cells` has its colors. A cell with several colors
    becomes a row for each, and they share its weight.
    """
    pairs = ends.reshape(-1, 2)
    sizes = np.ones(len(cells), int)  # each edge's number of colors

    def refuse(faulty: Ints, fault: str) -> None:
        if faulty.any():
            u, v = pairs[faulty.argmax()]
            raise InputError(f"The edge {nodes[u]}–{nodes[v]} has {fault}.")

    if set(map(type, cells)) - {str}:
        lists = [[one for one in _colors_in(cell) if not is_missing(one)] for cell in cells]
        sizes = np.array([len(one) for one in lists])
        cells = [color for one in lists for color in one]
    refuse(sizes == 0, "no color. Give it one, or drop it")
    if weights is not None:
        weights = _numbers(weights)
        refuse(~are_weights(weights), f"a bad weight: {weight_fault(weights)}. {WEIGHT_RULE}")
        weights = np.repeat(weights / sizes, sizes)
    color_ids, distinct = numbered(cells, "color")
    by_text, colors = numbered([str(color) for color in distinct], "color")
    attributes = table.reset_index(drop=True).reindex(range(len(nodes)))
    attributes.columns = [str(name) for name in table.columns]
    if attributes.columns.has_duplicates:
        raise InputError("Two node attributes are called the same. Give each its own name.")
    return Listed(nodes, attributes, colors, np.repeat(pairs, sizes, axis=0), by_text[color_ids], weights)
