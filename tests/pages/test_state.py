from types import SimpleNamespace

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from pages.state.background import jobs, results
from pages.state.saving.links import session_of_link
from pages.state.shown.recipes import Recipe
from pages.state.shown.session import Session
from pages.state.shown.sources import Source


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
    first, second, third = (Source(Recipe("ties.csv", ""), ccc.generate("anava", seed)) for seed in range(3))
    user.graphs.open(first).keep("mine", ccc.cluster(first.graph(), "pivot"))
    user.open(second, instead_of="ties.csv")
    user.open(third, instead_of="ties.csv")
    assert [one.work.source for one in user.graphs.opened[1:]] == [first, third]


def test_the_monastery_opens_at_fitted_prices_unless_the_user_has_chosen():
    user = session_of_link({}, "cluster")
    for name, prices in (("monastery", "auto"), ("aucs", ccc.Prices())):
        user.open(Source.of_sample(name))
        user.suggest(on_steps=False)
        assert user.settings.prices == prices
    user.change(seed=3)
    user.open(Source.of_sample("monastery"))
    user.suggest(on_steps=False)
    assert user.settings.prices == ccc.Prices()
