"""What is listed is kept, a link opens what its sender saw, and any change can be undone."""

import json
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest
from storing import Store, Tab

import ccc_explorer as ccc
from ccc_core.cost import AUTO
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.inspection import cluster_graph
from ccc_explorer.pictures.looks import Looks
from pages.state.background import downloads, presence
from pages.state.saving import records, workspaces
from pages.state.saving.arrival import NOT_HERE
from pages.state.saving.browser_store import BrowserStore
from pages.state.saving.linked_work import TOO_MUCH
from pages.state.saving.links import link_of, session_of_link
from pages.state.shown.recipes import Recipe
from pages.state.shown.session import Session
from pages.state.shown.sources import Source

DATA = Path(__file__).parents[1] / "data"
DRAWING = {"graph": "drawn", "graph.drawing": "A20.30_B200.30_C90.200~AB0.BC0"}


def uploaded(seed):
    return Source(Recipe("ties.csv", "code"), ccc.generate("anava", seed, n=12))


def generate(user, name, seed=0):
    source = Source.of_generator(name, seed, {"n": 12})
    user.open(source, instead_of=source.recipe.title)


def merge_two(user):
    shown = user.graphs.shown
    settings = user.choices.settings_on_show(shown.graph)
    shown.edit(settings, "Merged", result := editing.merge(settings.run(shown.graph), 0, 1))
    return result


def edited_labels(user):
    return [edit.result.labels.tolist() for edit in user.graphs.shown.here.edits.values()]


def reloaded(tab):
    return Tab(link_of(tab.settle(), tab.page), tab.page, tab.store)


def listed(user):
    return [title for title, one in user.graphs.titled.items() if getattr(one, "needs_storing", True)]


def test_graphs_preparation_truth_edits_names_and_results_come_back_but_no_bound():
    tab = Tab()
    tab.user.open(uploaded(0))
    tab.user.prepare("largest_component")
    tab.user.change(algorithm="vote", changed=(), prices=ccc.Prices(0.5))
    shown = tab.user.graphs.shown
    shown.set_truth(None)
    shown.keep("proved", result := ccc.cluster(shown.graph, "exact"))
    shown.edit(tab.user.settings, "Moved", result)
    shown.rename(result, 0, "Ours")
    user = reloaded(tab).user
    back = user.graphs.shown
    assert (back.graph, back.stage.recipe, back.here.names) == (
        shown.graph,
        shown.stage.recipe,
        shown.here.names,
    )
    assert back.here.kept["proved"].cost == back.here.edits[user.settings].result.cost == result.cost
    assert back.here.kept["proved"].lower_bound is None
    assert (listed(user), user.messages) == (["ties.csv"], [])


def test_all_that_is_listed_outlasts_a_reload():
    tab = Tab(DRAWING)
    for name in ("anava", "bonchi", "counterexample"):
        generate(tab.user, name)
    assert len(listed(tab.settle())) == 4
    assert listed(reloaded(tab).user) == listed(tab.user)


def test_own_prices_and_pivots_outlast_another_cost_and_a_reload():
    tab, own = Tab(page="steps"), ccc.Prices(0.5, colors={"0": 0.25})
    tab.user.open(uploaded(0))
    tab.user.choose_prices(own, is_own=True)
    tab.user.choose_prices(AUTO)
    tab.user.choose(driving=True)
    tab.user.set_pivots(((3,), (0,)))
    user = reloaded(tab).user
    assert (user.graphs.shown.work.own_prices, user.pivots) == (own, ((3,), (0,)))
    assert user.choices.is_driving


def test_a_table_that_is_read_again_after_a_restart_is_the_stored_one():
    tab = Tab(page="graph")
    tab.user.open(uploaded(0))
    tab.user.prepare("min_degree_core", 2)
    tab.settle().open(Source.of_sample("aucs"))
    tab = reloaded(tab)
    tab.user.open(uploaded(0))
    assert (listed(tab.settle()), len(tab.user.graphs.shown.work.steps)) == (["ties.csv"], 1)


