"""A result as a pyvis network. Importing pyvis takes a second, so import this module only when needed."""

from __future__ import annotations

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import deepcopy
from functools import cache
from itertools import combinations, islice
from pathlib import Path
from typing import Any

import numpy as np
from pyvis.network import Network
from pyvis.physics import Physics

from ccc_core.adjacency import color_sets
from ccc_core.clustering import Clustering
from ccc_core.cost import edge_prices
from ccc_core.support.errors import InputError

from .bundle import vis_file
from .discs import Points
from .looks import Looks
from .names import isolated
from .network import MAX_EDGES, MAX_NODES, Items, Picture, centered, fits, fits_springs, result_picture
from .palette import RARE, palette_of

Pair = tuple[int, int]  # the ids of two nodes, the lower first
INK = "black"  # the viewer draws it in the theme's ink
MAX_MISSING = 500  # more dotted lines would bury the edges
FEW_LINES = 40  # of one kind; more are drawn fainter
# By the kind of pair, as in the viewer's `Kind`. Widths and dashes are in the layout's units.
LINES: dict[str, dict[str, Any]] = {
    "agree": {"width": 3.5},
    "inter": {"width": 2.2, "dashes": [10, 9]},
    "intra": {"width": 2.2, "dashes": [1, 7]},
    "color": {"width": 4.5, "dashes": [16, 9, 1, 9]},
    "foe": {"width": 1.2, "arrows": {"middle": {"enabled": True, "type": "bar"}}},
    "foeInside": {"width": 3.5, "arrows": {"middle": {"enabled": True, "type": "bar"}}},
    "plain": {"width": 1},
}
_WORDS = {
    "agree": "agrees",
    "inter": "cut (inter)",
    "intra": "missing (intra)",
    "color": "wrong color",
    "foe": "hostile",
    "foeInside": "hostile, inside",
    "plain": "counts for nothing",
}
CLEARANCE = 19  # between a line and the middle of a node that it passes
CENTRAL_GRAVITY = 0.12


def to_pyvis(result: Clustering) -> Network:
    """Return the result as a pyvis network, to change and to save as a page that needs no connection.

    A node's id is its place in `result.graph.nodes`, and its `cluster` counts from 0. An edge's `kind` says
    whether it agrees with the clusters. Up to 500 missing edges are there too, with the kind "intra".
    The springs are on if the graph is small enough to move smoothly.
    """
    if not isinstance(result, Clustering):
        raise InputError("to_pyvis takes a result. Get one with cluster(graph).")
    if not fits(result.graph):
        raise InputError(
            f"pyvis cannot show more than {MAX_NODES:,} nodes or {MAX_EDGES:,} edges. "
            'Use save(result, "result.gexf"), and open that file in Gephi.'
        )
    picture = result_picture(result, palette_of(result.graph), Looks())
    return network_of(centered(picture), result)


def network_of(picture: Picture, result: Clustering) -> Network:
    """Return the pyvis network with the nodes, hues and positions of a picture of this result."""
    network = Network(height="750px", cdn_resources="in_line")
    # The lists are filled directly, because `add_node` and `add_edge` take quadratic time.
    network.nodes = [_node(item, picture) for item in picture["panels"][0]["nodes"]]
    network.node_ids = [node["id"] for node in network.nodes]
    network.node_map = {node["id"]: node for node in network.nodes}
    network.edges = _edges(picture, result)
    network.options.edges.smooth.enabled = False  # by default each edge is one more body to simulate
    _set_springs(network)
    network.toggle_physics(fits_springs(result.graph))
    _set_page(network)
    return network


def _hue_of_set(picture: Picture, color_set: int) -> str:
    """Return the hue of the first color in one of the picture's sets, or gray for none."""
    if color_set < 0:
        return RARE
    first = picture["sets"][color_set][0]
    return picture["colors"][first]["hue"]


def _node(item: dict[str, Any], picture: Picture) -> dict[str, Any]:
    """Return a node of the picture in pyvis's form."""
    return {
        **{key: item[key] for key in ("id", "title", "x", "y", "size", "cluster")},
        "label": isolated(item["label"]),
        "shape": "dot",
        "color": item.get("hue") or _hue_of_set(picture, item["paint"]),
        "font": {"size": 14, "strokeWidth": 4},
    }


