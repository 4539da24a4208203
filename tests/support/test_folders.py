"""Windows calls a folder writable and then refuses the file, which `tempfile` takes for a clash of names."""

import errno
import os
import tempfile
from types import SimpleNamespace

import pytest

import ccc_explorer as ccc
from ccc_core.algorithms.pivot import take_neighborhoods
from ccc_core.support import kernels


@pytest.fixture
def locked(tmp_path, monkeypatch):
    """A folder that refuses new files as on Windows."""
    folder, really_open, refused = tmp_path / "locked", os.open, []
    folder.mkdir()

    def open_file(path, *arguments, **options):
        if not str(path).startswith(str(folder)):
            return really_open(path, *arguments, **options)
        refused.append(path)
        assert len(refused) < 100, "It keeps trying."
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(os, "open", open_file)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    return folder


def test_saving_into_an_unwritable_folder_is_refused_at_once(locked):
    with pytest.raises(ccc.InputError, match="Permission denied"):
        ccc.save(ccc.cluster(ccc.sample("two_triangles"), "pivot"), locked / "result.csv")


def test_an_unwritable_cache_gives_way_to_the_next_at_once(locked, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(locked))
    monkeypatch.setattr(kernels, "PACKAGE_CACHE", tmp_path)
    folder = kernels._cache_folder.__wrapped__(take_neighborhoods.function)
    assert (folder.parent, list(folder.iterdir())) == (tmp_path, [])
