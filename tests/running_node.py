"""Running the viewer's JavaScript with Node."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SCRIPTS = ROOT / "viewer/tests"


def require(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"This test of the viewer needs {what}.")


def node(*arguments):
    require(shutil.which("node"), "Node 18 or later")
    return subprocess.run(["node", *arguments], capture_output=True, encoding="utf-8", cwd=ROOT)


def output_of(*arguments):
    run = node(*arguments)
    assert run.returncode == 0, run.stdout[-4000:] + run.stderr
    return run.stdout
