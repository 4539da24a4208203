// For test_alive.py: reads [picture, actions] as JSON, and writes what the viewer shows after each action.

import { readFileSync } from "node:fs";
import { Changes } from "../src/model/changes.js";
import { byCluster } from "../src/model/gathering.js";
import { distance } from "../src/model/geometry.js";
import { hullHolds, hullsOf } from "../src/model/hulls.js";

function faultsOf({ panels: [panel] }) {
  const nodes = panel.nodes.map((node) => ({ ...node, goal: { x: node.x, y: node.y } }));
  const clusters = byCluster(nodes).filter(({ length }) => length > 1);
  const faults = [];
  for (const one of nodes) {
    const below = nodes.find((other) => other.id < one.id && distance(one, other) < one.size + other.size);
    if (below) faults.push(`${one.id} lies on ${below.id}`);
  }
  for (const hull of hullsOf(clusters, nodes)) {
    const [{ cluster }] = hull.members;
    if (!hull.isWhole) faults.push(`region ${cluster} is in pieces`);
    const misplaced = nodes.filter((node) => hullHolds(hull, node) !== (node.cluster === cluster));
    faults.push(...misplaced.map(({ id }) => `region ${cluster} is wrong about ${id}`));
  }
  return faults;
}

function played([picture, moves]) {
  const changes = new Changes(picture);
  return moves.map(([moved, beside]) => {
    const { nodes } = changes.picture.panels[0];
    const dropped = nodes.map((node) => (moved[0] === node.id && beside !== null ? nodes[beside] : node));
    changes.move(moved, beside, dropped);
    const { panels, pins, hues } = changes.picture;
    return {
      ...changes.changed,
      ...panels[0],
      cost: changes.changed.cost,
      pins,
      hues,
      faults: faultsOf({ panels }),
    };
  });
}

console.log(JSON.stringify(JSON.parse(readFileSync(process.argv[2], "utf8")).map(played)));
