"""A poor reading says so and names its remedy. A plain one is quiet, and raises no question."""

import random
import re
import shlex
import warnings
from itertools import combinations

import pytest

import ccc_explorer as ccc
from benchmarks.edge_files import cases
from ccc_explorer.cli import main, reading

PEOPLE = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kim", "Lu"]
PAIRS = random.Random(0).sample(list(combinations(PEOPLE, 2)), 30)


def table(heading, cells, pairs=PAIRS):
    rows = (f"{u},{v},{cells(row)}".rstrip(",") for row, (u, v) in enumerate(pairs))
    return "\n".join([heading, *rows]).strip()


def read(text, **options):
    """The graph's counts, and the warnings."""
    with warnings.catch_warnings(record=True, action="always") as said:
        graph = ccc.read_graph(text.encode(), **options)
    return (graph.n_nodes, graph.n_edges, graph.n_colors), [str(one.message) for one in said]


SIDES = [(u, v) for u in PEOPLE[:4] for v in PEOPLE[4:] if (len(u) + len(v)) % 3]
LOG = [(f"t{row % 3}", f"s{row % 4}") for row in range(1200)]
# The file, the words of its doubt, and the counts that one of the remedies gives.
POOR = {
    "fees of 0": (
        table("from,to,weight", lambda row: row % 3 * 50),
        "10 of 30 rows were left out",
        (12, 30, 1),
    ),
    "scores": (
        table("from,to,Rent,Buses", lambda row: f"0.{row + 1},0.5{row}"),
        "'Rent' and 'Buses'",
        (12, 30, 2),
    ),
    "codes": (table("from,to,form", lambda row: row % 3 + 1), "may stand in 'form'", (12, 30, 3)),
    "codes with no heading": (table("", lambda row: row % 3 + 1), "may be kinds of tie", (12, 30, 3)),
    "a rival": (
        table("from,to,season,form", lambda row: f"s{row % 2},{row % 3 + 1}"),
        "'season', which is only a guess",
        (12, 30, 3),
    ),
    "ids that restart": (
        table("from,to,relation,play_id", lambda row: f"kin,{row // 10}", PAIRS[:10] * 3),
        "20 rows were merged with others that differ in 'play_id'",
        None,
    ),
    "few nodes": (table("source,target", lambda row: "", LOG), "1,200 rows made only 7 nodes", None),
    "open ends": (table("from,to", lambda row: "") + "\nAda," * 10, "10 of 40 rows were dropped", None),
    "two sides": (table("plant,insect", lambda row: "", SIDES), "share no id", None),
    "a label of 0": (table("from,to,label", lambda row: row % 2), "0 may mean no tie", (12, 15, 1)),
    "a comma": (table("from,to,weight", lambda row: f'"1,{201 + row}"'), "'1,201' in 'weight' as 1201", None),
}


@pytest.mark.parametrize("name", POOR)
def test_a_poor_reading_warns_and_each_call_that_it_names_is_quiet(name):
    text, words, meant = POOR[name]
    counts, (warning,) = read(text)
    assert words in warning
    calls = re.findall(r"ccc\.read_graph\(file, (.*)\)", warning)
    outcomes = [read(text, **eval(f"dict({call})")) for call in calls]
    assert [said for _, said in outcomes] == [[]] * len(calls)
    assert outcomes[-1][0] == counts
    assert meant is None or meant in [own for own, _ in outcomes]


def test_the_warning_points_at_the_caller_and_the_doubt_stays_in_the_notes():
    with pytest.warns(UserWarning, match="Check the reading") as said:
        graph = ccc.read_graph(POOR["codes"][0].encode())
    assert said[0].filename == __file__
    assert graph.notes[0].startswith("Check the reading: All edges have one color")


@pytest.mark.parametrize("name", POOR)
def test_the_command_says_the_doubt_once_and_its_commands_are_quiet(name, tmp_path, capsys):
    (path := tmp_path / "my ties.csv").write_text(POOR[name][0])
    assert main(["info", str(path)]) == 0
    said = capsys.readouterr().err
    assert said.count("Check the reading") == 1
    commands = re.findall(r"(?m)^  ccc (.*)", said)
    assert commands
    for command in commands:
        assert main(shlex.split(command)) == 0
        assert "Check the reading" not in capsys.readouterr().err


