"""Which of the user's looks a matrix can show. Its note names those that it cannot."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ccc_core.clustering import Clustering
from ccc_core.support.wording import listing

from ..analysis.cluster_profiles import short_names
from .looks import ATTRIBUTE, Looks
from .names import with_leaders_isolated


def in_matrix(looks: Looks) -> Looks:
    """Return the looks of a matrix. Unless the user has chosen, its hues are those of the edges."""
    return replace(looks, color=looks.color or "relation", size="same", shape="")


def with_names(tags: list[dict[str, Any]], result: Clustering) -> list[dict[str, Any]]:
    """Return the clusters' tags, each with a caption. A matrix's margin has room for them all."""

    def name(label: int) -> str:
        return with_leaders_isolated(short_names(result)[label], result, label)

    return [{"caption": name(tag["cluster"])} | tag for tag in tags]


def unshown_in_matrix(looks: Looks, is_condensed: bool = False) -> str:
    """Return the sentences on the chosen looks that a matrix does not show, each after a space."""
    chosen = {
        "Size by": looks.size not in ("", "same"),
        "Shape by": looks.shape,
        "Label by": is_condensed and looks.label,
    }
    names = [name for name, is_chosen in chosen.items() if is_chosen]
    words = f" This matrix cannot show {listing(names)}." if names else ""
    if is_condensed and looks.color.startswith(ATTRIBUTE):
        words += " Open a cluster to see Color by, which needs a row for each node."
    return words
