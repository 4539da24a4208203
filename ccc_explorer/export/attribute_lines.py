"""Whether the clusters follow each attribute, as HTML: the same in the app and in the report."""

from __future__ import annotations

from collections import Counter
from html import escape
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import count, listing, shortened

from ..analysis.cluster_profiles import short_names
from ..analysis.following import FALSE_ALARMS, WEAKEST, Following, followings
from ..pictures.looks import ATTRIBUTE, Looks, node_hues
from .findings_table import as_text, table_html

QUESTION = "Do the clusters follow the attributes?"
BARS = 12  # for the largest clusters
LINES_STYLE = """
.lines td { vertical-align: middle; }
.lines td:nth-child(3) { max-width: none; width: 1%; }
.bars { display: flex; gap: 3px; font-size: 0.8em; text-align: center; }
.bar { display: flex; flex-direction: column-reverse; width: 1.6em; height: 2.4em; }
.key { display: inline-block; margin-right: 0.7em; font-size: 0.9em; }
.key i { display: inline-block; width: 0.75em; height: 0.75em; margin-right: 0.25em; }
.lines summary { margin: 0.5em 0; cursor: pointer; }
"""


class Line(NamedTuple):
    """One attribute's test, with what its bars show."""

    following: Following
    legend: list[dict[str, str]]  # the name and the hue of each value, or range of values
    counts: list[list[int]]  # by label, and by place in the legend


@computed_once
def _known_legends(graph: ColoredGraph) -> dict[str, tuple[list[dict[str, str]], Ints]]:
    """The graph's store of each attribute's legend, and of each node's place in it."""
    return {}


def _line(result: Clustering, following: Following) -> Line:
    """Count the attribute's values in the largest clusters. They have the hues that *Color by* gives them."""
    if following.left_out:
        return Line(following, [], [])
    name = following.attribute
    store = _known_legends(result.graph)
    if name not in store:
        hues, legend = node_hues(result.graph, Looks(color=ATTRIBUTE + name), None) or ([], {})
        place_of = {entry["hue"]: place for place, entry in enumerate(legend["entries"])}
        store[name] = legend["entries"], np.array([place_of[hue] for hue in hues], np.int8)
    entries, places = store[name]
    labels = range(min(BARS, int((result.sizes > 1).sum())))
    counts = [
        np.bincount(places[result.labels == label], minlength=len(entries)).tolist() for label in labels
    ]
    return Line(following, entries, counts)


def attribute_lines(result: Clustering, monitor: Monitor) -> list[Line] | None:
    """A line for each attribute, the one that the clusters follow most first. None after a stop."""
    found = followings(result, monitor) or []
    lines = [_line(result, following) for following in found if not monitor.stopped]
    return None if monitor.stopped else lines


def lines_html(result: Clustering, lines: list[Line], unfolded: int | None = None) -> str:
    """The lines as a table, with a note on the test. Those past `unfolded` are behind a fold."""

    def table(some: list[Line]) -> str:
        heads = ["Attribute", "Answer", "In each cluster", "Values"]
        return table_html(heads, [_cells(result, line) for line in some]) if some else ""

    tested = [line for line in lines if not line.following.left_out]
    shown = tested[:unfolded]
    html = table(shown)
    if rest := tested[len(shown) :]:
        followed = sum(line.following.follows for line in rest)
        summary = f"{count(len(rest), 'more attribute')}, of which the clusters follow {followed or 'none'}"
        html += f"<details><summary>{summary}</summary>{table(rest)}</details>"
    return f'<div class="lines">{html}<p class="aside">{_note(result, lines, len(tested))}</p></div>'


def _cells(result: Clustering, line: Line) -> list[str]:
    """The cells of one attribute: its name, the verdict, the bars, and their legend."""
    following = line.following
    if following.follows:
        verdict = f"<b>{following.verdict}</b>: they explain {following.strength:.0%} of its variation"
    elif following.strength < WEAKEST:
        verdict = f"{following.verdict}: they explain under {WEAKEST:.0%}"
    else:
        verdict = f"{following.verdict}: the {following.strength:.0%} that they explain may be chance"
    if following.nodes < result.sizes[result.sizes > 1].sum():
        verdict += f'<br><span class="aside">Known for {count(following.nodes, "member")}</span>'
    bars = "".join(_bar(result, line, label) for label in range(len(line.counts)))
    keys = "".join(
        f'<span class="key"><i style="background:{entry["hue"]}"></i>'
        f"{escape(shortened(entry['name'], 24))}</span>"
        for entry in line.legend
    )
    return [f"<b>{as_text(following.attribute)}</b>", verdict, f'<div class="bars">{bars}</div>', keys]


def _bar(result: Clustering, line: Line, label: int) -> str:
    """One cluster's bar, divided by its members' values, above the cluster's number."""
    held = Counter({place: members for place, members in enumerate(line.counts[label]) if members})
    parts = "".join(
        f'<i style="flex:{members};background:{line.legend[place]["hue"]}"></i>'
        for place, members in held.items()
    )
    told = ", ".join(f"{line.legend[place]['name']} ({members:,})" for place, members in held.most_common(4))
    words = escape(f"Cluster {label + 1}, {short_names(result)[label]}: {told}")
    return f'<div role="img" title="{words}"><div class="bar">{parts}</div>{label + 1}</div>'


def _note(result: Clustering, lines: list[Line], tested: int) -> str:
    """Say how the attributes were tested, and which were not."""
    sentences = []
    if tested:
        sentences.append(
            f"A yes means that the clusters explain at least {WEAKEST:.0%} more than shuffled ones, and that "
            f"this passes a test at {FALSE_ALARMS:.0%}, corrected for {count(tested, 'attribute')}. "
            "Lone nodes do not count."
        )
    if tested and (result.sizes > 1).sum() > BARS:
        sentences.append(f"The bars show the {BARS} largest clusters; the test takes all.")
    left_out: dict[str, list[str]] = {}
    for following, _, _ in lines:
        left_out.setdefault(following.left_out, []).append(as_text(following.attribute))
    sentences += [f"Not tested: {listing(names, 12)} ({why})." for why, names in left_out.items() if why]
    return " ".join(sentences)
