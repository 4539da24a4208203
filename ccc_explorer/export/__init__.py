"""Every file that a result can become."""

from .disagreement_files import disagreements_xlsx, unlisted_note
from .findings_table import TABLE_STYLE, findings_html
from .report import report_bytes
from .saving import DRAWINGS, FORMATS
from .tables import clustering_rows, csv_bytes, node_rows
from .web_page import headline, page_html
from .workbook import cluster_rows

__all__ = [
    "DRAWINGS",
    "FORMATS",
    "TABLE_STYLE",
    "cluster_rows",
    "clustering_rows",
    "csv_bytes",
    "disagreements_xlsx",
    "findings_html",
    "headline",
    "node_rows",
    "page_html",
    "report_bytes",
    "unlisted_note",
]
