"""Node positions, as complex numbers. They depend on the graph and the clustering alone, so nothing jiggles.

By cluster, a compact cluster is one rigid *body* with a form of its own. A thin one, such as a path, must
wind between the others, so each of its nodes is a body. The bodies are then laid out as a graph.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ccc_core.adjacency import plain_matrix
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once

from ..analysis.graph_facts import coordinate_columns, numbers_in
from . import discs
from .discs import Points, largest_by, means_by, rows_of, scatter, separated, sums_by
from .stress import embedded

SPACING = 62  # between neighbors
NODE_SIZE, MARGIN = 13, 11  # a node's usual radius, and how far its region reaches beyond that
ASPECT = 1.3  # of the usual frame
MAX_RING = 16
CUT_LENGTH, THIN_CUT_LENGTH = 1.3, 2.4  # against two bodies that touch


def _symmetric(u: Ints, v: Ints, values: Floats, size: int) -> sparse.csr_array:
    """Return a square matrix with each value at (u, v) and at (v, u)."""
    return sparse.csr_array((np.tile(values, 2), (np.append(u, v), np.append(v, u))), shape=(size, size))


def _likeness(u: Ints, v: Ints, size: int) -> Floats:
    """For each edge, the share of their neighbors that its ends have in common."""
    joined = _symmetric(u, v, np.ones(len(u), np.int8), size)
    degrees = np.diff(joined.indptr) + 1
    shared = joined[u].multiply(joined[v]).sum(axis=1, dtype=int) if len(u) else 0
    return (shared + 2) / np.sqrt(degrees[u] * degrees[v])


def arranged(lengths: sparse.csr_array, radii: Floats, aspect: float, loosest: float) -> Points:
    """Place discs so that their edges have about these lengths. Small components go beside the largest.

    `aspect` is the frame's width over its height, and `loosest` the least share of it that discs fill.
    """
    points = np.zeros(len(radii), complex)
    if not len(radii):
        return points
    parts = connected_components(lengths)[1]
    areas = np.bincount(parts, radii**2)
    own_aspect = max(aspect * np.sqrt(areas.max() / areas.sum()), 1)
    rooms = radii + MARGIN / 2
    for rows in rows_of(parts):
        natural = embedded(lengths, rows)
        rounded = discs.stretched(natural, radii[rows], 1)
        filling = discs.squared(discs.spread(rounded, radii[rows], loosest))
        # A chain cannot fill a frame: squeezed, it would buckle.
        is_chain = natural.real.std(axis=1) > 4 * natural.imag.std(axis=1) + radii[rows].mean(axis=1)
        is_slender = discs.are_slender(natural, radii[rows])
        keeps_shape = is_chain | is_slender
        points[rows] = discs.stretched(filling, radii[rows], own_aspect)
        points[rows[keeps_shape]] = discs.coiled(natural, radii[rows])[keeps_shape]
        # From afar, two large rings with only a margin between them would seem joined.
        slender = rows[is_slender]
        rooms[slender] += 0.04 * np.abs(points[slender]).max(axis=1, keepdims=True)
    return discs.packed(separated(points, radii, parts), rooms, parts, aspect)


@computed_once
def _graph_lengths(graph: ColoredGraph) -> sparse.csr_array:
    """Return the wanted length of each edge. It is short if its ends share neighbors, so groups gather."""
    u, v = graph.sources, graph.targets
    lengths = 1 / (0.1 + _likeness(u, v, graph.n_nodes) ** 2)
    usual = SPACING * np.interp(graph.n_nodes, (8, 60), (2.1, 1.5))
    return _symmetric(u, v, usual * lengths / (np.median(lengths) if len(u) else 1), graph.n_nodes)


def by_graph(graph: ColoredGraph, sizes: Floats | None = None) -> Points:
    """Return positions that depend on the edges alone, and so are the same for every algorithm and step."""
    return _by_graph(graph, _usual(graph, sizes).tobytes())


def _usual(graph: ColoredGraph, sizes: Floats | None) -> Floats:
    """Return the nodes' radii: the given ones, or the usual one for all."""
    return np.full(graph.n_nodes, float(NODE_SIZE)) if sizes is None else sizes.astype(float)


