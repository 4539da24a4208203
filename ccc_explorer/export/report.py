"""A result as one offline page that prints well."""

from __future__ import annotations

from dataclasses import astuple
from functools import cache
from html import escape

import numpy as np

from ccc_core.clustering import Clustering, caveats, in_brief
from ccc_core.cost import PAPERS, color_worths
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import count, figure

from ..analysis.cluster_profiles import short_names
from ..analysis.connections import bridges_of, colors_on, connections_of
from ..analysis.pinning import pins_in_words
from ..analysis.resolution import yardsticks
from ..analysis.trust import reruns_of, trust_in
from ..analysis.who_is_who import bridges_in_words
from ..analysis.worths import what_holds
from ..pictures.appearance import Appearance
from ..pictures.bundle import after_vis, bundle, viewer_file, viewer_style
from ..pictures.overview import with_marks
from .attribute_lines import LINES_STYLE, QUESTION, attribute_lines, lines_html
from .findings_table import TABLE_STYLE, as_text, findings_html, table_html
from .method import method_in_words, references
from .web_page import page_head, script_data

MAX_CLUSTERS = 100
MAX_CONNECTIONS = 12
_STYLE = """
@page { margin: 16mm 15mm; }
body { max-width: 200mm; margin: 0 auto; padding: 24px; font: 10.5pt/1.45 system-ui, sans-serif; }
body { color: #1f2530; background: #fff; print-color-adjust: exact; overflow-wrap: break-word; }
@media print { body { padding: 0; } }
h1 { margin: 0; font-size: 18pt; }
h2 { margin: 1.3em 0 0.3em; font-size: 12.5pt; break-after: avoid; }
p { margin: 0.4em 0; }
table, .aside { font-size: 8.5pt; }
tr, .whole, #figure { break-inside: avoid; }
.note { padding-left: 0.7em; border-left: 3px solid #D55E00; }
#figure > svg { display: block; width: 100%; height: auto; max-height: 190mm; }
#figure > .ccc { --st-text-color: #1f2530; --st-background-color: #fff; }
"""


def report_bytes(
    result: Clustering,
    title: str,
    appearance: Appearance | None = None,
    monitor: Monitor | None = None,
) -> bytes:
    """The report, as an HTML page.

    It tests the clusters first. After a stop, it says what the reruns so far allow.
    """
    graph = result.graph
    trust = trust_in(result, reruns_of(result, monitor or Monitor()))
    picture = (appearance or Appearance.of(result)).picture(result)
    if trust and trust.doubtful.any():
        picture = with_marks(picture, trust.doubtful, "doubtful member")
    sizes = f"{count(graph.n_nodes, 'node')} and {count(graph.n_edges, 'edge')} fall into {in_brief(result)}."
    notes = caveats(result)
    if result.pins:
        notes.append(f"Pinned by hand: {pins_in_words(graph, result.pins, 6)}.")
    left_out = int((result.sizes > 1).sum()) - MAX_CLUSTERS
    page = f"""{page_head(title)}
<style>{viewer_style()}{TABLE_STYLE}{LINES_STYLE}{_STYLE}</style>
<body>
<h1>{escape(title)}</h1>
<p>{sizes} {escape(what_holds(result))}</p>
{"".join(f'<p class="note">{escape(note)}</p>' for note in notes)}
<div id="figure"><noscript>The figure needs JavaScript.</noscript></div>
<h2>The clusters</h2>
{findings_html(result, trust, MAX_CLUSTERS)}
<p class="aside">Density is the share of a cluster's pairs that are tied.
Leading members are those with the most ties inside their cluster.
{"Trust is how well a cluster survives when edges are withheld; see the method." if trust else ""}
{f"Left out: {count(left_out, 'smaller cluster')}. The workbook has all." if left_out > 0 else ""}</p>
{_attributes(result)}
<div class="whole">{_connections(result)}</div>
<div class="whole"><h2>The cost</h2>{_cost(result)}</div>
<div class="whole"><h2>Method</h2>
<p>{escape(method_in_words(result, trust))}</p>
{"".join(f'<p class="aside">{escape(line)}</p>' for line in references())}</div>
<script>{_figure_script()}</script>
<script>cccFigure(document.getElementById("figure"), {script_data(picture)});</script>
</body>
</html>
"""
    return page.encode(errors="backslashreplace")


@cache
def _figure_script() -> str:
    return after_vis(bundle("report.js", viewer_file))


def _attributes(result: Clustering) -> str:
    """The section on whether the clusters follow the attributes, if there are clusters and attributes."""
    lines = attribute_lines(result, Monitor()) if (result.sizes > 1).sum() > 1 else None
    return f"<h2>{QUESTION}</h2>{lines_html(result, lines)}" if lines else ""


def _connections(result: Clustering) -> str:
    """The section on the strongest connections between clusters of two or more."""
    heading = "<h2>Connections between clusters</h2>"
    connections = connections_of(result)
    places = np.flatnonzero(result.sizes[connections.others] > 1).tolist()
    if not places:
        return f"{heading}<p>No two clusters are connected.</p>"
    rows = [_connection_row(result, place) for place in places[:MAX_CONNECTIONS]]
    table = table_html(["Between", "and", "Ties", "Commonest colors", "Through"], rows, (2,))
    if left_out := len(places) - len(rows):
        table += f'<p class="aside">Left out: {count(left_out, "connection")} with fewer ties.</p>'
    return f"{heading}<p>{escape(bridges_in_words(result))}</p>{table}"


def _connection_row(result: Clustering, place: int) -> list[str]:
    """The cells of one connection: its two clusters, its ties, and their commonest colors and nodes."""

    def cluster(label: int) -> str:
        return f"<b>{label + 1}</b> {as_text(short_names(result)[label])}"

    def first_three(counted: list[tuple[str, int]]) -> str:
        return ", ".join(f"{as_text(name)} ({uses:,})" for name, uses in counted[:3])

    graph = result.graph
    connections = connections_of(result)
    worths = color_worths(graph, result.prices)
    edges = connections.edges_of(place)
    colors = [(graph.colors[color], uses) for color, uses in colors_on(graph, edges) if worths[color] > 0]
    bridges = [(graph.names[node], uses) for node, uses in bridges_of(graph, edges)]
    return [
        cluster(connections.ones[place]),
        cluster(connections.others[place]),
        f"{len(edges):,}",
        first_three(colors),
        first_three(bridges),
    ]


def _cost(result: Clustering) -> str:
    """The table of the result's cost, beside that of the yardsticks."""
    costs = {"These clusters": result.priced} | {name: one.priced for name, one in yardsticks(result).items()}
    if result.prices != PAPERS:
        costs["These clusters, with each disagreement at 1"] = result.cost
    has_foes = (color_worths(result.graph, result.prices) < 0).any()
    missing = "Missing edges and foes" if has_foes else "Missing edges"
    heads = ["", "Cut edges", missing, "Wrong colors", "Total"]
    rows = [[name, *map(figure, (*astuple(cost), cost.total))] for name, cost in costs.items()]
    return table_html(heads, rows, range(1, 5))
