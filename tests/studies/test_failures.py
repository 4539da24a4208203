"""Entries that fail, on some seeds or on all."""

import json

import pytest

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.cli import main

GRAPH = ccc.sample("two_triangles")
BEST = ccc.cluster(GRAPH, "exact").communities()


def flaky(graph, rng):
    if rng.random() < 0.35:
        raise KeyError("unlucky")
    return BEST


def lumping(graph, rng):
    return [list(graph)]


def failing_seeds(count):
    """Found by single runs."""
    seeds = []
    for seed in range(count):
        try:
            ccc.cluster(GRAPH, flaky, seed)
        except ccc.InputError:
            seeds.append(seed)
    assert 0 < len(seeds) < count
    return seeds


def test_an_entry_that_failed_on_some_seeds_ranks_last_and_says_so():
    seeds = failing_seeds(20)
    with pytest.warns(UserWarning, match=f"{len(seeds)} of 20 runs, first at seed {seeds[0]}.*KeyError"):
        runs = ccc.compare(GRAPH, [flaky, lumping], 20)
    assert runs.attrs["failed"] == {"flaky": seeds}
    board = ccc.leaderboard(runs)
    assert list(board.entry) == ["lumping", "flaky"]
    assert board["mean"][1] < board["mean"][0]
    assert list(board.failed.fillna(0)) == [0, len(seeds)]
    assert not board.behind.any()


def test_a_failed_run_of_a_sweep_does_not_take_the_later_seeds_along():
    def unlucky(graph, rng):
        flaky(graph, rng)
        return []

    with pytest.warns(UserWarning, match="KeyError"):
        runs = ccc.sweep("anava", "p", [0.1], [unlucky], fixed={"n": 12}, graphs=1, seeds=20)
    assert set(runs.seed) == set(range(20)) - set(failing_seeds(20))


def test_any_error_in_one_entry_leaves_the_others(monkeypatch):
    run = Settings.run

    def run_out_of_memory(settings, graph, **options):
        if settings.algorithm == "vote":
            raise MemoryError
        return run(settings, graph, **options)

    monkeypatch.setattr(Settings, "run", run_out_of_memory)
    with pytest.warns(UserWarning, match="Vote failed in 2 of 2 runs.*MemoryError"):
        runs = ccc.compare(GRAPH, ["vote", lumping], 2)
    assert list(ccc.leaderboard(runs).entry) == ["lumping"]


@pytest.mark.parametrize("is_labelled", [False, True])
def test_a_function_that_cannot_be_called_leaves_the_others(is_labelled):
    def needy(graph, rng, size):
        return []

    entries = {"needy": needy, "lumping": lumping} if is_labelled else [needy, lumping]
    with pytest.warns(UserWarning, match="no default for 'size'"):
        runs = ccc.compare(GRAPH, entries, 2)
    assert (set(runs.entry), list(runs.attrs["skipped"])) == ({"lumping"}, ["needy"])
    with pytest.raises(ccc.InputError, match="no default for 'size'"):
        ccc.compare(GRAPH, [needy], 2)


def test_the_command_counts_the_failed_runs(monkeypatch, capsys):
    run = Settings.run

    def fail_at_first(settings, graph, **options):
        if settings.algorithm == "exact" and settings.seed < 2:
            raise ccc.InputError("The solver gave up.")
        return run(settings, graph, **options)

    monkeypatch.setattr(Settings, "run", fail_at_first)
    words = ["compare", "sample:two_triangles", "-a", "exact,pivot", "--seeds", "5"]
    assert main(words) == 0
    output = capsys.readouterr()
    assert output.err.count("failed in 2 of 5 runs") == 1
    assert "Skipped" not in output.err
    assert "failed" in output.out.splitlines()[0]
    assert main([*words, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert [row["failed"] for row in printed["leaderboard"]] == [None, 2]
    assert list(printed["failed"].values()) == [[0, 1]]
