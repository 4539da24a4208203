"""The `ccc` command."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or with those of the process, and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may not know every script
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_plainly
            return _run(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _show_plainly(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning without the file and the line of our code."""
    print(f"ccc: {message}", file=sys.stderr)


def _run(words: list[str]) -> int:
    """Parse the words and run their command. Bad input is printed, and gives the exit code 2."""
    # The imports take a second, so they are made here, where Ctrl-C is caught.
    from ccc_core.fit.fitting import NO_STRUCTURE
    from ccc_core.fit.similarities import TOO_DENSE
    from ccc_core.support.errors import InputError

    from ..studies.comparison import LEFT_OUT
    from .arguments import parse

    for note in (NO_STRUCTURE, TOO_DENSE, LEFT_OUT):  # the commands print these themselves
        warnings.filterwarnings("ignore", note)
    try:
        options = parse(words)
        options.words = words
        options.command(options)
        sys.stdout.flush()  # here, where a closed pipe is caught
    except InputError as error:
        print(f"ccc: {error}", file=sys.stderr)
        return 2
    return 0