def test_commands_for_windows_have_double_quotes(monkeypatch):
    monkeypatch.setattr(reading, "IS_WINDOWS", True)
    words = [r"C:\ties.csv", "my ties.csv", "--color=a;b", 'say "hi"', "my folder\\", ""]
    wanted = [r"C:\ties.csv", '"my ties.csv"', '"--color=a;b"', '"say ""hi"""', '"my folder\\\\"', '""']
    assert list(map(reading.quoted, words)) == wanted


PLAIN = {
    "two columns": (table("", lambda row: ""), 1),
    "words": (table("Wer,Wen,Wie", lambda row: "ab"[row % 2] * 3), 2),
    "dates and comments": (
        table("from,to,type,date,comment", lambda row: f"t{row % 2},2020-01-{row},c{row}"),
        2,
    ),
    "both directions": (
        table("from,to,weight", lambda row: row + 1, PAIRS + [pair[::-1] for pair in PAIRS]),
        1,
    ),
    "a log over time": (table("from,to,time", lambda row: row // 30, PAIRS * 4), 1),
    "kinds from 0": (table("source,target,edge_type", lambda row: row % 3), 3),
    "a person called Nan": (table("source,target", lambda row: "").replace("Lu", "Nan"), 1),
}


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_file_is_quiet(name):
    text, colors = PLAIN[name]
    assert read(text) == ((12, 30, colors), [])


def has_one_meaning(case):
    """Without a clear heading, numbers in the place of a color may be weights, and are doubted."""
    form, shape, ids, colors, *_ = case.name.split(" | ")
    if form in ("u v c", "u c v", "Wer,Wen,Wie", "u v c w", "u v c x"):
        return colors == "words" and shape != "sides" and (form, ids) != ("u c v", "numbered")
    if form.startswith("c u v"):
        return ids == "numbered" and colors != "words" and shape in ("random", "hubs")
    is_flagged = form.endswith(("flag", "relation", "label"))
    return not (shape == "dense" and is_flagged) and (form, shape) != ("u v w", "sides")


@pytest.mark.slow
def test_the_common_forms_of_a_list_are_read_unasked_whatever_the_shape_of_the_graph():
    wrong = [
        case.name for case in cases(0) if has_one_meaning(case) and read(case.data.decode())[0] != case.counts
    ]
    assert wrong == []


def test_the_command_prints_any_warning_without_our_code(tmp_path, capsys):
    (path := tmp_path / "saved.json").write_text(ccc.Workspace(ccc.sample("aucs")).to_json())
    assert main(["info", str(path), "--color", "relation"]) == 0
    assert capsys.readouterr().err.startswith("ccc: A workspace holds a finished graph")


def test_settling_one_doubt_leaves_the_other():
    text = table("from,to,weight,season,form", lambda row: f"{row % 5 * 50},s{row % 2},{row % 3 + 1}")
    assert "# Keep those rows\n  ccc.read_graph(file, weight=False)" in read(text)[1][0]
    assert "'season', which is only a guess" in read(text, weight=False)[1][0]


def test_commas_in_brackets_part_no_colors():
    paints = [f'"rgb({red},{green},67)"' for red in (67, 164, 229) for green in (67, 164, 229)]
    assert read(table("from,to,color", lambda row: paints[row % 9])) == ((12, 30, 9), [])


def test_a_measure_that_differs_between_repeated_rows_raises_no_doubt():
    assert read(table("origin,destination,delay", lambda row: row % 23 - 5, PAIRS * 4), color=False)[1] == []
    assert read(table("origin,destination,type,delay", lambda row: f"air,{row % 23 - 5}", PAIRS * 4))[1] == []


def test_files_that_are_colors_need_no_column_of_colors(recwarn):
    file = table("from,to,form", lambda row: row % 3 + 1).encode()
    assert (ccc.read_graph([file, file]).n_colors, recwarn.list) == (2, [])


def test_joining_groups_is_offered_only_where_it_gives_edges():
    _, (warning,) = read(table("", lambda row: "", [(f"s{row % 3}", f"t{row}") for row in range(20)]))
    assert "share no id" in warning
    assert "memberships" not in warning
