import io
import json
import re
from dataclasses import replace

import pandas as pd
import pytest

import ccc_explorer as ccc
from ccc_explorer.studies import presets

OWN = "experiments?sweep.experiment=own&sweep.source=anava&sweep.anava.n=20&sweep.graphs=2&sweep.seeds=1"


def layout_of(visitor):
    """That of the chart, once all runs are done."""
    visitor.control("download_button", "Means")
    return json.loads(visitor.page.get("plotly_chart")[0].proto.spec)["layout"]


def test_a_papers_figure_has_whole_names_on_the_page_and_the_papers_labels_in_python(visitor, monkeypatch):
    small = presets.Size({"n": 20}, {"q": (0.01,), "h": (2,)}, 1, 1)
    monkeypatch.setitem(ccc.PRESETS, "bonchi3", replace(ccc.PRESETS["bonchi3"], quick=small))
    visitor.open("experiments")
    labels = {label["text"] for label in layout_of(visitor)["annotations"]}
    assert {"Pivot", "Lazy Chromatic Balls", "Alternating Minimization (k=planted)"} < labels
    assert set(pd.read_csv(io.BytesIO(visitor.download("Means"))).entry) == labels
    assert set(ccc.experiment("bonchi3").entry) == {"B", "CB", "LCB", "AM", "AM*"}


@pytest.mark.parametrize("name", ccc.PRESETS)
def test_the_findings_use_no_abbreviations(name):
    preset = ccc.PRESETS[name]
    words = f"{preset.paper_found} {preset.we_found} {preset.chosen}"
    assert re.findall(r"\b(?:B|[A-Z]{2,3})\b", words) == []


def test_ones_own_sweep_is_one_click_away(visitor):
    visitor.open("experiments?sweep.experiment=bonchi4&sweep.full=true")
    visitor.enter("radio", "What to run", "own")
    assert "sweep.experiment=own" in visitor.query
    visitor.control("selectbox", "Vary")
    visitor.press("Undo")
    assert visitor.control("selectbox", "Experiment").value == "bonchi4"


def test_an_algorithms_parameter_is_not_named_as_the_generators(visitor):
    algorithms = 'sweep.algorithms=["alternating_minimization"]'
    visitor.open(f"{OWN}&{algorithms}&sweep.vary=algorithm.k&sweep.anava.values.algorithm.k=2,3")
    assert layout_of(visitor)["xaxis"]["title"]["text"] == "Clusters (Alternating Minimization)"
    assert set(pd.read_csv(io.BytesIO(visitor.download("Runs"))).parameter) == {"algorithm.k"}


def test_an_added_algorithm_need_not_have_the_varied_parameter(visitor):
    algorithms = 'sweep.algorithms=["greedy_vote"]&sweep.add=["Annealing"]'
    visitor.open(f"{OWN}&{algorithms}&sweep.vary=algorithm.epsilon&sweep.anava.values.algorithm.epsilon=0.5")
    assert "Annealing" in {label["text"] for label in layout_of(visitor)["annotations"]}
    assert set(pd.read_csv(io.BytesIO(visitor.download("Runs"))).parameter) == {"epsilon"}


def test_the_means_hold_the_reference_lines(visitor):
    visitor.open(f'{OWN}&sweep.algorithms=["pivot"]&sweep.anava.values.p=0.2')
    means = pd.read_csv(io.BytesIO(visitor.download("Means"))).set_index("entry").cost
    graphs = [ccc.generate("anava", seed, n=20, p=0.2) for seed in range(2)]
    planted = [ccc.Clustering.from_labels(graph, graph.ground_truth).cost.total for graph in graphs]
    assert means["Everyone alone"] == sum(graph.n_edges for graph in graphs) / 2
    assert means["As planted"] == sum(planted) / 2
