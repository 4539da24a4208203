// Writes shapes and labels as SVG.

import { svgElement } from "../dom.js";
import { withoutIsolates } from "../model/names.js";
import { pillOf, placeOf, SHADE, TAG_CORNER } from "./canvas.js";

/** @import { Attributes } from "../dom.js" */
/** @import { Label, Pen, Shape, Theme, Trace } from "../types.js" */

const ANCHORS = { left: "start", right: "end", center: "middle" };
const BASELINE = 0.35; // below the middle, in font sizes; not every renderer knows `dominant-baseline`

/** @param {number[]} numbers */
const rounded = (...numbers) => numbers.map((number) => Number(number.toFixed(2))).join(" ");

/**
 * What a trace does to a pen, as the data of an SVG path.
 * @param {Trace} trace
 */
export function pathData(trace) {
  /** @type {string[]} */
  const commands = [];
  /** @type {Pen} */
  const pen = {
    moveTo: (x, y) => commands.push(`M${rounded(x, y)}`),
    lineTo: (x, y) => commands.push(`L${rounded(x, y)}`),
    rect: (x, y, width, height) =>
      commands.push(`M${rounded(x, y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`),
    closePath: () => commands.push("z"),
    arc(x, y, radius, startAngle, endAngle) {
      // In two halves, since an SVG arc cannot end where it starts.
      for (const angle of [(startAngle + endAngle) / 2, endAngle]) {
        const end = rounded(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        commands.push(`A${rounded(radius, radius)} 0 0 1 ${end}`);
      }
    },
  };
  trace(pen);
  return commands.join("");
}

/** @type {(shapes: Shape[], scale: number) => SVGElement[]} */
export function shapesAsSvg(shapes, scale) {
  return shapes.map(({ trace, fill = "none", stroke, width = 1, span, dash, alpha }) =>
    svgElement("path", {
      d: pathData(trace),
      fill,
      stroke,
      opacity: alpha,
      "stroke-linejoin": "round",
      "stroke-width": stroke && (span ?? width / scale),
      "stroke-dasharray": dash?.map((length) => length / scale).join(" "),
    }),
  );
}

/** @type {(label: Label, scale: number) => string} from its own pixels to the layout */
function transformOf(label, scale) {
  const { x, y } = placeOf(label);
  return `translate(${x} ${y}) scale(${1 / scale}) rotate(${label.turn ? -90 : 0})`;
}

/** @type {(label: Label, scale: number, paint: Attributes) => SVGElement} */
export function textAsSvg(label, scale, paint) {
  const { text, size, align, bold } = label;
  const attributes = {
    transform: transformOf(label, scale),
    y: rounded(BASELINE * size),
    "text-anchor": ANCHORS[align ?? "center"],
    "font-size": size,
    "font-weight": bold ? 700 : 500,
    ...paint,
  };
  // XML has no way to hold most control characters.
  return svgElement("text", attributes, withoutIsolates(text).replace(/\p{Cc}/gu, " "));
}

/**
 * What a label stands on: its box, or an outline of its letters. The outline is an element of its own,
 * since a renderer that knows no `paint-order` would paint it over the letters.
 * @type {(label: Label, scale: number, theme: Theme) => SVGElement}
 */
function backingOf(label, scale, theme) {
  if (!label.ring) {
    return textAsSvg(label, scale, {
      fill: "none",
      stroke: label.inverse ? SHADE : theme.paper,
      "stroke-linejoin": "round",
      "stroke-width": 3,
      "aria-hidden": true,
    });
  }
  const { width, height } = pillOf(label, theme);
  return svgElement("rect", {
    transform: transformOf(label, scale),
    x: -width / 2,
    y: -height / 2,
    width,
    height,
    rx: TAG_CORNER,
    fill: theme.paper,
    stroke: label.ring,
    "stroke-width": 2,
  });
}

/** @type {(labels: Label[], scale: number, theme: Theme) => SVGElement[]} to stand over a picture */
export function labelsAsSvg(labels, scale, theme) {
  return labels.flatMap((label) => [
    backingOf(label, scale, theme),
    textAsSvg(label, scale, { fill: label.inverse ? "#fff" : theme.ink }),
  ]);
}
