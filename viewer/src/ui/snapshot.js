// What the panels show, as a figure of a chosen width: cropped, with a title and a legend of what is drawn.

import { element, svgElement } from "../dom.js";
import { leaderShapes, textWidth } from "../draw/canvas.js";
import { dotShapes, isLeftToVis, NETWORK } from "../draw/network.js";
import { labelsAsSvg, shapesAsSvg, textAsSvg } from "../draw/svg.js";
import { fitCamera } from "../model/camera.js";
import { isOfClusters, sees } from "../model/detail.js";
import { colorKey } from "../model/filters.js";
import { isolated, ShortNames, shortened } from "../model/names.js";
import { legendRows } from "./legend.js";

/** @import { View } from "../panel/view.js" */
/** @import { Box, Filters, Scene, Detail, Theme } from "../types.js" */
/** @import { Entry } from "./legend.js" */
/** @typedef {{ millimeters: number, isOnWhite: boolean }} Format */

const PIXELS_PER_MM = 130 / 25.4;
const MARGIN = 10;
const LABEL_ROOM = 30; // around the content
const LINE_HEIGHT = 20;
const FONT_SIZE = 13;
const PNG_SCALE = 4; // on the 96 pixels to the inch of an image: 384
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
  const detail = { ...view.scene.detail, scale, box: frame };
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

/**
 * Sets each row from the left, and wraps it at the width.
 * @type {(rows: Entry[][], width: number, top: number, theme: Theme) => { parts: SVGElement[], bottom: number }}
 */
function flowOfEntries(rows, width, top, theme) {
  const parts = [];
  let y = top - LINE_HEIGHT;
  for (const entries of rows) {
    let x = Infinity;
    for (const { name, icon } of entries) {
      const indent = icon ? 30 : 0;
      const length = indent + FONT_SIZE * textWidth(name, false, theme);
      if (x + length > width - MARGIN) [x, y] = [MARGIN, y + LINE_HEIGHT];
      const paths = shapesAsSvg(icon ? [icon].flat() : [], 1);
      parts.push(
        svgElement("g", { transform: `translate(${x} ${y})` }, ...paths, ...words(name, indent, 7, theme)),
      );
      x += length + (icon ? 12 : 4);
    }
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

/** @type {(scenes: Scene[], detail: Detail, filters: Filters) => Entry[][]} */
function legendOf(scenes, detail, filters) {
  const [{ picture, theme }] = scenes;
  const needed = keysDrawn(scenes);
  return legendRows(picture, detail, filters, theme).map((entries) =>
    entries.filter(({ filter, isHint }) => !isHint && (!filter || needed.has(filter.key))),
  );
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
  return svgElement(
    "svg",
    { ...size, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The graph at this step" },
    svgElement("svg", { width, height: room, viewBox: viewBoxOf(frame) }, ...drawn(view, scene)),
    ...flowOfEntries(legendOf([scene], detail, filters), width, room, theme).parts,
  );
}

/** @type {(views: View[], filters: Filters, format: Format) => { name: string, svg: string }} */
export function snapshotAsSvg(views, filters, { millimeters, isOnWhite }) {
  for (const view of views) view.springs?.stop();
  const { picture, detail } = views[0].scene;
  const theme = { ...views[0].scene.theme, ...(isOnWhite && ON_WHITE), font: "sans-serif" };
  const [name, width] = [picture.name ?? "", Math.round(millimeters * PIXELS_PER_MM)];
  const heading = isolated(shortened(name, Math.floor(width / 9.5)));
  const title = words(heading, MARGIN, MARGIN + 8, theme, 16, true);
  const grid = gridOfPanels(views, width, name ? MARGIN + LINE_HEIGHT : 0, theme);
  const legend = legendOf(grid.scenes, detail, filters);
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
