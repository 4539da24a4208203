"""Random actions on every page. After each, the link, the store, Undo and the exports agree with the screen.

A page that gains an action adds it to `ACTIONS`.
"""

import io
import json
import random
import re
from dataclasses import astuple
from urllib.parse import parse_qsl

import networkx as nx
import pandas as pd
import pytest
from storing import Tab
from truth import ROUNDS

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import figure
from ccc_explorer.export.saving import DRAWINGS
from pages.panels import cluster_tabs
from pages.state.saving.arrival import NOT_HERE
from pages.state.saving.links import link_of
from pages.state.saving.records import record_of
from pages.state.shown.history import Moment
from pages.widgets.navigation import TITLES

ALGORITHMS = ("pivot", "greedy_vote", "chromatic_balls", "anneal")
SAMPLES = ("Florentine families", "Two triangles", "Neighbors")
TIES = "from,to,kind\nAda,Bo,work\nBo,Cy,work\nAda,Cy,golf\nCy,Di,golf\nEd,Flo,golf\nDi,Ed,work\nDi,Flo,golf"


def has(visitor, kind, label):
    return any(one.label == label and not one.disabled for one in visitor.page.get(kind))


def press_if_there(visitor, label):
    if has(visitor, "button", label):
        visitor.press(label)


def pick_graph(visitor, rng):
    visitor.choose("Graph", rng.choice([*SAMPLES, *visitor.user.graphs.titled]))


def pick_algorithm(visitor, rng):
    visitor.choose("Algorithm", rng.choice(ALGORITHMS))


def pick_cost(visitor, rng):
    visitor.enter("button_group", "Prices", rng.choice(["papers", "own"]))
    if visitor.user.choices.sets_own_prices:
        visitor.enter("select_slider", "Cluster size: smaller to larger", rng.choice([1.4, 2.0]))


def polish(visitor, rng):
    if has(visitor, "toggle", "Before polish"):
        visitor.enter("toggle", "Before polish", rng.random() < 0.7)
    else:
        visitor.enter("toggle", "Polish", True)


def move_a_node(visitor, rng):
    nodes = visitor.picture["panels"][0]["nodes"]
    if visitor.picture["view"] != "clusters":
        visitor.pick(regroup=[rng.choice(nodes)["ref"]], beside=rng.choice(nodes)["ref"])


def pick_level(visitor, rng):
    visitor.tab("What did I find?")
    if has(visitor, "number_input", "Number of groups"):
        visitor.enter("number_input", "Number of groups", rng.choice([1, 2, 3]))


def rename(visitor, rng):
    visitor.pick(cluster=0)
    visitor.page.session_state["more"] = True
    visitor.run()
    if has(visitor, "text_input", "Name"):
        visitor.enter("text_input", "Name", f"Name {rng.randrange(99)}")


def rename_parts(visitor, rng):
    visitor.press("Rename")
    for box in visitor.page.text_input:
        if box.label == "Title" or box.label.startswith(("Name for", "Name of the")):
            box.set_value(rng.choice(["", f"Word {rng.randrange(10**9)}"]))
    visitor.press("Save the names")


def pin_a_move(visitor, rng):
    move_a_node(visitor, rng)
    pressing("Pin it there")(visitor, rng)


def keep(visitor, rng):
    visitor.tab("Keep and load")
    visitor.press("Keep")


def sort_the_nodes(visitor, rng):
    visitor.tab("Who is who")
    events = f"$$STREAMLIT_INTERNAL_KEY_{visitor.component('ccc_findings').id}__events"
    click = {"event": "pick", "value": {"sort": rng.randrange(5)}}
    visitor.send(id=events, json_trigger_value=json.dumps([click]))


def change_looks(visitor, rng):
    visitor.choose("Color by", rng.choice(["cluster", "cluster", "relation"]))


def generate(visitor, rng):
    visitor.tab("Generate")
    visitor.choose("Generator", rng.choice(["anava", "bonchi"]))
    visitor.enter("number_input", "Seed", rng.randrange(99))


def paste(visitor, rng):
    visitor.tab("Upload")
    visitor.enter("text_area", "Or paste a table", TIES + f"\nAda,Gus {rng.randrange(2)},work")
    press_if_there(visitor, "Show this one")


def draw(visitor, rng):
    visitor.tab("Draw")
    nodes = [[name, rng.randrange(400), rng.randrange(400)] for name in "ABCD"]
    visitor.pick(
        sketch={"nodes": nodes, "edges": [["A", "B", 1], ["B", "C", 0], ["C", "D", 0]], "version": 1}
    )


def prepare(visitor, rng):
    visitor.tab("Prepare")
    visitor.press("Keep the largest component")


def pick_mode(visitor, rng):
    visitor.enter("button_group", "Mode", rng.choice(["watch", "drive", "drive", "race"]))


def pick_pivot(visitor, rng):
    if visitor.user.choices.is_driving and visitor.picture["player"]["choose"] == "node":
        visitor.pick(pivot=[rng.randrange(visitor.user.graphs.shown.graph.n_nodes)])