def _edges(picture: Picture, result: Clustering) -> Items:
    """Return one line for each edge of the graph, and for each missing edge if there are few."""
    nodes = picture["panels"][0]["nodes"]
    points = np.array([complex(node["x"], node["y"]) for node in nodes])
    edges = dict(_colors_and_strengths(nodes, result))
    lines = _kinds_and_hues(picture, {pair: strength for pair, (_, strength) in edges.items()})
    counts = Counter(kind for kind, _ in lines.values())
    styles = {kind: _style(kind, count, points) for kind, count in counts.items()}
    items = []
    for (u, v), (kind, hue) in lines.items():
        colors, strength = edges.get((u, v), ("no edge", 0))
        ends = f"{isolated(nodes[u]['label'])} – {isolated(nodes[v]['label'])}"
        item = {
            "from": u,
            "to": v,
            "kind": kind,
            "title": f"{ends}\n{colors}\n{_WORDS[kind]}",
            "color": {"color": hue, "highlight": hue, "opacity": _opacity(kind, counts[kind])},
            "physics": strength > 0,
            "length": round(float(abs(points[u] - points[v])), 1),  # so the springs rest in our layout
            **deepcopy(styles[kind]),
        }
        if len(lines) <= FEW_LINES:
            item |= _bend(u, v, points)
        items.append(item)
    return sorted(items, key=lambda item: item["color"]["opacity"])  # the last is drawn on top


def _kinds_and_hues(picture: Picture, strengths: dict[Pair, float]) -> dict[Pair, tuple[str, str]]:
    """Return the kind and the hue of each pair that gets a line. `strengths` has all edges of the graph."""
    nodes = picture["panels"][0]["nodes"]
    lines = {(edge["from"], edge["to"]): _kind_and_hue(edge, picture) for edge in picture["edges"]}
    for (u, v), strength in strengths.items():
        is_inside = nodes[u]["cluster"] == nodes[v]["cluster"]
        if strength < 0:
            lines[u, v] = ("foeInside", INK) if is_inside else ("foe", INK)
        elif strength == 0:
            lines[u, v] = ("intra", INK) if is_inside else ("plain", RARE)
    for pair in _missing_pairs(nodes, set(lines)):
        lines[pair] = ("intra", INK)
    return lines


def _colors_and_strengths(nodes: Items, result: Clustering) -> Iterator[tuple[Pair, tuple[str, float]]]:
    """Yield each of the graph's edges among these nodes, with its colors in words and its strength."""
    graph = result.graph
    ids = {node["ref"]: node["id"] for node in nodes}
    edge_sets, members = color_sets(graph)
    strengths = edge_prices(graph, result.prices)
    columns = (column.tolist() for column in (graph.sources, graph.targets, edge_sets, strengths))
    for source, target, own, strength in zip(*columns, strict=True):
        if source in ids and target in ids:
            u, v = sorted((ids[source], ids[target]))
            yield (u, v), (", ".join(isolated(graph.colors[color]) for color in members[own]), strength)


def _kind_and_hue(edge: dict[str, Any], picture: Picture) -> tuple[str, str]:
    """Return how an edge of the picture stands to the clusters, and the hue of its line."""
    nodes = picture["panels"][0]["nodes"]
    sets = picture["sets"]
    u, v = nodes[edge["from"]], nodes[edge["to"]]
    if u["cluster"] != v["cluster"]:
        return "inter", _hue_of_set(picture, edge["set"])
    own = set(sets[edge["set"]])
    wanted = set(sets[u["paint"]])
    agrees = own == wanted if picture["hamming"] else own >= wanted
    kind = "agree" if agrees else "color"
    if picture.get("hues", {}).get("byCluster"):
        return kind, u["hue"]
    return kind, _hue_of_set(picture, u["paint"] if agrees else edge["set"])


