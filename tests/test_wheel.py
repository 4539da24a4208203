import re
import subprocess
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout(tmp_path):
    def python(*arguments, **options):
        return subprocess.run(
            [sys.executable, *arguments], check=True, capture_output=True, text=True, **options
        ).stdout

    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    python("-m", "zipfile", "-e", next(tmp_path.glob("*.whl")), tmp_path)
    assert "total 5" in python("-m", "ccc_core", "cluster", "sample:two_triangles", cwd=tmp_path)
    for name in (
        "ccc_app/app.py",
        "ccc_app/serve.py",
        "ccc_app/pages/widgets/viewer.py",
        "ccc_app/.streamlit/config.toml",
    ):
        assert (tmp_path / name).is_file()
    packages = set(re.findall(r"PyPI package (\S+)", (ROOT / "sample_data/samples.toml").read_text("utf-8")))
    for folder in (tmp_path / "ccc_app", next(tmp_path.glob("*.dist-info")) / "licenses"):
        texts = {path.stem: path.read_text("utf-8") for path in folder.glob("sample_data/licenses/*")}
        assert set(texts) == {*packages, "umls-semantic-network"}
        assert all(re.search("Permission is hereby granted|Apache License", texts[name]) for name in packages)
    scripts = [path.relative_to(ROOT) for path in ROOT.glob("viewer/src/**/*.js")]
    assert scripts and all((tmp_path / "ccc_app" / script).is_file() for script in scripts)


@pytest.mark.parametrize(
    ("system", "machine", "has_new_wheels"),
    [("darwin", "x86_64", False), ("darwin", "arm64", True), ("linux", "x86_64", True)],
)
def test_only_intel_macs_keep_to_the_numba_that_has_wheels_for_them(system, machine, has_new_wheels):
    platform = {"sys_platform": system, "platform_machine": machine}
    every = map(Requirement, (ROOT / "requirements.txt").read_text("utf-8").splitlines())
    applying = [one for one in every if not one.marker or one.marker.evaluate(platform)]
    limits = [one.specifier for one in applying if one.name == "numba"]
    assert all("0.62.1" in limit for limit in limits)
    assert all("0.63.0" in limit for limit in limits) == has_new_wheels
