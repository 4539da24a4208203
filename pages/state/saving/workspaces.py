"""Save an open graph as a workspace file, and open one."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.cluster_profiles import named, names_by_members
from ccc_explorer.pictures.looks import Looks

from ..shown.naming import NameChange, Naming
from ..shown.open_graph import OpenGraph, unused
from ..shown.recipes import Recipe, call
from ..shown.session import Session
from ..shown.sources import Source
from ..shown.work import Work, listed_steps, steps_of
from .work_json import DAMAGE, stage_from_json, stage_to_json, unproved

COMPUTED, EDITED = "Current result", "Current result, edited"  # for whoever opens the file in Python
ORIGIN = "The algorithm's own level"


def workspace_of(
    open_graph: OpenGraph,
    settings: Settings,
    computed: ccc.Clustering,
    title: str,
    origin: ccc.Clustering | None = None,
) -> ccc.Workspace:
    """The graph in use with the work on it. The settings' result is saved too, so it needs no new run.

    `origin` is the result that `computed` is a level of.
    """
    restored = {settings: computed}
    titled = [(COMPUTED, computed)]
    if origin and settings.groups:
        restored[settings.at_level(None)] = origin
        titled.append((ORIGIN, origin))
    here = replace(open_graph.here, restored=restored)
    for own, edit in here.edits.items():
        titled.append((EDITED if own == settings else f"{own.label}, seed {own.seed}, edited", edit.result))
    results: dict[str, ccc.Clustering] = {}
    for name, result in [*titled, *here.kept.items()]:
        results[unused(name, results)] = result
    titles = {id(result): name for name, result in results.items()}
    steps = [(step, given) for step, *given in listed_steps(open_graph.work.steps)]
    naming = replace(open_graph.work.naming, title="").to_json()  # the workspace has a title of its own
    return ccc.Workspace(
        open_graph.graph,
        settings.named_arguments,
        {name: named(result, here.names) for name, result in results.items()},
        title,
        open_graph.original if steps or naming else None,
        steps,
        open_graph.looks.texts,
        stage_to_json(here, lambda result: titles[id(result)]) | ({"naming": naming} if naming else {}),
    )


def open_workspace(user: Session, name: str, data: bytes) -> None:
    """Add a workspace's graph to the user's list, and show it with its settings."""
    workspace = ccc.load_workspace(data)
    open_graph = _graph_of(workspace, name, user.messages)
    try:
        settings = Settings.of(workspace.settings)
    except ccc.InputError as error:  # as for a user's own algorithm, which this server has not loaded
        settings = None
        user.messages.append(
            f"The saved settings cannot be used. {error} The results are under Keep and load."
        )
    saved = workspace.work if workspace.work and settings else _work_by_titles(workspace, settings)
    try:
        here = stage_from_json(saved, open_graph.graph, lambda title: unproved(workspace.results[title]))
    except DAMAGE:
        raise ccc.InputError(
            "The workspace is damaged (bad work). Open a copy that was not edited."
        ) from None
    open_graph.change_here(**vars(here))
    open_graph.noted_work = open_graph.work
    user.graphs.add(open_graph)
    user.choose(settings=settings or user.settings)


def _graph_of(workspace: ccc.Workspace, name: str, messages: list[str]) -> OpenGraph:
    """The saved graph, with the steps of its preparation and its names if they still give it."""
    title, looks = workspace.title or name, Looks.of(workspace.looks)
    if workspace.original:
        source = Source(Recipe(title, call("ccc.load_workspace", name) + ".original"), workspace.original)
        steps = steps_of([step, *given] for step, given in workspace.steps)
        try:
            naming = Naming.of(workspace.work.get("naming", {}))
        except DAMAGE:
            naming = Naming()
        truth = workspace.graph.truth_attribute
        truth = truth and NameChange.between(naming, Naming(), workspace.original).attribute(truth)
        chosen = () if truth == workspace.original.truth_attribute else (truth,)
        prepared = OpenGraph(Work(source, steps, chosen, looks, naming=naming))
        if prepared.graph == workspace.graph:
            return prepared
        messages.append(
            "The saved steps of preparation and names do not give the saved graph, so they cannot be undone."
        )
    return OpenGraph(Work(Source(Recipe(title, call("ccc.read_graph", name)), workspace.graph), looks=looks))


def _work_by_titles(workspace: ccc.Workspace, settings: Settings | None) -> dict[str, Any]:
    """The work of a file that does not state it, as before version 4, or whose settings cannot be used."""
    names = [one for result in workspace.results.values() for one in names_by_members(result).items()]
    saved: dict[str, Any] = {"kept": [], "restored": [], "edits": [], "names": names}
    for title in workspace.results:
        if settings and title == COMPUTED:
            saved["restored"].append([settings.text, title])
        elif settings and title == EDITED:
            saved["edits"].append([settings.text, "Opened from the workspace", title, 1, None])
        else:
            saved["kept"].append([title, title])
    return saved
