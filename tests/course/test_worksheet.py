"""A worksheet can be solved from its ink alone, and only its key has the answers."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

import ccc_explorer as ccc
from ccc_explorer.course.countable import clearances
from ccc_explorer.course.exercises import questions, topics
from ccc_explorer.course.print_figure import RADIUS, places_of
from ccc_explorer.course.worksheet import worksheet_html


def sections(html):
    return re.findall("<section>(<svg.*?</svg>)(.*?)</section>", html, re.DOTALL)


def read_off(svg):
    """The color of each pair that a line joins, by the figure's own legend."""
    root = ElementTree.fromstring(svg)
    texts = [one.text for one in root.iter("text")]
    dots = [f"{one.get('cx')} {one.get('cy')}" for one in root.iter("circle")]
    lines = [(one.attrib.pop("d")[1:].split("L"), str(one.attrib)) for one in root.iter("path")]
    legend = texts[len(dots) :]
    colors = dict(zip((style for _, style in lines[-len(legend) :]), legend, strict=True))
    names = dict(zip(dots, texts, strict=False))
    return {frozenset(map(names.get, ends)): colors[style] for ends, style in lines[: -len(legend)]}


@pytest.mark.slow
@pytest.mark.parametrize("level", questions.LEVELS)
def test_the_cost_counted_on_the_sheet_is_in_the_key(level):
    sheet, key = worksheet_html(3, level), worksheet_html(3, level, is_key=True)
    assert len(sections(sheet)) == len(sections(key)) == 14
    assert set(re.findall("#[0-9a-f]{3,6}", sheet + key)) == {"#000", "#fff"}
    assert not re.search("The answer|It costs|Drag|Click", sheet)
    svg, question = sections(sheet)[1]
    edges = read_off(svg)
    inside = {
        frozenset(pair): color
        for members, color in re.findall(r"([A-Z]+) \((\w+)\)", question)
        for pair in combinations(members, 2)
    }
    cost = sum(edges.get(pair) != inside.get(pair) for pair in {*edges, *inside})
    assert f"It costs {cost}." in sections(key)[1][1]


@pytest.mark.slow
@pytest.mark.parametrize("name", topics.TOPICS)
def test_no_node_touches_an_edge_of_others(name):
    for seed in (1, 2, 3):
        graph = topics.drill_for(seed, 3, name).graph
        assert clearances(graph, places_of(graph)).min() > RADIUS + 3


def test_a_level_that_does_not_exist_is_refused():
    with pytest.raises(ccc.InputError, match="3"):
        worksheet_html(1, 4)
