"""One relation against another: which group the nodes alike, which cut across, and who changes company."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.adjacency import parts_of
from ccc_core.clustering import Clustering
from ccc_core.fit.description import nats_saved, partition_length
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.wording import count, listing, shortened

from .agreement import ACROSS, ALIKE, NESTED, PARTLY, UNCLEAR, Agreement, agreement
from .editing import partition
from .family import ABSENT, Member, labels_in, nodes_in, stands_out
from .worths import hostile_colors

NO_GROUPS, FOES = "no clear groups", "foes"  # in the place of a verdict
MOST_CLAUSES = 2  # for each verdict
MOST_LETTERS = 40
LEAST_MARGIN = 2  # edges; a node that one edge places is often placed by chance
_JUDGED = (ALIKE, NESTED, PARTLY, ACROSS)
_VERBS = {NESTED: "divides the groups of", PARTLY: "agrees only in part with", ACROSS: "cuts across"}
_STEPS = {
    ALIKE: "The groups stay alike",
    NESTED: "The groups mainly split or merge",
    PARTLY: "The groups change in part",
    ACROSS: "The groups form anew",
    UNCLEAR: "The nodes in both are too few, or in one cluster, to tell what happens",
}


class Relation(NamedTuple):
    """The groups that one color makes, or all together."""

    label: str
    labels: Ints  # for each node of the whole graph
    flaw: str  # NO_GROUPS or FOES if its groups cannot be set against others, and else empty
    edges: Ints  # two rows of ends, by the whole graph's numbers
    # What it gains, in nats, if it takes the clusters of all colors and shares their length with another.
    sharing_gain: float

    @property
    def quoted(self) -> str:
        """Its name in a sentence."""
        return f"“{shortened(self.label, MOST_LETTERS)}”"


class Contrast(NamedTuple):
    """Two relations, and how they agree."""

    first: Relation
    second: Relation
    figures: Agreement

    @property
    def verdict(self) -> str:
        """That of the figures, unless one of the two has no groups to speak of."""
        return self.first.flaw or self.second.flaw or self.figures.verdict

    @property
    def movers(self) -> Ints:
        """The nodes that change company. There are none where the groups are not judged."""
        return self.figures.movers if self.verdict in _JUDGED else self.figures.movers[:0]

    @property
    def finer_first(self) -> tuple[Relation, Relation]:
        """The two, beginning with the one that holds fewer pairs together."""
        own, other = self.figures.pairs
        return (self.first, self.second) if own <= other else (self.second, self.first)


def flaw_of(result: Clustering) -> str:
    """Why a relation's clusters are no groups to judge. Empty if they are."""
    if result.graph.n_colors == 1 and hostile_colors(result.graph):
        return FOES
    return "" if stands_out(result) else NO_GROUPS


def relation_of(graph: ColoredGraph, member: Member, together: Member | None = None) -> Relation:
    """The relation whose result this member is. `together` is the member that has all colors."""
    result = member.result
    nodes = nodes_in(graph, result)
    edges = nodes[np.stack([result.graph.sources, result.graph.targets])]
    gain = -np.inf
    if together and together.result is not result:
        borrowed = partition(result.graph, together.result.labels[nodes], result.model)
        gain = nats_saved(borrowed) + partition_length(borrowed) / 2 - nats_saved(result)
    return Relation(member.label, labels_in(graph, result), flaw_of(result), edges, gain)


def contrast_of(first: Relation, second: Relation) -> Contrast:
    """Set two relations against each other. Their order does not change the verdict."""
    if first.label > second.label:
        figures = contrast_of(second, first).figures
        return Contrast(first, second, figures._replace(pairs=figures.pairs[::-1]))
    figures = agreement(first.labels, second.labels)
    is_clear = np.minimum(_margins(first, second), _margins(second, first)) >= LEAST_MARGIN
    return Contrast(first, second, figures._replace(movers=figures.movers[is_clear[figures.movers]]))


def _margins(own: Relation, other: Relation) -> Floats:
    """How many more edges of a relation each node has to its company there than to that in the other."""
    edges = own.edges[:, (other.labels[own.edges] != ABSENT).all(axis=0)]
    u, v = edges
    gains = (own.labels[u] == own.labels[v]).astype(float) - (other.labels[u] == other.labels[v])
    return np.bincount(edges.ravel(), np.tile(gains, 2), len(own.labels)).astype(float)


def contrasts_of(relations: Sequence[Relation], in_sequence: bool) -> list[Contrast]:
    """Each relation against its neighbor in a sequence, or else against every other."""
    pairs = pairwise(relations) if in_sequence else combinations(relations, 2)
    return [contrast_of(*pair) for pair in pairs]


def _named(relations: Iterable[Relation]) -> str:
    """The relations as part of a sentence."""
    return listing((one.quoted for one in relations), 5)


