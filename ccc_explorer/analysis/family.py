"""A family of results: labelled clusterings of one graph, each with its own settings and prices."""

from __future__ import annotations

from typing import NamedTuple

from ccc_core.clustering import Clustering
from ccc_core.running.settings import Settings


class Member(NamedTuple):
    """One result of a family."""

    label: str
    result: Clustering
    settings: Settings | None = None  # those that give it again; None for an attribute or a kept result
