import pytest

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.files.workspace import result_to_json
from pages.state.background.sample_results import shipped
from pages.state.shown.session import opening_settings


@pytest.mark.parametrize("name", ccc.SAMPLES)
def test_a_shipped_result_is_that_of_the_real_run(name):
    graph, settings = ccc.sample(name), opening_settings(name)
    kept, real = result_to_json(shipped(name, graph, settings)), result_to_json(settings.run(graph))
    assert kept | {"seconds": 0} == real | {"seconds": 0}, (
        "Run python -m pages.state.background.sample_results"
    )


def test_nothing_is_shipped_for_other_settings_or_another_graph():
    assert shipped("romeo", ccc.sample("romeo"), Settings(seed=1)) is None
    assert shipped("romeo", ccc.sample("aucs"), Settings()) is None
    assert shipped(None, ccc.sample("romeo"), Settings()) is None
