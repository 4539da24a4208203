// What a step of a story makes stand out in the picture.

import { hueOfSet, KINDS } from "../draw/looks.js";
import { Batches, circle, cross, line, polygon } from "../draw/paths.js";
import { boundsOf } from "../model/camera.js";
import { adjacency } from "../model/pairs.js";
import { isDropped, leadingCandidates } from "./replay.js";

/** @import { NodeId, Picture } from "../picture.js" */
/** @import { Disc, Emphasis, Pair, Point, Shape, Theme, ViewNode } from "../types.js" */
/** @import { State } from "./replay.js" */

/**
 * @typedef {object} Asides
 * @property {Set<NodeId> | null} guesses while the student is asked, the marks must not give the answer
 * @property {ViewNode | null} firstEnd of the pivot edge that the user is choosing
 * @property {Set<NodeId>} disputed the cluster on which a race first differs
 */
/** @typedef {Asides & { picture: Picture, nodes: ViewNode[], state: State, charges(theme: Theme): Shape[] }} Moment */

const MAX_BADGES = 6; // more values would crowd the labels
const ORIGIN = { x: 0, y: 0 };
const OVERHANG = 45; // of an axis, beyond the last node

/** @type {(places: Point[]) => Disc[]} the corners of the box that the axes span */
export const boundsOfAxes = (places) =>
  boundsOf([ORIGIN, ...places].map((point) => ({ ...point, size: OVERHANG })));

/** @type {(state: State) => Emphasis["captions"]} the axes' names, at their arrows */
function axisNames({ places, axes: [across, up] }) {
  if (!places) return [];
  const [low, high] = boundsOfAxes(places);
  return [
    { text: across, at: { x: high.x, y: 0 }, outward: { x: 1, y: 0 } },
    { text: up, at: { x: 0, y: low.y }, outward: { x: 0, y: -1 } },
  ];
}

/**
 * The two axes, and the direction of a cluster that has just been found.
 * @type {(moment: Moment, theme: Theme) => Shape[]}
 */
function axes({ state: { places, frame } }, { ink }) {
  if (!places) return [];
  const [low, high] = boundsOfAxes(places);
  const style = { stroke: ink, width: 1.5, alpha: 0.7 };
  const found = frame.step === "CLOSE" ? frame.changes.map(([id]) => places[id]) : [];
  return [
    { ...style, trace: line({ x: low.x, y: 0 }, { x: high.x, y: 0 }) },
    { ...style, trace: line({ x: 0, y: low.y }, { x: 0, y: high.y }) },
    { fill: ink, trace: polygon([{ x: high.x, y: 0 }, ...[-6, 6].map((y) => ({ x: high.x - 14, y }))]) },
    { fill: ink, trace: polygon([{ x: 0, y: low.y }, ...[-6, 6].map((x) => ({ x, y: low.y + 14 }))]) },
    ...found.map((place) => ({ stroke: ink, width: 5, alpha: 0.25, trace: line(ORIGIN, place) })),
  ];
}

/**
 * The pairs that the sentence counts, in the line styles of the costs that they stand for.
 * @type {(moment: Moment, theme: Theme) => Shape[]}
 */
function evidence({ nodes, state: { frame } }, { ink }) {
  const styles = {
    ties: { stroke: ink, width: 10, alpha: 0.25 },
    gaps: { stroke: ink, width: 3, dash: KINDS.intra.dash },
    away: { stroke: ink, width: 3, dash: KINDS.inter.dash },
  };
  return /** @type {const} */ (["ties", "gaps", "away"]).flatMap((kind) =>
    (frame.evidence?.[kind] ?? []).map(([u, v]) => ({ ...styles[kind], trace: line(nodes[u], nodes[v]) })),
  );
}

