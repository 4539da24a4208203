"""Random graphs, written in every shape and read back. A reading may ask, but never be wrong."""

import bz2
import io
import json
import random
import tracemalloc
import zipfile
from contextlib import suppress
from functools import partial
from itertools import combinations

import networkx as nx
import pandas as pd
import pytest
from edge_rows import COLORS, NAMES, by_name, by_pair, nodes_of, random_rows
from truth import ROUNDS, pair_colors

import ccc_explorer as ccc
from ccc_explorer.export.tables import xlsx_bytes
from ccc_explorer.files.options import Options, Unsure
from ccc_explorer.files.reading import open_files, understand
from ccc_explorer.files.readings.memberships import pairs_to_come
from ccc_explorer.files.source import Content


def lines(template, rows, head=""):
    return head + "".join(template.format(u=u, v=v, c=c, w=1 + len(u + v) % 3) + "\n" for u, v, c in rows)


def by_color(rows):
    return {color: [row for row in rows if row[2] == color] for *_, color in rows}


def numbered(rows, names):
    return [(str(names.index(u) + 1), str(names.index(v) + 1), c) for u, v, c in rows]


def vertices(names):
    return f"*Vertices {len(names)}\n" + "".join(
        f'{number} "{name}"\n' for number, name in enumerate(names, 1)
    )


def survey(rows):
    partners = {
        (name, color): [v for u, v, c in rows if (u, c) == (name, color)]
        for name in nodes_of(rows)
        for color in by_color(rows)
    }
    most = max(map(len, partners.values()))
    head = ["Student", *(f"{color} {place + 1}" for color in by_color(rows) for place in range(most))]
    body = [
        [name, *(cell for color in by_color(rows) for cell in (partners[name, color] + [""] * most)[:most])]
        for name in nodes_of(rows)
    ]
    return "\n".join(map(",".join, [head, *body]))


def stacked_matrices(rows):
    names, colors = nodes_of(rows), list(by_color(rows))
    cells = [" ".join(str(int((u, v, c) in rows)) for v in names) for c in colors for u in names]
    return "\n".join(
        [
            f"dl n={len(names)} nm={len(colors)}",
            "labels:",
            ",".join(names),
            "matrix labels:",
            *colors,
            "data:",
            *cells,
        ]
    )


def from_networkx(write, rows):
    graph, file = nx.MultiGraph(), io.BytesIO()
    graph.add_edges_from(rows)
    write(graph, file)
    return file.getvalue()


def zipped(**files):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(f"Set/{name}.txt", text)
    return data.getvalue()


def published(rows):
    names, colors = nodes_of(rows), list(by_color(rows))
    return zipped(
        README="About it",
        x_multiplex=lines(
            "{c} {u} {v} 1", [(u, v, colors.index(c) + 1) for u, v, c in numbered(rows, names)]
        ),
        x_layers="layerID layerLabel\n" + "".join(f"{n} {name}\n" for n, name in enumerate(colors, 1)),
        x_nodes="nodeID nodeLabel\n" + "".join(f"{n} {name}\n" for n, name in enumerate(names, 1)),
    )


def frame(rows):
    return pd.DataFrame(rows, columns=["source", "target", "relation"])


def couplings(rows):
    return "".join(f"{rows[0][0]} {a} {rows[0][0]} {b} 1\n" for a, b in combinations(by_color(rows), 2))


