import assert from "node:assert/strict";
import { test } from "node:test";
import { distance } from "../src/model/geometry.js";
import { makeRoom, overlap } from "../src/model/packing.js";
import { seatsFor } from "../src/model/seats.js";
import { costAfter } from "../src/player/charges.js";
import { ticksUpTo } from "../src/player/chart.js";
import { beatsOf, describeDifference, firstDifference } from "../src/player/race.js";
import { below, forSeeds, gridPoints } from "./random.js";

const pairsOf = (items) => items.flatMap((one, place) => items.slice(0, place).map((other) => [one, other]));

/** A run that builds these clusters in turn, one node per frame. */
function storyOf(clusters) {
  const frames = [{ step: "", changes: [] }];
  const ending = [];
  for (const [label, members] of clusters.entries()) {
    for (const id of members) {
      frames.push({ step: "JOIN", changes: [[id, label, -1, 0]] });
      ending[id] = label;
    }
    frames.push({ step: "CLOSE", changes: members.map((id) => [id, label, 0, 1]) });
  }
  return { closes: true, ending, frames: [...frames, { step: "FINISH", changes: [] }] };
}

test("small discs make room for a large one, and those far from it stay", () => {
  forSeeds(40, (random) => {
    const small = Array.from({ length: 144 }, (_, id) => ({
      x: 50 * (id % 12),
      y: 50 * Math.floor(id / 12),
      size: 20,
    }));
    const large = { ...gridPoints(random, 1, 200)[0], size: 40 + below(random, 30) };
    const placed = makeRoom(small, [large]);
    assert.ok(!pairsOf([...placed, large]).some(([one, other]) => overlap(one, other)));
    assert.ok(placed.filter((disc, id) => distance(disc, small[id]) === 0).length > 72);
  });
});

test("no two seats are so close that their nodes touch", () => {
  forSeeds(60, (random) => {
    const seats = seatsFor(gridPoints(random, 2 + below(random, 40), 300));
    assert.ok(pairsOf(seats).every(([one, other]) => distance(one, other) > 30));
  });
});

test("the cost counts up with the pairs that have flashed", () => {
  const charged = ["inter", "inter", "intra", "color"].map((kind) => ({ kind }));
  const costs = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    costAfter([5, 0, 0], [7, 1, 1], charged, share).join(),
  );
  assert.deepEqual(costs, ["5,0,0", "6,0,0", "7,0,0", "7,1,0", "7,1,1"]);
});

test("an axis has round ticks that cover its values", () => {
  assert.deepEqual(ticksUpTo(302, 4), [0, 100, 200, 300, 400]);
  assert.deepEqual(ticksUpTo(0, 4), [0, 1]);
});

test("a race shows every frame of both, and stops when both have finished the clusters that differ", () => {
  const stories = [
    storyOf([
      [0, 1],
      [2, 3],
      [4, 5],
    ]),
    storyOf([[0, 1], [2, 3, 4], [5]]),
  ];
  const beats = beatsOf(stories);
  for (const [side, { frames }] of stories.entries()) {
    assert.deepEqual([...new Set(beats.map((beat) => beat[side]))], [...frames.keys()]);
  }
  const difference = firstDifference(stories, beats);
  assert.deepEqual(beats[difference.beat], [6, 7]);
  assert.match(describeDifference(difference, stories, [..."uvwxyz"]), /cluster of w, x\. B will put 1 more/);
});

test("the same clusters in another order are no difference", () => {
  const stories = [
    storyOf([
      [0, 1],
      [2, 3],
    ]),
    storyOf([
      [3, 2],
      [0, 1],
    ]),
  ];
  assert.equal(firstDifference(stories, beatsOf(stories)), null);
});
