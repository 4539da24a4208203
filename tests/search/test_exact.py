from itertools import combinations

import numpy as np
import pytest
from truth import ROUNDS, counted_cost, optimum, partitions, priced_case, priced_cost, random_graph

import ccc_explorer as ccc
from ccc_core.algorithms.entry import Run, Solution
from ccc_core.cost import PAPERS
from ccc_core.proof import clusters
from ccc_core.search import exact
from ccc_core.search.cluster_lp import draw_clusters, solve_cluster_lp


class StopsAfter(ccc.Monitor):
    """It stops the work at a given report of progress, so the moment repeats."""

    def __init__(self, reports):
        super().__init__()
        self.reports = reports

    def report(self, *_):
        self.reports -= 1
        self.stopped = self.reports < 0


@pytest.fixture
def no_annealing(monkeypatch):
    monkeypatch.setattr(exact, "anneal", lambda graph, *_, **__: Solution(np.arange(graph.n_nodes) % 2))


def case(kind, seed):
    """A graph, the arguments for its cost, and the optimum."""
    if kind == "prices":
        graph, prices = priced_case(seed, 5 + seed % 2)
        best = min(priced_cost(graph, labels, prices) for labels in partitions(graph.n_nodes))
        return graph, {"prices": prices}, best
    n = 5 + seed % (3 if kind == "hamming" else 5)
    graph = random_graph(seed, n, 0.25 + 0.1 * (seed % 7), 1 + seed // 3 % 3, 0.5 * (seed % 2))
    return graph, {"model": kind}, optimum(graph, kind)


@pytest.mark.parametrize("kind", ["single_satisfy", "hamming", "prices"])
@pytest.mark.parametrize(
    "first", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(30, 90 * ROUNDS, 30))]
)
def test_exact_finds_the_optimum_and_no_stop_gives_a_bound_above_it(kind, first, no_annealing, monkeypatch):
    for seed in range(first, first + 30):
        graph, cost, best = case(kind, seed)
        monkeypatch.setattr(clusters, "FIRST_BUDGET", (30.0, 1e5)[seed % 2])  # searches get given up too
        result = ccc.cluster(graph, "exact", **cost)
        assert result.priced.total == pytest.approx(best) == result.lower_bound
        assert not result.stopped
        assert kind == "prices" or sum(counted_cost(result)) == best
        for reports in np.random.default_rng(seed).integers(60, size=3):
            assert ccc.cluster(graph, "exact", monitor=StopsAfter(reports), **cost).lower_bound <= best + 1e-6


@pytest.mark.parametrize("prices", [PAPERS, ccc.Prices(missing=3)])
def test_branching_closes_the_gap_of_odd_rings(prices, no_annealing):
    """Rings of five in a chain. With a color per edge only pairs gain, so the optimum is a matching."""
    edges = [(f"{ring}.{v}", f"{ring}.{(v + 1) % 5}", f"c{v}") for ring in range(4) for v in range(5)]
    edges += [(f"{ring}.0", "hub", f"h{ring}") for ring in range(4)]
    graph = ccc.ColoredGraph.from_edges(edges)
    assert ccc.cluster(graph, "cluster_lp", prices=prices).lower_bound == pytest.approx(24 - 10.5, abs=1e-4)
    result = ccc.cluster(graph, "exact", prices=prices)
    assert result.priced.total == result.lower_bound == 24 - 9


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_no_cluster_saves_more_than_its_shares(seed):
    model = ("single_satisfy", "hamming")[seed % 2]
    graph = random_graph(seed, 8, 0.6, 2, 0.3)
    lp = solve_cluster_lp(graph, model, PAPERS, 60, ccc.Monitor())

    def saving(members):
        labels = [0 if v in members else None for v in range(8)]
        return lp.alone - sum(counted_cost(ccc.Clustering.from_labels(graph, labels, model=model)))

    for members in (own for size in range(2, 9) for own in combinations(range(8), size)):
        assert saving(members) <= lp.shares[list(members)].sum() + 1e-6
    saved = sum(fraction * saving(members) for members, fraction in lp.fractions.items())
    assert saved == pytest.approx(lp.shares.sum(), abs=1e-4)


def test_rounding_joins_a_pair_with_the_derived_chance():
    halves, run = {(0, 1): 0.5, (1, 2): 0.5, (0, 2): 0.25}, Run(np.random.default_rng(0))
    draws = np.array([draw_clusters(3, halves, run) for _ in range(3000)])
    for (u, v), y in halves.items():
        assert (draws[:, u] == draws[:, v]).mean() == pytest.approx(y / (2 - y), abs=0.025)


@pytest.mark.parametrize("seed", range(6))
def test_rounding_costs_at_most_twice_the_lp(seed):
    graph = random_graph(seed, 11, 0.35, 4)
    runs = [ccc.cluster(graph, "cluster_lp", own) for own in range(40)]
    assert np.mean([run.cost.total for run in runs]) <= 2 * runs[0].lower_bound


@pytest.mark.slow
@pytest.mark.parametrize("name", ccc.SAMPLES)
def test_every_sample_is_proved(name):
    result = ccc.cluster(ccc.sample(name), "exact", time_limit=300)
    assert result.cost.total == result.lower_bound <= ccc.cluster(ccc.sample(name), seed=1).cost.total


@pytest.mark.slow
def test_exact_at_its_time_limit_says_so():
    result = ccc.cluster(ccc.generate("bonchi", n=90, K=3, p=0.5, q=0.3), "exact", time_limit=0.05)
    assert result.stopped
    assert 0 < result.lower_bound < result.cost.total


def test_a_cost_below_the_solvers_precision_is_not_called_proved(no_annealing):
    graph = ccc.read_graph(b"source,target,color,weight\na,b,red,1\nc,d,red,1e7\nc,e,red,1e7\nd,e,red,1e7")
    result = ccc.cluster(graph, "exact", prices=ccc.Prices(weighted=True))
    assert result.lower_bound == 0
    assert result.stopped == (result.priced.total > 0)


def test_too_many_colors_are_refused_before_any_work():
    rng = np.random.default_rng(0)
    edges = [(u, v, color) for u, v in combinations(range(150), 2) for color in rng.integers(4000, size=20)]
    graph = ccc.ColoredGraph.from_edges(edges)
    for model in ("single_satisfy", "hamming"):
        assert "colors" in ccc.ALGORITHMS["exact"].refusal(graph, model)
