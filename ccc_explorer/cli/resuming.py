"""A stopped study leaves a file beside its output, from which --resume goes on."""

from __future__ import annotations

import hashlib
import json
import os
import sys
from argparse import Namespace
from pathlib import Path

import pandas as pd

from ccc_core.support.errors import InputError

from ..export.saving import write_file

# The options that do not change which runs are made.
_WITHOUT_BEARING = {
    "words",
    "command",
    "monitor",
    "resume",
    "workers",
    "scheduler",
    "json",
    "bound",
    "output",
}
# So that the files of releases without these options still resume.
_ONLY_IF_SET = ("algorithms", "worth", "blank", "no_weight")


def _path(options: Namespace) -> Path | None:
    """The file from which a study resumes. None if it has no output file."""
    return None if options.output in (None, "-") else Path(f"{options.output}.resume")


def _digest(options: Namespace) -> str:
    """A hash of all that decides the runs, the content of the input files too."""
    said = {name: value for name, value in vars(options).items() if name not in _WITHOUT_BEARING}
    said = {name: value for name, value in said.items() if value or name not in _ONLY_IF_SET}
    digest = hashlib.sha256(repr(sorted(said.items())).encode())
    for name in filter(os.path.isfile, filter(None, [*options.files, options.nodes, options.algorithms])):
        digest.update(Path(name).read_bytes())
    return digest.hexdigest()


def earlier_runs(options: Namespace) -> pd.DataFrame | None:
    """The runs of the stopped study that --resume goes on from. None without that option."""
    if not options.resume:
        return None
    try:
        saved = json.loads((_path(options) or Path()).read_text("utf-8"))
        study = saved["study"]
        runs = pd.DataFrame(saved["runs"])
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            "There is nothing to resume. Give the -o FILE of a stopped study, or leave out --resume."
        ) from None
    if study != _digest(options):
        raise InputError("The stopped study had other options or files. Repeat those, or leave out --resume.")
    return runs


def note_runs(options: Namespace, runs: pd.DataFrame) -> None:
    """Save the runs of a stopped study for --resume, or remove that file once the study is complete."""
    path = _path(options)
    if path and options.monitor.stopped:
        write_file(path, json.dumps({"study": _digest(options), "runs": runs.to_dict("records")}).encode())
        print("To go on from here, repeat the command with --resume.", file=sys.stderr)
    elif path:
        path.unlink(missing_ok=True)
