// The labels of the network: the clusters' tags, then as many names as fit, the important ones first. A label
// stands where it can belong to one thing only, or has a line to it, or is left out.

import { isOfClusters, sees } from "../model/detail.js";
import { along, clamp, directions, distance } from "../model/geometry.js";
import { HULL_MARGIN, hullHolds } from "../model/hulls.js";
import { boxAround, boxesAround, grown, Room, within } from "../model/labels.js";
import { leastBad } from "../model/packing.js";
import { annotationLabels } from "./annotations.js";
import { textWidth } from "./canvas.js";
import { countedLines, hides } from "./counted.js";
import { hueOfCluster } from "./looks.js";
import { shortCaption, shortLabel } from "./wording.js";

/** @import { Box, Hull, Label, Point, Scene, ViewNode } from "../types.js" */

const TOP_RANK = 3;
const ROOMY_FROM = 0.46; // the scale from which there is room between nodes, and all are named
const SMALLEST_NUMBERED = 5.5; // a node's radius, in pixels
const LEADER_LENGTHS = [7, 18, 32, 50]; // in pixels
const HUBS = 10; // are named even if that covers other nodes
const [LEADERS, FEW_NODES] = [3, 100]; // so are the best connected, among many nodes of one size
const FAR = { names: 26, perCluster: 3, lit: 30, tags: 20, captions: 12, counts: 6 }; // the most of each, seen from afar
const LINE_CLEARANCE = 4; // in pixels, between a label and a pair that is counted
const BELOW = { x: 0, y: 1 };

/** @type {(scene: Scene) => boolean} whether a large graph is seen from too far to name all its nodes */
export const namesFew = ({ detail, nodes, picture }) =>
  detail.scale < ROOMY_FROM && nodes.length > FEW_NODES && !isOfClusters(picture);

/** Places labels at the nodes' goals, for one scale. */
class Labeller {
  /** @type {Label[]} */
  labels = [];

  /** @type {(scene: Scene, nodes: ViewNode[]) => Labeller} */
  static among(scene, nodes) {
    const labeller = new Labeller(scene);
    for (const node of nodes) {
      const half = (isOfClusters(scene.picture) ? 0.9 : 0.72) * node.size;
      labeller.dots.take({ x: node.goal.x, y: node.goal.y, halfWidth: half, halfHeight: half, node });
    }
    return labeller;
  }

  /** @param {Scene} scene */
  constructor(scene) {
    const { scale } = scene.detail;
    this.scene = scene;
    this.scale = scale;
    this.isRoomy = scale >= ROOMY_FROM || isOfClusters(scene.picture);
    const usual = scene.picture.player ? clamp(24 * scale, 13, 19) : clamp(20 * scale, 12, 16);
    this.size = isOfClusters(scene.picture) ? 14 : clamp(15 * scale, usual, 30);
    /** @type {Room<Box>} */
    this.texts = new Room(60 / scale);
    /** @type {Room<Box & { node: ViewNode }>} */
    this.dots = new Room(40 / scale);
    this.lines = countedLines(scene);
  }

  /** @type {(text: string, size: number, bold: boolean) => { halfWidth: number, halfHeight: number }} */
  extent(text, size, bold) {
    const width = textWidth(text, bold, this.scene.theme) * size;
    return { halfWidth: (width / 2 + 1.5) / this.scale, halfHeight: (0.52 * size) / this.scale };
  }

  /** @type {(label: Omit<Label, "x" | "y">, box: Box | undefined) => boolean} */
  add(label, box) {
    if (!box) return false;
    this.texts.take(box);
    this.labels.push({ ...label, x: box.x, y: box.y });
    return true;
  }

