"""A user's own function over a networkx graph, as an algorithm like ours."""

from __future__ import annotations

import inspect
import linecache
import math
import random
import textwrap
import traceback
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import numpy as np

from ..algorithms.entry import BOTH_MODELS, FREE, Algorithm, Line, Run, Solution
from ..graph import ColoredGraph, find_node, own_nodes, pair_weights
from ..identity import is_collection, is_hashable, kind_of
from ..support.derived import computed_once
from ..support.errors import InputError
from ..support.parameters import Parameter
from ..support.watchdog import Interrupted, Watch
from ..trace import Remark, Step
from .annotations import arguments_of, evaluated

Function = Callable[..., Any]
PATIENCE = 10.0  # seconds without a cluster, after which a run is taken as endless
PATIENCE_PER_EDGE = 0.001  # seconds on top of that
MOST_EMPTY = 100_000  # clusters
_RESERVED_NAMES = (
    "algorithm model polish trace pivots monitor first_colors prices missing wrong_color by_degree weighted "
    "colors worth"
)
_HOW_TO_ANSWER = "Yield each cluster as a set of nodes, or return a list of such sets."


class MistakeError(InputError):
    """A mistake in the user's own code."""


def name_of(function: Function) -> str:
    """The name of the function behind any wrappers, or of the class of a callable object."""
    return str(getattr(_unwrapped(function), "__name__", type(function).__name__)).strip("<>")


def _unwrapped(function: Function) -> Function:
    """The function behind a `partial` and any decorators."""
    return inspect.unwrap(function.func if isinstance(function, partial) else function)


@lru_cache(256)
def own_entry(function: Function, name: str) -> Algorithm:
    """The registry entry for a user's function, under this name. Its source is the pseudocode.

    It is cached, so that it keeps the source that the function was made from.
    """
    try:
        source, first_line = inspect.getsourcelines(_unwrapped(function))
    except (OSError, TypeError):  # typed into a console
        source = [f"{name}(graph, rng)"]
        first_line = 0
    given, parameters = _signature(function)
    return Algorithm(
        name=name,
        title=name_of(function),
        function=partial(_solve, function, given, first_line),
        description=(inspect.getdoc(_unwrapped(function)) or "Your own algorithm.").partition("\n")[0],
        paper="Your own code",
        guarantee="None is known",
        running_time="Unknown",
        pseudocode=tuple(map(Line, textwrap.dedent("".join(source)).rstrip().split("\n"))),
        parameters=parameters,
        models=BOTH_MODELS,
        own=function,
    )


def _signature(function: Function) -> tuple[dict[str, str], tuple[Parameter, ...]]:
    """Which arguments get the "rng" or the "seed" from us; and the parameters."""
    try:
        _, *arguments = arguments_of(function)
    except (TypeError, ValueError):
        raise MistakeError(f"{name_of(function)} must take a graph, as in def mine(graph, rng).") from None
    given = {}
    parameters = []
    names = getattr(_unwrapped(function), "__globals__", {})
    for place, one in enumerate(arguments):
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            continue
        if one.name in ("rng", "seed"):
            given[one.name] = one.name
        elif place == 0 and one.default is one.empty:
            given[one.name] = "rng"
        elif one.default is one.empty:
            raise MistakeError(
                f"{name_of(function)} has no default for {one.name!r}. Give it one, as in {one.name}=1."
            )
        elif one.name in _RESERVED_NAMES.split():
            raise MistakeError(f"{name_of(function)} has an argument {one.name!r}, which is ours. Rename it.")
        else:
            parameters.append(_parameter(one, evaluated(one.annotation, names)))
    return given, tuple(parameters)


def _parameter(argument: inspect.Parameter, annotation: Any) -> Parameter:
    """The parameter for an argument with a default. The annotation may make it a float or a choice."""
    kind: type = type(argument.default) if isinstance(argument.default, bool | int | float | str) else object
    if kind is int and annotation is float:
        kind = float
    is_choice = kind is str and get_origin(annotation) is Literal
    choices = get_args(annotation) if is_choice else ()
    limit = 2**53 - 1 if kind is int else 1e300
    help = f"An argument of your function. Its default is {argument.default!r}."
    if kind is float and not math.isfinite(argument.default):
        kind = object
    return Parameter(argument.name, argument.name, kind, argument.default, help, -limit, limit, choices)


