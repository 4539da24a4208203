"""Why a sparse group needs prices."""

from __future__ import annotations

from dataclasses import replace

from ccc_core import Prices, cluster
from ccc_core.support.wording import count, setting_figure

from ...analysis.scores import f_measure
from ...datasets.generators import generate
from ...pictures.looks import AS_PUBLISHED
from ...pictures.network import result_picture
from ...pictures.palette import palette_of
from ..description import Screen

PRICES = (1.0, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02)
GROUPS, DENSITY, SEED = 3, 0.35, 5
SHAPE_BY_GROUP = replace(AS_PUBLISHED, shape="attribute:truth")


def describe(screen: Screen) -> None:
    """Cluster a graph of sparse groups at the price of a missing edge that the student sets."""
    graph = generate("bonchi", seed=SEED, n=36, K=GROUPS, h=3, p=DENSITY, q=0.02, w=0)
    screen.say(
        f"This graph was made from {GROUPS} groups, each with about {DENSITY:.0%} of its pairs joined. "
        "A node's shape shows its group. "
        "So far, a missing edge has cost as much as a cut one. A group with under half of its "
        "pairs joined then costs more together than apart, and it **crumbles**. Many real groups are "
        "that sparse."
    )
    price = screen.slider("Price of a missing edge", PRICES, PRICES[0], setting_figure)
    prices = Prices(missing=price, wrong_color=1 if price == 1 else 0.5)
    result = cluster(graph, prices=prices)
    shared = int((result.sizes > 1).sum())
    screen.say(
        f"At this price a group can hold **only if** over {price / (1 + price):.1%} of its pairs are "
        "joined. Even then it breaks up if its denser parts are cheaper on their own. Here that gives "
        f"**{count(shared, 'cluster')}** and {count(result.n_clusters - shared, 'lone node')}. Their "
        f"match with the true groups is **{f_measure(result):.2f}**, where 1 is perfect.\n\n"
        "At a price near 0, any two groups with an edge between them run together. In the app, "
        "*Fitted* tries many prices, and keeps the one whose clusters explain the edges best."
    )
    screen.draw(result_picture(result, palette_of(graph), SHAPE_BY_GROUP))
