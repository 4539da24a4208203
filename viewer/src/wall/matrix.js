// A tile as a matrix. A large one fills only its upper half, and has its first nodes enlarged in the lower.

import { element } from "../dom.js";
import { clamp } from "../model/geometry.js";
import {
  AGREES,
  CUT,
  channelsOf,
  clustersOf,
  eachShare,
  HUES,
  LIT,
  MISSING,
  opacityOf,
  UNSTEADY,
} from "./inks.js";

/** @import { Theme } from "../types.js" */
/** @import { Drawing, Lit, Tile, WallPicture } from "./data.js" */

const INSET = 0.48; // the side of the enlarged corner, as a share of the picture's
const CHANNELS = HUES.map(channelsOf);
const MOST_CUT_INK = 0.2; // the share of the picture that all edges together may cover

/**
 * The pairs of each kind in each cell of a grid, over the first `shown` rows. Only the upper half is counted.
 * @type {(picture: WallPicture, tile: Tile, rows: number[], shown: number, cells: number) => Int32Array[]}
 */
function countPairs({ sources, targets }, tile, rows, shown, cells) {
  const { labels = [], kinds = "" } = tile;
  const counts = HUES.map(() => new Int32Array(cells * cells));
  const cellOf = rows.map((row) => Math.floor((row * cells) / shown));
  // Count each pair inside a cluster as missing, and then take its ties off.
  for (const cluster of clustersOf(tile)) {
    const own = cluster.filter((node) => rows[node] < shown).map((node) => cellOf[node]);
    for (let first = 0; first < own.length; first++) {
      for (let second = first + 1; second < own.length; second++)
        counts[MISSING][own[first] * cells + own[second]]++;
    }
  }
  for (const [edge, u] of sources.entries()) {
    const v = targets[edge];
    const kind = Number(kinds[edge]);
    if (kind === MISSING || rows[u] >= shown || rows[v] >= shown) continue;
    const cell = Math.min(cellOf[u], cellOf[v]) * cells + Math.max(cellOf[u], cellOf[v]);
    counts[kind][cell]++;
    if (labels[u] === labels[v]) counts[MISSING][cell]--;
  }
  return counts;
}

/** A square of cells that are colored one by one. */
class Grid {
  /**
   * @param {number} cells along a side
   * @param {boolean} isMirrored whether the lower half repeats the upper
   */
  constructor(cells, isMirrored) {
    this.cells = cells;
    this.isMirrored = isMirrored;
    this.image = new ImageData(cells, cells);
  }

  /** @type {(row: number, column: number, channels: number[], opacity: number) => void} */
  set(row, column, channels, opacity) {
    const pixel = [...channels, 255 * opacity];
    this.image.data.set(pixel, 4 * (row * this.cells + column));
    if (this.isMirrored) this.image.data.set(pixel, 4 * (column * this.cells + row));
  }

  /** @type {(context: CanvasRenderingContext2D, top: number, side: number) => void} */
  paint(context, top, side) {
    const canvas = element("canvas", { width: this.cells, height: this.cells });
    canvas.getContext("2d")?.putImageData(this.image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, 0, top, side, side);
  }
}

