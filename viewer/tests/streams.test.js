import assert from "node:assert/strict";
import { test } from "node:test";
import { ALONE, streamsOf } from "../src/wall/streams.js";

test("a band holds the nodes that two bars share, and no absent one", () => {
  const first = { labels: [0, 0, 0, 1, 1, 2, -1], hues: ["a", "b"] };
  const second = { labels: [1, 1, 0, 0, -1, 0, 0], hues: ["b", "a"] };
  const { columns, bands } = streamsOf([first, second]);
  assert.deepEqual(
    columns.map((bars) => bars.map(({ label }) => label)),
    [
      [0, 1, ALONE],
      [1, 0],
    ],
  );
  assert.deepEqual(
    bands.map(({ members, start, end }) => [members, start, end]),
    [
      [[0, 1], 0, 0],
      [[2], 2, 2],
      [[3], 3, 3],
      [[5], 5, 4],
    ],
  );
});
