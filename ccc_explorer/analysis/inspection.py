"""Tables that explain a clustering: who pays for what, and what else a node could do."""

from __future__ import annotations

import unicodedata

import numpy as np
import pandas as pd

from ccc_core.adjacency import color_sets, degrees_of, plain_matrix
from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of, check_result
from ccc_core.cost import PAPERS
from ccc_core.graph import ColoredGraph, entry_ends, node_positions, subgraph
from ccc_core.support.arrays import Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.errors import InputError

from . import editing
from .connections import tie_graph

MAX_LISTED = 5_000_000
MAX_ALTERNATIVES = 30
_STROKED = str.maketrans("øłđħı", "oldhi")  # letters that Unicode does not split into a base and an accent


def members(result: Clustering, cluster: int) -> Ints:
    """The nodes of the cluster with that label."""
    return np.flatnonzero(result.labels == cluster)


def cluster_graph(result: Clustering, cluster: int) -> ColoredGraph:
    """The subgraph of a cluster's members."""
    return subgraph(result.graph, members(result, cluster))


def missing_pairs(result: Clustering, clusters: Ints | None = None) -> tuple[Ints, Ints]:
    """The two ends of each pair without a tie, in the given clusters or in all.

    Clusters that pay nothing for such pairs are left out.
    """
    graph = result.graph
    wanted = np.flatnonzero(bill_of(result).per_cluster.intra > 0)
    wanted = wanted if clusters is None else np.intersect1d(wanted, clusters)
    sizes = result.sizes[wanted]
    total = int((sizes * (sizes - 1) // 2 - bill_of(result).per_cluster.edges[wanted]).sum())
    if total > MAX_LISTED:
        raise InputError(
            f"{total:,} missing edges are too many to list. Pick a clustering with smaller clusters."
        )
    order = np.argsort(result.labels, kind="stable")  # the nodes, cluster by cluster
    starts = np.cumsum(result.sizes) - result.sizes
    # List every pair inside as one number, for all clusters of one size at once. Then take out the ties.
    keys = [np.zeros(0, np.int64)]
    for size in np.unique(sizes):
        firsts = starts[wanted[sizes == size], None]
        low, high = (order[firsts + end].ravel() for end in np.triu_indices(size, 1))
        keys.append(low * graph.n_nodes + high)
    edge_keys = graph.sources.astype(np.int64) * graph.n_nodes + graph.targets
    missing = np.setdiff1d(np.concatenate(keys), edge_keys[bill_of(result).ties], assume_unique=True)
    return np.divmod(missing, max(graph.n_nodes, 1))


def edge_color_names(graph: ColoredGraph, edges: Ints) -> Ints:
    """The colors of each of these edges, joined into one text."""
    edge_sets, sets = color_sets(graph)
    names = np.array([COLOR_JOINER.join(graph.colors[color] for color in colors) for colors in sets], object)
    return names[edge_sets[edges]]


def _colors_without_ties(result: Clustering, u: Ints, v: Ints) -> Ints:
    """The colors of the missing pairs u < v, as texts. Only worths leave colors on a pair that is no tie."""
    graph = result.graph
    names = np.full(len(u), "", object)
    edges = np.flatnonzero(~bill_of(result).ties)
    keys = graph.sources[edges].astype(np.int64) * graph.n_nodes + graph.targets[edges]
    _, places, found = np.intersect1d(u * graph.n_nodes + v, keys, assume_unique=True, return_indices=True)
    names[places] = edge_color_names(graph, edges[found])
    return names


def disagreements(result: Clustering, cluster: int | None = None) -> pd.DataFrame:
    """List the pairs of nodes that cost something.

    Parameters
    ----------
    result : Clustering
    cluster : int, optional
        A label, from 0. Only the pairs with an end in that cluster are listed.

    Returns
    -------
    DataFrame
        One row per pair: source, target, disagreement, color, source_cluster, target_cluster and cost.
        `disagreement` is inter, intra or color. Two foes in one cluster are intra, and their row has their
        colors. Clusters are numbered from 1. Over the whole graph, `cost` sums to `result.priced.total`.
        If the user has named clusters, source_cluster_name and target_cluster_name follow.

    Raises
    ------
    InputError
        If the clusters lack more than 5,000,000 pairs.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> path = ccc.read_graph(b"source,target,color\\na,b,red\\nb,c,red")
    >>> together = ccc.Clustering.from_labels(path, [0, 0, 0])
    >>> ccc.disagreements(together)[["source", "target", "disagreement"]].to_numpy().tolist()
    [['a', 'c', 'intra']]
    """
    check_result(result)
    graph, labels = result.graph, result.labels
    inside, costs = bill_of(result).per_edge()
    listed = costs > 0
    if cluster is not None:
        listed &= (labels[graph.sources] == cluster) | (labels[graph.targets] == cluster)
    edges = np.flatnonzero(listed)
    x, y = missing_pairs(result, None if cluster is None else np.array([cluster]))
    missing_costs = bill_of(result).per_missing_pair(x, y)
    x, y, missing_costs = (part[missing_costs > 0] for part in (x, y, missing_costs))
    u, v = np.append(graph.sources[edges], x), np.append(graph.targets[edges], y)
    nodes = np.array(graph.nodes, object)
    given = {}
    if result.names:
        names = np.array([result.names.get(label, "") for label in range(result.n_clusters)], object)
        given = {"source_cluster_name": names[labels[u]], "target_cluster_name": names[labels[v]]}
    return pd.DataFrame(
        {
            "source": nodes[u],
            "target": nodes[v],
            "disagreement": np.append(np.where(inside[edges], "color", "inter"), ["intra"] * len(x)),
            "color": np.append(edge_color_names(graph, edges), _colors_without_ties(result, x, y)),
            "source_cluster": labels[u] + 1,
            "target_cluster": labels[v] + 1,
            "cost": np.append(costs[edges], missing_costs),
            **given,
        }
    )


def color_mix(result: Clustering, nodes: Ints) -> pd.DataFrame:
    """The edges at these nodes of one cluster, by color: those inside it and those that leave it."""
    graph = result.graph
    u, v = entry_ends(graph)
    touching = np.isin(u, nodes) | np.isin(v, nodes)
    inside = result.labels[u] == result.labels[v]
    counts = {
        name: np.bincount(graph.color_ids[touching & where], minlength=graph.n_colors)
        for name, where in (("inside", inside), ("leaving", ~inside))
    }
    frame = pd.DataFrame({"color": graph.colors, **counts})
    return frame[frame.inside + frame.leaving > 0].sort_values(["inside", "leaving"], ascending=False)


def neighboring_clusters(result: Clustering, nodes: Ints) -> tuple[Ints, Ints]:
    """The other clusters that these nodes have ties to, and how many; the most ties first."""
    neighbors = plain_matrix(tie_graph(result))[nodes].indices
    clusters, edges = np.unique(result.labels[neighbors], return_counts=True)
    order = np.argsort(-edges, kind="stable")
    order = order[clusters[order] != result.labels[nodes[0]]]
    return clusters[order], edges[order]


def restricted(result: Clustering, nodes: Ints) -> Clustering:
    """The clustering on a subgraph, with its colors kept where the subgraph still has them."""
    graph = subgraph(result.graph, nodes)
    labels = result.labels[nodes]
    present = graph.edges_per_color
    colors = {label: [c for c in result.cluster_colors[label] if c in present] for label in np.unique(labels)}
    return Clustering.from_labels(graph, labels, colors, result.model)


def alternatives(result: Clustering, node: int) -> pd.DataFrame:
    """The cost if the node moved to each neighboring cluster, or were alone; cheapest first."""
    clusters, edges = neighboring_clusters(result, np.array([node]))
    clusters = clusters[:MAX_ALTERNATIVES]
    options = list(zip(clusters.tolist(), edges[:MAX_ALTERNATIVES].tolist(), strict=True))
    if result.sizes[result.labels[node]] > 1:
        options.append((editing.ALONE, 0))
    # Only the clusters concerned can change, so at the papers' prices the moves are tried on them alone.
    near = np.flatnonzero(np.isin(result.labels, [*clusters, result.labels[node]]))
    local = restricted(result, near)
    place = int(np.searchsorted(near, node))
    if result.prices != PAPERS or any(
        local.cluster_colors[a] != result.cluster_colors[b]
        for a, b in zip(local.labels, result.labels[near], strict=True)
    ):
        local = result
        near = np.arange(result.graph.n_nodes)
        place = node
    label_there = dict(zip(result.labels[near].tolist(), local.labels.tolist(), strict=True))
    changes = [
        editing.move(local, [place], label_there.get(c, c)).priced.total - local.priced.total
        for c, _ in options
    ]
    frame = pd.DataFrame(options, columns=["cluster", "edges"]).assign(change=np.round(changes, 9))
    frame["cost"] = frame.change + result.priced.total
    return frame.sort_values("cost", kind="stable", ignore_index=True)


def with_names(graph: ColoredGraph, pairs: pd.DataFrame) -> pd.DataFrame:
    """The pairs with names in place of the ids in `source` and `target`."""
    names = dict(zip(graph.nodes, graph.names, strict=True))
    return pairs.assign(source=pairs.source.map(names), target=pairs.target.map(names))


def _bare(text: str) -> str:
    """The text without case and accents."""
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_STROKED)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@computed_once
def _bare_names(graph: ColoredGraph) -> list[str]:
    return [name.casefold() if name.isascii() else _bare(name) for name in graph.names]


def find_nodes(graph: ColoredGraph, text: str) -> list[int]:
    """The nodes with this id or name, then those whose name holds the text; among equals, hubs first."""
    text = text.strip()
    if not text:
        return []
    names = _bare_names(graph)
    wanted = _bare(text)
    degrees = degrees_of(graph)
    found = [node for node, name in enumerate(names) if wanted in name]
    found.sort(key=lambda node: (names[node] != wanted, not names[node].startswith(wanted), -degrees[node]))
    if text in node_positions(graph):
        found = list(dict.fromkeys([graph.index(text), *found]))
    if not found:
        raise InputError(f"No node's name holds {text!r}. Try a part of the name, or the id.")
    return found
