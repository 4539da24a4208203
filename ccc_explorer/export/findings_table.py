"""The table of clusters as HTML, the same in the app and in the report. Users' text stays text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from ccc_core.clustering import Clustering
from ccc_core.support.wording import count, shortened

from ..analysis.cluster_profiles import short_names
from ..analysis.findings import Finding, findings
from ..analysis.trust import Trust

DOUBTFUL = 5  # members named in a cell
LONGEST = 80  # letters of a name
TABLE_STYLE = """
table { width: 100%; border-collapse: collapse; line-height: 1.3; }
th, td { padding: 0.4em 0.9em 0.4em 0; text-align: left; vertical-align: top; }
th, td { border-bottom: 1px solid color-mix(in srgb, currentColor 18%, transparent); }
th { font-weight: 600; vertical-align: bottom; }
td:not(.number) { overflow-wrap: anywhere; min-width: 6.5em; max-width: 20em; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.aside { opacity: 0.72; }
"""


def table_html(heads: Sequence[str], rows: Iterable[Sequence[str]], numbers: Sequence[int] = ()) -> str:
    """A table of cells that are HTML already. `numbers` are the columns to align as such."""

    def line(tag: str, cells: Sequence[str]) -> str:
        kinds = [' class="number"' if place in numbers else "" for place in range(len(cells))]
        return "".join(f"<{tag}{kind}>{cell}</{tag}>" for kind, cell in zip(kinds, cells, strict=True))

    body = "\n".join(f"<tr>{line('td', row)}</tr>" for row in rows)
    return f"<table><thead><tr>{line('th', heads)}</tr></thead><tbody>{body}</tbody></table>"


def as_text(name: str) -> str:
    """A user's text as HTML, shortened and escaped."""
    return escape(shortened(name, LONGEST))


def findings_html(result: Clustering, trust: Trust | None, most: int, buttons: bool = False) -> str:
    """The table of the `most` largest clusters.

    A column with nothing to say is left out. With `buttons`, clusters and nodes can be picked.
    """

    def pick(kind: str, number: int, words: str) -> str:
        return f'<a role="button" tabindex="0" data-{kind}="{number}">{words}</a>' if buttons else words

    def members(nodes: Sequence[int]) -> str:
        return ", ".join(pick("node", node, as_text(result.graph.names[node])) for node in nodes)

    def neighbor(label: int, ties: int) -> str:
        name = pick("cluster", label, f"<b>{label + 1}</b>&nbsp;{as_text(short_names(result)[label])}")
        return f'{name} <span class="aside">({count(ties, "tie").replace(" ", "&nbsp;")})</span>'

    def trusted(row: Finding) -> str:
        if row.survival is None:
            return ""
        grade, colon, why = row.verdict.partition(":")
        if "tell" not in grade:
            grade = f'<b>{grade}</b> <span class="aside">({row.survival:.0%})</span>'
        words = grade + colon + why
        if row.doubtful:
            words += f"<br>Doubtful: {members(row.doubtful[:DOUBTFUL])}"
        if len(row.doubtful) > DOUBTFUL:
            words += f" and {len(row.doubtful) - DOUBTFUL:,} more"
        return words

    rows = findings(result, trust, most)
    columns = {
        "#": [str(row.label + 1) for row in rows],
        "Name": [pick("cluster", row.label, f"<b>{as_text(row.name)}</b>") for row in rows],
        "Size": [f"{row.size:,}" for row in rows],
        "Density": [f"{row.density:.{0 if row.density >= 0.01 else 2}%}" for row in rows],
        "Color": [as_text(row.color) for row in rows if result.graph.n_colors > 1],
        "Leading members": [members(row.leaders) for row in rows],
        "Set apart by": ["<br>".join(map(escape, row.traits)) for row in rows],
        "Closest neighbors": ["<br>".join(neighbor(*one) for one in row.neighbors) for row in rows],
        "Trust": list(map(trusted, rows)),
    }
    filled = {head: cells for head, cells in columns.items() if any(cells)}
    table = table_html(list(filled), zip(*filled.values(), strict=True), (0, 2, 3))
    return table if rows else "<p>Every node is alone.</p>"