def summary(
    graph: ColoredGraph, relations: Sequence[Relation], contrasts: Sequence[Contrast], in_sequence: bool
) -> str:
    """A few sentences on all the relations."""
    sentences = _steps_in_words(contrasts) if in_sequence else _pairs_in_words(relations, contrasts)
    sentences.append(_movers_in_words(graph, contrasts, in_sequence))
    sentences.append(_noise_in_words(contrasts))
    sentences.append(_parts_in_words(graph, relations))
    return " ".join(filter(None, [*sentences, *_flaws_in_words(relations)]))


def _parts_in_words(graph: ColoredGraph, relations: Sequence[Relation]) -> str:
    """Warn if the groups are no more than the graph's unconnected parts, on which any relations agree."""
    parts = parts_of(graph)

    def has_only_parts(relation: Relation) -> bool:
        sizes = np.bincount(relation.labels[relation.labels != ABSENT])
        grouped = np.isin(relation.labels, np.flatnonzero(sizes > 1))
        return 1 < (sizes > 1).sum() == len(np.unique(parts[grouped]))

    if len(relations) < 2 or not all(map(has_only_parts, relations)):
        return ""
    return (
        "But these groups are just the graph's unconnected parts. To compare within one, double-click it on "
        "the Cluster page and cluster it on its own."
    )


def _pairs_in_words(relations: Sequence[Relation], contrasts: Sequence[Contrast]) -> list[str]:
    """A sentence for each verdict that some pair has."""
    by_label = {one.label: one for one in relations}
    closest_first = sorted(contrasts, key=lambda one: -np.nan_to_num(one.figures.rand_index))
    sentences = []
    for verdict in _JUDGED:
        ends = [one.finer_first for one in closest_first if one.verdict == verdict]
        left = [(finer.label, coarser.label) for finer, coarser in ends]
        known = {*left, *(pair[::-1] for pair in left)}
        clauses: list[str] = []
        while left and len(clauses) < MOST_CLAUSES:
            if verdict == ALIKE:
                said = _all_alike(left[0], list(by_label), known)
                clauses.append(
                    f"{_named(one for one in relations if one.label in said)} group the nodes alike"
                )
                left = [pair for pair in left if not set(pair) <= said]
            else:
                turned = left if verdict == NESTED else left + [pair[::-1] for pair in left]
                subject = Counter(first for first, _ in turned).most_common(1)[0][0]
                others = [by_label[second] for first, second in turned if first == subject]
                clauses.append(f"{by_label[subject].quoted} {_VERBS[verdict]} {_named(others)}")
                left = [pair for pair in left if subject not in (pair[:1] if verdict == NESTED else pair)]
        if left:
            clauses.append(f"the same holds for {count(len(left), 'more pair')}")
        if clauses:
            sentences.append(f"{'; '.join(clauses)}.")
    if unclear := [one for one in contrasts if one.verdict == UNCLEAR]:
        which = _named(unclear[0][:2]) if len(unclear) == 1 else f"{len(unclear)} pairs of relations"
        sentences.append(f"For {which} we cannot tell: the nodes in both are too few, or in one cluster.")
    return sentences


def _all_alike(start: tuple[str, str], labels: Sequence[str], alike: set[tuple[str, str]]) -> set[str]:
    """A pair, with the further relations that are alike with it and with each other."""
    found = set(start)
    for label in labels:
        if all((label, other) in alike for other in found):
            found.add(label)
    return found


def _steps_in_words(contrasts: Sequence[Contrast]) -> list[str]:
    """A sentence for each verdict that some step of a sequence has."""
    spans: dict[str, list[str]] = {}
    for verdict, run in groupby(contrasts, lambda one: one.verdict):
        steps = list(run)
        each = "at each step " if len(steps) > 1 else ""
        spans.setdefault(verdict, []).append(
            f"{each}from {steps[0].first.quoted} to {steps[-1].second.quoted}"
        )
    return [f"{_STEPS[verdict]} {listing(own, 4)}." for verdict, own in spans.items() if verdict in _STEPS]


def _noise_in_words(contrasts: Sequence[Contrast]) -> str:
    """Say which relations differ, although one clustering would serve them all."""
    differing = [one[:2] for one in contrasts if one.verdict in (NESTED, PARTLY)]
    served = {
        one.label: one for two in differing if two[0].sharing_gain + two[1].sharing_gain > 0 for one in two
    }
    if not served:
        return ""
    names = _named(served.values())
    return f"Some differences between {names} may be noise: the clusters of all colors fit them too."


def _counted(contrasts: Sequence[Contrast], in_sequence: bool) -> list[Contrast]:
    """Those in which a change of company says something of the node. Where groups cross, all change."""
    telling = _JUDGED if in_sequence else (ALIKE, NESTED, PARTLY)
    return [one for one in contrasts if one.verdict in telling]


