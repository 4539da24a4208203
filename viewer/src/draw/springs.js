// What the viewer adds to a pyvis network: the clusters' regions under it, and rings and names over it.

import { distance } from "../model/geometry.js";
import { hullsOf } from "../model/hulls.js";
import { dotShapes, hullShapes, NETWORK, ringShapes } from "./network.js";

/** @import { Drawing, Scene, Shape, ViewNode } from "../types.js" */

/** @type {(scene: Scene) => Shape[]} the regions around the nodes where they are now */
function regionShapes(scene) {
  const { shown, clusters, selected } = scene;
  /** @param {ViewNode} node */
  const asItStands = (node) => ({ ...node, goal: { x: node.x, y: node.y } });
  const hasMoved = shown.some((node) => distance(node, node.goal) > 0.5);
  const moved = clusters.map((members) => members.map(asItStands));
  const hulls = hasMoved ? hullsOf(moved, shown.map(asItStands)) : scene.hulls;
  return hulls.flatMap((hull) => hullShapes(scene, hull, hull.members[0].cluster === selected.cluster));
}

/** @type {Drawing} */
export const SPRINGS = {
  ground: (scene) => ({
    get hulls() {
      return regionShapes(scene);
    },
    lines: () => [],
    sketch: () => [],
    dots: [],
  }),

  marks(scene) {
    const symbols = scene.shown.filter((node) => node.symbol !== undefined);
    return { under: [], over: [...dotShapes(scene, symbols), ...ringShapes(scene)] };
  },

  labels: NETWORK.labels,
  hit: NETWORK.hit,
};
