// The wall's hues. Hue is the kind of a pair, except on a wall by group.

/** @import { Tile } from "./data.js" */

// The first three are the digits of a tile's `kinds`. A pair that is no tie is missing inside a cluster.
export const AGREES = 0;
export const CUT = 1;
export const WRONG_COLOR = 2;
export const MISSING = 3;

export const ABSENT = -1; // the label of a node that a tile lacks

export const HUES = ["#2a86c7", "#858c96", "#c23fb4", "#f07800"];
export const COST_HUES = [HUES[CUT], HUES[MISSING], HUES[WRONG_COLOR]];
export const UNSTEADY = "#e5484d";
export const LIT = "#e0b400";
export const MOST_BANDED = 100; // nodes; among more, bands are a blur, and slow to paint
export const TINT = 0.3; // the opacity of a cluster's band

/** @type {(hue: string) => number[]} red, green and blue */
export const channelsOf = (hue) => [1, 3, 5].map((at) => Number.parseInt(hue.slice(at, at + 2), 16));

/** @type {(share: number) => number} a pair that is seldom together must still show */
export const opacityOf = (share) => share ** 0.7;

/** @type {(tile: Tile) => number[][]} the members of each cluster, largest first */
export function clustersOf({ labels = [] }) {
  /** @type {number[][]} */
  const clusters = [];
  for (const [node, label] of labels.entries()) {
    if (label === ABSENT) continue;
    clusters[label] ??= [];
    clusters[label].push(node);
  }
  return clusters;
}

/** @type {(digits: string, rows: number, visit: (row: number, column: number, share: number) => void) => void} */
export function eachShare(digits, rows, visit) {
  let place = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = row; column < rows; column++) {
      const digit = digits[place++];
      if (digit !== "0") visit(row, column, Number.parseInt(digit, 36) / 35);
    }
  }
}