LAYERS, NOMINATIONS = {"layout": "layers"}, {"layout": "nominations"}
# How to write it, and what to answer if asked; None if it must not ask. The first four come with numbers too.
SHAPES = {
    "layer u v": (partial(lines, "{c} {u} {v}"), LAYERS),
    "layer u v w": (partial(lines, "{c} {u} {v} {w}"), LAYERS),
    "layer u v w, headed": (partial(lines, "{c} {u} {v} {w}", head="layer node node weight\n"), None),
    "u layer v layer": (lambda rows: lines("{u} {c} {v} {c} {w}", rows) + couplings(rows), None),
    "paired layers": (
        lambda rows: (
            "node1 layer1 node2 layer2 weight\n" + couplings(rows) + lines("{u} {c} {v} {c} 1", rows)
        ),
        None,
    ),
    "infomap": (
        lambda rows: (
            vertices(nodes_of(rows))
            + lines("{c} {u} {c} {v} 1", numbered(rows, nodes_of(rows)), "*Multilayer\n")
        ),
        None,
    ),
    "networks": (
        lambda rows: "".join(
            f"*Network {c}\n{vertices(nodes_of(own))}*Edges\n"
            + lines("{u} {v}", numbered(own, nodes_of(own)))
            for c, own in by_color(rows).items()
        ),
        None,
    ),
    "pajek attribute": (
        lambda rows: (
            vertices(nodes_of(rows))
            + lines("{u} {v} 1.0 relation {c}", numbered(rows, nodes_of(rows)), "*arcs\n")
        ),
        None,
    ),
    "multinet": (partial(lines, "{u},{c},{v},{c}", head="#TYPE multilayer\n#EDGES\n"), None),
    "sheets": (
        lambda rows: xlsx_bytes({c: frame(own).iloc[:, :2] for c, own in by_color(rows).items()}),
        None,
    ),
    "graphs": (
        lambda rows: (
            "<graphml>"
            + "".join(
                lines('<edge source="{u}" target="{v}"/>', own, f'<graph id="{c}">') + "</graph>"
                for c, own in by_color(rows).items()
            )
            + "</graphml>"
        ),
        None,
    ),
    "flags": (
        lambda rows: (
            "from,to,work,kin,club\n"
            + "".join(
                ",".join([*pair, *(str(c in own).upper() for c in COLORS)]) + "\n"
                for pair, own in by_pair(rows).items()
            )
        ),
        None,
    ),
    "survey": (survey, NOMINATIONS),
    "dl": (stacked_matrices, None),
    "dl list": (
        lambda rows: (
            f"DL n={len(nodes_of(rows))} nm=3 format=edgelist1\nlabels embedded\nlevel "
            f"labels:\n{' '.join(by_color(rows))}\ndata:\n"
            + "!\n".join(lines("{u} {v}", own) for own in by_color(rows).values())
        ),
        None,
    ),
    "edge keys": (partial(from_networkx, nx.write_graphml_xml), None),
    "braces": (partial(lines, "{u},{v},{{'relation': '{c}'}}"), None),
    "a constant type": (partial(lines, "{u},{v},有向,{c}", head="Source,Target,Type,Bond\n"), None),
    "footer": (lambda rows: lines("{u},{v},{c}", rows, "Wer,Wen,Wie\n") + "\nAs of May", None),
    "json lines": (lambda rows: "```\n" + frame(rows).to_json(orient="records", lines=True) + "```", None),
    "parquet": (lambda rows: frame(rows).to_parquet(), None),
    "bzip2": (lambda rows: bz2.compress(frame(rows).to_csv(index=False).encode()), None),
    "zip": (published, LAYERS),
}
CASES = [(name, False) for name in SHAPES] + [(name, True) for name in list(SHAPES)[:4]]


@pytest.mark.parametrize(("shape", "with_numbers"), CASES)
@pytest.mark.slow
def test_a_shape_is_read_right_or_asked_about(shape, with_numbers):
    write, answer = SHAPES[shape]
    for seed in range(12):
        rows = random_rows(random.Random(seed), with_numbers)
        data = data.encode() if isinstance(data := write(rows), str) else data
        try:
            graph = ccc.read_graph(data)
        except Unsure:
            assert answer, (seed, data)
            graph = ccc.read_graph(data, **answer)
        assert by_name(graph) == pair_colors(ccc.ColoredGraph.from_edges(rows)), (seed, data)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.slow
def test_adjacency_lists_and_memberships_are_never_taken_for_edges(seed):
    rng = random.Random(seed)
    lists = [
        [name, *rng.sample([other for other in NAMES[:7] if other != name], rng.randint(2, 2 + seed % 3))]
        for name in NAMES[:7]
    ]
    clubs = {club: rng.sample(NAMES[:7], 3) for club in COLORS}
    matrix = [
        ["", *clubs],
        *([name, *(str(int(name in own)) for own in clubs.values())] for name in NAMES[:7]),
    ]
    shared = [(*pair, club) for club, own in clubs.items() for pair in combinations(own, 2)]
    listed = [(own[0], other, "edge") for own in lists for other in own[1:]]
    for table, layout, rows in ((lists, "nominations", listed), (matrix, "memberships", shared)):
        data = "\n".join(map(",".join, table)).encode()
        with pytest.raises(Unsure, match=layout):
            ccc.read_graph(data)
        assert by_name(ccc.read_graph(data, layout=layout)) == pair_colors(ccc.ColoredGraph.from_edges(rows))


def test_coauthors_are_counted_beforehand_and_weighed_by_their_papers():
    data = b"paper,authors,topic\np1,Ana;Ben;Cy,x\np2,Ana;Ben,x\np3,Dee,y"
    options = Options(color="topic", layout="memberships")
    assert (
        pairs_to_come(understand(open_files([Content("", data)], options), options).readings[None].part) == 4
    )
    graph = ccc.read_graph(data, layout="memberships", color="topic")
    assert (graph.nodes, graph.weights.tolist()) == (("Ana", "Ben", "Cy", "Dee"), [2, 1, 1])


