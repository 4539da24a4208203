"""How two results of one graph differ, in words. `name` and `other` are what the sentences call the two."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import PAPERS
from ccc_core.running.registry import ALGORITHMS
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, figure, listing

from .losses import KINDS, foes_inside, have_one_cost, losses, paid_by
from .resolution import yardsticks
from .scores import grouped_differently, overlaps

FEW, LARGE_SHARE = 3, 1 / 3  # a loss is spread thin unless so few clusters make that share of it
MINOR_SHARE = 0.2  # of a cluster's largest kind of loss; its sentence leaves smaller kinds out
SAME_COST = 1e-6
KIND_WORDS = {
    "cut": "cut edges",
    "missing": "missing edges",
    "foes": "foes inside clusters",
    "wrong_color": "wrong colors",
}
_HABITS = {
    "cut": "splits too much",
    "missing": "joins too much",
    "foes": "keeps foes together",
    "wrong_color": "mixes colors",
}


def amount(value: float) -> str:
    """A loss or a cost as a figure. A small one keeps two digits, so that it does not read as 0."""
    return figure(value, digits=2)


def more_or_less(change: float) -> str:
    """A change of cost in words, such as '3 more'."""
    return f"{amount(abs(change))} {'more' if change > 0 else 'less'}"


def _clusters_in_words(sizes: Ints) -> str:
    """Clusters of these sizes as part of a sentence: '2 clusters and 1 lone node'."""
    numbers = {"cluster": int((sizes > 1).sum()), "lone node": int((sizes == 1).sum())}
    return listing(count(number, noun) for noun, number in numbers.items() if number)


def difference_in_words(result: Clustering, against: Clustering, name: str = "A", other: str = "B") -> str:
    """Say how a result's cost differs from another's. If it is higher, say how the loss is spread."""
    if not have_one_cost(result, against):
        moved = count(int(grouped_differently(result.labels, against.labels).sum()), "node")
        groups = f"{name} groups {moved} differently from {other}."
        return f"{groups} Their prices differ, so no costs are compared."
    table = losses(result, against)
    changes = {kind: table[kind].sum() for kind in KINDS if abs(table[kind].sum()) > SAME_COST}
    largest_first = sorted(changes, key=lambda kind: -changes[kind])
    parts = ", ".join(f"{more_or_less(changes[kind])} for {KIND_WORDS[kind]}" for kind in largest_first)
    extra = table["loss"].sum()
    if abs(extra) > SAME_COST:
        verdict = f"{name} costs {more_or_less(extra)} than {other}: {parts}."
        return f"{verdict} {_spread_in_words(table, name)}" if extra > 0 else verdict
    if parts:
        return f"{name} costs the same as {other}: {parts}."
    if np.array_equal(result.labels, against.labels):
        return f"{name} has the same clusters as {other}, at the same cost."
    return f"{name} costs the same as {other}, with other clusters."


def _spread_in_words(table: pd.DataFrame, name: str) -> str:
    """Say whether a few clusters make the loss or many, and of which kind it is."""
    losing = table[table["loss"] > 0]
    worst = losing.head(FEW)
    lost = worst["loss"].sum()
    if lost < LARGE_SHARE * losing["loss"].sum():
        kind = str(table[list(KINDS)].sum().idxmax())
        return (
            f"The loss is spread thin, over {_clusters_in_words(losing['size'].to_numpy())}, and none loses "
            f"more than {amount(losing['loss'].max())}: {name} {_HABITS[kind]}."
        )
    who = _clusters_in_words(worst["size"].to_numpy())
    verb = "loses" if len(worst) == 1 else "lose"
    cause = f"mainly by {KIND_WORDS[str(worst[list(KINDS)].sum().idxmax())]}"
    extra = table["loss"].sum()
    if lost > extra + SAME_COST:
        return f"Just {who} {verb} {amount(lost)}, {cause}. Others win some of it back."
    share = "all" if lost > extra - SAME_COST else amount(lost)
    return f"Just {who} {verb} {share} of the {amount(extra)}, {cause}."


def loss_in_words(result: Clustering, against: Clustering, label: int, other: str = "B") -> str:
    """One sentence on a cluster that loses: its main faults, counted, and its loss."""
    row = losses(result, against).set_index("cluster").loc[label + 1]
    faults = _faults(result, against, label, other)
    least = MINOR_SHARE * row[list(KINDS)].max()
    main = listing(faults[kind] for kind in sorted(KINDS, key=lambda kind: -row[kind]) if row[kind] >= least)
    if result.sizes[label] == 1:
        subject = f"Leaving {result.graph.names[int(np.argmax(result.labels == label))]} alone"
    elif label in result.names:
        subject = f"The cluster {result.names[label]}"
    else:
        subject = f"This cluster of {result.sizes[label]:,}"
    return f"{subject} {main}, and loses {amount(row['loss'])}."


def payments_in_words(result: Clustering, against: Clustering, label: int, other: str = "B") -> str:
    """Say what a cluster's nodes pay in both results. The difference is its loss."""
    nodes = np.flatnonzero(result.labels == label)
    here, there = (amount(paid_by(one, nodes)) for one in (result, against))
    return f"Its share of the cost is {here}, against {there} in {other}."


