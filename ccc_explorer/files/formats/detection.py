"""Tell a file's format by its content, and make tables of it."""

from __future__ import annotations

import re
from dataclasses import replace

from ccc_core.support.errors import InputError

from ..notation import Notation
from ..options import NOMINATIONS, SIF, Options
from ..readings.headers import node_table
from ..source import MAX_STRUCTURED_BYTES, Content, check_bytes, decode, is_workbook, within_memory
from ..table import Table, Tables
from .delimited import SEPARATORS, split_text
from .json_formats import read_json
from .matrix_formats import read_dl, read_matrix_market
from .pajek import read_pajek
from .parquet import read_parquet
from .sheets import split_workbook
from .text_formats import read_edgelist, read_gml, read_mpx
from .xml_formats import read_xml

_READERS = (
    (r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html)[\s>])", read_xml),
    (r'\A\s*(\{\s*["}]|\[\s*[\[{\]])', read_json),
    (r'\A(\s*+(#.*+|(creator|version|comment)\s++("[^"]*+"|.*+)))*+\s*+graph\s*\[', read_gml),
    (r"\A\s*%%?MatrixMarket\b", read_matrix_market),
    (r"\A(\s*+[%#].*\n)*+\s*+\*(vertices|network|intra|multilayer|multiplex)\b", read_pajek),
    (r"\A\s*dl\b[\s,]++(n|nr|nc|nm|format)\s*[=\s]", read_dl),
    (r"^#(EDGES|ACTORS|LAYERS|ACTOR ATTRIBUTES)[ \t,]*$", read_mpx),
    (r"\A(#.*\n)*+[^{\n]+[ ,;\t|]\{('.*)?\}$", read_edgelist),
)
_REFUSALS = (
    (
        r"\A(\s*+(//.*+|#.*+|/\*(?s:.*?)\*/))*+\s*+(strict\s+)?(di)?graph\b[^\n,;]{0,99}\s*\{",
        "Graphviz DOT files are not read. Convert it with gv2gml, or to an edge table.",
    ),
    (
        r"\A(\s*+#.*+)*+\s*+@?(prefix\s+[\w-]*:|base)\s*<",
        "RDF in Turtle is not read. Export its triples as a table of subject, predicate and object.",
    ),
    (r"\A\s*(node|edge)def>", "GDF files are not read. Open it in Gephi, and export it as GEXF or GraphML."),
)
NODE_SHEETS = ("nodes", "vertices", "actors", "node list", "nodelist", "elements")
_COLON_LISTS = r"(\s*+[^\n:,;\t]++:( [^\n:]*+)?+(\n|\Z))++\s*+"  # Ana: Ben, Cy


def read_tables(content: Content, options: Options) -> dict[str | None, Tables]:
    """The tables of a file: under the key None, or for a workbook under the name of each sheet."""
    if is_workbook(content.data):
        sheets = split_workbook(content.data)
        return {name: Tables("workbook", grid, is_table=True) for name, grid in sheets.items()}
    if content.data.startswith(b"PAR1"):
        return {None: Tables("Parquet", read_parquet(content.data), is_table=True)}
    text, notes = decode(content.data, options.encoding)
    if re.match(r"\s*(```|~~~)", text):  # pasted with its Markdown fence; the lines keep their numbers
        text = re.sub(r"(?m)^[ \t]*(```|~~~).*$", "", text)
    start = text[:50_000]
    flags = re.MULTILINE | re.IGNORECASE
    for pattern, refusal in _REFUSALS:
        if re.search(pattern, start, flags):
            raise InputError(refusal)
    reader = next((reader for pattern, reader in _READERS if re.search(pattern, start, flags)), None)
    if reader:
        check_bytes(len(text), MAX_STRUCTURED_BYTES)
        tables = reader(text)
        notation = Notation(decimal=options.decimal)
    else:
        layout = SIF if content.name.lower().endswith(".sif") else None
        if options.layout in (None, NOMINATIONS) and re.fullmatch(_COLON_LISTS, text):
            text = re.sub(r"(?m):( |$)", next((mark for mark in ",;\t" if mark in text), " "), text)
            layout = NOMINATIONS
        grid, separator, more = split_text(text, options.separator)
        kind = f"table, separated by {SEPARATORS.get(separator, repr(separator))}"
        tables = Tables(kind, grid, notes=more, is_table=True, layout=layout)
        notation = Notation(separator, options.decimal)
    tables.notes[:0] = notes
    tables.edges = replace(tables.edges, notation=notation)
    if tables.nodes is not None:
        tables.nodes = replace(tables.nodes, notation=notation)
    return {None: tables}


@within_memory()
def read_node_table(
    content: Content, encoding: str | None = None, sheet: str = "nodes", decimal: str | None = None
) -> Table:
    """A file as a table with a row for each node, and the ids first."""
    if is_workbook(content.data):
        sheets = split_workbook(content.data)
        name = max(sheets, key=lambda name: (name == sheet, name.lower() in NODE_SHEETS), default="")
        return node_table(sheets[name] if sheets else Table.of_rows([[""]]))
    if re.match(rb'PAR1|\s*(\[\s*\{|\{\s*")', content.data):
        return node_table(read_tables(content, Options())[None].edges)
    text = decode(content.data, encoding)[0]
    single_column = not re.search(r"[,;\t|]", text) and " " not in text.strip().partition("\n")[0]
    grid, separator, _ = split_text(text, "," if single_column else None)
    return node_table(replace(grid, notation=Notation(separator, decimal)))