  /**
   * The number, in the region; or with its caption, on the region's rim.
   * @type {(hull: Hull, mayCaption: boolean) => void}
   */
  tag(hull, mayCaption) {
    const { picture, theme, tags, detail } = this.scene;
    const { number, caption, named } = tags.get(hull.members[0].cluster) ?? {};
    const bounds = boxAround(
      hull.members.map(({ goal }) => goal),
      HULL_MARGIN,
    );
    const span = 2 * Math.max(bounds.halfWidth, bounds.halfHeight) * this.scale;
    if (!number || (span < 28 && !named) || !(hull.isWhole || caption)) return;
    const look = { bold: true, ring: hueOfCluster(picture, hull.members[0], theme), hull };
    const size = clamp(Math.min(span / 4, this.size), 11, 17);
    /** @param {string} text */
    const extent = (text) => grown({ ...bounds, ...this.extent(text, size, true) }, 2.5 / this.scale);
    const long = `#${number} ${shortCaption(this.scene, caption ?? "", 26)}`;
    if (caption && (mayCaption || named)) {
      const clear = this.#onRim(hull, extent(long)) ?? this.#inside(hull, extent(long), span > 120);
      const box = clear ?? (named ? this.#covering(hull, extent(long)) : undefined);
      if (this.add({ text: long, size: size, ...look }, box)) return;
    }
    const short = extent(`#${number}`);
    const inside = this.isRoomy ? this.#inside(hull, short, false) : undefined;
    const middle = detail.isDetailed && hull.isWhole ? { ...short, ...hull.middle } : undefined;
    const last = () => (middle && this.#hidden(middle) ? this.#covering(hull, short) : undefined) ?? middle;
    this.add({ text: `#${number}`, size, ...look }, inside ?? this.#onRim(hull, short) ?? last());
  }

  /** @type {(box: Box) => number} how many of the lines that a reader counts it would hide */
  #hidden(box) {
    const wider = grown(box, LINE_CLEARANCE / this.scale);
    return this.lines.filter((line) => hides(wider, line)).length;
  }

  /** @type {(hull: Hull, box: Box) => boolean} */
  #isOnlyBy({ members }, box) {
    /** @param {number} reach */
    const strangers = (reach) =>
      this.dots.touching(grown(box, reach)).filter(({ node }) => node.cluster !== members[0].cluster);
    if (!this.texts.isFree(box) || strangers(0.6 * HULL_MARGIN).length || this.#hidden(box)) return false;
    const near = new Set(strangers(8 * HULL_MARGIN).map(({ node }) => node.cluster));
    const line = [-1, 0, 1].map((step) => ({ x: box.x + step * box.halfWidth, y: box.y }));
    return !this.scene.hulls.some(
      (other) => near.has(other.members[0].cluster) && line.some((point) => hullHolds(other, point)),
    );
  }

  /** @type {(hull: Hull, extent: Box) => Box | undefined} */
  #onRim(hull, extent) {
    const boxes = this.#aroundRim(hull, extent);
    const clear = boxes.find((box) => this.dots.isFree(box) && this.#isOnlyBy(hull, box));
    return clear ?? (this.isRoomy ? undefined : boxes.find((box) => this.#isOnlyBy(hull, box)));
  }

  /** @type {(hull: Hull, extent: Box) => Box | undefined} the rim's place that hides least */
  #covering(hull, extent) {
    const boxes = this.#aroundRim(hull, extent).filter((box) => this.texts.isFree(box));
    return boxes.length
      ? leastBad(boxes, (box) => this.dots.touching(box).length + this.#hidden(box))
      : undefined;
  }

  /** @type {(hull: Hull, extent: Box) => Box[]} */
  #aroundRim(hull, extent) {
    const { detail, frame } = this.scene;
    const members = hull.members.filter(({ goal }) => sees(detail, goal));
    const ways = [6, 2, 7, 5, 1, 3, 0, 4].map((step) => directions(8)[step]); // above and below first
    const outermost = (members.length ? ways : []).map((way) => {
      /** @param {ViewNode} node */
      const ahead = ({ goal, size }) => goal.x * way.x + goal.y * way.y + size;
      const { goal, size } = members.reduce((best, node) => (ahead(node) > ahead(best) ? node : best));
      const x =
        goal.x + way.x * (size + 6) + Math.round(way.x) * extent.halfWidth * (way.y ** 2 > 0.1 ? 0.8 : 1);
      const y = goal.y + way.y * (size + 6) + Math.round(way.y) * extent.halfHeight;
      return { ...extent, x, y };
    });
    // Between lines, a tag needs more places to choose from.
    const beside = (this.lines.length ? [6, 0.8 * HULL_MARGIN] : []).flatMap((gap) =>
      members.flatMap(({ goal, size }) =>
        boxesAround(goal, size + gap, { x: goal.x - hull.middle.x, y: goal.y - hull.middle.y }, extent),
      ),
    );
    return [...outermost, ...beside].map((box) => within(box, frame));
  }

  /** @type {(hull: Hull, extent: Box, mayCover: boolean) => Box | undefined} */
  #inside(hull, extent, mayCover) {
    const { x, y } = hull.middle;
    const reach = Math.max(28, 2.4 * extent.halfHeight);
    return [{ x: 0, y: 0 }, ...directions(6)]
      .map((way) => ({ ...extent, x: x + reach * way.x, y: y + reach * way.y }))
      .filter((box) => hullHolds(hull, box) && this.#isOnlyBy(hull, box))
      .find((box) => (mayCover && !this.isRoomy) || this.dots.isFree(box));
  }

  /** @param {ViewNode} node where its cluster's region is in pieces */
  numberInside(node) {
    const radius = node.size * this.scale;
    const text = this.scene.tags.get(node.cluster)?.number;
    if (!text || radius < SMALLEST_NUMBERED || !this.isRoomy) return;
    const size = Math.max(radius * (text.length > 1 ? 1.15 : 1.45), 9);
    this.labels.push({ ...node.goal, text, size, bold: true, inverse: true, node });
  }

  /** @param {{ text: string, at: Point, outward: Point }} caption */
  caption({ text, at, outward }) {
    const { size, scale, scene } = this;
    const around = boxesAround(at, 8 / scale, outward, this.extent(text, size, true));
    const boxes = around.map((box) => within(box, scene.frame));
    /** @param {Box} box the frame may have pushed it back onto its point */
    const isClear = (box) =>
      this.dots.isFree(box) &&
      (Math.abs(box.x - at.x) > box.halfWidth || Math.abs(box.y - at.y) > box.halfHeight);
    this.add({ text, size, bold: true }, boxes.find(isClear) ?? boxes[0]);
  }

  /** @type {(text: string, middle: Point) => void} on a band */
  count(text, middle) {
    const box = { ...middle, ...this.extent(text, 12, false) };
    if (this.texts.isFree(box) && this.dots.isFree(box)) this.add({ text, size: 12 }, box);
  }

  /** @type {(node: ViewNode, rank: number, middle: Point | undefined, isHub: boolean) => boolean} */
  name(node, rank, middle, isHub) {
    const { picture, emphasis, selected, frame } = this.scene;
    const { size, scale, dots, texts } = this;
    const badge = emphasis.badge?.(node) ?? node.badge;
    const most = rank > 1 || isOfClusters(picture) ? 32 : 18;
    const name = node.badge && rank < TOP_RANK ? "" : shortLabel(this.scene, node, most);
    const text = [name, badge].filter(Boolean).join(" · ");
    if (!text) return false;
    const label = { text, size, bold: rank > 1, node };
    const extent = this.extent(text, size, label.bold);
    const isRinged = node.marked || node.ref === selected.node || (picture.player && rank > 0);
    const radius = node.size + (isRinged ? 7 : 1);
    const outward = middle ? { x: node.goal.x - middle.x, y: node.goal.y - middle.y } : BELOW;
    /** @param {number} pixels */
    const boxesAt = (pixels) =>
      boxesAround(node.goal, radius + pixels / scale, outward, extent)
        .map((box) => within(box, frame))
        .filter((box) => texts.isFree(box));
    /** @param {Box} box */
    const isOnlyItsOwn = (box) =>
      dots.isFree(box) && dots.touching(grown(box, 8 / scale)).every((dot) => dot.node === node);
    const beside = boxesAt(0);
    const own = beside.filter(isOnlyItsOwn);
    const best = own.length ? leastBad(own, (box) => this.#hidden(box)) : undefined;
    if (this.add(label, best)) return true;
    const lengths = this.isRoomy && !isHub && rank < 1 ? LEADER_LENGTHS.slice(0, 2) : LEADER_LENGTHS;
    const further = lengths.flatMap(boxesAt);
    /** @param {Box} box what it would hide */
    const covered = (box) => dots.touching(box).reduce((sum, dot) => sum + dot.halfWidth ** 3, 0);
    const mayCover = rank > 0 || isHub;
    const box =
      further.find((one) => dots.isFree(one)) ??
      (mayCover ? leastBad(further.slice(0, 16), covered) : undefined);
    if (!box) return rank > 1 && this.add(label, boxesAround(node.goal, radius, outward, extent)[0]);
    const end = {
      x: clamp(node.goal.x, box.x - box.halfWidth, box.x + box.halfWidth),
      y: clamp(node.goal.y, box.y - box.halfHeight, box.y + box.halfHeight),
    };
    const start = along(node.goal, end, node.size / (distance(node.goal, end) || 1));
    texts.take(boxAround([start, end], 0));
    return this.add({ ...label, leader: [start, end] }, box);
  }
}

/**
 * From afar: those of a selection; or else the hubs, and the leading few of each cluster.
 * @template {{ node: ViewNode, rank: number, degree: number }} Ranked
 * @param {Ranked[]} ranked
 * @param {boolean} isFocused
 */
function worthNaming(ranked, isFocused) {
  if (isFocused) return ranked.filter(({ rank }) => rank).slice(0, FAR.lit);
  const usual = ranked.map(({ degree }) => degree).sort((one, other) => one - other)[ranked.length >> 1];
  const isPlain = ranked.length < 150; // among so few, anyone may be named
  /** @type {Map<number, number>} */
  const named = new Map();
  const leading = ranked.filter(({ node, rank, degree }, place) => {
    const before = named.get(node.cluster) ?? 0;
    named.set(node.cluster, before + 1);
    const stands = degree > (isPlain ? 0 : 1.6 * usual) && (before < FAR.perCluster || node.cluster < 0);
    return rank || stands || (place < HUBS && node.size > ranked[ranked.length >> 1].node.size);
  });
  return leading.slice(0, FAR.names);
}

/** @type {(scene: Scene) => Label[]} */
export function networkLabels(scene) {
  const { picture, emphasis, selected, hovered, hulls, spotlight, degrees, detail } = scene;
  const seen = scene.shown.filter(({ goal }) => sees(detail, goal));
  const labeller = Labeller.among(scene, seen);
  const { isRoomy } = labeller;
  const middles = new Map(hulls.map(({ members, middle }) => [members[0].cluster, middle]));
  /** @param {ViewNode} node */
  const rankOf = (node) =>
    node === hovered || (node.ref === selected.node && !isOfClusters(picture))
      ? TOP_RANK
      : emphasis.rank(node) || Number(spotlight.has(node) || node.badge !== undefined);
  const ranked = seen
    .map((node) => ({ node, rank: rankOf(node), degree: degrees[node.id] }))
    .sort(
      (one, other) => other.rank - one.rank || other.node.size - one.node.size || other.degree - one.degree,
    );
  const isFocused = !picture.player && ranked.some(({ node, rank }) => rank && node !== hovered);
  const wanted = isRoomy && !detail.namesFew ? ranked : worthNaming(ranked, isFocused);
  const amongEquals = ranked.length > FEW_NODES ? LEADERS : 0;
  const hubs = wanted.slice(0, picture.sizes ? HUBS : amongEquals);
  const first = wanted.filter((one) => one.node.badge || hubs.includes(one)); // a proof needs every badge
  /** @param {typeof wanted[number]} one */
  const name = (one) => labeller.name(one.node, one.rank, middles.get(one.node.cluster), hubs.includes(one));

  for (const label of annotationLabels(scene)) {
    labeller.add(label, { ...label, ...labeller.extent(label.text, 1.3 * label.size, true) });
  }
  for (const caption of emphasis.captions ?? []) labeller.caption(caption);
  /** @param {Hull} hull */
  const isNamed = ({ members }) => Number(scene.tags.get(members[0].cluster)?.named ?? false);
  const tagged = hulls
    .filter(({ members }) => members.some(({ goal }) => sees(detail, goal)))
    .sort((one, other) => isNamed(other) - isNamed(one) || other.members.length - one.members.length)
    .slice(0, isRoomy ? undefined : FAR.tags);
  for (const one of first) name(one);
  for (const [place, hull] of tagged.entries()) labeller.tag(hull, isRoomy || place < FAR.captions);
  for (const { members, isWhole } of hulls) {
    for (const node of isWhole || !isRoomy ? [] : members)
      if (sees(detail, node.goal)) labeller.numberInside(node);
  }
  for (const { connection, middle } of detail.isBanded && !isFocused
    ? scene.bands.slice(0, FAR.counts)
    : []) {
    if (middle) labeller.count(`${connection.count.toLocaleString("en")} edges`, middle);
  }
  for (const one of wanted) if (!first.includes(one)) name(one);
  return labeller.labels;
}
