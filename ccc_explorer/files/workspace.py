"""A saved workspace: the graph, the settings and the results in one versioned JSON file (docs/files.md)."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from types import NoneType
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering, Level
from ccc_core.conversion import are_weights
from ccc_core.cost import Prices
from ccc_core.former_names import FormerNames
from ccc_core.graph import ColoredGraph, entry_edges, former_names, graph_from_indices
from ccc_core.pins import Pin, checked
from ccc_core.support.derived import computed_once
from ccc_core.support.errors import InputError

from .formats.json_formats import parse_json
from .source import File, decode, load, within_memory

FORMAT, VERSION = "ccc-workspace", 4
_DESCRIPTION: dict[str, tuple[type, ...]] = {
    "algorithm": (str, NoneType),
    "parameters": (dict,),
    "seed": (int, NoneType),
    "seconds": (float, int),
    "lower_bound": (float, int, NoneType),
    "stopped": (bool,),
}


@dataclass(frozen=True)
class Workspace:
    """A graph with its settings and results, as one file that the app and `load_workspace` open."""

    graph: ColoredGraph
    settings: Mapping[str, Any] = field(default_factory=dict)  # the arguments of `cluster`, by name
    results: Mapping[str, Clustering] = field(default_factory=dict)  # by title
    title: str = ""
    original: ColoredGraph | None = None  # the graph before its preparation
    steps: Sequence[tuple[str, Sequence[Any]]] = ()  # from there to `graph`: a function's name and arguments
    looks: Mapping[str, str] = field(default_factory=dict)  # the app's choices for the picture
    work: Mapping[str, Any] = field(default_factory=dict)  # what the app has each result for, by their titles

    def to_json(self) -> str:
        """The workspace as JSON text.

        Every result must be of a graph with the same nodes in the same order.
        """
        if not isinstance(self.graph, ColoredGraph):
            raise InputError("A workspace needs a ColoredGraph. Give the result's own, as in result.graph.")
        for title, result in self.results.items():
            if result.graph.nodes != self.graph.nodes:  # labels are stored by position
                raise InputError(
                    f"The result {title!r} is of a graph with other nodes, or another order of them. Carry "
                    "it over with ccc.Clustering.from_labels(graph, result.to_dict())."
                )
        document = {
            "format": FORMAT,
            "version": VERSION,
            "title": self.title,
            "graph": graph_to_json(self.graph),
            "original": self.original and graph_to_json(self.original),
            "steps": self.steps,
            "looks": dict(self.looks),
            "work": dict(self.work),
            "settings": {
                name: _prices_to_json(value) if isinstance(value, Prices) else value
                for name, value in self.settings.items()
            },
            "results": {title: result_to_json(result) for title, result in self.results.items()},
        }
        return json.dumps(document, separators=(",", ":"), default=str)


def _prices_to_json(prices: Prices) -> dict[str, Any]:
    """The prices as a dict. Absent worths get no key, so a result keeps its digest in a browser's store."""
    return {name: value for name, value in asdict(prices).items() if value is not None}


def graph_to_json(graph: ColoredGraph) -> dict[str, Any]:
    """The graph as plain lists, with one item for each edge and color."""
    return {
        "nodes": graph.nodes,
        "names": graph.names,
        "colors": graph.colors,
        "sources": graph.sources[entry_edges(graph)].tolist(),
        "targets": graph.targets[entry_edges(graph)].tolist(),
        "edge_colors": graph.color_ids.tolist(),
        "times_listed": graph.times_listed.tolist(),
        "weights": None if graph.weights is None else graph.weights.tolist(),
        "attributes": {
            name: values.astype(object).where(values.notna(), None).tolist()
            for name, values in graph.attributes.items()
        },
        "truth_attribute": graph.truth_attribute,
        "notes": graph.notes,
        **({"former_names": asdict(former_names(graph))} if former_names(graph) else {}),
    }


