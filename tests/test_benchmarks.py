from dataclasses import replace

import pytest

import ccc_explorer as ccc


def test_the_speed_benchmark_reports_an_algorithm_that_refuses(monkeypatch, capsys):
    pytest.importorskip("resource")
    from benchmarks import speed

    refusing = replace(ccc.ALGORITHMS["pivot"], too_large=lambda graph: "the limit is 1 edge")
    monkeypatch.setattr(speed.kernels, "always_compile", lambda: None)
    monkeypatch.setattr(ccc, "ALGORITHMS", {"pivot": refusing, "vote": ccc.ALGORITHMS["vote"]})
    speed.papers_setting(200)
    printed = capsys.readouterr().out
    assert "the limit is 1 edge" in printed
    assert "vote" in printed
