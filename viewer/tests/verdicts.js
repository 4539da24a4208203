// For tests/pictures/test_verdicts.py: at each pivot of each story, the verdict on guessing all free nodes.

import { readFileSync } from "node:fs";
import { isPivot, stateAt } from "../src/player/replay.js";
import { judge } from "../src/player/verdict.js";

const verdicts = JSON.parse(readFileSync(process.argv[2], "utf8")).map((picture) => {
  const labels = picture.panels[0].nodes.map(({ label }) => label);
  return picture.player.frames.flatMap((frame, place) => {
    if (!isPivot(frame)) return [];
    const { standings } = stateAt(picture.player, labels.length, place);
    const free = new Set([...labels.keys()].filter((id) => standings[id].cluster < 0));
    return [judge(picture, labels, place, free).rows];
  });
});
console.log(JSON.stringify(verdicts));
