"""The judge may ask, but never misreads; plain files it reads unasked; and each call that it offers works."""

import io
import random
import shlex
from itertools import combinations

import pandas as pd
import pytest
from edge_rows import NAMES, by_name, by_pair, nodes_of, random_rows
from truth import pair_colors

import ccc_explorer as ccc
from ccc_explorer.analysis.worths import hostile_colors
from ccc_explorer.cli import main
from ccc_explorer.export.tables import xlsx_bytes
from ccc_explorer.files.options import Unsure

HEADINGS = [
    ("source", "target", "relation", "weight"),
    ("From", "To", "Bond", "tie"),
    ("Wer", "Wen", "Wie", "Stark"),
    ("Kto", "Kogo", "Jak", "Czy"),
    ("甲", "乙", "关系", "有无"),
    ("V1", "V2", "V3", "V4"),
]
pytestmark = pytest.mark.filterwarnings("ignore:Check the reading")
IDLE = {
    "id": lambda rng, row: row + 1,
    "year": lambda rng, row: rng.choice((2019, 2020, 2021)),
    "Notiz": lambda rng, row: f"seen at {row}:{rng.randrange(60)}" if rng.random() < 0.3 else "",
    "Dauer": lambda rng, row: round(rng.uniform(1, 90), 1),
    "Studie": lambda rng, row: "pilot",
    "Datum": lambda rng, row: f"2021-{row % 12 + 1:02}-{row // 12 + 1:02}",
}


def messy_table(seed):
    """The file, its edges, and whether it is a plain one."""
    rng = random.Random(seed)
    rows, heading = random_rows(rng, False), rng.choice(HEADINGS)
    if rng.random() < 0.3:
        rows = [(str(NAMES.index(u) + 1), str(NAMES.index(v) + 1), color) for u, v, color in rows]
    table = pd.DataFrame(rows, columns=heading[:3])
    has_absent, is_shuffled = rng.random() < 0.3, rng.random() < 0.5
    if has_absent:
        tied = {frozenset(row[:2]) for row in rows}
        absent = [(*pair, rows[0][2], 0) for pair in combinations(nodes_of(rows), 2) if set(pair) not in tied]
        table = pd.DataFrame([*((*row, 1) for row in rows), *absent], columns=heading)
    table = table.sample(frac=1, random_state=seed, ignore_index=True) if rng.random() < 0.5 else table
    for name in rng.sample(list(IDLE), rng.randint(0, 3)):
        table[name] = [IDLE[name](rng, row) for row in range(len(table))]
    if is_shuffled:
        table = table[rng.sample(list(table), len(table.columns))]
    text = table.to_csv(index=rng.random() < 0.2, sep=rng.choice(",;\t"))
    return text.encode(), rows, heading == HEADINGS[0]


def outcome(seed):
    data, rows, is_plain = messy_table(seed)
    truth = pair_colors(ccc.ColoredGraph.from_edges(rows))
    try:
        return "right" if by_name(ccc.read_graph(data)) == truth else "wrong"
    except Unsure as question:
        graphs = [ccc.read_graph(data, **offer.options.arguments) for offer in question.offers]
        assert list(map(by_name, graphs)) == [by_name(offer.graph) for offer in question.offers], seed
        return "asked" if truth in map(by_name, graphs) and not is_plain else "asked badly"


@pytest.mark.slow
def test_a_messy_table_is_read_right_or_the_right_reading_is_offered():
    outcomes = {seed: outcome(seed) for seed in range(200)}
    assert {seed: one for seed, one in outcomes.items() if one not in ("right", "asked")} == {}
    assert list(outcomes.values()).count("asked") < 30


def test_plain_lists_are_not_asked_about():
    for seed in range(60):
        rows = random_rows(random.Random(seed), False)
        for head, width in (("", 3), ("source,target,color\n", 3), ("from,to\n", 2)):
            text = head + "\n".join(",".join(row[:width]) for row in rows)
            assert ccc.read_graph(text.encode()).n_edges == len(by_pair(rows)), text


def counts(graph):
    return graph.n_nodes, graph.n_edges, sorted(graph.colors)


def dyads(heading, tied, untied):
    pairs = combinations("abcde", 2)
    return heading + "".join(f"\n{u},{v},{tied if u + v in 'ab bc ac cd' else untied}" for u, v in pairs)


def gexf(kind, *edges):
    values = ("".join(f'<attvalue for="0" value="{one}" start="1"/>' for one in own) for own in edges)
    body = (
        f'<edge source="n{u}" target="n{u + 1}"><attvalues>{own}</attvalues></edge>'
        for u, own in enumerate(values)
    )
    return (
        '<gexf><graph><attributes class="edge">'
        f'<attribute id="0" title="relation" type="{kind}"/></attributes>'
        f"<edges>{''.join(body)}</edges></graph></gexf>"
    )


