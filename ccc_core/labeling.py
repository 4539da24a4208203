"""The forms in which a user may give a partition, each as one label per node, in the graph's order."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .conversion import is_network
from .graph import ColoredGraph, find_node
from .identity import has_row_numbers, is_collection, is_hashable, is_missing, kind_of
from .support.errors import InputError
from .support.wording import count, listing

FORMS = (
    "Give a label for each node in order, a dict or Series from node to label, or a list of sets of nodes."
)


def labels_in_order(graph: ColoredGraph, labels: Any) -> pd.Series:
    """One label for each node, in the graph's order, from a partition in any of the `FORMS`."""
    if isinstance(labels, pd.DataFrame):
        raise InputError(
            "The labels are a DataFrame. Give one column, as in frame.set_index('node').cluster."
        )
    if not is_collection(labels) or is_network(labels):
        raise InputError(f"The labels are {kind_of(labels)}. {FORMS}")
    if isinstance(labels, Mapping) or (isinstance(labels, pd.Series) and _is_by_node(graph, labels)):
        return _by_node(graph, labels.items())
    if not (isinstance(labels, np.ndarray) and labels.ndim == 1 and labels.dtype != object):
        items = list(labels)
        if _are_pairs(graph, items):
            return _by_node(graph, items)
        if _are_groups(graph, items):
            return _by_node(graph, ((node, label) for label, group in enumerate(items) for node in group))
        if isinstance(labels, set | frozenset) or not all(map(is_hashable, items)):
            raise InputError(f"Cannot tell which label belongs to which node. {FORMS}")
        labels = items
    if len(labels) != graph.n_nodes:
        raise InputError(f"Got {count(len(labels), 'label')} for {graph.n_nodes:,} nodes. Give one each.")
    return pd.Series(labels)


def _is_by_node(graph: ColoredGraph, labels: pd.Series) -> bool:
    """Whether the index of a Series names nodes. If not, its labels go by position."""
    index = labels.index
    places = [find_node(graph, row) for row in index]
    if len(index) == graph.n_nodes and index.dtype.kind == "i" and set(places) == {None}:
        return False  # the row numbers that a filter or a sort left
    if not has_row_numbers(index) or not index.equals(pd.RangeIndex(len(index))):
        return True
    if None in places or places == list(index):
        return False
    if isinstance(index, pd.RangeIndex):
        warnings.warn(
            "This Series has pandas' default index, so it goes by position. If its index means the nodes, "
            "pass labels.to_dict().",
            stacklevel=4,
        )
        return False
    return True


def _are_pairs(graph: ColoredGraph, items: list[Any]) -> bool:
    """Whether the items are a (node, label) pair for each node.

    Those come from zip(nodes, labels), or from a networkx graph's nodes(data="club").
    """
    if len(items) != graph.n_nodes or not all(isinstance(one, tuple) and len(one) == 2 for one in items):
        return False
    return {find_node(graph, node) for node, _ in items} == set(range(graph.n_nodes))


def _are_groups(graph: ColoredGraph, items: list[Any]) -> bool:
    """Whether the items are clusters, each a collection of nodes.

    A tuple or a frozenset may be a label too, and is one if there are as many as nodes.
    """
    if not items or not all(is_collection(one) and not isinstance(one, Mapping) for one in items):
        return False
    return len(items) != graph.n_nodes or not all(map(is_hashable, items))


def _by_node(graph: ColoredGraph, pairs: Iterable[tuple[Any, Any]]) -> pd.Series:
    """The labels of (node, label) pairs, in the graph's order. A node left out gets None."""
    found: dict[int, Any] = {}
    for node, given in pairs:
        if not is_hashable(given):
            raise InputError(
                f"{given!r:.60} cannot be a label. If the values are clusters, pass list(labels.values())."
            )
        place = find_node(graph, node)
        if place is None:
            raise InputError(
                f"The graph has no node {node!r}. Its ids begin {listing(graph.nodes[:3])}. Label only its "
                "nodes, or give a plain list of labels to go by position."
            )
        label = None if is_missing(given) else given
        if found.setdefault(place, label) != label:
            raise InputError(f"The node {node!r} is in two clusters. List each node once.")
    unlisted = [node for place, node in enumerate(graph.nodes) if place not in found]
    if unlisted:
        warnings.warn(
            f"Left {count(len(unlisted), 'node')} without a label alone: {listing(unlisted)}.", stacklevel=4
        )
    return pd.Series([found.get(place) for place in range(graph.n_nodes)], dtype=object)
