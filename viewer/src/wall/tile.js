// One tile of the wall: its name, its pictures, its cost and its warnings.

import { button, element } from "../dom.js";
import { figure, sum } from "../ui/figures.js";
import { costBar, roundFigure } from "./costs.js";
import { GroupMatrix, GroupNodes } from "./groups.js";
import { MatrixDrawing } from "./matrix.js";
import { NodeDrawing } from "./nodes.js";

/** @import { Theme } from "../types.js" */
/** @import { Drawing, Lit, Tile, WallPicture, WallView } from "./data.js" */
/**
 * @typedef {object} Events
 * @property {(tile: Tile, node: number | null) => void} point
 * @property {(key: string) => void} open
 * @property {(words: string) => void} say
 */

const DRAWINGS = { nodes: NodeDrawing, matrix: MatrixDrawing };
const GROUP_DRAWINGS = { nodes: GroupNodes, matrix: GroupMatrix };
/** @type {Record<string, number>} */
const ARROWS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** At least 2, so that a saved figure is sharp. */
export const pixelRatio = () => Math.max(devicePixelRatio, 2);

/** @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D | null} empty, and as large as its box */
export function freshContext(canvas) {
  canvas.width = canvas.clientWidth * pixelRatio();
  canvas.height = canvas.clientHeight * pixelRatio();
  return canvas.width && canvas.height ? canvas.getContext("2d") : null;
}

/** One picture of a tile. What is lit has a canvas of its own, so pointing repaints little. */
class TilePicture {
  base = element("canvas");
  marks = element("canvas", { class: "unsaved" });
  /** @type {Drawing | null} */
  drawing = null;

  /** @param {WallView} view */
  constructor(view) {
    this.view = view;
    this.root = element("button", { type: "button", class: `picture ${view}` }, this.base, this.marks);
  }
}

export class TileView {
  #title = element("b");
  #total = element("b", { class: "total" });
  #below = element("div", { class: "below" });
  #pictures;
  #events;

  /**
   * @param {WallView[]} views
   * @param {Events} events
   */
  constructor(views, events) {
    this.#events = events;
    this.#pictures = views.map((view) => new TilePicture(view));
    const row = element("div", { class: "pictures" }, ...this.#pictures.map(({ root }) => root));
    this.root = element("figure", {}, element("figcaption", {}, this.#title, this.#total), row, this.#below);
  }

  /** @type {(picture: WallPicture, tile: Tile, scale: number) => void} */
  describe(picture, tile, scale) {
    const total = tile.cost && sum(tile.cost);
    const isMean = tile.runs.length > 0;
    this.#title.textContent = picture.slider ? `${picture.slider.name} = ${tile.title}` : tile.title;
    const written = isMean ? roundFigure : figure;
    this.#total.textContent = total === undefined ? "" : written(total);
    this.#total.classList.toggle("mean", isMean);
    this.#title.onpointerenter = () => this.#events.say(tile.about ?? "");
    this.#title.onpointerleave = () => this.#events.say("");
    this.#title.classList.toggle("explained", Boolean(tile.about));
    const warnings = [...(tile.losesToAlone ? ["Worse than everyone alone."] : []), ...tile.warnings];
    const runs = tile.runs.map(({ name, key, cost }) =>
      button(name, `Open the ${name} run of ${tile.title}, which costs ${figure(cost)}`, () =>
        this.#events.open(key),
      ),
    );
    this.#below.replaceChildren(
      ...(picture.slider || picture.byGroup ? [] : [costBar(tile, scale)]),
      element("div", {}, tile.words || (tile.awaited ? "No result yet" : "")),
      ...(picture.key && runs.length ? [element("div", { class: "runs unsaved" }, ...runs)] : []),
      ...warnings.map((text) => element("div", { class: "warning" }, text)),
    );
    const { key } = tile;
    if (picture.key && key && !picture.views.length && !picture.isPair) {
      this.#below.append(button("Open", `Open ${tile.title} beside another`, () => this.#events.open(key)));
    }
    this.root.classList.toggle("failed", !tile.key && !tile.awaited);
    for (const one of this.#pictures) this.#listen(one, picture, tile);
  }

  /** @type {(one: TilePicture, picture: WallPicture, tile: Tile) => void} */
  #listen(one, picture, tile) {
    const { root } = one;
    const { point, open } = this.#events;
    const count = picture.names.length;
    const action = picture.key && !picture.isPair ? " Enter opens it beside another." : "";
    root.setAttribute("aria-label", `${tile.title}: ${tile.words}. Arrows go through the nodes.${action}`);
    root.disabled = !tile.key;
    root.onclick = () => tile.key && !picture.isPair && open(tile.key);
    root.onpointermove = ({ offsetX, offsetY }) =>
      point(tile, one.drawing?.nodeAt(offsetX / root.clientWidth, offsetY / root.clientHeight) ?? null);
    root.onpointerleave = () => point(tile, null);
    root.onblur = () => point(tile, null);
    let node = -1;
    root.onkeydown = (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      node = (Math.max(node + ARROWS[event.key], -1) + count) % count;
      point(tile, node);
    };
  }

  /** @type {(picture: WallPicture, tile: Tile, theme: Theme) => void} */
  paint(picture, tile, theme) {
    const drawings = picture.byGroup ? GROUP_DRAWINGS : DRAWINGS;
    for (const one of this.#pictures) {
      const context = freshContext(one.base);
      one.drawing = tile.key ? new drawings[one.view](picture, tile, theme, pixelRatio()) : null;
      if (context) one.drawing?.paint(context);
    }
    if (tile.key) this.root.dataset.drawn = String(picture.names.length);
    else delete this.root.dataset.drawn;
  }

  /** @param {Lit | null} lit */
  light(lit) {
    for (const { marks, drawing } of this.#pictures) {
      const context = freshContext(marks);
      if (context && lit) drawing?.light(context, lit);
    }
    this.root.dataset.lit = String(lit?.members.length ?? 0);
  }
}
