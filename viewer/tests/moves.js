// For test_viewer.py: reads [picture, moved nodes, target cluster] as JSON, and writes each change of the cost.

import { readFileSync } from "node:fs";
import { afterMove, NEW_CLUSTER } from "../src/model/savings.js";

const changeOf = ([picture, moved, target]) =>
  afterMove(picture, picture.panels[0].nodes, new Set(moved), target < 0 ? NEW_CLUSTER : target)?.change ??
  null;

console.log(JSON.stringify(JSON.parse(readFileSync(process.argv[2], "utf8")).map(changeOf)));
