// What each pair of nodes is. This is the browser's form of the cost, tested against Python's.

import { hidesColor, showsNode } from "./filters.js";

/** @import { Edge, Picture } from "../picture.js" */
/** @import { Content, Filters, Kind, Pair, Standing, ViewNode } from "../types.js" */

const MAX_MISSING = 4000; // in one cluster; more would be solid ink
const MAX_MISSING_IN_ALL = 20_000;

/** @type {(u: number, v: number) => string} the same for both orders of two ids */
export const pairKey = (u, v) => `${Math.min(u, v)} ${Math.max(u, v)}`;

/** @type {WeakMap<Picture, Set<number>>} */
const edgeKeys = new WeakMap();

/**
 * A test of whether an edge joins two nodes, given by id.
 * @param {Picture} picture
 * @returns {(u: number, v: number) => boolean}
 */
export function adjacency(picture) {
  const count = picture.panels[0].nodes.length;
  /** @type {(u: number, v: number) => number} */
  const keyOf = (u, v) => Math.min(u, v) * count + Math.max(u, v);
  const keys = edgeKeys.get(picture) ?? new Set(picture.edges.map(({ from, to }) => keyOf(from, to)));
  edgeKeys.set(picture, keys);
  return (u, v) => keys.has(keyOf(u, v));
}

/**
 * Whether an edge that no cluster holds is known to be cut. In a story, its ends may yet come together.
 * @type {(picture: Picture, u: Standing, v: Standing) => boolean}
 */
function isSettled({ player }, u, v) {
  if (!player || u.done || v.done) return true;
  return !player.closes && u.cluster >= 0 && v.cluster >= 0;
}

/**
 * A cluster that is still being built is charged nothing yet.
 * @type {(picture: Picture, u: Standing, v: Standing, edge?: Edge) => Kind}
 */
export function kindOfPair(picture, u, v, edge) {
  if (!picture.clustered || picture.unjudged) return "plain";
  if (u.cluster < 0 || u.cluster !== v.cluster) return edge && isSettled(picture, u, v) ? "inter" : "plain";
  const isOpen = picture.player?.closes && !u.done;
  if (!edge) return isOpen ? "plain" : "intra";
  if (u.paint < 0) return "plain";
  const agrees = picture.hamming
    ? edge.set === u.paint
    : picture.sets[edge.set].includes(picture.sets[u.paint][0]);
  if (agrees) return "agree";
  return isOpen ? "plain" : "color";
}

/** @param {Kind} kind */
const isPaid = (kind) => kind !== "agree" && kind !== "plain" && kind !== "foe";

/**
 * Whether this panel pays for the pair, and some other does not.
 * @type {(picture: Picture, pair: Pair) => boolean}
 */
function differs(picture, { u, v, kind, edge }) {
  /** @param {{ cluster?: number, paint?: number }} node */
  const standing = ({ cluster = -1, paint = -1 }) => ({ cluster, paint, done: true });
  const kinds = picture.panels.map(({ nodes }) =>
    kindOfPair(picture, standing(nodes[u.id]), standing(nodes[v.id]), edge),
  );
  return isPaid(kind) && !kinds.every(isPaid);
}

/** @param {ViewNode[]} nodes */
function clustersOf(nodes) {
  /** @type {Map<number, ViewNode[]>} */
  const clusters = new Map();
  for (const node of nodes.filter(({ cluster }) => cluster >= 0)) {
    const members = clusters.get(node.cluster) ?? [];
    members.push(node);
    clusters.set(node.cluster, members);
  }
  return [...clusters.values()].filter((members) => (members[0].members ?? members.length) > 1);
}

