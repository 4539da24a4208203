"""The Springs view: a picture that carries a pyvis network, for vis-network to draw and move."""

from __future__ import annotations

import json

from ccc_core.clustering import Clustering

from .looks import Looks
from .network import MAX_SPRING_EDGES, MAX_SPRING_NODES, Picture, centered, fits_springs

WHY_NO_SPRINGS = (
    f"Springs is offered for up to {MAX_SPRING_NODES:,} nodes and {MAX_SPRING_EDGES:,} edges, "
    "as a larger graph would not move smoothly."
)


def with_springs(picture: Picture, result: Clustering, looks: Looks | None) -> Picture:
    """Turn a picture by cluster into the Springs view, if the looks ask for it. If too large, say so."""
    if looks is None or looks.view != "springs":
        return picture
    if not fits_springs(result.graph):
        return picture | {"note": f"{picture['note']} {WHY_NO_SPRINGS}".strip()}
    from .pyvis_network import LINES, network_of  # only this view waits for pyvis to load

    picture = centered(picture)
    nodes, edges, *_, options = network_of(picture, result).get_network_data()
    lines = {kind: {"width": line["width"], "dash": line.get("dashes", [])} for kind, line in LINES.items()}
    return picture | {
        "view": "springs",
        "panels": [picture["panels"][0] | {"connections": []}],
        "springs": {"nodes": nodes, "edges": edges, "options": json.loads(options), "lines": lines},
    }
