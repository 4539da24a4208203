"""Pajek, and Infomap's layered form of it. networkx loses their relations."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ccc_core.graph import check_size
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count

from ..numerals import read_number
from ..table import Table, Tables, all_numbers
from .text_formats import ENDS

_SKIPPED = ("vector", "partition", "permutation", "cluster", "hierarchy", "states")
_DRAWING = {"l": "label", "c": "color"}  # Pajek's other short words say how to draw a line


class _Reader:
    """What has been read of a Pajek file so far, line by line."""

    def __init__(self) -> None:
        self.nodes: dict[str, str] = {}  # id: label
        self.labels: dict[str, str] = {}  # by number, in the current network
        self.ids: dict[str, str] = {}  # by label, for later networks
        self.relations: dict[str, str] = {}
        self.networks: list[str] = []
        self.records: list[dict[str, str]] = []
        self.lines: list[int] = []  # beside the records
        self.notes: list[str] = []
        self.section = ""
        self.relation = ""  # of the current section
        self.size = 0  # the number of vertices, if it is stated
        self.first_mode = 0  # how many of them are of the first of two modes
        self.matrix_row = 0
        self.line = 0
        self.across = 0  # links between layers, which are dropped
        self.directed = False

    def number(self, word: str) -> str:
        """A vertex's number, checked. Infomap needs no count of vertices, and may count from 0."""
        if not (word.isdecimal() and len(word) < 10 and (not self.size or int(word) <= self.size)):
            raise InputError(
                f"Line {self.line} names the vertex {word[:40]!r}. Use a number from 1 to "
                f"{self.size or 'their count'}."
            )
        return str(int(word))

    def vertex(self, word: str) -> str:
        """Note the vertex with that number, and return its id.

        Each network numbers its vertices anew, so the later ones are matched by label.
        """
        number = self.number(word)
        label = self.labels.get(number, "")
        node = number
        if label and len(self.networks) > 1:
            node = self.ids.setdefault(label, f"{label} ({number})")
        self.nodes[node] = self.nodes.get(node) or label
        return node

    def begin(self, words: list[str], content: str) -> None:
        """Start the section that a line such as *Edges opens."""
        skipping = self.section in _SKIPPED
        self.matrix_row = 0
        section = words[0][1:].lower()
        if section == "network":
            self.networks.append(" ".join(words[1:]) or f"network {len(self.networks) + 1}")
            self.ids |= {label: node for node, label in reversed(self.nodes.items())}
            self.labels = {}
        elif section in _SKIPPED:
            self.notes.append(f"Ignored the {section} that begins on line {self.line}.")
        elif section == "vertices":
            if skipping:
                return
            if not all(word.isdecimal() and len(word) < 16 for word in words[1:3]):
                raise InputError(f"Line {self.line} gives no number of vertices. Write it as *Vertices 12.")
            self.size = int(words[1]) if len(words) > 1 else 0
            self.first_mode = int(words[2]) if len(words) > 2 else 0
            check_size(nodes=self.size)
        elif named := re.search(r':\s*(\d+)\s*"?([^"]*)', content):
            self.relation = named[1]
            self.relations[named[1]] = named[2].strip() or self.relations.get(named[1], named[1])
        else:
            self.relation = ""
        self.section = section

    def add(self, u: str, v: str, relation: str, rest: Sequence[str] = ()) -> None:
        """Note an edge. `rest` are the words after its ends: maybe a weight, then names and values."""
        weight = "1"  # as Pajek has it
        if all_numbers(rest[:1]):
            weight = rest[0]
            rest = rest[1:]
        pairs = zip(rest[::2], rest[1::2], strict=False)
        record = {
            _DRAWING.get(name, name): value for name, value in pairs if name in _DRAWING or len(name) > 3
        }
        network = self.networks[-1] if self.networks else ""
        record.update(source=self.vertex(u), target=self.vertex(v), weight=weight, network=network)
        if relation:
            record["relation"] = self.relations.get(relation, relation)
        self.records.append(record)
        self.lines.append(self.line)
        check_size(edges=len(self.records))

    def read(self, words: list[str]) -> None:
        """Read one line of the current section."""
        section = self.section
        is_layered = section in ("multilayer", "multiplex")
        relation = words.pop(0)[:-1] if words[0].endswith(":") and len(words) > 1 else self.relation
        self.directed |= section.startswith("arcs")
        if section == "vertices":
            self.labels[self.number(words[0])] = "".join(words[1:2])
            self.vertex(words[0])
        elif section == "matrix":
            self.matrix_row += 1
            for place, word in enumerate(words, 1 + self.first_mode):
                if read_number(word) != 0:
                    self.add(str(self.matrix_row), str(place), relation, [word])
        elif section in ("arcslist", "edgeslist"):
            for word in words[1:]:
                self.add(words[0], word, relation)
        elif section in ("arcs", "edges", "links") and len(words) > 1:
            self.add(words[0], words[1], relation, words[2:])
        elif section == "intra" and len(words) > 2:
            self.add(words[1], words[2], words[0], words[3:])
        elif is_layered and len(words) > 3 and words[0] == words[2]:
            self.add(words[1], words[3], words[0], words[4:])
        elif (is_layered and len(words) > 3) or (section == "inter" and len(words) > 2):
            self.across += 1
        elif section not in _SKIPPED:
            raise InputError(f"Line {self.line} is no vertex or edge of a Pajek network. Mend or remove it.")


def read_pajek(text: str) -> Tables:
    """The tables of a Pajek file. If it has several networks, each is a relation."""
    reader = _Reader()
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        reader.line = line
        words = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', content)]
        if content.startswith("*"):
            reader.begin(words, content)
        elif words and content[0] not in "%#":
            reader.read(words)
    is_weighted = any(record["weight"] != "1" for record in reader.records)
    for record in reader.records:
        network = record.pop("network")
        if len(reader.networks) > 1:
            record.setdefault("relation", network)
        if not is_weighted:
            del record["weight"]
    edges = replace(Table.of_records(reader.records, ENDS, "line"), lines=np.array(reader.lines, int))
    nodes, notes = reader.nodes, reader.notes
    if len(reader.networks) < 2 and "0" not in nodes:  # then every number up to the count is a vertex
        nodes = dict.fromkeys(map(str, range(1, reader.size + 1)), "") | nodes
    if reader.across:
        notes.append(f"Dropped {count(reader.across, 'link')} across layers.")
    if reader.first_mode:
        notes.append(
            "This network has two modes. To join those who share a group, choose the layout 'memberships'."
        )
    vertices = Table.of_rows(list(nodes.items()), header=("id", "label"), unit="vertex")
    return Tables("Pajek", edges, vertices, notes, reader.directed)
