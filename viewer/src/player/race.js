// Stories on one clock.

import { groupsOf } from "./replay.js";

/** @import { NodeId, Story } from "../picture.js" */
/** @typedef {number[]} Beat the frame that each story shows */
/** @typedef {{ beat: number, side: number, members: NodeId[] }} Difference */

/**
 * The frames after the opening, in runs that each end with a finished cluster.
 * @type {(story: Story) => number[][]}
 */
function laps({ frames }) {
  /** @type {number[][]} */
  const runs = [[]];
  for (let place = 1; place < frames.length; place++) {
    runs[runs.length - 1].push(place);
    if (frames[place].step === "CLOSE") runs.push([]);
  }
  return runs;
}

/**
 * Each takes one step per beat. If all finish their clusters one by one, the quicker waits after each.
 * @type {(stories: Story[]) => Beat[]}
 */
export function beatsOf(stories) {
  const waits = stories.every((story) => story.closes);
  const courses = stories.map((story) => (waits ? laps(story) : [laps(story).flat()]));
  const beats = [stories.map(() => 0)];
  for (let lap = 0; courses.some((course) => lap < course.length); lap++) {
    for (let step = 0; courses.some((course) => step < course[lap]?.length); step++) {
      const before = beats[beats.length - 1];
      beats.push(courses.map((course, side) => course[lap]?.[step] ?? before[side]));
    }
  }
  return beats;
}

/**
 * The first cluster that one story completes and the other never has. Null if both end alike.
 * @type {(stories: Story[], beats: Beat[]) => Difference | null}
 */
export function firstDifference(stories, beats) {
  const groups = stories.map(({ ending }) => groupsOf(ending));
  /** @param {Beat} beat the slower one gets to finish its cluster too */
  const isAtRest = (beat) =>
    !stories.every((story) => story.closes) ||
    stories.every(({ frames }, side) => ["CLOSE", "POLISH", "FINISH"].includes(frames[beat[side]].step));
  const differences = stories.flatMap((story, side) => {
    const settledAt = story.ending.map(() => 0);
    for (const [place, { step, changes }] of story.frames.entries()) {
      for (const [id] of step === "FINISH" ? [] : changes) settledAt[id] = place;
    }
    /** @param {NodeId[]} members */
    const rivalOf = ([first]) => groups[1 - side].get(stories[1 - side].ending[first]);
    return [...groups[side].values()]
      .filter((members) => members.length > 1 && rivalOf(members)?.join() !== members.join())
      .map((members) => {
        const complete = Math.max(...members.map((id) => settledAt[id]));
        return { beat: beats.findIndex((beat) => beat[side] >= complete && isAtRest(beat)), side, members };
      });
  });
  return differences.sort((one, other) => one.beat - other.beat)[0] ?? null;
}

/** @type {(difference: Difference, stories: Story[], labels: string[]) => string} */
export function describeDifference({ side, members }, stories, labels) {
  const [maker, other] = side ? "BA" : "AB";
  const { ending } = stories[1 - side];
  const homes = new Set(members.map((id) => ending[id]));
  const extra = ending.filter((label) => homes.has(label)).length - members.length;
  const names = members.slice(0, 4).map((id) => labels[id]);
  const who =
    members.length > 4 ? `${names.slice(0, 3).join(", ")} and ${members.length - 3} more` : names.join(", ");
  const fate = homes.size > 1 ? `will split them ${homes.size} ways` : `will put ${extra} more with them`;
  return `They first differ here. ${maker} has made a cluster of ${who}. ${other} ${fate}.`;
}
