"""How each algorithm is taught: guess what it does, watch it, then change the graph by hand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ccc_core import Clustering, ColoredGraph
from ccc_core.running.settings import Settings
from ccc_core.support.wording import listing

from ...pictures.sketch import sketch_picture
from .. import facts
from ..activities import pick_nodes
from ..description import Demo, Part, Screen
from ..examples import Change, changed, clusters_in_place, graph_in_place, graph_of, player

ONLY_IN_THE_APP = (
    "Think of a change before you look. This site shows only runs that were recorded. The app that it comes "
    "from, CCC Explorer, lets you draw your own change and try it."
)
HOW_TO_DRAW = "Drag from node to node to add an edge. Click an edge to recolor it, or pick *Erase* first."


@dataclass(frozen=True)
class Taught:
    """The example and the texts with which one algorithm is taught."""

    name: str  # in a link
    settings: Settings
    drawing: str
    pivot: str  # a node or an edge, such as "A" or "AB"; empty if the algorithm has none
    rule: str
    moral: str  # why the first cluster is what it is
    look_for: str  # in the player
    task: str
    is_solved: Callable[[Clustering], bool]
    solution: tuple[Change, ...]  # of the task
    solves_since: str  # why that works
    picks_its_pivot: bool = False  # whether the watched run finds the lesson's pivot by itself

    @property
    def start(self) -> str:
        """The pivot, as part of a sentence."""
        return f"the edge {'–'.join(self.pivot)}" if len(self.pivot) == 2 else self.pivot

    def pivots_in(self, graph: ColoredGraph) -> list[Any]:
        """The lesson's pivot, if the graph has it."""
        if len(self.pivot) == 1 and self.pivot in graph.nodes:
            return [self.pivot]
        if len(self.pivot) == 2 and facts.color_between(graph, *self.pivot):
            return [tuple(self.pivot)]
        return []

    def run(self, drawing: str | None = None) -> Clustering:
        """A traced run on this drawing or the lesson's own, from the lesson's pivot if the graph has it."""
        graph = graph_of(drawing or self.drawing)
        return self.settings.run(graph, trace=True, pivots=self.pivots_in(graph))

    def parts(self) -> list[Part]:
        """The lesson's three parts: guess, watch, and change the graph."""
        return [
            Part(self.name, "Guess", partial(guess, self)),
            Part(f"{self.name}-watch", "Watch", partial(watch, self)),
            Part(f"{self.name}-change", "Change the graph", partial(worked, self), partial(redrawn, self)),
        ]


def together(result: Clustering, names: str) -> bool:
    """Whether the nodes with these one-letter names share a cluster."""
    return any(cluster >= set(names) for cluster in result.communities())


def apart(result: Clustering, names: str) -> bool:
    """Whether the nodes with these one-letter names are all in the graph, but not all in one cluster."""
    return set(names) <= set(result.graph.nodes) and not together(result, names)


def guess(taught: Taught, screen: Screen, **marks: Any) -> None:
    """Give the rule, and let the student guess who joins the first cluster. `marks` go to the picture."""
    run = taught.run()
    graph = run.graph
    pivot = [graph.index(name) for name in taught.pivot]
    joiners = {node for node in range(graph.n_nodes) if run.labels[node] == run.labels[pivot[0]]} - set(pivot)
    names = listing(graph.names[node] for node in sorted(joiners))
    screen.say(taught.rule)
    question = f"**It starts from {taught.start}. Who else ends up in that cluster?**"
    explanation = f"It takes {names}. {taught.moral}"
    screen.ask(pick_nodes(question, joiners, explanation, pivot, f"{taught.start}, and your guess"))
    screen.draw(graph_in_place(graph), **marks)


def watch(taught: Taught, screen: Screen) -> None:
    """Show the lesson's run in the player."""
    screen.say(f"Step through the run with the arrows. {taught.look_for}")
    screen.offer(Demo("Try it on a real graph", taught.settings.algorithm, "florentine"))
    is_free = taught.picks_its_pivot
    screen.draw(
        player(taught.settings.run(graph_of(taught.drawing), trace=True) if is_free else taught.run())
    )


def worked(taught: Taught, screen: Screen) -> None:
    """Set the task, and show one way to solve it. This needs no new run."""
    _set_task(taught, screen, taught.drawing)
    drawings = {"As it is": taught.drawing, "One solution": changed(taught.drawing, taught.solution)}
    drawing = screen.choice("The graph", drawings)
    if drawing == taught.drawing:
        screen.say(ONLY_IN_THE_APP)
    else:
        before = graph_of(taught.drawing)
        screen.say(" ".join([*(change.in_words(before) for change in taught.solution), taught.solves_since]))
    _show_result(screen, taught.run(drawing), taught.settings.entry.title)


def redrawn(taught: Taught, screen: Screen, drawing: str | None) -> None:
    """Let the student redraw the graph until the algorithm does what the task asks."""
    drawing = drawing or taught.drawing
    _set_task(taught, screen, drawing)
    screen.say(HOW_TO_DRAW)
    screen.ask({"kind": "redraw", "pad": sketch_picture(drawing), "isChanged": drawing != taught.drawing})
    if graph_of(drawing).n_nodes < 2:
        screen.say("Draw at least two nodes.")
        return
    run = taught.run(drawing)
    if taught.is_solved(run):
        screen.say("**✓ Solved.**")
    _show_result(screen, run, taught.settings.entry.title)


def _set_task(taught: Taught, screen: Screen, drawing: str) -> None:
    """Say where the algorithm starts on this drawing, and what it is to do."""
    start = ""
    if taught.pivots_in(graph_of(drawing)):
        start = f"It starts from {taught.start}. "
    elif taught.pivot:
        start = f"Without {taught.start}, it starts at random. "
    screen.say(f"{start}**{taught.task}**")


def _show_result(screen: Screen, run: Clustering, title: str) -> None:
    """Draw what the algorithm with this title has made of a drawing, and say what that costs."""
    screen.say(f"{title} pays **{run.cost.total}**. {facts.best_in_words(run.graph)}")
    screen.draw(clusters_in_place(run))
