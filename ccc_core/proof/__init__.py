import math


def rounded_up(bound: float) -> int:
    """Costs are whole numbers, so a bound may be rounded up, once the solver's error is taken off."""
    return max(math.ceil(bound - 1e-4 - 1e-8 * abs(bound)), 0)
