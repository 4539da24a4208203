"""Files as the command names them. For a question or a doubt, it gives the commands that settle it."""

from __future__ import annotations

import os
import re
import shlex
import sys
from argparse import Namespace
from functools import partial
from typing import Any

from ccc_core.graph import ColoredGraph

from ..files.options import Options, Unsure
from ..files.reading import read_files

_AS_GIVEN = "source target header encoding sheet layout color_separator blank decimal"
IS_WINDOWS = os.name == "nt"


def read_named_files(options: Namespace) -> ColoredGraph:
    """Read the command's files, and print the doubts about them."""
    colors = options.color or [None]
    given = {name: getattr(options, name) for name in _AS_GIVEN.split()}
    given["color"] = colors if len(colors) > 1 else colors[0]
    given["weight"] = False if options.no_weight else options.weight
    given["separator"] = "\t" if options.separator in ("\\t", "tab") else options.separator
    if options.no_color:
        given["color"] = False
    files = [sys.stdin.buffer if file == "-" else file for file in options.files]
    command = partial(_command, options.words, given)
    try:
        graph, all_doubts = read_files(files, Options(**given), options.nodes, options.truth)
    except Unsure as question:
        question.spell_out(command)
        raise
    for doubts in all_doubts:
        print(doubts.spelled_out(command), file=sys.stderr)
    return graph


def _command(words: list[str], given: dict[str, Any], arguments: dict[str, Any]) -> str:
    """The command line that the user typed, with flags added for the `arguments` that it lacks."""
    flags = []
    for name, value in arguments.items():
        flag = name.replace("_", "-")
        if given.get(name) is not None:
            continue
        if isinstance(value, bool):
            flags.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            flags += [f"--{flag}={one}" for one in (value if isinstance(value, list) else [value])]
    return " ".join(map(quoted, ["ccc", *words, *flags]))


def quoted(word: str) -> str:
    """A word of a command, as this system's shell needs it. Those of Windows take no single quotes."""
    if not IS_WINDOWS:
        return shlex.quote(word)
    if re.fullmatch(r"[\w=:./\\-]+", word):
        return word
    # A quote is doubled, and so are the backslashes before a quote, or before the closing one.
    escaped = re.sub(r'(\\*)("|\Z)', lambda match: 2 * match[0], word)
    return f'"{escaped}"'
