// The buttons beside the legend.

import { button, checkbox, dropdown, element } from "../dom.js";
import { ZOOM_IN, ZOOM_OUT } from "../panel/keys.js";
import { svgAsPng } from "./snapshot.js";

/** @import { Format } from "./snapshot.js" */

// A figure is set at 130 pixels to the inch, at which its labels are 7 points high.
const WIDTHS = [
  { value: 85, text: "One column, 85 mm" },
  { value: 130, text: "Narrow page, 130 mm" },
  { value: 180, text: "Two columns, 180 mm" },
  { value: 250, text: "Slide, 250 mm" },
  { value: 400, text: "Poster with all names, 400 mm" },
];

/** @type {(name: string, blob: Blob) => void} */
export function download(name, blob) {
  const link = element("a", { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/**
 * @param {(format: Format) => { name: string, svg: string }} figure
 * @param {() => void} saved
 */
function figureControls(figure, saved) {
  const format = { millimeters: 180, isOnWhite: true };
  /** @param {"png" | "svg"} kind */
  const save = async (kind) => {
    const { name, svg } = figure(format);
    const stem = name.replace(/\.\w{2,7}$/, "").replace(/[^\p{L}\p{N}]+/gu, "-") || "picture";
    saved();
    download(
      `${stem}.${kind}`,
      kind === "png" ? await svgAsPng(svg) : new Blob([svg], { type: "image/svg+xml" }),
    );
  };
  return [
    element("b", {}, "Figure"),
    dropdown("Width of the figure", WIDTHS, format.millimeters, (width) => {
      format.millimeters = Number(width);
    }),
    checkbox("On white", "Whatever the theme is", format.isOnWhite, (isOn) => {
      format.isOnWhite = isOn;
    }),
    button("Download as PNG", "Download as PNG", () => save("png")),
    button("Download as SVG", "Download as SVG", () => save("svg")),
  ];
}

/**
 * @param {{ zoom(factor: number): void, fit(): void, figure(format: Format): { name: string, svg: string } }} actions
 * @param {HTMLElement} present
 * @param {HTMLElement} playerOptions
 */
export function buildTools({ zoom, fit, figure }, present, playerOptions) {
  const summary = element("summary", { title: "Save a figure, or zoom" }, "Figure and zoom");
  const more = element("details", {}, summary);
  const close = () => {
    more.open = false;
    summary.focus();
  };
  const zooming = element(
    "div",
    { class: "row" },
    button("Zoom in", "Zoom in", () => zoom(ZOOM_IN)),
    button("Zoom out", "Zoom out", () => zoom(ZOOM_OUT)),
    button("Fit", "Fit the picture", fit),
  );
  more.append(element("div", {}, playerOptions, ...figureControls(figure, close), zooming));
  more.onkeydown = ({ key }) => {
    if (key === "Escape") close();
  };
  return element("div", { class: "tools" }, present, more);
}
