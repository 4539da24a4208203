// Marks a student's prediction of who will join a pivot.

import { stateAt } from "./replay.js";

/** @import { NodeId, Story } from "../picture.js" */
/** @typedef {{ end: number, summary: string, rows: { id: NodeId, right: boolean, text: string }[] }} Verdict */

const NO_CANDIDATE = "is never a candidate: it lacks the edges to the pivot that this algorithm asks for.";

/** @type {(rightCount: number, mistakeCount: number) => string} */
function summarize(rightCount, mistakeCount) {
  if (mistakeCount) return `${rightCount} right, ${mistakeCount} wrong or missed.`;
  return rightCount ? "All right!" : "Right: nobody joins.";
}

/**
 * @param {Story} story
 * @param {string[]} labels by node id
 * @param {number} start the pivot's frame
 * @param {Set<NodeId>} guesses
 * @returns {Verdict} the frame that finishes the cluster, and a row per node, the mistakes first
 */
export function judge(story, labels, start, guesses) {
  const end = story.frames.findIndex((frame, place) => place > start && frame.step === "CLOSE");
  const before = stateAt(story, labels.length, start).standings;
  const after = stateAt(story, labels.length, end).standings;
  const joined = new Set([...labels.keys()].filter((id) => before[id].cluster < 0 && after[id].cluster >= 0));
  const decisions = story.frames.slice(start + 1, end);
  const rows = [...new Set([...guesses, ...joined])].map((id) => {
    const right = guesses.has(id) === joined.has(id);
    const mistake = guesses.has(id) ? "✗ Wrong" : "✗ Missed";
    const reason = decisions.findLast((frame) => frame.node === id)?.text ?? `${labels[id]} ${NO_CANDIDATE}`;
    return { id, right, text: `${right ? "✓ Right" : mistake}. ${reason}` };
  });
  const rights = rows.filter((row) => row.right);
  const mistakes = rows.filter((row) => !row.right);
  return { end, summary: summarize(rights.length, mistakes.length), rows: [...mistakes, ...rights] };
}
