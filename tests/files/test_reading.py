import gzip
import io
import json
import random
import re
from itertools import product

import networkx as nx
import pandas as pd
import pytest
from edge_rows import by_name
from truth import ROUNDS, pair_colors

import ccc_explorer as ccc
from ccc_core import graph as limits
from ccc_explorer.export.tables import xlsx_bytes
from ccc_explorer.files import source

ROWS = [
    ("Zoé", "007", "work"),
    ("007", "7", "work"),
    ("7", "Zoé", "club"),
    ("NA", "7", "club"),
    ("NA", "7", "work"),
]
CLEAN = pair_colors(ccc.ColoredGraph.from_edges(ROWS))
IDS = {name: number for number, name in enumerate(["Zoé", "007", "7", "NA"], 1)}


def lines(template, **more):
    return "".join(template.format(u=u, v=v, c=c, i=IDS[u], j=IDS[v], **more) for u, v, c in ROWS)


def nodes(template):
    return "".join(template.format(name=name, i=number) for name, number in IDS.items())


def from_networkx(write):
    file = io.BytesIO()
    write(nx.MultiGraph([(u, v, {"relation": c}) for u, v, c in ROWS]), file)
    return file.getvalue().decode()


RECORDS = [{"source": u, "target": v, "interaction": c} for u, v, c in ROWS]
FILES = {
    "csv": "source,target,color\n" + lines("{u},{v},{c}\n"),
    "no header": lines("{u},{v},{c}\n"),
    "unknown header": "Who,Whom,How\n" + lines("{u},{v},{c}\n"),
    "triples": lines("{u}\t{c}\t{v}\n"),
    "comments": "# A graph, from here to there\n# FromNode ToNode Layer\n"
    + lines("{u}  {v} {c}\n")
    + "# the end\n",
    "gephi": "Id,Source,Target,Type,Label,Weight\n" + lines("{i}{j},{u},{v},Undirected,{c},1.5\n"),
    "from R": '"from" "to" "type"\n'
    + "".join(f'"{n}" "{u}" "{v}" "{c}"\n' for n, (u, v, c) in enumerate(ROWS)),
    "markdown": "| source | target | color |\n|---|---|---|\n" + lines("| {u} | {v} | {c} |\n"),
    "node types": "source,target,source_type,target_type,how\n" + lines("{u},{v},gene,drug,{c}\n"),
    "networkx": lines("{u} {v} {{'weight': 2, 'color': '{c}'}}\n"),
    "sif": "Zoé work 007\n7 work 007 NA\n7 club Zoé NA\n",
    "mpx": "#TYPE\nmultiplex\n\n#ACTORS\nNA\n\n#EDGES\n" + lines("{u},{v},{c}\n"),
    "pajek": "*Vertices 4\n"
    + nodes('{i} "{name}"\n')
    + '*Arcs :1 "work"\n1 2\n2 3\n4 3\n*Edgeslist :2 "club"\n3 1 4\n',
    "gml": "Creator Gephi\ngraph [\n"
    + nodes('node [ id {i} label "{name}" ]\n')
    + lines("edge [ source {i} target {j} label {c} graphics [ w 1 ] ]\n")
    + "]",
    "graphml": from_networkx(nx.write_graphml_xml),
    "gexf": from_networkx(nx.write_gexf),
    "gexf 1.3": '<gexf xmlns="http://gexf.net/1.3"><graph><edges>'
    + lines('<edge source="{u}" target="{v}" kind="{c}"/>')
    + "</edges></graph></gexf>",
    "node-link": json.dumps({"nodes": [{"id": name} for name in IDS], "links": RECORDS}),
    "adjacency": json.dumps(nx.adjacency_data(nx.MultiGraph([(u, v, {"relation": c}) for u, v, c in ROWS]))),
    "d3": json.dumps(
        {
            "nodes": [{"name": n} for n in IDS],
            "links": [{"source": IDS[u] - 1, "target": IDS[v] - 1, "type": c} for u, v, c in ROWS],
        }
    ),
    "cytoscape": json.dumps({"elements": {"nodes": [], "edges": [{"data": record} for record in RECORDS]}}),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_format_gives_the_same_graph(kind):
    assert by_name(ccc.read_graph(FILES[kind].encode())) == CLEAN
    assert by_name(ccc.read_graph(gzip.compress(FILES[kind].replace("\n", "\r\n").encode("utf-16")))) == CLEAN


@pytest.mark.parametrize("separator", [",", ";", "\t", "|", " "])
@pytest.mark.slow
def test_a_table_as_people_save_it(separator):
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]
    headers = [("source", "target", "color"), ("#SOURCE", "TARGET", "Colour"), None]
    for encoding, end, header, messy in product(encodings, ["\n", "\r\n", "\r"], headers, [False, True]):
        rows = [
            (f" {separator} " if messy and separator != " " else separator).join(row)
            for row in filter(None, [header, *ROWS])
        ]
        rows = ["Ties", "", *rows[:3], "", separator * 2, *rows[3:], ""] if messy else rows
        assert pair_colors(ccc.read_graph(end.join(rows).encode(encoding))) == CLEAN, (
            encoding,
            end,
            header,
            messy,
        )


