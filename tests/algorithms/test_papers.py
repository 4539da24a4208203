"""The heuristics against their papers: examples, guarantees, and the pseudocode written out with sets."""

import re
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from truth import counted_cost, optimum, random_graph

import ccc_explorer as ccc
from ccc_core.trace import Replay, Step
from ccc_explorer.pictures.story import pivots_taken


@pytest.mark.parametrize("k", [1, 4, 12])
@pytest.mark.parametrize("polish", [False, True])
def test_alternating_minimization_keeps_k(k, polish):
    assert (
        ccc.cluster(
            random_graph(2, 12, 0.8, colors=2), "alternating_minimization", k=k, polish=polish
        ).n_clusters
        == k
    )


@pytest.mark.parametrize("most_dense", [200, 0], ids=["dense", "iterated"])
def test_spectral_recovers_planted_clusters(most_dense, monkeypatch):
    monkeypatch.setattr("ccc_core.algorithms.spectral.MAX_DENSE_NODES", most_dense)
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


@pytest.mark.parametrize(
    ("name", "ratio", "author", "prover"),
    [
        ("pivot", "3", "Ailon", "Klodt.*Theorem 2.1"),
        ("reduce_and_cluster", "5", "Anava", "Klodt.*Corollary 3.4"),
        ("reduce_then", "α + 2", "Anava", "Klodt.*Theorem 3.1"),
    ],
)
def test_a_ratio_proved_later_is_credited_to_those_who_proved_it(name, ratio, author, prover):
    entry = ccc.ALGORITHMS[name]
    assert entry.guarantee.startswith(f"At most {ratio} times")
    assert re.match(f"{author}.*{prover}", entry.paper)


def test_the_manual_has_the_ratios_of_the_registry_and_lists_each_paper_that_it_cites():
    manual = (Path(__file__).parents[2] / "docs/algorithms.md").read_text("utf-8")
    rows = dict(re.findall(r"^\| `(\w+)` \|[^|]*\| ([^|]*) \|.*\|$", manual, re.MULTILINE))
    for name, entry in ccc.ALGORITHMS.items():
        if ratio := re.search("[Aa]t most (.*?) times", entry.guarantee):
            assert rows[name].replace("_max", "").split(",")[0].split(" (")[0] == ratio[1]
    text, papers = manual.split("## The papers\n")
    listed = set(re.findall(r"^\| ([A-Z]\d\d) \|", papers, re.MULTILINE))
    assert set(re.findall(r"\b[A-Z]\d\d\b", text)) == listed >= {"B12", "B15", "A15", "K21", "X22"}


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


class Plain:
    """A graph with one color per edge, from which clusters are removed."""

    def __init__(self, graph):
        self.color = {}
        for u, v, color in zip(graph.sources, graph.targets, graph.color_ids, strict=True):
            self.color[u, v] = self.color[v, u] = color
        self.free = set(range(graph.n_nodes))

    def around(self, node, color=None):
        return {v for v in self.free if (node, v) in self.color and color in (None, self.color[node, v])}

    def reduce(self):
        counts = {u: Counter(c for (end, _), c in self.color.items() if end == u) for u in self.free}
        primary = {u: min(own, key=lambda c: (-own[c], c), default=None) for u, own in counts.items()}
        self.color = {(u, v): c for (u, v), c in self.color.items() if primary[u] == c == primary[v]}


def neighborhood(plain, event):
    return {event.node} | plain.around(event.node)


def two_levels(plain, event):
    cluster = neighborhood(plain, event)
    for u in sorted(plain.around(event.node)):
        for w in sorted(plain.around(u) - cluster):
            inside = len(plain.around(w) & cluster)
            if inside > len(plain.around(w)) - inside + len(cluster) - inside:
                cluster.add(w)
    return cluster


def ball(plain, event):
    x, y, color = event.node, event.other, plain.color[event.node, event.other]
    return {x, y} | plain.around(x, color) & plain.around(y, color)


def lazy_ball(plain, event):
    cluster, color = ball(plain, event), plain.color[event.node, event.other]
    for _ in plain.free:
        for end in (event.node, event.other):
            tied = plain.around(end, color)
            cluster |= {z for w in cluster & tied for z in plain.around(w, color) & tied}
    return cluster


