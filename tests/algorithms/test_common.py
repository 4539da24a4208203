"""Every registered algorithm runs through the same checks, selected by what its entry declares."""

from itertools import combinations

import pytest
from truth import counted_cost, optimum, random_graph

import ccc_explorer as ccc
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.story import pivots_taken, story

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
@pytest.mark.parametrize("polish", [False, pytest.param(True, marks=pytest.mark.slow)])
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
