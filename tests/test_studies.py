import numpy as np
import pandas as pd
import pytest
from scipy.stats import mannwhitneyu
from sklearn.metrics import adjusted_rand_score

import ccc_core as ccc
from ccc_core import scores
from ccc_core.settings import Settings
from ccc_core.studies.batches import named_settings, run_batches
from ccc_core.studies.comparison import comparison_batches, holm, stability

SWEEP = {"fixed": {"n": 40}, "graphs": 2, "seeds": 2}


def without_times(frame):
    return frame.drop(columns="seconds")


@pytest.mark.parametrize(
    ("n", "a", "b"), [(50, 3, 7), (50, 1, 1), (50, 1, 9), (8, 1000, 1000), (1, 1, 1), (100_000, 2, 2)]
)
def test_adjusted_rand_index_matches_scikit_learn(n, a, b):
    first, second = np.random.default_rng(n).integers([[a], [b]], size=(2, n))
    assert scores.adjusted_rand_index(first, second) == pytest.approx(adjusted_rand_score(first, second))


def test_scores_of_a_worked_example():
    nodes = pd.DataFrame({"group": [*"aaabb", None]}, index=list("uvwxyz"))
    graph = ccc.ColoredGraph.from_pandas(
        pd.DataFrame(columns=["source", "target", "color"]), nodes=nodes, truth_attribute="group"
    )
    first, second = np.array([0, 0, 1, 1, 1, 1]), np.array([0, 0, 0, 1, 1, 1])
    # Group a: precision 1, recall 2/3. Group b: precision 2/3, recall 1. The node z has no group.
    assert ccc.f_measure(ccc.Clustering.from_labels(graph, first)) == pytest.approx(0.8)
    assert list(scores.grouped_differently(first, second)) == [False, False, True, False, False, False]
    assert scores.shared_company(first, second) == pytest.approx([2 / 3, 2 / 3, 1 / 6, 3 / 4, 3 / 4, 3 / 4])
    assert holm(np.array([0.04, 0.01, 0.03, 0.005])) == pytest.approx([0.06, 0.03, 0.06, 0.02])


def test_a_comparison_is_the_single_runs_whatever_the_workers():
    graph, names = (
        ccc.sample("aucs"),
        ["pivot", "greedy_vote:epsilon=0.7", {"algorithm": "vote"}, "chromatic_balls"],
    )
    runs = ccc.compare(graph, names, 12, workers=1)
    assert without_times(runs).equals(without_times(ccc.compare(graph, names, 12, workers=5)))
    assert list(runs.attrs["skipped"]) == ["Chromatic Balls"]
    costs = dict(list(runs.groupby("algorithm").cost))
    assert list(costs["greedy_vote"]) == [
        ccc.cluster(graph, "greedy_vote", s, epsilon=0.7).cost.total for s in range(12)
    ]
    board = ccc.leaderboard(runs, 222).set_index("entry")
    leader = costs["greedy_vote"]
    raw = [mannwhitneyu(leader, costs[name]).pvalue for name in ("vote", "pivot")]
    assert board.p_value.min() == pytest.approx(2 * min(raw))
    assert list(board.behind) == [False, True, True]
    first = board.iloc[0]
    assert (first["mean"], first.spread, first.best) == pytest.approx(
        (leader.mean(), np.std(leader, ddof=1), leader.min())
    )
    assert (first.gap, first.ratio_to_pivot) == pytest.approx(
        (leader.mean() / 222 - 1, leader.mean() / costs["pivot"].mean())
    )


def test_equal_algorithms_have_no_significant_lead():
    runs = ccc.compare(ccc.sample("two_triangles"), {"one": "anneal", "two": "anneal"}, 5)
    assert not ccc.leaderboard(runs).behind.any()


def test_a_sweep_varies_the_generator_or_the_algorithm():
    noisy = ccc.sweep("anava", "p", [0, 0.2], ["pivot", "alternating_minimization:k=planted"], **SWEEP)
    assert len(noisy) == 2 * 2 * 2 * 2
    assert (noisy.query("value == 0 and entry == 'Pivot'").cost == 0).all()
    assert (noisy.query("value == 0.2").cost > 0).all()
    assert (noisy.query("entry != 'Pivot'").clusters == 6).all()
    counted = ccc.sweep("anava", "algorithm.k", [2, 9], ["alternating_minimization"], **SWEEP)
    assert list(counted.clusters) == list(counted.value)
    with pytest.raises(ccc.InputError, match="no parameter 'z'"):
        ccc.sweep("anava", "z", [1], ["pivot"])


def test_stopping_keeps_what_is_done():
    monitor = ccc.Monitor()
    batches = comparison_batches(ccc.sample("aucs"), named_settings(["anneal"], "single_satisfy"), 10_000)
    for rows in run_batches(batches, monitor):
        monitor.stopped = bool(rows)
    assert 0 < len(rows) < 10_000


def test_a_dask_cluster_gives_the_same_rows():
    from distributed import LocalCluster

    arguments = ("anava", "p", [0.1, 0.2], ["pivot", "vote"])
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        remote = ccc.sweep(*arguments, **SWEEP, scheduler=cluster.scheduler_address)
        compared = ccc.compare(ccc.sample("aucs"), ["pivot"], 3, scheduler=cluster.scheduler_address)
    assert without_times(remote).equals(without_times(ccc.sweep(*arguments, **SWEEP)))
    assert without_times(compared).equals(without_times(ccc.compare(ccc.sample("aucs"), ["pivot"], 3)))


@pytest.mark.parametrize("name", ccc.PRESETS)
def test_presets_are_within_the_limits_and_run(name):
    assert all(batch.new_edges > 0 for batch in ccc.PRESETS[name].batches(full=True))
    *_, rows = run_batches(ccc.PRESETS[name].batches(full=False)[:1], ccc.Monitor())
    assert {row["entry"] for row in rows if "cost" in row} == set(ccc.PRESETS[name].algorithms)


def test_only_a_torn_node_wanders():
    cliques = [(u, v, "red") for group in ("abc", "xyz") for u in group for v in group if u < v]
    graph = ccc.ColoredGraph.from_edges(cliques + [("torn", v, "red") for v in "abcxyz"])
    steady = stability(graph, Settings(), 20, ccc.Monitor())
    assert graph.nodes[steady.argmin()] == "torn"
