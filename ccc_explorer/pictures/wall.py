"""A family of results as a wall of small pictures. `viewer/src/wall/data.d.ts` describes the data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

import numpy as np

from ccc_core.clustering import Clustering, bill_of, in_brief
from ccc_core.cost import PAPERS
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.wording import count, figure, listing, lower_figure

from ..analysis.editing import ALONE, partition
from ..analysis.family import Group, Pricing, cheapest_first, pricing_of
from ..analysis.steadiness import shares_together, unsteady_nodes
from . import layout
from .discs import Points
from .names import isolated
from .network import Picture, fits

Tile = dict[str, Any]
NODES, MATRIX = "nodes", "matrix"
CLEAR_NODES, CLEAR_EDGES = 40, 150  # beyond these, a small picture of nodes is a hairball
MAX_PLACED_NODES, MAX_PLACED_EDGES = 1_500, 10_000
MAX_ROWS = 160  # of a matrix over runs; further nodes share rows
ENLARGED_FROM = 100  # nodes; a larger matrix also shows its first tenth enlarged
LEAST_ENLARGED, MOST_ENLARGED = 40, 120
AGREES, CUT, WRONG_COLOR, NO_TIE = range(4)
_DIGITS = np.frombuffer(b"0123456789abcdefghijklmnopqrstuvwxyz", np.uint8)


def views_for(graph: ColoredGraph, has_runs: bool) -> list[str]:
    """The ways in which the graph can be drawn, with the one that suits it first."""
    if not fits(graph):
        return []
    if graph.n_nodes > MAX_PLACED_NODES or graph.n_edges > MAX_PLACED_EDGES:
        return [MATRIX]
    is_clear = graph.n_nodes <= CLEAR_NODES and graph.n_edges <= CLEAR_EDGES
    return [NODES, MATRIX] if is_clear and not has_runs else [MATRIX, NODES]


def wall(
    graph: ColoredGraph,
    groups: Sequence[Group],
    pricing: Pricing,
    views: Sequence[str],
    bound: float | None = None,
) -> Picture:
    """A tile for each group. Only those under `pricing`, for which `bound` holds, get a bar and a rank."""
    picture = _without_costs(graph, groups, views)
    alone = _cost_alone(graph, pricing)
    for group, tile in zip(groups, picture["tiles"], strict=True):
        if not group.members:
            continue
        if _pricing_of(group) == pricing:
            tile |= _costs(group, alone, bound)
        else:
            tile["warnings"].append("It has other prices, so its cost is not compared.")
    note = _verdict(groups, picture["tiles"], alone, bound)
    caution = "" if pricing[1] == PAPERS else _on_prices(groups, bool(views))
    return picture | {"note": " ".join(filter(None, [note, caution, picture["note"]]))}


def _on_prices(groups: Sequence[Group], is_drawn: bool) -> str:
    """Warn that some algorithms ignore the prices, and that the pictures' ink does too."""
    runs = [next(iter(group.members.values())).settings for group in groups if group.members]
    ignoring = sum(one is not None and not (one.entry.priced or one.polish) for one in runs)
    sentences = []
    if ignoring:
        verb = "ignores" if ignoring == 1 else "ignore"
        sentences.append(f"{ignoring} of the {len(runs)} {verb} the prices.")
    if is_drawn:
        sentences.append("A cheap disagreement gets as much ink as a dear one, so go by the bars.")
    return " ".join(sentences)


