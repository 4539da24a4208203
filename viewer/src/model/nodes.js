// A panel's nodes, from one picture to the next.

/** @import { Picture, PictureNode } from "../picture.js" */
/** @import { ViewNode } from "../types.js" */

/**
 * The nodes to draw, each starting where the previous picture had it.
 * @param {PictureNode[]} items
 * @param {Picture["view"]} view
 * @param {ViewNode[]} previous
 * @returns {ViewNode[]}
 */
export function matchNodes(items, view, previous) {
  const origins = new Map(previous.map(({ identity, x, y }) => [identity, { x, y }]));
  return items.map((item) => {
    // A ref alone would also match a node of another graph, or a whole cluster.
    const isCluster = view === "clusters" || view === "blocks";
    const identity = isCluster ? `${view} ${item.ref}` : `node ${item.ref} ${item.title.split("\n", 1)}`;
    const goal = { x: item.x, y: item.y };
    return { cluster: -1, paint: -1, done: false, ...item, ...origins.get(identity), identity, goal };
  });
}

/** @param {Picture} picture */
export function degreesOf({ panels, edges }) {
  const degrees = panels[0].nodes.map(() => 0);
  for (const { from, to } of edges) {
    degrees[from]++;
    degrees[to]++;
  }
  return degrees;
}
