import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.studies.batches import named_settings, run_batches
from ccc_explorer.studies.comparison import comparison_batches
from ccc_explorer.studies.sweeps import for_chart, sweep_batches, yardstick_rows

SWEEP = {"fixed": {"n": 40}, "graphs": 2, "seeds": 2}


def without_times(frame):
    return frame.drop(columns="seconds")


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_rows():
    from distributed import LocalCluster

    arguments = ("anava", "p", [0.1, 0.2], ["pivot", "vote"])
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        remote = ccc.sweep(*arguments, **SWEEP, scheduler=cluster.scheduler_address)
        compared = ccc.compare(ccc.sample("aucs"), ["pivot"], 3, scheduler=cluster.scheduler_address)
    assert without_times(remote).equals(without_times(ccc.sweep(*arguments, **SWEEP)))
    assert without_times(compared).equals(without_times(ccc.compare(ccc.sample("aucs"), ["pivot"], 3)))


@pytest.mark.parametrize("name", ccc.PRESETS)
@pytest.mark.slow
def test_presets_are_within_the_limits_and_run(name):
    assert all(batch.new_edges > 0 for batch in ccc.PRESETS[name].batches(full=True))
    *_, rows = run_batches(ccc.PRESETS[name].batches(full=False)[:1], ccc.Monitor())
    assert {row["entry"] for row in rows if "cost" in row} == set(ccc.PRESETS[name].algorithms)


@pytest.mark.slow
def test_a_chart_scores_fitted_runs_and_yardsticks_at_the_same_cost():
    batches = sweep_batches("bonchi", "p", [0.4], {"Pivot": Settings("pivot")}, {"K": 3}, 1, 1)
    *_, rows = run_batches(for_chart(batches, {"Fitted": Settings(prices="auto")}), ccc.Monitor())
    graph = ccc.generate("bonchi", p=0.4, K=3)
    assert rows[1]["cost"] == ccc.cluster(graph, prices="auto").cost.total
    planted = ccc.Clustering.from_labels(graph, graph.ground_truth).cost.total
    assert yardstick_rows(rows, "As planted").set_index("entry").cost.to_dict() == {
        "Everyone alone": graph.n_edges,
        "As planted": planted,
    }
