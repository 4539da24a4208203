"""Which exercises a student has solved, and of which the answer was shown. The browser keeps both."""

from __future__ import annotations

from itertools import count
from typing import NamedTuple

from ..state.current import session

LAST_SET = 999_999


class Exercise(NamedTuple):
    """One question of a set at a level, or a fresh one in its place."""

    set: int
    level: int
    title: str
    retry: int = 0  # how many fresh ones came before, in place of the set's own

    @property
    def seed(self) -> int:
        """The seed of its graph.

        That of a fresh one belongs to no set, so it gives away no other exercise.
        """
        return self.set + self.retry * (LAST_SET + 1)

    @property
    def key(self) -> str:
        """Its name among the marks and the widgets. Browsers have stored these, so the form must stay."""
        return f"exercise {self.seed} {self.level} {self.title}"

    @property
    def is_solved(self) -> bool:
        """Whether it was answered right before its answer was shown."""
        return self.key in session().progress.solved

    @property
    def was_shown(self) -> bool:
        """Whether its answer was shown before it was solved, so that it no longer counts."""
        return not self.is_solved and f"shown {self.key}" in session().progress.solved

    def mark_right(self) -> None:
        """Count it as solved, unless its answer was shown."""
        if not self.was_shown:
            session().progress.solved.add(self.key)

    def mark_shown(self) -> None:
        """Note that the student has seen its answer."""
        session().progress.solved.add(f"shown {self.key}")

    def first_unspoiled(self) -> Exercise:
        """The set's own, or else the first fresh one whose answer was not shown."""
        retries = (self._replace(retry=retry) for retry in count())
        return next(one for one in retries if not one.was_shown)
