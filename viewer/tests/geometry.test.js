import assert from "node:assert/strict";
import { test } from "node:test";
import { fitCamera } from "../src/model/camera.js";
import {
  alongBow,
  bowAround,
  convexHull,
  distance,
  distanceToSegment,
  nearest,
  polygonContains,
  side,
} from "../src/model/geometry.js";
import { hullHolds, hullsOf } from "../src/model/hulls.js";
import { boxesAround, Room, within } from "../src/model/labels.js";
import { below, forSeeds, gridPoints } from "./random.js";

const area = (u, v, third) => Math.abs(u.x * (v.y - third.y) + v.x * (third.y - u.y) + third.x * (u.y - v.y));

const hullContains = (hull, point) =>
  hull.every((corner, place) => side(corner, hull[(place + 1) % hull.length], point) >= 0);

/** By Carathéodory's theorem, a point is in the hull if it is in a triangle of the points. */
function isInSomeTriangle(points, point) {
  const holds = (u, v, third) => {
    const parts = area(point, u, v) + area(point, v, third) + area(point, third, u);
    return parts > 0 && parts === area(u, v, third);
  };
  return points.some((u) => points.some((v) => points.some((third) => holds(u, v, third))));
}

test("a hull holds exactly what a triangle of its points holds, and needs each corner", () => {
  const answers = new Set();
  forSeeds(100, (random) => {
    const points = gridPoints(random, 5 + below(random, 6), 9);
    const hull = convexHull(points);
    for (const probe of gridPoints(random, 20, 10)) {
      assert.equal(hullContains(hull, probe), isInSomeTriangle(points, probe));
      answers.add(hullContains(hull, probe));
    }
    for (const corner of hull) {
      assert.ok(
        !isInSomeTriangle(
          hull.filter((other) => other !== corner),
          corner,
        ),
      );
    }
  });
  assert.equal(answers.size, 2);
});

const nodeAt = ({ x, y }, cluster) => ({ x, y, goal: { x, y }, size: 13, cluster });

test("a region holds its members and nobody else, however they are mixed", () => {
  const shapes = new Set();
  forSeeds(200, (random) => {
    const places = new Map(
      gridPoints(random, 40, 8).map(({ x, y }) => [8 * x + y, { x: 55 * x, y: 55 * y }]),
    );
    const mixing = random();
    const nodes = [...places.values()].map((at) =>
      nodeAt(at, Number(random() < mixing ? at.x > 200 : random() < 0.5)),
    );
    const clusters = [0, 1].map((own) => nodes.filter(({ cluster }) => cluster === own));
    for (const hull of hullsOf(clusters, nodes)) {
      shapes.add(hull.isWhole);
      for (const node of nodes) assert.equal(hullHolds(hull, node), hull.members.includes(node));
    }
  });
  assert.equal(shapes.size, 2);
});

test("the region of a bent path leaves its bay free", () => {
  const arc = Array.from({ length: 32 }, (_, step) => (step * Math.PI) / 24);
  const nodes = arc.map((angle) => nodeAt({ x: 450 * Math.cos(angle), y: 450 * Math.sin(angle) }, 0));
  const [hull] = hullsOf([nodes], nodes);
  assert.deepEqual([hull.isWhole, hullHolds(hull, { x: 0, y: 200 })], [true, false]);
});

test("the distance to a segment is the least to any of its points", () => {
  forSeeds(200, (random) => {
    const [point, start, end] = gridPoints(random, 3, 5);
    const samples = Array.from({ length: 1001 }, (_, step) => {
      const x = (start.x * step + end.x * (1000 - step)) / 1000;
      const y = (start.y * step + end.y * (1000 - step)) / 1000;
      return Math.hypot(point.x - x, point.y - y);
    });
    assert.ok(Math.abs(distanceToSegment(point, start, end) - Math.min(...samples)) < 0.005);
  });
});

test("the nearest item must be within reach", () => {
  assert.equal(nearest([5, -2, 3], Math.abs, 4), -2);
  assert.equal(nearest([5, -2, 3], Math.abs, 2), undefined);
});

test("a fitted camera shows every node, and fills the panel one way", () => {
  forSeeds(100, (random) => {
    const nodes = gridPoints(random, 30, 3000).map((point) => ({ ...point, size: 13 }));
    const panel = { width: 300 + below(random, 900), height: 300 + below(random, 500) };
    const { scale, position } = fitCamera(nodes, panel, random() < 0.5);
    const reach = (axis) =>
      Math.max(...nodes.map((node) => Math.abs(node[axis] - position[axis]) + node.size));
    const filled = 2 * scale * Math.max(reach("x") / panel.width, reach("y") / panel.height);
    assert.ok(filled > 0.7 && filled <= 1, `${filled}`);
  });
});

test("a camera stays usable with no nodes or no room", () => {
  for (const nodes of [[], [{ x: 0, y: 0, size: 13 }]]) {
    const { scale, position } = fitCamera(nodes, { width: 0, height: 0 }, true);
    assert.ok(scale > 0 && Number.isFinite(position.x + position.y));
  }
});

test("the room is free exactly where no taken box reaches", () => {
  const answers = new Set();
  forSeeds(30, (random) => {
    const [room, taken] = [new Room(25), []];
    for (const point of gridPoints(random, 60, 200)) {
      const box = { ...point, halfWidth: 5 + below(random, 40), halfHeight: 5 };
      const touches = (other) =>
        Math.abs(other.y - box.y) < 10 && Math.abs(other.x - box.x) < other.halfWidth + box.halfWidth;
      assert.equal(room.isFree(box), !taken.some(touches));
      answers.add(room.isFree(box));
      room.take(box);
      taken.push(box);
    }
  });
  assert.equal(answers.size, 2);
});

test("a label's best spot points away from the middle of its cluster", () => {
  for (let angle = 0; angle < 6.3; angle += 0.1) {
    const node = { x: 40 * Math.cos(angle), y: 40 * Math.sin(angle) };
    const [best] = boxesAround(node, 13, node, { halfWidth: 20, halfHeight: 6 });
    assert.ok(distance(best, { x: 0, y: 0 }) > 48);
  }
});

test("a label is drawn in from the panel's edge, and otherwise stays", () => {
  const frame = { x: 0, y: 0, halfWidth: 100, halfHeight: 50 };
  const box = { x: -95, y: 10, halfWidth: 20, halfHeight: 6 };
  assert.deepEqual(within(box, frame), { ...box, x: -80 });
  assert.deepEqual(within(box, null), box);
});

test("a loop with a dent leaves out what lies in the dent", () => {
  const loop = [
    [0, 0],
    [10, 0],
    [10, 10],
    [5, 2],
    [0, 10],
  ].map(([x, y]) => ({ x, y }));
  assert.ok(polygonContains(loop, { x: 1, y: 5 }));
  assert.ok(!polygonContains(loop, { x: 5, y: 5 }));
});

test("a bowed line passes a node at the clearance", () => {
  const [start, end, node] = [
    { x: 0, y: 0 },
    { x: 0, y: 100 },
    { x: 4, y: 30 },
  ];
  const passing = alongBow(start, end, 0.3, bowAround(start, end, [start, end, node], 20));
  assert.ok(Math.abs(passing.x - (4 - 20)) < 1e-9);
});
