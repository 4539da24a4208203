"""Open the user's files: preview the table and the guesses, and let the user change them."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.support.wording import count, listing
from ccc_explorer.files.options import LAYOUTS, MEMBERSHIPS, Doubts, Options, Unsure
from ccc_explorer.files.reading import Understood, graph_of, open_files, read_nodes, understand
from ccc_explorer.files.readings.memberships import pairs_to_come
from ccc_explorer.files.source import Content, load
from ccc_explorer.files.workspace import is_workspace

from ..state.current import current, session
from ..state.saving.workspaces import open_workspace
from ..state.shown.open_graph import OpenGraph
from ..state.shown.recipes import Recipe, call
from ..state.shown.sources import MAX_GENERATED_EDGES, Source, title_of_files
from ..widgets.basics import bound, guarded, plain, reacting
from .graph_readings import column_inputs, offer_readings, show_doubts

AT_ONCE_PAIRS = 200_000
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gb18030", "euc_kr")
_DECIMALS = {".": "point: 1,200 is 1200", ",": "comma: 1,200 is 1.2"}
_SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "spaces"}


def upload(open_graph: OpenGraph) -> ccc.ColoredGraph | None:
    """Draw the pane. Returns the graph whose reading it shows, if there is one."""
    files = _held_upload(
        "A graph in one or more files, or a saved workspace",
        "graph-files",
        accept_multiple_files=True,
        help="Tables, surveys, memberships, matrices, multiplex lists and most network formats; zipped too.",
    )
    pasted = ""
    if not files:
        pasted = st.text_area(
            "Or paste a table",
            placeholder="source,target,color\nAda,Bo,work",
            help="Copy it from a spreadsheet, then press Ctrl+Enter.",
            key="pasted",
            persist_state="session",
        )
    if not files and not pasted.strip():
        return None
    identity = tuple(file.file_id for file in files) or (pasted,)

    def load_contents() -> list[Content]:
        if files:
            return [load(file) for file in files]
        return [Content("Pasted table", pasted.encode("utf-8-sig", "replace"))]

    try:
        contents = _remembered("contents", identity, load_contents)
        if len(contents) == 1 and is_workspace(contents[0].data):
            _remembered(
                "opened", identity, lambda: open_workspace(session(), *contents[0][:2]), then_rerun=True
            )
            st.success("The workspace is open.")
        else:
            return _read(contents, identity, from_disk=bool(files))
    except ccc.InputError as error:
        st.error(f"{plain(error)} Your current graph is unchanged.")
    return None


def _held_upload(label: str, key: str, **options: Any) -> Any:
    """Draw an uploader, and return its files. It forgets them on a page switch, so they are held here."""
    held = session().scratch.setdefault("held-uploads", {})

    def hold(files: Any) -> None:
        held[label] = key, files

    shown = reacting(st.file_uploader, key, hold, label=label, **options)
    owner, files = held.get(label, (None, None))
    if shown or owner != key or not files:
        return shown
    with st.container(horizontal=True, vertical_alignment="center"):
        listed = files if isinstance(files, list) else [files]
        st.caption(f"Still open: {plain(listing(file.name for file in listed))}")
        st.button(
            "Close", f"close-{key}", "The graph stays in the sidebar's list.", guarded(held.pop, label, None)
        )
    return files


def _remembered(name: str, key: Any, make: Any, then_rerun: bool = False) -> Any:
    """The user's last value under this name, made anew when the key changes."""
    memory = session().scratch.setdefault("upload-memory", {})
    if name not in memory or memory[name][0] != key:
        memory[name] = key, make()
        if then_rerun:
            st.rerun()
    return memory[name][1]


