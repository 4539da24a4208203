"""Does today's reader still read what each release read? Usage: python -m benchmarks.readers COMMIT...

Every reader gets the same generated lists, with no options, in a process of its own.
"""

import io
import json
import pickle
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from pathlib import Path

from .edge_files import Case, cases

SEEDS = (10, 11)
ROOT = Path(__file__).parent.parent
READ_ALL = """
import json, pickle, sys, warnings
import ccc_core as ccc
for data, counts in pickle.load(sys.stdin.buffer):
    with warnings.catch_warnings(record=True, action="always") as said:
        try:
            graph = ccc.read_graph(data)
            verdict = "right" if (graph.n_nodes, graph.n_edges, graph.n_colors) == counts else "wrong"
        except ccc.InputError:
            verdict = "asked"
    print(json.dumps(verdict + (", with a warning" if said else "")))
"""


def verdicts(folder: Path, files: list[Case]) -> list[str]:
    """What the reader in that checkout makes of each file."""
    sent = pickle.dumps([(file.data, file.counts) for file in files])
    printed = subprocess.check_output([sys.executable, "-c", READ_ALL], input=sent, cwd=folder)
    return [json.loads(line) for line in printed.splitlines()]


def verdicts_of_commit(commit: str, files: list[Case]) -> list[str]:
    """What the reader of a commit of this repository makes of each file."""
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as unpacked:
        unpacked.extractall(folder, filter="data")
        return verdicts(Path(folder), files)


def main(commits: list[str]) -> None:
    """Print each reader's verdicts, and the files that only a release read right."""
    files = [case for seed in SEEDS for case in cases(seed)]
    today = verdicts(ROOT, files)
    print("today:", dict(Counter(today)))
    for commit in commits:
        then = verdicts_of_commit(commit, files)
        print(f"{commit}:", dict(Counter(then)))
        for file, old, new in zip(files, then, today, strict=True):
            if old.startswith("right") and not new.startswith("right"):
                print(f"  lost: {file.name}: {new}")


if __name__ == "__main__":
    main(sys.argv[1:])
