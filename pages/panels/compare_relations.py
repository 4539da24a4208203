"""The Compare page by relation: the choice of colors, their wall, and two of them side by side."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

import ccc_explorer as ccc
from ccc_explorer.analysis import relations, sequences
from ccc_explorer.analysis.family import Group, Member, nodes_in
from ccc_explorer.analysis.relations import Contrast, Relation
from ccc_explorer.pictures.group_wall import group_wall
from ccc_explorer.pictures.names import isolated
from ccc_explorer.pictures.network import Picture
from ccc_explorer.pictures.wall import NODES, views_for
from ccc_explorer.studies.families import Plan, groups_of, settings_in
from ccc_explorer.studies.relations import ALL, by_relation, key_of, largest_first, usual_colors

from ..state.background import families, jobs
from ..state.current import session
from ..state.shown.choices import FIRST_RELATION, RELATION, RELATIONS, SECOND_RELATION, VARIES
from ..state.shown.open_graph import OpenGraph
from ..state.shown.session import GRAPH
from ..widgets import viewer
from ..widgets.basics import bound, csv_download
from ..widgets.navigation import go_to
from ..widgets.options import option, option_input, set_option
from .compare_wall import filling, page_download, say_if_unfinished, view_picker, what_varies

SEQUENCE = "wall.sequence"
SIDES = {FIRST_RELATION: "First relation", SECOND_RELATION: "Second relation"}
MOST_COLORS, MOST_OFFERED = 17, 1_000
ONE_COLOR = (
    "This graph has only one color, so there are no relations to compare. Open a graph with several, such as "
    "AUCS, or upload a file with a column that names each edge's relation."
)
FOES_WARNING = "Its edges seem to join foes."


class Chosen(NamedTuple):
    """The relations that the user has asked for."""

    plan: Plan
    in_sequence: bool


def is_by_relation() -> bool:
    """Whether the open tab compares relations."""
    return option(VARIES, "") == RELATION and session().position("compare").get("tab") != "hard"


def relations_button(graph: ccc.ColoredGraph) -> None:
    """Draw the button that leads here from another page, if the graph has several colors."""

    def turn() -> None:
        session().set_option(VARIES, RELATION)
        session().position("compare")["tab"] = "wall"
        session().suggested -= {GRAPH}  # or Compare would open on a sample of its own

    help = "Cluster each color on its own, and see which group the nodes alike."
    look: dict[str, Any] = {"help": help, "on_click": turn, "icon": ":material/grid_view:"}
    if graph.n_colors > 1 and st.button("Compare relations", **look):
        go_to("compare")


def relation_picker(graph: ccc.ColoredGraph) -> Chosen:
    """Draw the choice of colors, and of whether they form a sequence."""
    if graph.n_colors < 2:
        return Chosen({}, False)
    offered = {key_of(color): color for color in largest_first(graph)[:MOST_OFFERED]}
    usual = [key_of(color) for color in _ordered(usual_colors(graph))]

    def is_allowed(keys: list[Any]) -> bool:
        return all(isinstance(key, str) and key in offered for key in keys) and len(keys) <= MOST_COLORS

    keys = list(dict.fromkeys(option(RELATIONS, usual, is_allowed)))
    bound(
        st.multiselect,
        "Relations" if len(keys) == graph.n_colors else f"Relations: {len(keys)} of {graph.n_colors:,}",
        RELATIONS,
        keys,
        partial(set_option, RELATIONS, usual),
        options=list(offered),
        format_func=offered.get,
        max_selections=MOST_COLORS,
        help=f"Up to {MOST_COLORS} colors. The list has those with the most edges first.",
    )
    colors = [offered[key] for key in keys]
    is_natural = sequences.is_sequence(colors)
    help = "Follow the groups from each relation to the next: by their names' order, or else as listed here."
    in_sequence = option_input(st.toggle, "Read as a sequence", SEQUENCE, is_natural, help=help)
    st.caption(
        "Each relation is clustered anew, by Annealing at its own fitted prices. So no costs are compared, "
        "and the level and the pins of the Cluster page play no part."
    )
    return Chosen(by_relation(_ordered(colors)), in_sequence)


def _ordered(colors: list[str]) -> list[str]:
    """The colors in the natural order of their names, or else as they are."""
    return list(sequences.in_order(colors) or colors)


def _can_compare(graph: ccc.ColoredGraph, chosen: Chosen) -> bool:
    """Whether there is a relation to show. If not, say why."""
    if len(chosen.plan) < 2:
        st.info(ONE_COLOR if graph.n_colors < 2 else "Pick some relations in the sidebar.")
    return len(chosen.plan) >= 2


def _members(groups: Sequence[Group]) -> dict[str, Member]:
    """The results so far, by their keys."""
    return {key: one for group in groups for key, one in group.members.items()}


def _views(graph: ccc.ColoredGraph) -> list[str]:
    """Draw the choice of view, and return it. Nodes come first, since hue shows their groups at any size."""
    return view_picker(sorted(views_for(graph, False), key=lambda view: view != NODES))


def _picture(
    graph: ccc.ColoredGraph,
    groups: Sequence[Group],
    views: list[str],
    guide: Member | None,
    in_sequence: bool,
) -> Picture:
    """The wall of these groups, with a warning on each relation of foes."""
    picture = group_wall(graph, groups, views, guide.result if guide else None, in_sequence)
    for group, tile in zip(groups, picture["tiles"], strict=True):
        if any(relations.flaw_of(one.result) == relations.FOES for one in group.members.values()):
            tile |= {"warnings": [FOES_WARNING], "isFaint": True}
    return picture


def _with_words(picture: Picture, words: str, steps: Sequence[Contrast]) -> Picture:
    """The picture under these words, with the flow along the steps."""
    words = re.sub("(?<=“)[^”]+", lambda name: isolated(name[0]), words)
    picture = picture | {"note": f"{words} {picture['note']}".strip()}
    if not steps or not picture["views"]:
        return picture
    titles = [tile["title"] for tile in picture["tiles"]]
    along = [steps[0].first, *(one.second for one in steps)]
    flow = {"tiles": [titles.index(one.label) for one in along], "words": [one.verdict for one in steps]}
    return picture | {"flow": flow}


def _contrasts(job: jobs.Job, found: Sequence[Relation], in_sequence: bool) -> list[Contrast]:
    """The contrasts of a job's results. They are kept, since each takes many shuffles."""
    key = job, [one.label for one in found], in_sequence
    scratch = session().scratch
    if scratch.get("contrasts", (None,))[0] != key:
        scratch["contrasts"] = key, relations.contrasts_of(found, in_sequence)
    return scratch["contrasts"][1]


