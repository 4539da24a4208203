"""Questions about results: inspection, editing, scores, comparisons and sweeps."""

from . import editing, hard_graphs, inspection, trust
from .advice import Advice, advice_on, notes_beside
from .batches import SEEDS, Batch, Row, run_batches
from .comparison import comparison_batches, label_agreement, tidy
from .differences import difference_in_words
from .levels import other_levels
from .outline import graph_figures
from .portraits import cluster_names, heir_of, named, names_by_members
from .resolution import scan, yardsticks
from .scores import adjusted_rand_index, grouped_differently
from .sweeps import (
    GRAPHS,
    TAGS,
    for_chart,
    parameter_words,
    suggested_values,
    summary,
    sweep_batches,
    variables,
    yardstick_rows,
)
from .worths import hostile_colors, what_holds

__all__ = [
    "GRAPHS",
    "SEEDS",
    "TAGS",
    "Advice",
    "Batch",
    "Row",
    "adjusted_rand_index",
    "advice_on",
    "cluster_names",
    "comparison_batches",
    "difference_in_words",
    "editing",
    "for_chart",
    "graph_figures",
    "grouped_differently",
    "hard_graphs",
    "heir_of",
    "hostile_colors",
    "inspection",
    "label_agreement",
    "named",
    "names_by_members",
    "notes_beside",
    "other_levels",
    "parameter_words",
    "run_batches",
    "scan",
    "suggested_values",
    "summary",
    "sweep_batches",
    "tidy",
    "trust",
    "variables",
    "what_holds",
    "yardstick_rows",
    "yardsticks",
]
