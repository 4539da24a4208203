// What a selection makes stand out, and what a click selects.

import { isOfClusters } from "./detail.js";

/** @import { Edge, Foe, Panel, Picked, Picture, Selected } from "../picture.js" */
/** @import { Emphasis, Hit, ViewNode } from "../types.js" */

/** @type {(pairs: { edges: (Edge | Foe)[] }, panel: Panel, ref: number | null | undefined) => number[]} their ids */
export function neighborsOf({ edges }, { nodes }, ref) {
  const id = nodes.findIndex((node) => node.ref === ref);
  const own = id < 0 ? [] : edges.filter(({ from, to }) => from === id || to === id);
  return own.map(({ from, to }) => from + to - id);
}

/** @type {(selected: Selected, neighbors?: number[]) => Emphasis} */
export function selectionEmphasis(selected, neighbors = []) {
  const byNode = typeof selected.node === "number";
  const clusters = selected.connection?.between ?? [selected.cluster];
  const near = new Set(neighbors);
  /** @param {ViewNode} node */
  const lights = (node) => (byNode ? node.ref === selected.node : clusters.includes(node.cluster));
  return { lights, rank: (node) => Number(lights(node) || near.has(node.id)) };
}

/** @type {(picture: Picture, hit: Hit) => Picked} */
export function pickedBy(picture, { node, cluster }) {
  if (node && !isOfClusters(picture)) return { node: node.ref };
  return { cluster: node?.cluster ?? cluster ?? null };
}

/** @type {(picture: Picture, picked: Picked) => Selected | null} */
export function selectedBy({ panels }, picked) {
  if ("cluster" in picked) return { cluster: picked.cluster };
  if (!("node" in picked)) return null;
  return { node: picked.node, cluster: panels[0].nodes.find(({ ref }) => ref === picked.node)?.cluster };
}

/**
 * Where what is under the pointer went: a node with its company there, or the members of a cluster.
 * @param {Hit} hit in the source panel
 * @param {ViewNode[]} source
 * @param {ViewNode[]} target
 */
export function spotlightOf({ node, cluster }, source, target) {
  if (node) return target.filter((other) => other.cluster === target[node.id].cluster);
  return target.filter(({ id }) => source[id].cluster === cluster);
}