def relation_wall(open_graph: OpenGraph, chosen: Chosen) -> None:
    """Run each relation, show the wall as it fills, and say how they agree."""
    graph = open_graph.graph
    plan, in_sequence = chosen
    controls, _ = what_varies()
    if not _can_compare(graph, chosen):
        return
    with controls:
        views = _views(graph)
    job = families.start(open_graph.stage, settings_in(plan))

    def picture_so_far() -> Picture:
        groups = groups_of(plan, job.value)
        return _picture(graph, groups, views, _members(groups).get(ALL), in_sequence)

    def picked(what: dict[str, Any]) -> None:
        members = _members(groups_of(plan, job.value))
        if what.get("member") in members:
            for name, key in zip(SIDES, _two_for(graph, members, what["member"], in_sequence), strict=True):
                session().set_option(name, key)
            session().position("compare")["tab"] = "pair"

    if not job.done(1):
        filling(job, controls, picture_so_far, picked)
        return
    groups = groups_of(plan, job.value)
    members = _members(groups)
    everything = {key: relations.relation_of(graph, one, members.get(ALL)) for key, one in members.items()}
    found = [one for key, one in everything.items() if key != ALL]
    is_whole = len(found) == len(plan) - 1
    # A sequence with a gap would make neighbors of relations that are none.
    contrasts = _contrasts(job, found, in_sequence) if is_whole or not in_sequence else []
    words = relations.summary(graph, found, contrasts, in_sequence)
    picture = _with_words(picture_so_far(), words, contrasts if in_sequence else [])
    with controls:
        page_download(picture)
    say_if_unfinished(job, groups)
    viewer.show(picture, "wall", picked, name=session().title)
    if contrasts:
        _figures(graph, list(everything.values()), contrasts, in_sequence)


