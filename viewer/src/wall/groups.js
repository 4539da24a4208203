// A tile on which hue is the cluster, as nodes or as a matrix. It has edges of its own, and may lack nodes.

import { clamp } from "../model/geometry.js";
import { isolated } from "../model/names.js";
import { ABSENT, CUT, clustersOf, HUES, LIT } from "./inks.js";

/** @import { Theme } from "../types.js" */
/** @import { Drawing, Lit, Tile, WallPicture } from "./data.js" */

const MARGIN = 0.06;
const FAINT = 0.45; // the opacity of clusters that may be chance
const MOST_INK = 0.15; // the share of a matrix that enlarged edges may cover on each side of the diagonal
const MOST_NAMED = 40; // nodes
const NAME_SIZE = 13;

/** @type {(x: number, y: number, reach: number, width: number, height: number) => number[][]} left, top, right, bottom */
function boxesAround(x, y, reach, width, height) {
  const corners = [
    [x - width / 2, y + reach],
    [x - width / 2, y - reach - height],
    [x + reach, y - height / 2],
    [x - reach - width, y - height / 2],
  ];
  return corners.map(([left, top]) => [left, top, left + width, top + height]);
}

/** @type {(box: number[], taken: number[][], canvas: HTMLCanvasElement) => boolean} */
function isFree([left, top, right, bottom], taken, { width, height }) {
  if (left < 0 || top < 0 || right > width || bottom > height) return false;
  return !taken.some((one) => one[0] < right && left < one[2] && one[1] < bottom && top < one[3]);
}

/** What both drawings know of a tile. */
class GroupDrawing {
  /**
   * @param {WallPicture} picture
   * @param {Tile} tile
   * @param {Theme} theme
   * @param {number} ratio the canvas's pixels for each of the page
   */
  constructor(picture, tile, theme, ratio) {
    const { labels = [], hues = [], sources = [], targets = [] } = tile;
    this.picture = picture;
    this.tile = tile;
    this.theme = theme;
    this.ratio = ratio;
    this.labels = labels;
    this.opacity = tile.isFaint ? FAINT : 1;
    /** @type {(string | undefined)[]} none for a node that is alone or absent */
    this.hues = labels.map((label) => hues[label]);
    const edges = sources.map((u, edge) => [u, targets[edge]]);
    this.inside = edges.filter(([u, v]) => labels[u] === labels[v]);
    this.between = edges.filter(([u, v]) => labels[u] !== labels[v]);
  }
}

