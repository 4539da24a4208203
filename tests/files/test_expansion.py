"""A small file that stands for a vast one is refused, before the memory is spent."""

import io
import subprocess
import sys
import zipfile
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import ParseError

import numpy as np
import openpyxl
import pyarrow as pa
import pytest
from pyarrow import parquet

import ccc_explorer as ccc
from ccc_core import graph as limits
from ccc_explorer.files import source
from ccc_explorer.files.formats import xml_formats

LONG, MANY = "x" * 100_000, 100_000
READ = """import os, resource, sys, ccc_core as ccc, pyarrow.parquet
resource.setrlimit(resource.RLIMIT_DATA, (3 << 30, 3 << 30))
ccc.read_graph(b"a,b,red")
for path in sys.argv[1:]:
    if os.fork():  # each in a process of its own, which has the imports already
        os.wait()
        continue
    try:
        answer = f"{ccc.read_graph(path, color_separator=';').n_edges} edges"
    except Exception as error:
        answer = repr(error)
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, answer, flush=True)
    os._exit(0)"""


def parquet_of(color, **options):
    rows, file = np.arange(len(color)), io.BytesIO()
    table = pa.table({"source": rows % 100, "target": rows % 77 + 100, "color": color})
    parquet.write_table(table, file, **{"store_schema": False} | options)
    return file.getvalue()


def repeated(value, kind=None, rows=MANY):
    return pa.DictionaryArray.from_arrays(np.zeros(rows, int), pa.array([value], kind))


