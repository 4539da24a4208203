"""What a user can say about a file, what a shape proposes, and what we ask when no reading is safe."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal, NamedTuple

from ccc_core.graph import ColoredGraph
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count, listing

from .table import Table

Column = str | int
Color = Column | Sequence[Column] | Literal[False]
EDGES, LAYERS, MATRIX, SIF = "edges", "layers", "matrix", "sif"
NOMINATIONS, MEMBERSHIPS = "nominations", "memberships"
DOUBT = "Check the reading: "  # how a warning and a note begin that hold a doubt
LAYOUTS = {
    EDGES: "one edge per row",
    LAYERS: "a layer, then the two ends of an edge",
    MATRIX: "a row and a column for each node",
    SIF: "a node, a relation, then its partners",
    NOMINATIONS: "a node, then its partners",
    MEMBERSHIPS: "members and groups; those who share a group are joined",
}


@dataclass(frozen=True)
class Options:
    """How to read a file: the arguments of `read_graph`. What is None is guessed."""

    source: Column | None = None
    target: Column | None = None
    color: Color | None = None
    weight: Column | Literal[False] | None = None
    layout: str | None = None
    header: bool | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    color_separator: str | None = None
    blank: str | None = None
    decimal: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is {self.decimal!r}. Give '.' or ','.")
        if self.layout is not None and self.layout not in LAYOUTS:
            raise InputError(f"There is no layout {self.layout!r}. Pick one of {listing(LAYOUTS)}.")

    @property
    def arguments(self) -> dict[str, Any]:
        """The options that are given, by name."""
        return {name: value for name, value in asdict(self).items() if value is not None}

    @property
    def names_columns(self) -> bool:
        """Whether the source, the target and the color are all given."""
        return self.source is not None and self.target is not None and self.color is not None


class Proposal(NamedTuple):
    """One way to read a table, with what its headings and the order of its columns say about it."""

    options: Options  # enough of them to get just this reading
    penalty: float = 0
    doubt: str = ""


class Offer(NamedTuple):
    """A reading that the user may choose, with the graph that it gives."""

    options: Options
    words: str
    graph: ColoredGraph | None  # None if it is too large to make on trial
    is_sample: bool

    @property
    def counts(self) -> str:
        """The size of its graph, in words."""
        graph = self.graph
        if graph is None:
            return "very many edges"
        sizes = count(graph.n_nodes, "node"), count(graph.n_edges, "edge"), count(graph.n_colors, "color")
        return ", ".join(sizes) + (" in a sample of the rows" if self.is_sample else "")


class Remedy(NamedTuple):
    """Options that settle a doubt."""

    words: str
    options: Options


class Doubt(NamedTuple):
    """What may be wrong with a graph that was read."""

    text: str
    remedies: Sequence[Remedy] = ()


class Doubts(NamedTuple):
    """The doubts about one table, and the way to say that its reading is right."""

    doubts: list[Doubt]
    confirmation: Remedy

    @property
    def remedies(self) -> list[Remedy]:
        """The remedies of all the doubts, each once, and the confirmation last."""
        by_words = {remedy.words: remedy for doubt in self.doubts for remedy in doubt.remedies}
        return [*by_words.values(), self.confirmation]

    def spelled_out(self, call: Callable[[dict[str, Any]], str]) -> str:
        """The doubts, and each remedy's call in the words of Python or of the command."""
        texts = " ".join(doubt.text for doubt in self.doubts)
        lines = [f"  # {remedy.words}\n  {call(remedy.options.arguments)}" for remedy in self.remedies]
        return "\n".join([f"{DOUBT}{texts} Choose a reading, or name the columns yourself:", *lines])


class Unsure(InputError):
    """No reading is safe. The likeliest offer comes first."""

    def __init__(self, doubt: str, offers: Sequence[Offer] = (), table: Table | None = None) -> None:
        super().__init__(doubt)
        self.doubt = doubt
        self.offers = offers
        self.table = table

    def spell_out(self, call: Callable[[dict[str, Any]], str]) -> None:
        """Put each offer's call into the message, in the words of Python or of the command."""
        lines = [
            f"  # {offer.words}: {offer.counts}\n  {call(offer.options.arguments)}" for offer in self.offers
        ]
        self.args = ("\n".join([f"{self.doubt} Choose a reading, or name the columns yourself:", *lines]),)
