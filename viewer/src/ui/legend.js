// The legend, whose entries also hide and show.

import { button, dropdown, element, svgElement } from "../dom.js";
import { MAX_LOOSE } from "../draw/edges.js";
import { hueOfColor, KINDS, NEUTRAL } from "../draw/looks.js";
import { cellMark } from "../draw/matrix.js";
import { bars, circle, cross, line, square, symbol, zigzag } from "../draw/paths.js";
import { pinIcon } from "../draw/pins.js";
import { shapesAsSvg } from "../draw/svg.js";
import { isOfClusters } from "../model/detail.js";
import { RARE_COLORS } from "../model/filters.js";
import { isolated, ShortNames, shortened } from "../model/names.js";
import { REFUSALS } from "../player/replay.js";

/** @import { Picture, PyvisNetwork } from "../picture.js" */
/** @import { Filters, Kind, Shape, Detail, Style, Theme } from "../types.js" */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {Shape | Shape[]} [icon] in a box of 24 × 14
 * @property {{ hidden: Set<string | symbol>, key: string | symbol }} [filter] what a click switches
 * @property {boolean} [isHint] about the viewer, so not for a figure
 */

const MIDDLE = { x: 16, y: 7 };
const LEFT = { x: 0, y: 7 };
const RIGHT = { x: 24, y: 7 };
const LONGEST_NAME = 24;
const SHORT_LEGEND = 10; // more entries may need more rows than the legend shows unasked
const FILTERED_FROM = 40; // nodes; fewer need no filter by size
const SIZES = [2, 3, 5, 10, 20, 50];
/** @type {Kind[]} */
const LISTED_KINDS = ["agree", "inter", "intra", "color"];
/** @type {Kind[]} */
const HOSTILE_KINDS = ["foe", "foeInside"];

/** @type {(picture: Picture, filters: Filters, theme: Theme) => Entry[]} */
function colorEntries(picture, filters, theme) {
  /** @type {(name: string, fill: string, key: string | symbol) => Entry} */
  const entry = (name, fill, key) => ({
    name,
    icon: picture.hues
      ? { trace: line(LEFT, RIGHT), stroke: fill, width: 4 }
      : { trace: circle(MIDDLE, 6), fill },
    filter: { hidden: filters.colors, key },
  });
  const colorNames = new ShortNames(picture.colors.map(({ name }) => name));
  const hasOneHue = picture.hues && picture.colors.length < 2;
  const entries = (hasOneHue ? [] : [...picture.colors.entries()]).flatMap(([color, { name, rare }]) =>
    rare ? [] : [entry(colorNames.of(name, LONGEST_NAME), hueOfColor(picture, color, theme), name)],
  );
  const rareCount = picture.colors.filter(({ rare }) => rare).length;
  const gray = picture.hues ? `${rareCount} edge colors, all gray` : `${rareCount} rare, all gray`;
  if (rareCount && !hasOneHue) entries.push(entry(gray, NEUTRAL, RARE_COLORS));
  if (picture.springs && picture.edges.some(({ set }) => picture.sets[set].length > 1)) {
    entries.push({ name: "A line shows one of its colors", isHint: true });
  }
  const { title, entries: ofNodes = [] } = picture.hues ?? {};
  const hueNames = new ShortNames(ofNodes.map(({ name }) => name));
  const hues = ofNodes.map(({ name, hue }) => ({
    name: hueNames.of(name, LONGEST_NAME),
    icon: { trace: circle(MIDDLE, 6), fill: hue },
  }));
  return [...(title ? [{ name: title }] : []), ...hues, ...entries];
}

/** @type {(kind: Kind, theme: Theme) => Shape} */
function lineIcon(kind, theme) {
  const { width, dash } = KINDS[kind];
  const along = kind === "color" ? zigzag(LEFT, RIGHT, 0, 1, 0, 4.5) : line(LEFT, RIGHT);
  const traces = HOSTILE_KINDS.includes(kind) ? [along, bars(LEFT, RIGHT, 6)] : [along];
  return {
    width,
    dash,
    stroke: theme.ink,
    trace(pen) {
      for (const trace of traces) trace(pen);
    },
  };
}

