"""Chromatic correlation clustering. The names listed here are the public interface."""

from .algorithms import ALGORITHMS
from .clustering import Clustering, Cost
from .errors import InputError
from .graph import ColoredGraph
from .monitor import Monitor
from .running import cluster

__all__ = ["ALGORITHMS", "Clustering", "ColoredGraph", "Cost", "InputError", "Monitor", "cluster"]
