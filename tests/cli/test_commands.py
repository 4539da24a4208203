import io
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from edge_rows import similarities

import ccc_explorer as ccc
from ccc_explorer.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return run


def test_generate_then_describe_and_cluster(run):
    run("generate anava --n 30 --k 3 --p 0 --seed 2 -o edges.csv --nodes nodes.csv")
    assert (
        json.loads(run("info edges.csv --json").out)["edges"]
        == ccc.generate("anava", 2, n=30, k=3, p=0).n_edges
    )
    facts = json.loads(
        run("cluster edges.csv --nodes nodes.csv -a greedy_vote --epsilon 0.6 --bound --json -o out.csv").out
    )
    assert (facts["cost"]["total"], facts["f_measure"], facts["quality"]) == (0, 1, "proven optimal")
    assert facts["parameters"]["epsilon"] == 0.6
    assert len(pd.read_csv("out.csv")) == len(facts["clustering"]) == 30


def test_compare_and_sweep(run):
    output = run("compare sample:aucs -a pivot,vote -a chromatic_balls --seeds 4 --json -o runs.csv")
    assert [row["entry"] for row in json.loads(output.out)["leaderboard"]] == ["Vote", "Pivot"]
    assert "Skipped Chromatic Balls" in output.err
    assert len(pd.read_csv("runs.csv")) == 8
    means = json.loads(run("sweep --vary p --values 0,0.3 --set n=30 -a pivot --json").out)["means"]
    assert means[0]["cost"] == 0 < means[1]["cost"]
    assert "epsilon" in run("sweep sample:florentine --vary epsilon --values 0.4 0.8 -a greedy_vote").out


@pytest.mark.parametrize(
    "line",
    [
        "info missing.csv",
        "info .",
        "cluster sample:aucs -a nothing",
        "cluster sample:aucs -a pivot --epsilon 0.5",
        "cluster sample:aucs --seed x",
        "cluster sample:umls -a lp_pivot",
        "cluster sample:aucs -a pivot -o no/such/folder.csv",
        "generate --n 5000000",
        "compare sample:aucs --seeds 0",
        "sweep",
        "generate -o same.csv --nodes same.csv",
    ],
)
def test_bad_input_exits_2_with_one_message(run, line):
    output = run(line, status=2)
    assert (output.out, output.err.count("\n"), output.err[:5]) == ("", 1, "ccc: ")


@pytest.mark.parametrize("command", ["app", "info", "cluster", "compare", "generate", "sweep"])
def test_help(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert f"usage: ccc {command}" in capsys.readouterr().out


def test_outputs_are_checked_first_and_written_whole_in_their_format(run, monkeypatch):
    run("compare sample:aucs -a pivot --seeds 2 -o runs.xlsx")
    assert len(pd.read_excel("runs.xlsx")) == 2
    monkeypatch.setattr(Path, "replace", lambda *_: os.stat("no such file"))
    run("compare sample:aucs -a pivot --seeds 3 -o runs.xlsx", status=2)
    assert (os.listdir(), len(pd.read_excel("runs.xlsx"))) == (["runs.xlsx"], 2)
    monkeypatch.setattr(ccc, "compare", lambda *_, **__: pytest.fail("The work began."))
    assert "Cannot write" in run("compare sample:aucs -o no/such/runs.csv", status=2).err


def test_a_stopped_sweep_resumes(run, monkeypatch):
    def stopped_halfway(*given, monitor, **named):
        runs = sweep(*given, **named).head(3).assign(seconds=-1.0)
        monitor.stop()
        return runs

    line, sweep = "sweep --vary p --values 0,0.3 --set n=30 -a pivot -o runs.csv", ccc.sweep
    with monkeypatch.context() as patch:
        patch.setattr(ccc, "sweep", stopped_halfway)
        assert "--resume" in run(line).err
    assert "other options" in run(f"{line} --seeds 5 --resume", status=2).err
    run(f"{line} --resume")
    runs = pd.read_csv("runs.csv")
    assert (len(runs), (runs.seconds == -1).sum(), os.listdir()) == (12, 3, ["runs.csv"])


def test_ctrl_c_stops_all_of_a_command(run, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("ccc_explorer.cli.commands.wait", interrupted)
    monkeypatch.setattr(ccc, "lower_bound", lambda *_, **__: pytest.fail("It went on to the bound."))
    run("cluster sample:aucs -a pivot --bound")
    assert "No run had ended" in run("compare sample:celegans -a exact", status=130).err


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="It sends a signal.")
def test_a_closed_pipe_and_ctrl_c_during_the_imports_are_quiet():
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-X", "importtime", "-m", "ccc_core", "cluster", "sample:aucs", "-a", "pivot"]
    for interrupts in (False, True):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, env=environment, **pipes) as child:
            child.stdout.close()
            next(line for line in child.stderr if "numpy" in line)
            if interrupts:
                child.send_signal(signal.SIGINT)
            assert not re.search("Traceback|BrokenPipe", child.stderr.read())


