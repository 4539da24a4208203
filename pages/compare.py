"""Algorithms side by side, and over many seeds."""

from functools import partial

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.differences import difference_in_words
from ccc_explorer.analysis.scores import adjusted_rand_index, grouped_differently
from ccc_explorer.pictures.comparison import side_by_side
from pages.charts.result_charts import sankey_chart
from pages.panels.compare_hard_graph import hard_graph
from pages.panels.compare_seeds import many_seeds
from pages.state.current import session, write_link
from pages.state.links import LETTERS
from pages.widgets import pickers, viewer, waiting
from pages.widgets.basics import bound, chart, drop_last, plain
from pages.widgets.costs import cost_picker
from pages.widgets.navigation import enter

open_graph = enter()
graph = open_graph.graph
user = session()
rival = Settings("anneal" if user.settings.algorithm == "greedy_vote" else "greedy_vote")
entries = user.entries
if not entries:
    entries.append(user.settings.at_cost_of(Settings()))
if len(entries) == 1:
    entries.append(rival)
# The user's own results by name: those that were kept, and the last state of each that was edited.
own_results = dict(open_graph.stage.kept)
for edited, edits in open_graph.stage.edits.items():
    if edits:
        own_results[f"{edited.label}, seed {edited.seed}, edited"] = edits[-1][1]
choices: dict[str | tuple[str, str], str] = dict(list(pickers.algorithm_list().items()))
choices |= {
    ("attribute", name): f"{'Ground truth' if name == graph.truth_attribute else 'Attribute'}: {name}"
    for name in graph.attributes.columns[:50]
}
choices |= {("kept", name): f"Yours: {name}" for name in own_results}


def pick(place: int, choice: str | tuple[str, str]) -> None:
    """Make the entry at this place an algorithm, an attribute or one of the user's results."""
    entries[place] = Settings(pickers.algorithm_of(choice)) if isinstance(choice, str) else choice


def add_entry() -> None:
    """Add the ground truth as an entry, or Pivot if there is none or it is listed already."""
    truth = ("attribute", graph.truth_attribute)
    if graph.truth_attribute and truth not in entries:
        entries.append(truth)  # type: ignore[arg-type]
    else:
        entries.append(Settings("pivot"))


def open_run(settings: Settings) -> None:
    """Show a run as entry B, beside entry A."""
    entries[1] = settings
    st.session_state["compare-tabs"] = "Side by side"


with st.sidebar:
    pickers.graph_picker()
    cost_picker()
    for place, entry in enumerate(entries):
        if not isinstance(entry, Settings) and entry not in choices:
            st.caption(f"This graph has no {plain(entry[1])}, so {rival.label} takes its place.")
            entry = entries[place] = rival
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall"):
            shown = entry.algorithm if isinstance(entry, Settings) else entry
            bound(
                st.selectbox,
                f"Entry {LETTERS[place]}",
                f"entry-{place}",
                shown,
                partial(pick, place),
                options=list(choices),
                format_func=choices.get,
                help="An algorithm, a node attribute, or a result that you kept or edited.",
            )
            if isinstance(entry, Settings):
                with st.popover("Set", help="Its parameters and seed.", key=f"options-{place}"):
                    pickers.option_inputs(entry, partial(entries.__setitem__, place), f"entry-{place}")
    with st.container(horizontal=True):
        st.button(
            "Add", help="Up to four entries.", on_click=add_entry, disabled=len(entries) == len(LETTERS)
        )
        st.button(
            "Remove last",
            help="At least two stay.",
            on_click=partial(drop_last, entries, 2),
            disabled=len(entries) == 2,
        )
write_link()
pickers.stop_if_empty(graph)


def pictures() -> None:
    """Draw the entries side by side, and say how each differs from the first."""
    if reason := Settings().at_cost_of(user.settings).suited_to(graph).refusal(graph):
        raise ccc.InputError(reason)
    cost = user.settings.model, waiting.prices_of(graph, user.settings)
    wanted = {}
    for letter, entry in zip(LETTERS, entries, strict=False):
        if not isinstance(entry, Settings):
            continue
        settings = entry.at_cost_of(user.settings).suited_to(graph)
        if reason := settings.refusal(graph):
            st.info(f"{letter} is left out. {plain(reason)}")
        else:
            wanted[letter] = settings
    found = waiting.clusterings(graph, wanted)
    titles = {}
    for letter, entry in zip(LETTERS, entries, strict=False):
        if isinstance(entry, Settings):
            titles[letter] = f"{wanted.get(letter, entry).label}, seed {entry.seed}"
        else:
            titles[letter] = choices[entry]
            kind, name = entry
            if kind == "kept":
                found[letter] = editing.rescored(own_results[name], *cost)
            else:
                found[letter] = editing.partition(graph, graph.groups_by(name), *cost)
    shown = {
        f"{letter}: {titles[letter]}": named(found[letter], open_graph.stage.names)
        for letter in sorted(found)
    }
    if not shown:
        return
    first, *others = sorted(found)
    sentences = [difference_in_words(found[first], found[letter], first, letter) for letter in others]
    if len(others) > 1:  # the panels need the room, and the rest stands below
        sentences = [sentence.partition(". ")[0].removesuffix(".") + "." for sentence in sentences]
    picture = side_by_side(shown, open_graph.hues, True, "\n".join(filter(None, sentences)), open_graph.looks)
    pickers.explain_first_colors(wanted.values())
    viewer.show(picture, "compared", name=user.title)
    for letter in others:
        a, b = found[first].labels, found[letter].labels
        moved = grouped_differently(a, b).sum()
        index = adjusted_rand_index(a, b)
        words = (
            f"**From {first} to {letter}**: {moved:,} of {graph.n_nodes:,} nodes are grouped differently. "
            f"The adjusted Rand index is {index:.2f}. "
        )
        if len(others) > 1:
            words += difference_in_words(found[first], found[letter], first, letter)
        st.markdown(
            words,
            help="Clusters are matched by their largest overlaps. The index is 1 for equal clusterings, "
            "and about 0 for unrelated ones.",
        )
        chart(sankey_chart(found[first], found[letter], open_graph.hues), f"sankey-{letter}")


HARD = "Where does A lose to B?"
if user.hard_graph:
    st.session_state.setdefault("compare-tabs", HARD)
side, many, hard = st.tabs(["Side by side", "Many seeds", HARD], key="compare-tabs", on_change="rerun")
if side.open:
    with side:
        pictures()
elif many.open:
    with many:
        cost = user.settings.suited_to(graph)
        many_seeds(open_graph, cost, [entry for entry in entries if isinstance(entry, Settings)], open_run)
elif isinstance(entries[0], Settings) and isinstance(entries[1], Settings):
    with hard:
        hard_graph(entries[0], entries[1])
else:
    hard.info("Pick an algorithm for each of the entries A and B, in the sidebar.")
