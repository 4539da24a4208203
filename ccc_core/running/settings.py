"""An algorithm with everything that decides its result, as one checked and hashable value."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import quote, unquote

from numpy.random import default_rng

from ..algorithms.entry import Algorithm, Run
from ..algorithms.log import new_log
from ..clustering import Clustering, clustering_of_sets
from ..cost import PAPERS, PRICES, SINGLE_SATISFY, WORTH, Prices, check_model, color_worths
from ..graph import ColoredGraph, with_first_colors
from ..support.errors import InputError
from ..support.monitor import Monitor
from ..support.parameters import GROUPS, SEED, Parameter, parse_all, resolve
from ..support.wording import count, listing
from .own import Function
from .registry import ALGORITHMS, DEFAULT, by_name, find_algorithm
from .run import checked_prices, cluster

POLISH = Parameter(
    "polish", "Polish", bool, False, "Afterwards, move single nodes until no move lowers the cost."
)
FIRST_COLORS = Parameter(
    "first_colors", "First colors", bool, False, "See only the first color of each edge."
)
PLANTED = "planted"  # as a value of k: the number of groups in the ground truth
EQUAL = "equal"  # as the text of worths: none is listed, so each color has 1
LEVEL = "level.groups"  # among the texts. With the dot, no parameter of a user's function has this name.


@dataclass(frozen=True)
class Settings:
    """All that decides a result: the algorithm, its parameters, the seed, the cost and the level."""

    algorithm: str = DEFAULT
    changed: tuple[tuple[str, Any], ...] = ()  # the parameters that differ from their defaults
    seed: int = 0
    model: str = SINGLE_SATISFY
    polish: bool = False
    first_colors: bool = False
    prices: Prices | str = PAPERS
    function: Function | None = None  # the user's own, so that it travels along and tells its versions apart
    groups: int | None = None  # of the level to take the algorithm's result to

    def __post_init__(self) -> None:
        check_model(self.model, self.prices)
        if self.algorithm in ALGORITHMS:
            object.__setattr__(self, "function", ALGORITHMS[self.algorithm].own)

    @classmethod
    def of_choice(cls, choice: AlgorithmChoice) -> Settings:
        """The settings for a text that `parse` reads, a function, a dict of arguments, or settings."""
        if isinstance(choice, Settings):
            return choice
        if isinstance(choice, str):
            return cls.parse(choice)
        return cls.of(choice if isinstance(choice, Mapping) else {"algorithm": choice})

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> Settings:
        """Checked settings from the arguments of `cluster`, by name, and any fields of `Prices`."""
        given = dict(arguments)
        entry = find_algorithm(given.pop("algorithm", DEFAULT))
        model = str(given.pop("model", SINGLE_SATISFY))
        prices = checked_prices(given.pop("prices", PAPERS))
        names = [*(one.name for one in PRICES), "colors"]
        own = {name: given.pop(name) for name in names if name in given}
        if own:
            if not isinstance(prices, Prices):
                raise InputError(f"Fitted prices choose {listing(own)} themselves. Give one or the other.")
            prices = replace(prices, **own)
        seed = SEED.check(given.pop("seed", 0))
        polish = POLISH.check(given.pop("polish", False))
        first_colors = FIRST_COLORS.check(given.pop("first_colors", False))
        if given.get("k") == PLANTED:  # the number is not known yet, so 1 stands in for the check
            values = resolve(entry.title, entry.parameters, given | {"k": 1})
            values["k"] = PLANTED
        else:
            values = resolve(entry.title, entry.parameters, given)
        changed = tuple(
            (one.name, values[one.name]) for one in entry.parameters if values[one.name] != one.default
        )
        return cls(entry.name, changed, seed, model, polish, first_colors, prices, entry.own)

    @classmethod
    def from_texts(cls, texts: Mapping[str, str]) -> Settings:
        """Like `of`, with the values as a command line or a URL gives them. Worths are 'worth=a:0.3;b:-1'."""
        if LEVEL in texts:
            others = {name: text for name, text in texts.items() if name != LEVEL}
            return cls.from_texts(others).at_level(GROUPS.parse(texts[LEVEL]))
        own = find_algorithm(texts.get("algorithm", DEFAULT)).parameters
        to_parse = {name: text for name, text in texts.items() if text != PLANTED}
        given = {**texts, **parse_all((*own, SEED, POLISH, FIRST_COLORS, *PRICES), to_parse)}
        if WORTH.name in given:
            given["colors"] = parse_worths(given.pop(WORTH.name))
        return cls.of(given)

    @classmethod
    def parse(cls, text: str) -> Settings:
        """The settings for a text such as 'greedy_vote' or 'greedy_vote:epsilon=0.6,polish=true'."""
        name, _, rest = text.partition(":")
        texts = assignments(rest.split(",") if rest else [])
        texts = {key: text if key == WORTH.name else unquote(text) for key, text in texts.items()}
        return cls.from_texts({"algorithm": name.strip(), **texts})

    @property
    def entry(self) -> Algorithm:
        """The registry entry of the algorithm."""
        return find_algorithm(self.function or self.algorithm)

    @property
    def arguments(self) -> dict[str, Any]:
        """The arguments of `cluster`, without the defaults."""
        options: dict[str, Any] = {}
        if self.model != SINGLE_SATISFY:
            options["model"] = self.model
        if self.prices != PAPERS:
            options["prices"] = self.prices
        switches = {name: True for name in ("polish", "first_colors") if getattr(self, name)}
        algorithm = self.function or self.algorithm
        return {"algorithm": algorithm, "seed": self.seed, **dict(self.changed), **options, **switches}

    @property
    def named_arguments(self) -> dict[str, Any]:
        """The `arguments`, with each function replaced by its name."""
        return {name: by_name(value) for name, value in self.arguments.items()}

    @property
    def texts(self) -> dict[str, str]:
        """Each setting as a text, by name, as `from_texts` reads them."""
        arguments = self.named_arguments
        prices = arguments.get("prices")
        if isinstance(prices, Prices):
            del arguments["prices"]
            arguments |= {one.name: getattr(prices, one.name) for one in PRICES}
            if prices.colors is not None:
                arguments[WORTH.name] = worths_text(prices.colors)
        if self.groups:
            arguments[LEVEL] = self.groups
        return {name: str(value) for name, value in arguments.items()}

    @property
    def text(self) -> str:
        """All settings as one text, as `parse` reads it."""
        texts = {name: text for name, text in self.texts.items() if name != "algorithm"}
        given = [f"{name}={text if name == WORTH.name else quote(text, '')}" for name, text in texts.items()]
        return f"{self.algorithm}:{','.join(given)}"

    def with_seed(self, seed: int) -> Settings:
        """A copy with another seed."""
        return replace(self, seed=seed)

    def at_level(self, groups: int | None) -> Settings:
        """A copy for the level with that many groups. None stands for the algorithm's own result."""
        return replace(self, groups=groups)

    def at_cost_of(self, other: Settings) -> Settings:
        """A copy with the model and the prices of the other settings."""
        return replace(self, model=other.model, prices=other.prices)

    def suited_to(self, graph: ColoredGraph) -> Settings:
        """A copy adapted to the colors of this graph.

        An algorithm that needs one color per edge gets the first, where the graph has several. Worths
        stay only for the graph's own colors. Those meant for another graph leave no trace.
        """
        prices = self.prices
        if isinstance(prices, Prices) and prices.colors:
            known = set(graph.colors)
            own = {color: worth for color, worth in prices.colors.items() if color in known}
            prices = replace(prices, colors=own or None)
        first_colors = bool(graph.n_multi_color_edges and not self.entry.multi_color)
        return replace(self, first_colors=first_colors, prices=prices)

    @property
    def label(self) -> str:
        """The algorithm's title with its changed parameters and switches, as in 'Pivot (polished)'."""
        details = [f"{name}={by_name(value)}" for name, value in self.changed]
        if self.polish:
            details.append("polished")
        if self.first_colors:
            details.append("first colors")
        if self.groups:
            details.append(f"level of {count(self.groups, 'group')}")
        return f"{self.entry.title} ({', '.join(details)})" if details else self.entry.title

    def refusal(self, graph: ColoredGraph) -> str | None:
        """Why these settings cannot run on the graph, or None if they can."""
        if ("k", PLANTED) in self.changed and graph.ground_truth is None:
            return "k=planted needs a ground truth. Give a number for k."
        if isinstance(self.prices, Prices):
            try:
                color_worths(graph, self.prices)
            except InputError as error:
                return str(error)
        seen = with_first_colors(graph) if self.first_colors else graph
        return self.entry.refusal(seen, self.model, self.prices)

    def run(self, graph: ColoredGraph, **options: Any) -> Clustering:
        """Cluster the graph with these settings. The options, such as `monitor`, go to `cluster`."""
        arguments = self.arguments
        if arguments.get("k") == PLANTED and graph.ground_truth is not None:
            arguments["k"] = int(graph.ground_truth.max(initial=0)) + 1
        result = cluster(graph, **arguments, **options)
        if self.groups:
            from ..fit.levels import level  # only now, since it needs much of scipy

            return level(result, self.groups)
        return result

    def costs(self, graph: ColoredGraph, seeds: Sequence[int], monitor: Monitor) -> list[float]:
        """What `run` would cost at each seed.

        On a tiny graph, scoring takes longer than the algorithm, so a solution that came before is not
        scored again.
        """
        if self.polish or self.first_colors or self.groups or self.prices != PAPERS or self.refusal(graph):
            return [self.with_seed(seed).run(graph, monitor=monitor).priced.total for seed in seeds]
        entry = self.entry
        log = new_log(0, monitor)
        costs = []
        known: dict[bytes, float] = {}
        values = resolve(entry.title, entry.parameters, dict(self.changed))
        for seed in seeds:
            run = Run(default_rng(seed), self.model, log, monitor)
            labels, colors, *_ = entry.function(graph, run, **values)
            key = labels.tobytes() + (b"" if colors is None else colors.tobytes())
            if key not in known:
                known[key] = clustering_of_sets(graph, labels, colors, self.model, PAPERS).cost.total
            costs.append(known[key])
        return costs


