import json
import threading
from types import SimpleNamespace

import pytest

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.pictures.looks import Looks
from pages.state import presence, records, workspaces
from pages.state.browser_store import BrowserStore
from pages.state.links import link_of, session_of_link
from pages.state.open_graph import Stage
from pages.state.recipes import Recipe
from pages.state.session import Session


def own_stage(seed):
    return Stage(ccc.generate("anava", seed, n=12), Recipe("ties.csv", "code"))


def generated(seed):
    return Stage(ccc.generate("anava", seed, n=12), Recipe.of_generator("anava", seed, {"n": 12}))


def stored_and_opened(open_graph):
    return records.open_graph_of(open_graph.identity, records.record_of(open_graph))


def test_graphs_preparation_truth_edits_names_and_results_come_back_but_no_bound():
    user = session_of_link({}, "cluster")
    user.open(own_stage(0))
    user.prepare("largest_component")
    user.change(algorithm="vote", changed=(), prices=ccc.Prices(0.5))
    open_graph = user.open_graphs[user.title]
    open_graph.stage.set_truth(None)
    open_graph.keep("proved", result := ccc.cluster(open_graph.graph, "exact"))
    open_graph.stage.edits[user.settings] = [("Moved", result)]
    open_graph.stage.rename(result, 0, "Ours")
    stage = stored_and_opened(open_graph).stage
    assert (stage.graph, stage.recipe, stage.names) == (
        open_graph.graph,
        open_graph.stage.recipe,
        open_graph.stage.names,
    )
    assert stage.kept["proved"].cost == stage.edits[user.settings][0][1].cost == result.cost
    assert stage.kept["proved"].lower_bound is None


def test_work_on_an_undone_step_is_stored_and_comes_back_with_the_step():
    user = Session()
    open_graph = user.open_sample("aucs")
    user.prepare("keep_colors", ["work", "lunch"])
    user.prepare("min_degree_core", 3)
    open_graph.keep("mine", result := ccc.cluster(open_graph.graph, "pivot"))
    for _ in range(3):
        user.undo_step()
    user.prepare("largest_component")
    user.open_graphs[user.title] = open_graph = stored_and_opened(open_graph)
    user.undo_step()
    user.prepare("keep_colors", ["work", "lunch"])
    user.prepare("min_degree_core", 3)
    assert open_graph.stage.kept["mine"].to_frame().equals(result.to_frame())
    assert open_graph.undone == []


def test_a_graph_too_large_to_keep_is_known_beforehand(monkeypatch):
    monkeypatch.setattr(records, "MAX_KEPT_SIZE", 5)
    open_graph = Session().open(own_stage(0))
    assert records.is_too_large(open_graph)
    assert records.record_of(open_graph) is None


@pytest.mark.parametrize("chosen", [None, "vote"])
def test_a_lesson_leaves_the_graph_and_the_settings_as_they_were(chosen):
    user, other = session_of_link({}, "learn"), session_of_link({}, "learn")
    for one in (user, other) if chosen else ():
        one.open(own_stage(0))
        one.change(algorithm=chosen, changed=())
    user.begin_demo("two_triangles", "pivot")
    user.driving = True
    user.suggest(on_steps=True)
    user.change(seed=3)
    reloaded = session_of_link(link_of(user, "steps"), "steps")
    assert reloaded.settings == user.settings == Settings("pivot", seed=3)
    for one in (user, other, reloaded):
        one.suggest(on_steps=False)
    assert (user.choice, user.has_chosen) == (other.choice, bool(chosen))
    assert reloaded.settings == Settings()


