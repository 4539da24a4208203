"""How well each cluster survives when a part of the edges is withheld, and which members are doubtful.

A cluster's survival is its mean Jaccard similarity to its best match in each rerun, beyond that of chance.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import HAMMING, Prices, are_ties, at_both_ends, edge_prices
from ccc_core.graph import ColoredGraph, entry_edges, subgraph
from ccc_core.running.registry import ALGORITHMS
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.monitor import Monitor, Quiet

from .scores import overlaps

RERUNS, FEWEST_RERUNS, WITHHELD = 20, 5, 0.2
FIRM, FAIR, SURE = 0.8, 0.6, 0.75  # two grades of survival, and how often a member must stay
SPARE_TIES, LARGEST_SHARE = 3, 0.9  # beyond those of a tree; of the nodes with ties or foes
QUICK_EDGES = 20_000
REMEMBERED, REMEMBERED_IF_QUICK = 4, 24  # tests for each graph; a class shares those of a sample
UNSEEN = -1  # the label of a node that a rerun leaves without ties


class Trust(NamedTuple):
    survival: Floats  # by label, for the clusters of two or more
    verdicts: list[str]  # likewise
    stays: Floats  # by node: the share of the reruns in which it stays with its cluster
    doubtful: Ints  # a mask of nodes, in clusters that hold. Elsewhere the doubt is about the whole.
    reruns: int


def is_quick(graph: ColoredGraph) -> bool:
    return max(graph.n_edges, graph.n_nodes) <= QUICK_EDGES


def rerun_settings(result: Clustering) -> Settings:
    """Its own algorithm. Annealing stands in for a slow one, a user's own, and for work by hand."""
    entry = ALGORITHMS.get(result.algorithm or "")
    prices = result.prices if result.model == HAMMING else _thinned(result.prices)
    if entry is None or entry.own or not entry.heuristic:
        return Settings(model=result.model, prices=prices)
    given = {name: value for name, value in result.parameters.items() if name != "time_limit"}
    # The papers' algorithms know no prices, and take a withheld edge for a missing one. A polish mends that.
    polish = result.unpolished is not None or not entry.priced
    given |= {"algorithm": entry.name, "model": result.model, "prices": prices, "polish": polish}
    return Settings.of(given).suited_to(result.graph)


def _thinned(prices: Prices) -> Prices:
    """A group pays off from the density missing / (1 + missing) on. That falls as all densities do."""
    even = (1 - WITHHELD) * prices.missing / (1 + prices.missing)
    return replace(prices, missing=even / (1 - even))


@computed_once
def _remembered(graph: ColoredGraph) -> dict[Settings, list[Ints]]:
    return {}


def known_reruns(result: Clustering) -> list[Ints] | None:
    """They depend on the settings alone, so edits, seeds and files share them."""
    return _remembered(result.graph).get(rerun_settings(result))


def reruns_of(result: Clustering, monitor: Monitor) -> list[Ints]:
    """The labels that each rerun finds. A stop gives those that were done."""
    if (known := known_reruns(result)) is not None:
        return known
    graph, settings, found = result.graph, rerun_settings(result), list[Ints]()
    ties, rng = are_ties(graph, result.prices), np.random.default_rng(0)
    for seed in range(RERUNS):
        monitor.report(seed / RERUNS, "Testing the clusters with edges withheld")
        kept = rng.random(graph.n_edges) >= WITHHELD
        labels = np.full(graph.n_nodes, UNSEEN, np.int32)
        if (seen := at_both_ends(graph, (kept & ties).astype(float)) > 0).any():
            thinner = subgraph(graph, entries=kept[entry_edges(graph)])
            labels[seen] = _rerun(thinner, replace(settings, seed=seed), monitor)[seen]
        if monitor.stopped:
            return found
        found.append(labels)
    remembered = _remembered(graph)
    remembered[settings] = found
    room = REMEMBERED_IF_QUICK if is_quick(graph) else REMEMBERED
    for oldest in list(remembered)[:-room]:
        remembered.pop(oldest, None)
    return found


