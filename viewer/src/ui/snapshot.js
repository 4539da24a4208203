// What the panels show, as a figure of a chosen width: cropped, with a title and a legend of what is drawn.

import { element, svgElement } from "../dom.js";
import { leaderShapes, textWidth } from "../draw/canvas.js";
import { namesFew } from "../draw/names.js";
import { dotShapes, isLeftToVis, NETWORK } from "../draw/network.js";
import { labelsAsSvg, shapesAsSvg, textAsSvg } from "../draw/svg.js";
import { fitCamera } from "../model/camera.js";
import { isOfClusters, sees } from "../model/detail.js";
import { colorKey } from "../model/filters.js";
import { isolated, ShortNames, shortened, withoutIsolates } from "../model/names.js";
import { heading, legendRows, printedRows } from "./legend.js";

/** @import { View } from "../panel/view.js" */
/** @import { Box, Filters, Scene, Detail, Theme } from "../types.js" */
/** @import { Entry } from "./legend.js" */
/** @typedef {{ millimeters: number, isOnWhite: boolean }} Format */

const PIXELS_PER_MM = 130 / 25.4;
const MARGIN = 10;
const LABEL_ROOM = 30; // around the content
const LINE_HEIGHT = 20;
const FONT_SIZE = 13;
const TITLE_SIZE = 16;
const HEADING_SHARE = 0.3; // of the width, at most, for the column of the legend's headings
const PNG_SCALE = 4; // on the 96 pixels to the inch of an image: 384
const POSTER_FROM = 1500; // pixels of width, at which every name that fits is written
const ON_WHITE = { ink: "#1f2530", paper: "#ffffff" };
const SLIDE_ZOOM = 1.15; // so that the back row can read it
const SLIDE_LEGEND = 3 * LINE_HEIGHT;

/** @param {Box} box */
const viewBoxOf = ({ x, y, halfWidth, halfHeight }) =>
  [x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight].join(" ");

/** @type {(view: View) => Box} the content, as far as the panel shows it */
function cropOf(view) {
  const [low, high] = view.bounds;
  const { x, y, halfWidth, halfHeight } = view.visible;
  const [left, right] = [Math.max(low.x - 24, x - halfWidth), Math.min(high.x + 24, x + halfWidth)];
  const [top, bottom] = [Math.max(low.y - 24, y - halfHeight), Math.min(high.y + 24, y + halfHeight)];
  if (left >= right || top >= bottom) return view.visible;
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    halfWidth: (right - left) / 2,
    halfHeight: (bottom - top) / 2,
  };
}

/** @type {(scene: Scene) => Scene} vis-network cannot write SVG, so a figure has our lines and their legend */
const withoutSprings = (scene) => ({ ...scene, picture: { ...scene.picture, springs: undefined } });

/** @type {(view: View, width: number, theme: Theme) => { scene: Scene, frame: Box, height: number }} */
function sceneAt(view, width, theme) {
  const crop = cropOf(view);
  const room = view.painter.isNetwork ? LABEL_ROOM : Math.min(150, width / 4);
  const scale = (width - 2 * room) / 2 / Math.max(crop.halfWidth, crop.halfHeight / 1.3);
  const above = view.scene.picture.view === "matrix" ? 70 : LABEL_ROOM - MARGIN;
  const frame = { ...crop, halfWidth: width / 2 / scale, halfHeight: crop.halfHeight + above / scale };
  const isSparing = width < POSTER_FROM && namesFew(view.scene); // as the screen is
  const detail = { ...view.scene.detail, scale, box: frame, namesFew: isSparing };
  return {
    scene: { ...withoutSprings(view.scene), detail, frame, theme, hovered: null },
    frame,
    height: 2 * frame.halfHeight * scale,
  };
}

/** @type {(view: View, scene: Scene) => SVGElement[]} */
function drawn({ painter }, scene) {
  const drawing = painter.isNetwork ? NETWORK : painter.drawing;
  const { theme, detail } = scene;
  const [ground, marks, labels] = [drawing.ground(scene), drawing.marks(scene), drawing.labels(scene)];
  const ofVis = drawing === NETWORK ? scene.shown.filter((node) => isLeftToVis(scene, node)) : [];
  const shapes = [
    ground.hulls,
    ground.lines(),
    ground.dots,
    marks.under,
    dotShapes(scene, ofVis),
    marks.over,
  ];
  return [
    ...shapesAsSvg([...shapes.flat(), ...leaderShapes(labels, theme)], detail.scale),
    ...labelsAsSvg(labels, detail.scale, theme),
  ];
}

