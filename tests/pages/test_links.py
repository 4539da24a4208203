import pytest

from ccc_core.running.settings import Settings
from pages.state.links import link_of, session_of_link, stages_of_link
from pages.state.recipes import Recipe, as_python


@pytest.mark.parametrize(
    "recipe",
    [
        Recipe.of_sample("aucs").then("keep_colors", ["work"]).then("min_degree_core", 3),
        Recipe.of_generator("bonchi", 7, {"n": 30, "q": 0.125}),
    ],
)
def test_a_link_and_a_script_give_the_same_result(recipe):
    settings = Settings.parse("greedy_vote:epsilon=0.7,seed=3,polish=true")
    assert Settings.from_texts({name: str(value) for name, value in settings.arguments.items()}) == settings
    result, scope = settings.run(stages_of_link(recipe.query())[-1].graph), {}
    for script in (recipe.script(settings), [*recipe.script(settings)[:-1], as_python(result)]):
        exec("\n".join(script), scope)
        assert scope["result"].to_frame().equals(result.to_frame())


@pytest.mark.parametrize("page", ["compare", "steps"])
def test_a_link_restores_the_entries_the_race_and_the_step(page):
    user = session_of_link({"graph": "aucs"}, page)
    if page == "compare":
        user.entries = [Settings.parse("greedy_vote:epsilon=0.7,seed=3"), ("attribute", "role")]
    else:
        user.rival = Settings("pivot", seed=4, polish=True)
    back = session_of_link(link_of(user, page) | {"step": "7"}, page)
    assert (back.entries, back.rival, back.linked_step[1], back.messages) == (user.entries, user.rival, 7, [])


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
    graph = user.open_graphs[user.title].graph
    assert (graph.n_nodes, graph.n_edges, user.messages) == (
        text.count("_") + (text != "~"),
        text.count("B") - ("B" in text),
        [],
    )
    assert link_of(user, "graph")["graph.drawing"] == text


@pytest.mark.parametrize("text", ["", "A1.1~AB0", "A1.1_A2.2~", "A1.1_B2.2~AB7", "A1.1~AA0", "A999.1~"])
def test_a_damaged_drawing_is_explained(text):
    assert "damaged" in session_of_link({"graph": "drawn", "graph.drawing": text}, "graph").messages[0]
