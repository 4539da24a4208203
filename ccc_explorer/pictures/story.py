"""The animation of a traced run, or of two in a race."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ccc_core.algorithms.entry import Algorithm, Grounds, Line
from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import HAMMING
from ccc_core.graph import ColoredGraph
from ccc_core.running.registry import ALGORITHMS, DEFAULT
from ccc_core.search.polish import POLISH_LINE
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count
from ccc_core.trace import Listing, Step, listing_of

from ..analysis.connections import tie_graph
from . import layout
from .narrator import MILESTONES, PIVOTS, SILENT, Frame, Narrator
from .network import ColorSets, Picture, assemble, cluster_tags, edge_items, foes_in, node_items
from .palette import Palette

MAX_DECISIONS, COARSE_FRAMES = 6_000, 400
MAX_NODES, MAX_EDGES = 1_200, 20_000


def can_animate(graph: ColoredGraph) -> bool:
    """Whether the graph is small enough for the player."""
    return graph.n_nodes <= MAX_NODES and graph.n_edges <= MAX_EDGES


def decisions(result: Clustering) -> int:
    """Return how many of the trace's events get a frame of their own."""
    return sum(event.step not in SILENT for event in result.trace or ())


def pivots_taken(result: Clustering) -> list[set[int]]:
    """Return the node, or the two ends of the edge, of each pivot in the trace."""
    events = (event for event in result.trace or () if event.step in PIVOTS)
    return [{event.node, event.other} - {-1} for event in events]


def story(result: Clustering, palette: Palette, coarse: bool = False, chosen: int | None = None) -> Picture:
    """Return the animation of a traced run. If `coarse`, it skips frames.

    With `chosen`, it ends after that many pivots, for the user to go on.
    """
    sets = ColorSets()
    return _animation({"": result}, palette, sets, player=_story_of(result, sets, coarse, chosen))


def story_around(result: Clustering, palette: Palette, coarse: bool, events: range) -> tuple[Picture, int]:
    """Return the animation of a traced run, and the step that shows the first of some of its events.

    Even if `coarse`, none of these events is skipped. The clusters have the numbers of the tables.
    """
    sets = ColorSets()
    told = _story_of(result, sets, coarse, None, events)
    step = told.pop("focus")
    told["clusters"] = [tag | {"number": str(tag["cluster"] + 1)} for tag in told["clusters"]]
    return _animation({"": result}, palette, sets, player=told), step


def race(results: Mapping[str, Clustering], palette: Palette, coarse: bool = False) -> Picture:
    """Return the animation of two traced runs on one graph, which are given by title."""
    sets = ColorSets()
    player, rival = (_story_of(result, sets, coarse, None) for result in results.values())
    return _animation(results, palette, sets, player=player, rival=rival)


def _animation(
    results: Mapping[str, Clustering], palette: Palette, sets: ColorSets, **stories: Any
) -> Picture:
    """Return the picture that the stories are played on, with a panel for each result."""
    first = next(iter(results.values()))
    graph = first.graph
    edges = edge_items(tie_graph(first), sets)
    if any(told["firstColors"] for told in stories.values()):
        first_colors = graph.color_ids[graph.color_starts[:-1]]
        colors = first_colors[bill_of(first).ties]
        for edge, color in zip(edges, colors.tolist(), strict=True):
            edge["first"] = sets([graph.colors[color]])
    drawn = layout.as_drawn(graph)
    nodes = node_items(graph, layout.by_graph(tie_graph(first)) if drawn is None else drawn)
    panels = [{"title": title, "nodes": nodes} | ({"cost": [0, 0, 0]} if title else {}) for title in results]
    view = "graph" if drawn is None else "place"
    more = {"view": view, "clustered": True, "hamming": first.model == HAMMING} | foes_in(first)
    return assemble(panels, edges, sets, palette, **more, **stories)


