import io
import threading

import pandas as pd
import pytest

from ccc_explorer.studies.relations import OnColor, key_of

pytestmark = pytest.mark.filterwarnings("ignore:No groups were found")
BY_RELATION = "compare?tab=wall&wall.varies=relation&graph="


def finished(visitor):
    visitor.control("download_button", "Offline page")
    return visitor.picture


def titles(visitor):
    return [tile["title"] for tile in finished(visitor)["tiles"]]


def test_one_click_gives_a_panel_for_each_color_and_another_opens_two(visitor):
    visitor.open("compare?graph=aucs&A=pivot&B=vote&tab=wall")
    visitor.enter("button_group", "What varies", "relation")
    assert titles(visitor) == ["All colors", "coauthor", "facebook", "leisure", "lunch", "work"]
    assert [one.label for one in visitor.page.sidebar.selectbox] == ["Graph"]
    assert "flow" not in visitor.picture
    assert len(pd.read_csv(io.BytesIO(visitor.download("Table as CSV")))) == 10
    nodes = pd.read_csv(io.BytesIO(visitor.download("Who changes company")))
    assert nodes["cluster in facebook"].count() == 32
    visitor.pick(member=key_of("lunch"))
    visitor.reload()
    assert titles(visitor) == ["lunch", "work"]
    assert "59 nodes are in both" in visitor.picture["note"]
    visitor.choose("Second relation", "all")
    assert "built in" in finished(visitor)["note"]
    visitor.choose("First relation", "all")
    visitor.shows("Both sides show the same relation")


def test_the_colors_and_the_sequence_are_linked_and_undone(visitor):
    visitor.open(f"{BY_RELATION}romeo")
    assert titles(visitor)[1:] == ["Act I", "Act II", "Act III", "Act IV", "Act V"]
    assert visitor.picture["flow"]["tiles"] == [1, 2, 3, 4, 5]
    visitor.enter("multiselect", "Relations", [key_of("Act V"), key_of("Act I")])
    visitor.enter("toggle", "Read as a sequence", False)
    visitor.press("Undo")
    assert finished(visitor)["flow"]["tiles"] == [1, 2]
    visitor.press("Redo")
    visitor.reload()
    assert titles(visitor)[1:] == ["Act I", "Act V"]
    assert "flow" not in visitor.picture
    visitor.enter("multiselect", "Relations: 2 of 5", [])
    visitor.shows("Pick some relations")


def test_one_color_is_nothing_to_compare(visitor):
    visitor.open("graph")
    visitor.upload("one.csv", b"source,target,color\na,b,red\nb,c,red")
    visitor.until(lambda: visitor.user.graphs.shown.graph.n_nodes == 3)
    visitor.go("Compare")
    visitor.enter("button_group", "What varies", "relation")
    visitor.shows("only one color")


def test_a_stop_keeps_what_is_done_and_joins_no_false_neighbors(visitor, monkeypatch):
    run, release = OnColor.run, threading.Event()

    def held(settings, graph, monitor):
        while settings.color == "Act III" and not (monitor.stopped or release.wait(0.02)):
            pass
        return run(settings, graph, monitor=monitor)

    monkeypatch.setattr(OnColor, "run", held)
    visitor.open(f"{BY_RELATION}midsummer&wall.relations=[[7]]")
    visitor.until(lambda: "labels" in visitor.picture["tiles"][1])
    visitor.press("Stop")
    visitor.shows("Stopped after")
    assert "flow" not in visitor.picture
    release.set()
    visitor.press("Go on")
    assert len(finished(visitor)["flow"]["words"]) == 4


def test_the_findings_lead_to_the_relations_of_the_graph_that_was_suggested(visitor):
    visitor.open("")
    graph = visitor.user.graphs.shown.graph
    visitor.press("Compare relations")
    visitor.stay()
    assert set(titles(visitor)[1:]) <= set(graph.colors)
    assert len(visitor.picture["names"]) == graph.n_nodes
