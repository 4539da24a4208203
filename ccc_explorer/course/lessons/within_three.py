"""Why Pivot is within 3 of the optimum: each disagreement is charged to a bad triplet."""

from __future__ import annotations

from statistics import mean

from ccc_core import cluster

from .. import facts
from ..description import Screen
from ..examples import (
    SEVEN,
    clusters_in_place,
    drawn,
    graph_of,
    ringed,
)
from ..settling_chart import settling_chart

RUNS = (1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500)


def describe(screen: Screen) -> None:
    """Give the proof, chart the mean of many runs, and show the bad triplet behind each pair of one run."""
    graph = graph_of(drawn(SEVEN, blue="AB AD BC BD CD DE EF EG FG"))
    best = round(facts.optimum(graph).cost.total)
    screen.say(
        "A **guarantee** says how many times the optimum an algorithm can cost, on any graph. Pivot's is "
        "**3, on average over its random choices**. It pays only for bad triplets, and in each of those the "
        "optimum must pay too."
    )
    screen.aside(
        "The proof, for a graph with one color",
        "1. Pivot pays for a pair just when it makes a bad triplet with the pivot, and all three are "
        "still free.\n"
        "2. Call the chance that this happens to a bad triplet its **stake**. The stakes add up to "
        "Pivot's average cost.\n"
        "3. The three corners are equally likely pivots, so a stake falls evenly on the triplet's three "
        "pairs: a stake of 0.3 puts 0.1 on each.\n"
        "4. All that falls on one pair is the chance that Pivot pays for it, so it is at most 1.\n"
        "5. The optimum pays for a pair of every bad triplet, so a third of every stake falls on the "
        "optimum's pairs. Each bears at most 1, so a third of Pivot's average is at most the optimum.\n\n"
        "That is the proof of Ailon, Charikar and Newman. Klodt et al. prove the same 3 with colors.",
    )
    runs = screen.slider("Runs", RUNS, 10)
    costs = facts.costs_by_seed(graph, "pivot", RUNS[-1])[:runs]
    screen.chart(settling_chart(costs, best, 3))
    run = cluster(graph, "pivot", runs - 1, trace=True)
    note = (
        f"Run {runs} costs {run.cost.total}. The mean is {mean(costs):.2f}, "
        f"which is {mean(costs) / best:.2f} times the optimum."
    )
    by_pair = {"–".join(graph.names[node] for node in one[1:]): one for one in facts.charged_triplets(run)}
    triplet = screen.choice("The pairs that it pays for", by_pair)
    pivot = graph.names[triplet[0]]
    screen.say(
        f"This is a new graph, of one color. The pair makes the shaded bad triplet with the pivot {pivot}."
    )
    picture = ringed(clusters_in_place(run, note), triplet[:1], "the pivot that decided this pair")
    screen.draw(picture, triplets=[triplet])