@pytest.mark.parametrize(
    "text",
    [
        "%%MatrixMarket matrix coordinate pattern general\n3 2 3\n1 1\n2 1\n3 2",
        "dl nr=3 nc=2\ndata:\n1 0\n1 0\n0 1",
    ],
)
def test_the_sides_of_a_two_mode_file_never_merge(text):
    with pytest.raises(Unsure, match="memberships"):
        ccc.read_graph(text.encode())
    sides, members = (ccc.read_graph(text.encode(), layout=layout) for layout in ("edges", "memberships"))
    assert (sides.n_nodes, sides.n_edges, members.n_nodes, members.n_edges) == (5, 3, 3, 1)


@pytest.mark.parametrize(
    ("text", "options", "colors"),
    [
        ("source,target,relation\na,b,work;kin\nb,c,kin", {"color_separator": ";"}, ("work", "kin")),
        ("source,target,relation\na,b,mutual\nb,c,directed", {}, ("mutual", "directed")),
        ("source,target,color\na,b,caf\u00e9\nb,c,cafe\u0301", {}, ("café",)),
        ('source\ttarget\tcolor\n"a\tb\tx\nb\tc"\ty', {}, ("x", "y")),
        ('source,target,color\n"# a",b,x\n# b,d,z\nb,c,y', {}, ("x", "y")),
        ("Ana: Ben, Cy\nBen: Ana\nCy:", {}, ("edge",)),
        ("*Vertices 5 3\n4 X\n5 Y\n*Edges\n1 4\n2 4\n2 5\n3 5", {"layout": "memberships"}, ("X", "Y")),
        ("Name,Friend 1,friend 2,Age\nAna,Ben,Cy,9\nBen,Ana,,9", NOMINATIONS, ("Friend",)),
        (
            "".join(f"{u}\t{v}\t" + "-\t" * 9 + f'psi-mi:"MI:1"({c})\t-\n' for u, v, c in ("abx", "bcy")),
            {},
            ("x", "y"),
        ),
        (
            'graph [ edge [ source 1 target 2 graphics [ fill "#ff0000" ] ] '
            'edge [ source 2 target 3 graphics [ fill "#0000ff" ] ] ]',
            {},
            ("#ff0000", "#0000ff"),
        ),
    ],
)
def test_the_relation_is_found_wherever_it_is(text, options, colors):
    graph = ccc.read_graph(text.encode(), **options)
    assert (graph.colors, graph.n_nodes, graph.n_edges) == (colors, 3, 2)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("nodedef>name VARCHAR\na", "GDF"),
        ("/* made here */\ndigraph {\n a -> b\n}", "DOT"),
        (json.dumps([{"metaData": []}, {"edges": []}]), "CX"),
        (json.dumps({"elements": [], "connections": []}), "Kumu"),
        (json.dumps({"type": "relationship", "start": {}, "end": {}}), "Neo4j"),
    ],
)
def test_other_formats_are_refused_by_name(text, name):
    with pytest.raises(ccc.InputError, match=name):
        ccc.read_graph(text.encode())


def test_memory_follows_the_cells_that_exist():
    rows = ["hub pp " + " ".join(f"p{i}" for i in range(3000)), *(f"p{i} pd p{i + 1}" for i in range(2999))]
    tracemalloc.start()
    edges = ccc.read_graph("\n".join(rows).encode()).n_edges
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (edges, peak < 3000 * 3000) == (5999, True)


@pytest.mark.parametrize(
    "shape", ["dl", "dl list", "networks", "survey", "zip", "parquet", "u layer v layer"]
)
@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Check the reading")
def test_mangled_shapes_are_read_or_refused(shape):
    rng = random.Random(shape)
    data = data.encode() if isinstance(data := SHAPES[shape][0](random_rows(rng, False)), str) else data
    for _ in range(30 * ROUNDS):
        start, layout = (
            rng.randrange(len(data)),
            rng.choice([None, None, "layers", "nominations", "memberships"]),
        )
        with suppress(ccc.InputError):
            graph = ccc.read_graph(
                data[:start]
                + rng.choice([b"", b"\n", b",", b"0"])
                + data[start + rng.choice([0, 1, 9, 9999]) :],
                layout=layout,
            )
            assert len(set(graph.nodes)) == graph.n_nodes


def test_an_unknown_header_is_seen_above_a_lone_pair():
    assert ccc.read_graph(b"Wer,Wen,Wie\na,b,x\nb,c,x\na,c,y\nb,d,y\ne,f,z").n_nodes == 6


def test_multinet_says_what_it_dropped_between_layers():
    graph = ccc.read_graph(b"#TYPE multilayer\n#EDGES\na,x,b,x\na,x,b,y")
    assert "Dropped 1 edge between layers." in graph.notes
