// The pairs of a picture so small that a reader counts them. Labels keep off them.

import { isOfClusters } from "../model/detail.js";
import { alongBow, side } from "../model/geometry.js";
import { boxAround } from "../model/labels.js";
import { bowsIn } from "./edges.js";

/** @import { Box, Point, Scene } from "../types.js" */

const COUNTABLE = { nodes: 30, edges: 80 };
const PIECES = 6; // of a bowed line

/** @type {(scene: Scene) => Point[][]} as straight pieces; with the gaps inside clusters, drawn or not */
export function countedLines(scene) {
  const { picture, nodes, pairs, foes, hulls } = scene;
  if (isOfClusters(picture) || nodes.length > COUNTABLE.nodes || picture.edges.length > COUNTABLE.edges)
    return [];
  const inside = hulls.flatMap(({ members }) =>
    members.flatMap((u, place) => members.slice(place + 1).map((v) => ({ u, v }))),
  );
  const bowOf = bowsIn(scene);
  const drawn = pairs.flatMap((pair) => {
    const bow = bowOf(pair);
    const count = bow ? PIECES : 1;
    return Array.from({ length: count }, (_, piece) =>
      [piece, piece + 1].map((step) => alongBow(pair.u.goal, pair.v.goal, step / count, bow)),
    );
  });
  return [...drawn, ...[...foes, ...inside].map(({ u, v }) => [u.goal, v.goal])];
}

/** @type {(box: Box, line: Point[]) => boolean} */
export function hides({ x, y, halfWidth, halfHeight }, [start, end]) {
  const span = boxAround([start, end], 0);
  const reach = halfWidth * Math.abs(end.y - start.y) + halfHeight * Math.abs(end.x - start.x);
  return (
    Math.abs(span.x - x) < span.halfWidth + halfWidth &&
    Math.abs(span.y - y) < span.halfHeight + halfHeight &&
    Math.abs(side(start, end, { x, y })) < reach
  );
}
