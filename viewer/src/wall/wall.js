// A family of results: a wall of tiles, or one tile above a slider and the curve of the cost.

import { button, element, themeOf } from "../dom.js";
import { isolated } from "../model/names.js";
import { sum } from "../ui/figures.js";
import { paintCurve, roundFigure, scaleOf } from "./costs.js";
import { Flow } from "./flow.js";
import { ABSENT, clustersOf } from "./inks.js";
import { groupLegendOf, legendOf } from "./legend.js";
import { saveFigure } from "./saving.js";
import { freshContext, pixelRatio, TileView } from "./tile.js";

/** @import { Tile, WallPicture } from "./data.js" */
/** @typedef {(picked: { member?: string, step?: number }) => void} Pick */

const REPORT_DELAY = 300; // the slider must rest this long before the server hears of it
const WATCH_INTERVAL = 500;
const MOST_COLUMNS = 6;
const ROOMY_COLUMNS = 4;

/** @param {WallPicture} picture */
function hintOf({ key, byGroup, flow, isPair }) {
  if (byGroup) {
    const clicking = key && !isPair ? " Click a picture to set it beside another." : "";
    return `Point at a node${flow ? " or a band" : ""} to light its company in every picture.${clicking}`;
  }
  const clicking = key ? " Click a picture to see where it loses, and why." : "";
  return `Point at a name for what it does, or at a node to light it in every picture.${clicking}`;
}

class Wall {
  /** @type {Pick} */
  pick = () => {};
  #note = element("p", { class: "note" });
  #tiles = element("div", { class: "tiles" });
  #legend = element("div", { class: "key" });
  #hint = element("span");
  #status = element("span", { role: "status", class: "status unsaved" });
  #range = element("input", { type: "range", min: 0, class: "unsaved" });
  #curve = element("canvas", { role: "img", "aria-label": "The cost at each step" });
  #values = element("div", { class: "values" });
  #slider = element("div", { class: "slider" }, this.#range, this.#curve, this.#values);
  #flow = new Flow((members, words) => this.#pointAtBand(members, words));
  #body = element("div", { class: "body" }, this.#tiles, this.#flow.root);
  /** @type {TileView[]} */
  #views = [];
  #picture;
  #step = 0;
  #report = 0;
  #painted = ""; // the width and the theme of the last painting

