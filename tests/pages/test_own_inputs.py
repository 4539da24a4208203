"""A result never stands beside other inputs than its own."""

import json

import ccc_explorer as ccc
from pages.panels import cluster_proof

FOUND = "hard.found=A20.30_B200.30_C90.200~AB0.BC0"


def test_a_kept_result_keeps_its_prices_and_is_not_ranked_against_others(visitor):
    visitor.open("?graph=aucs&algorithm=pivot&worth=work:0;lunch:2")
    visitor.tab("Keep and load")
    visitor.press("Keep")
    kept = visitor.picture["panels"][0]["nodes"]
    visitor.go("Compare")
    visitor.tab("Two side by side")
    visitor.choose("Entry B", ("kept", "Pivot, seed 0"))
    assert all("cost" in panel for panel in visitor.picture["panels"])
    visitor.enter("button_group", "Prices", "papers")
    picture = visitor.picture
    visitor.shows("Their prices differ")
    assert not any("cost" in panel for panel in picture["panels"])
    assert [node["cluster"] for node in picture["panels"][1]["nodes"]] == [node["cluster"] for node in kept]
    visitor.enter("button_group", "Prices", "own")
    assert visitor.user.settings.prices.colors == {"work": 0, "lunch": 2}


def test_a_hard_graph_is_shown_only_for_the_entries_that_it_was_found_for(visitor):
    visitor.open(f"compare?graph=aucs&tab=hard&A=pivot&B=vote&C=anneal&D=attribute:role&{FOUND}")
    visitor.shows("fresh seeds")
    assert "graph=aucs" in visitor.query and "D=attribute" in visitor.query
    visitor.choose("Entry A", "chromatic_balls")
    assert "Press *Search*" in visitor.words
    visitor.press("Undo")
    visitor.reload()
    visitor.shows("fresh seeds")


def test_a_long_sweep_is_shown_only_under_its_own_settings(visitor):
    visitor.open("experiments?sweep.experiment=own&sweep.graphs=100&sweep.seeds=20")
    visitor.press("Run")
    visitor.press("Stop")
    visitor.shows("which are kept")
    visitor.enter("number_input", "Seeds", 21)
    assert "which are kept" not in visitor.words
    assert not visitor.page.get("plotly_chart")


def test_a_click_on_a_sweeps_point_opens_the_pictures_and_leaves_the_sweep_alone(visitor):
    visitor.open("compare?graph=two_triangles&tab=hard")
    visitor.go("Experiments")
    visitor.enter("radio", "What to run", "own")
    visitor.enter("text_input", "Values", "0.1")
    visitor.control("download_button", "Runs")
    chart, source = visitor.page.get("plotly_chart")[0].proto, visitor.control("selectbox", "Graphs").value
    point = next(trace["customdata"][0] for trace in json.loads(chart.spec)["data"] if "customdata" in trace)
    visitor.send(id=chart.id, string_value=json.dumps({"selection": {"points": [{"customdata": point}]}}))
    visitor.shows("From A to B")
    assert (visitor.page_name, visitor.user.position("compare")["tab"]) == ("compare", "pair")
    visitor.go("Experiments")
    graphs = visitor.control("selectbox", "Graphs")
    assert (graphs.value, len(set(graphs.options))) == (source, len(graphs.options))


def test_before_the_polish_the_whole_page_is_about_that_result(visitor):
    raw = ccc.cluster(ccc.sample("florentine"), "pivot", 1)
    visitor.open("?graph=florentine&algorithm=pivot&seed=1&polish=true")
    assert visitor.page.metric[0].value != str(raw.cost.total)
    visitor.enter("toggle", "Before polish", True)
    visitor.costs(raw.cost.total)
    visitor.shows("above the best possible")
    assert "Proven optimal" not in visitor.words


def test_a_proof_that_ends_early_says_so(visitor, monkeypatch):
    monkeypatch.setattr(cluster_proof.results, "prove", lambda *_: 1.0)
    visitor.open("?graph=anava&graph.seed=12345&algorithm=pivot")
    visitor.press("Try for a proof")
    visitor.shows("the optimum is still unknown")


def test_ids_that_were_merged_are_no_longer_called_apart():
    graph = ccc.read_graph(b"from,to,kind\nAda,Bo,Work\nada,Cy,work")
    notes = " ".join(ccc.merge_look_alikes(graph, "ids").notes)
    assert ("These ids" in notes, "These colors" in notes) == (False, True)


def test_a_reading_that_is_not_on_show_says_so(visitor):
    visitor.open("graph")
    visitor.upload("ties.csv", b"source,target\nAda,Bo\nBo,Cy")
    visitor.choose("Graph", "Two triangles")
    visitor.shows("Another graph is on show")
    visitor.press("Show this one")
    visitor.draws(3)
