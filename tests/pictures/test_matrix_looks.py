import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import block_matrix, picture_of
from ccc_explorer.pictures.palette import palette_of


@pytest.fixture(scope="module")
def result():
    return ccc.cluster(ccc.sample("aucs"), "pivot")


def hues_in(picture):
    return [node.get("hue") for node in picture["panels"][0]["nodes"]]


@pytest.mark.parametrize("color", ["cluster", "attribute:role", "relation"])
def test_the_matrix_has_the_hues_that_the_user_chose(result, color):
    palette = palette_of(result.graph)
    matrix, nodes = (picture_of(result, palette, Looks(view, color)) for view in ("matrix", "graph"))
    assert (hues_in(matrix), matrix.get("hues")) == (hues_in(nodes), nodes.get("hues"))


def test_a_matrix_says_what_it_cannot_show(result):
    looks = Looks("matrix", "attribute:role", size="degree")
    assert picture_of(result, {}, looks)["note"] == "This matrix cannot show Size by."
    assert "Open a cluster to see Color by" in block_matrix(result, {}, looks)["note"]
    assert all(hues_in(block_matrix(result, {}, Looks(color="cluster"))))


def test_the_discs_say_that_they_cannot_show_an_attribute():
    result = ccc.cluster(ccc.sample("aucs"), "pivot")
    looks = Looks(view="clusters", color="attribute:role")
    assert "Color by" in picture_of(result, palette_of(result.graph), looks)["note"]
