// The adjacency matrix, ordered by cluster. A node's position is its cell on the diagonal.

import { sees } from "../model/detail.js";
import { centroid, clamp } from "../model/geometry.js";
import { hueOfCluster, hueOfColor } from "./looks.js";
import { marginLabels, roomBeside, TEXT_SIZE } from "./margin.js";
import { Batches, box, circle, cross, line, square } from "./paths.js";
import { pinCellShapes } from "./pins.js";
import { shortCaption, shortLabel } from "./wording.js";

/** @import { Drawing, Kind, Label, Point, Scene, Shape, Style, Trace, ViewNode } from "../types.js" */

export const CELL = 20;
const HALF = CELL / 2;
const MIN_LABEL_SIZE = 7;
const THINNEST_ROW = 4; // pixels, for the selected one
const STRIP = 14; // pixels across, for the nodes' hues
const LETTER_WIDTH = 0.62; // as a share of the text's size

/** @type {(point: Point, across: number) => Point} it follows the point */
const aside = (point, across) => ({
  get x() {
    return point.x + across;
  },
  get y() {
    return point.y;
  },
});

/** @type {(kind: Kind, middle: Point) => Trace} */
export function cellMark(kind, middle) {
  if (kind === "intra") return circle(middle, 4.5);
  if (kind === "color") return cross(middle, 6.5);
  if (kind === "foe" || kind === "foeInside") return line(aside(middle, -5), aside(middle, 5));
  return square(middle, kind === "agree" ? 9 : 5.5);
}

/** @type {(kind: Kind, hue: string, width: number) => Style} */
function cellStyle(kind, hue, width) {
  if (kind === "agree") return { fill: hue };
  if (kind === "inter") return { fill: hue, alpha: 0.8 };
  if (kind === "foeInside") return { stroke: hue, span: 8 };
  return { stroke: hue, width: kind === "intra" ? width * 0.6 : width };
}

/** @type {(row: ViewNode, column: ViewNode) => Point} a point that follows the two nodes */
const cellOf = (row, column) => ({
  get x() {
    return column.x;
  },
  get y() {
    return row.y;
  },
});

/** @type {(scene: Scene) => Shape[]} */
function cellShapes({ picture, pairs, foes, theme, detail }) {
  const pixels = CELL * detail.scale;
  const isMarked = detail.isDetailed;
  const width = clamp(pixels / 5, 0.6, 2.5);
  const half = Math.max(HALF, 0.5 / detail.scale);
  const cells = new Batches();
  for (const { u, v, kind, colors, edge } of pairs.concat(foes)) {
    const hue = colors.length ? hueOfColor(picture, colors[0], theme) : theme.ink;
    for (const cell of edge || isMarked ? [cellOf(u, v), cellOf(v, u)] : []) {
      if (!sees(detail, cell)) continue;
      if (isMarked) cells.add(hue + kind, cellStyle(kind, hue, width), cellMark(kind, cell));
      else cells.add(hue, { fill: hue, alpha: 0.85 }, square(cell, half));
    }
  }
  return cells.shapes();
}

/** @type {(members: ViewNode[]) => Trace} */
const blockOf = (members) => (pen) => {
  const start = Math.min(...members.map(({ x }) => x)) - HALF;
  pen.rect(start, start, members.length * CELL, members.length * CELL);
};

/** @type {(scene: Scene) => Shape[]} */
function blockShapes({ picture, clusters, theme }) {
  return clusters.flatMap((members) => {
    const trace = blockOf(members);
    return [
      { trace, fill: hueOfCluster(picture, members[0], theme), alpha: 0.13 },
      { trace, stroke: theme.ink, width: 1, alpha: 0.6 },
    ];
  });
}

