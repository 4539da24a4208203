"""What the player opens on, from a link or from none."""

import pytest

from pages.state.saving.links import link_of, session_of_link

DRAWING = {"graph": "drawn", "graph.drawing": "A20.30_B200.30_C90.200_D400.400~AB0.BC0.CD1"}


def test_the_opening_picture_shows_all_three_costs():
    user = session_of_link({}, "cluster")
    cost = user.settings.run(user.graphs.shown.graph).cost
    assert min(cost.inter, cost.intra, cost.color) > 0


@pytest.mark.parametrize(
    ("algorithm", "text", "pivots"),
    [("pivot", "3_0", [(3,), (0,)]), ("chromatic_balls", "1.0", [(1, 0)]), ("pivot", "none", [])],
)
def test_a_link_holds_the_chosen_pivots(algorithm, text, pivots):
    user = session_of_link(DRAWING | {"algorithm": algorithm, "pivots": text}, "steps")
    assert (user.choices.driving, user.messages) == (True, [])
    assert (list(user.pivots), link_of(user, "steps")["pivots"]) == (pivots, text)
    assert "pivots" not in link_of(user, "cluster")
    user.change(algorithm="deep_cluster")
    assert user.pivots == ()


@pytest.mark.parametrize(
    ("algorithm", "text"),
    [("pivot", "4"), ("pivot", "0.1"), ("pivot", "²"), ("chromatic_balls", "0.3"), ("anneal", "0")],
)
def test_pivots_that_do_not_fit_are_explained(algorithm, text):
    user = session_of_link(DRAWING | {"algorithm": algorithm, "pivots": text}, "steps")
    assert "pivots" in user.messages[0]
    assert user.pivots == ()