  /** @param {WallPicture} picture */
  constructor(picture) {
    this.#picture = picture;
    this.#step = picture.slider?.step ?? 0;
    const save = button("Figure", "Save this figure as PNG", () =>
      saveFigure(this.root, themeOf(this.root).paper),
    );
    const foot = element("div", { class: "foot unsaved" }, this.#hint, save);
    const parts = [this.#note, this.#status, this.#legend, this.#body, this.#slider, foot];
    this.root = element("div", { class: "ccc-wall" }, ...parts);
    this.#range.oninput = () => this.#slide();
    new ResizeObserver(() => this.keepUp()).observe(this.root);
  }

  /** @param {WallPicture} picture */
  update(picture) {
    const before = this.#picture;
    const isSame = this.#views.length > 0 && JSON.stringify(before) === JSON.stringify(picture);
    if (isSame) return;
    this.#picture = picture;
    const { slider, tiles, views } = picture;
    // While the user slides, the server's step is out of date.
    const hasMoved = slider?.step !== before.slider?.step && !this.#report;
    if (hasMoved || slider?.name !== before.slider?.name) this.#step = slider?.step ?? 0;
    this.#step = Math.min(this.#step, tiles.length - 1);
    const count = slider ? 1 : tiles.length;
    if (count !== this.#views.length || String(views) !== String(before.views)) this.#build(count);
    this.#note.textContent = picture.note;
    this.#hint.textContent = views.length ? hintOf(picture) : "";
    this.#legend.replaceChildren(...(picture.byGroup ? groupLegendOf : legendOf)(picture));
    this.#arrange(count);
    this.root.classList.toggle("by-group", Boolean(picture.byGroup));
    this.root.classList.toggle("flowing", Boolean(picture.flow));
    this.root.classList.toggle("pair", Boolean(picture.isPair));
    this.root.classList.toggle("sliding", Boolean(slider));
    this.#range.max = String(tiles.length - 1);
    this.#range.value = String(this.#step);
    this.#range.setAttribute("aria-label", slider?.name ?? "Step");
    this.#slider.style.setProperty("--steps", String(tiles.length));
    this.#show();
  }

  /** Repaints if the width or the theme has changed. */
  keepUp() {
    if (this.root.isConnected && this.#painted !== this.#looks()) this.#paint();
  }

  #looks() {
    return `${this.root.clientWidth} ${innerHeight} ${themeOf(this.root).ink}`;
  }

  /** @param {number} count */
  #build(count) {
    const events = {
      /** @type {(tile: Tile, node: number | null) => void} */
      point: (tile, node) => this.#point(tile, node),
      /** @param {string} key */
      open: (key) => this.#send({ member: key }),
      /** @param {string} words */
      say: (words) => this.#status.replaceChildren(words),
    };
    this.#views = Array.from({ length: count }, () => new TileView(this.#picture.views, events));
    this.#tiles.replaceChildren(...this.#views.map(({ root }) => root));
  }

  /** @param {number} count */
  #arrange(count) {
    const { byGroup, flow } = this.#picture;
    // With no bars and no flow below them, a few tiles have room to be larger.
    const isRoomy = byGroup && !flow && count <= 2 * ROOMY_COLUMNS;
    const rows = Math.ceil(count / (isRoomy ? ROOMY_COLUMNS : MOST_COLUMNS + (flow ? 1 : 0)));
    this.root.classList.toggle("flow-first", Boolean(flow) && rows > 1);
    this.#tiles.style.setProperty("--columns", String(Math.ceil(count / rows)));
    this.#tiles.style.setProperty("--rows", String(Math.min(rows, 2)));
  }

  /** @type {Pick} */
  #send(picked) {
    clearTimeout(this.#report);
    this.#report = 0;
    this.pick(this.#picture.slider ? { ...picked, step: this.#step } : picked);
  }

  #slide() {
    this.#step = Number(this.#range.value);
    this.#show();
    clearTimeout(this.#report);
    this.#report = setTimeout(() => this.#send({}), REPORT_DELAY);
  }

  /** @param {number} place of a view */
  #tileAt(place) {
    return this.#picture.tiles[this.#picture.slider ? this.#step : place];
  }

  #show() {
    const { tiles, slider } = this.#picture;
    const scale = scaleOf(tiles);
    for (const [place, view] of this.#views.entries())
      view.describe(this.#picture, this.#tileAt(place), scale);
    const values = (slider ? tiles : []).map(({ title, cost }, step) => {
      const total = element("small", {}, cost ? `cost ${roundFigure(sum(cost))}` : "");
      return element("span", { class: step === this.#step ? "chosen" : undefined }, title, total);
    });
    this.#values.replaceChildren(...values);
    this.#range.setAttribute("aria-valuetext", tiles[this.#step].title);
    this.#point(tiles[0], null);
    this.#paint();
  }

  #paint() {
    const theme = themeOf(this.root);
    this.#painted = this.#looks();
    for (const [place, view] of this.#views.entries()) view.paint(this.#picture, this.#tileAt(place), theme);
    this.#flow.paint(this.#picture, theme);
    const context = freshContext(this.#curve);
    if (context) paintCurve(context, this.#picture.tiles, this.#step, theme, pixelRatio());
  }

  /** @type {(members: number[], words: string) => void} lights the nodes of a band of the flow */
  #pointAtBand(members, words) {
    for (const view of this.#views) view.light(members.length ? { node: members[0], members } : null);
    this.#flow.light(members);
    this.#status.textContent = words;
  }

  /** @type {(tile: Tile, node: number | null) => void} lights a node and its cluster in all tiles */
  #point(tile, node) {
    const { names } = this.#picture;
    this.#flow.light(node === null ? [] : [node]);
    if (node === null) {
      for (const view of this.#views) view.light(null);
      this.#status.textContent = "";
      return;
    }
    const label = tile.labels?.[node] ?? ABSENT;
    const members = label === ABSENT ? [node] : clustersOf(tile)[label];
    for (const view of this.#views) view.light({ node, members });
    let words = members.length > 1 ? `is in a cluster of ${members.length}` : "is alone";
    if (tile.labels && label === ABSENT) words = "is absent";
    if (tile.unsteady) words = tile.unsteady.includes(node) ? "is unsteady" : "is steady";
    this.#status.textContent = `${isolated(tile.title)}: ${isolated(names[node])} ${words}.`;
  }
}

/** @type {Map<unknown, Wall>} Streamlit may hand a wall a new parent at any time */
const walls = new Map();

/** @type {(parent: ParentNode, picture: WallPicture, pick: Pick) => void} */
export function showWall(parent, picture, pick) {
  const key = picture.key ?? parent;
  const wall = walls.get(key) ?? new Wall(picture);
  // Nothing reports a change of the theme, so we look.
  if (!walls.has(key)) setInterval(() => wall.keepUp(), WATCH_INTERVAL);
  walls.set(key, wall);
  if (wall.root.parentNode !== parent) parent.append(wall.root);
  wall.pick = pick;
  wall.update(picture);
}
