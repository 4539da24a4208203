"""A file of the user's own algorithms, loaded into the registry."""

from __future__ import annotations

import inspect
import linecache
import runpy
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from ..support.errors import InputError
from ..support.monitor import Monitor
from ..support.watchdog import Interrupted, Watch
from .annotations import arguments_of
from .own import Function, MistakeError, in_words, name_of, place_in
from .own_modules import forget_modules, helper_files
from .registry import find_algorithm, set_own_algorithms

LOADING_SECONDS = 60


def load_algorithms(file: str | Path) -> list[str]:
    """Run the file, and register its functions of (graph, rng) in place of those loaded before.

    Its helper modules are read anew too. Returns the notes on the functions' names, and warns of each.
    """
    path = Path(file).resolve()
    if not path.is_file():
        raise InputError(f"There is no file {str(file)!r}. Name a Python file with your algorithms.")
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # so that it can import its neighbors
    linecache.cache.pop(str(path), None)
    helpers = helper_files(path)
    forget_modules(helpers)
    try:
        names = Watch(Monitor(), LOADING_SECONDS).run(
            lambda: runpy.run_path(str(path), run_name="own_algorithms")
        )
    except (Exception, SystemExit, Interrupted) as error:
        said = "It never ends." if isinstance(error, Interrupted) else in_words(error)
        places = [place_in(str(one), error) for one in (path, *helpers)]
        deepest = next(filter(None, reversed(places)), "")
        raise MistakeError(f"{path.name} failed to load{deepest}. {said}") from error
    functions = [
        one
        for name, one in names.items()
        if inspect.isfunction(one)
        and one.__module__ == "own_algorithms"
        and not name.startswith("_")
        and [argument.name for argument in arguments_of(one)][1:2] == ["rng"]
    ]
    if not functions:
        raise MistakeError(f"{path.name} has no algorithm. Write one as in def mine(graph, rng).")
    set_own_algorithms(functions)
    notes = _notes_on_names(functions)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return notes


def _notes_on_names(functions: Sequence[Function]) -> list[str]:
    """A note for each function that is not listed under its own name."""
    names = {function: find_algorithm(function).name for function in functions}
    listed = {name: function for function, name in names.items()}
    notes = []
    for function, name in names.items():
        own_name = name_of(function)
        if listed[name] is not function:
            notes.append(
                f"Your function {own_name} is left out, as a later one goes by {name!r}. Rename one."
            )
        elif name != own_name:
            notes.append(f"{own_name!r} names a built-in algorithm, so your function goes by {name!r}.")
    return notes
