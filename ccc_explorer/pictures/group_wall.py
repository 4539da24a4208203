"""A wall on which hue is the cluster, for results whose costs do not compare and whose edges may differ."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Ints

from ..analysis.cluster_profiles import leading_first
from ..analysis.connections import tie_graph
from ..analysis.family import ABSENT, Group, labels_in, nodes_in, stands_out
from ..analysis.scores import overlaps
from . import layout
from .network import Picture
from .palette import ALL_HUES
from .wall import NO_TIE, NODES, Tile, described, edge_kinds, in_unit_square

ASPECT = 1.5


def group_wall(
    graph: ColoredGraph,
    groups: Sequence[Group],
    views: Sequence[str],
    guide: Clustering | None,
    in_sequence: bool = False,
) -> Picture:
    """A tile for each group's one result, with its own edges.

    The clusters of `guide` give all tiles their positions, their order and their first hues.
    """
    tiles = [described(group) for group in groups]
    picture: Picture = {"tiles": tiles, "views": list(views), "names": [], "sources": [], "targets": []}
    picture |= {"note": "", "byGroup": True}
    results = [next((one.result for one in group.members.values()), None) for group in groups]
    found = [(tile, result) for tile, result in zip(tiles, results, strict=True) if result is not None]
    for tile, result in found:
        _say_more(tile, graph, result)
    if not views:
        return picture | {"note": "This graph is too large for small pictures."}
    shown = [result for _, result in found]
    ordered = shown if guide is None else [guide, *(one for one in shown if one is not guide)]
    labels = {result: labels_in(graph, result) for result in ordered}
    hues = _matched_hues(labels, in_sequence)
    for tile, result in found:
        tile |= {"labels": labels[result].tolist(), "hues": hues[result]} | _own_part(graph, result)
    keys = [np.where(own == ABSENT, graph.n_nodes, own) for own in labels.values()]  # the absent come last
    order = np.lexsort(keys[::-1]) if keys else np.arange(graph.n_nodes)
    picture |= {"names": list(graph.names), "order": order.tolist()}
    if NODES in views and guide is None:
        picture["places"] = in_unit_square(layout.by_graph(graph))
    elif NODES in views and guide is not None:
        picture["places"] = in_unit_square(layout.by_cluster(tie_graph(guide), guide.labels, aspect=ASPECT))
    return picture


def _say_more(tile: Tile, graph: ColoredGraph, result: Clustering) -> None:
    """Add to a tile's words who is absent, and whether its clusters may be chance."""
    tile.pop("about", None)
    if absent := graph.n_nodes - result.graph.n_nodes:
        tile["words"] += f"; {absent:,} absent"
    if not stands_out(result):
        tile["isFaint"] = True
        tile["warnings"].append("No groups stand out from chance.")


def _own_part(graph: ColoredGraph, result: Clustering) -> Tile:
    """A result's ties and the leading member of each cluster, by the whole graph's numbers."""
    nodes = nodes_in(graph, result)
    is_tie = edge_kinds(result) != NO_TIE
    return {
        "sources": nodes[result.graph.sources[is_tie]].tolist(),
        "targets": nodes[result.graph.targets[is_tie]].tolist(),
        "leaders": [int(nodes[members[0]]) for members in leading_first(result)],
    }


def _matched_hues(labels: dict[Clustering, Ints], nearest_first: bool) -> dict[Clustering, list[str]]:
    """A hue for each cluster of two or more. It takes that of an earlier result's cluster that is like it."""
    fresh = cycle(ALL_HUES)
    hues: dict[Clustering, list[str]] = {}
    for result, own in labels.items():
        n_shared = int((result.sizes > 1).sum())
        taken: dict[int, str] = {}
        # Close matches go first, or one coarse result would shift the hues of all that follow it.
        tries = [(earlier, True) for earlier in hues]
        tries += [(earlier, False) for earlier in (reversed(hues) if nearest_first else hues)]
        for earlier, is_close in tries:
            for label, other in _matches(own, labels[earlier], is_close):
                if label not in taken and hues[earlier][other] not in taken.values():
                    taken[label] = hues[earlier][other]
        used = set(taken.values())
        for label in range(n_shared):
            if label not in taken:
                taken[label] = next(hue for hue in fresh if hue not in used or len(used) == len(ALL_HUES))
                used.add(taken[label])
        hues[result] = [taken[label] for label in range(n_shared)]
    return hues


def _matches(first: Ints, second: Ints, is_close: bool) -> list[tuple[int, int]]:
    """The pairs of clusters that share two nodes and over half of one, or if close of both. Largest first."""
    in_both = (first != ABSENT) & (second != ABSENT)
    first, second = first[in_both], second[in_both]
    own, other, shared, _ = overlaps(first, second)
    sizes = np.sort([np.bincount(first)[own], np.bincount(second)[other]], axis=0)
    is_match = (shared > 1) & (2 * shared > sizes[int(is_close)])
    cells = np.argsort(-shared, kind="stable")
    return [(int(own[cell]), int(other[cell])) for cell in cells[is_match[cells]]]
