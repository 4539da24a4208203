"""The viewer's JavaScript, run by Node: its unit tests, and its agreement with Python."""

import json
import shutil
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from running_node import ROOT, SCRIPTS, node, output_of, require
from truth import priced_case, worth_case

import ccc_explorer as ccc
from ccc_core.cost import edge_prices
from ccc_core.support.wording import figure
from ccc_explorer.analysis.editing import move
from ccc_explorer.pictures.bundle import bundle
from ccc_explorer.pictures.certificate import with_shares
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import graph_picture, result_picture
from ccc_explorer.pictures.overview import block_matrix, picture_of, with_marks
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.regrouping import with_regrouping
from ccc_explorer.pictures.springs import with_springs
from ccc_explorer.pictures.story import race, story

TYPESCRIPT = ROOT / "viewer/node_modules/typescript/bin/tsc"


@pytest.mark.parametrize("script", sorted(SCRIPTS.glob("*.test.js")), ids=lambda script: script.name)
def test_units(script):
    output_of("--test", script)


def test_joined_modules_keep_their_own_names():
    sources = {
        "main.js": 'import { twice } from "./deep/twice.js";\nconst own = 5;\n'
        "console.log(twice(own), typeof two);",
        "deep/twice.js": 'import { two } from "../two.js";\nconst own = two;\n'
        "export const twice = (x) => own * x;",
        "two.js": "export const two = 2;",
    }
    assert output_of("-e", bundle("main.js", sources.__getitem__)).split() == ["10", "undefined"]


def pictures_of_every_kind():
    graph = ccc.sample("florentine")
    palette, result = palette_of(graph), ccc.cluster(graph, "pivot")
    yield graph_picture(graph, palette)
    yield with_marks(picture_of(result, palette), np.arange(graph.n_nodes) % 2, "wanders")
    yield result_picture(result, palette, Looks("matrix"))
    yield with_regrouping(
        with_shares(result_picture(result, palette), result, np.ones(graph.n_nodes)), result, False
    )
    yield picture_of(result, palette, Looks("clusters", "cluster"))
    yield with_springs(picture_of(result, palette), result, Looks("springs"))
    yield block_matrix(result, palette)
    yield picture_of(result, palette, Looks(color="cluster", size="degree"))
    yield side_by_side({"A": result, "B": ccc.cluster(graph, "pivot", 1)}, palette, True)
    signed, prices = worth_case(0, 9)
    hostile = ccc.cluster(signed, prices=prices, trace=True)
    yield with_regrouping(result_picture(hostile, {}), hostile, False)
    yield story(hostile, {})
    small = ccc.sample("lazy_example")
    yield race(
        {
            name: ccc.cluster(graph, name, trace=True, first_colors=True)
            for name in ("pivot", "chromatic_balls")
        },
        palette,
    )
    for algorithm, entry in ccc.ALGORITHMS.items():
        traced = ccc.cluster(small, algorithm, trace=True)
        yield story(traced, palette_of(small))
        if entry.pivot:
            yield story(traced, palette_of(small), chosen=1)


def type_check(pictures, folder):
    """As literals, so that a field that the types do not know is an error too."""
    require(TYPESCRIPT.exists(), "TypeScript. Get it with: make quick")
    shutil.copy(ROOT / "viewer/src/picture.d.ts", folder)
    lines = ['import type { Picture } from "./picture.js";']
    lines += [f"const picture{place}: Picture = {json.dumps(one)};" for place, one in enumerate(pictures)]
    (folder / "pictures.ts").write_text("\n".join(lines), "utf-8")
    return node(TYPESCRIPT, "--noEmit", "--strict", "--lib", "es5", folder / "pictures.ts")


@pytest.mark.slow
def test_pythons_pictures_have_the_described_format(tmp_path):
    run = type_check(pictures_of_every_kind(), tmp_path)
    assert run.returncode == 0, run.stdout[:4000]


def test_a_drift_in_the_format_is_noticed(tmp_path):
    graph = ccc.sample("two_triangles")
    extended, reduced = (graph_picture(graph, palette_of(graph)) for _ in range(2))
    extended["panels"][0]["nodes"][0]["novelty"] = 1
    del reduced["edges"][0]["set"]
    complaints = type_check([extended, reduced], tmp_path).stdout
    assert "novelty" in complaints
    assert "'set' is missing" in complaints