@pytest.mark.parametrize(
    ("name", "reduces", "rule"),
    [
        ("pivot", False, neighborhood),
        ("reduce_and_cluster", True, neighborhood),
        ("deep_cluster", True, two_levels),
        ("chromatic_balls", False, ball),
        ("lazy_chromatic_balls", False, lazy_ball),
    ],
)
def test_each_pivot_gets_the_cluster_that_the_paper_says(name, reduces, rule):
    for seed in range(12):
        graph = ccc.generate("bonchi", seed, n=24, K=3, h=2, p=0.7, q=0.15)
        result, plain = ccc.cluster(graph, name, seed, trace=True), Plain(graph)
        if reduces:
            plain.reduce()
        for event in (event for event in result.trace if event.step in (Step.PIVOT, Step.PIVOT_EDGE)):
            cluster = rule(plain, event)
            assert cluster == set(np.flatnonzero(result.labels == result.labels[event.node]))
            plain.free -= cluster
        assert not any(map(plain.around, plain.free))


@pytest.mark.parametrize("seed", range(8))
def test_greedy_vote_seeds_and_votes_as_its_paper_says(seed):
    graph = ccc.generate("bonchi", seed, n=24, K=3, h=2, p=0.7, q=0.15, w=0.3)
    plain, tried = Plain(graph), {}
    for event in ccc.cluster(graph, "greedy_vote", seed, trace=True).trace:
        u, v = event.node, event.other
        if event.step == Step.TRY_EDGE:
            common = plain.around(u, event.color) & plain.around(v, event.color)
            tried[u, v] = len(common) / len(plain.around(u) | plain.around(v))
            assert event.value == pytest.approx(tried[u, v])
        elif event.step == Step.PIVOT_EDGE:
            assert tried[u, v] == max(tried.values())
            cluster, color, tried = {u, v}, plain.color[u, v], {}
        elif event.step in (Step.JOIN, Step.CLOSE):
            votes = {
                w: len(plain.around(w) & cluster) / 2 + len(plain.around(w, color) & cluster) / 2
                for w in plain.free - cluster
            }
            most = max(votes.values(), default=0)
            assert (most >= 0.55 * len(cluster)) == (event.step == Step.JOIN)
            if event.step == Step.JOIN:
                assert votes[u] == most
                cluster.add(u)
            else:
                plain.free -= cluster


@pytest.mark.parametrize("name", ["pivot", "chromatic_balls", "greedy_expansion"])
def test_the_first_pivot_is_uniform(name):
    cycle = ccc.ColoredGraph.from_edges([(u, (u + 1) % 5, "red") for u in range(5)])
    runs = (ccc.cluster(cycle, name, seed, trace=True) for seed in range(300))
    counts = Counter(frozenset(pivots_taken(run)[0]) for run in runs)
    assert len(counts) == 5
    assert min(counts.values()) > 40


def noisy_run(name, seed):
    graph = ccc.generate("bonchi", seed, n=20, K=3, h=2, p=0.7, q=0.15)
    return ccc.cluster(graph, name, seed, trace=True), Plain(graph)


def merge_gain(plain, first, second):
    return 2 * sum(len(plain.around(u) & second) for u in first) - len(first) * len(second)


@pytest.mark.parametrize("seed", range(8))
def test_a_vote_goes_to_the_cluster_that_gains_most(seed):
    (result, plain), clusters = noisy_run("vote", seed), {}
    plain.reduce()
    for event in (event for event in result.trace if event.step in (Step.PIVOT, Step.JOIN)):
        gains = {label: merge_gain(plain, {event.node}, members) for label, members in clusters.items()}
        best = max(gains.values(), default=0)
        assert gains[event.cluster] == best > 0 if event.step == Step.JOIN else best <= 0
        clusters.setdefault(event.cluster, set()).add(event.node)


@pytest.mark.parametrize("seed", range(8))
def test_each_merge_gains_most_until_none_gains(seed):
    result, plain = noisy_run("random_maximum_merging", seed)
    plain.reduce()
    clusters = {node: {node} for node in plain.free}
    for event in (event for event in result.trace if event.step in (Step.MERGE, Step.FINISH)):
        best = max(merge_gain(plain, *two) for two in combinations(clusters.values(), 2))
        if event.step == Step.MERGE:
            assert merge_gain(plain, clusters[event.cluster], clusters[event.other]) == best > 0
            clusters[event.cluster] |= clusters.pop(event.other)
    assert best <= 0


@pytest.mark.parametrize("seed", range(8))
def test_greedy_expansion_closes_a_cluster_only_when_no_node_gains(seed):
    result, plain = noisy_run("greedy_expansion", seed)

    def saving(cluster):
        colors = Counter(plain.color[pair] for pair in combinations(cluster, 2) if pair in plain.color)
        return colors.total() + max(colors.values(), default=0) - len(cluster) * (len(cluster) - 1) // 2

    state = Replay(result.graph, result.model)
    for event in result.trace:
        state.apply(event)
        if event.step == Step.CLOSE:
            cluster = set(np.flatnonzero(state.labels == event.cluster))
            plain.free -= cluster
            assert all(saving(cluster | {node}) <= saving(cluster) for node in plain.free)


