from types import SimpleNamespace

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from pages.state import jobs, results
from pages.state.open_graph import Stage
from pages.state.recipes import Recipe
from pages.state.session import Session


def test_only_a_finished_result_is_shared_with_other_users(monkeypatch):
    graph, settings, works = ccc.generate("anava", 77), Settings(), []
    monkeypatch.setattr(jobs, "start", lambda slot, key, work, lane: works.append((key, work)))
    results.start_clustering(graph, settings, "slot")
    key, work = works[0]
    for stopped in (True, False):
        work(SimpleNamespace(key=key, monitor=ccc.Monitor(stopped=stopped)))
        assert (results.shared_clustering(graph, settings) is None) == stopped


def test_reading_a_file_anew_keeps_the_old_reading_only_if_it_holds_work():
    user = Session()
    first, second, third = (Stage(ccc.generate("anava", seed), Recipe("ties.csv", "")) for seed in range(3))
    user.open(first).keep("mine", ccc.cluster(first.graph, "pivot"))
    user.open_instead(user.title, second)
    user.open_instead(user.title, third)
    assert [open_graph.stage for open_graph in user.open_graphs.values()] == [first, third]