def _read(contents: list[Content], identity: tuple[str, ...], from_disk: bool) -> ccc.ColoredGraph | None:
    """Show the table and its reading. Returns the graph, unless the user must answer first."""
    tag = str(hash(identity))
    preview = st.container()
    with st.expander("Node table and reading options"):
        node_file = _held_upload(
            "Node table",
            f"nodes-{tag}",
            help="One row per node: its id, and a name or other attributes. It may add isolated nodes.",
        )
        typed = _reading_options(tag)
        answers = session().scratch.setdefault("answers", {})
        answer = answers.get(identity, {})
        choose = partial(answers.__setitem__, identity)
        bound(
            st.selectbox,
            "Shape",
            f"shape-{tag}",
            answer.get("layout"),
            lambda layout: choose({"layout": layout}),
            options=list(LAYOUTS),
            format_func=_layout_name,
            help="  \n".join(f"**{_layout_name(name)}:** {words}." for name, words in LAYOUTS.items()),
            index=None,
            placeholder="Guess",
        )
    opened = _remembered("cells", (identity, repr(typed)), lambda: open_files(contents, Options(**typed)))
    options = Options(**(answer | typed))
    with preview:
        said = st.container()
        if answer:
            st.button(
                "Guess again",
                on_click=choose,
                args=({},),
                help="Forget your choices, and let the app guess how to read the table.",
            )
        try:
            found: Understood = _remembered(
                "reading", (identity, options), lambda: understand(opened, options)
            )
        except Unsure as question:
            session().scratch["upload-memory"].pop("opened", None)  # so that any answer is shown
            offer_readings(question, choose, tag)
            return None
        reading = next(iter(found.readings.values()))
        said.markdown(f"**Read as** {plain(reading.part.tables.format)}: {plain(reading.words)}.")
        column_inputs(reading, choose, tag)
        if options.layout == MEMBERSHIPS:
            parts = [one.part for one in found.readings.values()]
            pairs = _remembered("pairs", (identity, options), lambda: sum(map(pairs_to_come, parts)))
            if not _may_join(pairs, tag):
                return None

    def build() -> tuple[Source, list[Doubts]]:
        graph, doubts = graph_of(found, node_file and read_nodes(load(node_file), options))
        files = [content.name + content.packed for content in contents] if from_disk else [contents[0].data]
        given = options.arguments | ({"nodes": node_file.name} if node_file else {})
        title = title_of_files([content.name for content in contents])
        code = call("ccc.read_graph", files if len(files) > 1 else files[0], **given)
        return Source(Recipe(title, code), graph), doubts

    inputs = identity, options, node_file and node_file.file_id
    source, all_doubts = _remembered("built", inputs, build)
    _remembered("opened", inputs, partial(_open_reading, source, identity), then_rerun=True)
    graph = source.graph()
    if not current().work.source.is_same(source):
        with said.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info("Another graph is on show, and not this reading.")
            st.button("Show this one", on_click=guarded(_open_reading, source, identity), type="primary")
    first_edges = [
        f"{graph.names[u]} – {graph.names[v]} ({graph.colors[graph.color_ids[start]]})"
        for u, v, start in zip(graph.sources[:3], graph.targets, graph.color_starts, strict=False)
    ]
    said.caption(f"The first edges: {plain(', '.join(first_edges) or 'none')}.")
    with said:
        for number, doubts in enumerate(all_doubts):
            show_doubts(doubts, choose, number)
    return graph


def _open_reading(source: Source, identity: tuple[str, ...]) -> None:
    """Show the graph of a reading. It takes the place of an earlier reading of the same upload."""
    is_read_again = session().scratch.get("last upload") == identity
    session().open(source, instead_of=source.recipe.title if is_read_again else "")
    session().scratch["last upload"] = identity


def _layout_name(layout: str) -> str:
    return "SIF" if layout == "sif" else layout.capitalize()


def _reading_options(tag: str) -> dict[str, Any]:
    """Draw the options for reading a file. Returns those that the user has set."""
    first, second = st.columns(2)
    unset: dict[str, Any] = {"placeholder": "Guess", "persist_state": "session"}
    options = {
        "header": first.selectbox(
            "First row",
            (True, False),
            None,
            {True: "Header", False: "Data"}.__getitem__,
            f"header-{tag}",
            **unset,
        ),
        "separator": second.selectbox(
            "Separator", list(_SEPARATORS), None, _SEPARATORS.__getitem__, f"separator-{tag}", **unset
        ),
        "encoding": first.selectbox("Encoding", _ENCODINGS, None, key=f"encoding-{tag}", **unset),
        "sheet": second.text_input(
            "Sheet", key=f"sheet-{tag}", help="The sheet to read, if the file is a workbook.", **unset
        ),
        "color_separator": first.text_input(
            "Color separator",
            key=f"colors-{tag}",
            help="The sign between several colors in one cell, such as the ; in work;kin.",
            **unset,
        ),
        "blank": second.text_input(
            "Word for nobody",
            key=f"blank-{tag}",
            help="What the table says where someone has no partner, such as NA.",
            **unset,
        ),
        "decimal": first.selectbox(
            "Decimal mark",
            list(_DECIMALS),
            None,
            _DECIMALS.__getitem__,
            f"decimal-{tag}",
            help="For numbers such as 1,200, which can be read in two ways.",
            **unset,
        ),
    }
    return {name: value for name, value in options.items() if value not in (None, "")}


def _may_join(pairs: int, tag: str) -> bool:
    """Say how many edges the memberships make. Returns whether they are few, or the user has agreed."""
    st.caption(f"Joining all who share a group makes up to {count(pairs, 'edge')}.")
    return pairs <= AT_ONCE_PAIRS or st.toggle(
        "Make them",
        key=f"join-{tag}-{pairs}",
        disabled=pairs > MAX_GENERATED_EDGES,
        help=f"The app makes up to {MAX_GENERATED_EDGES:,} edges.",
        persist_state="session",
    )
