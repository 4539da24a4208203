// The costs of the wall: a bar for each tile, and the curve under a slider.

import { element } from "../dom.js";
import { figure, PARTS, sum } from "../ui/figures.js";
import { COST_HUES } from "./inks.js";

/** @import { Theme } from "../types.js" */
/** @import { Tile } from "./data.js" */

const LONGEST_BAR = 1.5; // times the cost of everyone alone, so that one very bad result does not shrink the rest

/** @type {(tiles: Tile[]) => number} a little more than the highest cost */
function highestOf(tiles) {
  const costs = tiles.flatMap(({ cost, alone = 0, runs }) =>
    cost ? [sum(cost), alone, ...runs.map((run) => run.cost)] : [],
  );
  return 1.03 * Math.max(...costs, 0) || 1;
}

/** @type {(tiles: Tile[]) => number} the cost at the end of the scale that the bars share */
export function scaleOf(tiles) {
  const alone = tiles.find((tile) => tile.cost)?.alone;
  return alone ? Math.min(highestOf(tiles), LONGEST_BAR * alone) : highestOf(tiles);
}

/** @type {(tile: Tile, scale: number) => HTMLElement} */
export function costBar(tile, scale) {
  const { cost, alone, bound, runs } = tile;
  const bar = element("div", { class: "cost-bar" });
  if (!cost) return bar;
  const words = PARTS.map((part, place) => `${part} ${figure(cost[place])}`).join(", ");
  bar.title = words;
  bar.setAttribute("role", "img");
  bar.setAttribute("aria-label", words);
  /** @type {(kind: string, from: number, to?: number) => HTMLElement} */
  const add = (kind, from, to) => {
    const mark = element("i", { class: kind });
    mark.style.left = `${(100 * Math.min(from, scale)) / scale}%`;
    if (to !== undefined) mark.style.width = `${(100 * Math.max(Math.min(to, scale) - from, 0)) / scale}%`;
    bar.append(mark);
    return mark;
  };
  for (const [place, hue] of COST_HUES.entries()) {
    add("part", sum(cost.slice(0, place)), sum(cost.slice(0, place + 1))).style.background = hue;
  }
  if (runs.length) add("range", runs[0].cost, runs[runs.length - 1].cost);
  if (runsOver(tile, scale)) bar.append(element("b", {}, "»"));
  if (bound !== undefined) add("bound", bound);
  if (alone !== undefined) add("alone", alone);
  return bar;
}

/** @type {(tile: Tile, scale: number) => boolean} whether a cost lies beyond the scale's end */
export const runsOver = ({ cost = [0, 0, 0], runs }, scale) =>
  Math.max(sum(cost), ...runs.map((run) => run.cost)) > scale;

/** @type {(cost: number) => string} with few decimals, for where there is little room */
export const roundFigure = (cost) => figure(cost >= 10 ? Number(cost.toFixed(cost < 1000 ? 1 : 0)) : cost);

/**
 * Paints each step's cost as a bar of its three parts, under a curve through the totals.
 * @type {(context: CanvasRenderingContext2D, tiles: Tile[], step: number, theme: Theme, ratio: number) => void}
 */
export function paintCurve(context, tiles, step, theme, ratio) {
  const { width, height } = context.canvas;
  const scale = highestOf(tiles);
  const column = width / tiles.length;
  /** @param {number} cost */
  const heightOf = (cost) => height * (1 - cost / scale);
  context.clearRect(0, 0, width, height);
  for (const [place, { cost }] of tiles.entries()) {
    context.globalAlpha = place === step ? 1 : 0.45;
    for (const [part, hue] of cost ? COST_HUES.entries() : []) {
      const top = heightOf(sum(cost?.slice(0, part + 1) ?? []));
      context.fillStyle = hue;
      context.fillRect((place + 0.3) * column, top, 0.4 * column, (height * (cost?.[part] ?? 0)) / scale);
    }
  }
  context.globalAlpha = 1;
  /** @type {(costs: (number | undefined)[], hue: string, thickness: number, dash: number[]) => void} */
  const curve = (costs, hue, thickness, dash) => {
    context.beginPath();
    for (const [place, cost] of costs.entries()) {
      if (cost !== undefined) context.lineTo((place + 0.5) * column, heightOf(cost));
    }
    context.strokeStyle = hue;
    context.lineWidth = thickness * ratio;
    context.setLineDash(dash.map((length) => length * ratio));
    context.stroke();
  };
  curve(
    tiles.map((tile) => tile.alone),
    theme.ink,
    1.5,
    [],
  );
  const alone = tiles[0].alone;
  context.font = `${12 * ratio}px sans-serif`;
  context.fillStyle = theme.ink;
  if (alone !== undefined) context.fillText("everyone alone", column / 2, heightOf(alone) + 13 * ratio);
  curve(
    tiles.map((tile) => tile.bound),
    "#00a070",
    2,
    [],
  );
  curve(
    tiles.map(({ cost }) => cost && sum(cost)),
    theme.ink,
    2,
    [2, 3],
  );
}
