"""Each node's place among the clusters: its ties inside and out, the doubt about it, and who bridges."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering, bill_of
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.wording import count, listing, shortened

from ..files.numerals import read_numbers
from .trust import Trust

MAIN_BRIDGES = 3
ATTRIBUTE = "attribute:"  # before an attribute's name, in the key of its column
COUNTED = ("inside", "leaving", "reached", "doubt")  # the columns that are first sorted from high to low


class Standing(NamedTuple):
    """How each node is tied to the clusters."""

    inside: Ints  # its ties to its own cluster
    leaving: Ints  # its ties to all other nodes
    reached: Ints  # the other clusters of two or more that it has a tie to


class Order(NamedTuple):
    """How the table of nodes is sorted. The default answers "who bridges?"."""

    column: str = "reached"
    descends: bool = True

    @classmethod
    def of(cls, text: str) -> Order:
        """Read what `text` wrote."""
        return cls(text.removeprefix("-"), text.startswith("-"))

    @property
    def text(self) -> str:
        """The order as a link holds it."""
        return f"-{self.column}" if self.descends else self.column

    def after_click(self, column: str) -> Order:
        """The order after a click on a column's head. A second click reverses it."""
        return Order(column, not self.descends if column == self.column else column in COUNTED)


@computed_once
def standing_of(result: Clustering) -> Standing:
    """Count each node's ties inside and outside its cluster, and the clusters that they reach."""
    graph = result.graph
    ties = bill_of(result).ties
    ends = np.append(graph.sources[ties], graph.targets[ties]).astype(np.int64)
    far_labels = result.labels[np.append(graph.targets[ties], graph.sources[ties])]
    leaves = result.labels[ends] != far_labels
    reaches = leaves & (result.sizes[far_labels] > 1)
    width = max(result.n_clusters, 1)
    once_per_cluster = np.unique(ends[reaches] * width + far_labels[reaches]) // width
    counted = ends[~leaves], ends[leaves], once_per_cluster
    return Standing(*(np.bincount(nodes, minlength=graph.n_nodes) for nodes in counted))


def doubts(result: Clustering, trust: Trust | None) -> Floats:
    """The share of the reruns in which each node leaves its cluster.

    It is NaN before a test, and for a node that is alone or has no ties.
    """
    if trust is None:
        return np.full(result.graph.n_nodes, np.nan)
    inside, leaving, _ = standing_of(result)
    is_tested = (result.sizes[result.labels] > 1) & (inside + leaving > 0)
    return np.where(is_tested, (1 - trust.stays).round(4), np.nan)


def columns_of(result: Clustering) -> list[str]:
    """The keys of the columns that the table can be sorted by."""
    return ["name", "cluster", *COUNTED, *(ATTRIBUTE + name for name in result.graph.attributes.columns)]


def sorted_nodes(result: Clustering, trust: Trust | None, order: Order) -> Ints:
    """The nodes in that order. Empty cells come last, and among equals the bridges come first."""
    _, leaving, reached = standing_of(result)
    keys = _keys(result, trust, order.column)
    return np.lexsort((-leaving, -reached, -keys if order.descends else keys))


def _keys(result: Clustering, trust: Trust | None, column: str) -> Floats:
    """A number for each node that sorts as its cell does, or NaN for an empty cell."""
    if column == "name":
        return _ranks(result.graph.names)
    if column == "cluster":
        return result.labels.astype(float)
    if column == "doubt":
        return doubts(result, trust)
    if column.startswith(ATTRIBUTE):
        values = result.graph.attributes[column.removeprefix(ATTRIBUTE)]
        return _ranks(values.astype(str).where(values.notna(), "").tolist())
    return getattr(standing_of(result), column).astype(float)


def _ranks(texts: Sequence[str]) -> Floats:
    """The rank of each text, or NaN for an empty one. Numbers go by value, and U9 comes before U10.

    Among many numbers, a word such as NA counts as empty.
    """
    places, distinct = pd.factorize(pd.Series(texts, dtype=object))
    numbers = read_numbers([text.strip() for text in distinct])
    if np.isfinite(numbers[places]).sum() >= 0.9 * sum(map(bool, texts)):
        return numbers[places]
    padded = distinct.str.casefold().str.replace(r"\d+", lambda digits: digits[0].zfill(20), regex=True)
    ranks = np.argsort(np.argsort(padded.to_numpy(object))).astype(float)
    return np.where(distinct == "", np.nan, ranks)[places]


def bridges_in_words(result: Clustering) -> str:
    """Name the nodes with ties to most other clusters, and the one with most ties out."""
    _, leaving, reached = standing_of(result)
    is_member = result.sizes[result.labels] > 1
    nodes = sorted_nodes(result, None, Order())
    nodes = nodes[(reached + is_member)[nodes] > 1]  # a lone node must reach two clusters
    if not len(nodes):
        return "No node has edges to two clusters, so nobody bridges."
    main, rest = nodes[:MAIN_BRIDGES], nodes[MAIN_BRIDGES:]
    told = [
        f"{shortened(result.graph.names[node], 40)} "
        f"({count(leaving[node], 'edge')} out, to {count(reached[node], 'cluster')})"
        for node in main
    ]
    equals = int(((reached[rest] == reached[main[-1]]) & (leaving[rest] == leaving[main[-1]])).sum())
    level = f", level with {count(equals, 'other')}" if equals else ""
    words = f"The main {'bridges are' if len(main) > 1 else 'bridge is'} {listing(told)}{level}."
    busiest = nodes[leaving[nodes].argmax()]
    if busiest in main:
        return words
    name = shortened(result.graph.names[busiest], 40)
    return f"{words} {name} has the most edges out, {leaving[busiest]:,}."