def _changes(graph: ColoredGraph, contrasts: Sequence[Contrast]) -> Ints:
    """For each node, in how many of the contrasts it changes company."""
    changes = np.zeros(graph.n_nodes, int)
    for one in contrasts:
        changes[one.figures.movers] += 1
    return changes


def _nodes_named(graph: ColoredGraph, nodes: Ints, most: int) -> str:
    """The nodes as part of a sentence."""
    return listing((shortened(graph.names[node], MOST_LETTERS) for node in nodes), most)


def _movers_in_words(graph: ColoredGraph, contrasts: Sequence[Contrast], in_sequence: bool) -> str:
    """Say who changes company, and who most often."""
    counted = _counted(contrasts, in_sequence)
    if not counted:
        return ""
    where = "Between relations that agree"
    if in_sequence:
        where = "In this step" if len(counted) == 1 else "In these steps"
    changes = _changes(graph, counted)
    movers = np.flatnonzero(changes)
    if not len(movers):
        return f"{where}, nobody clearly changes company."
    words = f"{where}, {count(len(movers), 'node clearly changes', 'nodes clearly change')} company"
    words += " at least once" if len(counted) > 1 else ""
    oftenest = np.flatnonzero(changes == changes.max())
    if len(movers) <= 5 or len(oftenest) == len(movers):
        return f"{words}: {_nodes_named(graph, movers, 5)}."
    return f"{words}, most often {_nodes_named(graph, oftenest, 5)}."


def _flaws_in_words(relations: Sequence[Relation]) -> list[str]:
    """Say which relations are not judged, and why."""
    sentences = []
    if weak := [one for one in relations if one.flaw == NO_GROUPS]:
        judged = "it is" if len(weak) == 1 else "they are"
        sentences.append(f"No groups stand out from chance in {_named(weak)}, so {judged} not judged.")
    if foes := [one for one in relations if one.flaw == FOES]:
        sentences.append(f"The edges of {_named(foes)} seem to join foes, whose clusters are no company.")
    return sentences


def contrast_in_words(graph: ColoredGraph, contrast: Contrast) -> str:
    """Say how two relations differ, with the figures."""
    first, second, figures = contrast
    finer, coarser = contrast.finer_first
    sentences = _flaws_in_words([first, second]) or _pairs_in_words([first, second], [contrast])
    sizes = [int((one.labels != ABSENT).sum()) for one in (first, second)]
    only = [
        f"{size - figures.shared:,} only in {one.quoted}"
        for one, size in zip((first, second), sizes, strict=True)
        if size > figures.shared
    ]
    sentences.append(f"{listing([count(figures.shared, 'node is', 'nodes are') + ' in both', *only])}.")
    if not np.isnan(figures.rand_index):
        fewer, more = sorted(figures.pairs)
        by_chance = more / (figures.shared * (figures.shared - 1) / 2)
        sentences.append(
            f"Among those in both, {finer.quoted} holds {count(fewer, 'pair')} together. {coarser.quoted} "
            f"holds {figures.both / fewer:.0%} of them together too, where chance would give {by_chance:.0%}."
        )
    if contrast.verdict in _JUDGED:
        movers = count(len(figures.movers), "node clearly changes", "nodes clearly change")
        names = _nodes_named(graph, figures.movers, 10)
        sentences.append(f"{movers} company: {names}." if names else "Nobody clearly changes company.")
    return " ".join([*sentences, _noise_in_words([contrast])]).strip()


def contrast_table(contrasts: Sequence[Contrast]) -> pd.DataFrame:
    """A row of figures for each two relations."""
    rows = [
        {
            "relation": one.first.label,
            "against": one.second.label,
            "verdict": one.verdict,
            "nodes in both": one.figures.shared,
            "adjusted Rand index": round(one.figures.rand_index, 2),
            "highest by chance": round(one.figures.chance, 2),
            "pairs in the first": one.figures.pairs[0],
            "in the second": one.figures.pairs[1],
            "in both": one.figures.both,
            "change company": len(one.movers) if one.verdict in _JUDGED else None,
        }
        for one in contrasts
    ]
    return pd.DataFrame(rows).astype({"change company": "Int64"})


def node_table(
    graph: ColoredGraph, relations: Sequence[Relation], contrasts: Sequence[Contrast], in_sequence: bool
) -> pd.DataFrame:
    """A row for each node: how often it changes company, and its cluster in each relation that has it."""
    changes = _changes(graph, _counted(contrasts, in_sequence))
    table = pd.DataFrame({"node": graph.nodes, "name": graph.names, "changes of company": changes})
    for one in relations:
        table[f"cluster in {one.label}"] = pd.Series(one.labels + 1, dtype="Int64").mask(one.labels == ABSENT)
    return table.sort_values("changes of company", ascending=False, kind="stable", ignore_index=True)