@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
@pytest.mark.slow
def test_the_browser_charges_the_pairs_that_python_does(model, tmp_path):
    results = [
        ccc.cluster(ccc.sample(sample), algorithm, seed, model=model, trace=True)
        for sample in ("florentine", "aucs")
        for algorithm, entry in ccc.ALGORITHMS.items()
        if entry.heuristic and entry.multi_color and model in entry.models
        for seed in (0, 1)
    ]
    cases = [(result, draw) for result in results for draw in (result_picture, story)]
    file = tmp_path / "pictures.json"
    file.write_text(json.dumps([draw(result, palette_of(result.graph)) for result, draw in cases]))
    seen = Counter()
    for (result, _), pairs in zip(cases, json.loads(output_of(SCRIPTS / "classify.js", file)), strict=True):
        names, charged = result.graph.nodes, ccc.disagreements(result)
        drawn = [(*sorted((names[u], names[v])), kind) for u, v, kind in pairs if kind != "agree"]
        expected = [(*sorted((row.source, row.target)), row.disagreement) for row in charged.itertuples()]
        assert sorted(drawn) == sorted(expected), result.algorithm
        counts = Counter(kind for *_, kind in drawn)
        # In the Hamming model a pair can cost more than one.
        if model != "hamming":
            cost = result.cost
            assert counts == Counter(inter=cost.inter, intra=cost.intra, color=cost.color)
        seen += counts
    assert set(seen) == {"inter", "intra", "color"}


@pytest.mark.slow
def test_the_browser_draws_no_tie_where_the_worths_leave_none(tmp_path):
    cases = []
    for seed in range(20):
        graph, prices = worth_case(seed, 9)
        prices = replace(prices, missing=0.3, wrong_color=0.5, by_degree=False)  # so that every pair shows
        algorithm = ("anneal", "pivot", "chromatic_balls")[seed % 3]
        result = ccc.cluster(graph, algorithm, prices=prices, trace=True, first_colors=seed % 3 == 2)
        cases += [
            (result, result_picture(result, {})),
            (result, result_picture(result, {}, nodes=np.arange(graph.n_nodes)[::-1])),
            (result, side_by_side({"A": result, "B": result}, {})),
            (result, story(result, {})),
        ]
    (file := tmp_path / "pictures.json").write_text(json.dumps([picture for _, picture in cases]))
    seen = set()
    for (result, _), pairs in zip(cases, json.loads(output_of(SCRIPTS / "classify.js", file)), strict=True):
        graph, labels = result.graph, result.labels
        expected = [
            (*sorted(map(graph.index, (row.source, row.target))), row.disagreement)
            for row in ccc.disagreements(result).itertuples()
        ]
        hostile = edge_prices(graph, result.prices) < 0
        for u, v in zip(graph.sources[hostile], graph.targets[hostile], strict=True):
            expected.append((u, v, "foeInside" if labels[u] == labels[v] else "foe"))
        assert sorted((*sorted(ends), kind) for *ends, kind in pairs if kind != "agree") == sorted(expected)
        seen |= {kind for *_, kind in pairs}
    assert seen == {"agree", "inter", "intra", "color", "foe", "foeInside"}


@pytest.mark.parametrize("case", [priced_case, worth_case])
@pytest.mark.slow
def test_the_browser_prices_a_move_as_python_does(case, tmp_path):
    cases, changes = [], []
    for seed in range(150):
        rng, (graph, prices) = np.random.default_rng(seed), case(seed, 9)
        cost = ({}, {"model": "hamming"}, {"prices": prices})[2 if prices.colors else seed % 3]
        result = ccc.cluster(graph, ("pivot", "multi_chromatic_balls")[seed // 3 % 2], seed, **cost)
        moved, target = (
            rng.choice(9, 1 + seed % 4, replace=False).tolist(),
            int(rng.integers(-1, result.n_clusters)),
        )
        after = move(result, moved, target)
        cases.append((with_regrouping(result_picture(result, {}), result, False), moved, target))
        changes.append(after.priced.total - result.priced.total)
    (tmp_path / "moves.json").write_text(json.dumps(cases))
    told = json.loads(output_of(SCRIPTS / "moves.js", tmp_path / "moves.json"))
    assert told.count(None) < 30
    assert [own for own in told if own is not None] == pytest.approx(
        [change for change, own in zip(changes, told, strict=True) if own is not None]
    )


def test_the_viewer_writes_a_cost_as_python_does():
    values = [0, -1e-12, 0.125, 1.005, 2.675, -3.333, 12.796, 1200, 54_512.345, 1e9]
    script = (
        'import { figure } from "./viewer/src/ui/figures.js";'
        f"console.log(JSON.stringify({values}.map(figure)));"
    )
    assert json.loads(output_of("--input-type=module", "-e", script)) == list(map(figure, values))
