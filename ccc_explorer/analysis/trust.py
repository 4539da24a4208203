"""How well each cluster survives when a part of the edges is withheld, and which members are doubtful.

A cluster's survival is its mean Jaccard similarity to its best match in each rerun, beyond that of chance.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, bill_of, clustering_of, was_polished
from ccc_core.cost import HAMMING, Prices, are_ties, at_both_ends, edge_prices
from ccc_core.fit.levels import level
from ccc_core.graph import ColoredGraph, entry_edges, subgraph
from ccc_core.running.registry import ALGORITHMS
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.monitor import Monitor, Quiet
from ccc_core.support.wording import count

from .scores import overlaps

RERUNS = 20
FEWEST_RERUNS = 5  # that give a verdict, after a stop
WITHHELD = 0.2  # of the edges, in each rerun
FIRM, FAIR = 0.8, 0.6  # two grades of survival
SURE = 0.75  # how often a member must stay
SPARE_TIES = 3  # that a cluster needs beyond those of a tree
LARGEST_SHARE = 0.9  # of the nodes with ties or foes, that a cluster may hold and still be judged
QUICK_EDGES = 20_000
REMEMBERED = 4  # tests for each graph
REMEMBERED_IF_QUICK = 24  # a class shares those of a sample
UNSEEN = -1  # the label of a node that a rerun leaves without ties


class Trust(NamedTuple):
    """How far each cluster, and each member, can be trusted."""

    survival: Floats  # by label, for the clusters of two or more
    verdicts: list[str]  # likewise
    stays: Floats  # by node: the share of the reruns in which it stays with its cluster
    doubtful: Ints  # a mask of nodes, in clusters that hold. Elsewhere the doubt is about the whole.
    reruns: int


def is_quick(graph: ColoredGraph) -> bool:
    """Whether the graph is small enough to be tested without being asked."""
    return max(graph.n_edges, graph.n_nodes) <= QUICK_EDGES


def rerun_settings(result: Clustering) -> Settings:
    """The settings of the reruns.

    They use the result's own algorithm. Annealing stands in for a slow one, a user's own, and for work by
    hand. Those of a level are taken to its number of groups.
    """
    groups = result.level.groups if result.level else None
    entry = ALGORITHMS.get(result.algorithm or "")
    prices = result.prices if result.model == HAMMING else _thinned(result.prices)
    if entry is None or entry.own or not entry.heuristic:
        return Settings(model=result.model, prices=prices, groups=groups)
    given = {name: value for name, value in result.parameters.items() if name != "time_limit"}
    # The papers' algorithms know no prices, and take a withheld edge for a missing one. A polish mends that.
    polish = was_polished(result) or not entry.priced
    given |= {"algorithm": entry.name, "model": result.model, "prices": prices, "polish": polish}
    return Settings.of(given).suited_to(result.graph).at_level(groups)


def _thinned(prices: Prices) -> Prices:
    """The prices, with that of a missing edge lowered to match the withheld edges.

    A group pays off from the density missing / (1 + missing) on. That falls as all densities do.
    """
    even = (1 - WITHHELD) * prices.missing / (1 + prices.missing)
    return replace(prices, missing=even / (1 - even))


@computed_once
def _remembered(graph: ColoredGraph) -> dict[Settings, list[Ints]]:
    """The graph's store of finished reruns, the oldest first."""
    return {}


def known_reruns(result: Clustering) -> list[Ints] | None:
    """The reruns that were already made for this result, or None.

    They depend on the settings alone, so edits, seeds and files share them.
    """
    return _remembered(result.graph).get(rerun_settings(result))


def reruns_of(result: Clustering, monitor: Monitor) -> list[Ints]:
    """The labels that each rerun finds. A stop gives those that were done."""
    if (known := known_reruns(result)) is not None:
        return known
    graph = result.graph
    settings = rerun_settings(result)
    plain = settings.at_level(None)
    remembered = _remembered(graph)
    earlier = remembered.get(plain)  # all levels of a result share the algorithm's runs
    runs = list[Ints]()
    found = list[Ints]()
    ties = are_ties(graph, result.prices)
    rng = np.random.default_rng(0)
    for seed in range(RERUNS):
        monitor.report(seed / RERUNS, "Testing the clusters with edges withheld")
        kept = rng.random(graph.n_edges) >= WITHHELD
        run = labels = np.full(graph.n_nodes, UNSEEN, np.int32)
        seen = at_both_ends(graph, (kept & ties).astype(float)) > 0
        if seen.any():
            thinner = subgraph(graph, entries=kept[entry_edges(graph)])
            own = earlier[seed] if earlier else _rerun(thinner, replace(plain, seed=seed), monitor)
            run = labels = np.where(seen, own, UNSEEN)
            if settings.groups:
                start = clustering_of(thinner, run, result.model, prices=result.prices)
                labels = np.where(seen, level(start, settings.groups).labels, UNSEEN)
        if monitor.stopped:
            return found
        runs.append(run)
        found.append(labels)
    remembered[plain] = runs
    remembered[settings] = found
    room = REMEMBERED_IF_QUICK if is_quick(graph) else REMEMBERED
    for oldest in list(remembered)[:-room]:
        remembered.pop(oldest, None)
    return found


def _rerun(graph: ColoredGraph, settings: Settings, monitor: Monitor) -> Ints:
    """The labels that the settings give on a graph with edges withheld."""
    prices = settings.prices
    if isinstance(prices, Prices) and prices.colors:  # a rare color may be gone, and its worth would warn
        left = {name: worth for name, worth in prices.colors.items() if name in graph.edges_per_color}
        settings = replace(settings, prices=replace(prices, colors=left))
    return settings.run(graph, monitor=Quiet(monitor)).labels


