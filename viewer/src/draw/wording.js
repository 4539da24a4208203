// What the nodes and the clusters of a scene are called where room is short.

import { isOfClusters } from "../model/detail.js";
import { ShortNames } from "../model/names.js";

/** @import { Scene, ViewNode } from "../types.js" */

const NUMBER = /^#\d+ /;

/** @type {WeakMap<object, ShortNames>} labels are placed anew at each zoom, but the names stay */
const known = new WeakMap();

/** @type {(owner: object, list: () => string[]) => ShortNames} made once for each owner */
function shortNamesOf(owner, list) {
  const names = known.get(owner) ?? new ShortNames(list());
  known.set(owner, names);
  return names;
}

/** @type {(scene: Scene, node: ViewNode, most: number) => string} unlike that of any other name */
export function shortLabel({ picture, nodes }, node, most) {
  /** @param {ViewNode} one a cluster's number stands before its name, whichever way that is written */
  const numberOf = ({ label }) => (isOfClusters(picture) && label.match(NUMBER)?.[0]) || "";
  /** @param {ViewNode} one */
  const nameOf = (one) => one.label.slice(numberOf(one).length);
  const names = shortNamesOf(nodes, () => nodes.map(nameOf));
  return numberOf(node) + names.of(nameOf(node), most - (isOfClusters(picture) ? "#10 ".length : 0));
}

/** @type {(scene: Scene, caption: string, most: number) => string} unlike that of any other caption */
export function shortCaption({ tags }, caption, most) {
  const captions = shortNamesOf(tags, () => [...tags.values()].map((tag) => tag.caption ?? ""));
  return captions.of(caption, most);
}
