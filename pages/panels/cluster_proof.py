"""How close the cost is to the best possible, and why nothing is lower."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, prices_in_words
from ccc_core.proof.gaps import gap_in_words, rounded_up
from ccc_core.running.settings import Settings
from ccc_core.search.cluster_lp import solve_cluster_lp
from ccc_core.support.wording import figure, lower_figure, upper_figure
from ccc_explorer.analysis.levels import COST_IS_NO_RANK, level_in_brief
from ccc_explorer.pictures.certificate import with_shares
from ccc_explorer.pictures.network import Picture, fits

from ..state.background import jobs, results
from ..state.current import current, session
from ..state.shown.open_graph import Stage
from ..widgets import waiting
from ..widgets.options import option, option_input

PROOF_SECONDS = 60
WHY = "show.proof"


def quality(stage: Stage, result: ccc.Clustering) -> None:
    """Say how far the cost is from the best lower bound known, and offer a proof or the optimum."""
    graph = stage.graph
    cost = result.priced.total
    solver = results.solver_for(result)
    if result.prices != PAPERS:
        st.caption(f"Prices: {prices_in_words(result.prices)}.")
    if result.level:
        st.caption(f"{level_in_brief(result.level)}. {COST_IS_NO_RANK}")
        return
    if not results.can_bound(graph, solver):
        st.caption(
            "With this choice of cost, the graph is too large to tell how far the result is from the best."
        )
        return
    results.note_bound(stage, solver, result)
    proof = jobs.find("proof", (graph, solver))
    if proof and proof.done():
        results.note_bound(stage, solver, proof.value)
    looking = None if cost <= stage.bounds.get(solver, -1) else results.look_for_bound(stage, solver)
    bound = stage.bounds.get(solver, -1)
    is_proven = cost <= bound + 1e-9
    if bound >= 0:
        words = gap_in_words(bound if is_proven else cost, bound).capitalize()
        st.markdown(f"**{words}**  \n:gray[No clustering costs less than {lower_figure(bound)}.]")
        if result.pins and not is_proven:
            st.caption("The bound ignores your pins, so the cheapest that obeys them may cost more.")
        if fits(graph) and not solver.refusal(graph):
            option_input(st.toggle, "Why can it not be lower?", WHY, False)
    if proof and proof.done() and not is_proven and solver not in stage.optima:
        ending = "was stopped" if proof.monitor.stopped else f"ended within its {PROOF_SECONDS} s"
        st.caption(f"The search for a proof {ending}, and the optimum is still unknown.")
    if proof and not proof.done():
        waiting.progress(proof, "proof")
    elif looking:
        waiting.await_bound(looking)
    elif not is_proven and solver in stage.optima:
        label = f"Show the optimum, {figure(bound)}"
        help = "The exact solver has proved it." + (" It ignores your pins." if result.pins else "")
        st.button(label, help=help, on_click=_show_optimum, args=(stage, solver))
    elif not is_proven:
        st.button(
            "Try for a proof",
            help=f"Search up to {PROOF_SECONDS} s for the cheapest clustering, or for a proof that this one "
            "is close to it.",
            on_click=_try_proof,
            args=(graph, solver),
        )


def _show_optimum(stage: Stage, solver: Settings) -> None:
    current().change_here(restored={**current().here.restored, solver: stage.optima[solver]})
    session().choose(settings=solver)


def _try_proof(graph: ccc.ColoredGraph, solver: Settings) -> None:
    jobs.cancel("proof")
    jobs.start("proof", (graph, solver), lambda job: results.prove(graph, solver, PROOF_SECONDS, job))


def with_proof(picture: Picture, stage: Stage, result: ccc.Clustering) -> Picture:
    """The picture with the certificate on it, if the user has asked why."""
    solver = results.solver_for(result)
    key = stage.graph, result.model, result.prices
    if not option(WHY, False) or result.level or solver not in stage.bounds or solver.refusal(stage.graph):
        jobs.cancel("why")
        return picture
    job = jobs.start("why", key, lambda job: solve_cluster_lp(*key, PROOF_SECONDS, job.monitor))
    if not job.done(1) or job.value is None:
        if not job.done():
            waiting.progress(job, "why")
        return picture
    lp = job.value
    bound = stage.bounds[solver]
    least = rounded_up(lp.bound) if result.prices == PAPERS else lp.bound
    note = (
        f"Leaving everyone alone costs {figure(lp.alone)}, and each cluster saves some of that. The number "
        "at a node is its share: no cluster whatever saves more than its members' shares. So nothing costs "
        f"less than {figure(lp.alone)} − {upper_figure(lp.shares.sum())} = {lower_figure(lp.bound)}"
    )
    note += "." if lower_figure(least) == lower_figure(lp.bound) else f", which rounds up to {figure(least)}."
    if lp.stopped:
        note += " The search for lower shares was cut short."
    if bound > least + 0.005:
        how = "Counting conflicts around single nodes" if lp.stopped else "Going through the cases one by one"
        note += f" {how} raises the bound to {lower_figure(bound)}."
    if picture["view"] == "matrix":
        note += " The matrix does not show the shares: pick another view."
    return with_shares(picture, result, lp.shares) | {"note": note}