ONE, TWO, SIGNS = ["edge"], ["kin", "work"], ["negative", "positive"]
LISTS = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "relation": [["work", "kin"], ["kin"]]})
RIGHT = {
    "0 and 1": (dyads("from,to,tie", 1, 0), (5, 4, ONE)),
    "yes and no": (dyads("wer,wen,kennt", "yes", "no"), (5, 4, ONE)),
    "no header": (dyads("", 1, 0), (5, 4, ONE)),
    "no tie": (dyads("from,to,relation", "work", "no tie"), (5, 4, ["work"])),
    "0 among words": (dyads("from,to,relation", "work", 0), (5, 4, ["work"])),
    "flags": (dyads("ego,alter,work,kin", "1,1", "0,0"), (5, 4, TWO)),
    "signs": ("source,target,weight\na,b,2\nb,c,-1", (3, 2, SIGNS)),
    "signs in a matrix": (",a,b,c\na,0,1,-1\nb,1,0,0\nc,-1,0,0", (3, 2, SIGNS)),
    "-999 in a matrix": (",a,b,c\na,NA,1,0\nb,-999,NA,-999\nc,1,0,NA", (3, 2, ONE)),
    "a score for a few": ("from,to,score\na,b,0.0\nb,c,-\nc,d,-", (4, 3, ONE)),
    "a Python list": (LISTS.to_csv(), (3, 2, TWO)),
    "a Parquet list": (LISTS.to_parquet(), (3, 2, TWO)),
    "a JSON list": (LISTS.to_json(orient="records"), (3, 2, TWO)),
    "a GEXF list": (gexf("liststring", ["[work, kin]"], ["kin|work"]), (3, 2, TWO)),
    "a typed list": ("source,target,relation\na,b,work; kin\nb,c,kin", (3, 2, TWO)),
    "over time in GEXF": (gexf("string", ["work", "kin"], ["kin"]), (3, 2, TWO)),
    "over time in Gephi": ('Source,Target,relation\na,b,"<[1, 2, work]; [2, 3, kin]>"', (2, 1, TWO)),
    "a column per wave": ("from,to,relation_2019,relation_2020\na,b,work,kin\nb,c,,work", (3, 2, TWO)),
    "2.0": ("wer,wen\n1,2.0\n2,3.0\n3,4.0\n1,3.0\n5,", (5, 4, ONE)),
    "NA among numbers": ("ego,alter\n1,2\n2,3\n3,4\n5,NA\n6,NA", (6, 3, ONE)),
    "pandas' headings": ("0,1,2\na,b,work\nb,c,kin", (3, 2, TWO)),
    "R's headings": ('"","V1","V2"\n"1",1,2\n"2",2,3\n"3",1,3\n"4",3,4', (4, 4, ONE)),
    "one %": ("%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2", (4, 2, ONE)),
    "NodeXL": (
        "Vertex 1,Vertex 2,Width,Style,Visibility,Reciprocated?\na,b,1,Solid,Show,Yes\nb,c,2,Dash,Hide,No",
        (3, 2, ONE),
    ),
    "a heading among the values": (
        ",,Other Columns,\nVertex 1,Vertex 2,Relationship,Tweet\na,b,Reply,hi\nb,c,Tweet,ho\na,c,Reply,ha",
        (3, 3, ["Reply", "Tweet"]),
    ),
    "nodes among the edges": (
        "_id,name,_start,_end,_type\n1,a,,,\n2,b,,,\n3,c,,,\n4,d,,,\n,,1,2,work\n,,2,3,kin\n,,1,3,kin",
        (4, 3, TWO),
    ),
    "a footer among the edges": ("id,source,target\n1,a,b\n2,b,c\nTotal,,", (3, 2, ONE)),
    "Cytoscape": ("SUID,name\n1,a (work) b\n2,b (kin) c", (3, 2, TWO)),
    "rows in JSON": ('[["a","work","b"],["b","kin","c"],["a","kin","c"]]', (3, 3, TWO)),
}


@pytest.mark.parametrize("name", RIGHT)
def test_what_is_clear_is_read_unasked(name):
    data, wanted = RIGHT[name]
    graph = ccc.read_graph(data.encode() if isinstance(data, str) else data)
    assert counts(graph) == wanted
    assert hostile_colors(graph) == (["negative"] if wanted[2] == SIGNS else [])


