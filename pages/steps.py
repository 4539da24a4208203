"""Watch or drive an algorithm, or race two."""

from functools import partial

import streamlit as st

from ccc_core import InputError
from ccc_core.running.settings import Settings
from ccc_explorer.export.web_page import headline
from ccc_explorer.pictures import story
from ccc_explorer.pictures.overview import drawable_part
from pages.panels.steps_controls import animation_download, coarse_toggle
from pages.panels.steps_decision import watch_decision
from pages.panels.steps_pivots import PivotChooser
from pages.state.background import results
from pages.state.current import session
from pages.widgets import pickers, viewer, waiting
from pages.widgets.basics import bound, plain
from pages.widgets.navigation import enter

MODES = {"watch": "Watch", "drive": "You choose the pivot", "race": "Race"}
RIVALS = ("greedy_vote", "pivot", "multi_chromatic_balls")  # a race opens against the first that suits

open_graph = enter()
user = session()
if user.shows_decision:
    watch_decision(open_graph)
    st.stop()
settings = pickers.sidebar()
graph = open_graph.graph
if not story.can_animate(graph):
    graph, note = drawable_part(graph)
    st.caption(f"{plain(note)} The algorithm runs on this part alone.")
pickers.stop_if_refused(settings, graph)


def mode_in_use() -> str:
    """The key in MODES that the session's state stands for."""
    if user.choices.rival:
        return "race"
    return "drive" if user.choices.is_driving else "watch"


def first_rival() -> Settings:
    """Another algorithm than the user's, with the same seed, that has a form for the cost model."""
    others = (Settings(name, seed=settings.seed) for name in RIVALS if name != settings.algorithm)
    return next(other for other in others if settings.model in other.entry.models)


def switch_mode(mode: str) -> None:
    """Change to one of MODES."""
    rival = first_rival() if mode == "race" else None
    user.choose(driving=mode == "drive", rival=rival)
    if mode == "drive" and not settings.entry.pivot:
        user.messages.append(
            f"{settings.entry.title} has no pivots. Pick Pivot or Chromatic Balls to choose them."
        )


def set_rival(settings: Settings) -> None:
    """Change the other runner of the race."""
    user.choose(rival=settings)


driving, rival = user.choices.is_driving, user.choices.rival
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    look = {"format_func": MODES.get, "required": True, "label_visibility": "collapsed"}
    bound(st.segmented_control, "Mode", "mode", mode_in_use(), switch_mode, options=list(MODES), **look)
    if rival:
        with st.popover("Against", help="The other runner: its algorithm, parameters and seed."):
            pickers.algorithm_picker(rival, set_rival, "rival", "Runner B")
            pickers.option_inputs(rival, set_rival, "rival")
runners = {"steps": settings}
if rival:
    runners["rival"] = rival.at_cost_of(settings).suited_to(graph)
chooser = PivotChooser(graph, settings)
pivots = tuple(chooser.pivots) if driving else ()
try:
    runs = waiting.clusterings(graph, runners, trace=True, pivots=pivots)
except InputError as error:
    if not pivots:
        raise
    chooser.take_back(len(pivots) - 1, str(error))
result = runs["steps"]
if driving:
    chooser.check(result)

with bar:
    coarse = coarse_toggle(runs.values())
if rival:
    titles = [
        f"{letter}: {one.label}, seed {one.seed}" for letter, one in zip("AB", runners.values(), strict=True)
    ]
    animation = partial(story.race, dict(zip(titles, runs.values(), strict=True)), open_graph.hues, coarse)
else:
    titles = [headline(result)]
    animation = partial(story.story, result, open_graph.hues, coarse)
picture = story.story(result, open_graph.hues, coarse, len(chooser.pivots)) if driving else animation()
with bar:
    animation_download(animation, " against ".join(titles))
above_player = st.container()
with above_player:
    pickers.explain_first_colors(runners.values())
linked_for, step = user.linked_step
viewer.show(
    picture,
    "player",
    chooser.picked,
    name=user.title,
    step=step if linked_for == user.run_on_show else None,
)
if driving:
    solver = results.solver_for(result)
    if graph is open_graph.graph and (job := results.look_for_bound(open_graph.stage, solver)):
        waiting.await_bound(job)
    lower_bound = open_graph.stage.bounds.get(solver) if graph is open_graph.graph else None
    with above_player:
        chooser.controls(result, picture, lower_bound)
