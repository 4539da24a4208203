import pytest

import ccc_explorer as ccc
from ccc_explorer.datasets.samples import thumbnail_of


@pytest.mark.parametrize("name", ccc.SAMPLES)
def test_samples_load_and_are_credited(name):
    assert ccc.sample(name).n_edges > 0
    assert all(ccc.SAMPLES[name])
    assert thumbnail_of(name).is_file()