def _faults(result: Clustering, against: Clustering, label: int, other: str) -> dict[str, str]:
    """For each of KINDS, a cluster's pairs of that kind as part of a sentence."""
    graph = result.graph
    bill = bill_of(result)
    touches = (result.labels[graph.sources] == label) | (result.labels[graph.targets] == label)
    inside, costs = bill.per_edge()
    is_kept_there = against.labels[graph.sources] == against.labels[graph.targets]
    size = int(result.sizes[label])
    pairs = size * (size - 1) // 2
    foes = int((touches & foes_inside(result)).sum())
    missing = pairs - int(bill.per_cluster.edges[label]) - foes
    cut = int((touches & ~inside & bill.ties & is_kept_there).sum())
    miscolored = int((touches & inside & (costs > 0)).sum())
    return {
        "cut": f"cuts {count(cut, 'edge')} that {other} keeps",
        "missing": f"lacks {missing:,} of its {count(pairs, 'pair')}",
        "foes": f"holds {count(foes, 'pair')} of foes",
        "wrong_color": f"has {count(miscolored, 'edge')} of the wrong color",
    }


def split_in_words(result: Clustering, against: Clustering, label: int, other: str = "B") -> str:
    """Say where the other result has a cluster's nodes."""
    there = np.unique(against.labels[result.labels == label])
    nodes = "this node" if result.sizes[label] == 1 else f"these {result.sizes[label]:,} nodes"
    if len(there) == 1 and against.sizes[there[0]] > 1:
        return f"{other} has {nodes} in one cluster of {against.sizes[there[0]]:,}."
    if against.sizes[there].max() == 1:
        return f"{other} leaves {nodes} alone."
    return f"{other} splits {nodes} among {_clusters_in_words(against.sizes[there])}."


def regrouped(result: Clustering, against: Clustering) -> pd.DataFrame:
    """The clusters of a result by the number of their `nodes` that the other groups differently, most first.

    This needs no costs. Clusters are numbered from 1, and those with no such node are left out.
    """
    moved = grouped_differently(result.labels, against.labels)
    nodes = np.bincount(result.labels[moved], minlength=result.n_clusters)
    frame = pd.DataFrame({"cluster": np.arange(result.n_clusters) + 1, "size": result.sizes, "nodes": nodes})
    return frame[nodes > 0].sort_values("nodes", ascending=False, kind="stable", ignore_index=True)


def count_flows(first: Clustering, second: Clustering) -> int:
    """How many bands a flow chart of the two has, in which each one's lone nodes are pooled."""
    pooled = (np.minimum(one.labels, (one.sizes > 1).sum()) for one in (first, second))
    return len(overlaps(*pooled).counts)


def cautions(result: Clustering, name: str) -> list[str]:
    """Say if a result's algorithm ignores its prices, and if leaving everyone alone is cheaper."""
    sentences = []
    entry = ALGORITHMS.get(result.algorithm or "")
    if entry and not entry.priced and result.prices != PAPERS:
        but = " Only its polish uses them." if result.unpolished else ""
        sentences.append(f"{name}'s algorithm, {entry.title}, ignores the prices at which it is scored.{but}")
    alone = yardsticks(result)["Everyone alone"].priced.total
    if alone < result.priced.total - SAME_COST:
        saved = amount(result.priced.total - alone)
        sentences.append(f"Leaving everyone alone would cost {saved} less than {name}.")
    return sentences
