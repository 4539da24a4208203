import assert from "node:assert/strict";
import { test } from "node:test";
import { leadingCandidates, nextStop, stateAt } from "../src/player/replay.js";
import { judge } from "../src/player/verdict.js";
import { below, forSeeds } from "./random.js";

const frame = (step, node, more) => ({
  step,
  node,
  other: -1,
  text: `${step} ${node}`,
  changes: [],
  ...more,
});
const LABELS = ["A", "B", "C", "D"];
// A takes B and turns C down; then C takes nobody.
const STORY = {
  closes: true,
  frames: [
    frame(""),
    frame("PIVOT", 0, {
      changes: [[0, 0, -1, 0]],
      candidates: [
        [1, "2"],
        [2, "1,000"],
      ],
    }),
    frame("REJECT", 2),
    frame("JOIN", 1, { changes: [[1, 0, -1, 0]] }),
    frame("CLOSE", -1, {
      changes: [
        [0, 0, 0, 1],
        [1, 0, 0, 1],
      ],
      milestone: true,
    }),
    frame("PIVOT", 2, { changes: [[2, 1, -1, 0]] }),
    frame("CLOSE", -1, { changes: [[2, 1, -1, 1]], milestone: true }),
  ],
};

test("a node stands where its latest change put it, in whatever order frames are asked for", () => {
  forSeeds(30, (random) => {
    const change = () => [below(random, 6), below(random, 4) - 1, below(random, 3), below(random, 2)];
    const frames = Array.from({ length: 20 }, () => frame("MOVE", 0, { changes: [change(), change()] }));
    for (let turn = 0; turn < 10; turn++) {
      const place = below(random, frames.length);
      const past = frames.slice(0, place + 1).flatMap(({ changes }) => changes);
      const expected = [0, 1, 2, 3, 4, 5].map((id) => {
        const [, cluster, paint, done] = past.findLast(([node]) => node === id) ?? [id, -1, -1, 0];
        return { cluster, paint, done: done === 1 };
      });
      assert.deepEqual(stateAt({ frames, closes: false }, 6, place).standings, expected);
    }
  });
});

test("a pivot's marks last to its cluster's last frame, and no longer", () => {
  const marks = (place) => {
    const { pivots, candidates, refused } = stateAt(STORY, 4, place);
    return [pivots, [...candidates.keys()], [...refused]];
  };
  assert.deepEqual(marks(4), [[0], [1, 2], [2]]);
  assert.deepEqual(marks(5), [[2], [], []]);
});

test("a reduction and the program's values last until the finish", () => {
  const weights = [[0, 1, 0, 0.5]];
  const frames = [
    frame(""),
    frame("RELAX", -1, { weights, reduced: true }),
    frame("MOVE", 0),
    frame("FINISH"),
  ];
  const states = [0, 2, 3].map((place) => stateAt({ frames, closes: false }, 2, place));
  assert.deepEqual(
    states.map((state) => state.weights),
    [[], weights, []],
  );
  assert.deepEqual(
    states.map((state) => state.reduced),
    [false, true, false],
  );
});

test("the leading candidates are the free ones, by value", () => {
  assert.deepEqual(leadingCandidates(stateAt(STORY, 4, 1), 1), [2]);
  assert.deepEqual(leadingCandidates(stateAt(STORY, 4, 3), 6), [2]);
});

test("stepping goes to the next stop, and never past an end", () => {
  const stops = (direction) =>
    STORY.frames.map((_, place) => nextStop(6, place, direction, (at) => STORY.frames[at].milestone));
  assert.deepEqual(stops(1), [4, 4, 4, 4, 6, 6, 6]);
  assert.deepEqual(stops(-1), [0, 0, 0, 0, 0, 4, 4]);
});

const PICTURE = { player: { ...STORY, admits: "pivot" }, edges: [] };

test("of all possible answers, only the true one has no mistake", () => {
  for (let bits = 0; bits < 8; bits++) {
    const guesses = new Set([1, 2, 3].filter((id) => bits & (1 << (id - 1))));
    const { rows, summary, end } = judge(PICTURE, LABELS, 1, guesses);
    const mistakes = [1, 2, 3].filter((id) => guesses.has(id) !== (id === 1));
    assert.deepEqual(
      rows
        .filter((row) => !row.right)
        .map((row) => row.id)
        .sort(),
      mistakes,
    );
    assert.equal(summary === "All right!", mistakes.length === 0);
    assert.equal(end, 4);
  }
});

test("a verdict gives the algorithm's own reasons, and counts no earlier cluster", () => {
  const [refused, stranger, missed] = judge(PICTURE, LABELS, 1, new Set([2, 3])).rows.map((row) => row.text);
  assert.equal(refused, "✗ Wrong. REJECT 2");
  assert.match(stranger, /^✗ Wrong\. D is never a candidate/);
  assert.equal(missed, "✗ Missed. JOIN 1");
  assert.equal(judge(PICTURE, LABELS, 5, new Set()).summary, "Right: nobody joins.");
});