/** @type {(picture: Picture, nodes: ViewNode[], shown: Set<ViewNode>, filters: Filters) => Pair[]} */
function edgePairs(picture, nodes, shown, filters) {
  const visibleSets = picture.sets.map((set) =>
    set.filter((color) => !hidesColor(filters, picture.colors[color])),
  );
  const pairs = [];
  for (const edge of picture.edges) {
    const u = nodes[edge.from];
    const v = nodes[edge.to];
    const kind = kindOfPair(picture, u, v, edge);
    const seen = picture.player?.firstColors ? (edge.first ?? edge.set) : edge.set;
    const colors = visibleSets[kind === "agree" ? u.paint : seen];
    if (colors.length && !filters.kinds.has(kind) && shown.has(u) && shown.has(v)) {
      pairs.push({ u, v, kind, colors, edge });
    }
  }
  return pairs;
}

/** @type {(picture: Picture, others: ViewNode[], node: ViewNode) => Pair[]} to those of its cluster */
export function missingAt(picture, others, node) {
  const joined = adjacency(picture);
  return others
    .filter((v) => v !== node && v.cluster === node.cluster && !joined(node.id, v.id))
    .map((v) => ({ u: node, v, kind: "intra", colors: [] }));
}

/**
 * A cluster lists all of its missing edges or none, since a part of them would look like a pattern.
 * @type {(picture: Picture, nodes: ViewNode[], clusters: ViewNode[][]) => { missing: Pair[], truncated: boolean }}
 */
function missingPairs(picture, nodes, clusters) {
  const charged = clusters.filter(([u, v = u]) => kindOfPair(picture, u, v) === "intra");
  const counts = new Map(charged.map((own) => [own[0].cluster, (own.length * (own.length - 1)) / 2]));
  for (const { from, to } of picture.edges) {
    const { cluster } = nodes[from];
    if (cluster === nodes[to].cluster) counts.set(cluster, (counts.get(cluster) ?? 0) - 1);
  }
  // A pyvis network has a line for every missing edge, or for none that is no edge of the graph.
  if (picture.springs) {
    const lines = picture.springs.edges.filter(({ kind }) => kind === "intra" || kind === "foeInside");
    const shown = new Set(clusters.flat());
    /** @type {Pair[]} */
    const drawn = lines.map(({ from, to }) => ({ u: nodes[from], v: nodes[to], kind: "intra", colors: [] }));
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    const missing = drawn.filter(({ u }) => shown.has(u));
    return { missing, truncated: missing.length < total };
  }
  /** @type {Pair[]} */
  const missing = [];
  let truncated = false;
  for (const members of charged.sort((one, other) => one.length - other.length)) {
    const count = counts.get(members[0].cluster) ?? 0;
    const isListed = count <= MAX_MISSING && missing.length + count <= MAX_MISSING_IN_ALL;
    truncated ||= !isListed;
    for (const [place, u] of isListed ? members.entries() : []) {
      missing.push(...missingAt(picture, members.slice(place + 1), u));
    }
  }
  return { missing, truncated };
}

/** @type {(picture: Picture, nodes: ViewNode[], shown: Set<ViewNode>, filters: Filters) => Pair[]} */
function foePairs(picture, nodes, shown, filters) {
  /** @type {Pair[]} */
  const pairs = (picture.foes ?? []).map(({ from, to }) => {
    const [u, v] = [nodes[from], nodes[to]];
    return { u, v, kind: kindOfPair(picture, u, v) === "intra" ? "foeInside" : "foe", colors: [] };
  });
  return pairs.filter(({ u, v, kind }) => shown.has(u) && shown.has(v) && !filters.kinds.has(kind));
}

/** @type {(picture: Picture, nodes: ViewNode[], filters: Filters) => Content} */
export function contentOf(picture, nodes, filters) {
  const shown = nodes.filter((node) => showsNode(picture, filters, node));
  const clusters = picture.clustered ? clustersOf(shown) : [];
  const { missing, truncated } = missingPairs(picture, nodes, filters.kinds.has("intra") ? [] : clusters);
  const visible = new Set(shown);
  const [pairs, foes] = [
    edgePairs(picture, nodes, visible, filters).concat(missing),
    foePairs(picture, nodes, visible, filters),
  ].map((all) =>
    picture.compares && filters.differing ? all.filter((pair) => differs(picture, pair)) : all,
  );
  return { shown, clusters, pairs, foes, truncated };
}
