"""Read a clustering that was made elsewhere, or exported from here."""

from __future__ import annotations

import warnings
from dataclasses import replace

from ccc_core.clustering import COLOR_JOINER, Clustering
from ccc_core.cost import SINGLE_SATISFY
from ccc_core.graph import AnyGraph, ColoredGraph, as_graph, node_positions
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count, listing

from . import vocabulary
from .formats.detection import read_node_table
from .source import File, load

CLUSTER_NAMES = (
    "cluster",
    "cluster_id",
    "community",
    "modularity_class",
    "membership",
    "group",
    "class",
    "label",
)


def read_clustering(file: File, graph: AnyGraph, model: str = SINGLE_SATISFY) -> Clustering:
    """Read a clustering from a table, and score it on a graph.

    Parameters
    ----------
    file : path, bytes or open file
        A table with the columns node and cluster, and maybe color. Without a color, a cluster takes its
        cheapest.
    graph : ColoredGraph, or any graph that `cluster` takes
    model : str
        As for `cluster`.

    Returns
    -------
    Clustering

    Raises
    ------
    InputError
        If the graph lacks a node of the table, or a node is in two clusters.

    Warns
    -----
    UserWarning
        If the table leaves out nodes. They stay alone.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> path = ccc.read_graph(b"source,target,color\\na,b,red\\nb,c,red")
    >>> ccc.read_clustering(b"node,cluster\\na,1\\nb,1\\nc,2", path).cost.total
    1
    """
    result, notes = clustering_with_notes(file, as_graph(graph), model)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return result


def clustering_with_notes(file: File, graph: ColoredGraph, model: str) -> tuple[Clustering, list[str]]:
    """Do what `read_clustering` does, and return its warnings as notes."""
    table = read_node_table(load(file), sheet="clustering")
    names = table.columns[1:]
    rows = table.to_frame().to_numpy(object).tolist()
    if not names:
        raise InputError("The table has one column. It needs two: node and cluster.")
    cluster = vocabulary.find(names, CLUSTER_NAMES)
    color = vocabulary.find(names, ("color", "colour", "cluster_color"))
    if cluster is None and len(names) > 1:
        raise InputError(
            f"Cannot tell which of {listing(names)} holds the clusters. Name that column cluster."
        )
    places = node_positions(graph)
    if cluster is None and table.columns[0] in places:
        rows.insert(0, list(table.columns))  # there was no header
    if not all(row[0] in places for row in rows) and len(set(graph.names)) == graph.n_nodes:
        by_name = {name: place for place, name in enumerate(graph.names)}
        places = by_name if all(row[0] in by_name for row in rows) else places
    if unknown := [row[0] for row in rows if row[0] not in places]:
        raise InputError(
            f"The graph has no node {listing(map(repr, unknown))}. Load the graph that was clustered."
        )
    labels: dict[int, str] = {}
    colors: dict[str, list[str]] = {}
    for node, *values in rows:
        label = values[cluster or 0]
        given = "" if color is None else values[color]
        if label and labels.setdefault(places[node], label) != label:
            raise InputError(f"The node {node!r} is in two clusters. List each node once.")
        parts = [given] if given in graph.edges_per_color else given.split(COLOR_JOINER)
        if given and colors.setdefault(label, parts) != parts:
            raise InputError(f"Cluster {label} has two different colors. Give all its rows the same.")
    result = Clustering.from_labels(
        graph, [labels.get(place) for place in range(graph.n_nodes)], colors, model
    )
    column = vocabulary.find(names, ("cluster_name",))
    if column is not None:
        given_names = {
            int(result.labels[places[node]]): values[column] for node, *values in rows if values[column]
        }
        result = replace(result, names=given_names)
    unlisted = [node for place, node in enumerate(graph.nodes) if place not in labels]
    if not unlisted:
        return result, []
    alone = count(len(unlisted), "node stays", "nodes stay")
    return result, [f"With no cluster given, {alone} alone: {listing(unlisted)}."]