def slider(
    graph: ColoredGraph,
    groups: Sequence[Group],
    pricing: Pricing,
    views: Sequence[str],
    bound: float | None,
    name: str,
    step: int,
) -> Picture:
    """The groups as the steps of a slider with this name. Each has its cost at its own prices."""
    picture = _without_costs(graph, groups, views)
    pricings = [_pricing_of(group) for group in groups if group.members]
    is_ranked = all(one == pricing for one in pricings)
    for group, tile in zip(groups, picture["tiles"], strict=True):
        if group.members:
            tile |= _costs(group, _cost_alone(graph, _pricing_of(group)), bound if is_ranked else None)
    if is_ranked:
        note = _verdict(groups, picture["tiles"], _cost_alone(graph, pricing), bound)
    else:
        note = "Each step has its own prices, so a lower cost does not mean better clusters."
    note = " ".join(filter(None, [note, picture["note"]]))
    return picture | {"note": note, "slider": {"name": name, "step": step}}


def _pricing_of(group: Group) -> Pricing:
    """The pricing that a group's members share."""
    return pricing_of(next(iter(group.members.values())).result)


def _cost_alone(graph: ColoredGraph, pricing: Pricing) -> float:
    """What it costs to leave everyone alone."""
    return partition(graph, np.full(graph.n_nodes, ALONE), *pricing).priced.total


