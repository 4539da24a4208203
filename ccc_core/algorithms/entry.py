"""What a registry entry holds, and what its function receives and returns."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal, NamedTuple, SupportsInt

import numpy as np

from ..adjacency import Adjacency
from ..cost import HAMMING, PAPERS, SINGLE_SATISFY, Prices
from ..graph import ColoredGraph, why_no_weights
from ..support.arrays import Ints
from ..support.kernels import helper
from ..support.monitor import Monitor
from ..support.parameters import Parameter
from ..trace import Remark, Step
from .log import Log, new_log

AILON = "Ailon, Charikar and Newman, STOC 2005"
BONCHI = "Bonchi, Gionis, Gullo, Tsourakakis and Ukkonen, TKDD 2015"
ANAVA = "Anava, Avigdor-Elgrabli and Gamzu, WWW 2015"
KLODT = "Klodt, Seifert, Zahn, Casel, Issac and Friedrich, KDD 2021"
XIU = "Xiu, Han, Tang, Cui and Huang, NeurIPS 2022"
BOTH_MODELS = (SINGLE_SATISFY, HAMMING)
FREE = -1  # the label of a node that no cluster holds yet


@dataclass
class Run:
    """Everything about one run except the graph and the algorithm's own parameters."""

    rng: np.random.Generator
    model: str = SINGLE_SATISFY
    log: Log = field(default_factory=lambda: new_log(0))
    monitor: Monitor = field(default_factory=Monitor)
    # The pivots that the user chose, to be taken first: positions of nodes, or of edges.
    pivots: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    prices: Prices = PAPERS
    remarks: list[Remark] = field(default_factory=list)

    @property
    def tracing(self) -> bool:
        """Whether this run records its events."""
        return self.log.is_on()

    def record(
        self,
        step: Step,
        node: SupportsInt = -1,
        other: int = -1,
        cluster: SupportsInt = -1,
        color: int = -1,
        value: float = 0,
        limit: float = 0,
    ) -> None:
        """Record an event, given as the fields of `Event`, if this run is traced."""
        self.log.add(step, int(node), other, int(cluster), color, value, limit)

    def record_places(self, labels: Ints) -> None:
        """Record where every node is, to be shown together with the next event."""
        if not self.tracing:
            return
        for node, cluster in enumerate(labels):
            self.record(Step.PLACE, node, cluster=cluster)

    def record_clusters(self, labels: Ints) -> None:
        """Record finished clusters, one by one."""
        if not self.tracing:
            return
        for cluster in np.unique(labels[labels >= 0]):
            for node in np.flatnonzero(labels == cluster):
                self.record(Step.PLACE, node, cluster=cluster)
            self.record(Step.CLOSE, cluster=cluster)

    def shuffled(self, size: int) -> Ints:
        """The chosen pivots, then all numbers below `size` in random order."""
        return np.concatenate([self.pivots, self.rng.permutation(size)])


@helper
def all_free(graph: Adjacency) -> Ints:
    """(n,) labels that say of every node of the graph that it is FREE."""
    return np.full(len(graph.starts) - 1, FREE, np.int32)


class Solution(NamedTuple):
    """What an algorithm's function returns. `cluster` makes a `Clustering` of it."""

    labels: Ints  # a cluster number per node; -1: alone
    colors: Ints | None = None  # a color set id per cluster number; None or -1: its cheapest color
    lower_bound: float | None = None
    stopped: bool = False


class Grounds(Enum):
    """The pairs that a line's decisions rest on. The player marks them."""

    VOTES = auto()  # the node's edges into the cluster
    FIT = auto()  # those, and the ones that it lacks
    REACH = auto()  # those, the ones that it lacks, and its edges to free nodes
    GAIN = auto()  # its edges into the cluster that have the commonest color, and the ones that it lacks
    TRIANGLES = auto()  # the edges from both ends of an edge to free nodes, in its color
    COLOR = auto()  # the cluster's edges in its color


class Line(NamedTuple):
    """A line of pseudocode, and the sentence for each kind of event that lights it.

    A sentence may use {node}, {other}, {color}, {size} (of the cluster, after the event), {value}, {limit},
    {whither} ("in with 3 others") and {change} (of the cost: "falls by 2"). With `grounds`, it may also count
    the marked {ties}, {gaps} and edges leading {away}, and use {worth} (the value before the gaps are taken
    off) and {share} (the limit per other member).
    """

    text: str
    says: Mapping[Step, str] = {}
    grounds: Grounds | None = None


def _nothing_to_say(*_: object) -> None:
    """Return None: the default for an entry's functions that may give a sentence."""
    return None


@dataclass(frozen=True)
class Algorithm:
    """A registry entry. `function(graph, run, **parameters)` returns a `Solution`."""

    # What every algorithm gives.
    name: str
    title: str
    function: Callable[..., Solution]
    description: str
    paper: str
    guarantee: str
    running_time: str
    pseudocode: tuple[Line, ...]
    parameters: tuple[Parameter, ...] = ()

    # What it can do.
    models: tuple[str, ...] = (SINGLE_SATISFY,)
    multi_color: bool = True  # whether it has a form for edges with several colors
    multi_color_note: str = ""  # what changes on such graphs, such as a lost guarantee
    pivot: Literal["node", "edge"] | None = None  # what a user may choose for it
    heuristic: bool = True  # fast enough to run over many seeds

    # Its limits. The two functions say which limit a graph exceeds, the second at a model and prices.
    size_limit: str = ""  # in words
    too_large: Callable[[ColoredGraph], str | None] = _nothing_to_say
    priced: bool = False  # whether it works at `run.prices`; otherwise its result is only scored at them
    too_large_at: Callable[[ColoredGraph, str, Prices | str], str | None] = _nothing_to_say

    # What few algorithms have.
    own_guarantee: Callable[[ColoredGraph], str | None] = _nothing_to_say  # what holds on this very graph
    pseudocode_if: Mapping[str, tuple[Line, ...]] = field(default_factory=dict, hash=False)  # by switch
    own: Callable[..., object] | None = None  # the user's function, if it is one

    def refusal(
        self, graph: ColoredGraph, model: str = SINGLE_SATISFY, prices: Prices | str = PAPERS
    ) -> str | None:
        """Why it cannot run on this graph, and what to pick; None if it can."""
        if model not in self.models:
            return (
                f"{self.title} has no form for color sets (the Hamming model). "
                "Pick Annealing, Pivot or Multi-Chromatic Balls, or the model with one color per cluster."
            )
        if graph.n_multi_color_edges and not self.multi_color:
            return (
                f"{self.title} needs one color per edge, and this graph has several on "
                f"{graph.n_multi_color_edges:,} of its edges. "
                "Pick Multi-Chromatic Balls, or reduce the graph to one color per pair."
            )
        if isinstance(prices, Prices) and prices.weighted and graph.weights is None:
            return why_no_weights(graph)
        excess = self.too_large(graph) or self.too_large_at(graph, model, prices)
        if excess:
            return f"This graph is too large for {self.title}: {excess}. Pick Annealing, which has no limit."
        return None