/** @type {(scene: Scene) => Shape[]} each node's hue, on the diagonal and in a strip beside its row */
function hueShapes({ nodes, detail }) {
  const x = nodes.length * CELL - HALF + 3 / detail.scale;
  const hues = new Batches();
  for (const node of nodes) {
    if (!node.hue) continue;
    hues.add(node.hue, { fill: node.hue }, (pen) => {
      pen.rect(node.x - HALF, node.y - HALF, CELL, CELL);
      pen.rect(x, node.y - HALF, STRIP / detail.scale, CELL);
    });
  }
  return hues.shapes();
}

/** @type {(scene: Scene) => Label[]} */
function clusterLabels(scene) {
  const { picture, nodes, clusters, tags, detail } = scene;
  const x = nodes.length * CELL - HALF + (picture.hues ? STRIP + 8 : 5) / detail.scale;
  return clusters.flatMap((members) => {
    const tag = tags.get(members[0].cluster);
    const height = members.length * CELL;
    if (!tag || height * detail.scale < TEXT_SIZE) return [];
    const { y } = centroid(members.map(({ goal }) => goal));
    /** @param {number} most */
    const nameIn = (most) => `#${tag.number} ${shortCaption(scene, tag.caption ?? "", most)}`.trim();
    return marginLabels(scene, nameIn, { x, y }, height);
  });
}

/** @type {Drawing} */
export const MATRIX = {
  ground(scene) {
    const side = scene.nodes.length * CELL;
    const frame = { trace: box(-HALF, -HALF, side, side), stroke: scene.theme.ink, width: 1, alpha: 0.25 };
    const lines = () => [frame, ...blockShapes(scene), ...cellShapes(scene), ...hueShapes(scene)];
    return { hulls: [], lines, sketch: lines, dots: [] };
  },

  marks(scene) {
    const { nodes, clusters, selected, theme, detail } = scene;
    const height = Math.max(CELL, THINNEST_ROW / detail.scale);
    /** @type {Shape[]} */
    const rows = nodes
      .filter((node) => node.ref === selected.node)
      .map((row) => ({
        trace: (pen) => pen.rect(-HALF, row.y - height / 2, nodes.length * CELL, height),
        fill: theme.ink,
        alpha: height > CELL ? 0.6 : 0.15,
      }));
    const chosen = clusters.filter(([{ cluster }]) => cluster === selected.cluster);
    const blocks = chosen.map((own) => ({ trace: blockOf(own), stroke: theme.ink, width: 3 }));
    return { under: rows, over: [...blocks, ...pinCellShapes(scene)] };
  },

  labels(scene) {
    const { nodes, detail } = scene;
    const size = Math.min(CELL * detail.scale * 1.15, 14);
    if (size < MIN_LABEL_SIZE) return clusterLabels(scene);
    const letters = clamp(Math.floor(roomBeside(scene, -CELL, -1) / size / LETTER_WIDTH), 12, 30);
    const seen = nodes.filter(
      ({ goal }) => sees(detail, { ...goal, x: 0 }) || sees(detail, { ...goal, y: 0 }),
    );
    /** @type {Label[]} */
    const ofNodes = seen.flatMap((node) => [
      { text: shortLabel(scene, node, letters), x: -CELL * 0.75, y: node.goal.y, size, align: "right" },
      { text: shortLabel(scene, node, 8), x: node.goal.x, y: -CELL * 0.75, size, align: "left", turn: true },
    ]);
    return [...ofNodes, ...clusterLabels(scene)];
  },

  hit({ nodes, pairs, foes }, point) {
    const row = nodes.find(({ y }) => Math.abs(y - point.y) <= HALF);
    const column = nodes.find(({ x }) => Math.abs(x - point.x) <= HALF);
    const pair = foes
      .concat(pairs)
      .find(({ u, v }) => (u === row && v === column) || (v === row && u === column));
    if (row && column && row !== column && row.cluster === column.cluster)
      return { pair, cluster: row.cluster };
    return point.x < nodes.length * CELL ? { node: row, pair } : {};
  },
};
