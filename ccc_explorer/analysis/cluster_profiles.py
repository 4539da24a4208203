"""What each cluster is: its name, its leading members, and the attribute values that set it apart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import gammaincc, gammaln

from ccc_core.adjacency import degrees_of
from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of
from ccc_core.cost import at_both_ends
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.wording import figures

from .graph_facts import coordinate_columns, numbers_in
from .scores import overlaps

SURPRISE = 0.01  # the chance that anything at all sets a random cluster apart
MAX_ATTRIBUTES = 30  # that are tested
MAX_CATEGORIES = 12  # a numeric attribute with more values is a measure
Names = Mapping[tuple[int, ...], str]  # by the members that the cluster had when it was named


class Trait(NamedTuple):
    """An attribute's value, or its mean, that sets a cluster apart."""

    chance: float  # of this one test
    words: str
    name: str = ""  # if the cluster and the value go together closely enough


@computed_once
def leading_first(result: Clustering) -> list[Ints]:
    """The members of each cluster of two or more, those with most ties inside it first."""
    graph = result.graph
    shared = result.sizes[result.sizes > 1]
    is_inside = result.labels[graph.sources] == result.labels[graph.targets]
    inside = at_both_ends(graph, is_inside & bill_of(result).ties)
    order = np.lexsort((-degrees_of(graph), -inside, result.labels))
    return np.split(order, np.cumsum(shared))[: len(shared)]


@computed_once
def traits(result: Clustering) -> dict[int, list[Trait]]:
    """What sets each cluster apart, by label, the most striking first.

    Some test would succeed by luck if each were held to `SURPRISE`. So the attributes share it equally, and
    so do the values of each (Bonferroni's correction).
    """
    found: dict[int, list[Trait]] = {}
    graph = result.graph
    axes = coordinate_columns(graph) or ()
    names = graph.attributes.columns[:MAX_ATTRIBUTES].difference(axes, sort=False)
    tests = {name: _count_tests(graph, name) for name in names}
    tests = {name: number for name, number in tests.items() if number}
    for name, number in tests.items():
        limit = SURPRISE / len(tests) / number
        test = _measures if _is_measure(graph, name) else _categories
        for label, trait in test(result, name, limit):
            found.setdefault(label, []).append(trait)
    return {label: sorted(own) for label, own in found.items()}


def _is_measure(graph: ColoredGraph, name: str) -> bool:
    """Whether an attribute is judged by its mean, and not value by value."""
    groups = graph.groups_by(name)
    if name == graph.truth_attribute or groups.max(initial=0) < MAX_CATEGORIES:
        return False
    return bool(np.isfinite(numbers_in(graph, name)[groups >= 0]).all())


def _count_tests(graph: ColoredGraph, name: str) -> int:
    """How many tests an attribute makes of a cluster. A value that one node has, or all, needs none."""
    if _is_measure(graph, name):
        return 1
    groups = graph.groups_by(name)
    holders = np.bincount(groups[groups >= 0])
    return int(((holders > 1) & (holders < holders.sum())).sum())


def _categories(result: Clustering, name: str, limit: float) -> Iterator[tuple[int, Trait]]:
    """The values that are so common in a cluster that the chance of it is below the limit."""
    groups = result.graph.groups_by(name)
    known = np.flatnonzero(groups >= 0)
    labels, values, counts, _ = overlaps(result.labels[known], groups[known])
    # From here on, each array has one item per cell: a cluster, and a value that occurs in it.
    sizes = np.bincount(result.labels[known])[labels]
    holders = np.bincount(groups[known])[values]
    shares = counts / sizes
    elsewhere = (holders - counts) / np.maximum(len(known) - sizes, 1)
    is_common = (counts > 1) & (shares >= 0.25) & (shares > elsewhere)
    _, first_places = np.unique(groups[known], return_index=True)
    examples = result.graph.attributes[name].iloc[known[first_places]].tolist()  # by value
    for cell in np.flatnonzero(is_common).tolist():
        chance = _chance_of_at_least(int(counts[cell]), int(sizes[cell]), int(holders[cell]), len(known))
        if chance < limit:
            value = f"{name} {str(examples[values[cell]])[:60]}"
            words = f"{value} ({shares[cell]:.0%} here, {elsewhere[cell]:.0%} elsewhere)"
            is_theirs = counts[cell] > 0.6 * result.sizes[labels[cell]] and counts[cell] > 0.6 * holders[cell]
            yield int(labels[cell]), Trait(chance, words, value if is_theirs else "")


@lru_cache(4096)  # small clusters repeat the same few cases
def _chance_of_at_least(hits: int, drawn: int, holders: int, nodes: int) -> float:
    """The chance that `drawn` random nodes include at least `hits` of the `holders`.

    This is the hypergeometric tail. scipy.stats has it too, but takes a second to import.
    """

    def log_ways(total: Any, chosen: Any) -> Any:
        return gammaln(total + 1) - gammaln(chosen + 1) - gammaln(total - chosen + 1)

    more = np.arange(hits, min(drawn, holders) + 1)
    log_chances = log_ways(holders, more) + log_ways(nodes - holders, drawn - more) - log_ways(nodes, drawn)
    return float(np.exp(log_chances).sum())


