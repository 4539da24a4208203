// The matrix of a graph too large to draw whole: a grid of densities, with a block for each cluster.

import { Room } from "../model/labels.js";
import { hueOfSet } from "./looks.js";
import { LINE_HEIGHT, marginLabels } from "./margin.js";
import { CELL } from "./matrix.js";
import { Batches, square } from "./paths.js";
import { shortLabel } from "./wording.js";

/** @import { Box, Drawing } from "../types.js" */

/** @type {Drawing} */
export const BLOCKS = {
  ground({ picture, shown, theme }) {
    const { side = 0, cells = [] } = picture.grid ?? {};
    const shades = new Batches();
    for (const [row, column, alpha] of cells) {
      for (const [y, x] of row === column
        ? [[row, row]]
        : [
            [row, column],
            [column, row],
          ]) {
        shades.add(`${alpha}`, { fill: theme.ink, alpha }, square({ x: x * CELL, y: y * CELL }, CELL / 2));
      }
    }
    const blocks = new Batches();
    for (const node of shown) {
      const stroke = node.hue ?? hueOfSet(picture, node.paint, theme);
      blocks.add(stroke, { stroke, width: 1.5 }, square(node, node.size));
    }
    const middle = ((side - 1) * CELL) / 2;
    const frame = {
      trace: square({ x: middle, y: middle }, middle + CELL / 2),
      stroke: theme.ink,
      alpha: 0.3,
    };
    const lines = [frame, ...shades.shapes()];
    return { hulls: [], lines: () => lines, sketch: () => lines, dots: blocks.shapes() };
  },

  marks({ shown, selected, theme }) {
    const chosen = shown.filter(({ cluster }) => cluster === selected.cluster);
    return {
      under: [],
      over: chosen.map((node) => ({ trace: square(node, node.size), stroke: theme.ink, width: 3 })),
    };
  },

  /** Each name stands in the margin, level with its block. */
  labels(scene) {
    const { picture, shown } = scene;
    const { scale } = scene.detail;
    /** @type {Room<Box>} */
    const room = new Room(60 / scale);
    const x = (picture.grid?.side ?? 0) * CELL + 4 / scale;
    return shown.flatMap((node) => {
      if (node.size * scale < 3) return [];
      const { y } = node.goal;
      const lines = marginLabels(scene, (most) => shortLabel(scene, node, most), { x, y }, 2 * node.size);
      const box = { x, y, halfWidth: 1, halfHeight: (lines.length * LINE_HEIGHT) / 2 / scale };
      if (!room.isFree(box)) return [];
      room.take(box);
      return lines;
    });
  },

  hit: ({ shown }, { y }) => ({ node: shown.find((node) => Math.abs(node.y - y) <= node.size) }),
};
