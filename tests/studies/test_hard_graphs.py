import math
from itertools import combinations

import numpy as np
import pytest
import truth

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.studies import hard_graphs

LINEAR = {"lp_rounding": 4, "lp_clustering": 2.5, "lp_pivot": 2.15, "cluster_lp": 2}
GUARANTEES = {"exact": 1, "pivot": 3, "reduce_and_cluster": 5, "reduce_then:then=pivot": 5} | LINEAR


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_is_that_of_brute_force(seed):
    graph = truth.random_graph(seed, n=6, density=seed / 11)
    coloring = np.zeros((graph.n_nodes, graph.n_nodes), np.int8)
    coloring[graph.sources, graph.targets] = graph.color_ids + 1
    assert hard_graphs.optimum(coloring + coloring.T) == truth.optimum(graph)


@pytest.mark.parametrize("text", ["pivot", "chromatic_balls", "greedy_vote:epsilon=0.7", "vote:polish=true"])
def test_the_quick_costs_are_those_of_whole_runs(text):
    graph, settings = truth.random_graph(1, n=7), Settings.parse(text)
    whole = [settings.with_seed(seed).run(graph).cost.total for seed in range(30)]
    assert settings.costs(graph, range(30), ccc.Monitor()) == whole


def test_the_ratio_and_its_margin_cover_the_one_worked_out_by_hand():
    """In K5 less an edge, 2 of 5 pivots cut 3 edges, and the others pay the missing one."""
    graph = ccc.ColoredGraph.from_edges([(u, v, "blue") for u, v in list(combinations(range(5), 2))[1:]])
    found = hard_graphs.measured(graph, Settings("pivot"), Settings("exact"), ccc.Monitor())
    assert abs(found.ratio - 1.8) < 2 * found.margin < 0.8


def test_the_graph_is_simplified_until_nothing_can_go():
    def nobody(graph, rng):
        return []

    found = ccc.worst_case(nobody, n=3, colors=2, time_limit=1)
    assert math.isinf(found.ratio)
    assert (found.graph.n_colors, found.graph.n_edges) == (1, 3)


def test_a_failure_names_the_graph_that_caused_it():
    with pytest.raises(ccc.InputError, match=r"ZeroDivisionError.*the edges: "):
        ccc.worst_case(lambda graph, rng: 1 / 0, time_limit=1)


def test_a_stopped_search_still_measures_a_graph():
    found = ccc.worst_case("pivot", time_limit=600, monitor=ccc.Monitor(stopped=True))
    assert found.ratio >= 1


@pytest.mark.slow
@pytest.mark.parametrize("name", [*GUARANTEES, "chromatic_balls"])
def test_no_worst_graph_exceeds_its_guarantee(name):
    found = ccc.worst_case(name, n=6, time_limit=0.5 * truth.ROUNDS)
    degree = np.bincount(np.append(found.graph.sources, found.graph.targets), minlength=1).max()
    assert found.ratio - 2 * found.margin <= GUARANTEES.get(name, max(6 * (degree - 1), 1))
    assert name not in (*LINEAR, "pivot") or f"{GUARANTEES[name]} times" in ccc.ALGORITHMS[name].guarantee
