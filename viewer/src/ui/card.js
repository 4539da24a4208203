// What a click asks, answered at once from the picture. Only a node's best moves wait for the server.

import { button, element } from "../dom.js";
import { isolated } from "../model/names.js";
import { neighborsOf } from "../model/selection.js";
import { figure, PARTS } from "./figures.js";

/** @import { Edge, Foe, Picked, Picture, PictureNode, Selected } from "../picture.js" */

const FEW_LETTERS = 30; // with the title and the button, two lines of the card
const LISTED_NEIGHBORS = 200; // once the list is unfolded

/** @type {(title: string, nodes: PictureNode[]) => HTMLElement[]} the largest first, and the rest at a click */
function listed(title, nodes) {
  if (!nodes.length) return [];
  const names = nodes.sort((one, other) => other.size - one.size).map(({ label }) => isolated(label));
  /** @param {number} count */
  const first = (count) => names.slice(0, count).join(", ");
  /** @param {number} count */
  const more = (count) => `${figure(names.length - count)} more`;
  let few = 1;
  while (few < names.length && first(few + 1).length <= FEW_LETTERS) few++;
  if (few >= names.length - 1) return [element("p", {}, `${title}: ${first(names.length)}.`)];
  const line = element("p", { tabindex: -1 }, `${title}: ${first(few)} and `);
  const unfold = button(more(few), `List ${more(few)}`, () => {
    const rest = names.length > LISTED_NEIGHBORS ? ` and ${more(LISTED_NEIGHBORS)}` : "";
    line.replaceChildren(`${title}: ${first(LISTED_NEIGHBORS)}${rest}.`);
    line.focus();
  });
  line.append(unfold);
  return [line];
}

/** @type {(node: PictureNode, picture: Picture, selected: Selected, pick: (picked: Picked) => void) => HTMLElement[]} */
function aboutNode(node, picture, { moves = [] }, pick) {
  const [panel] = picture.panels;
  /** @type {(title: string, edges: (Edge | Foe)[]) => HTMLElement[]} */
  const company = (title, edges) =>
    listed(
      title,
      neighborsOf({ edges }, panel, node.ref).map((id) => panel.nodes[id]),
    );
  const [name, ...lines] = node.title.split("\n");
  const cluster = panel.clusters?.find((one) => one.cluster === node.cluster);
  const shares = PARTS.map((part, place) => `${figure(node.pays?.[place] ?? 0)} ${part}`).join(", ");
  const offers = moves.map(({ cluster: target, text, change }) => {
    const signed = `${change < 0 ? "−" : "+"}${figure(Math.abs(change))}`;
    const offer = button("", `Move it: ${text} ${signed}`, () => pick({ move: [node.ref, target] }));
    offer.append(element("span", {}, text), " ", element("b", {}, signed));
    return offer;
  });
  const where = lines.pop() ?? "";
  const home = cluster
    ? button(where, "Look at its cluster", () => pick({ cluster: cluster.cluster }))
    : where;
  return [
    element("h5", {}, name),
    element("p", {}, home),
    element("p", { title: "The two nodes of a pair pay half each" }, `Its share of the cost: ${shares}.`),
    ...(offers.length
      ? [element("div", { class: "moves" }, "Move it, and the cost changes by", ...offers)]
      : []),
    ...company("Neighbors", picture.edges),
    ...company("Hostile", picture.foes ?? []),
    element("p", { class: "aside" }, lines.join(" · ")),
  ];
}

export class Card {
  root = element("div", { class: "ccc-card", "aria-live": "polite", hidden: "" });

  /** @type {(picture: Picture, selected: Selected, pick: (picked: Picked) => void) => void} */
  show(picture, selected, pick) {
    const [panel] = picture.panels;
    const node = panel.nodes.find(({ ref, pays }) => pays && ref === selected.node);
    const cluster = panel.clusters?.find((one) => one.cluster === selected.cluster);
    const [title, ...lines] = (selected.connection ?? cluster)?.about ?? [];
    const aboutCluster = [element("h5", {}, title), ...lines.map((line) => element("p", {}, line))];
    if (cluster && (picture.opens || picture.clustered)) {
      const open = button("Open it", "Open it", () => pick({ open: cluster.cluster }));
      aboutCluster.splice(2, 0, element("p", {}, open));
    }
    const close = button("×", "Close", () => pick({ cluster: null }));
    close.className = "close";
    this.root.hidden = !node && !title;
    this.root.replaceChildren(close, ...(node ? aboutNode(node, picture, selected, pick) : aboutCluster));
  }
}