def _rerun(graph: ColoredGraph, settings: Settings, monitor: Monitor) -> Ints:
    prices = settings.prices
    if isinstance(prices, Prices) and prices.colors:  # a rare color may be gone, and its worth would warn
        left = {name: worth for name, worth in prices.colors.items() if name in graph.edges_per_color}
        settings = replace(settings, prices=replace(prices, colors=left))
    return settings.run(graph, monitor=Quiet(monitor)).labels


def trust_in(result: Clustering, reruns: list[Ints] | None) -> Trust | None:
    """None with too few reruns. A node counts only in those that leave it a tie."""
    if reruns is None or len(reruns) < FEWEST_RERUNS:
        return None
    sums, tested = np.zeros((3, result.n_clusters)), np.zeros(result.n_clusters)
    stayed, seen = np.zeros((2, result.graph.n_nodes))
    outsiders = _count_with_foes_only(result)  # no rerun sees them, but a cluster could have held them
    for labels in reruns:
        nodes = np.flatnonzero(labels != UNSEEN)
        own, found = result.labels[nodes], labels[nodes]
        ours, theirs, both, cell_of = overlaps(own, found)
        size, match = np.bincount(own)[ours], np.bincount(found)[theirs]
        jaccard = both / (size + match - both)
        everyone = len(nodes) + outsiders
        chance = size * match / (everyone * (size + match) - size * match)  # large sets overlap anyway
        score = ((jaccard - chance) / np.maximum(1 - chance, 1e-9)).clip(0)
        order = np.lexsort((-jaccard, ours))
        best = order[np.unique(ours[order], return_index=True)[1]]
        sums[:, ours[best]] += np.array([score, both / size, both / match])[:, best]
        tested[ours[best]] += 1
        stayed[nodes] += np.isin(cell_of, best)
        seen[nodes] += 1
    shared = int((result.sizes > 1).sum())
    survival, kept, pure = (sums / np.maximum(tested, 1))[:, :shared]
    shares = np.bincount(result.labels, seen > 0)[:shared] / max(int((seen > 0).sum()) + outsiders, 1)
    # Random graphs are full of trees and short cycles, which survive for want of anywhere else to go.
    is_slight = (bill_of(result).per_cluster.edges - (result.sizes - 1) < SPARE_TIES)[:shared]
    verdicts = list(map(_verdict, survival, kept > pure, is_slight, shares))
    stays = stayed / np.maximum(seen, 1)
    holding = np.flatnonzero((survival >= FAIR) & ~is_slight)
    return Trust(survival, verdicts, stays, (stays < SURE) & np.isin(result.labels, holding), len(reruns))


def _count_with_foes_only(result: Clustering) -> int:
    """How many nodes have an edge of negative worth, and no tie."""
    graph, worths = result.graph, edge_prices(result.graph, result.prices)
    has_foes = at_both_ends(graph, (worths < 0).astype(float)) > 0
    has_ties = at_both_ends(graph, are_ties(graph, result.prices)) > 0
    return int((has_foes & ~has_ties).sum())


def _verdict(survival: float, merges: bool, is_slight: bool, share: float) -> str:
    if share > LARGEST_SHARE:
        return "Cannot tell: it holds nearly everyone who has ties"
    if survival < FAIR:
        return f"Fragile: it tends to {'merge with others' if merges else 'fall apart'}"
    if is_slight:
        return "Too few ties to tell"
    return "Firm" if survival >= FIRM else "Fairly firm"


def trust_in_words(result: Clustering, trust: Trust) -> str:
    """How it was measured."""
    settings = rerun_settings(result)
    by = f"{settings.entry.title} and a polish" if settings.polish else settings.entry.title
    fairness = (
        "at the same cost, which is hard on sparse clusters"
        if result.model == HAMMING
        else "at a price of a missing edge that was lowered to match"
    )
    return (
        f"To test the clusters, the graph was clustered {trust.reruns} more times by {by}, each time with a "
        f"random {WITHHELD:.0%} of the edges withheld, and {fairness}. A cluster's survival is its mean "
        f"Jaccard similarity to its best match in each rerun, adjusted for chance. It is called firm from "
        f"{FIRM:.0%} and fragile below {FAIR:.0%}. A member is doubtful if it stays in fewer than {SURE:.0%} "
        "of the reruns."
    )
