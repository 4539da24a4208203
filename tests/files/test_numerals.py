"""A column of numbers means what its writer meant, in any of the common notations."""

import numpy as np
import pytest

from ccc_explorer.files.numerals import read_numbers, unclear_numbers


@pytest.mark.parametrize(
    ("texts", "wanted"),
    [
        ("1,200|950|12,000", [1200, 950, 12000]),
        ("1,200|0,5", [1.2, 0.5]),
        ("1.200|0,5", [1200, 0.5]),
        ("1.200|950", [1.2, 950]),
        ("1.200|1.200.000", [1200, 1_200_000]),
        ("1,200|0,250", [1.2, 0.25]),
        ("1,200|1234,567", [1.2, 1234.567]),
        ("1,200|1,20,000", [1200, 120_000]),
        ("1,5|2.5|1,250|1.250", [1.5, 2.5, 1.25, 1.25]),
        ("1 200,5|1'200|-,5|+3.|1,5e3|1e300", [1200.5, 1200, -0.5, 3, 1500, 1e300]),
        ("1,2,3|x||1_000|٣|inf|12 34", [np.nan] * 7),
    ],
)
def test_the_column_decides(texts, wanted):
    np.testing.assert_array_equal(read_numbers(texts.split("|")), wanted)


@pytest.mark.parametrize("marks", [",.", ".,", " ,", "'.", "\u202f,"])
def test_what_a_locale_wrote_comes_back(marks):
    values = np.round(np.random.default_rng(0).lognormal(6, 4, 200), 3)
    texts = [f"{value:,.3f}".translate(str.maketrans(",.", marks)) for value in values]
    np.testing.assert_array_equal(read_numbers(texts), values)


def test_only_a_column_that_shows_no_notation_follows_the_given_one():
    assert unclear_numbers(["1,200", "7"]) == ["1,200"]
    assert read_numbers(["1,200", "7"], ",").tolist() == [1.2, 7]
    assert unclear_numbers(["1,200", "7.5"]) == []
    assert read_numbers(["1,200", "7.5"], ",").tolist() == [1200, 7.5]
