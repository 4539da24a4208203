"""The sidebar's choice of graph and algorithm, built from the registry."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.running.registry import FAMILIES
from ccc_core.running.settings import PLANTED, POLISH, Settings
from ccc_core.support.parameters import SEED
from ccc_core.support.wording import count, listing

from ..state.current import current, session
from ..state.shown.sources import Source
from .basics import bound, parameter_input, plain
from .costs import cost_picker
from .store_panel import your_work
from .undo import undo_buttons


def algorithm_list() -> dict[str, str]:
    """Titles by name, under a heading for each family."""
    titles: dict[str, str] = {}
    for family, entries in FAMILIES.items():
        if entries:
            titles |= {family: f"── {family.upper()}"} | {entry.name: entry.title for entry in entries}
    return titles


def graph_picker() -> None:
    """Draw the list of the user's graphs and the samples, and under it the panel of stored work."""
    user = session()
    samples = {sample.title: name for name, sample in ccc.SAMPLES.items()}

    def turn_to(title: str) -> None:
        if item := user.graphs.titled.get(title):
            user.turn_to(item.identity)
        else:
            user.open(Source.of_sample(samples[title]))

    titles = [*(title for title in reversed(user.graphs.titled) if title not in samples), *samples]
    bound(st.selectbox, "Graph", "graph-title", user.title, turn_to, options=titles)
    your_work()
    undo_buttons()


def graph_line() -> str:
    """The size of the graph in use, as in "6 nodes, 9 edges, 2 colors"."""
    graph = current().graph
    steps = current().work.steps
    sizes = count(graph.n_nodes, "node"), count(graph.n_edges, "edge"), count(graph.n_colors, "color")
    return ", ".join(sizes) + (", prepared" if steps else "")


def algorithm_picker(
    settings: Settings, change: Callable[[Settings], object], key: str, label: str = "Algorithm"
) -> None:
    """Draw the list of algorithms. A choice goes to `change` as settings with default parameters."""

    def pick(name: str) -> None:
        change(replace(settings, algorithm=algorithm_of(name), changed=()))

    titles = algorithm_list()
    options = {"options": list(titles), "format_func": titles.get}
    bound(st.selectbox, label, f"{key}-algorithm", settings.algorithm, pick, **options)


def algorithm_of(choice: str) -> str:
    """The name of the algorithm for a choice from the list.

    A family's heading stands for its first algorithm.
    """
    return FAMILIES[choice][0].name if choice in FAMILIES else choice


def option_inputs(settings: Settings, change: Callable[[Settings], object], key: str) -> None:
    """Draw the inputs for the algorithm's parameters, the seed and polish."""

    def set_value(name: str, value: Any) -> None:
        change(Settings.of(settings.arguments | {name: value}))

    for one in settings.entry.parameters:
        value = settings.named_arguments.get(one.name, one.default)
        parameter_input(
            one,
            f"{key}-{settings.algorithm}-{one.name}",
            None if value == PLANTED else value,
            partial(set_value, one.name),
        )
    parameter_input(SEED, f"{key}-seed", settings.seed, partial(set_value, "seed"))
    parameter_input(POLISH, f"{key}-polish", settings.polish, partial(set_value, "polish"))


def sidebar() -> Settings:
    """Draw the sidebar of graph, cost and algorithm. Returns the settings, suited to the graph."""
    user = session()

    def change(settings: Settings) -> None:
        user.choose(settings=settings)

    entry = user.settings.entry
    with st.sidebar:
        graph_picker()
        cost_picker()
        algorithm_picker(user.settings, change, "main")
        st.caption(plain(entry.description))
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            following = {"seed": (user.settings.seed + 1) % 2**32}
            help = "Run again with other random choices."
            st.button("Another seed", help=help, on_click=user.change, kwargs=following)
            with st.popover("Options", key="options"):
                option_inputs(user.settings, change, "main")
        st.caption(plain(_options_in_words(user.settings)))
        _guarantee_and_source(user.settings)
    return user.settings.suited_to(current().graph)


def _options_in_words(settings: Settings) -> str:
    labels = {one.name: one.label for one in settings.entry.parameters}
    words = [f"Seed {settings.seed}"]
    for name, value in settings.changed:
        if isinstance(value, bool):
            words.append(f"{labels[name]}: {'on' if value else 'off'}")
        else:
            words.append(f"{labels[name]}: {settings.texts[name]}")
    if settings.polish:
        words.append("Polished")
    return " · ".join(words)


def _guarantee_and_source(settings: Settings) -> None:
    entry = settings.entry
    graph = current().graph
    if settings.prices != PAPERS and not entry.priced:
        st.caption(
            "This algorithm ignores the prices: they only set the cost of its result. No guarantee holds."
        )
    with st.expander("Guarantee and source"):
        if settings.prices == PAPERS or (entry.priced and not entry.heuristic):
            caveat = entry.multi_color_note if graph.n_multi_color_edges else ""
            caveat = caveat or entry.own_guarantee(graph) or ""
            st.caption(f"**Guarantee:** {plain(entry.guarantee)}. {plain(caveat)}")
        st.caption(f"**Source:** {plain(entry.paper)}")


def explain_first_colors(used: Iterable[Settings]) -> None:
    """Say which of the algorithms see only the first color of each edge, if any do."""
    if titles := dict.fromkeys(settings.entry.title for settings in used if settings.first_colors):
        st.caption(
            f"{listing(titles)} can take only one color per pair, here the first listed. "
            "The cost counts all colors."
        )


def stop_if_empty(graph: ccc.ColoredGraph) -> None:
    """If the graph has no nodes, say so and end this run of the page."""
    if not graph.n_nodes:
        st.info("This graph has no nodes. Draw some on the Graph page, or pick another graph in the sidebar.")
        st.stop()


def stop_if_refused(settings: Settings, graph: ccc.ColoredGraph) -> None:
    """If the algorithm does not apply, say why, offer remedies as buttons, and end this run of the page."""
    user = session()
    stop_if_empty(graph)
    if not (reason := settings.refusal(graph)):
        return
    st.info(plain(reason))
    with st.container(horizontal=True):
        if settings.model not in settings.entry.models:
            st.button(
                "Use one color per cluster",
                on_click=user.change,
                kwargs={"model": SINGLE_SATISFY},
                type="primary",
                help="Switch off *Sets of colors*.",
            )
        if settings.prices != PAPERS:
            st.button(
                "Use prices of 1 each",
                on_click=user.choose_prices,
                args=(PAPERS,),
                help="Let each disagreement cost 1.",
            )
        if settings.algorithm != "anneal":
            st.button(
                "Use Annealing",
                on_click=user.change,
                kwargs={"algorithm": "anneal", "changed": ()},
                help="It takes any graph.",
            )
    st.stop()
