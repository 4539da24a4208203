import assert from "node:assert/strict";
import { test } from "node:test";
import { edgeShapes, litEdgeShapes } from "../src/draw/edges.js";
import { pathData } from "../src/draw/svg.js";
import { noFilters, RARE_COLORS } from "../src/model/filters.js";
import { adaptMemory, blankMemory } from "../src/model/memory.js";
import { matchNodes } from "../src/model/nodes.js";
import { contentOf, kindOfPair } from "../src/model/pairs.js";
import { selectionEmphasis } from "../src/model/selection.js";

const COLORS = [
  { name: "red", hue: "red", rare: false },
  { name: "odd", hue: "gray", rare: true },
];

/** Cluster 0 is red and cluster 1 has the rare color. Edges are given as [from, to, set]. */
function pictureOf(clusters, edges) {
  const nodes = clusters.map((cluster, id) => {
    const members = clusters.filter((other) => other === cluster).length;
    return {
      id,
      ref: id,
      label: `n${id}`,
      title: `n${id}`,
      x: 10 * id,
      y: 0,
      cluster,
      paint: cluster,
      members,
    };
  });
  const listed = edges.map(([from, to, set]) => ({ from, to, set }));
  const sets = [[0], [1], [0, 1]];
  return { view: "graph", clustered: true, colors: COLORS, sets, panels: [{ nodes }], edges: listed };
}

const SMALL = pictureOf(
  [0, 0, 0, 1, 1],
  [
    [0, 1, 2],
    [1, 2, 1],
    [2, 3, 0],
    [3, 4, 1],
  ],
);
const nodesOf = (picture) => matchNodes(picture.panels[0].nodes, picture.view, []);

const IN_DETAIL = { detail: { scale: 1, box: null, isDetailed: true, isBanded: false }, bands: [] };

function pairsOf(picture, filters = {}) {
  const { pairs } = contentOf(picture, nodesOf(picture), { ...noFilters(), ...filters });
  return pairs.map(({ u, v, kind }) => `${u.id}${v.id} ${kind}`);
}

test("an edge with a further color agrees in one model and not in the other", () => {
  assert.deepEqual(pairsOf(SMALL), ["01 agree", "12 color", "23 inter", "34 agree", "02 intra"]);
  assert.equal(pairsOf({ ...SMALL, hamming: true })[0], "01 color");
});

test("filters hide kinds, colors with their clusters, and small clusters", () => {
  assert.deepEqual(pairsOf(SMALL, { kinds: new Set(["agree", "intra"]) }), ["12 color", "23 inter"]);
  assert.deepEqual(pairsOf(SMALL, { colors: new Set([RARE_COLORS]) }), ["01 agree", "02 intra"]);
  assert.deepEqual(pairsOf(SMALL, { size: 3 }), ["01 agree", "12 color", "02 intra"]);
});

test("in a story an edge is cut only once that is settled", () => {
  const [free, open, other] = [-1, 0, 1].map((cluster) => ({ cluster, paint: -1, done: false }));
  const kind = (closes, u, v) => kindOfPair({ ...SMALL, player: { closes } }, u, v, { set: 0 });
  assert.equal(kind(true, open, other), "plain");
  assert.equal(kind(true, { ...open, done: true }, free), "inter");
  assert.equal(kind(false, open, free), "plain");
  assert.equal(kind(false, open, other), "inter");
});

test("a cluster lists all of its missing edges or none, and that is said", () => {
  const contents = [89, 90].map((size) => {
    const picture = pictureOf(Array(size).fill(0), []);
    const { pairs, truncated } = contentOf(picture, nodesOf(picture), noFilters());
    return [pairs.length, truncated];
  });
  assert.deepEqual(contents, [
    [(89 * 88) / 2, false],
    [0, true],
  ]);
});

test("a styled edge follows its ends without being styled again", () => {
  const picture = pictureOf([0, 0], [[0, 1, 0]]);
  const nodes = nodesOf(picture);
  const content = contentOf(picture, nodes, noFilters());
  const [shape] = edgeShapes({
    picture,
    nodes,
    ...content,
    ...IN_DETAIL,
    emphasis: selectionEmphasis({}),
    theme: {},
  });
  assert.equal(pathData(shape.trace), "M0 0L10 0");
  nodes[1].y = 7;
  assert.equal(pathData(shape.trace), "M0 0L10 7");
});

test("missing edges fade in a large sparse cluster, but not in a small one or at a selected node", () => {
  const alphas = (size, selected) => {
    const picture = pictureOf(Array(size).fill(0), [[0, 1, 0]]);
    const nodes = nodesOf(picture);
    const scene = { picture, nodes, ...contentOf(picture, nodes, noFilters()), theme: { ink: "ink" } };
    const draw = "node" in selected ? litEdgeShapes : edgeShapes;
    const shapes = draw({ ...scene, ...IN_DETAIL, selected, emphasis: selectionEmphasis(selected) });
    return shapes.filter(({ stroke }) => stroke === "ink").map(({ alpha }) => alpha);
  };
  assert.ok(Math.min(...alphas(12, {})) > 0.3);
  assert.ok(Math.max(...alphas(60, {})) < 0.1);
  for (const size of [60, 120]) assert.ok(Math.max(...alphas(size, { node: 0 })) > 0.9);
});

test("a node finds its old position in a new picture, unless it is someone else", () => {
  const previous = nodesOf(SMALL);
  const items = [
    { id: 0, ref: 3, title: "n3", x: 1, y: 1 },
    { id: 1, ref: 4, title: "stranger", x: 2, y: 2 },
  ];
  const starts = (view) => matchNodes(items, view, previous).map((node) => node.x);
  assert.deepEqual(starts("cluster"), [30, 2]);
  assert.deepEqual(starts("clusters"), [1, 2]);
});

test("the camera holds while the positions do, and the filters while the colors do", () => {
  const memory = blankMemory();
  adaptMemory(memory, SMALL);
  memory.camera = { scale: 2 };
  memory.filters.size = 3;
  adaptMemory(memory, { ...SMALL, edges: [] });
  assert.deepEqual(memory.camera, { scale: 2 });
  adaptMemory(memory, pictureOf([0, 0], []));
  assert.deepEqual([memory.camera, memory.filters.size], [null, 3]);
  adaptMemory(memory, { ...SMALL, colors: [] });
  assert.equal(memory.filters.size, 1);
});

test("a comparison can keep to the pairs that one pays for and the other does not", () => {
  const other = pictureOf([0, 0, 1, 1, 1], []);
  const both = { ...SMALL, compares: true, panels: [...SMALL.panels, ...other.panels] };
  // Both pay for 12 and for 23, though for different reasons.
  assert.deepEqual(pairsOf(both, { differing: true }), ["02 intra"]);
});
