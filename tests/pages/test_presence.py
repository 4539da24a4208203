"""Presence rests on private parts of Streamlit, so it is tested in a run of a real script."""

from types import SimpleNamespace

from streamlit.testing.v1 import AppTest

from pages.state.background import presence


def visit_twice():
    from pages.state.background import presence

    presence.note_presence("user")
    presence.note_presence("user")


def test_a_visitor_is_watched_in_one_thread(monkeypatch):
    started = []

    def thread(name, **_):
        return SimpleNamespace(start=lambda: started.append(name))

    monkeypatch.setattr(presence, "threading", SimpleNamespace(Thread=thread))
    monkeypatch.setattr(presence, "_visitors", {})
    assert not AppTest.from_function(visit_twice).run().exception
    assert [user for user, _ in presence._visitors.values()] == ["user"]
    assert started == ["presence"]
