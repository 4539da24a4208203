"""UCINET's DL and Matrix Market. Both can declare two modes, whose sides are then kept apart."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ccc_core.graph import MAX_NODES, check_size
from ccc_core.support.errors import InputError

from ..numerals import read_number
from ..table import Table, Tables
from .text_formats import ENDS

Entry = tuple[str, str, str, str]  # source, target, relation, weight
_DL_PARTS = re.compile(r"(?im)\b((?:row|col(?:umn)?|level|matrix)\s+labels|labels|data)\s*:")


def _tables(kind: str, entries: list[Entry], rows: Sequence[str], columns: Sequence[str] | None) -> Tables:
    """The tables of the entries that are not 0.

    Give `columns` only if they are another mode than the rows.
    """
    taken = set(rows)
    apart = {name: f"{name} (column)" if name in taken else name for name in columns or ()}
    cells = [
        (u, apart.get(v, v), relation, weight)
        for u, v, relation, weight in entries
        if read_number(weight) != 0
    ]
    edges = Table.of_rows(cells, header=(*ENDS, "relation", "weight"), unit="entry")
    places = np.arange(len(rows) + len(apart))
    nodes = Table.coded(places[:, None], (*rows, *apart.values()), places + 1, header=("id",))
    return Tables(kind, edges, nodes, two_mode=columns is not None)


def _check_modes(rows: int, columns: int, entries: int) -> None:
    """Refuse two modes with too many nodes.

    Both modes are nodes, but for the groups of a list of memberships, which take an entry each.
    """
    if rows + columns - entries > MAX_NODES:
        check_size(nodes=rows + columns)


def _numbered(size: int) -> list[str]:
    """The names "1", "2" and so on, for that many nodes."""
    check_size(nodes=size)
    return [str(number + 1) for number in range(size)]


def _at(names: Sequence[str], word: str) -> str:
    """The name that a number from 1 stands for."""
    if not (word.isdecimal() and len(word) < 10 and 1 <= int(word) <= len(names)):
        raise InputError(f"The data name the node {word[:40]!r}. Use a number from 1 to {len(names):,}.")
    return names[int(word) - 1]


def read_matrix_market(text: str) -> Tables:
    """The tables of a Matrix Market file, in coordinate or array form."""
    banner = text.lstrip().partition("\n")[0].lower().split()
    lines = [line.split() for line in text.split("\n") if line.strip() and line.lstrip()[0] != "%"]
    sizes = lines.pop(0) if lines else []
    if len(sizes) < 2 or not all(word.isdecimal() and len(word) < 16 for word in sizes):
        raise InputError(
            "The Matrix Market file gives no size. Its first line after the comments needs rows and columns."
        )
    height, width = map(int, sizes[:2])
    if height != width:
        _check_modes(height, width, len(lines))
    rows = _numbered(height)
    columns = rows if height == width else _numbered(width)
    if "array" in banner:
        if "general" in banner:
            places = ((u, v) for v in columns for u in rows)
        else:  # the lower triangle
            below = 1 if "skew-symmetric" in banner else 0
            places = ((u, v) for j, v in enumerate(columns) for u in rows[j + below :])
        entries = [(u, v, "", words[0]) for (u, v), words in zip(places, lines, strict=False)]
    elif len(lines) != int(sizes[-1]) or any(len(words) < 2 for words in lines):
        raise InputError(
            f"The Matrix Market file should have {int(sizes[-1]):,} entries, but is cut short or "
            f"damaged. Export it again."
        )
    else:
        entries = [(_at(rows, u), _at(columns, v), "", "".join(rest[:1])) for u, v, *rest in lines]
    return _tables("Matrix Market", entries, rows, columns if height != width else None)


def _words(text: str) -> list[str]:
    return [word.strip('"') for word in re.findall(r'"[^"]*"|[^\s,]+', text)]


def read_dl(text: str) -> Tables:
    """The tables of a UCINET DL file, which holds matrices or lists for one or more relations."""
    head, *pieces = _DL_PARTS.split(text)
    parts = {title.lower()[:3]: body for title, body in zip(pieces[::2], pieces[1::2], strict=True)}
    data = parts.pop("dat", None)
    settings = " ".join([head, *parts.values()]).lower()
    sizes = {
        name: int(value) for name, value in re.findall(r"\b(n|nr|nc|nm)\s*[=\s]\s*(\d{1,12})\b", head.lower())
    }
    if data is None or not (sizes.get("n") or (sizes.get("nr") and sizes.get("nc"))):
        raise InputError("The DL file is incomplete. It needs N=, or NR= and NC=, and a line DATA:")
    form = "".join(re.findall(r"format\s*=?\s*(\w+)", settings)[:1]) or "fullmatrix"
    labels = {
        name: _words(re.split(r"(?i)\b(?:(?:row|col\w*)\s+)?labels\s+embedded|\bformat\s*=", body)[0])
        for name, body in parts.items()
    }
    two_mode = form.endswith("2") or "n" not in sizes
    height = sizes.get("nr") or sizes["n"]
    width = sizes.get("nc") or sizes["n"]
    if two_mode:
        _check_modes(height, width, len(data))
    check_size(colors=sizes.get("nm", 1))
    rows = labels.get("row") or labels.get("lab") or _numbered(height)
    columns = labels.get("col") or (_numbered(width) if two_mode else rows)
    relations = labels.get("lev") or labels.get("mat")
    if not relations:
        relations = _numbered(sizes["nm"]) if sizes.get("nm", 1) > 1 else [""]
    embedded = {side[:3] for side in re.findall(r"(?:\b(row|col\w*)\s+)?labels\s+embedded", settings)}
    on_rows = bool(embedded & {"", "row"})
    on_columns = bool(embedded & {"", "col"})
    if form.startswith(("edgelist", "nodelist", "el", "nl")):
        entries = []
        blocks = re.split(r"(?m)^\s*!.*$", data)
        if any(block.strip() for block in blocks[len(relations) :]):
            raise InputError("The DL file has more lists than relations. Set NM= to their number.")
        for relation, block in zip(relations, blocks, strict=False):
            for u, *rest in filter(None, map(_words, block.split("\n"))):
                targets, weight = (rest[:1], "".join(rest[1:2])) if form[0] == "e" else (rest, "")
                entries += [
                    (u if on_rows else _at(rows, u), v if on_columns else _at(columns, v), relation, weight)
                    for v in targets
                ]
    else:
        hollow = "diagonal absent" in re.sub(r"[\s=]+", " ", settings)
        entries = _dl_matrices(_words(data), rows, columns, relations, form, hollow, (on_rows, on_columns))
    if on_rows and not (labels.get("row") or labels.get("lab")):
        rows = list(dict.fromkeys(end for u, v, *_ in entries for end in ([u] if two_mode else [u, v])))
    if on_columns and not labels.get("col"):
        columns = list(dict.fromkeys(entry[1] for entry in entries))
    return _tables("UCINET DL", entries, rows, columns if two_mode else None)


def _dl_matrices(
    words: list[str],
    rows: list[str],
    columns: list[str],
    relations: list[str],
    form: str,
    hollow: bool,
    embedded: tuple[bool, bool],
) -> list[Entry]:
    """The entries of one matrix for each relation.

    `form` says whether each is full or a half, `hollow` that it lacks the diagonal, and `embedded` whether
    the labels of the rows, and of the columns, stand among the values.
    """
    if not form.startswith(("full", "fm", "upper", "uh", "lower", "lh")):
        raise InputError(
            f"The DL format {form[:30]!r} is not read. Save it as a full matrix or an edge list."
        )
    if form[0] == "u" and len(rows) > len(columns):
        raise InputError("An upper half needs as many rows as columns. Save the DL file as a full matrix.")
    rest = iter(word for word in words if word != "!")
    entries = []
    try:
        for relation in relations:
            columns = [next(rest) for _ in columns] if embedded[1] else columns
            for i, row in enumerate(rows):
                u = next(rest) if embedded[0] else row
                first = i if form[0] == "u" else 0
                end = i + 1 if form[0] == "l" else len(columns)
                places = [j for j in range(first, end) if not (hollow and i == j)]
                entries += [(u, columns[j], relation, next(rest)) for j in places]
    except (StopIteration, IndexError):
        raise InputError("The DL file has fewer values than its sizes call for. Export it again.") from None
    if next(rest, None) is not None:
        raise InputError("The DL file has more values than its sizes call for. Check N= and NM=.")
    return entries
