"""Levels in words, and which of their clusters holds which."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, Level, n_groups
from ccc_core.support.wording import count

COST_IS_NO_RANK = "The prices favor one size of cluster, so the cost does not rank levels."


class Branch(NamedTuple):
    """A cluster of two or more at some level, with those of the next finer level that it holds."""

    depth: int  # the level's place, from the coarsest
    label: int
    parts: list[Branch]


def tree_of(coarsest_first: Sequence[Clustering]) -> list[Branch]:
    """The clusters of the coarsest of some nested levels, each with what it holds, the largest first."""
    branches = list[Branch]()
    finer = None
    for depth, result in reversed(list(enumerate(coarsest_first))):
        holders = [Branch(depth, label, []) for label in range(n_groups(result))]
        if finer is not None:
            first_nodes = np.unique(finer.labels, return_index=True)[1]
            for branch in branches:
                holders[result.labels[first_nodes[branch.label]]].parts.append(branch)
        branches = holders
        finer = result
    return branches


def level_in_brief(level: Level) -> str:
    """What a level is: 'A coarser level of the algorithm's 9 clusters'."""
    side = "coarser" if level.groups < level.origin else "finer"
    return f"A {side} level of the algorithm's {count(level.origin, 'cluster')}"


def level_in_words(level: Level) -> str:
    """How a level was made, for a paper's section on method."""
    groups = count(level.groups, "group")
    if level.groups < level.origin:
        how = f"joined into {groups}, by the ties between them against those that their degrees would give"
    else:
        how = f"split into {groups}, by the modularity that each has as a graph of its own"
    return f"The algorithm's {count(level.origin, 'cluster')} of two or more nodes were then {how}."
