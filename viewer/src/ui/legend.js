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
/** @import { Filters, Kind, Scene, Shape, Detail, Style, Theme } from "../types.js" */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {Shape | Shape[]} [icon] in a box of 24 × 14
 * @property {{ hidden: Set<string | symbol>, key: string | symbol }} [filter] what a click switches
 * @property {boolean} [isHint] about the viewer, so not for a figure
 * @property {boolean} [isHeading] of the entries after it
 * @property {number} [radius] of an icon that is larger than its box
 */

const MIDDLE = { x: 16, y: 7 };
const LEFT = { x: 0, y: 7 };
const RIGHT = { x: 24, y: 7 };
const LONGEST_NAME = 24;
const LONGEST_IN_PRINT = 48; // where no tooltip tells the rest
const SHORT_LEGEND = 10; // more entries may need more rows than the legend shows unasked
const FILTERED_FROM = 40; // nodes; fewer need no filter by size
const SIZES = [2, 3, 5, 10, 20, 50];
/** @type {Kind[]} */
const LISTED_KINDS = ["agree", "inter", "intra", "color"];
/** @type {Kind[]} */
const HOSTILE_KINDS = ["foe", "foeInside"];

/** @type {(name: string) => Entry} */
export const heading = (name) => ({ name, isHeading: true });

/** @type {(picture: Picture, longest: number) => Entry[]} */
function hueEntries({ hues }, longest) {
  if (!hues) return [];
  const names = new ShortNames(hues.entries.map(({ name }) => name));
  const entries = hues.entries.map(({ name, hue }) => ({
    name: names.of(name, longest),
    icon: { trace: circle(MIDDLE, 6), fill: hue },
  }));
  return [heading(hues.title), ...entries];
}

/** @type {(picture: Picture, theme: Theme, longest: number) => Entry[]} */
function shapeEntries({ symbols, shapes, panels }, theme, longest) {
  if (!symbols) return [];
  const names = new ShortNames(symbols);
  const entries = symbols.map((name, number) => ({
    name: names.of(name, longest),
    icon: { trace: symbol(MIDDLE, 4.6, number), fill: theme.ink },
  }));
  if (panels[0].nodes.some((node) => node.symbol === undefined)) {
    entries.push({ name: "other or unknown", icon: { trace: circle(MIDDLE, 5.5), fill: theme.ink } });
  }
  return [heading(`Shape: ${isolated(shortened(shapes ?? "", longest))}`), ...entries];
}

/** @type {(picture: Picture, longest: number) => Entry[]} */
const sizeHeading = ({ sizes }, longest) =>
  sizes ? [heading(`Size: ${isolated(shortened(sizes, longest))}`)] : [];

/** @type {(picture: Picture, scale: number, theme: Theme) => Entry[]} as large as such nodes are drawn */
function sizeEntries({ sizes, sizeExamples }, scale, theme) {
  if (!sizeExamples) return sizes ? [{ name: "the more, the larger" }] : [];
  return sizeExamples.map(({ name, size }) => {
    const radius = size * scale;
    const middle = { x: Math.max(RIGHT.x - radius, radius), y: MIDDLE.y };
    return { name, radius, icon: { trace: circle(middle, radius), fill: NEUTRAL, stroke: theme.paper } };
  });
}

/** @type {(picture: Picture, filters: Filters, theme: Theme, longest: number) => Entry[]} */
function colorEntries(picture, filters, theme, longest) {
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
    rare ? [] : [entry(colorNames.of(name, longest), hueOfColor(picture, color, theme), name)],
  );
  const rareCount = picture.colors.filter(({ rare }) => rare).length;
  const gray = picture.hues ? `${rareCount} edge colors, all gray` : `${rareCount} rare, all gray`;
  if (rareCount && !hasOneHue) entries.push(entry(gray, NEUTRAL, RARE_COLORS));
  if (picture.springs && picture.edges.some(({ set }) => picture.sets[set].length > 1)) {
    entries.push({ name: "A line shows one of its colors", isHint: true });
  }
  return entries;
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
  const colors = colorEntries(picture, filters, theme, LONGEST_NAME);
  const between = picture.hues && colors.length ? [heading("Edge color")] : [];
  return [
    [...hueEntries(picture, LONGEST_NAME), ...between, ...colors],
    [
      ...kindEntries(picture, detail, filters, theme),
      ...markEntries(picture, theme),
      ...sizeHeading(picture, LONGEST_NAME),
      ...shapeEntries(picture, theme, LONGEST_NAME),
    ],
  ];
}

/**
 * For a figure: a row for each thing that carries a meaning, under its heading.
 * @type {(scene: Scene, detail: Detail, filters: Filters, isDrawn: (entry: Entry) => boolean) => Entry[][]}
 */
export function printedRows({ picture, theme, detail: { scale } }, detail, filters, isDrawn) {
  /** @type {(title: string, entries: Entry[]) => Entry[]} */
  const headed = (title, entries) =>
    entries.some(isDrawn) ? [heading(title), ...entries.filter(isDrawn)] : [];
  const colors = colorEntries(picture, filters, theme, LONGEST_IN_PRINT);
  return [
    hueEntries(picture, LONGEST_IN_PRINT),
    headed(picture.hues ? "Edge color" : "Hue: edge color", colors),
    shapeEntries(picture, theme, LONGEST_IN_PRINT),
    [...sizeHeading(picture, LONGEST_IN_PRINT), ...sizeEntries(picture, scale, theme)],
    headed(picture.view === "matrix" ? "Cells" : "Lines", kindEntries(picture, detail, filters, theme)),
    headed("Marks", markEntries(picture, theme)),
  ];
}

/** @type {(entry: Entry, changed: () => void) => HTMLElement} */
function chip({ name, icon, filter, isHint, isHeading }, changed) {
  if (isHeading) return element("b", { class: "chip" }, name);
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

/** @type {(entries: Entry[], changed: () => void) => HTMLElement[]} a heading stays on its first entry's line */
function chipsOf(entries, changed) {
  /** @param {number} place */
  const leads = (place) => entries[place]?.isHeading && entries[place + 1]?.icon;
  return entries.flatMap((entry, place) => {
    if (leads(place)) return [];
    const own = chip(entry, changed);
    return leads(place - 1)
      ? element("span", { class: "headed" }, chip(entries[place - 1], changed), own)
      : own;
  });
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
  const rows = entries.map((own) => element("div", {}, ...chipsOf(own, changed)));
  const count = entries[0].filter(({ icon }) => icon).length;
  if (count > SHORT_LEGEND) rows[1].prepend(unfolder(rows[0], count));
  const bySize = sizeFilter(picture, filters, changed);
  if (bySize) rows[1].append(bySize);
  return rows;
}
