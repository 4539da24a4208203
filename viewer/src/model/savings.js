// What a move by hand would do to the cost. This is the browser's form of it, tested against Python's.

/** @import { ColorId, Edge, Picture, SetId } from "../picture.js" */
/** @import { ViewNode } from "../types.js" */
/** @typedef {Pick<ViewNode, "id" | "cluster" | "paint" | "mass">} Member */

export const NEW_CLUSTER = Number.MAX_SAFE_INTEGER;

/** @type {(picture: Picture, inside: Edge[], size: number) => ColorId[]} */
function cheapestColors({ sets, hamming }, inside, size) {
  /** @type {Map<ColorId, number>} */
  const heft = new Map();
  for (const { set, price = 1 } of inside) {
    for (const color of sets[set]) heft.set(color, (heft.get(color) ?? 0) + price);
  }
  const ranked = [...heft].sort((one, other) => other[1] - one[1] || one[0] - other[0]);
  const chosen = ranked.filter(([, count], place) => !place || (hamming && 4 * count > size * (size - 1)));
  return chosen.map(([color]) => color).sort((one, other) => one - other);
}

/**
 * What a cluster costs less than its nodes do alone, in the given colors or else in its cheapest.
 * @type {(picture: Picture, members: Member[], given?: ColorId[]) => { saving: number, colors: ColorId[] }}
 */
function savingOf(picture, members, given) {
  const { missing = 1, wrongColor = 1 } = picture.regrouping ?? {};
  const masses = new Map(members.map(({ id, mass = 1 }) => [id, mass]));
  const inside = picture.edges.filter(({ from, to }) => masses.has(from) && masses.has(to));
  const colors = given ?? cheapestColors(picture, inside, members.length);
  let [saving, absent, total] = [0, 0, 0];
  for (const mass of masses.values()) [absent, total] = [absent + mass * total, total + mass];
  for (const { from, to, set, price = 1 } of inside) {
    const matches = picture.sets[set].filter((color) => colors.includes(color)).length;
    saving += picture.hamming ? 1 + 2 * matches - colors.length : price * (1 - wrongColor * (1 - matches));
    absent -= (masses.get(from) ?? 1) * (masses.get(to) ?? 1);
  }
  for (const { from, to, price } of picture.foes ?? []) {
    if (masses.has(from) && masses.has(to)) saving += price;
  }
  return { saving: saving - absent * (picture.hamming ? Math.max(colors.length, 1) + 1 : missing), colors };
}

/** @type {(picture: Picture, colors: ColorId[]) => SetId} the picture gets the set if it lacks it */
export function setOf({ sets }, colors) {
  const found = sets.findIndex((set) => set.join() === colors.join());
  return found >= 0 || !colors.length ? found : sets.push(colors) - 1;
}

/**
 * The nodes after some have moved into a cluster, and the change of the cost. Null if that changes nothing.
 * Each cluster that gains or loses a member takes its cheapest colors.
 * @param {Picture} picture
 * @param {Member[]} nodes
 * @param {Set<number>} moved
 * @param {number} target
 * @returns {{ change: number, nodes: Member[] } | null}
 */
export function afterMove(picture, nodes, moved, target) {
  const sources = new Set(nodes.filter(({ id }) => moved.has(id)).map(({ cluster }) => cluster));
  const isWhole = nodes.every(({ id, cluster }) => moved.has(id) || !sources.has(cluster));
  if (sources.size === 1 && (sources.has(target) || (target === NEW_CLUSTER && isWhole))) return null;
  const after = nodes.map((node) => ({ ...node, cluster: moved.has(node.id) ? target : node.cluster }));
  let change = 0;
  for (const cluster of sources.add(target)) {
    const [old, now] = [nodes, after].map((all) => all.filter((node) => node.cluster === cluster));
    const { saving, colors } = savingOf(picture, now);
    change += savingOf(picture, old, picture.sets[old[0]?.paint] ?? []).saving - saving;
    const paint = setOf(picture, colors);
    for (const node of now) node.paint = paint;
  }
  return { change, nodes: after };
}
