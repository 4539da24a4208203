// Where a panel looks.

import { along } from "./geometry.js";

/** @import { Camera, Disc, Point } from "../types.js" */

const NODE_PADDING = 14;
const MAX_SCALE = 1.5;
const USUAL_HEIGHT = 440; // in a taller panel, a small graph may grow further
const MIN_SCALE = 0.001;

/**
 * The two corners of the box around the discs, which can stand in for them.
 * @type {(discs: Disc[]) => Disc[]}
 */
export function boundsOf(discs) {
  const low = { x: Infinity, y: Infinity, size: 0 };
  const high = { x: -Infinity, y: -Infinity, size: 0 };
  for (const { x, y, size } of discs.length ? discs : [{ x: 0, y: 0, size: 0 }]) {
    [low.x, low.y] = [Math.min(low.x, x - size), Math.min(low.y, y - size)];
    [high.x, high.y] = [Math.max(high.x, x + size), Math.max(high.y, y + size)];
  }
  return [low, high];
}

/**
 * The closest camera that shows every node.
 * @param {Disc[]} nodes
 * @param {{ width: number, height: number }} panel in pixels
 * @param {boolean} headed whether to leave room above and to the left, for a matrix's names
 * @returns {Camera}
 */
export function fitCamera(nodes, { width, height }, headed) {
  const [low, high] = boundsOf(nodes);
  const across = high.x - low.x + 2 * NODE_PADDING;
  const down = high.y - low.y + 2 * NODE_PADDING;
  const margin = headed ? 44 : 28;
  const sides = Math.max(headed ? 110 : 50, 0.13 * width); // names are wide
  const fitting = Math.min((width - sides) / across, (height - margin) / down);
  const scale = Math.max(Math.min(fitting, MAX_SCALE * Math.max(height / USUAL_HEIGHT, 1)), MIN_SCALE);
  const shift = headed ? margin / 2.2 / scale : 0;
  return { scale, position: { x: (low.x + high.x) / 2 - shift, y: (low.y + high.y) / 2 - shift } };
}

/** @type {(camera: Camera, factor: number) => Camera} */
export const zoomed = ({ scale, position }, factor) => ({ scale: scale * factor, position });

/** @type {(camera: Camera, pixels: Point) => Camera} */
export const panned = ({ scale, position }, pixels) => ({
  scale,
  position: { x: position.x + pixels.x / scale, y: position.y + pixels.y / scale },
});

/** @type {(from: Camera, to: Camera, share: number) => Camera} */
export const between = (from, to, share) =>
  share < 1
    ? {
        scale: from.scale * (to.scale / from.scale) ** share,
        position: along(from.position, to.position, share),
      }
    : to;
