// The flow along a sequence of tiles: a bar for each cluster, and a band for the nodes that two share.

import { element } from "../dom.js";
import { isolated } from "../model/names.js";
import { CUT, HUES } from "./inks.js";
import { ALONE, SMALLER, streamsOf } from "./streams.js";
import { freshContext, pixelRatio } from "./tile.js";

/** @import { Theme } from "../types.js" */
/** @import { Tile, WallPicture } from "./data.js" */
/** @import { Band, Bar } from "./streams.js" */

const [HEAD, FOOT, BAR, GAP, TEXT] = [22, 18, 12, 4, 12]; // in the page's pixels
const MOST_NAMED = 8;

export class Flow {
  #base = element("canvas", { role: "img" });
  #marks = element("canvas", { class: "unsaved" });
  root = element("div", { class: "flow" }, this.#base, this.#marks);
  /** @type {{ band: Band, path: Path2D, hue: string, words: string }[]} */
  #bands = [];
  #ink = "";

  /** @param {(members: number[], words: string) => void} point */
  constructor(point) {
    this.root.onpointermove = ({ offsetX, offsetY }) => {
      const context = this.#base.getContext("2d");
      const [x, y] = [offsetX * pixelRatio(), offsetY * pixelRatio()];
      const under = this.#bands.filter(({ path }) => context?.isPointInPath(path, x, y)).pop();
      point(under?.band.members ?? [], under?.words ?? "");
    };
    this.root.onpointerleave = () => point([], "");
  }

  /** @type {(picture: WallPicture, theme: Theme) => void} */
  paint({ flow, tiles: all, names }, theme) {
    const context = freshContext(this.#base);
    this.#bands = [];
    if (!context || !flow) return;
    const tiles = flow.tiles.map((place) => all[place]);
    const { columns, bands } = streamsOf(tiles);
    const { clientWidth: width, clientHeight: height } = this.#base;
    const stride = (width - BAR) / (tiles.length - 1);
    const units = columns.map(
      (bars) => (height - HEAD - FOOT - GAP * bars.length) / bars.flatMap((bar) => bar.members).length,
    );
    const unit = Math.min(...units);
    /** @type {(bar: Bar, nodes: number) => number} */
    const yOf = (bar, nodes) => HEAD + GAP * bar.rank + unit * nodes;
    /** @type {(step: number, bar: Bar) => string} */
    const hueOf = (step, bar) => tiles[step].hues?.[bar.label] ?? HUES[CUT];
    this.#ink = theme.ink;
    this.#base.setAttribute("aria-label", `The flow of nodes, step by step: ${flow.words.join(", ")}`);
    context.scale(pixelRatio(), pixelRatio());
    for (const band of bands.sort((one, other) => other.members.length - one.members.length)) {
      const { step, from, to, members } = band;
      const ends = [yOf(from, band.start), yOf(to, band.end)];
      const path = ribbon(step * stride + BAR, (step + 1) * stride, ends, unit * members.length);
      const words = `${isolated(tiles[step].title)} to ${isolated(tiles[step + 1].title)}: ${listed(members, names)}.`;
      this.#bands.push({ band, path, hue: hueOf(step, from), words });
      context.globalAlpha = tiles[step].isFaint || tiles[step + 1].isFaint ? 0.2 : 0.45;
      context.fillStyle = hueOf(step, from);
      context.fill(path);
    }
    for (const [step, bars] of columns.entries()) {
      const isLast = step === columns.length - 1;
      const x = step * stride;
      // The last two steps share the room between them.
      const room = stride / (step >= columns.length - 2 ? 2 : 1) - BAR;
      context.textAlign = isLast ? "right" : "left";
      for (const bar of bars) {
        const tall = unit * bar.members.length;
        context.globalAlpha = tiles[step].isFaint ? 0.45 : 1;
        context.fillStyle = hueOf(step, bar);
        context.fillRect(x, yOf(bar, bar.top), BAR, Math.max(tall, 1));
        const at = [isLast ? x - 3 : x + BAR + 3, yOf(bar, bar.top) + tall / 2];
        if (tall + GAP > TEXT) write(context, nameOf(bar, tiles[step], names), at, room, theme);
      }
      write(context, tiles[step].title, [isLast ? width : x, HEAD / 2], room, theme, `600 ${TEXT + 2}`);
      context.textAlign = "center";
      if (!isLast)
        write(context, flow.words[step], [x + (stride + BAR) / 2, height - FOOT / 2], stride, theme);
    }
  }

  /** @param {number[]} nodes the bands that hold any of them are lit, as fully as they do */
  light(nodes) {
    const context = freshContext(this.#marks);
    if (!context) return;
    const lit = new Set(nodes);
    context.scale(pixelRatio(), pixelRatio());
    context.strokeStyle = this.#ink;
    for (const { band, path, hue } of this.#bands) {
      const held = band.members.filter((node) => lit.has(node)).length;
      if (!held) continue;
      context.globalAlpha = 0.3 + (0.5 * held) / lit.size;
      context.fillStyle = hue;
      context.fill(path);
      context.stroke(path);
    }
  }
}

/** @type {(left: number, right: number, tops: number[], thickness: number) => Path2D} */
function ribbon(left, right, [start, end], thickness) {
  const middle = (left + right) / 2;
  const path = new Path2D();
  path.moveTo(left, start);
  path.bezierCurveTo(middle, start, middle, end, right, end);
  path.lineTo(right, end + thickness);
  path.bezierCurveTo(middle, end + thickness, middle, start + thickness, left, start + thickness);
  path.closePath();
  return path;
}

/** @type {(nodes: number[], names: string[]) => string} */
function listed(nodes, names) {
  const first = nodes.slice(0, MOST_NAMED).map((node) => isolated(names[node]));
  return first.join(", ") + (nodes.length > MOST_NAMED ? ` and ${nodes.length - MOST_NAMED} more` : "");
}

/** @type {(bar: Bar, tile: Tile, names: string[]) => string} */
function nameOf({ label, members }, { leaders = [] }, names) {
  if (label === ALONE) return `${members.length} alone`;
  if (label === SMALLER) return `${members.length} in smaller clusters`;
  return `${isolated(names[leaders[label]])}, … (${members.length})`;
}

/** @type {(context: CanvasRenderingContext2D, text: string, at: number[], room: number, theme: Theme, font?: string) => void} */
function write(context, text, [x, y], room, theme, font = `${TEXT}`) {
  context.font = `${font}px ${theme.font}`;
  context.textBaseline = "middle";
  context.globalAlpha = 1;
  context.fillStyle = theme.ink;
  const letters = [...text].slice(0, 200);
  let shown = text;
  while (context.measureText(shown).width > room && letters.pop()) shown = `${letters.join("")}…`;
  context.fillText(shown, x, y);
}
