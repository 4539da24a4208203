// Discs that keep out of each other's way, each moving no further than it must.

import { directions, distance } from "./geometry.js";

/** @import { Disc, Point } from "../types.js" */

const TOUCH = 0.01; // discs that were slid apart just touch, up to rounding

const WAYS_OUT = directions(16);

/** @type {(one: Disc, other: Disc) => boolean} */
export const overlap = (one, other) =>
  (one.x - other.x) ** 2 + (one.y - other.y) ** 2 < (one.size + other.size - TOUCH) ** 2;

/**
 * The first place along a ray at which the disc overlaps no obstacle.
 * @type {(disc: Disc, way: Point, obstacles: Disc[]) => Point}
 */
export function slide(disc, way, obstacles) {
  const blocked = [];
  for (const obstacle of obstacles) {
    const x = obstacle.x - disc.x;
    const y = obstacle.y - disc.y;
    const room = (disc.size + obstacle.size) ** 2 - (x * way.y - y * way.x) ** 2;
    const ahead = x * way.x + y * way.y;
    if (room > 0) blocked.push({ from: ahead - Math.sqrt(room), to: ahead + Math.sqrt(room) });
  }
  let length = 0;
  for (const { from, to } of blocked.sort((one, other) => one.from - other.from)) {
    if (from >= length) break;
    length = Math.max(length, to);
  }
  return { x: disc.x + way.x * length, y: disc.y + way.y * length };
}

/**
 * @template Item
 * @param {Item[]} items not empty
 * @param {(item: Item) => number} badness
 */
export function leastBad(items, badness) {
  const scores = items.map(badness);
  return items[scores.indexOf(Math.min(...scores))];
}

/**
 * The disc's own place if that is free, or else a free one nearby.
 * @param {Disc} disc
 * @param {Disc[]} obstacles
 * @param {(place: Point) => number} badness
 * @returns {Point}
 */
export function freePlace(disc, obstacles, badness = (place) => distance(disc, place)) {
  if (!obstacles.some((obstacle) => overlap(disc, obstacle))) return { x: disc.x, y: disc.y };
  return leastBad(
    WAYS_OUT.map((way) => slide(disc, way, obstacles)),
    badness,
  );
}

/**
 * Places small discs that do not overlap each other around large ones. Those in the way make room, and
 * may push their neighbors in turn; the others stay where they are.
 * Nobody is pushed into a wall.
 * @type {(small: Disc[], large: Disc[], walls?: Disc[]) => Point[]}
 */
export function makeRoom(small, large, walls = []) {
  const clearance = small.map((disc) => Math.min(1e9, ...large.map((one) => distance(one, disc) - one.size)));
  const intruders = [...large];
  const placed = [...large, ...walls];
  const places = [...small];
  for (const index of [...small.keys()].sort((one, other) => clearance[one] - clearance[other])) {
    const disc = small[index];
    if (intruders.some((intruder) => overlap(disc, intruder))) {
      places[index] = { ...disc, ...freePlace(disc, placed) };
      intruders.push(places[index]);
    }
    placed.push(places[index]);
  }
  return places;
}