ASKED = {
    "counts": ("from,to,work,kin\na,b,2,0\nb,c,0,3\nc,d,1,1", (4, 3, TWO)),
    "a flag": ("from,to,kennt\na,b,1\nb,c,0\nc,d,1\nd,e,1", (5, 3, ONE)),
    "colors from 0": ("1 2 0\n2 3 1\n1 3 0\n3 4 1\n2 4 0", (4, 5, ["0", "1"])),
    "an annotation": ("from,to,topic\na,b,x\nb,c,\nc,d,y\nd,e,\na,e,x\nb,e,", (5, 6, ONE)),
    "a gender": ("Pupil,Gender,Friend 1,Friend 2\na,F,b,c\nb,M,a,\nc,F,,\nd,F,a,c", (4, 4, ["Friend"])),
    "the respondent last": ("Friend 1,Friend 2,Your name\nb,c,a\na,c,b\na,,c\na,b,d", (4, 5, ["Friend"])),
    "a name": (
        "from,to,type,name\n" + "\n".join(f"{u},{v},R,{TWO[u < 'b']}" for u, v in combinations("abcd", 2)),
        (4, 6, TWO),
    ),
    "Qualtrics": (
        'Progress,Q0,Q1,Q2\nProgress,Your name,kin,work\n"{""ImportId"":1}",,,'
        "\n100,a,b,c\n100,b,a,c\n100,c,,a",
        (3, 3, TWO),
    ),
    "members": ("Wer,Verein\na,X\nb,X\nc,X\nc,Y\nd,Y", (4, 4, ["X", "Y"])),
    "groups first": ("Verein,Wer\nX,a\nX,b\nX,c\nY,c\nY,d", (4, 4, ["X", "Y"])),
    "authors between bars": (
        "Title,Authors\nX,a|b|c\nY,c|d\nZ,a|b\nW,d|e",
        (5, 5, ["W", "X", "Y", "Z"]),
    ),
    "nobody": ("ego,alter\na,b\nb,c\nc,NA\nd,NA\na,c", (4, 3, ONE)),
    "partners in a cell": ('Name,Friends\na,"b, c"\nb,"a, d"\nc,a\nd,b', (4, 3, ["Friends"])),
}


@pytest.mark.parametrize("name", ASKED)
def test_the_error_prints_a_call_that_gives_what_was_meant(name):
    text, wanted = ASKED[name]
    with pytest.raises(ccc.InputError) as raised:
        ccc.read_graph(text.encode())
    calls = [line for line in str(raised.value).splitlines() if "ccc.read_graph(" in line]
    assert wanted in [counts(eval(call, {"ccc": ccc, "file": text.encode()})) for call in calls], raised.value


@pytest.mark.parametrize("name", ASKED)
def test_the_command_prints_commands_that_give_the_counts_beside_them(name, tmp_path, capsys):
    (path := tmp_path / "my ties.csv").write_text(ASKED[name][0])
    assert main(["info", str(path)]) == 2
    _, *lines = capsys.readouterr().err.splitlines()
    assert lines
    for said, command in zip(lines[::2], lines[1::2], strict=True):
        assert main(shlex.split(command)[1:]) == 0
        facts = dict(line.split(": ", 1) for line in capsys.readouterr().out.splitlines())
        assert f"{facts['nodes']} nodes, {facts['edges']} edge" in said


def named(name, text):
    file = io.BytesIO(text.encode())
    file.name = name
    return file


TIES = "from,to,layer\n1,2,1\n2,3,2\n1,3,1\n3,4,2"
PEOPLE = "Nummer,name,Alter\n1,Ada,30\n2,Bo,31\n3,Cy,30\n4,Di,44\n5,Eli,29"


@pytest.mark.parametrize("order", [1, -1])
def test_files_get_their_roles_by_content(order):
    files = [named("a.csv", PEOPLE), named("b.csv", TIES), named("c.csv", "code,meaning\n1,work\n2,kin")]
    graph = ccc.read_graph(files[::order])
    assert (counts(graph), graph.names) == ((5, 4, TWO), ("Ada", "Bo", "Cy", "Di", "Eli"))


def test_sheets_get_their_roles_by_content():
    sheets = {"Leute": pd.read_csv(io.StringIO(PEOPLE)), "Tabelle2": pd.read_csv(io.StringIO(TIES))}
    assert ccc.read_graph(xlsx_bytes(sheets)).names == ("Ada", "Bo", "Cy", "Di", "Eli")


def test_a_list_of_couples_is_no_node_table():
    files = [named("work.csv", "a,b\nb,c\nc,d\na,d\nd,e\ne,f"), named("kin.csv", "a,c\nb,d\ne,f")]
    assert counts(ccc.read_graph(files)) == (6, 8, TWO)


@pytest.mark.parametrize("nodes", [b"id,name\n1,a\n2,b\n3,c", b"a\nb\nc"])
def test_a_node_table_is_matched_by_the_column_that_the_edges_use(nodes):
    assert ccc.read_graph(b"from,to\na,b", nodes=nodes).nodes == ("a", "b", "c")


def test_a_bar_in_a_members_id_parts_nothing():
    graph = ccc.read_graph(b"member,group\nsp|1,X\nsp|2,X\nsp|3,Y", layout="memberships")
    assert (graph.nodes, graph.n_edges) == (("sp|1", "sp|2", "sp|3"), 1)
