"""A run's seconds and its time limit, on a clock that only the work named here moves."""

import time

import pytest
from truth import random_graph

import ccc_explorer as ccc
from ccc_core import adjacency
from ccc_core.algorithms import lp
from ccc_core.fit import fitting
from ccc_core.proof.clusters import ClusterProgram
from ccc_core.proof.program import Program
from ccc_core.search import anneal
from ccc_core.support import kernels


@pytest.fixture
def takes(monkeypatch):
    """`takes(owner, name, seconds)` makes each call of that function last so long, and lists the calls."""
    now = [0.0]
    monkeypatch.setattr(time, "perf_counter", lambda: now[0])
    monkeypatch.setattr(kernels, "LOADING_SECONDS", 0)  # or a clock that stands would interpret for ever
    monkeypatch.setattr(lp, "_solutions", {})

    def slow_down(owner, name, seconds):
        function, calls = getattr(owner, name), []

        def slow(*arguments, **options):
            calls.append(name)
            now[0] += seconds
            return function(*arguments, **options)

        monkeypatch.setattr(owner, name, slow)
        return calls

    return slow_down


def test_every_rounding_is_charged_for_the_one_lp(takes):
    graph, solves = random_graph(1, 9), takes(Program, "tighten", 7)
    for name in ("lp_clustering", "lp_pivot", "lp_rounding"):
        assert ccc.cluster(graph, name, trace=True).seconds == pytest.approx(7)
    assert len(solves) == 1
    assert ccc.cluster(graph, "pivot").seconds == 0


def test_an_lp_inside_another_algorithm_is_charged_too(takes):
    graph, solves = random_graph(1, 9), takes(Program, "tighten", 7)
    runs = [ccc.cluster(graph, "reduce_then", seed, then="lp_pivot", polish=True) for seed in range(2)]
    assert [one.seconds for run in runs for one in (run, run.unpolished)] == pytest.approx([7] * 4)
    assert len(solves) == 1


def test_every_seed_of_a_comparison_is_charged_for_the_cluster_lp(takes):
    solves = takes(ClusterProgram, "relax", 5)
    runs = ccc.compare(random_graph(1, 9), ["cluster_lp"], seeds=4, workers=1)
    assert runs.seconds.tolist() == pytest.approx([5] * 4)
    assert len(solves) == 1


def test_a_run_gets_no_shared_work_that_it_had_no_time_for(takes):
    graph = random_graph(1, 9)
    takes(ClusterProgram, "relax", 5)
    assert not ccc.cluster(graph, "cluster_lp").stopped
    assert ccc.cluster(graph, "cluster_lp", time_limit=2).stopped


@pytest.mark.filterwarnings("ignore:No groups")
def test_every_run_at_fitted_prices_is_charged_for_the_fit(takes):
    graph, trials = random_graph(1, 9), takes(fitting, "try_prices", 1)
    takes(ClusterProgram, "relax", 5)
    first = ccc.cluster(graph, prices="auto")
    fit = len(trials)
    assert first.seconds == pytest.approx(fit) != 0
    for seed in range(2):
        assert ccc.cluster(graph, "cluster_lp", seed, prices="auto").seconds == pytest.approx(fit + 5)
    assert len(trials) == fit
    assert ccc.cluster(graph, prices=first.prices).seconds == 0


def test_the_first_run_on_a_graph_is_not_charged_for_its_index(takes):
    graph, builds = random_graph(1, 9), takes(adjacency, "Adjacency", 3)
    assert [ccc.cluster(graph, "pivot").seconds for _ in range(2)] == [0, 0]
    assert builds


@pytest.mark.parametrize("name", ["exact", "cluster_lp"])
@pytest.mark.parametrize("share", [0.45, 0.95])
@pytest.mark.slow
def test_a_short_limit_leaves_the_default_annealing_whole(name, share, takes):
    """Annealing needs that share of the limit, and the proof gets nowhere in the rest."""
    graph = ccc.generate("bonchi", n=200, K=8, p=0.5, q=0.1, h=2)
    takes(anneal, "_stages", 0.1)
    annealed = ccc.cluster(graph)
    takes(ClusterProgram, "__init__", 1000)
    result = ccc.cluster(graph, name, time_limit=annealed.seconds / share)
    assert result.stopped
    assert result.cost == annealed.cost


def stars(count):
    """Each has four leaves, of which a clustering can keep one for free."""
    return ccc.ColoredGraph.from_edges(
        [(hub, f"{hub}.{leaf}", "x") for hub in range(count) for leaf in "abcd"]
    )


def test_exact_has_a_bound_even_if_annealing_took_all_the_time(takes):
    takes(anneal, "_stages", 1)
    result = ccc.cluster(stars(3), "exact", time_limit=0.5)
    assert (result.lower_bound, result.stopped) == (9, result.cost.total > 9)


def test_a_bound_keeps_most_of_its_time_from_annealing(takes):
    takes(anneal, "_stages", 0.1)
    assert ccc.lower_bound(ccc.sample("florentine"), time_limit=1) == 16
