// How much detail a picture shows at a zoom.

/** @import { Picture } from "../picture.js" */
/** @import { Box, Point, Detail } from "../types.js" */

const FEW = { nodes: 100, edges: 400 }; // such a picture always shows every disagreement
const HEAVY = 1500; // nodes and edges; more cannot be painted anew in each frame
const MARKED = { nodes: 200, scale: 0.15 }; // a matrix's cells have room for a mark of their kind
const CLOSE = { scale: 0.6, zoom: 1.4 };

/** @param {Picture} picture */
export const isHeavy = ({ panels, edges, grid, springs }) =>
  !springs && panels[0].nodes.length + edges.length + (grid?.cells.length ?? 0) > HEAVY;

/** @param {Picture} picture whether each node stands for a whole cluster */
export const isOfClusters = ({ view }) => view === "clusters" || view === "blocks";

/**
 * @param {Picture} picture
 * @param {number} scale
 * @param {number} fitting the scale at which the whole picture fits its panel
 * @param {Box | null} box
 * @returns {Detail}
 */
export function detailOf(picture, scale, fitting, box) {
  const { panels, edges, player } = picture;
  if (picture.springs) return { scale, box, isDetailed: true, isBanded: false };
  if (picture.view === "matrix") {
    const isDetailed =
      panels[0].nodes.length <= MARKED.nodes || scale >= Math.max(MARKED.scale, 1.1 * fitting);
    return { scale, box, isDetailed, isBanded: false };
  }
  const isClose = !isOfClusters(picture) && scale >= Math.max(CLOSE.scale, CLOSE.zoom * fitting);
  const isSmall = panels[0].nodes.length <= FEW.nodes && edges.length <= FEW.edges;
  return { scale, box, isDetailed: isClose || isSmall || Boolean(player), isBanded: !isClose };
}

/** @type {(detail: Detail, point: Point) => boolean} */
export const sees = ({ box }, { x, y }) =>
  !box || (Math.abs(x - box.x) <= box.halfWidth + 60 && Math.abs(y - box.y) <= box.halfHeight + 60);