def test_undo_takes_back_any_change_in_turn_also_after_a_reload():
    tab = Tab({"graph": "aucs", "algorithm": "pivot"})
    shown, user = tab.user.graphs.shown, tab.user
    actions = [
        lambda: user.prepare("min_degree_core", 3),
        lambda: merge_two(user),
        lambda: shown.rename(user.settings.run(shown.graph), 0, "Ours"),
        lambda: shown.set_truth("role"),
        lambda: shown.change(looks=Looks("graph")),
    ]
    links = [link_of(user, "cluster")]
    for action in actions:
        action()
        links.append(link_of(tab.settle(), "cluster"))
    for way, wanted in ((Session.undo, links[-2::-1]), (Session.redo, links[1:])):
        for link in wanted:
            way(tab.user)
            tab = reloaded(tab)
            assert link_of(tab.user, "cluster") == link


def test_work_on_an_undone_step_comes_back_with_the_step():
    tab = Tab({"graph": "aucs"})
    tab.user.prepare("keep_colors", ["work", "lunch"])
    tab.user.graphs.shown.keep("mine", result := ccc.cluster(tab.user.graphs.shown.graph, "pivot"))
    tab.settle().graphs.shown.change(steps=())
    user = reloaded(tab).user
    user.prepare("keep_colors", ["work", "lunch"])
    assert user.graphs.shown.here.kept["mine"].to_frame().equals(result.to_frame())


def test_a_link_holds_changes_by_hand_or_says_that_it_cannot():
    user = Tab({"graph": "aucs", "algorithm": "pivot"}).user
    user.graphs.shown.rename(merge_two(user), 0, "Ours & <theirs>")
    other = Tab(link_of(user, "cluster")).user
    assert (edited_labels(other), other.messages) == (edited_labels(user), [])
    assert other.graphs.shown.here.names == user.graphs.shown.here.names
    tab = Tab({"graph": "anava", "graph.n": "3000", "graph.k": "600", "graph.p": "0.0", "algorithm": "pivot"})
    merge_two(tab.user)
    assert Tab(link_of(tab.user, "cluster")).user.messages == [TOO_MUCH]
    back = reloaded(tab).user
    assert (edited_labels(back), back.messages) == (edited_labels(tab.user), [])


@pytest.mark.parametrize("edits", ["0.", "0.AAAA", "0.eJyrrgUAAXUA+Q=="])
def test_damaged_changes_by_hand_are_explained(edits):
    assert "do not fit" in session_of_link({"graph": "aucs", "edits": edits}, "cluster").messages[0]


def test_a_link_over_other_work_on_its_graph_shows_the_link_and_keeps_the_work():
    link = {"graph": "aucs", "algorithm": "pivot"}
    tab = Tab(link)
    mine = merge_two(tab.user).labels.tolist()
    tab.settle()
    user = Tab(link, store=tab.store).user
    assert edited_labels(user) == []
    assert user.messages == ["This is what the link shows. Your own work on this graph is under AUCS."]
    user.turn_to(user.graphs.titled["AUCS"].identity)
    assert edited_labels(user) == [mine]


@pytest.mark.parametrize("query", [{"step": "7"}, None], ids=["of an earlier release", "of today"])
def test_a_link_to_a_step_of_the_opening_player_shows_that_step_to_a_returning_user(query):
    query = query or link_of(Tab(page="steps").user, "steps") | {"step": "7"}
    tab = Tab()
    tab.user.open(uploaded(0))
    tab.settle()
    user = Tab(query, "steps", tab.store).user
    assert (user.title, user.linked_step) == ("Florentine families", (user.run_on_show, 7))


def test_a_link_to_an_uploaded_graph_says_why_it_cannot_open_elsewhere():
    tab = Tab(page="steps")
    tab.user.open(uploaded(0))
    link = link_of(tab.settle(), "steps") | {"step": "7"}
    assert "ties" not in str(link)
    elsewhere, here = Tab(link, "steps").user, Tab(link, "steps", tab.store).user
    assert (elsewhere.messages, elsewhere.linked_step[1]) == ([NOT_HERE], None)
    assert (here.title, here.linked_step, here.messages) == ("ties.csv", (here.run_on_show, 7), [])


