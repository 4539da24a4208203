"""Pictures as single HTML files that ask nothing of the network."""

from __future__ import annotations

import html
import json
from dataclasses import asdict

from ccc_core.clustering import Clustering
from ccc_core.cost import PAPERS, prices_in_words
from ccc_core.graph import ColoredGraph
from ccc_core.running.registry import ALGORITHMS
from ccc_core.support.wording import count, figure

from ..pictures.appearance import Appearance
from ..pictures.bundle import viewer_script, viewer_style
from ..pictures.looks import Looks
from ..pictures.network import Picture
from ..pictures.overview import preview
from ..pictures.palette import palette_of
from ..pictures.regrouping import with_regrouping
from ..pictures.springs import with_springs
from ..pictures.story import MAX_DECISIONS, can_animate, decisions, story


def script_data(picture: Picture) -> str:
    """The picture as JSON for a script tag, which no name can break out of."""
    return json.dumps(picture).replace("<", "\\u003c")


def page_head(title: str) -> str:
    """The start of a page, with a policy that forbids it any request."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<title>{html.escape(title)}</title>"""


def page_html(picture: Picture, title: str) -> str:
    """A whole page that shows the picture in the viewer."""
    data = script_data({"name": title, **picture})
    return f"""{page_head(title)}
<style>{viewer_style()}</style>
<body class="ccc-page">
<h1>{html.escape(title)}</h1>
<main></main>
<script>{viewer_script()}</script>
<script>{{
const picture = {data};
cccShow(document.querySelector("main"), picture, ({{ changed }}) => {{
  if (!changed || !picture.changedName) return;
  document.title = changed.steps ? picture.changedName : picture.name;
  document.querySelector("h1").textContent = document.title;
}});
}}</script>
</body>
</html>
"""


def _at_prices(result: Clustering) -> str:
    """The end of a title that names the prices, unless they are the papers'."""
    return "" if result.prices == PAPERS else f", with {prices_in_words(result.prices)}"


def headline(result: Clustering) -> str:
    """The title of a result's page: its algorithm, its cost and its prices."""
    entry = ALGORITHMS.get(result.algorithm or "")
    title = entry.title if entry else result.algorithm or "Clustering"
    parts = ", ".join(f"{name} {figure(value)}" for name, value in asdict(result.priced).items())
    words = f"{title}: cost {figure(result.priced.total)} ({parts})"
    words += _at_prices(result)
    if result.stopped:
        words += ", cut short"
    return words


def graph_html(graph: ColoredGraph) -> str:
    """A page that shows a graph without clusters."""
    sizes = count(graph.n_nodes, "node"), count(graph.n_edges, "edge"), count(graph.n_colors, "color")
    return page_html(preview(graph, palette_of(graph), Looks().on(graph)), ", ".join(sizes))


def result_html(result: Clustering, appearance: Appearance | None = None) -> str:
    """A page that shows a result: as an animation if it has a trace and is small enough.

    In any other picture of the whole network, the reader can regroup the nodes.
    """
    appearance = appearance or Appearance.of(result)
    if result.trace is not None and can_animate(result.graph):
        return page_html(
            story(result, appearance.palette, coarse=decisions(result) > MAX_DECISIONS), headline(result)
        )
    picture = with_springs(appearance.picture(result), result, appearance.looks)
    picture = with_regrouping(picture, result, is_edited=False)
    if "regrouping" in picture:
        picture |= {"alive": True, "changedName": f"Changed by hand{_at_prices(result)}"}
    return page_html(picture | {"card": "inside"}, headline(result))
