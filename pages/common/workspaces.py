"""Save a desk as a workspace file, and open one."""

from __future__ import annotations

import streamlit as st

import ccc_core as ccc
from ccc_core.recipes import Recipe, call
from ccc_core.settings import Settings

from .desk import Desk, Stage, session, unused

COMPUTED, EDITED = "Current result", "Current result, edited"


def save_button(desk: Desk, computed: ccc.Clustering) -> None:
    stage, settings, title = desk.stage, session().settings, session().title

    def content() -> str:
        saved = {COMPUTED: computed}
        if own := stage.edits.get(settings):
            saved[EDITED] = own[-1][1]
        for other, edits in stage.edits.items():
            saved |= (
                {unused(f"{other.label}, seed {other.seed}, edited", saved): edits[-1][1]}
                if edits and other != settings
                else {}
            )
        for name, kept in stage.kept.items():
            saved[unused(name, saved | {EDITED: None})] = kept
        return ccc.Workspace(stage.graph, settings.arguments, saved, title).to_json()

    st.download_button(
        "Save the workspace",
        content,
        "workspace.json",
        help="The graph, the settings, and all kept and edited results in one file. Open it on the Graph "
        "page.",
        on_click="ignore",
    )


def open_workspace(name: str, data: bytes) -> None:
    workspace = ccc.load_workspace(data)
    settings, kept = Settings.of(workspace.settings), dict(workspace.results)
    stage = Stage(workspace.graph, Recipe(workspace.title or name, call("ccc.read_graph", name)), kept)
    if COMPUTED in kept:
        stage.restored[settings] = kept.pop(COMPUTED)
    if EDITED in kept:
        stage.edits[settings] = [("Opened from the workspace", kept.pop(EDITED))]
    session().open(stage)
    session().settings = settings