@lru_cache(32)
def _by_graph(graph: ColoredGraph, sizes: bytes) -> Points:
    """Compute `by_graph`. The sizes come as bytes, which can be a key of the cache."""
    radii = np.frombuffer(sizes) + 17
    loosest = float(np.interp(graph.n_nodes, (6, 30), (0.12, 0.4)))
    points = arranged(_graph_lengths(graph), radii, ASPECT, loosest)
    if graph.n_nodes <= 20:
        points = separated(_clear_of_edges(graph, points), radii, np.zeros(graph.n_nodes, int))
    return points


def _clear_of_edges(graph: ColoredGraph, points: Points) -> Points:
    """Push nodes off the edges that graze them, since such an edge looks as if it ended there."""
    u = graph.sources
    v = graph.targets
    count = graph.n_nodes
    points = points + scatter(np.arange(count))
    for _ in range(80 if 0 < graph.n_edges <= 3 * count else 0):
        along = points[v] - points[u]
        seen = (points[:, None] - points[u]) / along  # from each edge, which runs from 0 to 1
        is_beside = np.abs(seen.real - 0.5) < 0.45
        lack = np.where(is_beside, (0.55 * SPACING - np.abs(seen.imag * along)).clip(0), 0)
        push = 1j * along / np.abs(along) * np.sign(seen.imag) * lack
        recoil = sums_by(u, push.sum(axis=0), count) + sums_by(v, push.sum(axis=0), count)
        points = points + 0.1 * push.sum(axis=1) - 0.05 * recoil
    return points


def by_place(graph: ColoredGraph, across: str = "", up: str = "") -> tuple[Points, int]:
    """Return positions by two attributes, with north up, and the number of nodes that lack them.

    Those nodes stand beside their neighbors.
    """
    points = np.column_stack([numbers_in(graph, across), -numbers_in(graph, up)])
    if "lat" in up.lower():  # 0° 0° is open sea, and stands for unknown
        points[~points.any(axis=1)] = np.nan
    unplaced = np.isnan(points).any(axis=1)
    matrix = plain_matrix(graph)
    if unplaced.all():
        return by_graph(graph), graph.n_nodes
    if "lat" in up.lower():  # meridians draw together
        points[:, 0] *= max(np.cos(np.radians(np.nanmean(points[:, 1]))), 0.1)
    spots = np.unique(points[~unplaced], axis=0)
    gap = np.median(KDTree(spots).query(spots, 2)[0][:, 1]) if len(spots) > 1 else 0.8 * SPACING
    points = (points - spots.mean(axis=0)) * 0.8 * SPACING / gap
    points[unplaced] = 0
    for _ in range(20 if unplaced.any() else 0):
        points[unplaced] = (matrix @ points / np.maximum(matrix.sum(axis=1), 1)[:, None])[unplaced]
    points[unplaced] += np.random.default_rng(0).normal(0, SPACING / 3, (unplaced.sum(), 2))
    return points @ (1, 1j), int(unplaced.sum())


def as_drawn(graph: ColoredGraph) -> Points | None:
    """Return positions by the attributes x and y, or None. A small graph gets as much room as `by_graph`."""
    axes = coordinate_columns(graph)
    if axes is None or axes[0].lower() != "x":
        return None
    return by_place(graph, *axes)[0] * np.interp(graph.n_nodes, (8, 60), (2.6, 1.5))


def by_coordinates(coordinates: Points) -> Points:
    """Return positions for an algorithm's own coordinates, with up at the top and no overlaps."""
    count = len(coordinates)
    across, up = (axis / (np.ptp(np.append(axis, 0)) or 1) for axis in (coordinates.real, coordinates.imag))
    points = (ASPECT * across - 1j * up) * 2 * SPACING * np.sqrt(count)
    return separated(points, np.full(count, NODE_SIZE + 6.0), np.zeros(count, int))


def _bodies(graph: ColoredGraph, labels: Ints, near: Points | None) -> Ints:
    """Return each node's body: one for each compact cluster, and one for each node of a thin cluster."""
    count = graph.n_nodes
    sizes = np.bincount(labels)
    inside = labels[graph.sources] == labels[graph.targets]
    u, v = graph.sources[inside], graph.targets[inside]
    edges = np.bincount(labels[u], minlength=len(sizes))
    ends = np.bincount(labels[np.append(graph.sources, graph.targets)], minlength=len(sizes))
    hubs = largest_by(labels, np.bincount(np.append(u, v), minlength=count))
    is_thin = (sizes > 4) & (edges <= 1.35 * sizes) & (hubs <= 6) & (hubs < sizes - 1)
    is_thin &= ends - 2 * edges <= 2 * sizes  # many cut edges would tear it apart
    pieces = connected_components(_symmetric(u, v, np.ones(len(u)), count))[1]
    is_cut_off = np.bincount(pieces)[pieces] < sizes[labels]  # from some of its cluster
    is_thin[labels[is_cut_off]] = False
    if near is not None:
        is_long = np.abs(near[u] - near[v]) > 4 * SPACING
        stretched_clusters = labels[u[is_long]]
        is_thin[stretched_clusters] = False
    bodies = np.where(is_thin[labels], len(sizes) + np.arange(count), labels)
    return np.unique(bodies, return_inverse=True)[1]


