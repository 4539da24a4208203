import json

import streamlit as st
from streamlit.proto.WidgetStates_pb2 import WidgetStates
from streamlit.runtime import scriptrunner

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from pages.state.saving.records import record_of, shelved_of
from pages.state.shown.choices import Choices
from pages.state.shown.recipes import Recipe
from pages.state.shown.session import Place, Session
from pages.state.shown.sources import Source


def test_a_click_on_a_page_wins_over_a_redraw_that_it_stopped(visitor, monkeypatch):
    def redraw_of_the_stopped_run(**_):
        scriptrunner.get_script_run_ctx().pages_manager.set_script_intent(cluster_page, "")

    visitor.open()
    cluster_page = visitor.page._finished_page_script_hash
    monkeypatch.setattr(st, "set_page_config", redraw_of_the_stopped_run)
    visitor.go("Graph")
    assert visitor.page.session_state.page == "graph"


def controls_of(visitor):
    """A browser reports these with each message, until it has seen the run end that dropped them."""
    states = visitor.page._tree.get_widget_states().widgets
    return WidgetStates(widgets=[one for one in states if not one.HasField("trigger_value")])


def test_a_control_that_has_left_the_page_does_not_turn_returning_work_away(visitor):
    visitor.open()
    controls, user = controls_of(visitor), visitor.page.session_state.session
    record = record_of(Session().graphs.open(Source(Recipe("ties.csv", "code"), ccc.generate("anava", n=12))))
    user.graphs.add_shelf([shelved_of("mine", json.loads(record.body))])
    user.go_back(Place("mine", Choices(Settings("vote")), frozenset()))
    visitor.page.run()
    assert "Opening your work on ties.csv" in visitor.words
    visitor.page._run(controls)
    assert (user.graphs.wanted.identity, user.settings) == ("mine", Settings("vote"))


def test_an_uploader_that_has_left_the_page_does_not_load_its_clustering_again(visitor):
    visitor.open("?graph=two_triangles")
    visitor.tab("Keep and load")
    together = b"node,cluster\n" + b"".join(b"%c,1\n" % node for node in b"ABCDEF")
    visitor.page.file_uploader[0].set_value(("mine.csv", together, "text/csv"))
    behind, controls = visitor.page._tree, controls_of(visitor)
    visitor.costs(12)
    visitor.press("Undo")
    visitor.tab("Export")
    visitor.page._tree = behind  # AppTest takes the uploaded files from there
    visitor.page._run(controls)
    assert visitor.page.metric[0].value == "5"


def test_a_chart_that_has_left_the_page_does_not_repeat_its_last_click(visitor):
    visitor.open("compare?graph=two_triangles&A=pivot&B=vote&wall.varies=seed")
    visitor.shows("Ranking")
    user, chart = visitor.page.session_state.session, visitor.page.get("plotly_chart")[0].proto
    point = {"customdata": ["Pivot", 3]}
    click = {"id": chart.id, "string_value": json.dumps({"selection": {"points": [point]}})}
    visitor.send(**click)
    assert user.choices.options["pair.a"] == "A:seed=3"
    user.set_option("pair.a", "B")
    visitor.send(**click)
    assert user.choices.options["pair.a"] == "B"
