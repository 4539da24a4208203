"""A link to a set of exercises is handed to a class, so its questions must never change."""

import json
from pathlib import Path

import pytest

from ccc_explorer.course.exercises import questions

PINNED = json.loads((Path(__file__).parents[1] / "data" / "exercises-v1.json").read_text())


def posed(seed, level):
    graphs = [questions.graph_for(seed, level, place) for place in range(4)]
    run = questions.first_cluster(graphs[0], level)
    pivot = questions.pivot_of(run)
    priced = questions.clustering_to_price(graphs[1])
    return {
        "graphs": [
            " ".join(
                graph.names[u] + graph.names[v] + graph.colors[color][0]
                for u, v, color in zip(graph.sources, graph.targets, graph.color_ids, strict=True)
            )
            for graph in graphs
        ],
        "pivot": pivot,
        "cluster": (run.labels == run.labels[pivot[0]]).nonzero()[0].tolist(),
        "priced": priced.labels.tolist(),
        "colors": [list(colors) for colors in priced.cluster_colors],
        "cost": priced.cost.total,
    }


@pytest.mark.parametrize("link", PINNED)
def test_an_old_link_opens_the_same_questions(link):
    assert posed(*map(int, link.split())) == PINNED[link]
