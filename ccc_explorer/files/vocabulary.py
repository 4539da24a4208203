"""What column names say about their columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


CLEAR_ENDS = _words(
    "source:target source:destination source:dest src:dst src:tgt src:trg src:dest src:target from:to "
    "pre:post head:tail subject:object sender:receiver sender:recipient ego:alter origin:destination "
    "origin:dest parent:child bait:prey regulator:target tf:target quelle:ziel von:nach source:cible "
    "origen:destino origem:destino origine:destination van:naar"
)
VAGUE_ENDS = _words("1:2 a:b u:v i:j x:y 0:1 start:end left:right first:second")
NODE_WORDS = _words(
    "node vertex id name protein gene actor person character interactor participant item user entity author "
    "station neuron cell drug country member"
)
NOT_ENDS = _words("layer type weight date time year score port organism taxid color colour")
# The earlier a name stands, the surer it is.
COLOR_NAMES = _words(
    "color colour edge_color edge_colour relation relationship relation_type relationship_type rel_type rel "
    "edge_type interaction interaction_type interaction_type_s link_type tie_type layer layer_id "
    "predicate experimental_system "
    "mode kind type tie category channel edge_label label line group class sign couleur farbe typ tipo "
    "beziehung relación relação relazione relatie"
)
VAGUE_COLORS = _words("label edge_label line group class category")
WEIGHTS = _words(
    "weight weights gewicht strength synapses count value score confidence frequency freq poids peso"
)
MEASURES = _words("rank distance width")
WEIGHT_WORDS = (*WEIGHTS, *MEASURES)
OTHER_WORDS = _words(
    "id suid index date time timestamp year start end directed direction selected description comment "
    "comments note notes url pubmed pmid name title disagreement mutual reciprocal reciprocated reciprocity "
    "style visibility opacity font text filter gender sex age lat lon latitude longitude"
)
DIRECTIONS = (
    *_words("directed undirected mutual mixed orienté gerichtet ungerichtet dirigida dirigido"),
    *("non orienté", "no dirigida", "no dirigido"),
)
SURE_COLORS = COLOR_NAMES[: COLOR_NAMES.index("edge_type")]  # whatever their values
DRAWN = "drawn color"  # the column into which readers put an edge's paint
YES, NO = _words("true yes y x wahr vrai ja oui 1 1.0"), _words("false no n falsch faux nein non 0 0.0 -")
MARKS = dict.fromkeys(YES, 1.0) | dict.fromkeys(NO, 0.0)
PRESENCE = _words(
    "tie tied link linked edge exists present presence connected adjacent related friend friends knows label "
    "interaction interacts"
)
TIES_OR_KINDS = _words("label interaction relation relationship")  # over 0 and 1, these may mean either
NOBODY = (*_words("- -- na n/a #n/a <na> nan null none nobody"), "no one")
VAGUE_DENIALS = (*NOBODY, "0", "no", "false")  # colors that mean no tie only where every pair has a row
INDEX_NAMES = ("", "unnamed_0", "x", "1", "index")
TRAITS = _words("age grade class group year gender sex id score")
PEOPLE = _words(
    "author authors member members person people student pupil respondent actor user employee ego"
)
MEMBER_WORDS = (*PEOPLE, "name")
PARTNERS = _words("friend contact partner neighbor neighbour alter")
GROUPS = _words(
    "group club team class course committee board company organization organisation project event meeting "
    "paper article publication title book film movie scene verein gruppe groupe grupo"
)
HEADING_WORDS = (
    *MEMBER_WORDS,
    *NODE_WORDS,
    *_words("friend contact partner neighbor neighbour club group paper who whom"),
)
STRING_CHANNELS = _words(
    "neighborhood neighborhood_on_chromosome fusion gene_fusion cooccurence cooccurrence "
    "phylogenetic_cooccurrence coexpression experimental experiments experimentally_determined_interaction "
    "database database_annotated textmining automated_textmining"
)
ID_NAMES = _words("id node node_id participant vertex actor key name label")
NAME_NAMES = _words("name label node_label display_name full_name")
TRUTH_NAMES = _words("truth ground_truth group community class")


class Pair(NamedTuple):
    """Two columns whose names differ in one word: clearly, like source and target, or like 1 and 2."""

    first: int
    second: int
    clear: bool
    shared: frozenset[str]

    @property
    def names_nodes(self) -> bool:
        """Whether the two names say that their columns hold nodes."""
        return self.clear or not self.shared.isdisjoint(NODE_WORDS)


def words(name: str) -> tuple[str, ...]:
    """The words of a name, in lower case. '#FromNodeId' gives from, node, id; 'protein1' gives protein, 1."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name[:200])
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.lower()))


def plain(name: str) -> str:
    """A name in the form of the lists above: 'Edge Type' gives edge_type."""
    return "_".join(words(name))


def find(names: Sequence[str], wanted: Sequence[str]) -> int | None:
    """The column with the first of the wanted names."""
    plains = [plain(name) for name in names]
    return next((plains.index(name) for name in wanted if name in plains), None)


