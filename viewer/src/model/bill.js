// Each node's share of the cost. This is the browser's form of `Bill.per_node`, tested against it.

/** @import { Cost, Picture } from "../picture.js" */
/** @import { Member } from "./savings.js" */

const [INTER, INTRA, COLOR] = [0, 1, 2];
const ROUNDING = 1e-9; // what a sum less its own terms may leave

/** @type {(costs: Cost[]) => Cost} */
export const totalOf = (costs) =>
  costs.reduce((total, own) => [total[0] + own[0], total[1] + own[1], total[2] + own[2]], [0, 0, 0]);

/**
 * The two nodes of a pair pay half each.
 * @type {(picture: Picture, nodes: Member[]) => Cost[]}
 */
export function sharesOf({ edges, foes = [], sets, hamming, regrouping }, nodes) {
  const { missing = 1, wrongColor = 1 } = regrouping ?? {};
  const shares = nodes.map(() => /** @type {Cost} */ ([0, 0, 0]));
  /** @type {(pair: { from: number, to: number }, part: number, price: number) => void} */
  const charge = ({ from, to }, part, price) => {
    shares[from][part] += price / 2;
    shares[to][part] += price / 2;
  };
  /** @param {Member} node */
  const priceOfMissing = ({ paint }) => (hamming ? (sets[paint]?.length ?? 1) + 1 : missing);

  // Every pair in a cluster is charged as a missing edge, and each edge gets that back.
  /** @type {Map<number, number>} */
  const masses = new Map();
  for (const { cluster, mass = 1 } of nodes) masses.set(cluster, (masses.get(cluster) ?? 0) + mass);
  for (const node of nodes) {
    const { id, cluster, mass = 1 } = node;
    shares[id][INTRA] = (priceOfMissing(node) * mass * ((masses.get(cluster) ?? 0) - mass)) / 2;
  }
  for (const edge of edges) {
    const [u, v] = [nodes[edge.from], nodes[edge.to]];
    const { set, price = 1 } = edge;
    if (u.cluster !== v.cluster) {
      charge(edge, INTER, hamming ? sets[set].length + 1 : price);
      continue;
    }
    const colors = sets[u.paint] ?? [];
    const matches = sets[set].filter((color) => colors.includes(color)).length;
    const differing = sets[set].length + colors.length - 2 * matches;
    charge(edge, COLOR, hamming ? differing : wrongColor * price * (1 - matches));
    charge(edge, INTRA, -priceOfMissing(u) * (u.mass ?? 1) * (v.mass ?? 1));
  }
  for (const foe of foes) {
    if (nodes[foe.from].cluster === nodes[foe.to].cluster) charge(foe, INTRA, -foe.price);
  }
  for (const share of shares) if (share[INTRA] < ROUNDING) share[INTRA] = 0;
  return shares;
}
