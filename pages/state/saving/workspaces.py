"""Save an open graph as a workspace file, and open one."""

from __future__ import annotations

from dataclasses import replace

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.cluster_profiles import named, names_by_members
from ccc_explorer.pictures.looks import Looks

from .open_graph import OpenGraph, Stage, prepared, unused
from .recipes import Recipe, call
from .session import Session

COMPUTED, EDITED = "Current result", "Current result, edited"


def workspace_of(
    open_graph: OpenGraph, settings: Settings, computed: ccc.Clustering, title: str
) -> ccc.Workspace:
    stage, saved = open_graph.stage, {COMPUTED: computed}
    if own := stage.edits.get(settings):
        saved[EDITED] = own[-1][1]
    for other, edits in stage.edits.items():
        if edits and other != settings:
            saved[unused(f"{other.label}, seed {other.seed}, edited", saved)] = edits[-1][1]
    for name, kept in stage.kept.items():
        saved[unused(name, saved | {EDITED: None})] = kept
    saved = {name: named(result, stage.names) for name, result in saved.items()}
    original = open_graph.stages[0].graph if stage.recipe.steps else None
    return ccc.Workspace(
        stage.graph,
        settings.named_arguments,
        saved,
        title,
        original,
        stage.recipe.steps,
        open_graph.looks.texts,
    )


def unproved(result: ccc.Clustering) -> ccc.Clustering:
    """Anyone can edit a saved bound, so the app finds its own."""
    return replace(result, lower_bound=None)


def open_workspace(user: Session, name: str, data: bytes) -> None:
    workspace = ccc.load_workspace(data)
    title = workspace.title or name
    stages = [Stage(workspace.graph, Recipe(title, call("ccc.read_graph", name)))]
    if workspace.original:
        first = Stage(workspace.original, Recipe(title, call("ccc.load_workspace", name) + ".original"))
        redone = prepared(first, [(step, *given) for step, given in workspace.steps])
        if redone[-1].graph.truth_attribute != workspace.graph.truth_attribute:
            redone[-1].set_truth(workspace.graph.truth_attribute)
        if redone[-1].graph == workspace.graph:
            stages = redone
        else:
            user.messages.append(
                "The saved steps of preparation do not give the saved graph, so they cannot be undone."
            )
    stage = stages[-1]
    stage.kept = kept = {title: unproved(result) for title, result in workspace.results.items()}
    for result in kept.values():
        stage.names |= names_by_members(result)
    try:
        settings = Settings.of(workspace.settings)
    except ccc.InputError as error:  # as for a user's own algorithm, which this server has not loaded
        user.open(*stages).looks = Looks.of(workspace.looks)
        user.messages.append(
            f"The saved settings cannot be used. {error} The results are under Keep and load."
        )
        return
    if COMPUTED in kept:
        stage.restored[settings] = kept.pop(COMPUTED)
    if EDITED in kept:
        stage.edits[settings] = [("Opened from the workspace", kept.pop(EDITED))]
    user.open(*stages).looks = Looks.of(workspace.looks)
    user.settings = settings
