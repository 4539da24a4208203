"""The tabs under the Cluster page's picture. Only the open one is computed."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import PAPERS
from ccc_core.running.settings import Settings
from ccc_core.support.wording import figure
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.cluster_profiles import names_by_members
from ccc_explorer.export.disagreement_files import disagreements_xlsx, unlisted_note
from ccc_explorer.export.saving import DRAWINGS, FORMATS
from ccc_explorer.export.tables import csv_bytes
from ccc_explorer.files.clusterings import clustering_with_notes

from ..state.background import jobs
from ..state.current import session
from ..state.saving.workspaces import workspace_of
from ..state.shown.open_graph import OpenGraph
from ..state.shown.recipes import as_python
from ..state.shown.work import without
from ..widgets import waiting
from ..widgets.basics import guarded, plain, reacting
from ..widgets.options import linked_tabs
from .cluster_findings import findings, report_button
from .cluster_inspector import Inspector
from .cluster_who import who_is_who

_EXPORTS = {
    "Clustering, CSV": ("clustering.csv", FORMATS[".csv"]),
    "Clustering and graph, xlsx": ("clustering.xlsx", FORMATS[".xlsx"]),
    "Disagreements, CSV": ("disagreements.csv", lambda result: csv_bytes(ccc.disagreements(result))),
    "Disagreements, xlsx": ("disagreements.xlsx", disagreements_xlsx),
}
_DRAWN_EXPORTS = {
    "Clustered graph, GraphML": ("clustered.graphml", DRAWINGS[".graphml"]),
    "Clustered graph, GEXF": ("clustered.gexf", DRAWINGS[".gexf"]),
    "Picture, offline HTML": ("picture.html", DRAWINGS[".html"]),
}


def cluster_tabs(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the tabs, and fill the one that is open."""
    panes = {"findings": findings, "who": who_is_who, "export": _export, "keep": _keep}
    tabs = linked_tabs(
        {"findings": "What did I find?", "who": "Who is who", "export": "Export", "keep": "Keep and load"}
    )
    for name, tab in tabs.items():
        if tab.open:
            with tab:
                panes[name](open_graph, settings, inspector)


def _export(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the downloads, and the script that gives the result again."""
    result = inspector.exported
    left, right = st.columns(2)
    with left:
        drawn = {
            words: (name, partial(make, appearance=inspector.appearance))
            for words, (name, make) in _DRAWN_EXPORTS.items()
        }
        files: dict[str, Any] = _EXPORTS | drawn
        choice = st.selectbox("File", list(files), help="GraphML and GEXF open in Gephi and Cytoscape.")
        name, make = files[choice]
        if make is FORMATS[".xlsx"] and (note := unlisted_note(result)):
            st.warning(plain(note))
        key = (
            inspector.computed,
            inspector.last_edit,
            str(result.names),
            result.lower_bound,
            choice,
            open_graph.looks,
        )
        job = jobs.start("export", key, lambda job: make(result), "quick")
        if job.done(2):
            st.download_button(
                "Download", job.value, name, help="Save the file.", on_click="ignore", type="primary"
            )
        else:
            waiting.progress(job, "export", stoppable=False)
        st.caption("For PNG and SVG, press Figure, under the picture.")
        report_button(inspector)
        st.download_button(
            "Save the workspace",
            workspace_of(open_graph, settings, inspector.computed, session().title, inspector.origin).to_json,
            "workspace.json",
            help="The graph, the settings, and all kept and edited results in one file. Open it on the Graph "
            "page.",
            on_click="ignore",
        )
    with right:
        st.markdown(
            "Copy as Python",
            help="A script that gives this very result. The copy button is at its top right.",
        )
        lines = open_graph.stage.recipe.script(settings)
        if inspector.last_edit or result.stopped:
            lines[-1] = as_python(result)
        last_line = "print(result.cost)" if result.prices == PAPERS else "print(result.priced)"
        script = "\n".join([*lines, last_line])
        if len(script) > 20_000:
            st.download_button("Download the script", script, "result.py", help="It is too long to show.")
        else:
            st.code(script, wrap_lines=True)
        if open_graph.stage.recipe.link:
            st.caption("The address in your browser's bar opens this result in any browser.")


def _at_cost_of(result: ccc.Clustering, shown: ccc.Clustering) -> ccc.Clustering:
    """The result, scored with the model and the prices of the one on show."""
    return editing.rescored(result, shown.model, shown.prices)


def _keep(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the list of kept results, with the inputs that keep this one or load another."""

    def load(file: Any) -> None:
        if file:
            loaded, notes = clustering_with_notes(file, open_graph.graph, settings.model)
            open_graph.keep(file.name, loaded)
            open_graph.change_here(names={**open_graph.here.names, **names_by_members(loaded)})
            inspector.edit(f"Loaded {file.name}", partial(_at_cost_of, loaded))
            session().messages += notes

    def remove(name: str) -> None:
        open_graph.change_here(kept=without(open_graph.here.kept, name))

    left, right = st.columns(2)
    with left.container(horizontal=True, vertical_alignment="bottom"):
        suggestion = "Edited by hand" if inspector.last_edit else f"{settings.label}, seed {settings.seed}"
        key = f"keep-as-{suggestion}"
        st.text_input(
            "Keep this result as",
            suggestion,
            key=key,
            help="Kept results can be compared, and are saved with the workspace.",
        )
        st.button(
            "Keep",
            help="Add it to the list.",
            on_click=guarded(
                lambda: open_graph.keep(st.session_state[key].strip() or suggestion, inspector.result)
            ),
        )
    for name, kept in open_graph.here.kept.items():
        line = f"{plain(name)}: cost {figure(kept.priced.total)}"
        step = f"Showed {name}"
        if kept.prices != PAPERS:
            line += " at its own prices"
        if kept.stopped:
            line += ", cut short"
            step += ", which was cut short"
        with left.container(horizontal=True, vertical_alignment="center"):
            st.markdown(line, width="stretch")
            st.button(
                "Show",
                f"show-{name}",
                "Put it in the picture. Undo takes you back.",
                guarded(inspector.edit, step, partial(_at_cost_of, kept)),
            )
            st.button(
                "Remove",
                f"remove-{name}",
                "Take it off the list.",
                guarded(remove, name),
            )
    reacting(
        right.file_uploader,
        "clustering-file",
        load,
        label="Load and score a clustering made elsewhere",
        help="A table with the columns node, cluster and, if you like, color.",
    )
