import errno
import itertools
import math
import os
import threading
import time
from pathlib import Path

import pytest
from truth import random_graph

import ccc_explorer as ccc
from ccc_core.algorithms.lazy_balls import take_lazy_balls
from ccc_core.algorithms.pivot import take_neighborhoods
from ccc_core.support import kernels
from ccc_core.support.kernels import Kernel


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.heuristic])
def test_interpreted_and_compiled_kernels_agree(name, monkeypatch):
    entry = ccc.ALGORITHMS[name]
    graph = random_graph(5, 14, multi=0.3 * entry.multi_color)
    options = {"effort": "fast"} if name == "anneal" else {}

    def events(form):
        monkeypatch.setattr(Kernel, "sized", lambda kernel, *_, **__: getattr(kernel, form))
        runs = [
            ccc.cluster(graph, name, 1, model=model, polish=True, trace=True, **options)
            for model in entry.models
        ]
        return [
            (*event[:5], math.isnan(event.value) or round(event.value, 9))
            for run in runs
            for event in run.trace
        ]

    assert events("function") == events("_run_compiled")


@pytest.mark.parametrize("used", ["adjacency.py", "algorithms/log.py", "trace.py"])
def test_a_change_in_a_file_that_a_kernel_uses_gives_it_a_new_cache(used, monkeypatch):
    folder_of, read = kernels._cache_folder.__wrapped__, Path.read_bytes
    before = folder_of(take_neighborhoods.function)
    monkeypatch.setattr(Path, "read_bytes", lambda path: read(path) + b"#" * path.match(used))
    assert folder_of(take_neighborhoods.function) != before


def test_a_kernel_that_uses_a_dataclass_can_name_its_cache():
    assert kernels._cache_folder(take_lazy_balls.function).is_dir()


def doubled(number):
    return 2 * number


@pytest.fixture
def slow_kernel(tmp_path, monkeypatch):
    """A kernel with an empty cache, on a clock by which each call takes three seconds."""
    monkeypatch.setattr(kernels, "_cache_folder", lambda function: tmp_path)
    monkeypatch.setattr(kernels, "_this_thread", threading.local())  # another test may have set it to compile
    monkeypatch.setattr(time, "perf_counter", itertools.count(step=3).__next__)
    return Kernel(doubled)


def test_small_work_is_compiled_once_one_thread_has_spent_as_long_on_it(slow_kernel):
    for is_compiled in (False, False, True):
        assert slow_kernel.sized(1)(4) == 8
        assert slow_kernel.ready == is_compiled


def test_short_jobs_never_wait_for_the_compiler_but_load_what_is_cached(slow_kernel):
    def run_job():
        job = threading.Thread(target=lambda: slow_kernel.sized(1)(4))
        job.start()
        job.join()

    for _ in range(3):
        run_job()
    assert not slow_kernel.ready
    Kernel(doubled).sized(math.inf)(4)
    run_job()
    assert slow_kernel.ready


def test_an_emptied_cache_is_rebuilt_and_an_unwritable_one_keeps_its_digest(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(kernels, "PACKAGE_CACHE", tmp_path / "file" / "cache")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    for _ in range(2):
        assert Kernel(doubled).sized(math.inf)(4) == 8
        files = list(tmp_path.glob("ccc-explorer/kernels-*/*/*.nbi"))
        assert files[0].stat().st_size
        files[0].write_bytes(b"")


def folder_near_the_longest_path(base, room):
    """A folder that leaves only that many characters for the paths in it."""
    length = os.pathconf(base, "PC_PATH_MAX") - room
    while (lacking := length - len(str(base))) > 1:
        base /= "d" * min(lacking - 1, 200)
    base.mkdir(parents=True)
    return base


@pytest.mark.skipif(not hasattr(os, "pathconf"), reason="It asks the system for its longest path.")
@pytest.mark.parametrize("room", [60, 100, 125])
def test_a_cache_whose_paths_would_be_too_long_gives_way_to_the_next(room, tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(kernels, "_cache_folder", kernels._cache_folder.__wrapped__)
    monkeypatch.setattr(kernels, "PACKAGE_CACHE", folder_near_the_longest_path(tmp_path, room))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert Kernel(doubled).sized(math.inf)(4) == 8
    assert list(tmp_path.glob("ccc-explorer/kernels-*/*/*.nbc"))


def test_a_kernel_runs_although_its_cache_cannot_be_saved(tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(kernels, "_cache_folder", lambda function: tmp_path)
    monkeypatch.setattr(os, "replace", full_disk)
    assert Kernel(doubled).sized(math.inf)(4) == 8
