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
from pages.state.current import session
from pages.state.shown.choices import LETTERS, Entry
from pages.widgets import pickers, viewer, waiting
from pages.widgets.basics import bound, chart, plain
from pages.widgets.costs import cost_picker
from pages.widgets.navigation import enter
from pages.widgets.options import linked_tabs

open_graph = enter()
graph = open_graph.graph
user = session()
rival = user.choices.default_rival
# The user's own results by name: those that were kept, and the last state of each that was edited.
own_results = dict(open_graph.here.kept)
for edited, edit in open_graph.here.edits.items():
    own_results[f"{edited.label}, seed {edited.seed}, edited"] = edit.result
choices: dict[str | tuple[str, str], str] = dict(list(pickers.algorithm_list().items()))
choices |= {
    ("attribute", name): f"{'Ground truth' if name == graph.truth_attribute else 'Attribute'}: {name}"
    for name in graph.attributes.columns[:50]
}
choices |= {("kept", name): f"Yours: {name}" for name in own_results}
entries = [one if isinstance(one, Settings) or one in choices else rival for one in user.choices.compared]


def put(place: int, entry: Entry) -> None:
    """Put an entry at this place. A second click on Add finds the same place, and so adds no other."""
    listed = user.choices.compared
    user.choose(entries=(*listed[:place], entry, *listed[place + 1 :])[: len(LETTERS)])


def pick(place: int, choice: str | tuple[str, str]) -> None:
    """Make the entry at this place an algorithm, an attribute or one of the user's results."""
    put(place, Settings(pickers.algorithm_of(choice)) if isinstance(choice, str) else choice)


def next_entry() -> Entry:
    """The ground truth, or Pivot if there is none or it is listed already."""
    truth = "attribute", graph.truth_attribute or ""
    return truth if graph.truth_attribute and truth not in entries else Settings("pivot")


def open_run(settings: Settings) -> None:
    """Show a run as entry B, beside entry A."""
    put(1, settings.at_cost_of(Settings()))
    user.position("compare").pop("tab", None)


with st.sidebar:
    pickers.graph_picker()
    cost_picker()
    for place, (entry, chosen) in enumerate(zip(entries, user.choices.compared, strict=True)):
        if entry != chosen and not isinstance(chosen, Settings):
            st.caption(f"This graph has no {plain(chosen[1])}, so {rival.label} takes its place.")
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
                    pickers.option_inputs(entry, partial(put, place), f"entry-{place}")
    with st.container(horizontal=True):
        add = partial(put, len(entries), next_entry())
        st.button("Add", help="Up to four entries.", on_click=add, disabled=len(entries) == len(LETTERS))
        remove = partial(user.choose, entries=user.choices.compared[:-1])
        st.button("Remove last", help="At least two stay.", on_click=remove, disabled=len(entries) == 2)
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
                found[letter] = own_results[name]
                if (found[letter].model, found[letter].prices) != cost:
                    titles[letter] += ", at its own prices"
            else:
                found[letter] = editing.partition(graph, graph.groups_by(name), *cost)
    shown = {
        f"{letter}: {titles[letter]}": named(found[letter], open_graph.here.names) for letter in sorted(found)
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


tabs = linked_tabs({"side": "Side by side", "seeds": "Many seeds", "hard": "Where does A lose to B?"})
side, many, hard = tabs.values()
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
