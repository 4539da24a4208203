// What a lesson points out: triplets, and the values of a linear program.

import { along, alongBow, bowAround } from "../model/geometry.js";
import { adjacency } from "../model/pairs.js";
import { hueOfSet } from "./looks.js";
import { line, polyline } from "./paths.js";

/** @import { NodeId } from "../picture.js" */
/** @import { Label, Point, Scene, Shape } from "../types.js" */

const CLEARANCE = 36;
const SHARES = Array.from({ length: 17 }, (_, step) => step / 16);

/**
 * The three sides of a triplet. A missing pair bows away from the third node, so that it never hides behind it.
 * @type {(scene: Scene, triplet: NodeId[]) => { isEdge: boolean, path: Point[] }[]}
 */
function sidesOf({ picture, nodes }, triplet) {
  return triplet.map((_, place) => {
    const ids = [0, 1, 2].map((step) => triplet[(place + step) % 3]);
    const isEdge = adjacency(picture)(ids[0], ids[1]);
    const [u, v, third] = ids.map((id) => nodes[id].goal);
    const bow = isEdge ? 0 : bowAround(u, v, [third], CLEARANCE);
    const path = SHARES.map((share) => alongBow(u, v, share, bow));
    return { isEdge, path };
  });
}

/** @type {(scene: Scene) => Shape[]} */
export function annotationShapes(scene) {
  const { picture, nodes, theme } = scene;
  const bands = (picture.weights ?? []).map(([u, v, set, value]) => ({
    trace: line(nodes[u], nodes[v]),
    stroke: hueOfSet(picture, set, theme),
    width: 22 * value,
    alpha: 0.3,
  }));
  const triangles = (picture.triplets ?? []).flatMap((triplet) => {
    const sides = sidesOf(scene, triplet);
    return [
      { trace: polyline(sides.flatMap(({ path }) => path)), fill: theme.ink, alpha: 0.14 },
      ...sides.map(({ isEdge, path }) => ({
        trace: polyline(path),
        stroke: theme.ink,
        ...(isEdge ? { width: 10, alpha: 0.2 } : { width: 3, dash: [3, 5] }),
      })),
    ];
  });
  return [...bands, ...triangles];
}

/** @type {(scene: Scene) => Label[]} */
export function annotationLabels(scene) {
  const { picture, nodes, theme } = scene;
  const look = { size: 18, bold: true, ring: theme.ink };
  const sides = picture.triplets?.length === 1 ? sidesOf(scene, picture.triplets[0]) : [];
  return [
    ...(picture.weights ?? []).map(([u, v, , value]) => ({
      ...along(nodes[u].goal, nodes[v].goal, 0.5),
      text: value === 0.5 ? "½" : String(value),
      ...look,
    })),
    ...sides.flatMap(({ isEdge, path }) => (isEdge ? [] : [{ ...path[8], text: "no edge", ...look }])),
  ];
}
