"""Pick an algorithm; see and question the result."""

import streamlit as st

from pages.panels.cluster_changes import changes_by_hand
from pages.panels.cluster_cost import advice, breakdown, cost_panel
from pages.panels.cluster_editing import details
from pages.panels.cluster_inspector import Inspector
from pages.panels.cluster_levels import level_control, level_on_show
from pages.panels.cluster_picture import picture, title_row
from pages.panels.cluster_tabs import cluster_tabs
from pages.panels.cluster_welcome import welcome
from pages.state.current import session
from pages.state.shown.choices import BEFORE_POLISH
from pages.widgets import pickers, viewer, waiting
from pages.widgets.navigation import enter
from pages.widgets.options import option_input

open_graph = enter()
settings = pickers.sidebar()
pickers.stop_if_refused(settings, open_graph.graph)
computed = open_graph.here.restored.get(settings)
if computed is None:
    computed = waiting.clustering(open_graph.graph, settings, "cluster")
    waiting.keep_if_stopped(computed, settings, "cluster")
else:
    waiting.say_if_cut_short(computed, settings, "cluster")
is_polished = settings.polish
settings = session().choices.settings_on_show(open_graph.graph)
if is_polished and not settings.polish:  # the whole page is then about the algorithm's own result
    computed = computed.unpolished or computed
settings = open_graph.here.at_level(settings)
inspector = Inspector(open_graph, settings, level_on_show(computed, settings), computed)

with st.container(key="wide-first"):
    left, right = st.columns([3.6, 1], gap="xsmall")
with left.container(gap="xxsmall"):
    title_row(open_graph, inspector)
    picture(open_graph, inspector)
with right.container(gap="xsmall", key="beside"):
    with st.container(gap="xsmall"):
        cost_panel(inspector)
        level_control(inspector)
        changes_by_hand(inspector)
        inspector.match_list()
        details(inspector)
    viewer.show_card("picture")  # this high up, a click is answered with no scrolling
    with st.container(gap="xsmall"):
        if inspector.cluster is None:  # otherwise the card has their place
            advice(inspector.result, settings)
            welcome()
        breakdown(open_graph.stage, inspector.result)
    if is_polished:
        help = "Show the algorithm's own clusters, before single nodes were moved to lower the cost."
        option_input(st.toggle, "Before polish", BEFORE_POLISH, False, help=help)
with st.sidebar:
    pickers.explain_first_colors([settings])
cluster_tabs(open_graph, settings, inspector)