def _without_costs(graph: ColoredGraph, groups: Sequence[Group], views: Sequence[str]) -> Picture:
    """The graph, and what each tile shows of its clusters."""
    tiles = [described(group) for group in groups]
    picture: Picture = {"tiles": tiles, "views": list(views), "names": [], "sources": [], "targets": []}
    if not views:
        return picture | {"note": "This graph is too large for small pictures, so only the costs are shown."}
    picture |= {"note": "", "names": list(graph.names)}
    picture |= {"sources": graph.sources.tolist(), "targets": graph.targets.tolist()}
    enlarged = min(max(graph.n_nodes // 10, LEAST_ENLARGED), MOST_ENLARGED)
    picture["enlarged"] = enlarged if graph.n_nodes > ENLARGED_FROM else 0
    if NODES in views:
        picture["places"] = in_unit_square(layout.by_graph(graph))
    order = None
    if any(group.size > 1 and group.members for group in groups):
        order = _shared_order(groups)
        picture["order"] = order.tolist()
    for group, tile in zip(groups, tiles, strict=True):
        results = [one.result for one in group.members.values()]
        if results and order is not None:
            tile |= _over_runs(results, order, picture["enlarged"])
        elif results:
            tile |= {"labels": results[0].labels.tolist(), "kinds": _as_digits(edge_kinds(results[0]))}
    return picture


def described(group: Group) -> Tile:
    """A tile's words, and the members that a click opens."""
    tile: Tile = {"title": group.label, "words": "", "warnings": [], "awaited": group.awaited, "runs": []}
    if group.failures and group.size > 1 and group.members:
        tile["warnings"].append(f"Failed in {len(group.failures):,} of {group.size:,} runs.")
    elif group.failures:
        tile["warnings"].append(group.failures[0])
    if any(one.result.stopped for one in group.members.values()):
        tile["warnings"].append("Cut short.")
    keys = cheapest_first(group.members)
    if not keys:
        return tile
    tile["key"] = keys[len(keys) // 2]
    if settings := group.members[keys[0]].settings:
        tile["about"] = settings.entry.description
    if group.size == 1:
        return tile | {"words": in_brief(group.members[keys[0]].result)}
    for name, key in (("best", keys[0]), ("typical", tile["key"]), ("worst", keys[-1])):
        tile["runs"].append({"name": name, "key": key, "cost": group.members[key].result.priced.total})
    return tile | {"words": count(len(keys), "run")}


def _costs(group: Group, alone: float, bound: float | None) -> Tile:
    """A tile's mean cost in three parts, and the two marks of its scale."""
    parts = np.mean([astuple(one.result.priced) for one in group.members.values()], axis=0)
    tile: Tile = {"cost": parts.tolist(), "alone": alone, "losesToAlone": bool(parts.sum() > alone + 1e-9)}
    worths = _pricing_of(group)[1].colors or {}
    tile["hasFoes"] = min(worths.values(), default=0) < 0
    return tile if bound is None else tile | {"bound": bound, "boundText": lower_figure(bound)}


def _verdict(groups: Sequence[Group], tiles: Sequence[Tile], alone: float, bound: float | None) -> str:
    """Say which tiles are the cheapest, and which cost more than leaving everyone alone."""
    if any(group.awaited for group in groups):
        return ""
    costed = [(group, tile) for group, tile in zip(groups, tiles, strict=True) if "cost" in tile]
    totals = {isolated(group.label): sum(tile["cost"]) for group, tile in costed if not group.failures}
    on_average = " on average" if any(group.size > 1 for group in groups) else ""
    sentences = []
    if len(totals) > 1:
        least = min(totals.values())
        cheapest = [label for label, total in totals.items() if total <= least + 1e-9]
        if len(cheapest) == len(totals):
            sentences.append(f"All cost the same{on_average}, {figure(least)}.")
        else:
            sentences.append(f"Cheapest{on_average}, at {figure(least)}: {listing(cheapest, 4)}.")
        if bound is not None and least <= bound + 1e-9:
            sentences.append("No clustering costs less.")
    if failed := [isolated(group.label) for group, _ in costed if group.failures]:
        sentences.append(f"Not ranked, since some runs failed: {listing(failed, 4)}.")
    if beaten := sum(tile["losesToAlone"] for _, tile in costed):
        share = f"{beaten} of the {len(costed)}"
        sentences.append(f"Leaving everyone alone costs {figure(alone)}, which beats {share}{on_average}.")
    return " ".join(sentences)


def edge_kinds(result: Clustering) -> Ints:
    """For each edge, whether it agrees, is cut, has the wrong color, or is no tie at the result's prices."""
    bill = bill_of(result)
    inside, costs = bill.per_edge()
    return np.select([~bill.ties, ~inside, costs > 0], [NO_TIE, CUT, WRONG_COLOR], AGREES)


def _as_digits(numbers: Ints) -> str:
    """Numbers below 36 as one character each, which is far shorter than a list."""
    return _DIGITS[numbers].tobytes().decode()


def in_unit_square(points: Points) -> list[list[float]]:
    """Each point's x and y, stretched to go from 0 to 1."""
    axes = [
        (axis - axis.min()) / np.ptp(axis) if np.ptp(axis) > 1e-6 else np.full(len(axis), 0.5)
        for axis in (points.real, points.imag)
    ]
    return np.column_stack(axes).round(4).tolist()


def _shared_order(groups: Sequence[Group]) -> Ints:
    """The nodes by their clusters in the cheapest run of all, and within those by the other groups' best."""
    with_runs = [group.members for group in groups if group.size > 1 and group.members]
    best = [members[cheapest_first(members)[0]].result for members in with_runs]
    best.sort(key=lambda run: run.priced.total, reverse=True)  # the last key counts most
    return np.lexsort([run.labels for run in best])


def _over_runs(results: Sequence[Clustering], order: Ints, enlarged: int) -> Tile:
    """How often the results hold each pair together, in this order, and the nodes that are unsteady."""
    runs = [result.labels[order] for result in results]
    nodes_per_row = -(-len(order) // MAX_ROWS)
    tile: Tile = {
        "shares": _triangle(shares_together(runs, np.arange(len(order)) // nodes_per_row)),
        "nodesPerRow": nodes_per_row,
        "unsteady": order[unsteady_nodes(runs)].tolist(),
    }
    if enlarged:
        tile["firstShares"] = _triangle(
            shares_together([run[:enlarged] for run in runs], np.arange(enlarged))
        )
    if len(results) > 1:
        tile["words"] = f"{count(len(results), 'run')}, {count(len(tile['unsteady']), 'unsteady node')}"
    return tile


def _triangle(shares: Floats) -> str:
    """The upper half of a table of shares, row by row, in 35ths."""
    return _as_digits((35 * shares[np.triu_indices(len(shares))]).round().astype(int))