def test_a_run_that_is_opening_the_first_sample_does_not_turn_returning_work_away(monkeypatch):
    body = json.loads(records.record_of(Session().open(own_stage(0))).body)
    place = {"desk": "mine", "settings": "vote", "rival": None, "entries": []}
    user, browser_store, sample = session_of_link({}, "cluster"), BrowserStore(), ccc.sample
    second_run = threading.Thread(target=browser_store.catch_up, args=(user, False))

    def slow_sample(name):
        browser_store.inbox.append(
            {"token": browser_store.token, "listing": [["mine", body]], "place": place}
        )
        second_run.start()
        second_run.join(0.2)
        return sample(name)

    monkeypatch.setattr(ccc, "sample", slow_sample)
    browser_store.catch_up(user, on_steps=False)
    second_run.join()
    assert user.wanted.identity == "mine"


@pytest.mark.parametrize(("chosen", "expected"), [(None, "anneal"), ("pivot", "pivot")])
def test_a_reload_does_not_make_the_players_suggestion_the_users_choice(chosen, expected):
    user = session_of_link({}, "cluster")
    user.open_sample("aucs")
    user.suggest(on_steps=True)
    assert user.settings.algorithm == "pivot"
    if chosen:
        user.change(algorithm=chosen)
    reloaded, browser_store = session_of_link({}, "graph"), BrowserStore()
    browser_store.inbox.append(
        {"token": browser_store.token, "listing": [], "place": BrowserStore().message(user)["place"]}
    )
    browser_store.catch_up(reloaded, on_steps=False)
    assert (reloaded.title, reloaded.settings.algorithm) == (user.title, expected)


def test_nothing_is_closed_unasked():
    user = Session()
    upload, worked = user.open(own_stage(0)), user.open(generated(0))
    worked.keep("mine", ccc.cluster(worked.graph, "pivot"))
    for seed in range(1, 30):
        user.open(generated(seed))
    assert list(user.open_graphs.values())[:-1] == [upload, worked]
    with pytest.raises(ccc.InputError, match="Close one"):
        for seed in range(1, 30):
            user.open(own_stage(seed))
    assert list(user.open_graphs.values())[:2] == [upload, worked]


def test_a_workspace_brings_its_steps_back_and_the_script_its_ground_truth():
    user, back, scope = Session(), Session(), {}
    open_graph = user.open_sample("aucs")
    user.prepare("min_degree_core", 5)
    open_graph.stage.set_truth("role")
    saved = workspaces.workspace_of(
        open_graph, Settings("pivot"), ccc.cluster(open_graph.graph, "pivot"), "Mine"
    )
    workspaces.open_workspace(back, "saved.json", saved.to_json().encode())
    assert [stage.graph for stage in back.open_graphs["Mine"].stages] == [
        stage.graph for stage in open_graph.stages
    ]
    exec("\n".join(open_graph.stage.recipe.script(Settings("pivot"))), scope)
    assert scope["result"].graph == open_graph.graph


def test_jobs_and_memory_go_only_after_the_grace(monkeypatch):
    user, monitor = Session(), ccc.Monitor()
    user.open(own_stage(0))
    user.scratch["jobs"] = {"sweep": SimpleNamespace(monitor=monitor)}
    monkeypatch.setattr(presence, "_visitors", {"id": (user, 0.0)})
    for now, has_left in ((100, False), (131, True)):
        presence.dismiss_absent(lambda name: False, now, 130)
        assert (monitor.stopped, not user.open_graphs) == (has_left, has_left)


def test_looks_go_into_the_link_the_record_and_the_workspace():
    user, back = session_of_link({}, "cluster"), Session()
    open_graph = user.open_graphs[user.title]
    open_graph.looks = Looks("graph", "cluster", "degree")
    linked = session_of_link(link_of(user, "cluster"), "cluster")
    saved = workspaces.workspace_of(
        open_graph, Settings("pivot"), ccc.cluster(open_graph.graph, "pivot"), "Mine"
    )
    workspaces.open_workspace(back, "saved.json", saved.to_json().encode())
    for copy in (linked.open_graphs[linked.title], stored_and_opened(open_graph), back.open_graphs["Mine"]):
        assert copy.looks == open_graph.looks
