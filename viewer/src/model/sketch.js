// A graph that is drawn by hand. Each change gives a new sketch, or the same one if it cannot be made.

import { clamp } from "./geometry.js";

/** @import { Picture, Sketch } from "../picture.js" */
/** @import { Point } from "../types.js" */

const NAMES = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const NODE_SIZE = 15;

/** @type {(sketch: Sketch, point: Point) => [number, number]} */
const spot = ({ width, height }, { x, y }) => [
  Math.round(clamp(x, 0, width)),
  Math.round(clamp(y, 0, height)),
];

/** @type {(sketch: Sketch, point: Point) => Sketch} */
export function withNode(sketch, point) {
  const name = NAMES.find((free) => sketch.nodes.every(([taken]) => taken !== free));
  return name ? { ...sketch, nodes: [...sketch.nodes, [name, ...spot(sketch, point)]] } : sketch;
}

/** @type {(sketch: Sketch, name: string, point: Point) => Sketch} */
export const withNodeAt = (sketch, name, point) => ({
  ...sketch,
  nodes: sketch.nodes.map((node) => (node[0] === name ? [name, ...spot(sketch, point)] : node)),
});

/**
 * Without the node, or the edge between two.
 * @type {(sketch: Sketch, ...names: string[]) => Sketch}
 */
export const without = (sketch, ...names) => ({
  ...sketch,
  nodes: sketch.nodes.filter(([name]) => names.length > 1 || name !== names[0]),
  edges: sketch.edges.filter((edge) => !names.every((name) => edge.includes(name))),
});

/** @type {(sketch: Sketch, u: string, v: string, pen: number) => Sketch} */
export const withEdge = (sketch, u, v, pen) => ({
  ...sketch,
  edges: [...without(sketch, u, v).edges, [u, v, pen]],
});

/**
 * The edge takes the pen's color or, if it has that already, the next one.
 * @type {(sketch: Sketch, u: string, v: string, pen: number) => Sketch}
 */
export function recolored(sketch, u, v, pen) {
  const hasIt = sketch.edges.some((edge) => edge.includes(u) && edge.includes(v) && edge[2] === pen);
  return withEdge(sketch, u, v, hasIt ? (pen + 1) % sketch.pens.length : pen);
}

/** @type {(picture: Picture, sketch: Sketch) => Picture} */
export function pictureOfSketch(picture, sketch) {
  const names = sketch.nodes.map(([name]) => name);
  const nodes = sketch.nodes.map(([label, x, y], id) => ({
    id,
    ref: id,
    label,
    title: "",
    x,
    y,
    size: NODE_SIZE,
  }));
  const edges = sketch.edges.map(([u, v, set]) => {
    const ends = [names.indexOf(u), names.indexOf(v)];
    return { from: Math.min(...ends), to: Math.max(...ends), set };
  });
  const sets = sketch.pens.map((_, pen) => [pen]);
  return {
    ...picture,
    view: "place",
    panels: [{ title: "", nodes }],
    edges,
    colors: sketch.pens,
    sets,
    sketch,
  };
}
