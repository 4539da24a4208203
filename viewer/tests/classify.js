// For test_viewer.py: reads pictures as JSON, and writes the pairs that the viewer would draw in each.
// A story is taken at its last frame.

import { readFileSync } from "node:fs";
import { noFilters } from "../src/model/filters.js";
import { matchNodes } from "../src/model/nodes.js";
import { contentOf } from "../src/model/pairs.js";
import { stateAt } from "../src/player/replay.js";

function pairsOf(picture) {
  const nodes = matchNodes(picture.panels[0].nodes, picture.view, []);
  if (picture.player) {
    const { standings } = stateAt(picture.player, nodes.length, picture.player.frames.length - 1);
    for (const node of nodes) Object.assign(node, standings[node.id]);
  }
  const { pairs, foes } = contentOf(picture, nodes, noFilters());
  return pairs.concat(foes).map(({ u, v, kind }) => [u.ref, v.ref, kind]);
}

console.log(JSON.stringify(JSON.parse(readFileSync(process.argv[2], "utf8")).map(pairsOf)));
