// Where the members of a cluster sit around its middle: on a ring, or in a sunflower if they are many.

import { distance } from "./geometry.js";
import { leastBad } from "./packing.js";

/** @import { Point } from "../types.js" */

const SPACING = 62; // as in layout.py
const MAX_RING = 12;
const HOLE = 1.5; // a sunflower leaves this many seats empty, for the cluster's number
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** @type {(radius: number, angle: number) => Point} */
const polar = (radius, angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });

/**
 * The members keep their order around the middle, and the ring is turned to meet them.
 * @type {(wishes: Point[]) => Point[]}
 */
function ring(wishes) {
  const count = wishes.length;
  const radius = (SPACING / 2 / Math.sin(Math.PI / count)) * (count < 8 ? 0.95 : 0.8);
  const angles = wishes.map(({ x, y }) => Math.atan2(y, x));
  const order = [...wishes.keys()].sort((one, other) => angles[one] - angles[other]);
  const even = wishes.map((_, member) => (2 * Math.PI * order.indexOf(member)) / count);
  /** @param {(angle: number) => number} part */
  const summed = (part) => angles.reduce((sum, angle, member) => sum + part(angle - even[member]), 0);
  const turn = Math.atan2(summed(Math.sin), summed(Math.cos));
  return even.map((angle) => polar(radius, angle + turn));
}

/**
 * A sunflower's seats stay as it grows, so those who already sit on one keep it.
 * @type {(wishes: Point[]) => Point[]}
 */
function sunflower(wishes) {
  const free = wishes.map((_, seat) => polar(0.56 * SPACING * Math.sqrt(seat + HOLE), seat * GOLDEN_ANGLE));
  const misfit = wishes.map((wish) => Math.min(...free.map((seat) => distance(seat, wish))));
  const seats = [...wishes];
  for (const member of [...wishes.keys()].sort((one, other) => misfit[one] - misfit[other])) {
    seats[member] = leastBad(free, (seat) => distance(seat, wishes[member]));
    free.splice(free.indexOf(seats[member]), 1);
  }
  return seats;
}

/**
 * @param {Point[]} wishes where each of two or more members is now, seen from the middle
 * @returns {Point[]} their seats
 */
export const seatsFor = (wishes) => (wishes.length <= MAX_RING ? ring(wishes) : sunflower(wishes));