def in_chunks(value, kind=None):
    return pa.chunked_array([pa.array([value] * 100, kind)] * 250)


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def workbook(value="red", rows=2):
    """The value is a shared string, and the name of every node."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["source", "target"])
    book.active.append([1, 2])
    book.create_sheet("Nodes")
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        files = {name: archive.read(name).decode() for name in archive.namelist()}
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    shared, kind = '<c t="s"><v>{}</v></c>'.format, "application/vnd.openxmlformats-officedocument"
    body = "".join(f"<row><c><v>{row}</v></c>{shared(2)}</row>" for row in range(rows))
    texts = "".join(f"<si><t>{text}</t></si>" for text in ("id", "name", value))
    files["xl/sharedStrings.xml"] = f"<sst {space}>{texts}</sst>"
    files["xl/worksheets/sheet2.xml"] = (
        f"<worksheet {space}><sheetData><row>{shared(0)}{shared(1)}</row>{body}</sheetData></worksheet>"
    )
    files["[Content_Types].xml"] = files["[Content_Types].xml"].replace(
        "</Types>",
        f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}.spreadsheetml.sharedStrings+xml"/>'
        "</Types>",
    )
    return zipped(files)


def graphml(defaults):
    keys = (f'<key id="k{k}" for="node"><default>{text}</default></key>' for k, text in enumerate(defaults))
    nodes = (f'<node id="{node}"/>' for node in range(MANY))
    return f"<graphml>{''.join(keys)}<graph>{''.join(nodes)}</graph></graphml>".encode()


DELTA = {"use_dictionary": False, "column_encoding": {"color": "DELTA_BYTE_ARRAY"}}
EXPANDS = "expand to more than 2 GB"
VAST = {
    "Parquet, a dictionary": (lambda: parquet_of(repeated(LONG)), EXPANDS),
    "Parquet, a category": (lambda: parquet_of(repeated(LONG), store_schema=True), EXPANDS),
    "Parquet, shared prefixes": (lambda: parquet_of(in_chunks(LONG), **DELTA), EXPANDS),
    "Parquet, a fixed width": (lambda: parquet_of(in_chunks(LONG, pa.binary(len(LONG)))), EXPANDS),
    "Parquet, cells to split": (lambda: parquet_of(repeated("a;" * 2_000)), "the limit is 30,000,000"),
    "an archive of such files": (
        lambda: zipped(dict.fromkeys("abc", parquet_of(repeated(LONG, rows=9_000)))),
        EXPANDS,
    ),
    "xlsx, a shared string": (lambda: workbook(LONG, 30_000), EXPANDS),
    "Matrix Market": (
        lambda: b"%%MatrixMarket matrix coordinate pattern general\n5000000 4999999 1\n1 2\n",
        "9,999,999 nodes",
    ),
    "DL, two modes": (lambda: b"dl nr=5000000 nc=4999999 format=edgelist2\ndata:\n1 2\n", "9,999,999 nodes"),
    "DL, relations": (lambda: b"dl n=2 nm=5000000 format=edgelist1\ndata:\n1 2\n", "5,000,000 colors"),
    "DL, half of an oblong": (
        lambda: b"dl nr=1000000 nc=1 nm=99999 format=upperhalf diagonal absent\ndata:\n",
        "as many rows as columns",
    ),
    "Pajek, a relation": (lambda: f'*Vertices 2\n*Edges :1 "{LONG}"\n'.encode() + b"1 2\n" * 30_000, EXPANDS),
    "GraphML, a long default": (lambda: graphml([LONG]), EXPANDS),
    "GraphML, many defaults": (lambda: graphml(["x"] * 1_500), EXPANDS),
}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="limits and measures memory as Linux does")
def test_a_file_is_judged_by_what_it_expands_to(tmp_path):
    for kind, (make, _) in VAST.items():
        (tmp_path / kind).write_bytes(make())
    command = [sys.executable, "-c", READ, *VAST]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    for (kind, (_, words)), line in zip(VAST.items(), done.stdout.splitlines(), strict=True):
        kilobytes, answer = line.split(" ", 1)
        assert answer.startswith("InputError") and words in answer, kind
        assert int(kilobytes) < 1 << 20, kind


@pytest.mark.parametrize(
    ("values", "options", "colors"),
    [
        (pa.array(["b", None, "a"]), {}, ("b", "a")),
        (pa.array(["b", None, "a"]), {"row_group_size": 1}, ("b", "a")),
        (pa.array(["b", None, "a"]), {"use_dictionary": False}, ("b", "a")),
        (pa.array(["b", None, "a"]), DELTA, ("b", "a")),
        (pa.array(["b", None, "a"], pa.large_string()), {"store_schema": True}, ("b", "a")),
        (
            pa.DictionaryArray.from_arrays([2, None, 0], ["a", "unused", "b"]),
            {"store_schema": True},
            ("b", "a"),
        ),
        (pa.array([b"b", None, b"a"], pa.binary(1)), {}, ("b", "a")),
        (pa.array([2.5, None, 1.0]), {}, ("2.5", "1")),
        (pa.array([True, None, False]), {}, ("true", "false")),
        (pa.array([Decimal("1.50"), None]), {}, ("1.50",)),
        (pa.array([date(2020, 1, 2), None]), {}, ("2020-01-02",)),
        (pa.array([None, None]), {}, ()),
    ],
)
def test_parquet_columns_of_any_type_and_encoding_are_text(values, options, colors):
    assert ccc.read_graph(parquet_of(values, **options), color="color").colors == colors


def test_parquet_lists_are_left_unread_under_any_type():
    tensors = pa.FixedShapeTensorArray.from_numpy_ndarray(np.zeros((3, 2)))
    for column in (tensors.storage, tensors):
        assert ccc.read_graph(parquet_of(column, store_schema=True)).n_edges == 3


def test_the_groups_of_a_two_mode_file_are_no_nodes(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NODES", 4)
    data = b"%%MatrixMarket matrix coordinate pattern general\n3 2 4\n1 1\n2 1\n2 2\n3 2\n"
    assert ccc.read_graph(data, layout="memberships").n_nodes == 3


def expat_without_memory():
    error = ParseError("out of memory: line 1, column 0")
    error.code = 1
    return error


@pytest.mark.parametrize(
    ("make", "owner", "name", "error"),
    [
        (lambda: parquet_of(["a"]), parquet.ParquetFile, "read", pa.ArrowMemoryError("malloc failed")),
        (workbook, openpyxl.reader.excel.ExcelReader, "read", MemoryError()),
        (workbook, openpyxl.reader.excel.ExcelReader, "read", expat_without_memory()),
        (lambda: b"<graphml></graphml>", xml_formats, "iterparse", expat_without_memory()),
        (lambda: b"a,b,red", source, "check_bytes", MemoryError()),
        (lambda: b"a,b,red", np, "bincount", MemoryError()),
    ],
)
def test_a_lack_of_memory_is_called_by_its_name(make, owner, name, error, monkeypatch):
    def fail(*_, **__):
        raise error

    data = make()
    monkeypatch.setattr(owner, name, fail)
    with pytest.raises(ccc.InputError, match="not enough memory"):
        ccc.read_graph(data)