def _story_of(
    result: Clustering, sets: ColorSets, coarse: bool, chosen: int | None, focus: range = range(0)
) -> dict[str, Any]:
    """Return a run's pseudocode and frames, as the viewer's `Story`.

    The events at the places in `focus` all get frames. If there are any, the key "focus" has the first.
    """
    if result.trace is None or result.algorithm is None:
        raise InputError("The result has no trace. Run it again with trace=True.")
    graph = result.graph
    own = listing_of(result)
    entry = ALGORITHMS[result.algorithm] if own is None else _shown_as(own)
    variants = (lines for switch, lines in entry.pseudocode_if.items() if result.parameters.get(switch))
    lines = next(variants, entry.pseudocode)
    if result.unpolished:
        lines += (POLISH_LINE,)
    narrator = Narrator(result, lines, sets)
    stride = decisions(result) // COARSE_FRAMES + 1
    opening = f"{entry.title} starts on {count(graph.n_nodes, 'node')} and {count(graph.n_edges, 'edge')}."
    if own is None and any(" free" in line.text for line in lines):
        opening += " A node is free until a cluster takes it."
    frames: list[Frame] = [
        {"step": "", "line": -1, "text": opening, "cost": [0, 0, 0], "changes": [], "milestone": True}
    ]
    pivots = 0
    last_pivot_frame = 0
    skipped = 0  # decisions since the last frame
    choosing = False  # whether the story stops for the user to pick a pivot
    focused: dict[str, int] = {}
    for place, event in enumerate(result.trace):
        if place in focus[:1]:
            focused["focus"] = len(frames)
        if pivots == chosen and (event.step in PIVOTS or event.step == Step.TRY_EDGE):
            choosing = True
            break
        if event.step in PIVOTS:
            pivots += 1
        narrator.apply(event)
        if event.step in SILENT:
            continue
        skipped += 1
        is_due = skipped >= stride and (not narrator.closes or event.step == Step.POLISH)
        if not coarse or is_due or event.step in MILESTONES or place in focus:
            skipped = 0
            if event.step in PIVOTS:
                last_pivot_frame = len(frames)
            frames.append(narrator.frame(event))
    return focused | {
        "title": entry.title,
        "lines": [line.text for line in lines],
        "frames": frames,
        "ending": result.labels.tolist(),
        "clusters": _tags_in_order(result, frames),
        "firstColors": bool(graph.n_multi_color_edges and not entry.multi_color),
        "closes": narrator.closes,
        "isSource": own is not None,
        "triangles": own is None and any("triangles" in line.text for line in lines),
        "predictable": bool(entry.pivot) and not coarse and chosen is None,
        "admits": _what_admits(narrator),
        "choose": entry.pivot if choosing else None,
        "start": None if chosen is None else last_pivot_frame or len(frames) - 1,
    }


def _what_admits(narrator: Narrator) -> str:
    """Return what brings a node into a pivot's cluster, from which the viewer tells why another stays out."""
    if Step.RELAX in narrator.says:
        return "distance"
    words = {Grounds.REACH: "neighbors", Grounds.VOTES: "votes", Grounds.GAIN: "gain"}
    return next((word for grounds, word in words.items() if grounds in narrator.grounds.values()), "pivot")


def _tags_in_order(result: Clustering, frames: list[Frame]) -> list[dict[str, Any]]:
    """Return the clusters' tags, numbered as they are finished. The tables number them by size."""
    cluster_of: dict[int, int] = {}
    last_change: dict[int, int] = {}
    for place, frame in enumerate(frames):
        for node, cluster, *_ in frame["changes"]:
            left = cluster_of.get(node, -1)
            last_change[left] = place
            last_change[cluster] = place
            cluster_of[node] = cluster
    finished = {int(result.labels[node]): last_change[own] for node, own in cluster_of.items() if own >= 0}
    tags = cluster_tags(result, range(result.n_clusters))
    tags.sort(key=lambda tag: finished.get(tag["cluster"], len(frames)))
    return [tag | {"number": str(number)} for number, tag in enumerate(tags, 1)]


def _shown_as(own: Listing) -> Algorithm:
    """Return a registry entry that stands for a user's own function, with its source as the pseudocode.

    The narrator takes each cluster's line and sentence from the listing. This one fills the gaps.
    """
    first, *rest = own.lines
    closing = Line(first, {Step.CLOSE: "A cluster of {size} is made. Its cheapest color is {color}."})
    return replace(
        ALGORITHMS[DEFAULT], title=own.title, pseudocode=(closing, *map(Line, rest)), pseudocode_if={}
    )


def free_nodes(picture: Picture) -> list[int]:
    """The nodes that no cluster holds after a story's last frame."""
    clusters = {
        node: cluster for frame in picture["player"]["frames"] for node, cluster, *_ in frame["changes"]
    }
    return [node["id"] for node in picture["panels"][0]["nodes"] if clusters.get(node["id"], -1) < 0]