@pytest.mark.parametrize("version", [1, 2, 3])
def test_each_version_of_the_store_opens_whole_with_its_undo(version):
    saved = json.loads((DATA / f"browser-store-v{version}.json").read_text())
    bodies = {one["id"]: (one["body"], one["parts"]) for one in saved["desks"]}
    user = Tab(store=Store(bodies, saved["parts"], json.loads(saved["place"]))).user
    shown = user.graphs.shown
    assert (user.title, shown.graph.n_nodes, list(shown.here.kept)) == ("ties.csv", 4, ["Mine"])
    assert shown.here.edits[user.settings].result.cost.total == 3
    while shown.history.past:
        user.undo()
    assert (shown.graph.n_nodes, edited_labels(user)) == (6, [])


def test_a_graph_too_large_to_keep_is_known_beforehand(monkeypatch):
    monkeypatch.setattr(records, "MAX_KEPT_SIZE", 5)
    open_graph = Session().graphs.open(uploaded(0))
    assert records.is_too_large(open_graph)
    assert records.record_of(open_graph) is None


@pytest.mark.parametrize("chosen", [None, "vote"])
def test_a_lesson_leaves_the_graph_the_settings_and_the_list_as_they_were(chosen):
    user, other = session_of_link({}, "learn"), session_of_link({}, "learn")
    for one in (user, other) if chosen else ():
        one.open(uploaded(0))
        one.change(algorithm=chosen, changed=())
    user.begin_demo(Source.of_generator("counterexample", 0, {"n": 8}), "pivot")
    user.choose(driving=True)
    user.suggest(on_steps=True)
    user.change(seed=3)
    again = session_of_link(link_of(user, "steps"), "steps")
    assert again.settings == user.settings == Settings("pivot", seed=3)
    for one in (user, other, again):
        one.suggest(on_steps=False)
    assert (user.title, user.place[1:], listed(user)) == (other.title, other.place[1:], listed(other))
    assert (again.title, listed(again)) == ("Neighbors", [])


def test_a_run_that_is_opening_the_first_sample_does_not_turn_returning_work_away(monkeypatch):
    body = json.loads(records.record_of(Session().graphs.open(uploaded(0))).body)
    place = {"desk": "mine", "settings": "vote", "rival": None, "entries": []}
    user, store, sample = session_of_link({}, "cluster"), BrowserStore(), ccc.sample
    second_run = threading.Thread(target=store.catch_up, args=(user, False))

    def slow_sample(name):
        store.inbox.append({"token": store.token, "listing": [["mine", body]], "place": place})
        second_run.start()
        second_run.join(0.2)
        return sample(name)

    monkeypatch.setattr(ccc, "sample", slow_sample)
    store.catch_up(user, on_steps=False)
    second_run.join()
    assert user.graphs.wanted.identity == "mine"


@pytest.mark.parametrize(("chosen", "expected"), [(None, "anneal"), ("pivot", "pivot")])
def test_a_reload_does_not_make_the_players_suggestion_the_users_choice(chosen, expected):
    tab = Tab(page="steps")
    tab.user.open(Source.of_sample("aucs"))
    assert tab.settle().settings.algorithm == "pivot"
    if chosen:
        tab.user.change(algorithm=chosen)
    tab = reloaded(tab)
    tab.page = "cluster"
    assert (tab.settle().title, tab.user.settings.algorithm) == ("AUCS", expected)


def test_nothing_is_closed_unasked():
    user = Session()
    user.open(uploaded(0))
    generate(user, "anava")
    user.graphs.shown.keep("mine", ccc.cluster(user.graphs.shown.graph, "pivot"))
    worked_on = user.graphs.opened
    for seed in range(1, 30):
        generate(user, "anava", seed)
    assert user.graphs.opened[:-1] == worked_on
    with pytest.raises(ccc.InputError, match="Close one"):
        for seed in range(1, 30):
            user.open(uploaded(seed))
    assert user.graphs.opened[:3] == worked_on


def test_a_workspace_brings_back_steps_looks_and_work_whatever_its_titles():
    user, back, scope = Tab({"graph": "aucs", "algorithm": "pivot"}).user, Session(), {}
    shown, settings = user.graphs.shown, user.settings
    user.prepare("min_degree_core", 5)
    shown.set_truth("role")
    shown.change(looks=Looks("graph", "cluster", "degree"))
    merge_two(user)
    user.change(seed=1)
    shown.keep(workspaces.EDITED, merge_two(user))
    saved = workspaces.workspace_of(shown, settings, settings.run(shown.graph), "Mine")
    workspaces.open_workspace(back, "saved.json", saved.to_json().encode())
    again = back.graphs.shown
    assert (again.original, again.graph, again.looks) == (shown.original, shown.graph, shown.looks)
    assert (list(again.here.kept), edited_labels(back)) == ([workspaces.EDITED], edited_labels(user))
    exec("\n".join(shown.stage.recipe.script(settings)), scope)
    assert scope["result"].graph == shown.graph


