// A panel in words, for a screen reader. It says what is drawn, and passes no verdict on a pair.

/** @import { Picture, SetId } from "../picture.js" */
/** @import { ViewNode } from "../types.js" */

const MOST = { nodes: 40, edges: 80 }; // nobody can listen to more

/** @type {(picture: Picture, nodes: ViewNode[]) => string[]} */
export function sentencesAbout(picture, nodes) {
  const { edges, foes = [] } = picture;
  if (picture.view === "clusters" || picture.view === "blocks") return [`Clusters drawn: ${nodes.length}.`];
  const size = `Nodes: ${nodes.length}. Edges: ${edges.length}.`;
  if (nodes.length > MOST.nodes || edges.length + foes.length > MOST.edges) return [size];

  /** @param {SetId} set */
  const colorsOf = (set) => picture.sets[set]?.map((color) => picture.colors[color].name).join(" and ");
  /** @param {ViewNode[]} some */
  const names = (some) => some.map(({ label }) => label).join(", ");
  /** @param {{ from: number, to: number }} pair */
  const ends = ({ from, to }) => `${nodes[from].label} to ${nodes[to].label}`;

  const clusters = [...new Set(nodes.map(({ cluster }) => cluster))]
    .filter((cluster) => cluster >= 0)
    .map((cluster) => nodes.filter((node) => node.cluster === cluster))
    .filter((members) => members.length > 1);
  const marked = nodes.filter((node) => node.marked);
  return [
    size,
    ...(nodes.length ? [`The nodes are ${names(nodes)}.`] : []),
    ...[...edges]
      .sort((one, other) => one.from - other.from || one.to - other.to)
      .map((edge) => `${ends(edge)}: ${colorsOf(edge.set)}.`),
    ...foes.map((foe) => `${ends(foe)}: hostile.`),
    ...clusters.map(
      (members) => `A cluster in ${colorsOf(members[0].paint) || "no color"}: ${names(members)}.`,
    ),
    ...(marked.length ? [`Marked as ${picture.mark ?? "special"}: ${names(marked)}.`] : []),
  ];
}
