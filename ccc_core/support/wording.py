"""Small helpers for sentences shown to users."""

import unicodedata
from collections.abc import Iterable


def count(number: float, noun: str, plural: str = "") -> str:
    """'1 edge', '1,200 edges'."""
    return f"{number:,.0f} {noun if number == 1 else plural or noun + 's'}"


def listing(items: Iterable[object], limit: int = 6) -> str:
    """'a, b and c', or 'a, b and 4 more' past the limit."""
    words = [str(item) for item in items]
    if len(words) > limit:
        words[limit - 1 :] = [f"{len(words) - limit + 1:,} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def figure(value: float) -> str:
    """'1,200', '0.5' or '3.33'."""
    return f"{value:z,.2f}".rstrip("0").rstrip(".")


def look_alikes(texts: Iterable[str]) -> list[list[str]]:
    """Groups that differ only in case, spacing, a final period or how a letter is encoded: often slips."""
    groups: dict[str, list[str]] = {}
    for text in texts:
        key = "".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")
        groups.setdefault(key, []).append(text)
    return [group for group in groups.values() if len(group) > 1]


def spellings(groups: Iterable[Iterable[str]]) -> str:
    """As in: 'Ana' / 'ana' and 'Bo' / 'bo'."""
    return listing((" / ".join(map(repr, group)) for group in groups), 4)