/** @implements {Drawing} */
export class GroupNodes extends GroupDrawing {
  places = (this.picture.places ?? []).map((place) =>
    place.map((share) => MARGIN + share * (1 - 2 * MARGIN)),
  );
  #movers = new Set(this.picture.movers);

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const { width, height } = context.canvas;
    const room = Math.sqrt((width * height) / (this.inside.length + this.between.length + 1));
    context.lineWidth = Math.min(room / 14, 1.5 * this.ratio);
    context.globalAlpha = 0.4;
    for (const edge of this.between) this.#line(context, edge, HUES[CUT]);
    context.globalAlpha = 0.65 * this.opacity;
    for (const edge of this.inside) this.#line(context, edge, this.hues[edge[0]] ?? HUES[CUT]);
    for (const [node, hue] of this.hues.entries()) {
      context.globalAlpha = hue ? this.opacity : 1;
      if (hue) this.#dot(context, node, 1, hue, this.#movers.has(node) ? this.theme.ink : hue);
      else if (this.labels[node] === ABSENT) this.#dot(context, node, 0.2, HUES[CUT], HUES[CUT]);
      else this.#dot(context, node, 0.8, this.theme.paper, this.theme.ink);
    }
    context.globalAlpha = 1;
    if (this.picture.isPair) this.#names(context);
  }

  /** @type {(context: CanvasRenderingContext2D, node: number) => [number, number]} */
  #at({ canvas }, node) {
    return [this.places[node][0] * canvas.width, this.places[node][1] * canvas.height];
  }

  /** @param {CanvasRenderingContext2D} context */
  #radius({ canvas: { width, height } }) {
    return Math.min(Math.sqrt((width * height) / this.places.length) / 6.5, 6 * this.ratio);
  }

  /** @type {(context: CanvasRenderingContext2D, edge: number[], hue: string) => void} */
  #line(context, [u, v], hue) {
    context.strokeStyle = hue;
    context.beginPath();
    context.moveTo(...this.#at(context, u));
    context.lineTo(...this.#at(context, v));
    context.stroke();
  }

  /** @type {(context: CanvasRenderingContext2D, node: number, scale: number, fill: string, rim: string) => void} */
  #dot(context, node, scale, fill, rim) {
    const [x, y] = this.#at(context, node);
    const radius = this.#radius(context) * scale;
    const reach = 1.5 * radius;
    context.beginPath();
    if (this.#movers.has(node)) {
      for (const [across, down] of [
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
      ])
        context.lineTo(x + across * reach, y + down * reach);
      context.closePath();
    } else {
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
    context.fillStyle = fill;
    context.strokeStyle = rim;
    context.lineWidth = this.#radius(context) / 4;
    context.fill();
    context.stroke();
  }

  /**
   * Names the movers, and in a small graph the others. A name keeps clear of other names and nodes.
   * @param {CanvasRenderingContext2D} context
   */
  #names(context) {
    const size = NAME_SIZE * this.ratio;
    const clear = 1.8 * this.#radius(context);
    const nodes = [...this.labels.keys()].filter((node) => this.labels[node] !== ABSENT);
    const taken = nodes
      .map((node) => this.#at(context, node))
      .map(([x, y]) => [x - clear, y - clear, x + clear, y + clear]);
    const movers = this.#movers.size <= MOST_NAMED ? this.#movers : [];
    context.font = `${size}px ${this.theme.font}`;
    context.textBaseline = "top";
    context.lineJoin = "round";
    context.fillStyle = this.theme.ink;
    for (const node of new Set([...movers, ...(nodes.length <= MOST_NAMED ? nodes : [])])) {
      const name = isolated(this.picture.names[node]);
      const [x, y] = this.#at(context, node);
      const reaches = this.#movers.has(node) ? [1.05, 2, 3, 4] : [1.05];
      const box = reaches
        .flatMap((reach) => boxesAround(x, y, reach * clear, context.measureText(name).width, size))
        .find((one) => isFree(one, taken, context.canvas));
      if (!box) continue;
      taken.push(box);
      if (this.#movers.has(node)) {
        context.lineWidth = this.ratio;
        context.strokeStyle = this.theme.ink;
        context.beginPath();
        context.moveTo(x, y);
        context.lineTo(clamp(x, box[0], box[2]), clamp(y, box[1], box[3]));
        context.stroke();
      }
      context.lineWidth = 3 * this.ratio;
      context.strokeStyle = this.theme.paper;
      context.strokeText(name, box[0], box[1]);
      context.fillText(name, box[0], box[1]);
    }
  }

  /** @type {(context: CanvasRenderingContext2D, lit: Lit) => void} */
  light(context, { node, members }) {
    // The rest fades, and a lit node keeps its hue, which says where it went.
    context.globalAlpha = 0.7;
    context.fillStyle = this.theme.paper;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.globalAlpha = 1;
    for (const member of members.filter((one) => this.labels[one] !== ABSENT))
      this.#dot(
        context,
        member,
        member === node ? 1.9 : 1.25,
        this.hues[member] ?? this.theme.paper,
        this.theme.ink,
      );
  }

  /** @type {(x: number, y: number) => number} */
  nodeAt(x, y) {
    const distances = this.places.map((place) => Math.hypot(place[0] - x, place[1] - y));
    return distances.indexOf(Math.min(...distances));
  }
}

/** @implements {Drawing} */
export class GroupMatrix extends GroupDrawing {
  order = this.picture.order ?? [];
  #rows = new Map(this.order.map((node, row) => [node, row]));

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const cell = context.canvas.width / this.order.length;
    // Where its cell would hardly show, an edge is drawn larger, and alike in all tiles.
    const most = Math.max(...this.picture.tiles.map(({ sources = [] }) => sources.length), 1);
    const side = Math.max(cell, Math.min(context.canvas.width * Math.sqrt(MOST_INK / most), 2 * this.ratio));
    /** @type {(u: number, v: number, hue?: string) => void} */
    const fill = (u, v, hue = HUES[CUT]) => {
      const [x, y] = [u, v].map((node) => (this.#rows.get(node) ?? 0) * cell);
      context.fillStyle = hue;
      context.fillRect(x, y, side, side);
      if (u !== v) context.fillRect(y, x, side, side);
    };
    context.globalAlpha = 0.5;
    for (const [u, v] of this.between) fill(u, v);
    context.globalAlpha = this.opacity;
    for (const [u, v] of this.inside) fill(u, v, this.hues[u]);
    for (const node of clustersOf(this.tile).flat()) fill(node, node, this.hues[node]);
    context.globalAlpha = 1;
  }

  /** @type {(context: CanvasRenderingContext2D, lit: Lit) => void} */
  light(context, { node, members }) {
    const side = context.canvas.width;
    const cell = side / this.order.length;
    const width = Math.max(cell, this.ratio);
    context.fillStyle = LIT;
    for (const member of members.filter((one) => this.labels[one] !== ABSENT)) {
      const at = (this.#rows.get(member) ?? 0) * cell;
      context.globalAlpha = member === node ? 0.9 : 0.3;
      context.fillRect(0, at, side, width);
      context.fillRect(at, 0, width, side);
    }
    context.globalAlpha = 1;
  }

  /** @type {(x: number, y: number) => number} */
  nodeAt(_, y) {
    return this.order[clamp(Math.floor(y * this.order.length), 0, this.order.length - 1)];
  }
}
