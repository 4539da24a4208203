// Pins: a pushpin in each pinned node, and between the two an arc with a sign, = or ≠.

import { alongBow, distance } from "../model/geometry.js";
import { networkLabels } from "./names.js";
import { circle, line, polygon, polyline } from "./paths.js";

/** @import { Point, Scene, Shape, Theme, ViewNode } from "../types.js" */

// In screen pixels.
const SIGN_RADIUS = 9;
const BOWS = [16, -16, 32, -32, 50, -50];
// The right half of an upright pushpin, from its point up, as [aside, up].
const HALF_PUSHPIN = [
  [0.4, 0],
  [1.3, 9],
  [6.5, 9],
  [6.5, 11],
  [3.2, 14],
  [3.2, 19],
  [5, 20],
  [5, 22.5],
];
const PUSHPIN = [...HALF_PUSHPIN, ...HALF_PUSHPIN.map(([aside, up]) => [-aside, up]).reverse()];

const SIGN_SHARES = [0.5, 0.35, 0.65];
const SHARES = Array.from({ length: 41 }, (_, step) => step / 40);

/**
 * A disc with = or ≠ on it. `where` is asked at each painting, so that the sign follows moving nodes.
 * @type {(where: () => Point, radius: number, together: boolean, theme: Theme) => Shape[]}
 */
function signShapes(where, radius, together, theme) {
  /** @type {(across: number, down: number) => Point} */
  const at = (across, down) => ({ x: where().x + across * radius, y: where().y + down * radius });
  return [
    { trace: (pen) => circle(where(), radius)(pen), fill: theme.ink, stroke: theme.paper, width: 1 },
    {
      stroke: theme.paper,
      width: 1.6,
      trace(pen) {
        for (const down of [-0.24, 0.24]) line(at(-0.55, down), at(0.55, down))(pen);
        if (!together) line(at(0.3, -0.66), at(-0.3, 0.66))(pen);
      },
    },
  ];
}

/** @type {(together: boolean, theme: Theme) => Shape[]} for the legend, in its box of 24 × 14 */
export const pinIcon = (together, theme) => signShapes(() => ({ x: 16, y: 7 }), 7, together, theme);

/** @type {(node: ViewNode, scale: number, theme: Theme) => Shape} it leans left, with its point in the node */
function pushpinShape(node, scale, theme) {
  const unit = Math.SQRT1_2 / scale;
  const outline = () =>
    PUSHPIN.map(([aside, up]) => ({ x: node.x + (aside - up) * unit, y: node.y - (aside + up) * unit }));
  return { trace: (pen) => polygon(outline())(pen), fill: theme.ink, stroke: theme.paper, width: 0.8 };
}

/**
 * The bow of an arc, and the share of it at which its sign stands: the first that is clear of nodes and names.
 * @type {(u: ViewNode, v: ViewNode, scale: number, room: (point: Point) => number) => { bow: number, share: number }}
 */
function courseOf(u, v, scale, room) {
  const courses = BOWS.flatMap((bow) => SIGN_SHARES.map((share) => ({ bow: bow / scale, share })));
  const rooms = courses.map(({ bow, share }) =>
    Math.min(room(alongBow(u.goal, v.goal, share, bow)), (SIGN_RADIUS + 2) / scale),
  );
  return courses[rooms.indexOf(Math.max(...rooms))];
}

/** @type {(scene: Scene) => (point: Point) => number} how far a point is from all nodes and, roughly, names */
function roomIn(scene) {
  const { scale } = scene.detail;
  const labels = networkLabels(scene);
  return (point) => {
    let room = Infinity;
    for (const { goal, size } of scene.shown) room = Math.min(room, distance(point, goal) - size);
    for (const { x, y, text, size, align } of labels) {
      const reach = (0.3 * size * text.length + 4) / scale;
      const middle = x + (align ? { left: reach, right: -reach }[align] : 0);
      const across = Math.abs(point.x - middle) - reach;
      room = Math.min(room, Math.max(across, Math.abs(point.y - y) - (0.7 * size) / scale));
    }
    return room;
  };
}

/** @type {(scene: Scene, ends: ViewNode[], together: boolean, room: (point: Point) => number) => Shape[]} */
function arcShapes({ theme, detail }, [u, v], together, room) {
  const { bow, share } = courseOf(u, v, detail.scale, room);
  const path = () =>
    SHARES.map((along) => alongBow(u, v, along, bow)).filter(
      (point) => distance(point, u) > u.size && distance(point, v) > v.size,
    );
  return [
    { trace: (pen) => polyline(path())(pen), stroke: theme.paper, width: 5, alpha: 0.8 },
    { trace: (pen) => polyline(path())(pen), stroke: theme.ink, width: 2 },
    ...signShapes(() => alongBow(u, v, share, bow), SIGN_RADIUS / detail.scale, together, theme),
  ];
}

/** @param {Scene} scene the pins, each with those of its two nodes that are shown */
function shownPins({ picture, shown }) {
  if (!picture.pins) return [];
  const byRef = new Map(shown.map((node) => [node.ref, node]));
  return picture.pins.map(({ ends, together }) => ({
    together,
    nodes: ends.flatMap((ref) => byRef.get(ref) ?? []),
  }));
}

/** @type {(scene: Scene) => Shape[]} */
export function pinShapes(scene) {
  const { theme, detail } = scene;
  const pins = shownPins(scene);
  if (!pins.length) return [];
  const room = roomIn(scene);
  const pinned = new Set(pins.flatMap(({ nodes }) => nodes));
  return [
    ...pins.flatMap(({ nodes, together }) => (nodes[1] ? arcShapes(scene, nodes, together, room) : [])),
    ...[...pinned].map((node) => pushpinShape(node, detail.scale, theme)),
  ];
}

/** @type {(scene: Scene) => Shape[]} in a matrix, the sign stands on the pair's cell above the diagonal */
export function pinCellShapes(scene) {
  const { theme, detail } = scene;
  return shownPins(scene).flatMap(({ nodes: [u, v], together }) => {
    const cell = () => ({ x: Math.max(u.x, v.x), y: Math.min(u.y, v.y) });
    return v ? signShapes(cell, SIGN_RADIUS / detail.scale, together, theme) : [];
  });
}
