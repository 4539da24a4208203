"""The registry of algorithms, their settings, one run, and users' own functions."""

from .own_file import load_algorithms
from .own_modules import helper_files
from .registry import FAMILIES
from .settings import PLANTED, POLISH, Settings
from .warmup import warm_up_steps

__all__ = ["FAMILIES", "PLANTED", "POLISH", "Settings", "helper_files", "load_algorithms", "warm_up_steps"]