def _measures(result: Clustering, name: str, limit: float) -> Iterator[tuple[int, Trait]]:
    """The clusters whose values are so high or so low that the chance of it is below the limit.

    The test is on ranks, so that one extreme member does not set its cluster apart.
    """
    numbers = pd.Series(numbers_in(result.graph, name)).dropna()
    if numbers.nunique() < 2:
        return
    labels = result.labels[numbers.index]
    ranks = numbers.rank()
    own = numbers.groupby(labels).agg(["mean", "size"])
    own["rank"] = ranks.groupby(labels).mean()
    own = own[(own["size"] > 2) & (own["size"] < len(numbers))]
    own["chance"] = _chances_of_means(own["rank"].to_numpy(), own["size"].to_numpy(), ranks.to_numpy())
    mean = numbers.mean()
    # The words give the means, so those must point the same way as the ranks.
    agrees = np.sign(own["mean"] - mean) == np.sign(own["rank"] - ranks.mean())
    for label in own.index[(own["chance"] < limit) & agrees]:
        here, overall = figures([own["mean"][label], mean])
        words = f"{name} (mean {here} here, {overall} in all)"
        yield int(label), Trait(own["chance"][label], words)


def _chances_of_means(means: Floats, sizes: Ints, values: Floats) -> Floats:
    """The two-sided chance that so many of the values, drawn at random, have a mean so far from that of all.

    A gamma curve with the mean's first three moments stands in for its distribution (Pearson's type III).
    A normal curve would make too much of a few members with a count that is mostly 0.
    """
    n = len(values)
    center = values.mean()
    spread = values.std()
    scale = np.sqrt((n - 1) / (sizes * (n - sizes)))
    scores = (means - center) / spread * sizes * scale
    skews = (((values - center) / spread) ** 3).mean() * (n - 2 * sizes) / (n - 2) * scale
    # On its short side the gamma curve ends too soon, so there it is kept close to a normal one.
    shapes = 4 / (np.sign(scores) * skews).clip(0.01) ** 2
    return 2 * gammaincc(shapes, shapes + abs(scores) * np.sqrt(shapes))


@computed_once
def cluster_names(result: Clustering) -> list[str]:
    """Each cluster's name, by label.

    It is the user's, or else an attribute value that fits, or the leading members. A lone node's is empty.
    """
    names = [""] * result.n_clusters
    for label, members in enumerate(leading_first(result)):
        leaders = [result.graph.names[node] for node in members[:2]]
        by_leaders = ", ".join(leaders) + " and others" if len(members) > 2 else " and ".join(leaders)
        names[label] = _fitting_value(result, label) or by_leaders
    return [result.names.get(label, name) for label, name in enumerate(names)]


@computed_once
def short_names(result: Clustering) -> list[str]:
    """Each cluster's name for pictures, by label. Among many hues, it spells out the color."""
    names = [""] * result.n_clusters
    uses = Counter(result.cluster_colors)
    for label, members in enumerate(leading_first(result)):
        colors = result.cluster_colors[label]
        name = f"around {result.graph.names[members[0]]}"
        if result.graph.n_colors > 8 and uses[colors] < result.n_clusters / 2:
            name = color_words(result, label) + (f", {name}" if uses[colors] > 1 else "")
        names[label] = _fitting_value(result, label) or name
    return [result.names.get(label, name) for label, name in enumerate(names)]


def _fitting_value(result: Clustering, label: int) -> str:
    """The attribute value that can serve as the cluster's name, or an empty text."""
    return next((trait.name for trait in traits(result).get(label, ()) if trait.name), "")


def color_words(result: Clustering, label: int) -> str:
    """A cluster's colors in words. A number gets "color" before it, or it would be taken for a count."""
    colors = COLOR_JOINER.join(result.cluster_colors[label])
    return f"color {colors}" if colors[:1].isdigit() else colors


def successor_of(result: Clustering, members: Sequence[int]) -> int | None:
    """The label of the cluster that is still mostly these nodes and holds most of them, or None."""
    counts = np.bincount(result.labels[list(members)])
    label = int(counts.argmax())
    return label if 2 * counts[label] > max(len(members), result.sizes[label]) else None


def named(result: Clustering, names: Names) -> Clustering:
    """The result with the user's names, each on the cluster that its members now form."""
    given = {}
    for members, name in names.items():
        label = successor_of(result, members)
        if label is not None:
            given[label] = name
    return result if given == result.names else replace(result, names=given)


def names_by_members(result: Clustering) -> dict[tuple[int, ...], str]:
    """The user's names, keyed by their clusters' members so that they outlast a change of labels."""
    return {
        tuple(np.flatnonzero(result.labels == label).tolist()): name for label, name in result.names.items()
    }
