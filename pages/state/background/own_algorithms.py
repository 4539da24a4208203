"""The file of algorithms named by whoever started the server. Nothing that a visitor sends is run."""

from __future__ import annotations

import os
import threading
from dataclasses import dataclass, field, replace
from pathlib import Path

from ccc_core import InputError
from ccc_core.running.own_file import load_algorithms
from ccc_core.running.own_modules import helper_files
from ccc_core.running.settings import Settings

from ..shown.session import Session

VARIABLE = "CCC_ALGORITHMS"
_lock = threading.Lock()


@dataclass
class _Loaded:
    content: bytes | None = None
    problem: str = ""
    notes: list[str] = field(default_factory=list)
    helpers: list[Path] = field(default_factory=list)


_loaded = _Loaded()


def own_file() -> Path | None:
    """The file, if the server was started with one."""
    return Path(name) if (name := os.environ.get(VARIABLE)) else None


def file_content() -> bytes:
    """That of the file and of its helper modules, to tell when one was saved."""
    path = own_file()
    return b"\0".join(map(_content_of, (path, *_loaded.helpers))) if path else b""


def _content_of(path: Path) -> bytes:
    """The file's bytes, or none while it is absent: some editors save by deleting first."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def load_if_saved() -> tuple[bytes | None, str]:
    """The content that was last tried, and what is wrong with it."""
    with _lock:
        if (path := own_file()) and file_content() != _loaded.content:
            # A helper that is absent for now stays watched, so that its return is seen.
            _loaded.helpers = sorted({*_loaded.helpers, *helper_files(path.resolve())})
            _loaded.content, _loaded.problem = file_content(), ""
            try:
                _loaded.notes = load_algorithms(path)
            except InputError as error:
                _loaded.problem = str(error)
        return _loaded.content, _loaded.problem


def follow_the_file(user: Session) -> None:
    """The user's choices move on to the functions as they now are. Each note on them is shown once."""

    def renewed(settings: Settings) -> Settings:
        for texts in (settings.texts, replace(settings, changed=()).texts):
            try:
                new = Settings.from_texts(texts)
            except InputError:  # a parameter is gone, or the function itself
                continue
            return settings if new == settings else new
        user.messages.append(f"{settings.label} is no longer in the file, so Annealing takes its place.")
        return Settings().at_cost_of(settings)

    told = user.scratch.setdefault("notes on own algorithms", set())
    user.messages += [note for note in _loaded.notes if note not in told]
    told.update(_loaded.notes)
    old = user.choices
    entries = tuple(renewed(entry) if isinstance(entry, Settings) else entry for entry in old.entries)
    rival = old.rival and renewed(old.rival)
    user.choices = replace(old, settings=renewed(old.settings), rival=rival, entries=entries)
    if user.choices != old:
        user.accept_changes()
