"""What a notebook shows for a graph or a result."""

import html

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph

from .web_page import graph_html, result_html


def notebook_view(shown: Clustering | ColoredGraph) -> str:
    """The picture, as a page in a frame of its own."""
    page = html.escape(result_html(shown) if isinstance(shown, Clustering) else graph_html(shown))
    style = "width:100%;height:620px;border:0"
    return f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" style="{style}"></iframe>'