def is_workspace(data: bytes) -> bool:
    """Whether the bytes look like a saved workspace."""
    is_object = data[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
    return is_object and bool(re.search(rb'"format"\s*:\s*"ccc-workspace"', data))


@within_memory()
def load_workspace(file: File) -> Workspace:
    """Open what `Workspace.to_json` or the app wrote, in this or any earlier release.

    Parameters
    ----------
    file : path, bytes or open file

    Returns
    -------
    Workspace
        Its results are scored anew, from their clusters and colors.

    Raises
    ------
    InputError
        If the file is no workspace, is damaged, or has a newer format.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> saved = ccc.Workspace(ccc.sample("two_triangles")).to_json()
    >>> ccc.load_workspace(saved.encode()).graph
    <ColoredGraph: 6 nodes, 11 edges, 4 colors>
    """
    text = decode(load(file).data)[0]
    document = parse_json(text) if text.lstrip().startswith("{") else None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("This file is no saved workspace. Open it as a graph.")
    version = document.get("version")
    if isinstance(version, int) and version > VERSION:
        raise InputError(
            f"This workspace has format version {version}, and this release reads up to {VERSION}. "
            "Update CCC Explorer to open it."
        )
    try:
        _require(version in range(1, VERSION + 1), "version")
        graph = graph_from_json(document["graph"])
        results = {title: result_from_json(graph, saved) for title, saved in document["results"].items()}
        _require(isinstance(document["settings"], dict) and isinstance(document["title"], str), "settings")
        settings = {
            name: Prices(**value) if name == "prices" and isinstance(value, dict) else value
            for name, value in document["settings"].items()
        }
        # What older versions lack is read with `get`, here and below.
        original = graph_from_json(document["original"]) if document.get("original") else None
        steps = tuple((str(name), tuple(given)) for name, given in document.get("steps", ()))
        looks = {name: str(text) for name, text in document.get("looks", {}).items()}
        return Workspace(
            graph,
            settings,
            results,
            document["title"],
            original,
            steps,
            looks,
            dict(document.get("work", {})),
        )
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(
            f"The workspace is damaged ({str(error)[:200]}). Open a copy that was not edited."
        ) from None


def _require(holds: object, part: str) -> None:
    """Raise a ValueError that names the damaged part, unless the condition holds."""
    if not holds:
        raise ValueError(f"bad {part}")


def _texts(saved: Mapping[str, Any], key: str, distinct: bool = False) -> list[str]:
    """The saved list of texts under that key, checked."""
    texts = saved[key]
    _require(isinstance(texts, list) and all(isinstance(text, str) for text in texts), key)
    _require(not distinct or len(set(texts)) == len(texts), key)
    return texts


def _numbers(saved: Mapping[str, Any], key: str, size: int, below: int) -> Any:
    """The saved list under that key, checked to be `size` whole numbers from 0 and below `below`."""
    numbers = np.array(saved[key])
    _require(numbers.shape == (size,), key)
    _require(not size or (numbers.dtype.kind == "i" and numbers.min() >= 0 and numbers.max() < below), key)
    return numbers.astype(int)


def graph_from_json(saved: Mapping[str, Any]) -> ColoredGraph:
    """The graph that `graph_to_json` wrote, with each part checked."""
    nodes = _texts(saved, "nodes", True)
    colors = _texts(saved, "colors", True)
    size = len(saved["sources"])
    _require(len(_texts(saved, "names")) == len(nodes), "names")
    _require(all(isinstance(values, list) for values in saved["attributes"].values()), "attributes")
    _require(saved["truth_attribute"] in (None, *saved["attributes"]), "truth_attribute")
    weights = None if saved.get("weights") is None else np.array(saved["weights"], float)
    _require(weights is None or (weights.shape == (size,) and are_weights(weights).all()), "weights")
    graph = graph_from_indices(
        nodes,
        colors,
        _numbers(saved, "sources", size, len(nodes)),
        _numbers(saved, "targets", size, len(nodes)),
        _numbers(saved, "edge_colors", size, len(colors)),
        times_listed=_numbers(saved, "times_listed", size, 2**31),
        weights=weights,
        names=saved["names"],
        attributes=pd.DataFrame(saved["attributes"], index=range(len(nodes))),
        truth_attribute=saved["truth_attribute"],
        notes=_texts(saved, "notes"),
    )
    former = FormerNames(**saved.get("former_names", {}))
    for names in (former.colors, former.attributes, *former.values.values()):
        _require(all(isinstance(name, str) for name in names.values()), "former_names")
    return replace(graph, _former=former)


@computed_once
def edges_digest(graph: ColoredGraph) -> str:
    """A hash of the edges, their colors and their weights: all that a lower bound is about."""
    arrays = [graph.sources, graph.targets, graph.color_starts, graph.color_ids]
    if graph.weights is not None:
        arrays.append(graph.weights)
    return hashlib.sha256(b"".join(array.astype("<f8").tobytes() for array in arrays)).hexdigest()[:16]


def result_to_json(result: Clustering) -> dict[str, Any]:
    """The result as plain values, without its graph and its trace."""
    return {
        "labels": result.labels.tolist(),
        "colors": [colors for colors in result.cluster_colors if colors],
        "model": result.model,
        "graph": edges_digest(result.graph),
        "prices": _prices_to_json(result.prices),
        "names": {str(label): name for label, name in result.names.items()},
        "notes": result.notes,
        **{name: getattr(result, name) for name in _DESCRIPTION},
        "unpolished": result.unpolished and result_to_json(result.unpolished),
        **({"pins": list(map(list, result.pins))} if result.pins else {}),  # no key keeps a stored digest
        **({"level": list(result.level)} if result.level else {}),
    }


def _pins_from_json(result: Clustering, saved: Any) -> tuple[Pin, ...]:
    """The saved pins, checked to be of the result's nodes and obeyed by it."""
    pins = [Pin(*one) for one in saved]
    for pin in pins:
        _require(list(map(type, pin)) == [int, int, bool], "pins")
        _require(0 <= min(pin[:2]) < max(pin[:2]) < result.graph.n_nodes and pin.holds(result.labels), "pins")
    return checked(result.graph, pins) if pins else ()


def _level_from_json(saved: Any) -> Level:
    """The saved level, checked."""
    _require([type(part) for part in saved] == [int, int, bool] and min(saved[:2]) > 0, "level")
    return Level(*saved)


def result_from_json(graph: ColoredGraph, saved: Mapping[str, Any]) -> Clustering:
    """The result that `result_to_json` wrote, on this graph. A bound that does not fit is dropped."""
    labels = _numbers(saved, "labels", graph.n_nodes, graph.n_nodes)
    for name, kinds in _DESCRIPTION.items():
        _require(isinstance(saved[name], kinds), name)
    prices = Prices(**saved.get("prices", {}))
    names = saved.get("names", {})
    _require(graph.weights is not None or not prices.weighted, "prices")
    result = Clustering.from_labels(graph, labels, dict(enumerate(saved["colors"])), saved["model"], prices)
    for label, name in names.items():
        _require(int(label) in range(result.n_clusters) and isinstance(name, str), "names")
    description = {name: saved[name] for name in _DESCRIPTION}
    bound = saved["lower_bound"]
    belongs = saved.get("graph", edges_digest(graph)) == edges_digest(graph)
    notes = _texts(saved, "notes") if "notes" in saved else []
    if bound is not None and not (belongs and 0 <= bound <= result.priced.total + 1e-6):
        description["lower_bound"] = None
        notes = [*notes, "The saved lower bound does not fit this graph, so it was dropped."]
    return replace(
        result,
        names={int(label): name for label, name in names.items()},
        notes=tuple(notes),
        pins=_pins_from_json(result, saved.get("pins", ())),
        **description,
        level=_level_from_json(saved["level"]) if saved.get("level") else None,
        unpolished=result_from_json(graph, saved["unpolished"]) if saved["unpolished"] else None,
    )
