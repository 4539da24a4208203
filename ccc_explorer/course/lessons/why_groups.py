"""Why anyone would want this: groups that are held together by one kind of tie."""

from __future__ import annotations

import numpy as np

from ccc_core import ColoredGraph

from ...datasets.samples import sample
from ...pictures.network import Picture, graph_picture, result_picture
from ...pictures.palette import palette_of
from .. import facts
from ..description import Screen

RADIUS = 210


def _seated_at_random(graph: ColoredGraph) -> Picture:
    """The graph around a circle. The usual layout would give its groups away."""
    picture = graph_picture(graph, palette_of(graph))
    seats = np.random.default_rng(0).permutation(graph.n_nodes)
    for node, angle in zip(picture["panels"][0]["nodes"], 2 * np.pi * seats / graph.n_nodes, strict=True):
        node |= {"x": round(RADIUS * float(np.cos(angle)), 1), "y": round(RADIUS * float(np.sin(angle)), 1)}
    return picture


def describe(screen: Screen) -> None:
    """Show who met whom, and then the circles that this hides."""
    graph = sample("neighbors")
    screen.say(
        "People know each other in different ways: from work, from a choir, from football. Given only who "
        "met whom, and where, **can we find their circles, and say what holds each together?**\n\n"
        "Biologists ask the same of proteins that act on each other in several ways, and librarians of "
        "authors who write together on several topics."
    )
    if screen.choice("Show", {"Who met whom": False, "The circles": True}):
        screen.say(
            "Each circle has one color. None is perfect: some lines run between circles, one is missing, and "
            "one has another color. This course is about finding the circles with the fewest such flaws."
        )
        screen.draw(result_picture(facts.optimum(graph), palette_of(graph)))
    else:
        screen.say(f"Here are {graph.n_nodes} neighbors. A line's color says where two of them met.")
        screen.draw(_seated_at_random(graph))
