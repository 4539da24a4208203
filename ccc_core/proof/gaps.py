"""What a lower bound says about a cost."""

from __future__ import annotations

import math

from ..support.wording import upper_figure


def rounded_up(bound: float) -> int:
    """A bound on a whole cost, rounded up once the solver's error is taken off."""
    return max(math.ceil(bound - 1e-4 - 1e-8 * abs(bound)), 0)


def gap_in_words(cost: float, bound: float) -> str:
    """'proven optimal', or how far above the optimum a cost can be at most."""
    if cost <= bound or (isinstance(cost, int) and cost <= rounded_up(bound)):
        return "proven optimal"
    if bound <= 0:
        return f"at most {upper_figure(cost)} above the best possible"
    return f"at most {upper_figure(100 * (cost - bound) / bound, 1)}% above the best possible"