/** @type {(text: string, x: number, y: number, theme: Theme, size?: number, bold?: boolean) => SVGElement[]} */
const words = (text, x, y, theme, size = FONT_SIZE, bold = false) => [
  textAsSvg({ text, x, y, size, bold, align: "left" }, 1, { fill: theme.ink }),
];

/** @type {(views: View[], width: number, top: number, theme: Theme) => { parts: SVGElement[], bottom: number, scenes: Scene[] }} */
function gridOfPanels(views, width, top, theme) {
  const columns = views.length === 4 ? 2 : views.length;
  const panels = views.map((view) => sceneAt(view, width / columns, theme));
  const head = views[0].caption.lines.length * LINE_HEIGHT;
  const rowHeight = Math.max(...panels.map(({ height }) => height)) + head;
  const captions = new ShortNames(views.flatMap(({ caption }) => caption.lines));
  const parts = panels.flatMap(({ scene, frame, height }, place) => {
    const [x, y] = [((place % columns) * width) / columns, top + Math.floor(place / columns) * rowHeight];
    const viewBox = viewBoxOf(frame);
    const most = Math.floor(width / columns / 7.5);
    return [
      svgElement(
        "svg",
        { x, y: y + head, width: width / columns, height, viewBox },
        ...drawn(views[place], scene),
      ),
      ...views[place].caption.lines.flatMap((text, line) =>
        words(captions.of(text, most), x + MARGIN, y + (line + 0.5) * LINE_HEIGHT, theme, FONT_SIZE, !line),
      ),
    ];
  });
  return {
    parts,
    bottom: top + (views.length / columns) * rowHeight,
    scenes: panels.map(({ scene }) => scene),
  };
}

/** @type {(title: string, width: number, theme: Theme) => string[]} wrapped at its spaces */
function linesOfTitle(title, width, theme) {
  /** @type {string[]} */
  const lines = [];
  for (const word of title.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    const fits = lines.length && TITLE_SIZE * textWidth(longer, true, theme) <= width - 2 * MARGIN;
    if (fits) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, Math.floor(width / 9.5)));
  }
  return lines.map(isolated);
}

/** @type {(entry: Entry, theme: Theme) => { indent: number, length: number }} */
function measured({ name, icon, radius = 0, isHeading = false }, theme) {
  const indent = icon ? Math.max(24, 2 * radius) + 6 : 0;
  return { indent, length: indent + FONT_SIZE * textWidth(name, isHeading, theme) };
}

/**
 * Sets each row from the left, and wraps it at the width. Where there is room, headings have a column.
 * @type {(rows: Entry[][], width: number, top: number, theme: Theme) => { parts: SVGElement[], bottom: number }}
 */
function flowOfEntries(rows, width, top, theme) {
  const parts = [];
  const headings = rows.flatMap(([first]) => (first?.isHeading ? [measured(first, theme).length] : []));
  const column = MARGIN + 8 + Math.max(0, ...headings.filter((length) => length < HEADING_SHARE * width));
  let y = top - LINE_HEIGHT;
  for (const entries of rows.filter((row) => row.length)) {
    const overhang = Math.max(...entries.map(({ radius = 0 }) => radius - LINE_HEIGHT / 2 + 2), 0);
    const left = entries[0].isHeading ? column : MARGIN;
    let x = MARGIN;
    y += LINE_HEIGHT + overhang;
    for (const entry of entries) {
      const { name, icon, isHeading } = entry;
      const { indent, length } = measured(entry, theme);
      if (x > MARGIN && x + length > width - MARGIN) {
        x = left + length > width - MARGIN ? MARGIN : left;
        y += LINE_HEIGHT + 2 * overhang;
      }
      const paths = shapesAsSvg(icon ? [icon].flat() : [], 1);
      const text = words(name, indent, 7, theme, FONT_SIZE, isHeading);
      parts.push(svgElement("g", { transform: `translate(${x} ${y})` }, ...paths, ...text));
      x = Math.max(x + length + (icon ? 12 : 4), left);
    }
    y += overhang;
  }
  return { parts, bottom: y + LINE_HEIGHT + MARGIN / 2 };
}

/** @type {(scenes: Scene[]) => Set<unknown>} the keys of the legend's entries that the figure needs */
function keysDrawn(scenes) {
  const keys = new Set();
  for (const { picture, pairs, foes, bands, shown, detail } of scenes) {
    const sets = [
      ...bands.flatMap(({ stripes }) => stripes.map(({ set }) => set)),
      ...(isOfClusters(picture) ? shown.map(({ paint }) => paint) : []),
    ];
    const colors = new Set(sets.flatMap((set) => picture.sets[set] ?? []));
    if (bands.length) keys.add("inter");
    for (const pair of pairs.concat(foes).filter(({ u, v }) => sees(detail, u) || sees(detail, v))) {
      keys.add(pair.kind);
      for (const color of pair.colors) colors.add(color);
    }
    for (const color of colors) keys.add(colorKey(picture.colors[color]));
  }
  return keys;
}

