"""Stopped, failed or unproved work is never passed off as finished."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import highspy
import pytest

import ccc_explorer as ccc
from ccc_explorer.export.web_page import headline
from ccc_explorer.pictures.story import story


@pytest.mark.parametrize("name", ccc.ALGORITHMS)
def test_a_stopped_run_says_so_everywhere(name):
    result = ccc.cluster(
        ccc.generate("bonchi", seed=11, n=20), name, monitor=ccc.Monitor(stopped=True), trace=True
    )
    assert result.stopped
    assert "cut short" in headline(result)
    assert story(result, {})["player"]["frames"][-1]["text"].startswith("Cut short")


@pytest.mark.parametrize(
    "name", ["greedy_vote", "greedy_expansion", "lazy_chromatic_balls", "random_maximum_merging"]
)
def test_a_kernel_that_may_take_long_sees_the_stop(name):
    (monitor := ccc.Monitor()).stop()
    assert ccc.cluster(ccc.sample("two_triangles"), name, monitor=monitor).n_clusters == 6


def test_a_search_that_ran_out_of_rounds_is_cut_short():
    graph = ccc.generate("bonchi", seed=1)
    stopped = [
        ccc.cluster(graph, "alternating_minimization", max_iterations=most).stopped for most in (1, 100)
    ]
    assert stopped == [True, False]


def test_our_solves_and_the_users_do_not_break_each_other():
    def in_one_thread():
        own = highspy.Highs()
        own.setOptionValue("output_flag", False)
        own.setOptionValue("threads", 2)
        own.addVar(0, 1)
        first, ours = own.run(), ccc.cluster(ccc.sample("florentine"), "exact")
        own.addVar(0, 1)
        return first, ours.lower_bound, own.run()

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(in_one_thread).result() == (highspy.HighsStatus.kOk, 16, highspy.HighsStatus.kOk)


def test_a_solvers_error_is_no_time_out(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kSolveError)
    with pytest.raises(ccc.InputError, match="HiGHS failed"):
        ccc.cluster(ccc.generate("bonchi", seed=12, n=20), "lp_pivot")


@pytest.mark.parametrize("bound", [999, float("nan"), 10**400, -1, "other edges"])
def test_a_saved_bound_that_does_not_belong_is_dropped_with_a_note(bound):
    graph = ccc.sample("florentine")
    document = json.loads(ccc.Workspace(graph, results={"r": ccc.cluster(graph, "exact")}).to_json())
    if bound == "other edges":
        document["graph"]["edge_colors"][0] ^= 1
    else:
        document["results"]["r"]["lower_bound"] = bound
    result = ccc.load_workspace(json.dumps(document).encode()).results["r"]
    assert (result.lower_bound, len(result.notes)) == (None, 1)


def test_a_study_goes_on_from_its_rows_and_refuses_another_study():
    sweep = partial(ccc.sweep, "anava", "p", algorithms=["pivot", "vote"], fixed={"n": 20})
    whole = sweep([0.1, 0.2])
    resumed = sweep([0.1, 0.2], resume=whole.head(5).assign(seconds=-1.0))
    assert resumed.drop(columns="seconds").equals(whole.drop(columns="seconds"))
    assert (resumed.seconds == -1).sum() == 5
    with pytest.raises(ccc.InputError, match="another study"):
        sweep([0.3], resume=whole)
