import pytest

from ccc_core.running.settings import Settings
from pages.state.saving.links import link_of, session_of_link
from pages.state.shown.recipes import as_python


@pytest.mark.parametrize(
    "link",
    [
        {"graph": "aucs", "prepare": '[["keep_colors", ["work"]], ["min_degree_core", 3]]'},
        {"graph": "bonchi", "graph.seed": "7", "graph.n": "30", "graph.q": "0.125"},
    ],
)
def test_a_link_and_a_script_give_the_same_result(link):
    stage = session_of_link(link, "cluster").graphs.shown.stage
    recipe = stage.recipe
    settings = Settings.parse("greedy_vote:epsilon=0.7,seed=3,polish=true")
    assert Settings.from_texts({name: str(value) for name, value in settings.arguments.items()}) == settings
    result, scope = settings.run(stage.graph), {}
    for script in (recipe.script(settings), [*recipe.script(settings)[:-1], as_python(result)]):
        exec("\n".join(script), scope)
        assert scope["result"].to_frame().equals(result.to_frame())


@pytest.mark.parametrize("page", ["compare", "steps"])
def test_a_link_restores_the_entries_the_race_and_the_step(page):
    user = session_of_link({"graph": "aucs"}, page)
    if page == "compare":
        user.choose(entries=(Settings.parse("greedy_vote:epsilon=0.7,seed=3"), ("attribute", "role")))
    else:
        user.choose(rival=Settings("pivot", seed=4, polish=True))
    back = session_of_link(link_of(user, page) | {"step": "7"}, page)
    assert (back.choices, back.linked_step[1], back.messages) == (user.choices, 7, [])


def test_the_player_suggests_pivot_until_the_user_chooses():
    user = session_of_link({}, "cluster")
    user.suggest(on_steps=True)
    assert (user.title, user.settings.algorithm) == ("Florentine families", "pivot")
    user.change(algorithm="vote")
    user.suggest(on_steps=False)
    assert (user.title, user.settings.algorithm) == ("Florentine families", "vote")


@pytest.mark.parametrize("text", ["~", "A0.0~", "A20.30_C480.440_B1.2~AB0.CB3"])
def test_a_drawing_comes_back_from_its_link(text):
    user = session_of_link({"graph": "drawn", "graph.drawing": text}, "graph")
    graph = user.graphs.shown.graph
    assert (graph.n_nodes, graph.n_edges, user.messages) == (
        text.count("_") + (text != "~"),
        text.count("B") - ("B" in text),
        [],
    )
    assert link_of(user, "graph")["graph.drawing"] == text


@pytest.mark.parametrize("text", ["", "A1.1~AB0", "A1.1_A2.2~", "A1.1_B2.2~AB7", "A1.1~AA0", "A999.1~"])
def test_a_damaged_drawing_is_explained(text):
    assert "damaged" in session_of_link({"graph": "drawn", "graph.drawing": text}, "graph").messages[0]
