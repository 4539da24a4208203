// The bars and bands of a flow. Lengths are numbers of nodes.

import { ABSENT } from "./inks.js";

/** @import { Tile } from "./data.js" */
/** @typedef {{ label: number, members: number[], top: number, rank: number }} Bar */
/** @typedef {{ step: number, from: Bar, to: Bar, members: number[], start: number, end: number }} Band */

export const MOST_BARS = 12; // of clusters, in one step
export const SMALLER = -2; // the labels of the two bars that pool nodes
export const ALONE = -3;

/**
 * A tile's bars, each as near as can be to where its nodes were before. The pooled ones come last.
 * @type {(tile: Tile, before: Map<number, number>) => Bar[]}
 */
function barsOf({ labels = [], hues = [] }, before) {
  /** @type {Map<number, number[]>} */
  const members = new Map();
  for (const [node, own] of labels.entries()) {
    if (own === ABSENT) continue;
    let label = own < MOST_BARS ? own : SMALLER;
    if (own >= hues.length) label = ALONE;
    if (!members.has(label)) members.set(label, []);
    members.get(label)?.push(node);
  }
  /** @type {(label: number, nodes: number[]) => number} */
  const placeOf = (label, nodes) => {
    const known = nodes.flatMap((node) => before.get(node) ?? []);
    if (label < 0) return labels.length + MOST_BARS - label;
    return known.length ? known.reduce((sum, one) => sum + one) / known.length : labels.length + label;
  };
  const sorted = [...members].sort((one, other) => placeOf(...one) - placeOf(...other));
  let top = 0;
  return sorted.map(([label, own], rank) => {
    top += own.length;
    return { label, members: own, top: top - own.length, rank };
  });
}

/** @type {(step: number, left: Bar[], right: Bar[]) => Band[]} in the order of the bars at both ends */
function bandsBetween(step, left, right) {
  const barOf = new Map(right.flatMap((bar) => bar.members.map((node) => [node, bar])));
  const filled = right.map((bar) => bar.top);
  const bands = [];
  for (const from of left) {
    let start = from.top;
    for (const to of right) {
      const members = from.members.filter((node) => barOf.get(node) === to);
      if (members.length) bands.push({ step, from, to, members, start, end: filled[to.rank] });
      start += members.length;
      filled[to.rank] += members.length;
    }
  }
  return bands;
}

/** @type {(tiles: Tile[]) => { columns: Bar[][], bands: Band[] }} an absent node is in no bar and no band */
export function streamsOf(tiles) {
  /** @type {Map<number, number>} */
  const before = new Map();
  const columns = tiles.map((tile) => {
    const bars = barsOf(tile, before);
    for (const { members, top } of bars)
      for (const node of members) before.set(node, top + members.length / 2);
    return bars;
  });
  return {
    columns,
    bands: columns.slice(1).flatMap((bars, step) => bandsBetween(step, columns[step], bars)),
  };
}
