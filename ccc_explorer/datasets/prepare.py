"""Ways to prepare a graph. Each returns a new graph, with a note on what it removed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ccc_core.adjacency import degrees_of, parts_of, plain_matrix
from ccc_core.conversion import MAX_WEIGHT
from ccc_core.graph import (
    AnyGraph,
    ColoredGraph,
    as_graph,
    entry_edges,
    entry_ends,
    graph_from_indices,
    pair_weights,
    subgraph,
    with_objects_of,
)
from ccc_core.identity import is_collection
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError
from ccc_core.support.parameters import SEED, Parameter
from ccc_core.support.wording import count, listing, look_alike_note, look_alikes, setting_figure, spellings

RULES = {"first": "the first listed", "most": "the most often listed", "random": "a random one"}
RULE = Parameter("rule", "Color to keep", str, "first", "For a pair with several.", choices=tuple(RULES))
DEGREE = Parameter("degree", "Least degree", int, 2, "Nodes with fewer edges are removed, again and again.")
SPELLED = Parameter("what", "What to merge", str, "ids", "Node ids or colors.", choices=("ids", "colors"))
LEAST_WEIGHT = Parameter("weight", "Least weight", float, 1.0, "Lighter edges are removed.", 0, MAX_WEIGHT)


def _noted(before: ColoredGraph, after: ColoredGraph, action: str) -> ColoredGraph:
    """The graph `after`, with a note on the action and on what it removed."""
    losses = {"node": before.n_nodes - after.n_nodes, "edge": before.n_edges - after.n_edges}
    removed = listing(count(lost, noun) for noun, lost in losses.items() if lost)
    note = f"{action}, which removed {removed}." if removed else f"{action}."
    return replace(after, notes=(*before.notes, note))


def _most_used(texts: Sequence[str], groups: list[list[str]], uses: Ints) -> Ints:
    """For each text, the place of the one that stands for its group."""
    places = {text: place for place, text in enumerate(texts)}
    chosen = np.arange(len(texts))
    for group in groups:
        own = [places[text] for text in group]
        chosen[own] = own[uses[own].argmax()]
    return chosen


def merge_look_alikes(graph: AnyGraph, what: str = "ids") -> ColoredGraph:
    """Take as one the ids, or the colors, that differ only in case, spacing or a final period.

    The spelling with the most edges stays. Its attributes count, and the others' fill its gaps.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    what : "ids" or "colors"

    Returns
    -------
    ColoredGraph
        A new graph. Its last note says what was merged.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\nAda,Bo,work\\nAda,Cy,work\\nada,Di,work")
    >>> ccc.merge_look_alikes(graph).nodes
    ('Ada', 'Bo', 'Cy', 'Di')
    """
    graph = as_graph(graph)
    of_ids = SPELLED.check(what) == "ids"
    groups = look_alikes(graph.nodes if of_ids else graph.colors)
    node = _most_used(graph.nodes, groups if of_ids else [], degrees_of(graph))
    color = _most_used(graph.colors, [] if of_ids else groups, np.bincount(graph.color_ids))
    kept, position = np.unique(node, return_inverse=True)
    order = np.argsort(node != np.arange(graph.n_nodes), kind="stable")  # the spellings that stay come first
    attributes = graph.attributes.iloc[order].groupby(position[order])
    u, v = entry_ends(graph)
    action = f"Merged the {what} {spellings(groups)}" if groups else f"Found no {what} that look alike"
    texts = graph.attributes.astype(str).where(graph.attributes.notna()).groupby(position)
    if differing := [name for name in graph.attributes if (texts[name].nunique() > 1).any()]:
        action += f", with the {listing(differing)} of the most used spelling"
    merged = graph_from_indices(
        [graph.nodes[one] for one in kept],
        graph.colors,
        position[u],
        position[v],
        color[graph.color_ids],
        times_listed=graph.times_listed,
        weights=graph.weights,
        names=[graph.names[one] for one in kept],
        attributes=attributes.first(),
        truth_attribute=graph.truth_attribute,
    )
    outdated = look_alike_note(what, groups).partition(":")[0]
    before = replace(graph, notes=tuple(note for note in graph.notes if not note.startswith(outdated)))
    return _noted(before, with_objects_of(graph, kept, merged), action)


def keep_colors(graph: AnyGraph, colors: Iterable[str]) -> ColoredGraph:
    """Drop every color but the given ones, and the edges that are left without any.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    colors : iterable of str, or one color

    Returns
    -------
    ColoredGraph
        A new graph, with all the nodes.

    Raises
    ------
    InputError
        If the graph lacks one of the colors.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\na,b,red\\nb,c,blue")
    >>> ccc.keep_colors(graph, ["red"])
    <ColoredGraph: 3 nodes, 1 edge, 1 color>
    """
    graph = as_graph(graph)
    wanted = [str(color) for color in (colors if is_collection(colors) else [colors])]
    for color in wanted:
        if color not in graph.edges_per_color:
            raise InputError(f"The graph has no color {color!r}. Pick from {listing(graph.colors, 12)}.")
    is_wanted = np.isin(np.array(graph.colors, object), wanted)
    kept = is_wanted[graph.color_ids]
    return _noted(graph, subgraph(graph, entries=kept), f"Kept the colors {listing(wanted) or 'none'}")


def reduce_colors(graph: AnyGraph, rule: str = "first", seed: int = 0) -> ColoredGraph:
    """Keep one color on each edge that has several.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    rule : "first", "most" or "random"
        Keep the color that was listed first, the one that was listed most often, or a random one.
    seed : int
        For the rule "random".

    Returns
    -------
    ColoredGraph
        A new graph, with the same nodes and edges.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\na,b,red\\na,b,blue\\na,b,blue")
    >>> ccc.reduce_colors(graph, "most").colors
    ('blue',)
    """
    graph = as_graph(graph)
    size = len(graph.color_ids)
    rule = RULE.check(rule)
    draws = np.random.default_rng(SEED.check(seed)).random(size)
    rank = {"first": np.zeros(size), "most": -graph.times_listed, "random": draws}[rule]
    kept = np.zeros(size, bool)
    order = np.lexsort((rank, entry_edges(graph)))  # edge by edge, the color to keep first
    firsts = graph.color_starts[:-1]
    kept[order[firsts]] = True
    pairs = count(graph.n_multi_color_edges, "pair")
    return _noted(graph, subgraph(graph, entries=kept), f"Reduced {pairs} to one color, {RULES[rule]}")


def min_degree_core(graph: AnyGraph, degree: int) -> ColoredGraph:
    """Keep the largest subgraph in which every node has at least `degree` edges: the k-core.

    Nodes with fewer edges are removed, again and again, until none is left.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    degree : int
        An edge counts once, however many colors it has.

    Returns
    -------
    ColoredGraph
        A new graph, which may be empty.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\na,b,red\\nb,c,red\\nc,a,red\\nc,d,red")
    >>> ccc.min_degree_core(graph, 2).nodes
    ('a', 'b', 'c')
    """
    graph = as_graph(graph)
    degree = DEGREE.check(degree)
    matrix = plain_matrix(graph)
    degrees = np.diff(matrix.indptr)
    kept = np.ones(graph.n_nodes, bool)
    leaving = np.flatnonzero(degrees < degree)
    while len(leaving):
        kept[leaving] = False
        touched, losses = np.unique(matrix[leaving].indices, return_counts=True)
        degrees[touched] -= losses
        leaving = touched[kept[touched] & (degrees[touched] < degree)]
    return _noted(graph, subgraph(graph, np.flatnonzero(kept)), f"Kept the core of degree {degree}")


def min_weight(graph: AnyGraph, weight: float) -> ColoredGraph:
    """Drop the edges that are lighter than `weight`.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    weight : float
        The least that an edge must weigh, summed over its colors.

    Returns
    -------
    ColoredGraph
        A new graph, with all the nodes.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color,weight\\na,b,red,5\\nb,c,red,1")
    >>> ccc.min_weight(graph, 2)
    <ColoredGraph: 3 nodes, 1 edge, 1 color>
    """
    graph = as_graph(graph)
    is_heavy = pair_weights(graph) >= LEAST_WEIGHT.check(weight)
    kept = is_heavy[entry_edges(graph)]
    note = f"Kept the edges of weight {setting_figure(weight)} or more"
    return _noted(graph, subgraph(graph, entries=kept), note)


def largest_component(graph: AnyGraph) -> ColoredGraph:
    """Keep the connected component with the most nodes.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes

    Returns
    -------
    ColoredGraph
        A new graph.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\na,b,red\\nb,c,red\\nx,y,red")
    >>> ccc.largest_component(graph).nodes
    ('a', 'b', 'c')
    """
    graph = as_graph(graph)
    component = parts_of(graph)
    largest = np.bincount(component, minlength=1).argmax()
    nodes = np.flatnonzero(component == largest)
    return _noted(graph, subgraph(graph, nodes), "Kept the largest component")


STEPS: dict[str, Callable[..., ColoredGraph]] = {
    step.__name__: step
    for step in (
        merge_look_alikes,
        keep_colors,
        reduce_colors,
        min_degree_core,
        min_weight,
        largest_component,
    )
}
