// Paints shapes and labels on a canvas.

import { clamp } from "../model/geometry.js";
import { line } from "./paths.js";

/** @import { Label, Point, Shape, Theme } from "../types.js" */

export const SHADE = "rgba(0, 0, 0, 0.45)"; // around white text, so that it reads on a pale hue too
const GROWS_FROM = 1.3; // at a larger scale, as on a projector, lines grow with the picture
export const TAG_CORNER = 2; // a round tag would look like a node
const MAX_WIDTHS = 20_000;

/** @type {(context: CanvasRenderingContext2D, shapes: Shape[], scale: number, opacity?: number) => void} */
export function paintShapes(context, shapes, scale, opacity = 1) {
  const pixel = clamp(scale / GROWS_FROM, 1, 2.5) / scale;
  context.save();
  context.lineJoin = "round";
  for (const { trace, fill, stroke, width = 1, span, dash = [], alpha = 1 } of shapes) {
    context.globalAlpha = alpha * opacity;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = span ?? width * pixel;
      context.setLineDash(dash.map((length) => length * pixel));
      context.stroke();
    }
  }
  context.restore();
}

/** @type {(bold: boolean | undefined, size: number, theme: Theme) => string} */
const fontOf = (bold, size, theme) => `${bold ? 700 : 500} ${size}px ${theme.font}`;

/** @type {Map<string, number>} */
const widths = new Map();
/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;

/** @type {(text: string, bold: boolean, theme: Theme) => number} at a size of one pixel */
export function textWidth(text, bold, theme) {
  const font = fontOf(bold, 100, theme);
  ruler ??= globalThis.document?.createElement("canvas").getContext("2d");
  if (ruler && !widths.has(font + text)) {
    if (widths.size > MAX_WIDTHS) widths.clear();
    ruler.font = font;
    widths.set(font + text, ruler.measureText(text).width / 100);
  }
  return widths.get(font + text) ?? 0.55 * text.length;
}

/** @type {(label: Label, theme: Theme) => { width: number, height: number }} in pixels */
export function pillOf({ text, size }, theme) {
  return { width: Math.max(textWidth(text, true, theme) + 0.6, 1.35) * size, height: 1.35 * size };
}

/** @type {(label: Point & Pick<Label, "node" | "hull">) => Point} */
export function placeOf({ x, y, node, hull }) {
  const drift = node ? { x: node.x - node.goal.x, y: node.y - node.goal.y } : hull?.drift;
  return { x: x + (drift?.x ?? 0), y: y + (drift?.y ?? 0) };
}

/**
 * For each label that stands off, a line into the middle of its node. One that only touched the rim could
 * be meant for a neighbor, and a ring would look like data.
 * @type {(labels: Label[], theme: Theme) => Shape[]}
 */
export function leaderShapes(labels, theme) {
  /** @type {(isFromRim: boolean) => Shape["trace"]} */
  const traceOf = (isFromRim) => (pen) => {
    for (const { leader, node } of labels) {
      if (!leader || !node) continue;
      const [rim, end] = leader.map((point) => placeOf({ ...point, node }));
      line(isFromRim ? rim : node, end)(pen);
    }
  };
  return [
    { trace: traceOf(true), stroke: theme.paper, width: 4, alpha: 0.85 }, // sets it off from the edges
    { trace: traceOf(false), stroke: theme.ink, width: 1.2 },
  ];
}

/** @type {(context: CanvasRenderingContext2D, labels: Label[], scale: number, theme: Theme) => void} */
export function paintLabels(context, labels, scale, theme) {
  context.save();
  context.scale(1 / scale, 1 / scale);
  context.lineJoin = "round";
  context.textBaseline = "middle";
  let font = "";
  for (const label of labels) {
    const { text, size, align, bold, turn, ring, inverse } = label;
    const at = placeOf(label);
    const [x, y] = turn ? [-at.y * scale, at.x * scale] : [at.x * scale, at.y * scale];
    // Setting a font is slow, even to the same one.
    if (font !== fontOf(bold, size, theme)) context.font = fontOf(bold, size, theme);
    font = fontOf(bold, size, theme);
    if (turn) context.rotate(-Math.PI / 2);
    context.textAlign = align ?? "center";
    context.lineWidth = ring || inverse ? 2 : 5;
    context.strokeStyle = ring ?? (inverse ? SHADE : theme.paper);
    if (ring) {
      const { width, height } = pillOf(label, theme);
      context.beginPath();
      context.roundRect(x - width / 2, y - height / 2, width, height, TAG_CORNER);
      context.fillStyle = theme.paper;
      context.fill();
      context.stroke();
    } else context.strokeText(text, x, y);
    context.fillStyle = inverse ? "#fff" : theme.ink;
    // Small letters are fitted to whole pixels, which could make a long name wider than its tag.
    const widest = ring ? size * textWidth(text, true, theme) + 1 : undefined;
    context.fillText(text, x, ring || inverse ? y + 0.05 * size : y, widest);
    if (turn) context.rotate(Math.PI / 2);
  }
  context.restore();
}

/**
 * Makes all that is painted so far recede.
 * @type {(context: CanvasRenderingContext2D, theme: Theme) => void}
 */
export function veil(context, theme) {
  context.save();
  context.resetTransform();
  context.globalAlpha = 0.68;
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.restore();
}

/** What was painted once, to be shown again wherever the camera has gone since. */
export class Bitmap {
  /** @type {HTMLCanvasElement | undefined} */
  #canvas;
  /** @type {DOMMatrix | null} from its pixels to the layout */
  #back = null;

  get isKept() {
    return this.#back !== null;
  }

  forget() {
    this.#back = null;
  }

  /** @type {(context: CanvasRenderingContext2D, paint: (own: CanvasRenderingContext2D) => void) => void} */
  paint(context, paint) {
    this.#canvas ??= document.createElement("canvas");
    const [canvas, camera] = [this.#canvas, context.getTransform()];
    if (!this.#back) {
      Object.assign(canvas, { width: context.canvas.width, height: context.canvas.height });
      const own = canvas.getContext("2d");
      if (!own || !canvas.width || !canvas.height) return;
      own.setTransform(camera);
      paint(own);
      this.#back = camera.inverse();
    }
    context.save();
    context.setTransform(camera.multiply(this.#back));
    context.drawImage(canvas, 0, 0);
    context.restore();
  }
}
