// The course of the bands that stand for the edges between two clusters.

import { boundsOf } from "./camera.js";
import { hidesColor } from "./filters.js";
import { alongBow, centroid, distance, nearest } from "./geometry.js";
import { boxAround } from "./labels.js";
import { leastBad } from "./packing.js";

/** @import { Picture, Connection } from "../picture.js" */
/** @import { Band, Disc, Filters, Point, ViewNode } from "../types.js" */

const SHARES = Array.from({ length: 21 }, (_, step) => step / 20);
const BOWS = [0, 0.1, -0.1, 0.2, -0.2, 0.3, -0.3]; // as shares of the length
const WIDEST = 0.045; // as a share of the picture's height
const PER_EDGE = 2.5; // at most, so that a few edges never look like many
const OBSTACLES = 150; // the largest clusters

/** @type {(nodes: ViewNode[]) => Map<number, Disc>} roughly what each cluster covers */
function discsOf(nodes) {
  /** @type {Map<number, Disc[]>} */
  const clusters = new Map();
  for (const { cluster, goal, size } of nodes) {
    if (!clusters.has(cluster)) clusters.set(cluster, []);
    clusters.get(cluster)?.push({ ...goal, size });
  }
  return new Map(
    [...clusters].map(([cluster, members]) => {
      const mean = centroid(members);
      const closest = nearest(members, (member) => distance(member, mean), Infinity) ?? mean;
      // The middle of a bent cluster lies outside it.
      const { x, y } = members.length > 16 || distance(closest, mean) > 140 ? closest : mean;
      const size = members.reduce((far, one) => Math.max(far, distance(one, { x, y }) + one.size), 0);
      return [cluster, { x, y, size }];
    }),
  );
}

/** @type {(start: Point, end: Point, bow: number) => Point[]} */
const course = (start, end, bow) =>
  SHARES.map((share) => alongBow(start, end, share, bow * distance(start, end)));

/**
 * A band that passes under a third cluster looks as if it ended there, so it goes around if it can.
 * @type {(picture: Picture, connections: Connection[], nodes: ViewNode[], filters: Filters) => Band[]}
 */
export function bandsOf(picture, connections, nodes, filters) {
  if (!connections.length || !nodes.length || filters.kinds.has("inter")) return [];
  const discs = discsOf(nodes);
  const largest = [...discs.values()].sort((one, other) => other.size - one.size).slice(0, OBSTACLES);
  const all = boxAround(boundsOf([...discs.values()]), 0);
  const widest = 2 * WIDEST * Math.sqrt(all.halfWidth * all.halfHeight);
  const perEdge = Math.min(widest / connections[0].count, PER_EDGE);
  /** @param {[number, number][]} stripes */
  const total = (stripes) => stripes.reduce((sum, [, count]) => sum + count, 0);
  return connections.flatMap((connection) => {
    const [start, end] = connection.between.map((cluster) => discs.get(cluster));
    const shown = connection.stripes.filter(
      ([set]) => set < 0 || !hidesColor(filters, picture.colors[picture.sets[set][0]]),
    );
    if (!start || !end || !shown.length) return [];
    const unit = (perEdge * connection.count) / total(connection.stripes);
    const width = unit * total(shown);
    const between = boxAround([start, end], 0.3 * distance(start, end));
    const others = largest.filter(
      (disc) =>
        disc !== start &&
        disc !== end &&
        Math.abs(disc.x - between.x) < between.halfWidth + disc.size &&
        Math.abs(disc.y - between.y) < between.halfHeight + disc.size,
    );
    /** @type {(path: Point[], discs: Disc[]) => Point[]} */
    const clearOf = (path, discs) =>
      path.filter((point) => discs.every((disc) => distance(disc, point) > disc.size + 14 + width / 2));
    /** @param {Point} point */
    const isInFrame = ({ x, y }) =>
      Math.abs(x - all.x) < all.halfWidth && Math.abs(y - all.y) < all.halfHeight;
    const bow = leastBad(BOWS, (own) => {
      const path = course(start, end, own);
      return path.every(isInFrame) ? 8 * Math.abs(own) - clearOf(path, others).length : Infinity;
    });
    const path = course(start, end, bow);
    const open = clearOf(path, [start, end, ...others]);
    const stripes = shown.map(([set, count]) => ({ set, width: unit * count }));
    return [{ connection, path, width, stripes, middle: open[open.length >> 1] }];
  });
}
