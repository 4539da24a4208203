// Why a node stays out of a cluster, when no step of the run is about it.

import { isolated } from "../model/names.js";
import { isDropped } from "./replay.js";

/** @import { Frame, NodeId, Picture, Story } from "../picture.js" */
/** @import { State } from "./replay.js" */

/**
 * @typedef {object} Round the making of one cluster
 * @property {Picture} picture
 * @property {Story["admits"]} admits
 * @property {string[]} labels by node id
 * @property {Frame[]} decisions
 * @property {State} state once the cluster is finished
 * @property {NodeId[]} members
 */

const AND = new Intl.ListFormat("en");

/** @type {(round: Round, id: NodeId) => string | undefined} */
function primaryColor({ picture, state }, id) {
  const set = picture.sets[state.primary.get(id) ?? -1];
  return set && isolated(picture.colors[set[0]].name);
}

/** @type {(round: Round, id: NodeId) => string} */
function byDistance(round, id) {
  const [own, wanted] = [id, round.state.pivots[0]].map((node) => primaryColor(round, node));
  if (!own) return "is never a candidate: no color has over half of it in the LP.";
  if (own !== wanted)
    return `is never a candidate: its color in the LP is ${own}, and the pivot's is ${wanted}.`;
  return "is never a candidate: the LP puts it too far from the pivot.";
}

/** @type {(round: Round) => { hosts: NodeId[], words: string }} those to whom an edge makes a candidate */
function reachOf({ admits, state: { pivots }, decisions, members }) {
  if (admits === "pivot") {
    return { hosts: pivots, words: pivots.length > 1 ? "either end of the pivot" : "the pivot" };
  }
  if (admits !== "neighbors") return { hosts: members, words: "any member" };
  const neighbors = decisions.filter(({ step }) => step === "JOIN").map(({ node = -1 }) => node);
  return { hosts: [...pivots, ...neighbors], words: "the pivot, or to a node that joined as its neighbor" };
}

/** @type {(round: Round, id: NodeId, ends: NodeId[]) => string} the ends share their primary color */
function byReduction(round, id, ends) {
  const [own, theirs] = [id, ends[0]].map((node) => primaryColor(round, node));
  const names = AND.format(ends.map((end) => round.labels[end]));
  const cause =
    own === theirs
      ? `Only ${own} edges stay between nodes whose primary color is ${own}.`
      : `Its primary color is ${own}, but that of ${names} is ${theirs}.`;
  return `stays out: its ${ends.length > 1 ? "edges" : "edge"} to ${names} fell away in the reduction. ${cause}`;
}

/** @type {(round: Round, id: NodeId) => string} a sentence, but for the node's name at its start */
export function whyOutside(round, id) {
  const { picture, admits, state, members } = round;
  if (admits === "distance") return byDistance(round, id);
  const { hosts, words } = reachOf(round);
  const links = picture.edges
    .filter(({ from, to }) => from === id || to === id)
    .map((edge) => ({ edge, end: edge.from === id ? edge.to : edge.from }))
    .filter(({ end }) => hosts.includes(end));
  if (!links.length) return `is never a candidate: it has no edge to ${words}.`;
  const fallen = links.filter(({ edge }) => isDropped(picture, state, edge)).map(({ end }) => end);
  const kept = links.length - fallen.length;
  if (!kept) return byReduction(round, id, fallen);
  if (admits === "votes")
    return `stays out: its votes come to ${state.candidates.get(id)}, which is too few.`;
  const when = fallen.length ? "after the reduction, " : "";
  return `would gain nothing by joining: ${when}it has edges to ${kept} of the ${members.length} members.`;
}
