"""Users' names in the words that Python writes for a picture."""

import re
from base64 import b64decode
from itertools import combinations
from xml.etree import ElementTree

import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.story import story
from pages.charts.thumbnail import sketch

RIGHT_TO_LEFT = ["שרה ב.", "שרה", "نور (1)", "דן!"]


def clique(names):
    """The edges between all of the names."""
    return [(u, v, "x") for u, v in combinations(names, 2)]


def thumbnail_labels(names):
    """The words in the thumbnail of a clique."""
    image = sketch(ccc.ColoredGraph.from_edges(clique(names)), "")
    svg = b64decode(re.search('base64,(.*)"', image)[1])
    return list(ElementTree.fromstring(svg).itertext())


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ("https://example.org/people/{}", ["Alba", "Boris", "Cleo"]),
        ("Harbour Committee ({}) of Northwick", ["1871", "1902"]),
        ("a" * 30 + "{}" + "a" * 30, ["X", "Y", "Z"]),
    ],
)
def test_a_thumbnail_shows_where_names_differ(pattern, words):
    labels = thumbnail_labels([pattern.format(word) for word in words])
    assert all(word in label for word, label in zip(words, labels, strict=True))
    assert max(map(len, labels)) <= 13


def test_right_to_left_names_are_isolated_wherever_python_words_them():
    edges = [*clique(RIGHT_TO_LEFT[:2]), *clique(RIGHT_TO_LEFT[2:]), ("שרה", "דן!", "y")]
    graph = ccc.ColoredGraph.from_edges(edges)
    result, palette = ccc.cluster(graph, "greedy_vote", trace=True), palette_of(graph)
    texts = thumbnail_labels(RIGHT_TO_LEFT)
    texts += [frame["text"] for frame in story(result, palette)["player"]["frames"]]
    for view in ("cluster", "clusters"):
        [panel] = picture_of(result, palette, Looks(view=view))["panels"]
        texts += [node["title"] for node in panel["nodes"]]
        texts += [line for card in panel["clusters"] + panel["connections"] for line in card["about"]]
    rest = "\n".join(texts)
    for name in RIGHT_TO_LEFT:
        assert f"\u2068{name}\u2069" in rest
        rest = rest.replace(f"\u2068{name}\u2069", "")
    assert not re.search("[\u0590-\u06ff]", rest)
