"""Chromatic correlation clustering. Only the names listed here are public."""

from .algorithms import ALGORITHMS
from .bounds import lower_bound
from .clustering import Clustering, Cost
from .errors import InputError
from .generators import GENERATORS, generate
from .graph import ColoredGraph
from .inspection import disagreements
from .io.clusterings import read_clustering
from .io.reading import read_graph
from .io.workspace import Workspace, load_workspace
from .monitor import Monitor
from .prepare import keep_colors, largest_component, min_degree_core, reduce_colors
from .proof.triplets import bad_triplets
from .running import cluster
from .samples import SAMPLES, sample
from .saving import save
from .scores import f_measure
from .studies.comparison import agreement, compare, leaderboard
from .studies.presets import PRESETS, experiment
from .studies.sweeps import sweep

__all__ = [
    "ALGORITHMS",
    "GENERATORS",
    "PRESETS",
    "SAMPLES",
    "Clustering",
    "ColoredGraph",
    "Cost",
    "InputError",
    "Monitor",
    "Workspace",
    "agreement",
    "bad_triplets",
    "cluster",
    "compare",
    "disagreements",
    "experiment",
    "f_measure",
    "generate",
    "keep_colors",
    "largest_component",
    "leaderboard",
    "load_workspace",
    "lower_bound",
    "min_degree_core",
    "read_clustering",
    "read_graph",
    "reduce_colors",
    "sample",
    "save",
    "sweep",
]
