// Plane geometry.

/** @import { Point } from "../types.js" */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(start: Point, end: Point) => number} */
export const distance = (start, end) => Math.sqrt((end.x - start.x) ** 2 + (end.y - start.y) ** 2);

/** @type {(start: Point, end: Point, share: number) => Point} */
export const along = (start, end, share) => ({
  x: start.x + (end.x - start.x) * share,
  y: start.y + (end.y - start.y) * share,
});

/** @param {Point[]} points */
export function centroid(points) {
  return {
    x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
    y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
  };
}

/**
 * Positive if the point lies to the left of the line, in axes where y points up.
 * @type {(start: Point, end: Point, point: Point) => number}
 */
export const side = (start, end, point) =>
  (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);

/** @param {Point[]} sorted */
function halfHull(sorted) {
  /** @type {Point[]} */
  const chain = [];
  for (const point of sorted) {
    while (chain.length > 1 && side(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) {
      chain.pop();
    }
    chain.push(point);
  }
  return chain.slice(0, -1);
}

/**
 * Andrew's monotone chain.
 * @param {Point[]} points
 */
export function convexHull(points) {
  if (points.length < 3) return points;
  const sorted = [...points].sort((one, other) => one.x - other.x || one.y - other.y);
  return [...halfHull(sorted), ...halfHull(sorted.reverse())];
}

/** @type {(count: number) => Point[]} evenly around the circle */
export const directions = (count) =>
  Array.from({ length: count }, (_, step) => {
    const angle = (2 * Math.PI * step) / count;
    return { x: Math.cos(angle), y: Math.sin(angle) };
  });

/** @type {(point: Point, start: Point, end: Point) => number} */
export function distanceToSegment(point, start, end) {
  const projection = (point.x - start.x) * (end.x - start.x) + (point.y - start.y) * (end.y - start.y);
  const share = projection / (distance(start, end) ** 2 || 1);
  return distance(point, along(start, end, clamp(share, 0, 1)));
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} distanceOf
 * @param {number} reach items this far or further are ignored
 */
export function nearest(items, distanceOf, reach) {
  let best;
  let least = reach;
  for (const item of items) {
    const own = distanceOf(item);
    if (own < least) {
      best = item;
      least = own;
    }
  }
  return best;
}

/**
 * For a loop of any shape: whether a ray from the point crosses it an odd number of times.
 * @type {(corners: Point[], point: Point) => boolean}
 */
export function polygonContains(corners, { x, y }) {
  const crossings = corners.filter((start, place) => {
    const end = corners[(place + 1) % corners.length];
    return start.y > y !== end.y > y && x < along(start, end, (y - start.y) / (end.y - start.y)).x;
  });
  return crossings.length % 2 === 1;
}

/**
 * A point of a line that bows aside, by this much in its middle.
 * @type {(start: Point, end: Point, share: number, bow: number) => Point}
 */
export function alongBow(start, end, share, bow) {
  const { x, y } = along(start, end, share);
  const aside = (4 * share * (1 - share) * bow) / (distance(start, end) || 1);
  return { x: x + aside * (start.y - end.y), y: y + aside * (end.x - start.x) };
}

/**
 * How far a line must bow to pass the nearest of the points at a distance.
 * @type {(start: Point, end: Point, points: Point[], clearance: number) => number}
 */
export function bowAround(start, end, points, clearance) {
  const [across, down, length] = [end.x - start.x, end.y - start.y, distance(start, end)];
  let bow = 0;
  for (const { x, y } of points) {
    const share = ((x - start.x) * across + (y - start.y) * down) / length ** 2;
    const height = ((y - start.y) * across - (x - start.x) * down) / length;
    const needed = (clearance - Math.abs(height)) / (4 * share * (1 - share));
    if (share > 0.1 && share < 0.9 && needed > Math.abs(bow)) bow = height > 0 ? -needed : needed;
  }
  return bow;
}
