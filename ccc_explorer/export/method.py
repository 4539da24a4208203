"""How a result was made: as a paragraph for a paper, with its references, and as a list of settings."""

from __future__ import annotations

from importlib import metadata
from typing import Any

from ccc_core.algorithms.entry import BONCHI
from ccc_core.clustering import Clustering, in_brief, plain_notes, was_polished
from ccc_core.cost import HAMMING, MODELS, PAPERS, PRICES, color_worths
from ccc_core.proof.gaps import gap_in_words
from ccc_core.running.registry import ALGORITHMS
from ccc_core.support.wording import count, figure, listing, lower_figure, setting_figure

from ..analysis.levels import COST_IS_NO_RANK, level_in_words
from ..analysis.pinning import pins_in_words
from ..analysis.trust import Trust, trust_in_words

LISTED_WORTHS = 50
LISTED_PINS = 50


def version() -> str:
    """The version of the installed package."""
    try:
        return metadata.version("ccc-explorer")
    except metadata.PackageNotFoundError:
        return "from a checkout"


def references() -> list[str]:
    """The works that a paper which uses a result should cite."""
    return [
        f"{BONCHI}: Chromatic Correlation Clustering.",
        f"The CCC Explorer developers: CCC Explorer, version {version()}. Software.",
    ]


def worths_of(result: Clustering) -> dict[str, float]:
    """The worth of every color of the graph. Empty if the prices have no worths."""
    worths = color_worths(result.graph, result.prices).tolist()
    return {} if result.prices.colors is None else dict(zip(result.graph.colors, worths, strict=True))


def method_in_words(result: Clustering, trust: Trust | None) -> str:
    """A paragraph for a paper: the graph, the algorithm, the cost, the result and its test."""
    graph = result.graph
    sentences = [
        f"The graph of {count(graph.n_nodes, 'node')}, {count(graph.n_edges, 'edge')} and "
        f"{count(graph.n_colors, 'edge color')} was partitioned by chromatic correlation clustering (Bonchi "
        f"et al. 2015), in CCC Explorer (version {version()}).",
        _search(result),
        _level(result),
        _pins(result),
        _cost(result),
        f"The result has {in_brief(result)}, and costs {figure(result.priced.total)}.",
        COST_IS_NO_RANK if result.level else _proof(result),
        "The run was cut short." if result.stopped else "",
        trust_in_words(result, trust) if trust else "",
        "The reruns ignore the pins." if trust and result.pins else "",
    ]
    return " ".join(filter(None, sentences))


def _proof(result: Clustering) -> str:
    """What the lower bound says of the result, in the words of the app. Empty if there is none."""
    cost, bound = result.priced.total, result.lower_bound
    if bound is None:
        return ""
    verdict = gap_in_words(bound if cost <= bound + 1e-9 else cost, bound).capitalize()
    scope = ", with or without the pins," if result.pins else ""
    return f"{verdict}: no partition{scope} costs less than {lower_figure(bound)}."


def _pins(result: Clustering) -> str:
    """The sentence on the pins. Empty if there are none."""
    listed = pins_in_words(result.graph, result.pins, LISTED_PINS)
    return listed and f"It obeys {count(len(result.pins), 'pin')}, set by hand: {listed}."


def _search(result: Clustering) -> str:
    """The sentence on the algorithm and its parameters."""
    if result.pins and result.algorithm is None:
        return "The partition was adjusted from an earlier one."
    if result.algorithm is None:
        return "The partition was edited by hand or made elsewhere, and only scored here."
    entry = ALGORITHMS.get(result.algorithm)
    given = [f"{name} = {value}" for name, value in result.parameters.items() if value is not None]
    settings = listing([*given, f"seed {result.seed}"])
    polish = "; single nodes were then moved until no move lowered the cost" if was_polished(result) else ""
    if entry is None or entry.own:
        return f"The algorithm was our own {result.algorithm}, with {settings}{polish}."
    paper = "" if entry.paper == "This project" else f" ({entry.paper})"
    words = f"The algorithm was {entry.title}{paper}, with {settings}"
    if result.graph.n_multi_color_edges and not entry.multi_color:
        words += ", on the first color of each edge"
    if result.prices != PAPERS and not entry.priced and not polish:
        words += "; the prices below only score its result"
    return f"{words}{polish}."


def _level(result: Clustering) -> str:
    """The sentence on how a level was made, if the result is one or was changed from one."""
    if not result.level:
        return ""
    words = level_in_words(result.level)
    return words if result.algorithm else f"It began as a level: {words.replace(' then ', ' ').lower()}"


def _cost(result: Clustering) -> str:
    """The sentences on what each kind of disagreement costs."""
    prices = result.prices
    if result.model == HAMMING:
        return (
            "Each cluster has a set of colors. A cut edge costs its number of colors plus 1, a missing edge "
            "the cluster's number of colors plus 1, and an edge inside 1 for each color that differs."
        )
    words = (
        "An edge between clusters costs 1, a missing edge inside a cluster "
        f"{setting_figure(prices.missing)}, and an edge inside that lacks the cluster's color "
        f"{setting_figure(prices.wrong_color)}."
    )
    if prices.by_degree:
        words += " A missing edge's price is scaled by the degrees of its two nodes, each over the mean."
    if worths := worths_of(result):
        listed = listing((f"{name} {setting_figure(worth)}" for name, worth in worths.items()), LISTED_WORTHS)
        words += (
            f" The colors' worths were: {listed}. An edge counts by the sum of its colors' worths"
            f"{', each times its weight' if prices.weighted else ''}, over the mean of the positive sums."
        )
        if min(worths.values()) <= 0:
            words += (
                " A pair with no positive sum counts as missing. Inside a cluster, it also pays for how far "
                "its sum is below 0."
            )
    elif prices.weighted:
        words += " An edge counts by its weight, over the mean weight."
    if result.graph.weights is not None and not prices.weighted:
        words += " Edge weights were not used."
    return words


def settings_of(result: Clustering) -> list[tuple[str, Any]]:
    """The rows of a workbook's sheet of settings, as names and values."""
    graph = result.graph
    entry = ALGORITHMS.get(result.algorithm or "")
    rows: list[tuple[str, Any]] = [
        ("CCC Explorer", version()),
        ("Nodes", graph.n_nodes),
        ("Edges", graph.n_edges),
        ("Colors", graph.n_colors),
        ("Algorithm", entry.title if entry else result.algorithm or "By hand, or made elsewhere"),
        *result.parameters.items(),
        ("Seed", result.seed),
        ("Polish", was_polished(result)),
        ("Model", MODELS[result.model]),
    ]
    if result.level:
        rows += [("Groups of the level", result.level.groups), ("Groups before", result.level.origin)]
    rows += [(one.label, getattr(result.prices, one.name)) for one in PRICES]
    rows += [(f"Worth of {name}", worth) for name, worth in worths_of(result).items()]
    rows += [("Pin", pin.in_words(graph)) for pin in result.pins]
    rows.append(("Cost", result.priced.total))
    if result.prices != PAPERS:
        rows.append(("Cost at the papers' prices", result.cost.total))
    rows.append(("Cut short", result.stopped))
    rows += [("Note", note) for note in plain_notes(result)]
    return rows