@pytest.mark.parametrize("seed", range(8))
def test_alternating_minimization_ends_where_no_node_wants_to_move(seed):
    graph = noisy_run("pivot", seed)[0].graph
    result, plain = ccc.cluster(graph, "alternating_minimization", seed, k=3), Plain(graph)
    clusters = [set(np.flatnonzero(result.labels == label)) for label in range(3)]

    def gain(node, label):
        members, color = clusters[label] - {node}, graph.colors.index(result.cluster_colors[label][0])
        return len(plain.around(node) & members) + len(plain.around(node, color) & members) - len(members)

    shared = [label for label in range(3) if len(clusters[label]) > 1]
    for own in shared:
        assert all(gain(node, own) >= gain(node, other) for node in clusters[own] for other in shared)


@pytest.mark.slow
def test_the_lazy_pivot_is_drawn_by_degree():
    """On the path a b c d, x is b or c with chance 1/3 each, and y is then the other with chance 2/3."""
    path = ccc.ColoredGraph.from_edges([(u, v, "red") for u, v in ("ab", "bc", "cd")])
    firsts = [
        pivots_taken(ccc.cluster(path, "lazy_chromatic_balls", seed, trace=True))[0] for seed in range(900)
    ]
    assert firsts.count({1, 2}) / 900 == pytest.approx(4 / 9, abs=0.05)


@pytest.mark.parametrize("sizes", [[4] * 3, [4] * 200, [2, 3, 5, 20]])
def test_spectral_finds_separate_cliques_by_itself(sizes):
    edges = [(f"{k}.{a}", f"{k}.{b}", "x") for k, n in enumerate(sizes) for a, b in combinations(range(n), 2)]
    assert ccc.cluster(ccc.ColoredGraph.from_edges(edges), "spectral").cost.total == 0


def test_spectral_counts_the_planted_groups():
    graphs = [ccc.generate("bonchi", seed) for seed in range(20)]
    assert sum(ccc.cluster(graph, "spectral").n_clusters == 6 for graph in graphs) >= 18


@pytest.mark.parametrize("seed", range(10))
def test_reduction_adds_two_to_the_ratio(seed):
    """The two lemmas of Klodt et al.'s Theorem 3.1, by brute force, and what follows for α = 1."""
    graph = random_graph(seed, 8, 0.7)
    run = ccc.cluster(graph, "reduce_then", then="exact", trace=True)
    primary = {graph.nodes[one.node]: one.color for one in run.trace if one.step == Step.PRIMARY}
    edges = graph.to_pandas().itertuples(index=False)
    kept = [(u, v, color) for u, v, color in edges if primary[u] == primary[v] == graph.colors.index(color)]
    best, reduced = optimum(graph), optimum(ccc.ColoredGraph.from_edges(kept, graph.nodes))
    dropped = graph.n_edges - len(kept)
    assert reduced <= best
    assert dropped <= 2 * best
    assert run.cost.total <= reduced + dropped
    first, second = (
        ccc.cluster(graph, "reduce_then", seed, then="pivot"),
        ccc.cluster(graph, "reduce_and_cluster", seed),
    )
    assert first.labels.tolist() == second.labels.tolist()


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.slow
def test_merging_with_colors_always_makes_the_best_merge(seed):
    graph = random_graph(seed, 9, 0.7, 2, 0.3)
    labels = np.arange(9)

    def cost(a=0, b=0):
        return sum(counted_cost(ccc.Clustering.from_labels(graph, np.where(labels == b, a, labels))))

    for event in ccc.cluster(graph, "colored_merging", seed, trace=True).trace:
        if event.step.name == "MERGE":
            best = min(cost(a, b) for a, b in combinations(set(labels), 2))
            assert cost(event.cluster, event.other) == best == cost() - event.value
            labels[labels == event.other] = event.cluster
    assert all(cost(a, b) >= cost() for a, b in combinations(set(labels), 2))


def test_chromatic_balls_tells_the_guarantee_of_a_graph():
    star = ccc.ColoredGraph.from_edges([("hub", leaf, "red") for leaf in "abcd"])
    assert "at most 9 times" in ccc.ALGORITHMS["chromatic_balls"].own_guarantee(star)


def test_the_counterexample_has_its_optimum_from_three_on():
    assert [optimum(ccc.generate("counterexample", n=n)) for n in (1, 2, 3, 4)] == [0, 1, 3, 4]
