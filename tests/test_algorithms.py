"""Every registered algorithm runs through the same checks, selected by what its entry declares."""

from itertools import combinations

import numpy as np
import pytest
from truth import counted_cost, optimum, random_graph

import ccc_core as ccc
from ccc_core import editing
from ccc_core.viz.palette import palette_of
from ccc_core.viz.story import pivots_taken, story

from_edges = ccc.ColoredGraph.from_edges
GRAPHS = {
    "empty": from_edges([]),
    "edgeless": from_edges([], nodes="abc"),
    "one edge": from_edges([("a", "b", "red")]),
    "one color": random_graph(0, 10, colors=1),
    "disconnected": from_edges(
        [*((u, v, "red") for u, v in combinations("abc", 2)), ("x", "y", "blue")], nodes="z"
    ),
    "sparse": random_graph(1, 16, 0.2),
    "dense": random_graph(2, 12, 0.8, colors=2),
    "multi-color": random_graph(3, 11, 0.6, multi=0.5),
}
CASES = [
    pytest.param(name, model, graph, id=f"{name}-{model}-{title}")
    for name, entry in ccc.ALGORITHMS.items()
    for model in entry.models
    for title, graph in GRAPHS.items()
    if not entry.refusal(graph, model)
]
every_algorithm = pytest.mark.parametrize("name", ccc.ALGORITHMS)


def same(first, second):
    return first.to_frame().equals(second.to_frame())


@pytest.mark.parametrize(("name", "model", "graph"), CASES)
@pytest.mark.parametrize("polish", [False, True])
def test_valid_repeatable_and_replayable(name, model, graph, polish):
    result = ccc.cluster(graph, name, seed=3, model=model, polish=polish)
    assert list(result.to_frame().node) == list(graph.nodes)
    assert set(result.labels) == set(range(result.n_clusters))
    assert (result.cost.inter, result.cost.intra, result.cost.color) == counted_cost(result)
    traced = ccc.cluster(graph, name, seed=3, model=model, polish=polish, trace=True)
    assert same(traced, result)
    assert same(traced.trace.replay(), result)
    for coarse in (False, True):
        frames = story(traced, palette_of(graph), coarse)["player"]["frames"]
        assert tuple(frames[-1]["cost"]) == counted_cost(result)
        assert all(frame["line"] >= 0 for frame in frames[1:-1]), "each step lights a line of the pseudocode"


@every_algorithm
def test_never_below_the_optimum_and_bounds_never_above(name):
    for seed in range(4):
        graph = random_graph(seed, 7, 0.6)
        result = ccc.cluster(graph, name, seed=seed)
        assert (result.lower_bound or 0) - 1e-6 <= optimum(graph) <= result.cost.total


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.pivot])
def test_perfect_clusters_are_found_and_a_chosen_pivot_comes_first(name):
    graph = ccc.generate("anava", seed=1, n=24, k=3, colors=3, p=0)
    u, v = int(graph.sources[-1]), int(graph.targets[-1])
    pivot = {u, v} if ccc.ALGORITHMS[name].pivot == "edge" else {u}
    ids = tuple(graph.nodes[node] for node in pivot)
    result = ccc.cluster(graph, name, pivots=[ids if len(ids) == 2 else ids[0]], trace=True)
    assert result.cost.total == 0
    assert pivots_taken(result)[0] == pivot


@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
def test_no_single_move_improves_a_polished_result(model):
    for seed in range(5):
        result = ccc.cluster(random_graph(seed, 10, multi=0.3), "pivot", seed, model=model, polish=True)
        assert result.cost.total <= result.unpolished.cost.total
        for node in range(10):
            for target in [editing.ALONE, *range(result.n_clusters)]:
                assert editing.move(result, [node], target).cost.total >= result.cost.total


@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
def test_annealing_finds_small_optima(model):
    for seed in range(12):
        graph = random_graph(seed, 7, 0.7, multi=0.4)
        assert ccc.cluster(graph, model=model).cost.total == optimum(graph, model)


@pytest.mark.parametrize("k", [1, 4, 12])
@pytest.mark.parametrize("polish", [False, True])
def test_alternating_minimization_keeps_k(k, polish):
    assert ccc.cluster(GRAPHS["dense"], "alternating_minimization", k=k, polish=polish).n_clusters == k


def test_spectral_recovers_planted_clusters():
    graph = ccc.generate("bonchi", n=200, K=4, p=0.8, q=0.05)
    assert ccc.f_measure(ccc.cluster(graph, "spectral")) == 1


@pytest.mark.parametrize(
    ("name", "ratio"), [("pivot", 3), ("reduce_and_cluster", 5), ("lp_clustering", 2.5), ("lp_pivot", 2.15)]
)
def test_expected_guarantees(name, ratio):
    for graph in (random_graph(seed, 8, 0.6, colors=2) for seed in range(3)):
        assert np.mean([ccc.cluster(graph, name, seed).cost.total for seed in range(30)]) <= ratio * optimum(
            graph
        )


def test_the_papers_examples():
    triangles, lazy = ccc.sample("two_triangles"), ccc.sample("lazy_example")
    assert optimum(triangles) == ccc.cluster(triangles).cost.total == 5
    assert ccc.Clustering.from_labels(triangles, [0] * 6).cost.total == 12
    plain, grown = (
        ccc.cluster(lazy, name, pivots=[("X", "Y")]) for name in ("chromatic_balls", "lazy_chromatic_balls")
    )
    largest = [set(result.to_frame().query("cluster == 1").node) for result in (plain, grown)]
    assert largest == [set("XYUVZ"), set("XYUVZWR")]


def test_reduction_fails_on_the_counterexample():
    graph = ccc.generate("counterexample", n=4)
    assert optimum(graph) == 4
    assert ccc.cluster(graph, "reduce_and_cluster").cost.total == 4 * 3 // 2


def test_a_stopped_run_returns_its_best():
    graph = ccc.sample("aucs")
    for name in ("anneal", "exact", "lp_pivot"):
        result = ccc.cluster(
            ccc.keep_colors(graph, ["work", "leisure"]), name, monitor=ccc.Monitor(stopped=True)
        )
        assert result.stopped
        assert result.cost.total == sum(counted_cost(result))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"algorithm": "pivott"}, "Did you mean 'pivot'"),
        ({"algorithm": "greedy_vote", "epsilon": 7}, "from 0.01 to 1"),
        ({"algorithm": "pivot", "k": 3}, "no parameter 'k'"),
        ({"algorithm": "vote", "model": "hamming"}, "Pick Annealing"),
        ({"algorithm": "chromatic_balls"}, "reduce the graph"),
        ({"seed": -1}, "whole number"),
    ],
)
def test_bad_arguments_name_the_remedy(arguments, words):
    with pytest.raises(ccc.InputError, match=words):
        ccc.cluster(GRAPHS["multi-color"], **arguments)


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.size_limit])
def test_too_large_a_graph_is_refused(name):
    with pytest.raises(ccc.InputError, match=r"limit is.*Pick Annealing"):
        ccc.cluster(ccc.generate("bonchi", n=30_000, K=5_000, q=0), name)
