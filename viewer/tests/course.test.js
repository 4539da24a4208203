import assert from "node:assert/strict";
import { test } from "node:test";
import { exerciseAt, firstUnspoiled, markOf } from "../src/course/marks.js";
import { nearestScene, tourOf } from "../src/course/scenes.js";

const OUTLINE = {
  sets: 5,
  fresh: 2,
  seedStep: 1e6,
  levels: ["a", "b"],
  basics: ["Cost"],
  onAlgorithms: ["P"],
};
const control = (kind, size) => ({ control: { kind, label: "", options: Array(size).fill("") } });

test("a mark keeps the form that browsers have stored", () => {
  const exercise = exerciseAt({ set: "3", level: "2", question: "P", fresh: "1" }, OUTLINE);
  assert.equal(markOf(exercise, OUTLINE), "exercise 1000003 2 P");
});

test("an address beyond what is on offer opens the first exercise", () => {
  const exercise = exerciseAt({ set: "6", level: "1.5", question: "?", fresh: "-1" }, OUTLINE);
  assert.deepEqual(exercise, exerciseAt({}, OUTLINE));
});

test("only an answer that was shown before it was solved calls for a fresh one, until none is left", () => {
  const next = (...marks) => firstUnspoiled(exerciseAt({}, OUTLINE), OUTLINE, new Set(marks))?.fresh;
  const shown = [1, 1000001, 2000001].map((seed) => `shown exercise ${seed} 1 Cost`);
  assert.deepEqual([next("exercise 1 1 Cost", shown[0]), next(shown[0]), next(...shown)], [0, 1, undefined]);
});

test("a later control keeps its position if it can, and a clicker leaves one that depends on another", () => {
  const scene = (size) => ({ blocks: [control("slider", 2), control("buttons", size)] });
  const scenes = { "0,0": scene(3), "1,0": scene(2), "1,1": scene(2), "0,1": scene(3), "0,2": scene(3) };
  const part = { scenes, first: "0,0" };
  assert.deepEqual([nearestScene(part, "0,1", 0, 1), nearestScene(part, "0,2", 0, 1)], ["1,1", "1,0"]);
  assert.deepEqual(tourOf(part, "0,0"), { before: [], after: ["1,0"] });
});

test("a clicker takes a long slider from where it opens to its end in three presses", () => {
  const scenes = { ...Array(11).fill({ blocks: [control("slider", 11)] }) };
  assert.deepEqual(tourOf({ scenes, first: "2" }, "2"), { before: [], after: ["5", "8", "10"] });
});