AlgorithmChoice = str | Function | Mapping[str, Any] | Settings


def worths_text(worths: Mapping[str, float]) -> str:
    """The worths as one text, such as 'lunch:0.3;dislike:-1'.

    What would end a name, or be stripped from it, is quoted as in a URL.
    """

    def quoted(name: str) -> str:
        return re.sub(r"[%,:;=]|[^\S ]|^ | $", lambda found: quote(found[0]), name)

    listed = (f"{quoted(name)}:{str(worth).removesuffix('.0')}" for name, worth in worths.items())
    return ";".join(listed) or EQUAL


def parse_worths(text: str) -> dict[str, float]:
    """The worths by color, from a text that `worths_text` or a user wrote."""
    if text.strip() == EQUAL:
        return {}
    worths = {}
    for part in filter(str.strip, text.split(";")):
        name, colon, worth = part.rpartition(":")
        if not colon:
            raise InputError(f"Cannot read the worth {part!r}. Write worths as lunch:0.3;dislike:-1.")
        worths[unquote(name.strip())] = WORTH.parse(worth.strip().replace("−", "-"))
    return worths


def assignments(texts: list[str]) -> dict[str, str]:
    """The values by name, from texts of the form 'name=value'."""
    values = {}
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"Cannot read {text!r}. Write a parameter as name=value.")
        values[name.strip()] = value.strip()
    return values
