import networkx as nx

import ccc_explorer as ccc
from ccc_core.running.settings import Settings

STEP, BOX = "Level: coarser to finer", "Number of groups"


def clusters_on_show(visitor):
    return len({node["cluster"] for node in visitor.picture["panels"][0]["nodes"]})


def open_hierarchy(visitor):
    chances = [[0.95 if a == b else 0.3 if a // 3 == b // 3 else 0.01 for a in range(9)] for b in range(9)]
    edges = nx.stochastic_block_model([12] * 9, chances, seed=0).edges
    visitor.open("graph")
    visitor.upload("levels.csv", "\n".join(["source,target", *(f"{u},{v}" for u, v in edges)]).encode())
    visitor.go("Cluster")


def test_a_coarser_level_is_one_step_away_and_is_a_result_like_any_other(visitor, monkeypatch):
    open_hierarchy(visitor)
    visitor.shows("a level of 3 stands out")
    with monkeypatch.context() as patched:
        patched.delattr(Settings, "run")
        visitor.enter("select_slider", STEP, 3)
        visitor.shows("A coarser level of the algorithm's 9 clusters")
    assert "best possible" not in visitor.words
    visitor.scroll_to_findings()
    visitor.shows("3 are firm")
    visitor.pick(regroup=[0], beside=100)
    assert visitor.control("button", "Polish").disabled
    visitor.enter("select_slider", STEP, 9)
    assert clusters_on_show(visitor) == 9
    visitor.press("Back to your changes")
    visitor.shows("Changed by hand")
    assert clusters_on_show(visitor) == 3


def test_a_level_stays_with_its_graph_and_comes_back_from_a_workspace(visitor):
    visitor.open("?graph=aucs&level.groups=3")
    cost = ccc.level(ccc.cluster(ccc.sample("aucs")), 3).cost.total
    visitor.costs(cost)
    visitor.tab("Export")
    saved = visitor.download("Save the workspace")
    visitor.choose("Graph", "Florentine families")
    visitor.costs(16)
    assert "level.groups" not in visitor.query
    visitor.open("graph")
    visitor.upload("workspace.json", saved)
    visitor.go("Cluster")
    visitor.costs(cost)
    visitor.shows("A coarser level")


def test_without_another_level_there_is_no_control_and_a_number_out_of_reach_is_explained(visitor):
    visitor.open("?graph=two_triangles&level.groups=none")
    visitor.shows("The link's level could not be used")
    visitor.shows("No coarser or finer level stands out")
    assert not visitor.page.select_slider
    visitor.enter("number_input", BOX, 6)
    visitor.shows("No level has 6 groups")