@computed_once
def _nodes_and_edges(graph: ColoredGraph) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges with their attributes, as networkx takes them."""
    nodes = own_nodes(graph)
    starts = graph.color_starts.tolist()
    names = [graph.colors[color] for color in graph.color_ids.tolist()]
    weights = [1.0] * graph.n_edges if graph.weights is None else pair_weights(graph).tolist()
    rows = zip(graph.sources.tolist(), graph.targets.tolist(), starts, starts[1:], weights, strict=False)
    edges = [
        (nodes[u], nodes[v], {"color": names[start], "colors": tuple(names[start:end]), "weight": weight})
        for u, v, start, end, weight in rows
    ]
    attributes = graph.attributes.to_dict("records") or [{}] * len(nodes)
    return list(zip(nodes, attributes, strict=True)), edges


def _network(graph: ColoredGraph) -> Any:
    """The graph for networkx. Each run gets a new one, so that the function may take it apart."""
    import networkx as nx

    nodes, edges = _nodes_and_edges(graph)
    network = nx.Graph()
    network.add_nodes_from(nodes)
    network.add_edges_from(edges)
    return network


def _solve(
    function: Function,
    given: dict[str, str],
    first_line: int,
    graph: ColoredGraph,
    run: Run,
    /,
    **values: Any,
) -> Solution:
    """Run the user's function under a watchdog, and turn its clusters into labels.

    `given` is from `_signature`, and `first_line` is where the function starts in its file. Whatever
    goes wrong in it becomes a `MistakeError`.
    """
    seed = int(run.rng.integers(2**32))
    network = _network(graph)
    values |= {name: seed if role == "seed" else random.Random(seed) for name, role in given.items()}
    labels = np.full(graph.n_nodes, FREE, np.int32)
    patience = math.inf if "time_limit" in values else PATIENCE + PATIENCE_PER_EDGE * graph.n_edges
    watch = Watch(run.monitor, patience)

    def work() -> None:
        for label, (cluster, line) in enumerate(_clusters(function(network, **values))):
            where = f"{name_of(function)}, on line {line}," if line else name_of(function)
            members, sentence = _members(graph, cluster, where)
            twice = [node for node in members if labels[node] != FREE]
            if twice:
                node = own_nodes(graph)[twice[0]]
                raise MistakeError(
                    f"{where} puts {node!r} into two clusters. Leave out the nodes that are taken."
                )
            if label > graph.n_nodes + MOST_EMPTY:
                raise MistakeError(
                    f"{where} keeps yielding empty clusters. End the loop when no node is left."
                )
            if members:
                watch.sign_of_life()
                labels[members] = members[0]
                _record(run, members, Remark(line - first_line if line else -1, sentence))

    try:
        watch.run(work)
    except MistakeError:
        raise
    except Interrupted as error:
        if run.monitor.stopped:
            return Solution(labels, stopped=True)
        raise MistakeError(
            f"{name_of(function)} gave no cluster for {patience:.0f} s, and was ended"
            f"{_place_of(function, error)}. See that its loops end. If it needs longer, give it an argument "
            "time_limit, and mind that yourself."
        ) from None
    except (Exception, SystemExit) as error:
        raise MistakeError(
            f"{name_of(function)} failed{_place_of(function, error)}. {in_words(error)}"
        ) from error
    return Solution(labels)


def _clusters(answer: Any) -> Iterator[tuple[Any, int]]:
    """The clusters in a function's answer, each with the line that yielded it, or 0."""
    if inspect.isgenerator(answer):
        try:
            while True:
                cluster = next(answer)
                yield cluster, answer.gi_frame.f_lineno if answer.gi_frame else 0
        except StopIteration as end:
            answer = [] if end.value is None else end.value
    if isinstance(answer, Mapping):
        groups: dict[Any, list[Any]] = {}
        for node, label in answer.items():
            groups.setdefault(label, []).append(node)
        answer = groups.values()
    if not is_collection(answer):
        raise MistakeError(f"Your function returns {kind_of(answer)}. {_HOW_TO_ANSWER}")
    yield from ((cluster, 0) for cluster in answer)


def _members(graph: ColoredGraph, cluster: Any, where: str) -> tuple[list[int], str]:
    """The positions of a cluster's nodes, and any sentence that came with it. Errors start with `where`."""
    sentence = ""
    is_pair = isinstance(cluster, tuple) and len(cluster) == 2 and isinstance(cluster[1], str)
    if is_pair and is_collection(cluster[0]) and find_node(graph, cluster[0]) is None:
        cluster, sentence = cluster
    if not is_collection(cluster):
        raise MistakeError(f"{where} gives {cluster!r:.60} as a cluster. {_HOW_TO_ANSWER}")
    members = set()
    for node in cluster:
        place = find_node(graph, node) if is_hashable(node) else None
        if place is None:
            raise MistakeError(
                f"{where} names {node!r:.60}, which is no node of the graph. Use only its nodes."
            )
        members.add(place)
    return sorted(members), sentence


def _record(run: Run, members: list[int], remark: Remark) -> None:
    """Record one finished cluster, with the remark to show for it."""
    if run.tracing:
        for node in members:
            run.record(Step.PLACE, node, cluster=members[0])
        run.record(Step.CLOSE, cluster=members[0], value=len(run.remarks))
        run.remarks.append(remark)


def _place_of(function: Function, error: BaseException) -> str:
    """Like `place_in`, for the file that defines the function."""
    code = getattr(_unwrapped(function), "__code__", None)
    return place_in(code.co_filename if code else "", error)


def place_in(file: str, error: BaseException) -> str:
    """' on line 3 of mine.py, at “…”': the last line of the file that the error passed through, or ''."""
    lines = [
        line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == file
    ]
    if isinstance(error, SyntaxError) and error.filename == file and error.lineno:
        lines.append(error.lineno)
    if not lines or not lines[-1]:
        return ""
    code = linecache.getline(file, lines[-1]).strip()
    return f" on line {lines[-1]} of {Path(file).name}" + (f", at “{code}”" if code else "")


def in_words(error: BaseException) -> str:
    """The error's type, and the start of its message if it has one."""
    said = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {said[:500]}" if said else type(error).__name__
