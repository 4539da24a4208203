// The activities that are done in the picture: clustering by hand, and drawing.

import { element } from "../dom.js";
import { figure, sum } from "../ui/figures.js";
import { action, actions, prose, remark, verdict } from "./elements.js";

/** @import { Cost } from "../picture.js" */
/** @import { ClusterByHand, Desk, Redraw, Task } from "./data.js" */

/** @type {(cost: Cost) => HTMLElement} */
function costInWords(cost) {
  const [cut, missing, wrong] = cost;
  const parts = `: ${cut} cut, ${missing} missing and ${wrong} of the wrong color.`;
  return element("p", {}, "Your cost is ", element("b", {}, figure(sum(cost))), parts);
}

/** @type {(total: number, best: number, costs: number[]) => HTMLElement} */
function againstPivot(total, best, costs) {
  const mean = (sum(costs) / costs.length).toFixed(1);
  const beaten = `You beat ${costs.filter((own) => total < own).length} of ${costs.length} runs of Pivot`;
  const said = verdict(
    null,
    element("p", {}, `Pivot pays ${mean} on average, and the optimum is ${best}.`),
    element("p", {}, total === best ? `${beaten}, and nobody can do better.` : `${beaten}.`),
  );
  said.classList.toggle("right", total === best);
  return said;
}

/** @type {(asked: ClusterByHand, desk: Desk) => Task} */
export function clusterByHand({ best, solution, rivals }, { work, picture, draw, record }) {
  // The viewer keeps the clusters and their Undo, for as long as it is given this same picture.
  const alive = { ...picture, alive: work.hand ? { labels: work.hand.labels } : true };
  const cost = () => work.hand?.cost ?? /** @type {Cost} */ ([picture.edges.length, 0, 0]);
  const isBest = () => sum(cost()) === best;
  const standing = element("div", { class: "prose", role: "status" });
  const told = element("div", { class: "told", role: "status" });
  const done = action("I am done: compare", () => reveal(!work.stage));

  function judgement() {
    if (rivals) return work.stage ? [againstPivot(sum(cost()), best, rivals.costs)] : [];
    if (!solution) return isBest() ? [verdict(true, element("p", {}, "That is the optimum."))] : [];
    if (!work.stage) return [];
    if (work.stage === "checked" && isBest())
      return [verdict(true, element("p", {}, "That is the optimum."))];
    return [verdict(work.stage === "checked" ? false : null, prose(solution))];
  }
  function tell() {
    standing.replaceChildren(costInWords(cost()));
    told.replaceChildren(...judgement());
    done.setAttribute("aria-pressed", String(Boolean(work.stage)));
  }
  /** @param {boolean} isOn */
  function reveal(isOn) {
    if (!(solution || rivals) || isOn === Boolean(work.stage)) return false;
    work.stage = undefined;
    if (isOn) work.stage = work.hand ? "checked" : "revealed";
    if (isOn) record(isBest() ? "right" : "shown");
    tell();
    draw();
    return true;
  }
  function check() {
    if (sum(cost()) === best || new Set(work.hand?.labels).size < (work.hand?.labels.length ?? 0))
      reveal(true);
    else told.replaceChildren(remark("Put some nodes together first."));
  }

  tell();
  const buttons = [...(solution ? [action("Check", check, "primary")] : []), ...(rivals ? [done] : [])];
  const optimum = rivals && {
    ...rivals.optimum,
    panels: [{ ...rivals.optimum.panels[0], title: "Optimum" }],
  };
  return {
    root: element("div", { class: "task" }, standing, actions(...buttons), told),
    pictures: () => (optimum && work.stage ? [alive, optimum] : [alive]),
    picked(picked) {
      if (!("changed" in picked)) return;
      work.hand = picked.changed;
      if (solution) work.stage = undefined;
      tell();
    },
    reveal,
  };
}

/** @type {(asked: Redraw, desk: Desk) => Task} */
export function redraw({ pad, isChanged }, { picture, host }) {
  const again = action("Start over", () => host.redraw?.(null));
  again.disabled = !isChanged;
  return {
    root: element("div", { class: "task" }, actions(again)),
    pictures: () => (picture ? [pad, picture] : [pad]),
    picked(picked) {
      if ("sketch" in picked) host.redraw?.(picked.sketch);
    },
  };
}
