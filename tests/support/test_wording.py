"""Written numbers, read back as exact fractions."""

from fractions import Fraction

import numpy as np
import pytest

from ccc_core.support.wording import figure, figures, lower_figure, setting_figure, upper_figure


def read(text):
    return Fraction(text.replace(",", ""))


@pytest.mark.parametrize(
    ("value", "plain", "setting"),
    [
        (54_512.3, "54,512.3", "54,512.3"),
        (12_345_678, "12,345,678", "12,345,678"),
        (np.int64(100), "100", "100"),
        (0.1 + 0.2, "0.3", "0.3"),
        (0.125, "0.13", "0.125"),
        (0.000031, "0", "0.000031"),
        (1e-6, "0", "0.000001"),
        (-2.5e-12, "0", "-2.5e-12"),
        (1e300, "1e+300", "1e+300"),
        (float("inf"), "inf", "inf"),
    ],
)
def test_only_an_extreme_number_has_an_exponent(value, plain, setting):
    assert (figure(value), setting_figure(value)) == (plain, setting)


def test_a_bound_is_rounded_to_the_side_where_it_stays_true():
    for thousandths in range(-1100, 13_000, 7):
        exact = Fraction(thousandths, 1000)
        low, high = read(lower_figure(float(exact))), read(upper_figure(float(exact)))
        assert exact - Fraction(1, 100) < low <= exact <= high < exact + Fraction(1, 100)


def test_the_error_of_a_sum_does_not_move_a_bound():
    assert (lower_figure(sum([0.1] * 128)), upper_figure(0.1 + 0.2)) == ("12.8", "0.3")


@pytest.mark.parametrize("middle", [0, 3e-9, 0.002, 7, 2002, 1.7e12])
@pytest.mark.parametrize("spread", [1e-9, 0.01, 1, 1e4])
def test_the_values_of_a_scale_stay_apart_and_in_order(middle, spread):
    values = np.unique(middle + spread * max(middle, 1e-7) * np.random.default_rng(0).normal(size=10))
    written = list(map(read, figures(values)))
    assert written == sorted(set(written))
    assert list(map(float, written)) == pytest.approx(values, rel=0.005, abs=0)


def test_years_have_no_separator_and_salaries_do():
    assert (figures([1998, 2002.2]), figures([9500, 54_512.3])) == (["1998", "2002"], ["9,500", "54,512"])


def test_the_error_of_a_solver_does_not_move_a_bound_but_a_real_fraction_does():
    assert (lower_figure(15.999999976), upper_figure(11.000000024), upper_figure(2e-16)) == ("16", "11", "0")
    assert (lower_figure(15.99999), lower_figure(12_345_678.999)) == ("15.99", "12,345,678.99")