class _Matches(NamedTuple):
    """The best match in one rerun, for each cluster that the rerun sees."""

    clusters: Ints  # their labels
    score: Floats  # the Jaccard similarity beyond that of chance
    recall: Floats  # the share of the cluster that is in its match
    precision: Floats  # the share of the match that is from the cluster
    stays: Ints  # a mask of the nodes that are in the match of their cluster


def _best_matches(own: Ints, found: Ints, everyone: int) -> _Matches:
    """Match each cluster with the one of a rerun that has the highest Jaccard similarity to it.

    own, found: the labels of the nodes that the rerun sees, in the result and in the rerun.
    everyone: how many nodes a cluster could have held.
    """
    # One item per cell: a cluster of the result and one of the rerun that share nodes.
    ours, theirs, shared, cell_of = overlaps(own, found)
    our_size = np.bincount(own)[ours]
    their_size = np.bincount(found)[theirs]
    jaccard = shared / (our_size + their_size - shared)
    product = our_size * their_size
    chance = product / (everyone * (our_size + their_size) - product)  # large sets overlap anyway
    score = ((jaccard - chance) / np.maximum(1 - chance, 1e-9)).clip(0)
    # Sort the cells by our cluster, the most similar first, and take the first of each cluster.
    order = np.lexsort((-jaccard, ours))
    clusters, firsts = np.unique(ours[order], return_index=True)
    best = order[firsts]
    return _Matches(
        clusters,
        score[best],
        recall=shared[best] / our_size[best],
        precision=shared[best] / their_size[best],
        stays=np.isin(cell_of, best),
    )


def trust_in(result: Clustering, reruns: list[Ints] | None) -> Trust | None:
    """Judge the clusters and their members by the reruns. None if those are too few.

    A node counts only in the reruns that leave it a tie.
    """
    if reruns is None or len(reruns) < FEWEST_RERUNS:
        return None
    # Sums over the reruns, by label and by node.
    scores, recalls, precisions, tested = np.zeros((4, result.n_clusters))
    stayed, seen = np.zeros((2, result.graph.n_nodes))
    outsiders = _count_with_foes_only(result)  # no rerun sees them, but a cluster could have held them
    for labels in reruns:
        nodes = np.flatnonzero(labels != UNSEEN)
        matches = _best_matches(result.labels[nodes], labels[nodes], len(nodes) + outsiders)
        scores[matches.clusters] += matches.score
        recalls[matches.clusters] += matches.recall
        precisions[matches.clusters] += matches.precision
        tested[matches.clusters] += 1
        stayed[nodes[matches.stays]] += 1
        seen[nodes] += 1

    judged = int((result.sizes > 1).sum())  # the clusters of two or more have the first labels
    tests = np.maximum(tested[:judged], 1)
    survival = scores[:judged] / tests
    merges = recalls[:judged] / tests > precisions[:judged] / tests
    was_seen = seen > 0
    everyone = max(int(was_seen.sum()) + outsiders, 1)
    shares = np.bincount(result.labels, was_seen)[:judged] / everyone
    # Random graphs are full of trees and short cycles, which survive for want of anywhere else to go.
    spare_ties = bill_of(result).per_cluster.edges - (result.sizes - 1)
    is_slight = spare_ties[:judged] < SPARE_TIES
    verdicts = list(map(_verdict, survival, merges, is_slight, shares))

    stays = stayed / np.maximum(seen, 1)
    holding = np.flatnonzero((survival >= FAIR) & ~is_slight)
    doubtful = (stays < SURE) & np.isin(result.labels, holding)
    return Trust(survival, verdicts, stays, doubtful, len(reruns))


def _count_with_foes_only(result: Clustering) -> int:
    """How many nodes have an edge of negative strength, and no tie."""
    graph = result.graph
    strengths = edge_prices(graph, result.prices)
    has_foes = at_both_ends(graph, (strengths < 0).astype(float)) > 0
    has_ties = at_both_ends(graph, are_ties(graph, result.prices)) > 0
    return int((has_foes & ~has_ties).sum())


def _verdict(survival: float, merges: bool, is_slight: bool, share: float) -> str:
    """How far one cluster can be trusted, in words. `share` is its part of all nodes."""
    if share > LARGEST_SHARE:
        return "Cannot tell: it holds nearly everyone who has ties"
    if survival < FAIR:
        return f"Fragile: it tends to {'merge with others' if merges else 'fall apart'}"
    if is_slight:
        return "Too few ties to tell"
    return "Firm" if survival >= FIRM else "Fairly firm"


def trust_in_words(result: Clustering, trust: Trust) -> str:
    """Say how the trust was measured, for a paper's section on method."""
    settings = rerun_settings(result)
    by = f"{settings.entry.title} and a polish" if settings.polish else settings.entry.title
    fairness = (
        "at the same cost, which is hard on sparse clusters"
        if result.model == HAMMING
        else "at a price of a missing edge that was lowered to match"
    )
    leveled = (
        f"Each rerun was taken to about {count(settings.groups, 'group')} too. " if settings.groups else ""
    )
    return (
        f"To test the clusters, the graph was clustered {trust.reruns} more times by {by}, each time with a "
        f"random {WITHHELD:.0%} of the edges withheld, and {fairness}. {leveled}A cluster's survival is its "
        "mean Jaccard similarity to its best match in each rerun, adjusted for chance. It is called firm "
        f"from {FIRM:.0%} and fragile below {FAIR:.0%}. A member is doubtful if it stays in fewer than "
        f"{SURE:.0%} of the reruns."
    )