def pick_entry(visitor, rng):
    kept = [("kept", title) for title in visitor.user.graphs.shown.here.kept]
    visitor.choose(f"Entry {rng.choice('AB')}", rng.choice([*ALGORITHMS, *kept * 4]))


def turn_compare_tab(visitor, rng):
    visitor.tab(rng.choice(["All at a glance", "Two side by side", "Search for a hard graph"]))


def add_entry(visitor, rng):
    if has(visitor, "selectbox", "Entries"):
        visitor.choose("Entries", rng.choice(ALGORITHMS))


def vary(visitor, rng):
    visitor.tab("All at a glance")
    visitor.enter("button_group", "What varies", rng.choice(["algorithm", "seed", "value"]))
    if has(visitor, "number_input", "Seeds"):
        visitor.enter("number_input", "Seeds", 2)
    if has(visitor, "button_group", "View"):
        visitor.enter("button_group", "View", rng.choice(["nodes", "matrix"]))


def use_the_wall(visitor, rng):
    visitor.tab("All at a glance")
    if not visitor.page.error:
        visitor.control("download_button", "Offline page")
        tile = rng.choice(visitor.picture["tiles"])
        visitor.pick(**rng.choice([{"step": 1}, {"member": tile.get("key")}]))


def pick_one_of_two(visitor, rng):
    visitor.tab("Two side by side")
    visitor.choose(f"Result {rng.choice('AB')}", rng.choice("AB"))


def open_close_up(visitor, rng):
    bars = [one for one in visitor.page.button if (one.key or "").startswith("rank-")]
    if bars:
        rng.choice(bars).click()
        visitor.run()


def watch_and_return(visitor, rng):
    if has(visitor, "button", "Watch it happen"):
        visitor.press("Watch it happen")
        visitor.stay()
        check_link_and_reload(visitor)
        visitor.press("Back to the comparison")
        visitor.stay()


def change_sweep(visitor, rng):
    if visitor.control("radio", "What to run").value == "own":
        visitor.enter("radio", "What to run", "bonchi3")
    else:
        visitor.enter("button_group", "Size", rng.random() < 0.9)


def pick_own_sweep(visitor, rng):
    visitor.enter("radio", "What to run", "own")


def turn_the_lesson(visitor, rng):
    visitor.wish(place={"lesson": ["pivot", "pivot-watch", "exercises"][int(3 * rng.random())]})


def pressing(*labels):
    return lambda visitor, rng: press_if_there(visitor, rng.choice(labels))


ACTIONS = {
    "cluster": [
        pick_level,
        *(pick_graph, pick_algorithm, pick_cost, polish, rename, keep, change_looks, change_looks),
        *(move_a_node, move_a_node, move_a_node, pressing("Another seed", "Reset", "Undo", "Redo")),
        *(sort_the_nodes, rename_parts, pin_a_move),
    ],
    "graph": [generate, generate, paste, draw, prepare, pressing("Undo")],
    "steps": [pick_graph, pick_algorithm, pick_mode, pick_mode, pick_pivot, pick_pivot],
    "compare": [
        *(pick_entry, pick_entry, add_entry, pick_cost, turn_compare_tab, vary, use_the_wall),
        *(pick_one_of_two, open_close_up, open_close_up, watch_and_return),
        pressing("Remove", "Keep two", "Reset"),
    ],
    "experiments": [change_sweep, pick_own_sweep],
    "learn": [turn_the_lesson],
}


def state_of(user, page):
    """All that a reload must bring back, in a form that can be compared."""
    work = json.loads(record_of(user.graphs.shown).body)
    listed = set(user.graphs.titled) - {sample.title for sample in ccc.SAMPLES.values()}
    choices = user.choices.settings, user.choices.compared, user.choices.rival, user.choices.options
    if page == "learn" and len(user.suggested) == 2:  # it shows no graph, and none was chosen
        return user.position(page), listed
    return link_of(user, page), user.title, listed, choices, work | {"past": None, "future": None}


def check_link_and_reload(visitor):
    user, page, query = visitor.user, visitor.page_name, dict(parse_qsl(visitor.query, True))
    assert query == link_of(user, page)
    again = Tab(query, page, visitor.store.copy()).user
    assert (state_of(again, page), again.messages) == (state_of(user, page), [])
    elsewhere = Tab(query, page).user
    if query.get("graph") == "own":
        assert elsewhere.messages == [NOT_HERE]
    else:
        assert (link_of(elsewhere, page), elsewhere.messages) == (query, [])


def check_undo(visitor, shown_before, before):
    """Undo goes back through the action, and Redo returns."""
    user, shown = visitor.user, visitor.user.graphs.shown
    after, passed = Moment(shown.work, user.choices), []
    while shown.history.past and len(passed) < 3:
        user.undo()
        passed.append(Moment(shown.work, user.choices))
    if (
        shown is shown_before
        and before != after
        and before not in shown.history.future[: -len(passed) or None]
    ):
        assert before in passed
    for _ in passed:
        user.redo()
    assert Moment(shown.work, user.choices) == after


