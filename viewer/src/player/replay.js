// A story's state at any frame, as a pure function of its frames.

import { clamp } from "../model/geometry.js";

/** @import { Edge, Frame, NodeId, Picture, SetId, Story, Tag } from "../picture.js" */
/** @import { Point, Standing } from "../types.js" */

/**
 * @typedef {object} State
 * @property {Frame} frame
 * @property {Standing[]} standings by node id
 * @property {NodeId[]} pivots the current pivot, or the two ends of a pivot edge
 * @property {Map<NodeId, string>} candidates of the current pivot, with their values
 * @property {Set<NodeId>} refused by the current pivot
 * @property {Map<NodeId, SetId>} primary
 * @property {NonNullable<Frame["weights"]>} weights
 * @property {boolean} reduced
 * @property {Point[] | null} places by node id, while the nodes stand at coordinates of the algorithm's own
 * @property {string[]} axes the names of those coordinates
 */

export const REFUSALS = ["REJECT", "PASS", "LEAVE"];

/** @param {Frame} frame */
export const isPivot = ({ step }) => step === "PIVOT" || step === "PIVOT_EDGE";

/** @type {(state: State, frame: Frame, closes: boolean) => void} */
function advance(state, frame, closes) {
  if (state.frame.step === "CLOSE" || !closes) {
    state.pivots = [];
    state.candidates.clear();
    state.refused.clear();
  }
  const { node = -1, other = -1 } = frame;
  state.frame = frame;
  for (const [id, cluster, paint, done] of frame.changes)
    state.standings[id] = { cluster, paint, done: done > 0 };
  for (const [id, value] of frame.candidates ?? []) state.candidates.set(id, value);
  for (const [id, set] of frame.primary ?? []) state.primary.set(id, set);
  state.weights = frame.weights ?? state.weights;
  state.reduced ||= Boolean(frame.reduced);
  state.places = frame.places?.map(([x, y]) => ({ x, y })) ?? state.places;
  state.axes = frame.axes ?? state.axes;
  if (isPivot(frame)) state.pivots = [node, other].filter((id) => id >= 0);
  if (REFUSALS.includes(frame.step)) state.refused.add(node);
  if (frame.step === "FINISH") {
    state.weights = [];
    state.reduced = false;
    state.places = null;
  }
}

/** @type {(story: Story, nodeCount: number, place: number) => State} */
export function stateAt({ frames, closes }, nodeCount, place) {
  /** @type {State} */
  const state = {
    frame: frames[0],
    standings: Array.from({ length: nodeCount }, () => ({ cluster: -1, paint: -1, done: false })),
    pivots: [],
    candidates: new Map(),
    refused: new Set(),
    primary: new Map(),
    weights: [],
    reduced: false,
    places: null,
    axes: [],
  };
  for (const frame of frames.slice(0, place + 1)) advance(state, frame, closes);
  return state;
}

/**
 * Whether the reduction has dropped an edge.
 * @type {(picture: Picture, state: State, edge: Edge) => boolean}
 */
export function isDropped({ sets }, { reduced, primary }, edge) {
  if (!reduced) return false;
  const set = primary.get(edge.from) ?? -1;
  return set < 0 || set !== primary.get(edge.to) || !sets[edge.set].includes(sets[set][0]);
}

/**
 * The next frame in a direction at which to stop. The first and the last always are one.
 * @type {(last: number, place: number, direction: number, stopsAt: (place: number) => boolean) => number}
 */
export function nextStop(last, place, direction, stopsAt) {
  let next = clamp(place + direction, 0, last);
  while (next > 0 && next < last && !stopsAt(next)) next += direction;
  return next;
}

/**
 * The free candidates with the highest values.
 * @type {(state: State, most: number) => NodeId[]}
 */
export function leadingCandidates({ candidates, standings }, most) {
  return [...candidates]
    .filter(([id]) => standings[id].cluster < 0)
    .map(([id, text]) => ({ id, value: Number(text.replaceAll(",", "")) }))
    .sort((one, other) => other.value - one.value)
    .slice(0, most)
    .map(({ id }) => id);
}

/** @param {number} number a, b, … z, aa, ab, … */
const lettersOf = (number) =>
  (number < 26 ? "" : (9 + Math.floor(number / 26)).toString(36)) + (10 + (number % 26)).toString(36);

/**
 * A cluster has its number once it is finished, and is one of the result.
 * @param {Story} story
 * @param {State} state
 * @param {boolean} lettered whether the others get letters, because no hull tells them apart
 * @returns {Map<number, Tag>}
 */
export function tagsOf({ ending, clusters }, { standings }, lettered) {
  const listed = new Map(clusters.map((facts) => [facts.cluster, facts]));
  const endings = groupsOf(ending);
  const groups = [...groupsOf(standings.map(({ cluster }) => cluster))];
  const tags = groups
    .filter(([cluster, members]) => cluster >= 0 && members.length > 1)
    .flatMap(([cluster, members], place) => {
      const [first] = members;
      const isListed = standings[first].done && endings.get(ending[first])?.join() === members.join();
      const lettering = lettered ? { number: lettersOf(place) } : undefined;
      const tag = isListed ? listed.get(ending[first]) : lettering;
      return tag ? [/** @type {[number, Tag]} */ ([cluster, tag])] : [];
    });
  return new Map(tags);
}

/** @param {number[]} labels */
export function groupsOf(labels) {
  /** @type {Map<number, NodeId[]>} */
  const groups = new Map();
  for (const [id, label] of labels.entries()) {
    if (!groups.get(label)?.push(id)) groups.set(label, [id]);
  }
  return groups;
}
