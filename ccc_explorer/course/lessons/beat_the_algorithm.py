"""Cluster by hand, then see the cost beside Pivot's and the optimum."""

from __future__ import annotations

from ...datasets.samples import SAMPLES, sample
from ...pictures.network import result_picture
from ...pictures.palette import palette_of
from .. import facts
from ..activities import HOW_TO_DRAG, cluster_by_hand
from ..description import Screen
from ..examples import all_alone

GRAPHS, RUNS = ("florentine", "lazy_example", "bankwiring", "romeo"), 200


def describe(screen: Screen) -> None:
    """Let the student cluster a sample by hand, and then compare the cost with Pivot's and the optimum."""
    graph = sample(screen.choice("Graph", {SAMPLES[name].title: name for name in GRAPHS}))
    screen.say(f"Find the cheapest clustering that you can. {HOW_TO_DRAG} *Lasso* takes several at once.")
    optimum = result_picture(facts.optimum(graph), palette_of(graph), origin=graph)
    rivals = {"costs": facts.costs_by_seed(graph, "pivot", RUNS), "optimum": optimum}
    screen.ask(cluster_by_hand(graph) | {"rivals": rivals})
    screen.draw(all_alone(graph))
