"""A lower bound that one can look at: each node's share, and the clusters that fall short of theirs."""

from __future__ import annotations

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.proof.clusters import savings_of
from ccc_core.support.arrays import Floats
from ccc_core.support.wording import figure

from .network import Picture

VISIBLE = 0.005  # figures have two decimals


def with_shares(picture: Picture, result: Clustering, shares: Floats) -> Picture:
    """Write each node's share of the lower bound on it, and ring the clusters that save less than theirs.

    What the clusters fall short by adds up to the gap between the cost and the shares' bound.
    """
    if picture["view"] in ("clusters", "blocks", "matrix"):
        return picture
    savings = savings_of(result)
    owed = np.bincount(result.labels, shares)
    panel = picture["panels"][0]
    for item in panel["nodes"]:
        share = figure(shares[item["ref"]])
        label = item["cluster"]
        item |= {"badge": share, "marked": bool(owed[label] - savings[label] >= VISIBLE)}
        item["title"] += f"\nIts share: {share}"
    for tag in panel["clusters"]:
        tag["caption"] = f"saves {figure(savings[tag['cluster']])} of {figure(owed[tag['cluster']])}"
    has_gap = any(item["marked"] for item in panel["nodes"])
    return picture | ({"mark": "saves less than its shares"} if has_gap else {})