def _missing_pairs(nodes: Items, joined: set[Pair]) -> list[Pair]:
    """Return the pairs inside clusters that are not joined: all or none, as a part would mislead."""
    clusters = defaultdict(list)
    for node in nodes:
        clusters[node["cluster"]].append(node["id"])
    inside = (pair for members in clusters.values() for pair in combinations(members, 2))
    missing = list(islice((pair for pair in inside if pair not in joined), MAX_MISSING + 1))
    return missing if len(missing) <= MAX_MISSING else []


def _style(kind: str, lines: int, points: Points) -> dict[str, Any]:
    """Return the style of so many lines of a kind: the more, the thinner."""
    # vis-network shrinks lines with the picture, so a large layout needs wider ones.
    zoom = float(np.clip(np.ptp(points.imag) / 900, 1, 2))
    few = FEW_LINES / 4 if kind == "color" else FEW_LINES
    thinning = float(np.clip((few / lines) ** 0.4, 0.55, 1))
    style = LINES[kind] | {"width": round(LINES[kind]["width"] * zoom * thinning, 2)}
    if "dashes" in style:
        style["dashes"] = [round(length * zoom, 1) for length in style["dashes"]]
    return style


def _opacity(kind: str, lines: int) -> float:
    """Return how strong each of so many lines of a kind is drawn. Those between clusters fade most."""
    strongest = {"inter": 0.8, "intra": 0.7, "foe": 0.45, "plain": 0.3}.get(kind, 0.9)
    faintest = {"inter": 0.45, "intra": 0.45, "foe": 0.2, "plain": 0.2}.get(kind, 0.75)
    return round(max(strongest * min(FEW_LINES / lines, 1) ** 0.4, faintest), 2)


def _bend(u: int, v: int, points: Points) -> dict[str, Any]:
    """Return the option that curves a line around a node in its way, where it would seem to end."""
    along = points[v] - points[u]
    seen = (np.delete(points, [u, v]) - points[u]) / along  # the line runs from 0 to 1
    sideways = seen.imag * abs(along)
    in_the_way = sideways[(seen.real > 0) & (seen.real < 1) & (np.abs(sideways) < CLEARANCE)]
    if not len(in_the_way):
        return {}
    side = "curvedCW" if in_the_way[0] > 0 else "curvedCCW"
    return {"smooth": {"enabled": True, "type": side, "roundness": 0.25}}


class _Physics(Physics):
    """pyvis's physics, mended so that `barnes_hut` can be called again after our own call."""

    def use_barnes_hut(self, params: dict[str, Any]) -> None:
        """Set the solver's parameters. pyvis looks for their class where its first call has put them."""
        self.barnesHut = Physics.barnesHut(params)


def _set_springs(network: Network) -> None:
    """Choose forces under which the graph keeps our layout, and returns to the middle after a pull."""
    count = max(len(network.nodes), 1)
    mean_square = sum(node["x"] ** 2 + node["y"] ** 2 for node in network.nodes) / count
    springs = Counter(edge[end] for edge in network.edges if edge["physics"] for end in ("from", "to"))
    network.options.physics = _Physics()
    network.options.physics.minVelocity = 0.75  # slower than this, the nodes count as at rest
    network.toggle_stabilization(False)
    network.barnes_hut(
        gravity=-round(2 * CENTRAL_GRAVITY * mean_square / count),  # balances the pull to the middle
        central_gravity=CENTRAL_GRAVITY,
        spring_length=100,
        spring_strength=min(0.04, 2 / max(springs.values(), default=1)),  # or a hub would shake
        damping=0.2,
    )


def _set_page(network: Network) -> None:
    """Give the network our template. pyvis's own asks a CDN, and takes titles with "href" for markup."""
    network.set_template_dir(str(Path(__file__).parent), "pyvis_page.html")
    network.templateEnv.globals["vis_file"] = _ascii_vis_file
    network.prep_notebook()  # which `show` needs


@cache
def _ascii_vis_file(name: str) -> str:
    """Return vis-network's script or style sheet in ASCII, since pyvis saves in the system's encoding."""
    text = vis_file(name)
    if name.endswith(".css"):
        return text.encode("ascii", "ignore").decode()
    return re.sub(r"[^\x00-\x7f]+", lambda found: json.dumps(found[0])[1:-1], text)
