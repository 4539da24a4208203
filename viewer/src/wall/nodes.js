// A tile as nodes on the positions that all tiles share.

import { forestOf } from "../model/hulls.js";
import {
  AGREES,
  CUT,
  clustersOf,
  eachShare,
  HUES,
  LIT,
  MISSING,
  MOST_BANDED,
  opacityOf,
  TINT,
  UNSTEADY,
  WRONG_COLOR,
} from "./inks.js";

/** @import { Theme } from "../types.js" */
/** @import { Drawing, Lit, Tile, WallPicture } from "./data.js" */

const MARGIN = 0.04;
const MOST_MISSING = 1500; // lines; so many cover their clusters, and more would only be slow

/** @implements {Drawing} */
export class NodeDrawing {
  /**
   * @param {WallPicture} picture
   * @param {Tile} tile
   * @param {Theme} theme
   * @param {number} ratio the canvas's pixels for each of the page
   */
  constructor(picture, tile, theme, ratio) {
    this.picture = picture;
    this.tile = tile;
    this.theme = theme;
    this.ratio = ratio;
    this.places = (picture.places ?? []).map((place) =>
      place.map((share) => MARGIN + share * (1 - 2 * MARGIN)),
    );
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    if (this.tile.shares) this.#paintRuns(context);
    else this.#paintResult(context);
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintResult(context) {
    const clusters = clustersOf(this.tile);
    const pairs = this.#pairsByKind(clusters);
    const banded = this.places.length <= MOST_BANDED ? clusters.filter(({ length }) => length > 1) : [];
    for (const cluster of banded) this.#band(context, cluster);
    // All lines have the same width and opacity, and no edge that agrees covers a fault inside a cluster.
    const width = this.#lineWidth(context);
    for (const kind of [CUT, AGREES, MISSING, WRONG_COLOR])
      this.#lines(context, pairs[kind], HUES[kind], width, 0.85);
    for (const cluster of clusters) {
      const fill = cluster.length > 1 ? this.theme.ink : this.theme.paper;
      for (const node of cluster) this.#dot(context, node, 1, fill);
    }
  }

  /**
   * A tinted band along the shortest tree through a cluster. A hull would take in strangers.
   * @type {(context: CanvasRenderingContext2D, cluster: number[]) => void}
   */
  #band(context, cluster) {
    const { width, height } = context.canvas;
    const points = cluster.map((node) => ({
      x: this.places[node][0] * width,
      y: this.places[node][1] * height,
    }));
    const [walk] = forestOf(points, () => true);
    context.beginPath();
    for (const { x, y } of walk) context.lineTo(x, y);
    context.strokeStyle = HUES[AGREES];
    context.lineWidth = 5 * this.#radius(context);
    context.lineJoin = "round";
    context.lineCap = "round";
    context.globalAlpha = TINT;
    context.stroke();
  }

  /** @param {CanvasRenderingContext2D} context */
  #radius({ canvas: { width, height } }) {
    return Math.min(Math.sqrt((width * height) / this.places.length) / 13, width / 70, 5 * this.ratio);
  }

  /** @type {(clusters: number[][]) => number[][][]} */
  #pairsByKind(clusters) {
    const { sources, targets, names } = this.picture;
    /** @type {number[][][]} */
    const pairs = HUES.map(() => []);
    const ties = new Set();
    for (const [edge, u] of sources.entries()) {
      const kind = Number(this.tile.kinds?.[edge]);
      if (kind === MISSING) continue;
      pairs[kind].push([u, targets[edge]]);
      ties.add(u * names.length + targets[edge]);
    }
    const inside = clusters.reduce((total, { length }) => total + (length * (length - 1)) / 2, 0);
    const missing = inside - pairs[AGREES].length - pairs[WRONG_COLOR].length;
    const stride = Math.ceil(missing / MOST_MISSING);
    let seen = 0;
    for (const cluster of clusters) {
      for (const [place, u] of cluster.entries()) {
        for (const v of cluster.slice(place + 1)) {
          if (!ties.has(u * names.length + v) && seen++ % stride === 0) pairs[MISSING].push([u, v]);
        }
      }
    }
    return pairs;
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintRuns(context) {
    const { order = [], sources, targets } = this.picture;
    const { shares = "", nodesPerRow } = this.tile;
    const width = this.#lineWidth(context);
    if (nodesPerRow === 1) {
      eachShare(shares, order.length, (row, column, share) =>
        this.#lines(
          context,
          [[order[row], order[column]]],
          this.theme.ink,
          1.5 * width,
          opacityOf(share) ** 2,
        ),
      );
    } else {
      const edges = sources.map((u, edge) => [u, targets[edge]]);
      this.#lines(context, edges, HUES[CUT], width, 0.4);
    }
    const unsteady = new Set(this.tile.unsteady);
    for (const node of order.filter((one) => !unsteady.has(one)))
      this.#dot(context, node, 1, this.theme.paper);
    for (const node of unsteady) this.#dot(context, node, 1.4, UNSTEADY, UNSTEADY);
  }

  /** @param {CanvasRenderingContext2D} context */
  #lineWidth({ canvas }) {
    const room = Math.sqrt((canvas.width * canvas.height) / (this.picture.sources.length + 1));
    return Math.min(room / 16, 1.8 * this.ratio);
  }

  /** @type {(context: CanvasRenderingContext2D, pairs: number[][], hue: string, width: number, opacity: number) => void} */
  #lines(context, pairs, hue, width, opacity) {
    const { width: across, height: down } = context.canvas;
    context.strokeStyle = hue;
    context.lineWidth = width;
    context.globalAlpha = opacity;
    // One stroke for each line, so that lines which overlap add up.
    for (const [u, v] of pairs) {
      context.beginPath();
      context.moveTo(this.places[u][0] * across, this.places[u][1] * down);
      context.lineTo(this.places[v][0] * across, this.places[v][1] * down);
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  /** @type {(context: CanvasRenderingContext2D, node: number, scale: number, fill: string, rim?: string) => void} */
  #dot(context, node, scale, fill, rim = this.theme.ink) {
    const { width, height } = context.canvas;
    const radius = this.#radius(context);
    context.beginPath();
    context.arc(this.places[node][0] * width, this.places[node][1] * height, radius * scale, 0, 2 * Math.PI);
    context.fillStyle = fill;
    context.strokeStyle = rim;
    context.lineWidth = radius / 2.5;
    context.fill();
    context.stroke();
  }

  /** @type {(context: CanvasRenderingContext2D, lit: Lit) => void} */
  light(context, { node, members }) {
    for (const member of members) this.#dot(context, member, 1.8, LIT);
    this.#dot(context, node, 2.6, LIT);
  }

  /** @type {(x: number, y: number) => number} */
  nodeAt(x, y) {
    const distances = this.places.map((place) => Math.hypot(place[0] - x, place[1] - y));
    return distances.indexOf(Math.min(...distances));
  }
}
