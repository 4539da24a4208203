"""What the user has chosen apart from the graph: the settings, and each page's own options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ccc_core import ColoredGraph
from ccc_core.cost import AUTO, PAPERS
from ccc_core.running.registry import FAMILIES, OWN
from ccc_core.running.settings import Settings

Entry = Settings | tuple[str, str]  # in a comparison: an algorithm, or ("attribute" or "kept", its name)
LETTERS = "ABCDEFGHIJKLMNOPQR"  # of the entries
# The entries until the user changes them. The first two are the first pair, so they differ most.
USUAL_ENTRIES = (
    "pivot",
    "anneal",
    "reduce_and_cluster",
    "deep_cluster",
    "chromatic_balls",
    "lazy_chromatic_balls",
    "multi_chromatic_balls",
    "alternating_minimization",
    "random_maximum_merging",
    "vote",
    "greedy_vote",
    "greedy_expansion",
)
VARIES = "wall.varies"
RELATION = "relation"  # one of its values
# How the names of each page's options begin.
OPTION_PREFIXES = {
    "cluster": ("show.",),
    "steps": ("play.",),
    "compare": ("wall.", "seeds.", "pair.", "hard."),
    "experiments": ("sweep.",),
}
BEFORE_POLISH = "show.unpolished"
# The options that stand for colors, and the one that may name an attribute.
RELATIONS, FIRST_RELATION, SECOND_RELATION = "wall.relations", "pair.first", "pair.second"
NODE_ORDER = "show.order"


@dataclass(frozen=True)
class Choices:
    """They follow the user from graph to graph, and from page to page."""

    settings: Settings = field(default_factory=Settings)
    is_own_cost: bool = False  # whether "My own" stays chosen while its prices equal the papers'
    entries: tuple[Entry, ...] = ()  # of the Compare page; none until the user changes them
    rival: Settings | None = None  # in the race
    driving: bool = False  # whether the user chooses the pivots
    options: Mapping[str, str] = field(default_factory=dict)  # as a link has them; defaults are left out

    @property
    def is_driving(self) -> bool:
        """Whether the player waits for the user's pivots."""
        return bool(self.driving and self.settings.entry.pivot and not self.rival)

    @property
    def sets_own_prices(self) -> bool:
        """Whether the cost is "My own"."""
        return self.settings.prices != AUTO and (self.settings.prices != PAPERS or self.is_own_cost)

    @property
    def default_rival(self) -> Settings:
        """What an algorithm is compared with, until the user says."""
        return Settings("anneal" if self.settings.algorithm == "greedy_vote" else "greedy_vote")

    @property
    def compared(self) -> tuple[Entry, ...]:
        """The entries that the Compare page shows: at least two.

        Until the user changes them, they are the usual ones, the chosen algorithm and the user's functions.
        """
        if self.entries:
            return self.entries if len(self.entries) > 1 else (*self.entries, self.default_rival)
        entries = {name: Settings(name) for name in USUAL_ENTRIES}
        entries[self.settings.algorithm] = self.settings.at_cost_of(Settings())
        for own in FAMILIES[OWN]:
            entries.setdefault(own.name, Settings(own.name))
        return tuple(entries.values())[: len(LETTERS)]

    def options_of(self, page: str) -> dict[str, str]:
        """The options that belong to a page."""
        prefixes = OPTION_PREFIXES.get(page, ())
        return {name: text for name, text in self.options.items() if name.startswith(prefixes)}

    def settings_on_show(self, graph: ColoredGraph) -> Settings:
        """Those of the Cluster page's result, which the user may be looking at before its polish."""
        settings = self.settings.suited_to(graph)
        return replace(settings, polish=False) if BEFORE_POLISH in self.options else settings


def entry_text(entry: Entry) -> str:
    """An entry as a link and the browser's store hold it."""
    return entry.text if isinstance(entry, Settings) else ":".join(entry)


def entry_of(text: str) -> Entry:
    """Read what `entry_text` wrote."""
    kind, _, name = text.partition(":")
    return (kind, name) if kind in ("attribute", "kept") else Settings.parse(text)
