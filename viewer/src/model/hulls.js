// The regions around clusters. A region follows its cluster's shape, and holds nobody else: where a
// stranger is in the way, it falls into pieces.

import { centroid, convexHull, distance, distanceToSegment, polygonContains, side } from "./geometry.js";
import { boxAround, Room } from "./labels.js";

/** @import { Hull, Point, ViewNode } from "../types.js" */
/** @typedef {Point & { size: number, cluster: number }} Spot a node at rest */

export const HULL_MARGIN = 24;
const RIM = 11; // around a node too large for the margin
const LONGEST_SIDE = 110;
const TIGHTEST_SIDE = 75;
const CONVEX_UP_TO = 30; // nodes; a small picture has room for simple shapes
const LONGEST_LINK = 260;

/** @type {(start: Point, end: Point, points: Point[]) => Point | undefined} on the left, or on the line */
function widestSeer(start, end, points) {
  let best;
  let widest = 1e-6;
  for (const point of points) {
    const height = side(start, end, point);
    const product = (start.x - point.x) * (end.x - point.x) + (start.y - point.y) * (end.y - point.y);
    if (height < -1e-6 || point === start || point === end) continue;
    const angle = Math.atan2(Math.max(height, 0), product);
    if (angle > widest) [best, widest] = [point, angle];
  }
  return best;
}

/**
 * The convex hull, with its longest side bent in to the point that sees it at the widest angle, again and
 * again. That peels off Delaunay triangles. Along a path, the walk goes out and comes back.
 * @type {(points: Point[], longest: number) => Point[]}
 */
function walkAround(points, longest) {
  /** @type {(start: Point, end: Point) => { start: Point, end: Point, length: number }} */
  const sideOf = (start, end) => ({ start, end, length: distance(start, end) });
  const sides = convexHull(points).map((corner, place, all) => sideOf(corner, all[(place + 1) % all.length]));
  for (let tries = 4 * points.length; tries > 0; tries--) {
    const worst = sides.reduce((one, other) => (other.length > one.length ? other : one));
    if (worst.length <= longest) break;
    const { start, end } = worst;
    const isBridge = sides.some((other) => other.start === end && other.end === start);
    const corner = isBridge ? undefined : widestSeer(start, end, points);
    if (corner) sides.splice(sides.indexOf(worst), 1, sideOf(start, corner), sideOf(corner, end));
    else worst.length = 0;
  }
  return sides.map(({ start }) => start);
}

/** @type {(walk: Point[], point: Point, reach: number) => boolean} */
const reaches = (walk, point, reach) =>
  walk.some((corner, place) => distanceToSegment(point, corner, walk[(place + 1) % walk.length]) < reach) ||
  polygonContains(walk, point);

/** @type {(hull: Hull, point: Point) => boolean} */
export const hullHolds = ({ walks, discs }, point) =>
  discs.some((disc) => distance(disc, point) < disc.size) ||
  walks.some((walk) => reaches(walk, point, HULL_MARGIN));

/**
 * Prim's shortest tree, less the links that may not be used. Each piece is a walk along its links and back.
 * @template {Point} Place
 * @param {Place[]} spots
 * @param {(one: Place, other: Place) => boolean} mayLink
 * @returns {Place[][]}
 */
export function forestOf(spots, mayLink) {
  const waiting = spots.map((spot) => ({ spot, parent: spot, gap: Infinity }));
  const children = new Map(spots.map((spot) => [spot, /** @type {Place[]} */ ([])]));
  const roots = [];
  for (let next = 0; waiting.length; ) {
    const [{ spot, parent }] = waiting.splice(next, 1);
    if (parent !== spot && mayLink(parent, spot)) children.get(parent)?.push(spot);
    else roots.push(spot);
    next = 0;
    for (let place = 0; place < waiting.length; place++) {
      const other = waiting[place];
      const gap = (other.spot.x - spot.x) ** 2 + (other.spot.y - spot.y) ** 2;
      if (gap < other.gap) [other.parent, other.gap] = [spot, gap];
      if (other.gap < waiting[next].gap) next = place;
    }
  }
  return roots.map((root) => {
    const walk = [];
    for (const path = [root]; path.length; ) {
      walk.push(path[path.length - 1]);
      const child = children.get(path[path.length - 1])?.pop();
      if (child) path.push(child);
      else path.pop();
    }
    return walk;
  });
}

/** @type {(node: ViewNode) => Spot} */
const spotOf = ({ goal, size, cluster }) => ({ x: goal.x, y: goal.y, size, cluster });

/**
 * A region has the shape that its members will have at rest, so it sweeps over nobody while they gather.
 * @type {(clusters: ViewNode[][], nodes: ViewNode[]) => Hull[]}
 */
export function hullsOf(clusters, nodes) {
  /** @type {Room<Spot & { halfWidth: number, halfHeight: number }>} */
  const room = new Room(LONGEST_LINK);
  for (const node of nodes) room.take({ ...spotOf(node), halfWidth: node.size, halfHeight: node.size });
  const longestSide = nodes.length <= CONVEX_UP_TO ? Infinity : LONGEST_SIDE;
  return clusters.map((members) => {
    const spots = members.map(spotOf);
    /** @type {(points: Point[], reach: number) => Spot[]} */
    const strangersAt = (points, reach) =>
      room.touching(boxAround(points, reach)).filter(({ cluster }) => cluster !== members[0].cluster);
    /** @param {Point[]} walk */
    const isClear = (walk) =>
      !strangersAt(walk, HULL_MARGIN).some((other) => reaches(walk, other, HULL_MARGIN + other.size / 2));
    /** @param {Point[]} points */
    const clearWalk = (points) => {
      for (const longest of [Math.max(longestSide, 22 * Math.sqrt(points.length)), TIGHTEST_SIDE]) {
        const walk = walkAround(points, longest);
        if (isClear(walk)) return walk;
      }
      return null;
    };
    const whole = clearWalk(spots);
    const pieces = whole
      ? [whole]
      : forestOf(spots, (one, other) => distance(one, other) < LONGEST_LINK && isClear([one, other]));
    const walks = whole
      ? pieces
      : pieces.filter(({ length }) => length > 1).map((tree) => clearWalk([...new Set(tree)]) ?? tree);
    const discs = spots
      .map((spot) => ({ ...spot, size: Math.max(spot.size + RIM, HULL_MARGIN) }))
      .filter(({ size }) => !whole || size > HULL_MARGIN)
      .filter((disc) => !strangersAt([disc], disc.size).some((other) => distance(disc, other) <= disc.size));
    const isWhole = pieces.length === 1;
    return { members, walks, discs, isWhole, middle: centroid(spots), drift: driftOf(members) };
  });
}

/** @param {number[]} numbers of two, the one nearer to 0 */
function median(numbers) {
  numbers.sort((one, other) => one - other);
  const [low, high] = [numbers[(numbers.length - 1) >> 1], numbers[numbers.length >> 1]];
  return Math.abs(low) < Math.abs(high) ? low : high;
}

/**
 * How far most of the nodes still are from their goals.
 * @type {(nodes: ViewNode[]) => Point}
 */
export const driftOf = (nodes) => ({
  x: median(nodes.map(({ x, goal }) => x - goal.x)),
  y: median(nodes.map(({ y, goal }) => y - goal.y)),
});