def result_of_the_settings(user):
    shown = user.graphs.shown
    settings = shown.here.at_level(user.choices.settings_on_show(shown.graph))
    edit = shown.here.edits.get(settings)
    return edit.result if edit else settings.run(shown.graph)


def drawn(picture):
    return [
        (node["cluster"], node.get("hue"), node["x"], node["y"]) for node in picture["panels"][0]["nodes"]
    ]


def picture_in(page, call):
    return json.JSONDecoder().raw_decode(page.decode().rpartition(call)[2])[0]


def check_cluster_page(visitor, files):
    result = result_of_the_settings(visitor.user)
    visitor.tab("Export")
    on_screen = drawn(visitor.picture)
    assert visitor.page.metric[0].value == figure(result.priced.total)
    assert [node[0] for node in on_screen] == result.labels.tolist()
    for name in ("Picture, offline HTML", "Clustered graph, GraphML"):
        visitor.choose("File", name)
        visitor.control("download_button", "Download")
    assert drawn(picture_in(files[".html"], "const picture = ")) == on_screen
    exported = nx.read_graphml(io.BytesIO(files[".graphml"])).nodes.values()
    for node, (_, hue, x, _) in zip(exported, on_screen, strict=True):
        assert node["x"] == pytest.approx(x, abs=0.1)
        assert hue is None or (node["r"], node["g"], node["b"]) == tuple(bytes.fromhex(hue[1:]))
    is_proven = "Proven optimal" in visitor.words
    report = visitor.download("Report")
    assert drawn(picture_in(report, 'getElementById("figure"), ')) == on_screen
    assert (b"Proven optimal" in report) == is_proven
    saved = ccc.load_workspace(visitor.download("Save the workspace")).results
    assert saved.get("Current result, edited", saved["Current result"]).priced == result.priced
    exec(visitor.page.code[0].value, scope := {"print": repr})
    assert scope["result"].labels.tolist() == result.labels.tolist()
    visitor.tab("Who is who")
    assert pd.read_csv(io.BytesIO(visitor.download("Table as CSV"))).cluster.nunique() == result.n_clusters


def check_compare_page(visitor):
    user, shown = visitor.user, visitor.user.graphs.shown
    if user.position("compare").get("tab", "wall") != "wall" or "wall.varies" in user.choices.options:
        return
    visitor.control("download_button", "Offline page")
    for entry, tile in zip(user.choices.compared, visitor.picture["tiles"], strict=True):
        if isinstance(entry, Settings):
            result = entry.at_cost_of(user.settings).suited_to(shown.graph).run(shown.graph)
        elif (result := shown.here.kept.get(entry[1])) is None:
            continue
        assert tile["labels"] == result.labels.tolist()
        assert tile.get("cost") in (None, list(astuple(result.priced)))


def check_steps_page(visitor):
    user = visitor.user
    if not user.choices.is_driving and not user.choices.rival:
        graph = user.graphs.shown.graph
        cost = user.settings.suited_to(graph).run(graph).priced.total
        assert re.search(rf"\b{figure(cost)}\b", visitor.picture["player"]["frames"][-1]["text"])


@pytest.fixture
def files(monkeypatch):
    """The last file of each suffix that the Export tab has made."""
    made = {}

    def noting(suffix):
        def make(*given, **options):
            made[suffix] = DRAWINGS[suffix](*given, **options)
            return made[suffix]

        return make

    for words, (name, _) in cluster_tabs._DRAWN_EXPORTS.items():
        monkeypatch.setitem(cluster_tabs._DRAWN_EXPORTS, words, (name, noting(name[name.index(".") :])))
    return made


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_the_link_the_store_undo_and_the_exports_show_what_the_screen_shows(visitor, files, seed):
    rng = random.Random(seed)
    visitor.open()
    pages = [*ACTIONS, "cluster", "cluster", "graph", "compare"]
    rng.shuffle(pages)
    for page in pages:
        visitor.go(TITLES[page])
        for _ in range(1 if len(ACTIONS[page]) == 1 else 4):
            shown = visitor.user.graphs.shown
            before = Moment(shown.work, visitor.user.choices)
            action = rng.choice(ACTIONS[page])
            print(page, action.__name__)
            action(visitor, rng)
            check_link_and_reload(visitor)
            check_undo(visitor, shown, before)
            if page == "cluster":
                check_cluster_page(visitor, files)
            elif page == "compare":
                check_compare_page(visitor)
            elif page == "steps":
                check_steps_page(visitor)
        if not visitor.user.graphs.shown.graph.n_nodes:  # a drawing that was undone has no result to check
            visitor.choose("Graph", SAMPLES[0])
        if rng.random() < 0.3:
            visitor.reload()


def test_an_edited_level_is_in_the_link_the_store_undo_and_the_exports(visitor, files):
    visitor.open("?graph=florentine")
    shown = visitor.user.graphs.shown
    for action in (pick_level, move_a_node):
        before = Moment(shown.work, visitor.user.choices)
        action(visitor, random.Random(0))
        visitor.stay()
        assert "level.groups=2" in visitor.query
        check_undo(visitor, shown, before)
        check_link_and_reload(visitor)
        check_cluster_page(visitor, files)
