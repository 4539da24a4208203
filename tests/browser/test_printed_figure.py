"""A saved figure says what everything in it stands for."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of

pytestmark = pytest.mark.still

TITLE = "Who works, eats and spends their leisure with whom in a department of computer science, in full"
NAME = "A name too long for the tag on its cluster"


@pytest.mark.parametrize("view", ["cluster", "graph"])
def test_it_has_its_title_the_headings_and_the_names(show, reader, tmp_path, view):
    graph = ccc.rename(ccc.sample("aucs"), {"work": "Works with"}, {"role": "Position", "group": "Lab"})
    result = replace(ccc.cluster(graph, "greedy_vote"), names={0: NAME, 3: "Fourth"})
    looks = Looks(view, "attribute:Lab", "degree", shape="attribute:Position")
    show(picture_of(result, palette_of(graph), looks) | {"name": TITLE})
    reader.rest()
    reader.page.locator(".tools summary").click()
    root = ElementTree.parse(reader.download("Download as SVG", tmp_path)).getroot()
    texts = [text.strip() for text in root.itertext()]
    assert TITLE in " ".join(texts)
    assert {"Hue: Lab", "Shape: Position", "Size: edges", "Lines", f"#1 {NAME}", "#4 Fourth"} <= set(texts)
    assert "PhD" in texts[texts.index("Shape: Position") : texts.index("Size: edges")]
    most_edges = max(degree for _, degree in ccc.reduce_colors(graph).to_networkx().degree)
    assert texts[texts.index("Lines") - 1] == str(most_edges)


def test_a_large_graph_has_few_names_except_on_a_poster(show, reader, tmp_path):
    graph = ccc.sample("celegans")
    show(picture_of(ccc.cluster(graph, "greedy_vote"), palette_of(graph)))
    reader.rest()
    named = []
    for width in ("250", "400"):
        reader.page.locator(".tools summary").click()
        reader.page.get_by_label("Width of the figure").select_option(width)
        root = ElementTree.parse(reader.download("Download as SVG", tmp_path)).getroot()
        named.append(len(set(graph.names) & {text.strip() for text in root.itertext()}))
    assert named[0] <= 26 < 100 < named[1]
