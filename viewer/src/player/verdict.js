// Marks a student's prediction of who will join a pivot.

import { whyOutside } from "./outsiders.js";
import { stateAt } from "./replay.js";

/** @import { NodeId, Picture, Story } from "../picture.js" */
/** @typedef {{ end: number, summary: string, rows: { id: NodeId, right: boolean, text: string }[] }} Verdict */

/** @type {(rightCount: number, mistakeCount: number) => string} */
function summarize(rightCount, mistakeCount) {
  if (mistakeCount) return `${rightCount} right, ${mistakeCount} wrong or missed.`;
  return rightCount ? "All right!" : "Right: nobody joins.";
}

/**
 * @param {Picture} picture with a player
 * @param {string[]} labels by node id
 * @param {number} start the pivot's frame
 * @param {Set<NodeId>} guesses
 * @returns {Verdict} the frame that finishes the cluster, and a row per node, the mistakes first
 */
export function judge(picture, labels, start, guesses) {
  const story = /** @type {Story} */ (picture.player);
  const end = story.frames.findIndex((frame, place) => place > start && frame.step === "CLOSE");
  const before = stateAt(story, labels.length, start).standings;
  const state = stateAt(story, labels.length, end);
  const after = state.standings;
  const joined = new Set([...labels.keys()].filter((id) => before[id].cluster < 0 && after[id].cluster >= 0));
  const decisions = story.frames.slice(start + 1, end);
  const members = [...labels.keys()].filter((id) => after[id].cluster >= 0 && !before[id].done);
  const round = { picture, admits: story.admits, labels, decisions, state, members };
  /** @param {NodeId} id */
  const reasonFor = (id) => {
    const last = decisions.findLast((frame) => frame.node === id);
    if (last?.step === "SAMPLE") return `${labels[id]} joins on trial, and is never dropped.`;
    return last?.text ?? `${labels[id]} ${whyOutside(round, id)}`;
  };
  const rows = [...new Set([...guesses, ...joined])].map((id) => {
    const right = guesses.has(id) === joined.has(id);
    const mistake = guesses.has(id) ? "✗ Wrong" : "✗ Missed";
    return { id, right, text: `${right ? "✓ Right" : mistake}. ${reasonFor(id)}` };
  });
  const rights = rows.filter((row) => row.right);
  const mistakes = rows.filter((row) => !row.right);
  return { end, summary: summarize(rights.length, mistakes.length), rows: [...mistakes, ...rights] };
}