def test_look_alikes_are_merged_on_request(run):
    Path("ties.csv").write_text("source,target,color\nAna,Bo,work\nana,Bo,Work\nAna,Cy,work")
    for flags, sizes in (("", [4, 3, 2]), ("--look-alikes ids --look-alikes colors", [3, 2, 1])):
        facts = json.loads(run(f"info ties.csv --json {flags}").out)
        assert [facts["nodes"], facts["edges"], facts["colors"]] == sizes


def test_worths_reach_every_command_and_the_bound(run):
    worths, graph = "--worth marriage=2 --worth business=-1", ccc.sample("florentine")
    prices = ccc.Prices(colors={"marriage": 2, "business": -1})
    best = pytest.approx(ccc.cluster(graph, "exact", prices=prices).priced.total, abs=1e-4)
    facts = json.loads(run(f"cluster sample:florentine {worths} --bound --json").out)
    assert (ccc.Prices(**facts["prices"]), facts["priced"]["total"], facts["lower_bound"]) == (
        prices,
        best,
        best,
    )
    assert "worths: marriage 2.0, business -1.0" in run(f"cluster sample:florentine {worths}").out
    board = json.loads(run(f"compare sample:florentine -a anneal --seeds 2 {worths} --bound --json").out)
    assert board["leaderboard"][0]["best"] == best
    swept = run(f"sweep sample:florentine -a anneal --vary effort --values normal {worths} --json")
    assert json.loads(swept.out)["means"][0]["cost"] == best
    assert "no color 'mariage'" in run("cluster sample:florentine --worth mariage=2", 2).err
    assert "Write a worth" in run("cluster sample:florentine --worth marriage", 2).err


def test_without_worths_the_prices_have_their_four_keys(run):
    facts = json.loads(run("cluster sample:florentine --missing 0.5 --json").out)
    assert list(facts["prices"]) == ["missing", "wrong_color", "by_degree", "weighted"]
    assert json.loads(run("cluster sample:florentine --prices auto --bound --json").out)["lower_bound"] > 0


def test_the_report_is_that_of_python(run):
    run("cluster sample:florentine --report out.html")
    ccc.save(ccc.cluster(ccc.sample("florentine")), "out.HTML", report=True)
    assert Path("out.html").read_bytes() == Path("out.HTML").read_bytes()
    assert "overwrite" in run("cluster sample:florentine --report out.html -o out.html", 2).err


@pytest.mark.parametrize(
    ("inside", "flags"),
    [
        ("pivot:polish=true", "pivot --polish"),
        ("pivot:seed=3", "pivot --seed 3"),
        ("pivot:missing=0.2", "pivot --missing 0.2"),
        ("pivot:missing=0.2 --wrong-color 0.5", "pivot --missing 0.2 --wrong-color 0.5"),
        ("pivot:missing=0.2,seed=3 --missing 0.4 --seed 2", "pivot --missing 0.4 --seed 2"),
    ],
)
def test_settings_after_the_algorithms_name_count_unless_a_flag_overrules_them(run, inside, flags):
    one, other = (
        json.loads(run(f"cluster sample:florentine --json -a {text}").out) for text in (inside, flags)
    )
    assert one | {"seconds": 0} == other | {"seconds": 0}


def test_a_bound_is_printed_rounded_down_and_as_a_script_reads_it(run, monkeypatch):
    monkeypatch.setattr(ccc, "lower_bound", lambda *_, **__: 1_234_567.8)
    assert "\nlower bound: 1234567\n" in run("cluster sample:florentine -a pivot --bound").out


def test_csv_on_standard_output_is_utf8_in_any_code_page(tmp_path, monkeypatch):
    (tmp_path / "ties.csv").write_text("source,target,color\nŁukasz,李,é\n", "utf-8")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe := io.BytesIO(), "cp1252"))
    assert main(["cluster", str(tmp_path / "ties.csv"), "-o", "-"]) == 0
    assert pipe.getvalue().startswith(b"node,")
    assert pd.read_csv(io.BytesIO(pipe.getvalue())).node.tolist() == ["Łukasz", "李"]


def test_a_graph_that_crumbles_is_pointed_to_fitted_prices(run):
    assert "--prices auto" in run("cluster sample:celegans --effort fast").err
    assert "-a anneal" in run("cluster sample:celegans -a pivot").err
    assert "--prices" not in run("cluster sample:aucs --effort fast").err


@pytest.mark.parametrize("prices", ["papers", "auto"])
def test_a_similarity_for_every_pair_gets_an_option_that_finds_the_groups(run, prices):
    Path("alike.csv").write_bytes(similarities(24, 3))
    line = f"cluster alike.csv --prices {prices} --json"
    said = run(line).err
    assert said.count("Most pairs have an edge") == 1
    assert "ccc.min_weight" not in said
    option = re.search(r"--min-weight [\d.]*\d", said)[0]
    rows = json.loads(run(f"{line} {option}").out)["clustering"]
    assert sorted({(int(row["node"]) % 3, row["cluster"]) for row in rows}) == [(0, 1), (1, 2), (2, 3)]