def _two_for(graph: ccc.ColoredGraph, members: dict[str, Member], key: str, in_sequence: bool) -> list[str]:
    """The keys to show for a click: a step of the sequence, or the relation that shares the most nodes."""
    keys = [one for one in members if one != ALL]
    if in_sequence and key != ALL and len(keys) > 1:
        place = min(keys.index(key), len(keys) - 2)
        return keys[place : place + 2]
    nodes = set(nodes_in(graph, members[key].result).tolist())

    def merit(other: str) -> tuple[bool, int]:
        is_sound = not relations.flaw_of(members[other].result)
        return is_sound, len(nodes.intersection(nodes_in(graph, members[other].result).tolist()))

    return [key, max((one for one in keys if one != key), key=merit, default=ALL)]


def _figures(
    graph: ccc.ColoredGraph, found: Sequence[Relation], contrasts: Sequence[Contrast], in_sequence: bool
) -> None:
    """Draw the table behind the sentences, and the downloads."""
    table = relations.contrast_table(contrasts)
    st.dataframe(table, hide_index=True)
    with st.container(horizontal=True, vertical_alignment="center"):
        csv_download("Table as CSV", "relations", lambda: table, "These figures.")
        nodes = partial(relations.node_table, graph, found, contrasts, in_sequence)
        help = "Each node's cluster in each relation, and how often it changes company."
        csv_download("Who changes company", "company", nodes, help)
        st.caption(
            "The index is 1 for equal groups and about 0 for unrelated ones. Pairs are those held together."
        )


def relation_pair(open_graph: OpenGraph, chosen: Chosen) -> None:
    """Draw the choice of two relations, their difference in words, their pictures and the flow between."""
    graph = open_graph.graph
    if not _can_compare(graph, chosen):
        return
    labels = {key: label for label, planned in chosen.plan.items() for key in planned}
    offered = labels if chosen.in_sequence else map(key_of, largest_first(graph))
    usual_keys = [*(key for key in offered if key in labels and key != ALL), ALL]
    controls = st.container(horizontal=True, vertical_alignment="center")
    with controls:
        keys = []
        for (name, title), usual in zip(SIDES.items(), usual_keys, strict=False):
            keys.append(option(name, usual, labels.__contains__))
            look = {"options": list(labels), "format_func": labels.get, "label_visibility": "collapsed"}
            bound(st.selectbox, title, name, keys[-1], partial(session().set_option, name), **look)
        views = _views(graph)
    if keys[0] == keys[1]:
        st.info("Both sides show the same relation. Pick another for one of them.")
        return
    job = families.start(open_graph.stage, settings_in(chosen.plan))

    def two_so_far() -> list[Group]:
        groups = {group.label: group for group in groups_of(chosen.plan, job.value)}
        return [groups[labels[key]] for key in keys]

    def together() -> Member | None:
        return _members(groups_of(chosen.plan, job.value)).get(ALL)

    def picture_so_far() -> Picture:
        return _picture(graph, two_so_far(), views, together(), True) | {"isPair": True}

    if not job.done(1):
        filling(job, controls, picture_so_far, lambda picked: None)
        return
    picture = picture_so_far()
    found = [relations.relation_of(graph, one, together()) for one in _members(two_so_far()).values()]
    if len(found) == 2:
        contrast = relations.contrast_of(*found)
        words = relations.contrast_in_words(graph, contrast)
        if ALL in keys:
            words += " One has all the edges of the other, so some agreement is built in."
        picture = _with_words(picture, words, [contrast])
        picture["movers"] = contrast.movers.tolist()
    with controls:
        page_download(picture)
    say_if_unfinished(job, two_so_far())
    viewer.show(picture, "wall", name=session().title)
