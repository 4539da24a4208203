// Short names that can be told apart, in either direction of writing.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isolated, shortened, shortenedApart, withoutIsolates } from "../src/model/names.js";
import { below, forSeeds } from "./random.js";

const labelsOf = (names, most) => [...shortenedApart(names, most).values()];

test("a long name is cut between characters", () => {
  assert.equal(shortened("😀😀😀😀", 3), "😀😀…");
  assert.equal(shortened("😀😀😀", 3), "😀😀😀");
  assert.equal(shortened("e\u0301".repeat(4), 3), "e\u0301e\u0301…");
});

test("names that begin differently keep their start, and so does a name that comes twice", () => {
  const names = ["Harbour Committee of Northwick", "Alba", "Harbour Committee of Northwick"];
  assert.deepEqual(labelsOf(names, 18), ["Harbour Committee…", "Alba"]);
});

test("names that begin alike show the words that differ, wherever those stand", () => {
  const cases = [
    ["https://example.org/people/*", "Alba", "Boris", "Borja"],
    ["Harbour Committee of Northwick *", "(1871)", "(1902)"],
    ["Harbour Committee of * and its surroundings", "Northwick", "Southwick"],
    ["sequencing_run_2024_sample_*_trimmed.fastq", "0017", "0018", "0117"],
    ["中华人民共和国国家发展和改革委员会第*办公室", "一", "二"],
    ["ועדת הנמל של העיר העתיקה *", "צפון", "דרום"],
  ];
  for (const [pattern, ...words] of cases) {
    const names = words.map((word) => pattern.replace("*", word));
    for (const [place, label] of labelsOf(names, 18).entries()) {
      assert.ok(label.includes(words[place]) && label.length <= 18, label);
    }
  }
});

test("names that differ in two places show both", () => {
  const pairs = ["cats", "dogs"].flatMap((kind) => ["Alba", "Cleo"].map((name) => [kind, name]));
  const names = pairs.map(([kind, name]) => `https://example.org/${kind}/resource/${name}`);
  for (const [place, label] of labelsOf(names, 18).entries()) {
    assert.match(label, new RegExp(pairs[place].join(".*")));
  }
});

test("different names never share a label, and each label is its name with gaps", () => {
  forSeeds(300, (random) => {
    const parts = ["aaaaaaaaa", "a", "b", " ", "…", "😀", "Committee "];
    const name = () => Array.from({ length: below(random, 8) }, () => parts[below(random, 7)]).join("");
    const names = new Set(Array.from({ length: 60 }, name));
    const labels = shortenedApart([...names], 4 + below(random, 20));
    assert.equal(new Set(labels.values()).size, names.size);
    for (const [whole, label] of labels) assert.match(whole, new RegExp(`^${label.replaceAll("…", ".+")}$`));
  });
});

test("only a name with right-to-left letters is isolated", () => {
  assert.equal(isolated("Zoë (中) 😀."), "Zoë (中) 😀.");
  assert.equal(isolated("שרה ב."), "\u2068שרה ב.\u2069");
});

test("in a figure, a name is embedded in the direction of its first letter", () => {
  assert.equal(withoutIsolates(isolated("1. שרה")), "\u202b1. שרה\u202c\u200e");
  assert.equal(withoutIsolates(isolated("Dr. שרה")), "\u202aDr. שרה\u202c\u200e");
});