/** @type {(moment: Moment, theme: Theme) => Shape[]} */
function marksUnder({ picture, nodes, state }, theme) {
  const { frame, standings } = state;
  const marks = new Batches();
  for (const [u, v, set, value] of state.weights) {
    if (standings[u].done || standings[v].done) continue;
    const style = {
      stroke: hueOfSet(picture, set, theme),
      width: 0.5 + 9 * value,
      alpha: 0.25 + 0.35 * value,
    };
    marks.add(`${set} ${value}`, style, line(nodes[u], nodes[v]));
  }
  const pivots = state.pivots.map((id) => nodes[id]);
  if (pivots.length === 2) {
    marks.add("pivot", { stroke: theme.ink, width: 7, alpha: 0.5 }, line(pivots[0], pivots[1]));
  }
  const joined = adjacency(picture);
  const node = nodes[frame.node ?? -1];
  const other = nodes[frame.other ?? -1];
  // The LP gives a distance also to a pair that is no edge.
  const isPair = node && other && (state.weights.length > 0 || joined(node.id, other.id));
  const isCounted = frame.evidence && frame.step !== "TRY_EDGE";
  if (isPair && !isCounted && frame.step !== "PIVOT_EDGE") {
    marks.add("via", { stroke: theme.ink, width: 6, alpha: 0.45 }, line(node, other));
  }
  if (node && picture.player?.triangles && ["JOIN", "GROW"].includes(frame.step)) {
    const corner = other && pivots.find(({ id }) => joined(id, node.id) && joined(id, other.id));
    const style = { fill: hueOfSet(picture, node.paint, theme), alpha: 0.45 };
    marks.add("triangle", style, polygon(corner ? [node, other, corner] : [node, ...pivots]));
  }
  return marks.shapes();
}

/** @type {(moment: Moment, theme: Theme) => Shape[]} */
function marksOver({ nodes, state, guesses, firstEnd, disputed }, { ink }) {
  const { frame, refused } = state;
  const marks = new Batches();
  /** @param {Iterable<number | undefined>} ids */
  const nodesOf = (ids) => [...ids].map((id) => nodes[id ?? -1]).filter(Boolean);
  for (const node of nodesOf([...state.pivots, firstEnd?.id])) {
    marks.add("pivot", { stroke: ink, width: 4 }, circle(node, node.size + 6));
  }
  for (const node of nodesOf(disputed))
    marks.add("disputed", { fill: ink, alpha: 0.28 }, circle(node, node.size + 11));
  if (guesses) {
    for (const node of nodesOf(guesses)) marks.add("guess", { fill: ink }, circle(node, node.size - 3));
    return marks.shapes();
  }
  for (const node of nodesOf(state.candidates.keys())) {
    if (node.cluster >= 0 || refused.has(node.id)) continue;
    marks.add("candidate", { stroke: ink, width: 2, dash: [4, 3] }, circle(node, node.size + 7));
  }
  for (const node of nodesOf(refused)) {
    if (node.cluster < 0) marks.add("refused", { stroke: ink, width: 3 }, cross(node, node.size * 0.8));
  }
  for (const node of nodesOf(frame.step === "TRY_EDGE" ? [frame.node, frame.other] : [frame.node])) {
    marks.add("focus", { fill: ink, alpha: 0.18 }, circle(node, node.size + 16));
  }
  return marks.shapes();
}

/**
 * After a reduction, and while the LP's values or coordinates are shown, the edges that no longer count recede.
 * @type {(moment: Moment, pair: Pair) => boolean}
 */
function hasFallen({ picture, state }, { edge }) {
  if (state.weights.length || state.places) return true;
  return edge !== undefined && isDropped(picture, state, edge);
}

/** @type {(moment: Moment) => Emphasis} */
export function storyEmphasis(moment) {
  const { picture, state, guesses } = moment;
  const { frame, pivots, candidates } = state;
  const closes = picture.player?.closes;
  const leaders = guesses ? [] : leadingCandidates(state, MAX_BADGES);
  return {
    lights: ({ id, done }) => (closes ? pivots.includes(id) && !done : id === frame.node),
    rank({ id }) {
      if (pivots.includes(id) || id === frame.node) return 2;
      if (leaders.includes(id) || moment.disputed.has(id)) return 1;
      return !guesses && candidates.has(id) ? 0.5 : 0;
    },
    badge: ({ id }) => (leaders.includes(id) ? candidates.get(id) : undefined),
    tint: ({ id }) => state.primary.get(id) ?? -1,
    fallen: (pair) => hasFallen(moment, pair),
    keepsCuts: state.reduced && !closes,
    captions: axisNames(state),
    marks: (theme) => ({
      under: [
        ...moment.charges(theme),
        ...axes(moment, theme),
        ...evidence(moment, theme),
        ...marksUnder(moment, theme),
      ],
      over: marksOver(moment, theme),
    }),
  };
}