def _forms(graph: ColoredGraph, bodies: Ints, rooms: Floats) -> tuple[Points, Ints]:
    """Return each node's place in its body, and whether that body is a ring. `rooms` are padded radii."""
    count = graph.n_nodes
    sizes = np.bincount(bodies)
    inside = bodies[graph.sources] == bodies[graph.targets]
    u, v = graph.sources[inside], graph.targets[inside]
    edges = np.bincount(bodies[u], minlength=len(sizes))
    in_ring = ((sizes <= MAX_RING) & (edges >= 0.35 * sizes * (sizes - 1)))[bodies]
    others = np.where(in_ring, len(sizes) + np.arange(count), bodies)
    lengths = _symmetric(u, v, 1.3 * (rooms[u] + rooms[v]), count)
    points = np.zeros(count, complex)
    degrees = np.diff(lengths.indptr)
    for rows in rows_of(others):
        # A hub with many leaves of its own would drift to the rim.
        hub_degree = np.maximum(degrees[rows].max(axis=1), 4 * degrees[rows].mean(axis=1) + 1)
        own = degrees[rows] / hub_degree[:, None]
        natural = embedded(lengths, rows)
        keeps_shape = discs.are_slender(natural, rooms[rows])
        points[rows] = discs.spread(natural * (1 - 0.8 * own**2), rooms[rows], 0.45)
        points[rows[keeps_shape]] = discs.coiled(natural, rooms[rows])[keeps_shape]
    points = separated(points, rooms, others)
    points -= np.mean(discs.boxes_by(bodies, points, rooms), axis=0)[bodies]
    for rows in rows_of(bodies):
        rings = rows[in_ring[rows[:, 0]]]
        size = rows.shape[1]
        sides = np.maximum(rooms[rings].max(axis=1) + rooms[rings].mean(axis=1), 59 if size < 8 else 50)
        radii = sides[:, None] / 2 / np.sin(np.pi / size)
        points[rings] = radii * np.exp(2j * np.pi * np.arange(size) / size)
    return points, in_ring


def _turned(forms: Points, bodies: Ints, in_ring: Ints, pulls: Points) -> Points:
    """Each form turned or mirrored to follow the pulls on its nodes. A ring also changes its order."""
    straight = sums_by(bodies, pulls * forms.conj())
    mirrored = sums_by(bodies, pulls * forms)
    flips = np.abs(mirrored) > np.abs(straight)
    turns = np.exp(1j * np.angle(np.where(flips, mirrored, straight)))
    turned = np.where(flips[bodies], forms.conj(), forms) * turns[bodies]
    for rows in rows_of(bodies):
        rings = rows[in_ring[rows[:, 0]]]
        bearings = np.angle(pulls[rings] - pulls[rings].mean(axis=1, keepdims=True))
        members = np.take_along_axis(rings, np.argsort(bearings, axis=1), axis=1)
        seats = forms[rings]
        best_angles = np.angle((pulls[members] * seats.conj()).sum(axis=1))
        turned[members] = seats * np.exp(1j * best_angles)[:, None]
    return turned


def connection_lengths(ones: Ints, others: Ints, counts: Ints, radii: Floats) -> Floats:
    """Return the wanted length of each connection, which has `counts` edges between `ones` and `others`.

    The greater a share of its edges the smaller of two clusters has to the other, the nearer they lie.
    """
    totals = np.bincount(np.append(ones, others), np.tile(counts, 2), len(radii))
    shares = counts / np.minimum(totals[ones], totals[others])
    return (radii[ones] + radii[others]) / (2 * shares).clip(0.03, 1) ** 0.3