/** @type {(kind: Kind, theme: Theme, network: PyvisNetwork) => Shape} as vis-network draws it */
function springIcon(kind, theme, { lines }) {
  const { width, dash } = lines[kind];
  // vis rounds the ends of each dash, which lengthens it by the line's width.
  const seen = dash.map((length, place) =>
    Math.max(0.4 * (place % 2 ? length - width / 2 : length + width / 2), 2),
  );
  return {
    width: Math.max(0.6 * width, 1),
    dash: seen,
    stroke: theme.ink,
    trace(pen) {
      line(LEFT, RIGHT)(pen);
      if (HOSTILE_KINDS.includes(kind)) line({ x: 12, y: 1 }, { x: 12, y: 13 })(pen);
    },
  };
}

/** @type {(kind: Kind, theme: Theme) => Shape} */
function cellIcon(kind, theme) {
  if (kind === "agree") return { trace: square(MIDDLE, 7), fill: theme.ink };
  if (kind === "inter") return { trace: square(MIDDLE, 3), fill: theme.ink };
  return { trace: cellMark(kind, MIDDLE), stroke: theme.ink, width: kind === "foeInside" ? 6 : 1.6 };
}

/** @param {Picture} picture it says so if the cut edges outside the bands are too many to draw */
function nameOfBands({ panels, edges }) {
  const shares = panels.flatMap(({ nodes, connections = [] }) => {
    const cut = edges.filter(({ from, to }) => nodes[from].cluster !== nodes[to].cluster).length;
    const banded = connections.reduce((sum, { count }) => sum + count, 0);
    return cut - banded > MAX_LOOSE ? [`${Math.round((100 * banded) / cut)}%`] : [];
  });
  return shares.length ? `${shares.join(", ")} of the cut edges, bundled` : "cut edges, bundled";
}

/** @type {(picture: Picture, detail: Detail, filters: Filters, theme: Theme) => Entry[]} */
function kindEntries(picture, detail, filters, theme) {
  const isMatrix = picture.view === "matrix";
  const isJudged = picture.clustered && !picture.unjudged;
  const hasBands = detail.isBanded && picture.panels.some(({ connections }) => connections?.length);
  const kinds = isJudged && detail.isDetailed ? LISTED_KINDS : [];
  /** @param {Kind} kind */
  const iconOf = (kind) => {
    if (picture.springs) return springIcon(kind, theme, picture.springs);
    return isMatrix ? cellIcon(kind, theme) : lineIcon(kind, theme);
  };
  /** @type {Entry[]} */
  const entries = kinds
    .concat(picture.foes && (detail.isDetailed || !isMatrix) ? HOSTILE_KINDS : [])
    .filter((kind) => !hasBands || kind !== "inter")
    .map((kind) => ({
      name: KINDS[kind].name,
      icon: iconOf(kind),
      filter: { hidden: filters.kinds, key: kind },
    }));
  if (hasBands) {
    const icon = { trace: line(LEFT, RIGHT), stroke: NEUTRAL, width: 9, alpha: 0.6 };
    entries.push({ name: nameOfBands(picture), icon, filter: { hidden: filters.kinds, key: "inter" } });
  }
  if (picture.sizes) entries.push({ name: `Size: ${isolated(shortened(picture.sizes, 20))}` });
  if (isJudged && !kinds.length) entries.push({ name: "Zoom in for detail", isHint: true });
  if (picture.springs) entries.push({ name: "Pull a node", isHint: true });
  if (picture.opens && isOfClusters(picture))
    entries.push({ name: "A double click opens a cluster", isHint: true });
  return entries;
}

