"""Users' names inside the words of a picture. The viewer's `model/names.js` does the same."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from ccc_core.clustering import Clustering
from ccc_core.support.wording import shortened

from ..analysis.cluster_profiles import leading_first

# The blocks of the right-to-left scripts, and the marks that turn the direction.
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff\u200f\u202b\u202e]"
)
_LETTERS_BEFORE = re.compile(r"[^\W_]{0,3}\Z")  # of a difference, in its word


def isolated(name: str) -> str:
    """A right-to-left name between Unicode's isolates, so that it keeps its punctuation and its place."""
    return f"\u2068{name}\u2069" if _RIGHT_TO_LEFT.search(name) else name


def with_leaders_isolated(text: str, result: Clustering, label: int) -> str:
    """A cluster's name, in which the names of its leading members keep their own direction."""
    if not _RIGHT_TO_LEFT.search(text):
        return text
    leaders = [result.graph.names[node] for node in leading_first(result)[label][:2]]
    longest_first = sorted(leaders, key=len, reverse=True)
    either = "|".join(map(re.escape, longest_first))
    return re.sub(either, lambda found: isolated(found[0]), text)


def shortened_apart(names: Sequence[str], most: int) -> list[str]:
    """A label for each of a few names. Those that begin alike show where they differ."""
    labels = {name: shortened(name, most) for name in names}
    alike = _confusable(labels)
    for name in alike:
        places = {_first_difference(name, other) for other in alike if other != name}
        labels[name] = name if len(name) <= most else _excerpt(name, sorted(places), most)
    labels |= {name: name for name in _confusable(labels)}
    return [labels[name] for name in names]


def _confusable(labels: dict[str, str]) -> list[str]:
    """The names that share their label with another."""
    uses = Counter(labels.values())
    return [name for name, label in labels.items() if uses[label] > 1]


def _first_difference(name: str, other: str) -> int:
    """How many characters the two share at their start."""
    places = (place for place, (one, two) in enumerate(zip(name, other, strict=False)) if one != two)
    return next(places, min(len(name), len(other)))


def _excerpt(name: str, places: list[int], most: int) -> str:
    """The name around each of the places, with an ellipsis for each gap."""
    width = max(most // len(places) - 1, 4)
    shown = ""
    end = 0
    for place in places:
        before = _LETTERS_BEFORE.findall(name[:place])[0]
        start = max(place - len(before), end)
        shown += "…" if start > end else ""
        end = place - len(before) + width
        shown += name[start:end]
    return shown + ("…" if end < len(name) else "")