def by_connections(ones: Ints, others: Ints, counts: Ints, radii: Floats) -> Points:
    """Return positions for clusters that are drawn as single discs, with strongly connected ones close."""
    lengths = CUT_LENGTH * connection_lengths(ones, others, counts, radii)
    return arranged(_symmetric(ones, others, lengths, len(radii)), radii, ASPECT, 0.5)


def by_cluster(
    graph: ColoredGraph,
    labels: Ints,
    sizes: Floats | None = None,
    near: Points | None = None,
    aspect: float = ASPECT,
) -> Points:
    """Return positions in which clusters stay apart and keep their shape.

    Given `near`, nodes move from there only as needed.
    """
    if not graph.n_nodes:
        return np.zeros(0, complex)
    labels = np.unique(labels, return_inverse=True)[1].astype(np.int64)
    start = None if near is None else near.astype(complex).tobytes()
    return _by_cluster(graph, labels.tobytes(), _usual(graph, sizes).tobytes(), start, aspect)


@lru_cache(64)  # each click of each user redraws; arrays are passed as bytes, which can be keys
def _by_cluster(
    graph: ColoredGraph, clusters: bytes, sizes: bytes, start: bytes | None, aspect: float
) -> Points:
    """Compute `by_cluster`: shape each body, place the bodies, and turn each to face its neighbors."""
    labels = np.frombuffer(clusters, np.int64)
    rooms = np.frombuffer(sizes) + MARGIN
    near = None if start is None else np.frombuffer(start, complex)
    bodies = _bodies(graph, labels, near)
    forms, in_ring = _forms(graph, bodies, rooms)
    reaches = largest_by(bodies, np.abs(forms) + np.maximum(rooms, NODE_SIZE + MARGIN))
    radii = reaches + np.maximum(0.17 * reaches, np.where(np.bincount(bodies) > 1, 15, 5))  # room for bands
    if near is not None:
        forms = _turned(forms, bodies, in_ring, near - means_by(bodies, near)[bodies])
        return separated(means_by(bodies, near - forms), radii, np.zeros(len(radii), int))[bodies] + forms
    between = bodies[graph.sources] != bodies[graph.targets]
    u, v = graph.sources[between], graph.targets[between]
    body_clusters = largest_by(bodies, labels).astype(int)
    middles = _placed(bodies[u], bodies[v], body_clusters, radii, aspect)[bodies]
    points = middles
    ends = np.append(u, v)
    far_ends = np.append(v, u)
    for _ in range(2):  # a node sits on the side that faces its neighbors elsewhere
        pulls = sums_by(ends, np.exp(1j * np.angle(points[far_ends] - middles[ends])), graph.n_nodes)
        points = middles + _turned(forms, bodies, in_ring, pulls + 1e-3 * forms)
    return points


def _placed(u: Ints, v: Ints, clusters: Ints, radii: Floats, aspect: float) -> Points:
    """The bodies' middles, from the edges between them and the cluster of each."""
    connections = sparse.triu(_symmetric(u, v, np.ones(len(u)), len(radii))).tocoo()
    ones = connections.row
    others = connections.col
    is_thin = np.bincount(clusters)[clusters] > 1
    cut = connection_lengths(ones, others, connections.data, radii)
    cut *= np.where(is_thin[ones] | is_thin[others], THIN_CUT_LENGTH, CUT_LENGTH)
    lengths = np.where(clusters[ones] == clusters[others], radii[ones] + radii[others], cut)
    thin_share = radii[is_thin] @ radii[is_thin] / (radii @ radii)
    loosest = float(np.interp(thin_share, (0, 0.6), (0.55, 0.15)))  # paths need room to run straight
    if len(ones) < 2 * (len(radii) - 10):  # and so do the branches of a large sparse graph
        loosest = min(loosest, 0.3)
    return arranged(_symmetric(ones, others, lengths, len(radii)), radii, aspect, loosest)


def in_sunflowers(labels: Ints) -> Points:
    """Return positions with each cluster as a plain disc. It takes linear time, so it suits any size."""
    order = np.argsort(labels, kind="stable")
    sizes = np.bincount(labels)
    seats = np.empty(len(labels), int)
    seats[order] = np.arange(len(labels)) - (np.cumsum(sizes) - sizes)[labels[order]]
    points = 0.56 * SPACING * np.sqrt(seats + 0.5) * scatter(seats)
    return discs.packed(points, np.full(len(labels), SPACING / 2), labels, ASPECT)
