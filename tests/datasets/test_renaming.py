import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_core.graph import in_sorted_order, subgraph
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

NODES = b"id,office,x,y\na,1,0,0\nb,2,1,0\nc,3,1,1\nd,3,0,1\ne,,2,2"
GRAPH = ccc.read_graph(b"source,target,color\na,b,red\nb,c,1\nc,d,1\nd,e,2", nodes=NODES)
CITIES = {"office": {1: "Boston", 2: "Hartford", 3: "Providence"}}


def test_the_fit_sees_the_colors_in_the_same_order():
    graph = ccc.sample("aucs")
    backwards = dict(zip(sorted(graph.colors), "zyxwv", strict=True))
    renamed = ccc.rename(graph, backwards)
    saved = ccc.load_workspace(ccc.Workspace(renamed).to_json().encode()).graph
    expected = tuple(map(backwards.get, in_sorted_order(graph).colors))
    for one in (renamed, saved, subgraph(renamed)):
        assert in_sorted_order(one).colors == expected
        assert np.array_equal(in_sorted_order(one).color_ids, in_sorted_order(graph).color_ids)
    before, after = (ccc.cluster(one, prices="auto", effort="fast") for one in (graph, renamed))
    assert (after.labels.tolist(), after.priced) == (before.labels.tolist(), before.priced)


@pytest.mark.parametrize("color", ["relation", "attribute:{}"])
def test_a_picture_changes_only_its_words(color):
    def drawn(graph, attribute):
        own = f"attribute:{attribute}"
        looks = Looks("place", color.format(attribute), own, shape=own)
        picture = result_picture(ccc.cluster(graph, "pivot"), palette_of(graph), looks)
        hues = [picture["colors"][picture["sets"][edge["set"]][0]]["hue"] for edge in picture["edges"]]
        keys = "x", "y", "size", "hue", "symbol"
        return picture, (hues, [[node.get(key) for key in keys] for node in picture["panels"][0]["nodes"]])

    renamed = ccc.rename(GRAPH, {"red": "advice", 1: "green"}, {"office": "Office", "x": "East"}, CITIES)
    picture, marks = drawn(renamed, "Office")
    assert marks == drawn(GRAPH, "office")[1]
    assert (picture["shapes"], picture["symbols"]) == ("Office", ["Boston", "Hartford", "Providence"])
    assert [one["name"] for one in picture["sizeExamples"]] == picture["symbols"]


def test_names_can_be_swapped_and_taken_back():
    swap = {1: "2", 2: "1"}
    swapped = ccc.rename(GRAPH, swap, values={"office": swap})
    assert swapped.colors == ("red", "2", "1")
    assert ccc.rename(swapped, swap, values={"office": swap}) == GRAPH != swapped


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"colors": {1: "red"}}, "would both be called 'red'. Give one"),
        ({"attributes": {"x": "y"}}, "would both be called 'y'"),
        ({"values": {"office": {1: "A", 2: "A"}}}, "would both be called 'A'"),
        ({"colors": {"blue": "work"}}, "no color 'blue'"),
        ({"values": {"age": {}}}, "no attribute 'age'"),
        ({"colors": ["work"]}, "Expected a dict"),
    ],
)
def test_bad_names_are_refused(given, message):
    with pytest.raises(ccc.InputError, match=message):
        ccc.rename(GRAPH, **given)
