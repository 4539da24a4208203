"""Files in and out. Formats become tables, a judge picks their reading, and one builder makes the graph."""

from .clusterings import clustering_with_notes
from .columns import as_list, reference
from .judge import Reading
from .memberships import pairs_to_come
from .options import DOUBT, EDGES, LAYOUTS, MEMBERSHIPS, NOMINATIONS, Doubts, Options, Unsure
from .reading import Understood, graph_of, open_files, read_nodes, understand
from .source import Content, load
from .table import Table
from .typed import graph_from_rows, rows_of
from .workspace import graph_from_json, graph_to_json, is_workspace, result_from_json, result_to_json

__all__ = [
    "DOUBT",
    "EDGES",
    "LAYOUTS",
    "MEMBERSHIPS",
    "NOMINATIONS",
    "Content",
    "Doubts",
    "Options",
    "Reading",
    "Table",
    "Understood",
    "Unsure",
    "as_list",
    "clustering_with_notes",
    "graph_from_json",
    "graph_from_rows",
    "graph_of",
    "graph_to_json",
    "is_workspace",
    "load",
    "open_files",
    "pairs_to_come",
    "read_nodes",
    "reference",
    "result_from_json",
    "result_to_json",
    "rows_of",
    "understand",
]
