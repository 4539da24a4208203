"""What the viewer needs to let a user move nodes between clusters, and tell the cost on the way."""

from __future__ import annotations

from typing import Any

from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import edge_prices, node_masses
from ccc_core.graph import ColoredGraph

from .network import NAMED_FROM, Picture
from .palette import HUES, RARE


def with_regrouping(picture: Picture, result: Clustering, is_edited: bool) -> Picture:
    """Return the picture with the prices that let a user drag nodes between clusters.

    Only a whole network gets them: a part does not hold all that a move would change.
    """
    graph = result.graph
    prices = result.prices
    nodes = picture["panels"][0]["nodes"]
    if len(nodes) != graph.n_nodes or picture["view"] not in ("cluster", "graph", "place"):
        return picture
    if prices.by_degree:
        for item, mass in zip(nodes, node_masses(graph, prices).tolist(), strict=True):
            item["mass"] = mass
    if prices.weighted or prices.colors is not None:
        of_ties = edge_prices(graph, prices)[bill_of(result).ties]
        for item, price in zip(picture["edges"], of_ties.tolist(), strict=True):
            item["price"] = price
    regrouping = {
        "cost": result.priced.total,
        "missing": prices.missing,
        "wrongColor": prices.wrong_color,
        "isEdited": is_edited,
    }
    return picture | {"regrouping": regrouping | _looks_of_new_clusters(picture, graph)}


def _looks_of_new_clusters(picture: Picture, graph: ColoredGraph) -> dict[str, Any]:
    """What a viewer with no server needs to tag and tint a cluster as `cluster_tags` and `node_hues` do."""
    looks: dict[str, Any] = {}
    if graph.n_nodes >= NAMED_FROM:
        looks["captions"] = "leaders"
    elif graph.n_colors > len(HUES):
        looks["captions"] = "color"
    if picture.get("hues", {}).get("byCluster"):
        looks["hues"] = {"clusters": list(HUES.values()), "alone": RARE}
    return looks
