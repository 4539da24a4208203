"""A part of highspy may be gone in its next release. Each is hidden here in a fresh process."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow
START = """
import ccc_core as ccc
graph = ccc.sample("two_triangles")
assert ccc.cluster(graph, "pivot", 1, trace=True).trace

def refusal(*arguments):
    try:
        ccc.cluster(graph, *arguments)
    except ccc.InputError as error:
        return error
"""


@pytest.fixture
def run(tmp_path, request):
    def output(hiding, code):
        (tmp_path / "script.py").write_text(hiding + START + code)
        settings = {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(request.config.rootpath)}
        done = subprocess.run(
            [sys.executable, tmp_path / "script.py"],
            capture_output=True,
            text=True,
            env=os.environ | settings,
        )
        assert done.returncode == 0, done.stderr[-2000:]
        return done.stdout + done.stderr

    return output


def test_the_solver_works_and_warns_without_its_interrupts(run):
    hiding = "import highspy; del highspy.Highs.cbMipInterrupt, highspy.Highs.cbIpmInterrupt"
    assert "cannot be interrupted" in run(hiding, "assert refusal('lp_pivot') is None")


@pytest.mark.parametrize(
    "hiding", ["import highspy; del highspy.Highs", "import sys; sys.modules['highspy'] = None"]
)
def test_only_what_needs_the_solver_is_lost_with_it(hiding, run):
    assert "install another version of highspy" in run(hiding, "print(refusal('lp_pivot'))")