/** @implements {Drawing} */
export class MatrixDrawing {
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
    this.enlarged = picture.enlarged ?? 0;
    this.order = picture.order ?? clustersOf(tile).flat();
    this.rows = this.order.map(() => 0);
    for (const [row, node] of this.order.entries()) this.rows[node] = row;
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const side = context.canvas.width;
    const count = this.order.length;
    const { shares, firstShares, nodesPerRow = 1, unsteady = [] } = this.tile;
    const rows = Math.ceil(count / nodesPerRow);
    const whole = shares
      ? this.#gridOfShares(shares, rows, !this.enlarged)
      : this.#gridOfPairs(count, Math.min(count, Math.round(side / this.ratio)), !this.enlarged);
    whole.paint(context, 0, shares ? (side * rows * nodesPerRow) / count : side);
    context.fillStyle = UNSTEADY;
    const width = 4 * this.ratio;
    for (const node of unsteady)
      context.fillRect(side - width, (side * this.rows[node]) / count, width, side / count);
    if (!this.enlarged) return;
    const corner = firstShares
      ? this.#gridOfShares(firstShares, this.enlarged, true)
      : this.#gridOfPairs(this.enlarged, this.enlarged, true);
    corner.paint(context, side * (1 - INSET), side * INSET);
    this.#frameCorner(context);
  }

  /** @type {(shown: number, cells: number, isMirrored: boolean) => Grid} */
  #gridOfPairs(shown, cells, isMirrored) {
    const counts = countPairs(this.picture, this.tile, this.rows, shown, cells);
    // Each pair gets the same ink in all tiles. Where its true area would not show, that ink is raised.
    const visible = Math.min((MOST_CUT_INK * cells * cells) / 2 / this.picture.sources.length, 0.6);
    const ink = Math.max((cells / shown) ** 2, visible);
    const grid = new Grid(cells, isMirrored);
    for (let cell = 0; cell < cells * cells; cell++) {
      const pairs = counts[0][cell] + counts[1][cell] + counts[2][cell] + counts[3][cell];
      if (!pairs) continue;
      const mixed = [0, 1, 2].map((channel) =>
        counts.reduce((total, own, kind) => total + (own[cell] * CHANNELS[kind][channel]) / pairs, 0),
      );
      grid.set(Math.floor(cell / cells), cell % cells, mixed, Math.min(pairs * ink, 1));
    }
    // The diagonal closes the block of each cluster, and stays empty for a lone node.
    for (const cluster of cells === shown ? clustersOf(this.tile) : []) {
      const rows = cluster.length > 1 ? cluster.map((node) => this.rows[node]) : [];
      for (const row of rows.filter((own) => own < shown)) grid.set(row, row, CHANNELS[AGREES], 1);
    }
    return grid;
  }

  /** @type {(digits: string, rows: number, isMirrored: boolean) => Grid} */
  #gridOfShares(digits, rows, isMirrored) {
    const ink = (this.theme.ink.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
    const grid = new Grid(rows, isMirrored);
    eachShare(digits, rows, (row, column, share) => grid.set(row, column, ink, opacityOf(share)));
    return grid;
  }

  /** @param {CanvasRenderingContext2D} context */
  #frameCorner(context) {
    const side = context.canvas.width;
    const small = (side * this.enlarged) / this.order.length;
    const top = side * (1 - INSET);
    context.strokeStyle = HUES[CUT];
    context.lineWidth = this.ratio;
    context.strokeRect(0, 0, small, small);
    context.strokeRect(0, top, side * INSET, side * INSET);
    context.beginPath();
    context.moveTo(small / 2, small);
    context.lineTo(small / 2, top);
    context.stroke();
  }

  /** @type {(context: CanvasRenderingContext2D, lit: Lit) => void} */
  light(context, lit) {
    const side = context.canvas.width;
    this.#lightRows(context, lit, this.order.length, 0, side);
    if (this.enlarged) this.#lightRows(context, lit, this.enlarged, side * (1 - INSET), side * INSET);
  }

  /** @type {(context: CanvasRenderingContext2D, lit: Lit, shown: number, top: number, side: number) => void} */
  #lightRows(context, { node, members }, shown, top, side) {
    const cell = side / shown;
    const width = Math.max(cell, this.ratio);
    context.fillStyle = LIT;
    for (const member of members.filter((one) => this.rows[one] < shown)) {
      const at = this.rows[member] * cell;
      const isHalf = shown > this.enlarged && this.enlarged > 0;
      context.globalAlpha = member === node ? 0.9 : 0.3;
      context.fillRect(isHalf ? at : 0, top + at, isHalf ? side - at : side, width);
      context.fillRect(at, top, width, isHalf ? at : side);
    }
    context.globalAlpha = 1;
  }

  /** @type {(x: number, y: number) => number} */
  nodeAt(x, y) {
    const isInCorner = this.enlarged && x < INSET && y > 1 - INSET;
    const row = isInCorner ? ((y - 1 + INSET) / INSET) * this.enlarged : y * this.order.length;
    return this.order[clamp(Math.floor(row), 0, this.order.length - 1)];
  }
}