/** @type {(picture: Picture, theme: Theme) => Entry[]} */
function markEntries(picture, theme) {
  /** @type {(name: string, style?: Style) => Entry} */
  const ring = (name, style) => ({
    name,
    icon: { trace: circle(MIDDLE, 5.5), stroke: theme.ink, width: 1.6, ...style },
  });
  const entries = picture.mark ? [ring(picture.mark)] : [];
  for (const together of [true, false]) {
    if (!picture.pins?.some((pin) => pin.together === together)) continue;
    entries.push({ name: together ? "pinned together" : "pinned apart", icon: pinIcon(together, theme) });
  }
  const symbolNames = new ShortNames(picture.symbols ?? []);
  for (const [number, name] of (picture.symbols ?? []).entries()) {
    entries.push({
      name: symbolNames.of(name, LONGEST_NAME),
      icon: { trace: symbol(MIDDLE, 4.6, number), fill: theme.ink },
    });
  }
  if (picture.symbols && picture.panels[0].nodes.some((node) => node.symbol === undefined)) {
    entries.push(ring("other or unknown", { fill: theme.ink }));
  }
  const frames = [picture.player, picture.rival].flatMap((story) => story?.frames ?? []);
  if (frames.some((frame) => frame.candidates)) {
    entries.push(ring("pivot", { width: 3 }), ring("candidate", { dash: [3, 2] }));
  }
  if (frames.some(({ step }) => REFUSALS.includes(step))) {
    entries.push({ name: "turned down", icon: { trace: cross(MIDDLE, 5), stroke: theme.ink, width: 2.5 } });
  }
  return entries;
}

/** @type {(picture: Picture, detail: Detail, filters: Filters, theme: Theme) => Entry[][]} */
export function legendRows(picture, detail, filters, theme) {
  return [
    colorEntries(picture, filters, theme),
    [...kindEntries(picture, detail, filters, theme), ...markEntries(picture, theme)],
  ];
}

/** @type {(entry: Entry, changed: () => void) => HTMLElement} */
function chip({ name, icon, filter, isHint }, changed) {
  const paths = shapesAsSvg(icon ? [icon].flat() : [], 1);
  const image = svgElement("svg", { width: 24, height: 14, "aria-hidden": true }, ...paths);
  if (!filter) return element("span", { class: isHint ? "chip hint" : "chip" }, icon ? image : "", name);
  const { hidden, key } = filter;
  const attributes = {
    type: "button",
    class: "chip",
    title: "Hide or show",
    "aria-pressed": !hidden.has(key),
  };
  const toggle = element("button", attributes, image, name);
  toggle.onclick = () => {
    if (!hidden.delete(key)) hidden.add(key);
    toggle.setAttribute("aria-pressed", String(!hidden.has(key)));
    changed();
  };
  return toggle;
}

/** @type {(picture: Picture, filters: Filters, changed: () => void) => HTMLElement | null} */
function sizeFilter(picture, filters, changed) {
  const nodes = picture.panels.flatMap((panel) => panel.nodes);
  const largest = nodes.reduce((most, { members = 0 }) => Math.max(most, members), 0);
  const sizes = SIZES.filter((size) => size <= largest || size === filters.size);
  if (!sizes.length || picture.panels[0].nodes.length < FILTERED_FROM) return null;
  const options = [1, ...sizes].map((value) => ({
    value,
    text: value > 1 ? `${value}+ nodes` : "All sizes",
  }));
  return dropdown("Show clusters of this size only", options, filters.size, (size) => {
    filters.size = Number(size);
    changed();
  });
}

/** @type {(row: HTMLElement, count: number) => HTMLElement} */
function unfolder(row, count) {
  const words = `All ${count}`;
  const toggle = button(words, `${words} entries of the legend`, () => {
    toggle.setAttribute("aria-expanded", String(!row.classList.toggle("folded")));
  });
  row.classList.add("folded");
  toggle.setAttribute("aria-expanded", "false");
  return toggle;
}

/** @type {(picture: Picture, detail: Detail, filters: Filters, theme: Theme, changed: () => void) => HTMLElement[]} */
export function buildLegend(picture, detail, filters, theme, changed) {
  const entries = legendRows(picture, detail, filters, theme);
  const rows = entries.map((own) => element("div", {}, ...own.map((entry) => chip(entry, changed))));
  const count = entries[0].filter(({ icon }) => icon).length;
  if (count > SHORT_LEGEND) rows[1].prepend(unfolder(rows[0], count));
  const bySize = sizeFilter(picture, filters, changed);
  if (bySize) rows[1].append(bySize);
  return rows;
}