def paired_columns(names: Sequence[str], without: Sequence[str] = NOT_ENDS) -> list[Pair]:
    """The pairs of columns that are named like two ends, the likeliest first.

    Those that share a word of `without` are left out.
    """
    split = [words(name) for name in names[:60]]
    found = []
    for i, first in enumerate(split):
        for j, second in enumerate(split):
            changes = [f"{a}:{b}" for a, b in zip(first, second, strict=False) if a != b]
            if len(first) == len(second) and len(changes) == 1 and changes[0] in CLEAR_ENDS + VAGUE_ENDS:
                found.append(Pair(i, j, changes[0] in CLEAR_ENDS, frozenset(first) & frozenset(second)))
    return sorted(
        (pair for pair in found if pair.shared.isdisjoint(without)),
        key=lambda p: (
            not p.clear,
            not p.names_nodes,
            len(p.shared) > 1,
            bool(p.shared) and "id" not in p.shared,
        ),
    )


def names_ends(names: Sequence[str]) -> bool:
    """Whether two of the names clearly are the ends, as source and target are."""
    return any(pair.clear for pair in paired_columns(names))


def color_rank(name: str) -> int:
    """How surely a name means the color: its place in COLOR_NAMES.

    A name like bond_type comes just after them, and any other after that.
    """
    own = plain(stem(name))
    for one in (own, own.removesuffix("s")):
        if one in COLOR_NAMES:
            return COLOR_NAMES.index(one)
    is_kind = f"_{own}".removesuffix("_name").endswith(("_type", "_kind", "_relation", "_layer"))
    return len(COLOR_NAMES) if is_kind else len(COLOR_NAMES) + 1


def names_color(name: str) -> bool:
    """Whether a heading suggests the color."""
    return color_rank(name) <= len(COLOR_NAMES)


def is_vague_color(name: str) -> bool:
    """Whether a heading is like label or bond_type, which hold colors only if their values look so."""
    return plain(name) in VAGUE_COLORS or color_rank(name) == len(COLOR_NAMES)


def names_weight(name: str) -> bool:
    """Whether a heading ends in a word such as weight or count."""
    return not set(words(name)[-1:]).isdisjoint(WEIGHTS)


def names_people(name: str) -> bool:
    """Whether a heading has a word such as author, student or name."""
    return not set(words(name)).isdisjoint(MEMBER_WORDS)


def names_memberships(first: str, second: str) -> bool:
    """Whether two headings suggest members and their groups, and not the two ends of a tie."""
    both = [{word.removesuffix("s") for word in words(name)} | set(words(name)) for name in (first, second)]
    if any(own.intersection(GROUPS) for own in both):
        return True
    are_people = [bool(own.intersection((*MEMBER_WORDS, *PARTNERS))) for own in both]
    return any(are_people) and not all(are_people)


def means_nobody(text: str) -> bool:
    """Whether a cell is a mark such as NA or nan. Nan, Na and Null are people's names."""
    return text.lower() in NOBODY and text not in ("Nan", "Na", "Null")


def is_default(name: str) -> bool:
    """Whether pandas, R or a spreadsheet made the heading up."""
    return bool(re.fullmatch(r"\d{1,2}|[VX]\d{1,2}|Unnamed: \d+|\.\.\.\d+|_c\d+|[Cc]olumn[ _]?\d+", name))


def is_aside(name: str) -> bool:
    """Whether a heading says of an edge something other than its kind, or whether it exists."""
    return not set(words(name)).isdisjoint((*OTHER_WORDS, *MEASURES))


def is_remark(name: str) -> bool:
    """Whether a heading suggests a time, an amount, a comment or a style: no kinds of tie, and no groups."""
    own = set(words(name))
    return names_weight(name) or (is_aside(name) and own.isdisjoint(("id", "index", "name", "title")))


def is_description(name: str) -> bool:
    """Whether a heading says that its column holds no nodes."""
    return plain(name) in (*COLOR_NAMES, *WEIGHT_WORDS, "id", "date", "time", "timestamp", "year")


def denies_a_tie(color: str) -> bool:
    """Whether a color such as 'none' or 'no relation' says that the pair has no tie."""
    ties = r"tie|relation(ship)?|link|edge|contact|connect\w+|interaction"
    phrase = rf"none|[Aa]bsent|[Uu]nrelated|(?i:not?[ _-]?({ties})s?)"
    return bool(re.fullmatch(phrase, color))


def is_heading(name: str) -> bool:
    """Whether a text is a well-known heading of an edge table."""
    return plain(name) in (*COLOR_NAMES, *WEIGHT_WORDS, "source", "target")


def stem(name: str) -> str:
    """A heading without its number.

    'Friend 1', 'friend_2' and '3rd friend' give Friend, friend and friend.
    """
    bare = re.sub(r"^\d+(st|nd|rd|th|\.)\s+|[\s_#.(\[-]*\d+[)\]]?$", "", name[:200])
    return name if len(bare) < 2 else bare  # Q1 and Q2 are two questions


def sounds_like_heading(name: str) -> bool:
    """Whether a text could be a heading: a known one, a question, or words such as 'best friend'.

    A name with a number, such as Student 7, could not.
    """
    own = words(name)
    return (
        is_heading(name)
        or name.endswith("?")
        or (bool(set(own) & set(HEADING_WORDS)) and not any(map(str.isdigit, own)))
    )
