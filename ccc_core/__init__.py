"""Chromatic correlation clustering. The names listed here are the public interface."""

from .algorithms import ALGORITHMS
from .bounds import lower_bound
from .clustering import Clustering, Cost
from .errors import InputError
from .graph import ColoredGraph
from .monitor import Monitor
from .running import cluster
