// The wall's legend.

import { element } from "../dom.js";
import { figure } from "../ui/figures.js";
import { runsOver, scaleOf } from "./costs.js";
import { AGREES, CUT, HUES, MISSING, MOST_BANDED, opacityOf, TINT, UNSTEADY, WRONG_COLOR } from "./inks.js";

/** @import { WallPicture } from "./data.js" */

/** @type {(kind: string, hue?: string, opacity?: number) => HTMLElement} */
function swatch(kind, hue = "", opacity = 1) {
  const made = element("i", { class: kind });
  made.style.background = hue;
  made.style.opacity = String(opacity);
  return made;
}

/** @type {(picture: WallPicture) => HTMLElement[]} */
export function groupLegendOf({ views, movers, flow }) {
  if (!views.length) return [];
  const items = [
    ["Hue is the cluster; like clusters share one."],
    [swatch("square", HUES[CUT]), "edge between clusters"],
  ];
  if (views.includes("nodes")) {
    items.push(["○ alone"], ["· absent"], ["Each node has one place everywhere."]);
    if (movers?.length) items.push(["◆ changes company"]);
  } else {
    items.push([
      "A row and a column for each node, in the same order everywhere. An absent node has no diagonal.",
    ]);
  }
  if (flow) items.push(["A band: the nodes that two clusters share."]);
  return items.map((item) => element("span", {}, ...item));
}

/** @type {(picture: WallPicture) => HTMLElement[]} */
export function legendOf({ names, tiles, views, order, enlarged, slider }) {
  /** @type {(Node | string)[][]} */
  const items = [];
  if (order) {
    const shades = [0.1, 0.5, 1].map((share) => swatch("square", "currentColor", opacityOf(share)));
    items.push(["together: seldom", ...shades, "always"]);
    items.push([swatch("square", UNSTEADY), "unsteady node: its company changes with the seed"]);
    items.push(["Mean cost:"]);
  } else if (views.length) {
    items.push([swatch("square", HUES[AGREES]), "edge that agrees"]);
  }
  items.push([swatch("square", HUES[CUT]), "cut edge (inter)"]);
  const hasFoes = tiles.some((tile) => tile.hasFoes);
  items.push([swatch("square", HUES[MISSING]), `missing edge${hasFoes ? " or foes" : ""} (intra)`]);
  items.push([swatch("square", HUES[WRONG_COLOR]), "wrong color"]);
  const { alone, boundText } = tiles.find((tile) => tile.cost) ?? {};
  const isShared = alone !== undefined && tiles.every((tile) => (tile.alone ?? alone) === alone);
  items.push([swatch("alone"), isShared ? `everyone alone: ${figure(alone)}` : "everyone alone"]);
  if (boundText) items.push([swatch("bound"), `lower bound: ${boundText}`]);
  if (order) items.push([swatch("range"), "best to worst run"]);
  if (slider) items.push(["┈ cost"]);
  else if (tiles.some((tile) => runsOver(tile, scaleOf(tiles)))) items.push(["» goes off the scale"]);
  if (views.includes("nodes") && !order && names.length <= MOST_BANDED)
    items.push([swatch("square", HUES[AGREES], TINT), "cluster"]);
  if (views.includes("matrix")) {
    const sorting = order ? "by the cheapest run's clusters" : "by cluster";
    const corner = enlarged ? ` Lower left: the first ${enlarged}, enlarged.` : "";
    items.push([`A row and a column for each node, sorted ${sorting}.${corner}`]);
  }
  return items.map((item) => element("span", {}, ...item));
}