@pytest.mark.parametrize("path", sorted(DATA.glob("workspace-*.json")), ids=lambda path: path.stem)
def test_each_version_of_a_workspace_opens_with_all_its_results(path):
    user = Session()
    workspaces.open_workspace(user, path.name, path.read_bytes())
    here = user.graphs.shown.here
    assert len(here.kept) + len(here.restored) + len(here.edits) == len(ccc.load_workspace(path).results)


@pytest.mark.parametrize("name", ["aucs", "celegans", "monastery"])
def test_the_script_of_a_cluster_on_its_own_gives_what_the_app_shows(name):
    whole = ccc.cluster(ccc.sample(name), "pivot")
    source, scope = Source.of_edges("part", cluster_graph(whole, 0)), {}
    settings = Settings("chromatic_balls").suited_to(source.graph())
    exec("\n".join(source.recipe.script(settings)), scope)
    assert scope["graph"].colors == source.graph().colors
    assert scope["result"].labels.tolist() == settings.run(source.graph()).labels.tolist()


def test_jobs_and_memory_go_only_after_the_grace(monkeypatch):
    user, monitor = Session(), ccc.Monitor()
    user.open(uploaded(0))
    user.scratch["jobs"] = {"sweep": SimpleNamespace(monitor=monitor)}
    monkeypatch.setattr(presence, "_visitors", {"id": (user, 0.0)})
    for now, has_left in ((100, False), (131, True)):
        presence.dismiss_absent(lambda name: False, now, 130)
        assert (monitor.stopped, not listed(user)) == (has_left, has_left)


def test_a_download_outlasts_the_redraw_that_replaces_its_button(monkeypatch):
    from streamlit.runtime.media_file_manager import MediaFileManager
    from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

    manager = MediaFileManager(MemoryMediaFileStorage("/media"))
    downloads.spare_recent_downloads(manager)
    clicked, _ = (manager.add_deferred(lambda: b"report", "text/html", "button") for _ in range(2))
    manager.remove_orphaned_files()
    assert manager.execute_deferred(clicked)
    monkeypatch.setattr(downloads, "GRACE_SECONDS", 0)
    manager.remove_orphaned_files()
    with pytest.raises(Exception, match="not found"):
        manager.execute_deferred(clicked)


def test_a_link_to_the_opening_player_is_not_replaced_by_work_on_that_sample():
    tab = Tab({"graph": "florentine", "prepare": '[["min_degree_core", 3]]'})
    link = link_of(Tab(page="steps").user, "steps")
    assert Tab(link, "steps", tab.store).settle().graphs.shown.work.is_plain


def test_a_link_to_ones_own_graph_keeps_its_worths():
    tab = Tab()
    tab.user.open(source := uploaded(0))
    worths = [ccc.Prices(colors={source.graph().colors[0]: worth}) for worth in (2, 5)]
    tab.user.change(prices=worths[0])
    bookmark = link_of(tab.settle(), "cluster")
    tab.user.change(prices=worths[1])
    tab.settle()
    assert Tab(bookmark, store=tab.store).user.settings.prices == worths[0]


def test_changing_a_look_changes_no_setting():
    tab = Tab()
    before = tab.user.settings
    tab.user.graphs.shown.change(looks=Looks("graph"))
    assert tab.settle().settings == before


def test_a_link_holds_a_result_that_no_run_would_give_again():
    tab = Tab({"graph": "aucs"})
    stopped = ccc.cluster(tab.user.graphs.shown.graph, "pivot")
    tab.user.graphs.shown.change_here(restored={tab.user.settings: stopped})
    assert edited_labels(Tab(link_of(tab.user, "cluster")).user) == [stopped.labels.tolist()]
    assert listed(reloaded(tab).user) == ["AUCS"]