/** @type {(scenes: Scene[]) => (entry: Entry) => boolean} whether a figure of them needs an entry */
function neededFor(scenes) {
  const keys = keysDrawn(scenes);
  return ({ filter, isHint }) => !isHint && (!filter || keys.has(filter.key));
}

/** @type {(scene: Scene, texts: string[]) => Entry[]} the user's names for clusters that no text spells out */
function clustersLeftUnnamed({ tags, shown }, texts) {
  const drawn = new Set(shown.map(({ cluster }) => cluster));
  const written = new Set(texts.map(withoutIsolates));
  const entries = [...tags]
    .filter(([cluster, { named }]) => named && drawn.has(cluster))
    .map(([, { number, caption = "" }]) => `#${number} ${isolated(caption)}`)
    .filter((name) => !written.has(withoutIsolates(name)))
    .map((name) => ({ name: `${shortened(name, 80)}\u2002` }));
  return entries.length ? [heading("Clusters"), ...entries] : [];
}

/**
 * All of one panel on white, wherever its camera is, above its legend.
 * @type {(view: View, filters: Filters, size: { width: number, height: number }) => SVGElement}
 */
export function panelAsSvg(view, filters, size) {
  const [width, height] = [size.width / SLIDE_ZOOM, size.height / SLIDE_ZOOM];
  const theme = { ...ON_WHITE, font: "sans-serif" };
  const room = height - SLIDE_LEGEND;
  const { scale, position } = fitCamera(view.bounds, { width, height: room - LABEL_ROOM }, false);
  const frame = { ...position, halfWidth: width / 2 / scale, halfHeight: room / 2 / scale };
  const detail = { ...view.scene.detail, scale, box: frame };
  const scene = { ...view.scene, detail, frame, theme, hovered: null };
  const isNeeded = neededFor([scene]);
  const legend = legendRows(scene.picture, detail, filters, theme).map((row) => row.filter(isNeeded));
  return svgElement(
    "svg",
    { ...size, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The graph at this step" },
    svgElement("svg", { width, height: room, viewBox: viewBoxOf(frame) }, ...drawn(view, scene)),
    ...flowOfEntries(legend, width, room, theme).parts,
  );
}

/** @type {(views: View[], filters: Filters, format: Format) => { name: string, svg: string }} */
export function snapshotAsSvg(views, filters, { millimeters, isOnWhite }) {
  for (const view of views) view.springs?.stop();
  const { picture, detail } = views[0].scene;
  const theme = { ...views[0].scene.theme, ...(isOnWhite && ON_WHITE), font: "sans-serif" };
  const [name, width] = [picture.name ?? "", Math.round(millimeters * PIXELS_PER_MM)];
  const title = linesOfTitle(name, width, theme).flatMap((line, place) =>
    words(line, MARGIN, MARGIN + 8 + place * LINE_HEIGHT, theme, TITLE_SIZE, true),
  );
  const grid = gridOfPanels(views, width, name ? MARGIN + title.length * LINE_HEIGHT : 0, theme);
  const legend = printedRows(grid.scenes[0], detail, filters, neededFor(grid.scenes));
  if (views.length === 1) {
    const labels = [...grid.parts[0].querySelectorAll("text")].map(({ textContent }) => textContent ?? "");
    legend.unshift(
      clustersLeftUnnamed(grid.scenes[0], [...labels, ...legend.flat().map(({ name }) => name)]),
    );
  }
  const note = (picture.note ?? "").split(/\s/).filter(Boolean);
  const footer = flowOfEntries([...legend, note.map((word) => ({ name: word }))], width, grid.bottom, theme);
  const height = footer.bottom;
  const size = { width: `${millimeters}mm`, height: `${(height / PIXELS_PER_MM).toFixed(1)}mm` };
  const svg = svgElement(
    "svg",
    { ...size, viewBox: `0 0 ${width} ${height}`, "font-family": theme.font },
    svgElement("rect", { width, height, fill: theme.paper }),
    ...title,
    ...grid.parts,
    ...footer.parts,
  );
  return { name, svg: new XMLSerializer().serializeToString(svg) };
}

/** @type {(svg: string) => Promise<Blob>} */
export async function svgAsPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.toWellFormed?.() ?? svg)}`;
  await image.decode();
  const canvas = element("canvas", { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The picture is too large for a PNG.")),
    );
  });
}
