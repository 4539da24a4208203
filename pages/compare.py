"""Many results of one graph: all at a glance, two side by side, and the search for a hard graph."""

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.running.settings import Settings
from pages.panels.compare_entries import entry_list, listed_entries
from pages.panels.compare_hard_graph import hard_graph
from pages.panels.compare_pair import pair
from pages.panels.compare_relations import is_by_relation, relation_pair, relation_picker, relation_wall
from pages.panels.compare_two import members_of, pick_two
from pages.panels.compare_wall import wall
from pages.state.current import session
from pages.widgets import pickers, waiting
from pages.widgets.costs import cost_picker
from pages.widgets.navigation import enter
from pages.widgets.options import linked_tabs

open_graph = enter()
graph = open_graph.graph
user = session()
with st.sidebar:
    pickers.graph_picker()
    relations = relation_picker(graph) if is_by_relation() else None
    if relations is None:
        cost_picker()
        entry_list(open_graph)
pickers.stop_if_empty(graph)

tabs = linked_tabs({"wall": "All at a glance", "pair": "Two side by side", "hard": "Search for a hard graph"})
if tabs["hard"].open:  # it takes neither the graph nor the cost, so it need not wait for a fit
    with tabs["hard"]:
        first, second = pick_two(listed_entries(open_graph, (SINGLE_SATISFY, PAPERS)), graph)
        if isinstance(first.entry, Settings) and isinstance(second.entry, Settings):
            hard_graph(first.entry, second.entry)
        else:
            st.info("Pick an algorithm for both A and B.")
elif relations is not None and tabs["pair"].open:
    with tabs["pair"]:
        relation_pair(open_graph, relations)
elif relations is not None:
    with tabs["wall"]:
        relation_wall(open_graph, relations)
else:
    with tabs["pair"] if tabs["pair"].open else tabs["wall"]:
        if reason := Settings().at_cost_of(user.settings).suited_to(graph).refusal(graph):
            raise ccc.InputError(reason)
        pricing = user.settings.model, waiting.prices_of(graph, user.settings)
        listed = listed_entries(open_graph, pricing)
        if tabs["pair"].open:
            pair(open_graph, *members_of(open_graph, pick_two(listed, graph)))
        else:
            wall(open_graph, listed, pricing)
