// A picture with other clusters: all that Python says of them in network.py and bands.py, said anew.

import { figure } from "../ui/figures.js";
import { sharesOf, totalOf } from "./bill.js";
import { byCluster } from "./gathering.js";
import { isolated, shortened } from "./names.js";
import { leastBad } from "./packing.js";
import { setOf } from "./savings.js";

/** @import { ClusterFacts, Connection, Cost, Edge, Picture, PictureNode } from "../picture.js" */
/** @typedef {PictureNode & { cluster: number, paint: number }} Placed */
/** @typedef {{ members: Placed[], parent: number, shared: number, former?: ClusterFacts }} Lineage */

const LISTED = { members: 60, clusters: 12, bands: 120, stripes: 4 };
const LONGEST_NAME = 40;
const THINNEST_BAND = 4;

/** @type {(number: number, noun: string) => string} */
const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @type {(values: number[]) => [value: number, times: number][]} the commonest first */
function commonest(values) {
  const times = new Map();
  for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
  return [...times].sort((one, other) => other[1] - one[1] || one[0] - other[0]);
}

/** @type {(nodes: Placed[]) => Placed[]} as in a result: the largest cluster first, then by first node */
export function renumbered(nodes) {
  const clusters = byCluster(nodes).sort((one, other) => other.length - one.length);
  const numbers = new Map(clusters.map(([{ cluster }], number) => [cluster, number]));
  return nodes.map((node) => ({ ...node, cluster: numbers.get(node.cluster) ?? -1 }));
}

/** @type {(start: Picture, members: Placed[]) => Lineage} the cluster at the start that gave most members */
function lineageOf({ panels: [{ nodes, clusters }] }, members) {
  const [[parent, shared]] = commonest(members.map(({ id }) => nodes[id].cluster ?? -1));
  return { members, parent, shared, former: clusters?.find(({ cluster }) => cluster === parent) };
}

/** @type {(picture: Picture, paint: number) => string} */
function colorWords({ sets, colors }, paint) {
  const words = (sets[paint] ?? []).map((color) => colors[color].name).join(" + ");
  return /^\d/.test(words) ? `color ${words}` : words;
}

/** @type {(picture: Picture, members: Placed[]) => string} */
const sizeAndColor = (picture, members) =>
  [count(members.length, "node"), isolated(colorWords(picture, members[0].paint))].filter(Boolean).join(", ");

/**
 * A user's name stays while the cluster is mostly the same. What we said of it stays only if it is the same.
 * @type {(start: Picture, lineage: Lineage, shares: Cost[], degrees: number[]) => ClusterFacts}
 */
function factsOf(start, { members, parent, shared, former }, shares, degrees) {
  const [{ cluster, paint }] = members;
  const elder = start.panels[0].nodes.find((node) => node.cluster === parent);
  const formerSize = elder?.members ?? 1;
  const isSame = shared === members.length && shared === formerSize && paint === elder?.paint;
  const named = former?.named && 2 * shared > Math.max(members.length, formerSize);
  const kept = isSame || named ? former : undefined;
  const leaders = [...members].sort((one, other) => degrees[other.id] - degrees[one.id]);
  const names = leaders.slice(0, LISTED.members).map(({ label }) => isolated(label));
  const leading = names.length > 2 ? `${names[0]}, ${names[1]} and others` : names.join(" and ");
  const captions = { leaders: `around ${names[0]}`, color: colorWords(start, paint), none: undefined };
  const ends = members.reduce((sum, { id }) => sum + degrees[id], 0);
  const joined = Math.round((100 * ends) / (members.length * (members.length - 1)));
  const [inter, intra, color] = totalOf(members.map(({ id }) => shares[id])).map(figure);
  const unlisted = members.length - names.length;
  return {
    cluster,
    number: String(cluster + 1),
    named,
    caption: kept ? kept.caption : captions[start.regrouping?.captions ?? "none"],
    about: [
      kept?.about?.[0] ?? leading,
      `Cluster ${cluster + 1}: ${sizeAndColor(start, members)}. ${joined}% of its pairs are joined.`,
      ...(isSame ? (former?.about?.slice(2, -2) ?? []) : []),
      `It pays ${inter} inter, ${intra} intra and ${color} color.`,
      names.join(", ") + (unlisted ? ` and ${figure(unlisted)} more` : ""),
    ],
  };
}

/** @type {(start: Picture, lineages: Lineage[]) => string[]} a hue goes to the heir with most of its nodes */
function huesOf({ panels: [{ nodes }], regrouping }, lineages) {
  const bequests = new Map(nodes.map(({ cluster, hue }) => [cluster, hue]));
  /** @type {(string | undefined)[]} */
  const hues = lineages.map(() => undefined);
  const heirs = [...lineages].sort((one, other) => other.shared - one.shared);
  for (const { members, parent } of heirs.filter(({ former }) => former)) {
    hues[members[0].cluster] = bequests.get(parent);
    bequests.delete(parent);
  }
  /** @param {string} hue */
  const uses = (hue) => hues.filter((other) => other === hue).length;
  return hues.map((_, cluster) => (hues[cluster] ??= leastBad(regrouping?.hues?.clusters ?? [], uses)));
}