def test_a_workbook_with_a_node_sheet():
    people = pd.DataFrame(
        {"Id": ["7", "007", "loner"], "Label": ["Bo", "Bo", None], "group": ["x", "y", "x"]}
    )
    edges = pd.DataFrame(ROWS, columns=["Vertex 1", "Vertex 2", "Relation"])
    graph = ccc.read_graph(
        xlsx_bytes({"About": pd.DataFrame({"A note": ["text"]}), "Ties": edges, "Nodes": people})
    )
    assert pair_colors(graph) == CLEAN
    assert graph.names[:3] == ("Bo", "Bo", "loner")
    assert list(graph.ground_truth) == [0, 1, 0, -1, -1]


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0", (3, 1, 1)),
        ("a b c\na - red -\nb red - blue\nc - blue -", (3, 2, 2)),
        ("0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0", (4, 3, 1)),
        ("a,b,c\n0,2.5,0\n2.5,0,1\n0,1,0", (3, 2, 1)),
        (
            "node1,node2,coexpression,homology,textmining,combined_score\na,b,0.4,1,0.2,0.9\nb,c,0,1,0.5,0.5",
            (3, 2, 2),
        ),
        ("source,target,weight,id\na,b,1,e1\nb,c,2,e2", (3, 2, 1)),
        ("p cep 3 2\n1 2\n2 3", (3, 2, 1)),
        ("a b 0.5\nb c 2", (3, 2, 1)),
        ("#tag,#other,red\n#other,x,red", (3, 2, 1)),
        ("n1,n2,red\nn3,n4,blue", (4, 2, 2)),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0", (3, 2, 1)),
    ],
)
def test_matrices_scores_and_weights(text, counts):
    graph = ccc.read_graph(text.encode())
    assert (graph.n_nodes, graph.n_edges, graph.n_colors) == counts


def test_one_file_per_color_and_a_node_table(tmp_path):
    for color in ("work", "club"):
        (tmp_path / f"{color}.csv").write_text(
            "".join(f"{u},{v}\n" for u, v, c in ROWS if c == color), "utf-8"
        )
    graph = ccc.read_graph(
        sorted(tmp_path.iterdir()), nodes=b"name;id;team\nAda;7;1\nBo;loner;2", truth="team"
    )
    assert pair_colors(graph) == CLEAN
    assert (graph.names[:2], graph.n_nodes, graph.truth_attribute) == (("Ada", "Bo"), 5, "team")


@pytest.mark.filterwarnings("ignore:Check the reading")
def test_all_that_is_dropped_is_reported_with_its_line():
    text = 'from,to,color,weight\n"two\nlines",b,red,1\n\nb,b,red,1\nb,,red,1\nb,c,,1\nc,d,red,1\nd,c,red,1'
    notes = " ".join(ccc.read_graph(text.encode()).notes)
    for words in (
        "self-loop (line 5)",
        "an end (line 6)",
        "no color (line 7)",
        "reversed edge (line 9)",
        "weights are from 'weight'",
    ):
        assert words in notes


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"name\nann\nbob", "only one column"),
        (b"1 1 7 2 5\n1 7 9 1 6\n2 9 1 1 3\n2 3 7 1 8\n1 3 9 1 2", "name the columns"),
        (b"source,target,how,where\na,b,x,y\nb,c,w,y\nc,d,w,z", "more than one way"),
        (b"source,target,color\na,b,red\nRoy, Zoe,b,red\nb,c,red", "more cells on line 3"),
        (b'source,target,color\na,"b,red\nb,c,red', "Line 2 opens a quote"),
        (b'<!DOCTYPE a [<!ENTITY x "y">]><graphml><node id="&x;"/></graphml>', "entities"),
        (b"<graphml>" + b"<a>" * 200, "100 levels"),
        (b"[" * 100_000, "100 levels"),
        (b"graph [ " + b"a [ " * 200, "100 levels"),
        (b"*Vertices 999999999", "limit is 5,000,000"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "not text"),
        (gzip.compress(b"a,b,red\n" * 99)[:-9], "cut short"),
    ],
)
def test_refusals_name_the_cause(data, words):
    with pytest.raises(ccc.InputError, match=re.escape(words)):
        ccc.read_graph(data)


def test_slips_are_pointed_out():
    graph = ccc.read_graph("Zoé,Noël,Work\nZoé,Léa,work\n".encode() + "Léa,Noel,work".encode("cp1252"))
    assert graph.nodes == ("Zoé", "Noël", "Léa", "Noel")
    assert "from line 3 on" in graph.notes[0]
    assert "'Work' / 'work'" in graph.notes[-1]


def test_limits_hold_for_unpacked_files_and_rows(monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 10_000)
    with pytest.raises(ccc.InputError, match="when unpacked"):
        ccc.read_graph(gzip.compress(b"a,b,red\n" * 2_000))
    monkeypatch.setattr(limits, "MAX_EDGES", 100)
    with pytest.raises(ccc.InputError, match="the limit is 100"):
        ccc.read_graph(b"a,b,red\n" * 200)


def mangled(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 1, 5, 20, len(data)])
        patch = rng.choice(
            [
                b"",
                b"",
                rng.randbytes(1),
                data[rng.randrange(len(data) + 1) :][:12],
                *(bytes([c]) for c in b'",\n[]{}<>#* 09'),
            ]
        )
        data = data[:start] + patch + data[end:]
    return data


MANGLED = {kind: text.encode() for kind, text in FILES.items()} | {
    "matrix": b",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n",
    "xlsx": xlsx_bytes({"edges": pd.DataFrame(ROWS, columns=["source", "target", "color"])}),
    "workspace": ccc.Workspace(
        graph := ccc.sample("two_triangles"), {}, {"r": ccc.Clustering.from_labels(graph, [0] * 6)}
    )
    .to_json()
    .encode(),
}


@pytest.mark.parametrize("kind", MANGLED)
@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Check the reading")
def test_mangled_input_is_read_or_refused(kind):
    rng = random.Random(kind)
    for _ in range(60 * ROUNDS):
        try:
            graph = ccc.read_graph(mangled(MANGLED[kind], rng))
        except ccc.InputError as error:
            assert str(error)
        else:
            assert len(set(graph.nodes)) == len(graph.names) == graph.n_nodes
