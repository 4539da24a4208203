"""Errors, parameters, progress and the kernel decorator. It imports nothing above it."""

from .arrays import Ints
from .derived import KeepsDerived, computed_once
from .kernels import always_compile, compiling_elsewhere
from .parameters import SEED, Parameter
from .wording import (
    count,
    figure,
    listing,
    look_alikes,
    lower_figure,
    setting_figure,
    spellings,
    ungrouped,
    upper_figure,
)

__all__ = [
    "SEED",
    "Ints",
    "KeepsDerived",
    "Parameter",
    "always_compile",
    "compiling_elsewhere",
    "computed_once",
    "count",
    "figure",
    "listing",
    "look_alikes",
    "lower_figure",
    "setting_figure",
    "spellings",
    "ungrouped",
    "upper_figure",
]
