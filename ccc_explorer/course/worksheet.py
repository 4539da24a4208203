"""A set of exercises as a page to print, and its key as another. Both are made from the exercises' scenes."""

from __future__ import annotations

from html import escape
from typing import Any

from ccc_core import ColoredGraph
from ccc_core.support.wording import listing

from ..export.web_page import page_head
from ..pictures.network import Picture
from .description import Scene
from .exercises.questions import LEVELS
from .exercises.scenes import BASICS, LEVEL, ON_ALGORITHMS, SET, exercise_scene
from .print_figure import print_figure

COST = (
    "A clustering pays 1 for each edge between two clusters, for each pair inside a cluster that has no "
    "edge, and for each edge inside a cluster that lacks its color. The style of a line shows its color."
)
BY_HAND = "<p>Find the cheapest clustering. Write down its clusters and its cost.</p>"
_STYLE = """
@page { margin: 15mm; }
body { max-width: 180mm; margin: auto; color: #000; background: #fff; font: 10.5pt/1.35 sans-serif; }
h1 { font-size: 15pt; }
h2 { margin: 0; font-size: 11pt; }
p { margin: 0.4em 0; }
section { display: flex; gap: 6mm; padding: 3mm 0; border-top: 1px solid; break-inside: avoid; }
svg { flex: none; align-self: start; width: 66mm; }
section > div { flex: 1; }
.key svg { width: 46mm; }
.blank { margin-top: 6mm; border-bottom: 1px dotted; }
"""


def worksheet_html(number: int, level: int, is_key: bool = False) -> str:
    """The exercises of the set with this number and level, with room for the answers or else with them."""
    number, level = SET.check(number), LEVEL.check(level)
    title = f"Chromatic correlation clustering: set {number}, {LEVELS[level].title.lower()}"
    sections = [
        _section(f"{place}. {name}", exercise_scene(number, level, name), is_key)
        for place, name in enumerate([*BASICS, *ON_ALGORITHMS], 1)
    ]
    title = f"Key. {title}" if is_key else title
    opening = "" if is_key else f'<p class="blank">Name</p><p>{COST}</p>'
    return f"""{page_head(title)}
<style>{_STYLE}</style>
<body class="{"key" if is_key else "sheet"}">
<main><h1>{title}</h1>{opening}{"".join(sections)}</main>
</body>
</html>
"""


def _section(heading: str, scene: Scene, is_key: bool) -> str:
    """One exercise: its graph, beside the question or the answer."""
    graph = _graph_in(scene["picture"])
    words = _answer(scene, graph) if is_key else f'{_question(scene)}<p class="blank">Answer</p>'
    return f"<section>{print_figure(graph)}<div><h2>{escape(heading)}</h2>{words}</div></section>"


def _graph_in(picture: Picture) -> ColoredGraph:
    """The graph that a picture shows, without the notes at its nodes."""
    names = [node["label"].partition(" (")[0] for node in picture["panels"][0]["nodes"]]
    edges = [(names[one["from"]], names[one["to"]], _color(picture, one["set"])) for one in picture["edges"]]
    return ColoredGraph.from_edges(edges, names)


def _color(picture: Picture, color_set: int) -> str:
    """The name of the one color in a picture's set of colors."""
    return picture["colors"][picture["sets"][color_set][0]]["name"]


def _question(scene: Scene) -> str:
    """What an exercise asks. Clusters that only its picture shows are listed."""
    activity = scene["activity"]
    if activity["kind"] == "hand":
        return BY_HAND
    texts = [*(block["html"] for block in scene["blocks"]), activity["question"]]
    if "revealed" in activity:
        texts.append(_clusters_in(scene["picture"]))
    return "".join(texts)


def _clusters_in(picture: Picture) -> str:
    """The sentence that lists a picture's clusters, with their colors."""
    clusters: dict[int, list[dict[str, Any]]] = {}
    for node in picture["panels"][0]["nodes"]:
        clusters.setdefault(node["cluster"], []).append(node)
    told = [
        f"{''.join(node['label'] for node in own)} "
        f"({_color(picture, own[0]['paint']) if len(own) > 1 else 'alone'})"
        for _, own in sorted(clusters.items())
    ]
    return f"<p>The clusters are <strong>{listing(told, len(told))}</strong>.</p>"


def _answer(scene: Scene, graph: ColoredGraph) -> str:
    """An exercise's answer, with its reasons."""
    activity = scene["activity"]
    if activity["kind"] == "hand":
        return f"{activity['solution']}<p>Any clusters of that cost are right.</p>"
    if activity["kind"] == "triplet":
        bad = [key.split(",") for key, verdict in activity["verdicts"].items() if verdict["isBad"]]
        told = ", ".join("".join(graph.names[int(node)] for node in triplet) for triplet in bad)
        return f"<p>Any one of these: {told}.</p>"
    if "reasons" not in activity:
        return activity["explanation"]
    names = listing((graph.names[node] for node in activity["answer"]), graph.n_nodes)
    reasons = "".join(activity["reasons"][node] for node in activity["answer"])
    return f"<p>The answer is {names}.</p>{reasons}{activity['explanation']}"
