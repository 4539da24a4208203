"""Each exercise as a scene, with all that the browser needs to mark it."""

from __future__ import annotations

from functools import lru_cache

from ccc_core import ALGORITHMS, ColoredGraph
from ccc_core.support.parameters import Parameter

from ...pictures.network import Picture, graph_picture
from ...pictures.palette import palette_of
from ..activities import HOW_TO_DRAG, cluster_by_hand, give_number, pick_nodes, pick_triplet
from ..countable import countable_picture
from ..description import Scene, Screen, html_of
from ..examples import all_alone
from . import questions, topics
from .questions import LEVELS, RULES
from .topics import TOPICS

WITH_PIVOT = "the pivot, and your answer"
LAST_SET = 999_999
SET = Parameter("set", "Set", int, 1, "The same number gives a whole class the same set.", 1, LAST_SET)
LEVEL = Parameter("level", "Level", int, 1, "How large the graphs are.", 1, len(LEVELS))


def _noted(picture: Picture, notes: dict[int, str]) -> Picture:
    """The picture with each note in brackets after its node's label."""
    for node, note in notes.items():
        picture["panels"][0]["nodes"][node]["label"] += f" ({note})"
    return picture


def _who_joins(screen: Screen, graph: ColoredGraph, level: int) -> None:
    run = questions.first_cluster(graph, level)
    assert run is not None
    pivot = questions.pivot_of(run)
    entry = ALGORITHMS[LEVELS[level].algorithm]
    rule = RULES[entry.name]
    if entry.name == "reduce_and_cluster":
        rule += f" Of equally common colors, a node takes the first of: {', '.join(graph.colors)}."
    screen.say(rule)
    name = "–".join(graph.names[end] for end in pivot)
    color = run.cluster_colors[run.labels[pivot[0]]][0]
    question = f"**{entry.title}** picks **{name}** first. Who joins?"
    asked = pick_nodes(question, questions.joiners_of(run), f"The cluster is {color}.", pivot, WITH_PIVOT)
    screen.ask(asked | {"reasons": list(map(html_of, questions.reasons_by_node(run)))})
    screen.draw(_noted(graph_picture(graph, palette_of(graph)), dict.fromkeys(pivot, "pivot")))


def _what_it_costs(screen: Screen, graph: ColoredGraph, _level: int) -> None:
    result = questions.clustering_to_price(graph)
    picture = countable_picture(result)
    question = (
        "What does this clustering cost? Count the cut edges, the missing ones, and those of the wrong color."
    )
    asked = give_number(question, round(result.cost.total), questions.cost_in_words(result))
    screen.ask(asked | {"revealed": picture})
    screen.draw(picture, unjudged=True)


def _bad_triplet(screen: Screen, graph: ColoredGraph, _level: int) -> None:
    screen.ask(pick_triplet("Find a **bad triplet**: three nodes that no clustering can get right.", graph))
    screen.draw(graph_picture(graph, palette_of(graph)))


def _optimum(screen: Screen, graph: ColoredGraph, _level: int) -> None:
    screen.say(f"Find the cheapest clustering. {HOW_TO_DRAG}")
    screen.ask(cluster_by_hand(graph) | {"solution": html_of(questions.optimum_in_words(graph))})
    screen.draw(all_alone(graph))


def _step_by_hand(screen: Screen, name: str, seed: int, level: int) -> None:
    """Ask the drill of the topic with this name."""
    drill = topics.drill_for(seed, level, name)
    graph = drill.graph
    screen.say(TOPICS[name].rule)
    explanation = topics.answer_in_words(drill)
    if isinstance(drill.answer, int):
        screen.ask(give_number(drill.task, drill.answer, explanation))
    else:
        given = [node for node, note in drill.notes.items() if note in topics.ALREADY_IN]
        mark = "those in it already, and your answer" if given else "your answer"
        screen.ask(pick_nodes(drill.task, drill.answer, explanation, given, mark, name == "lp-ball"))
    if drill.clustering:
        picture = countable_picture(drill.clustering) | {"unjudged": True}
    else:
        picture = graph_picture(graph, palette_of(graph))
    screen.draw(_noted(picture, drill.notes))


# A question's place seeds its graph, and its title is in the stored marks. So is a topic's title.
BASICS = {
    "Who joins?": _who_joins,
    "Cost": _what_it_costs,
    "Bad triplet": _bad_triplet,
    "Optimum": _optimum,
}
ON_ALGORITHMS = {topic.title: name for name, topic in TOPICS.items()}


def seed_of(number: int, retry: int = 0) -> int:
    """The seed of a set's exercises, or of fresh ones in their place. Those belong to no other set."""
    return number + retry * (LAST_SET + 1)


@lru_cache(256)
def exercise_scene(seed: int, level: int, title: str) -> Scene:
    """The exercise with this title, which is one of `BASICS` or of `ON_ALGORITHMS`."""
    screen = Screen()
    if title in BASICS:
        BASICS[title](screen, questions.graph_for(seed, level, list(BASICS).index(title)), level)
    else:
        _step_by_hand(screen, ON_ALGORITHMS[title], seed, level)
    return screen.scene