/** @type {(picture: Picture, nodes: Placed[], nameOf: (cluster: number) => string) => Connection[]} */
function connectionsOf(picture, nodes, nameOf) {
  /** @type {(Edge & { cluster: number, between: [number, number] })[]} */
  const cut = picture.edges.flatMap((edge) => {
    const [low, high] = [nodes[edge.from].cluster, nodes[edge.to].cluster].sort((one, other) => one - other);
    return low === high ? [] : [{ ...edge, cluster: low * nodes.length + high, between: [low, high] }];
  });
  const bundles = byCluster(cut)
    .filter(({ length }) => length >= THINNEST_BAND)
    .sort((one, other) => other.length - one.length);
  return bundles.slice(0, LISTED.bands).map((edges) => {
    const [{ between }] = edges;
    const colors = commonest(edges.flatMap(({ set }) => picture.sets[set]));
    const main = colors.slice(0, LISTED.stripes);
    const rest = colors.slice(LISTED.stripes).reduce((sum, [, times]) => sum + times, 0);
    /** @type {Connection["stripes"]} */
    const stripes = main.map(([color, times]) => [setOf(picture, [color]), times]);
    const kinds = main.map(([color, times]) => `${isolated(picture.colors[color].name)} ${figure(times)}`);
    if (rest) stripes.push([-1, rest]);
    if (rest) kinds.push(`others ${figure(rest)}`);
    const told = count(edges.length, "edge") + (picture.colors.length > 1 ? `: ${kinds.join(", ")}.` : ".");
    return { between, count: edges.length, stripes, about: [between.map(nameOf).join(" – "), told] };
  });
}

/**
 * @param {Picture} start it has `regrouping`, and gets the sets of colors that it lacks
 * @param {Placed[]} placed its nodes, renumbered, in their new clusters, colors and places
 * @returns {Picture}
 */
export function regrouped(start, placed) {
  const [panel] = start.panels;
  const shares = sharesOf(start, placed);
  const degrees = placed.map(() => 0);
  for (const { from, to } of start.edges) {
    if (placed[from].cluster !== placed[to].cluster) continue;
    degrees[from]++;
    degrees[to]++;
  }
  const groups = byCluster(placed).sort(([one], [other]) => one.cluster - other.cluster);
  const lineages = groups.filter(({ length }) => length > 1).map((members) => lineageOf(start, members));
  const clusters = lineages.map((lineage) => factsOf(start, lineage, shares, degrees));
  const hues = start.hues?.byCluster ? huesOf(start, lineages) : null;

  /** @param {ClusterFacts} facts */
  const described = ({ cluster, number, named, caption = "" }) => {
    const called = named ? `#${number} ${isolated(shortened(caption, LONGEST_NAME))}` : `Cluster ${number}`;
    return `${called}: ${sizeAndColor(start, groups[cluster])}`;
  };
  /** @param {number} cluster */
  const nameOf = (cluster) => {
    const facts = clusters[cluster];
    if (!facts) return isolated(groups[cluster][0].label);
    const isCaptioned = facts.named || start.regrouping?.captions === "leaders";
    return `#${facts.number} ${isCaptioned ? facts.caption : facts.about?.[0]}`;
  };
  const lastLines = clusters.map(described);
  const nodes = placed.map(({ id, cluster, paint, x, y }) => {
    const node = panel.nodes[id];
    const members = groups[cluster].length;
    const title = [...node.title.split("\n").slice(0, -1), lastLines[cluster] ?? "Alone"].join("\n");
    const hue = hues ? (hues[cluster] ?? start.regrouping?.hues?.alone) : node.hue;
    return { ...node, x, y, cluster, paint, members, title, hue, pays: shares[id] };
  });
  const connections = panel.connections?.length ? connectionsOf(start, placed, nameOf) : [];
  const cost = panel.cost && totalOf(shares);
  const picture = { ...start, selected: {}, panels: [{ ...panel, nodes, clusters, connections, cost }] };
  if (!hues) return picture;
  const entries = clusters
    .filter(({ named }) => named || clusters.length <= LISTED.clusters)
    .map(({ cluster }) => ({ name: nameOf(cluster), hue: hues[cluster] }));
  const title = new Set(hues).size < hues.length ? "Hue: cluster, and hues repeat" : "Hue: cluster";
  return { ...picture, hues: { title, entries, byCluster: true } };
}
