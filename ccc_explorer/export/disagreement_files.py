"""The disagreements as a file. A sparse cluster lacks far more pairs than it has edges, so count first."""

from __future__ import annotations

from ccc_core.clustering import Clustering, bill_of

from ..analysis.inspection import MAX_LISTED, disagreements
from .tables import MAX_SHEET_ROWS, check_sheet_rows, xlsx_bytes

# A sheet takes seconds per 10,000 rows. Up to this many missing pairs are listed whatever the graph's size.
ALWAYS_LISTED = 20_000


def _count_missing_pairs(result: Clustering) -> int:
    """The pairs without a tie, in the clusters that pay for such pairs."""
    costs = bill_of(result).per_cluster
    missing = result.sizes * (result.sizes - 1) // 2 - costs.edges
    return int(missing[costs.intra > 0].sum())


def unlisted_note(result: Clustering) -> str | None:
    """Why the workbook leaves out the list of disagreements, and where to get it. None if it has the list."""
    missing = _count_missing_pairs(result)
    edges = result.graph.n_edges
    _, edge_costs = bill_of(result).per_edge()
    fits = missing + (edge_costs > 0).sum() <= MAX_SHEET_ROWS
    if fits and missing <= max(ALWAYS_LISTED, edges):
        return None
    note = (
        f"The workbook leaves out the list of disagreements, as the clusters lack {missing:,} pairs. "
        "The sheet 'clusters' has what each cluster pays."
    )
    if missing > MAX_LISTED:
        return note
    return f"{note} For the list, export the disagreements as CSV in the app, or call ccc.disagreements."


def disagreements_xlsx(result: Clustering) -> bytes:
    """A workbook of the disagreements alone. It has them all, or is refused."""
    missing = _count_missing_pairs(result)
    # Free pairs get no row. Beyond `MAX_LISTED`, CSV is no remedy, and `disagreements` refuses at once.
    if result.prices.missing > 0 and missing <= MAX_LISTED:
        check_sheet_rows("disagreements", missing)
    return xlsx_bytes({"disagreements": disagreements(result)})
