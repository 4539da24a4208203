// What the legend hides.

/** @import { Color, Picture } from "../picture.js" */
/** @import { Filters, ViewNode } from "../types.js" */

export const RARE_COLORS = Symbol("the colors that share a gray");

/** @returns {Filters} */
export function noFilters() {
  return { colors: new Set(), kinds: new Set(), size: 1, differing: false };
}

/** @param {Color} color */
export const colorKey = ({ name, rare }) => (rare ? RARE_COLORS : name);

/** @type {(filters: Filters, color: Color) => boolean} */
export const hidesColor = (filters, color) => filters.colors.has(colorKey(color));

/** @type {(picture: Picture, filters: Filters, node: ViewNode) => boolean} */
export function showsNode(picture, filters, node) {
  if ((node.members ?? Infinity) < filters.size) return false;
  // In a story the paint changes, and nodes must not come and go with it.
  if (picture.player || node.paint < 0) return true;
  return picture.sets[node.paint].some((color) => !hidesColor(filters, picture.colors[color]));
}
