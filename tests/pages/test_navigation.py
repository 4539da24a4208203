import streamlit as st
from streamlit.runtime import scriptrunner


def test_a_click_on_a_page_wins_over_a_redraw_that_it_stopped(visitor, monkeypatch):
    def redraw_of_the_stopped_run(**_):
        scriptrunner.get_script_run_ctx().pages_manager.set_script_intent(cluster_page, "")

    visitor.open()
    cluster_page = visitor.page._finished_page_script_hash
    monkeypatch.setattr(st, "set_page_config", redraw_of_the_stopped_run)
    visitor.go("Graph")
    assert visitor.page.session_state.page == "graph"


def test_the_pages_turn_if_streamlit_hides_its_runs(visitor, monkeypatch):
    monkeypatch.setattr(scriptrunner, "get_script_run_ctx", object)
    visitor.open()
    visitor.go("Graph")
    assert visitor.page.session_state.page == "graph"
