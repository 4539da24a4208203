// Where labels go.

import { clamp, directions } from "./geometry.js";

/** @import { Box, Point } from "../types.js" */

const AROUND = directions(8);

/**
 * The boxes that just touch a disc, those nearest to a direction first.
 * @param {Point} middle
 * @param {number} radius
 * @param {Point} outward
 * @param {{ halfWidth: number, halfHeight: number }} size
 * @returns {Box[]}
 */
export function boxesAround(middle, radius, outward, { halfWidth, halfHeight }) {
  /** @param {Point} way a label at a corner is the hardest to tie to its node */
  const merit = ({ x, y }) =>
    (x * outward.x + y * outward.y) / (Math.hypot(outward.x, outward.y) || 1) - Math.abs(x * y);
  return [...AROUND]
    .sort((one, other) => merit(other) - merit(one))
    .map(({ x, y }) => ({
      x: middle.x + x * radius + Math.round(x) * halfWidth,
      y: middle.y + y * radius + Math.round(y) * halfHeight,
      halfWidth,
      halfHeight,
    }));
}

/** @type {(box: Box, frame: Box | null) => Box} moved no further than it takes to lie in the frame */
export function within(box, frame) {
  if (!frame) return box;
  const [across, down] = [frame.halfWidth - box.halfWidth, frame.halfHeight - box.halfHeight];
  const x = clamp(box.x, frame.x - across, frame.x + across);
  return { ...box, x, y: clamp(box.y, frame.y - down, frame.y + down) };
}

/** @type {(points: Point[], margin: number) => Box} */
export function boxAround(points, margin) {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right, top, bottom] = [
      Math.min(left, x),
      Math.max(right, x),
      Math.min(top, y),
      Math.max(bottom, y),
    ];
  }
  const [halfWidth, halfHeight] = [(right - left) / 2, (bottom - top) / 2];
  return grown({ x: left + halfWidth, y: top + halfHeight, halfWidth, halfHeight }, margin);
}

/** @type {(box: Box, margin: number) => Box} */
export const grown = ({ x, y, halfWidth, halfHeight }, margin) => ({
  x,
  y,
  halfWidth: halfWidth + margin,
  halfHeight: halfHeight + margin,
});

/**
 * The room that is taken, in a grid so that a thousand boxes need no million tests.
 * @template {Box} Taken
 */
export class Room {
  /** @type {Map<number, Taken[]>} */
  #cells = new Map();
  /** @type {Taken[]} */
  #all = [];
  #cellSize;

  /** @param {number} cellSize */
  constructor(cellSize) {
    this.#cellSize = cellSize;
  }

  /** @param {Taken} box */
  take(box) {
    this.#all.push(box);
    for (const key of this.#keysOf(box)) {
      if (!this.#cells.has(key)) this.#cells.set(key, []);
      this.#cells.get(key)?.push(box);
    }
  }

  /** @type {(box: Box, most?: number) => Taken[]} one that spans several cells can come more than once */
  touching(box, most = Infinity) {
    const isLarge = (4 * box.halfWidth * box.halfHeight) / this.#cellSize ** 2 > this.#all.length;
    const found = [];
    for (const cell of isLarge ? [this.#all] : this.#keysOf(box).map((key) => this.#cells.get(key))) {
      for (const other of cell ?? []) {
        const touches =
          Math.abs(other.x - box.x) < other.halfWidth + box.halfWidth &&
          Math.abs(other.y - box.y) < other.halfHeight + box.halfHeight;
        if (touches && found.push(other) >= most) return found;
      }
    }
    return found;
  }

  /** @param {Box} box */
  isFree(box) {
    return !this.touching(box, 1).length;
  }

  /** @param {Box} box */
  #keysOf({ x, y, halfWidth, halfHeight }) {
    /** @param {number} at */
    const cell = (at) => Math.floor(at / this.#cellSize);
    const keys = [];
    for (let column = cell(x - halfWidth); column <= cell(x + halfWidth); column++) {
      for (let row = cell(y - halfHeight); row <= cell(y + halfHeight); row++) keys.push(column * 4099 + row);
    }
    return keys;
  }
}
