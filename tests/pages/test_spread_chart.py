import numpy as np

from pages.charts.study_charts import spread_chart

LONG = "A: Alternating Minimization (k=3, max_iterations=20, polished)"


def test_each_side_has_a_row_so_that_no_bar_is_moved_off_its_cost():
    first, second = spread_chart({LONG: np.array([2, 2, 2, 4]), "The optimum": np.array([2])}).data
    assert first.yaxis != second.yaxis
    assert (list(first.x), list(first.y)) == ([2, 4], [0.75, 0.25])
    assert (list(second.x), list(second.y)) == ([2], [1])


def test_names_are_whole_and_stay_text():
    figure = spread_chart({LONG: np.array([3]), "B: <b>": np.array([2])})
    assert [one.text.replace("<br>", " ") for one in figure.layout.annotations] == [LONG, "B: &lt;b&gt;"]
