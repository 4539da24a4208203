from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree
from truth import random_graph

import ccc_explorer as ccc
from ccc_explorer.analysis.editing import move
from ccc_explorer.pictures import layout


def laid_out(*clusters, between=()):
    """Each cluster is given by its edges."""
    edges = [(f"{k}.{u}", f"{k}.{v}") for k, own in enumerate(clusters) for u, v in own]
    graph = ccc.ColoredGraph.from_edges([(u, v, "x") for u, v in [*edges, *between]])
    labels = np.array([int(node.split(".")[0]) for node in graph.nodes])
    points = layout.by_cluster(graph, labels)
    return [points[labels == k] for k in range(len(clusters))]


def test_a_path_is_a_path_a_hub_sits_in_the_middle_and_a_clique_is_a_ring():
    path, star, clique = laid_out(
        pairwise(range(12)),
        [(0, leaf) for leaf in range(1, 25)],
        combinations(range(7), 2),
        between=[("0.0", "1.3"), ("1.9", "2.0")],
    )
    assert abs(path[0] - path[-1]) > 0.8 * np.abs(np.diff(path)).sum()
    assert np.abs(star - star.mean()).argmin() == 0
    assert np.ptp(np.abs(clique - clique.mean())) < 1e-6


def test_linked_clusters_lie_side_by_side_and_small_components_at_the_edge():
    chain = [(f"{k}.0", f"{k + 1}.1") for k in range(7)]
    *linked, apart = laid_out(*[list(combinations(range(5), 2))] * 8, [(0, 1)], between=chain)
    middles = np.array([own.mean() for own in linked])
    gaps = np.abs(middles[:, None] - middles) + np.diag([np.inf] * 8)
    assert (np.abs(gaps.argmin(axis=1) - np.arange(8)) == 1).all()
    assert apart.real.min() > middles.real.max() or apart.imag.min() > middles.imag.max()


@pytest.mark.parametrize("seed", range(12))
def test_nodes_never_touch_whatever_the_clusters_and_sizes(seed):
    rng = np.random.default_rng(seed)
    graph = random_graph(seed, int(rng.integers(2, 120)), rng.choice([0.01, 0.05, 0.5]))
    sizes = rng.choice([8.0, 13, 40], graph.n_nodes)
    labels = rng.integers(9, size=graph.n_nodes) if seed % 2 else ccc.cluster(graph, "pivot").labels
    near = layout.by_graph(graph, sizes)
    for points in (
        near,
        layout.by_cluster(graph, labels, sizes),
        layout.by_cluster(graph, labels, sizes, near),
    ):
        gaps = np.abs(points[:, None] - points) - sizes[:, None] - sizes + np.diag([np.inf] * len(points))
        assert gaps.min() > 5
    assert gaps[labels[:, None] != labels].min(initial=99) > 2 * layout.MARGIN


@pytest.mark.parametrize("aspect", [1.0, 1.8])
@pytest.mark.parametrize("name", ["aucs", "celegans", "umls"])
def test_the_layout_fills_its_frame(name, aspect):
    result = ccc.cluster(ccc.sample(name), "greedy_vote")
    points = layout.by_cluster(result.graph, result.labels, aspect=aspect)
    assert np.ptp(points.real) / np.ptp(points.imag) == pytest.approx(aspect, rel=0.25)


def test_an_edit_leaves_the_other_clusters_where_they_were():
    result = ccc.cluster(ccc.sample("aucs"), "greedy_vote")
    before = layout.by_cluster(result.graph, result.labels)
    edited = move(result, [int(np.argmax(result.labels == 0))], 1)
    shifts = np.abs(layout.by_cluster(result.graph, edited.labels, near=before) - before)[result.labels > 1]
    assert np.median(shifts) < 1
    assert shifts.max() < layout.SPACING


def graph_of(shape):
    """The networkx graph, with its edges in no order."""
    edges = [(str(u), str(v), "x") for u, v in shape.edges]
    np.random.default_rng(0).shuffle(edges)
    return ccc.ColoredGraph.from_edges(edges)


def long_tree(size):
    """Each node hangs on one of the five before it."""
    steps = np.random.default_rng(0).integers(1, 6, size)
    return nx.Graph((node, max(node - int(steps[node]), 0)) for node in range(1, size))


def rings(*sizes):
    """Side by side, with no edge between them."""
    return nx.disjoint_union_all(map(nx.cycle_graph, sizes))


SLENDER = {
    "path": lambda: nx.path_graph(5000),
    "ring": lambda: nx.cycle_graph(5000),
    "short ring": lambda: nx.cycle_graph(200),
    "rings": lambda: rings(2000, 1000, 1000, 30),
    "ladder": lambda: nx.ladder_graph(2500),
    "closed ladder": lambda: nx.circular_ladder_graph(1000),
    "narrow grid": lambda: nx.grid_2d_graph(10, 400),
    "long tree": lambda: long_tree(4000),
    "clique with a tail": lambda: nx.lollipop_graph(20, 3000),
    "ring of cliques": lambda: nx.ring_of_cliques(500, 6),
}
VIEWS = {
    "by graph": layout.by_graph,
    "in small clusters": lambda graph: layout.by_cluster(graph, ccc.cluster(graph, "pivot").labels),
    "in a cluster per component": lambda graph: layout.by_cluster(graph, components_of(graph)),
}


def components_of(graph):
    """Each node's component, by networkx."""
    labels = np.zeros(graph.n_nodes, int)
    plain = nx.Graph(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
    for label, members in enumerate(nx.connected_components(plain)):
        labels[list(members)] = label
    return labels


def coordinates(points):
    """A row for each complex point."""
    return np.column_stack([points.real, points.imag])


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("shape", SLENDER)
def test_a_slender_graph_has_only_short_edges_and_so_no_false_hub(shape, view):
    graph = graph_of(SLENDER[shape]())
    points = VIEWS[view](graph)
    lengths = np.abs(points[graph.sources] - points[graph.targets])
    assert np.median(lengths) < 3.5 * layout.SPACING
    assert lengths.max() < 10 * np.median(lengths)
    assert not KDTree(coordinates(points)).query_pairs(2 * layout.NODE_SIZE)


@pytest.mark.parametrize("size", [12, 40, 500])
def test_a_ring_is_round(size):
    points = layout.by_graph(graph_of(nx.cycle_graph(size)))
    distances = np.abs(points - points.mean())
    assert distances.min() > 0.9 * distances.max()


@pytest.mark.parametrize("size", [300, 5000])
def test_a_long_path_fills_a_frame_and_each_node_is_nearest_to_its_neighbors(size):
    graph = graph_of(nx.path_graph(size))
    points = layout.by_graph(graph)
    places = np.array(graph.nodes, int)
    nearest = KDTree(coordinates(points)).query(coordinates(points), 2)[1][:, 1]
    assert (np.abs(places[nearest] - places) == 1).all()
    assert np.ptp(points.real) < 2 * np.ptp(points.imag)


def test_large_rings_are_seen_to_be_apart():
    graph = graph_of(rings(1000, 1000))
    points = layout.by_graph(graph)
    is_first = components_of(graph) == 0
    gap = np.abs(points[is_first, None] - points[~is_first]).min()
    assert gap > 0.02 * np.ptp(points[is_first].real)
