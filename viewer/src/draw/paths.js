// Outlines. Each reads its points when it is traced, so that a shape follows its nodes as they move.

import { alongBow, clamp, distance } from "../model/geometry.js";

/** @import { Point, Shape, Style, Trace } from "../types.js" */

/**
 * The part of a line between two shares of its length.
 * @type {(start: Point, end: Point, from?: number, to?: number, bow?: number) => Trace}
 */
export function line(start, end, from = 0, to = 1, bow = 0) {
  if (bow) return zigzag(start, end, from, to, bow, 6, 0);
  return (pen) => {
    const width = end.x - start.x;
    const height = end.y - start.y;
    pen.moveTo(start.x + width * from, start.y + height * from);
    pen.lineTo(start.x + width * to, start.y + height * to);
  };
}

/** @type {(start: Point, end: Point, from?: number, to?: number, bow?: number, step?: number, swing?: number) => Trace} */
export function zigzag(start, end, from = 0, to = 1, bow = 0, step = 6, swing = step / 2) {
  return (pen) => {
    const length = distance(start, end) || 1;
    const bends = clamp(Math.round((length * (to - from)) / step), 2, 60);
    for (let bend = 0; bend <= bends; bend++) {
      const { x, y } = alongBow(start, end, from + ((to - from) * bend) / bends, bow);
      const aside = (bend % bends && (bend % 2 ? swing : -swing)) / length;
      pen[bend ? "lineTo" : "moveTo"](x + aside * (start.y - end.y), y + aside * (end.x - start.x));
    }
  };
}

/**
 * Two bars across the middle of a line, as a genogram marks a broken tie.
 * @type {(start: Point, end: Point, reach: number) => Trace}
 */
export function bars(start, end, reach) {
  return (pen) => {
    const length = distance(start, end) || 1;
    const [across, down] = [(reach * (end.x - start.x)) / length, (reach * (end.y - start.y)) / length];
    for (const side of [-0.4, 0.4]) {
      const [x, y] = [(start.x + end.x) / 2 + side * across, (start.y + end.y) / 2 + side * down];
      pen.moveTo(x - down, y + across);
      pen.lineTo(x + down, y - across);
    }
  };
}

/** @type {(middle: Point, radius: number) => Trace} */
export function circle(middle, radius) {
  return (pen) => {
    pen.moveTo(middle.x + radius, middle.y);
    pen.arc(middle.x, middle.y, radius, 0, 2 * Math.PI);
  };
}

/** @type {(middle: Point, reach: number) => Trace} */
export function cross(middle, reach) {
  return (pen) => {
    for (const slope of [1, -1]) {
      pen.moveTo(middle.x - reach, middle.y - slope * reach);
      pen.lineTo(middle.x + reach, middle.y + slope * reach);
    }
  };
}

/** @type {(x: number, y: number, width: number, height: number) => Trace} */
export function box(x, y, width, height) {
  return (pen) => pen.rect(x, y, width, height);
}

/** @type {(middle: Point, reach: number) => Trace} */
export function square(middle, reach) {
  return (pen) => pen.rect(middle.x - reach, middle.y - reach, 2 * reach, 2 * reach);
}

/** @type {(path: Point[]) => Trace} */
export function polyline(path) {
  return (pen) => {
    for (const [place, { x, y }] of path.entries()) pen[place ? "lineTo" : "moveTo"](x, y);
  };
}

/** @type {(corners: Point[]) => Trace} */
export function polygon(corners) {
  return (pen) => {
    polyline(corners)(pen);
    pen.closePath();
  };
}

/** @type {[corners: number, turn: number, reach: number, waist?: number][]} */
const SYMBOLS = [
  [4, 0.5, 1.3],
  [3, 0, 1.5],
  [4, 0, 1.35],
  [5, 0, 1.6, 0.5],
  [3, 0.5, 1.5],
  [4, 0.5, 1.7, 0.4],
  [3, 0.25, 1.5],
  [8, 0, 1.45, 0.6],
];

/**
 * A polygon or a star that takes the place of a dot.
 * @type {(middle: Point, radius: number, number: number) => Trace}
 */
export function symbol(middle, radius, number) {
  const [corners, turn, reach, waist = Math.cos(Math.PI / corners)] = SYMBOLS[number];
  return (pen) => {
    const points = Array.from({ length: 2 * corners }, (_, step) => {
      const angle = (Math.PI * (step + 2 * turn)) / corners;
      const length = radius * reach * (step % 2 ? waist : 1);
      return { x: middle.x + length * Math.sin(angle), y: middle.y - length * Math.cos(angle) };
    });
    polygon(points)(pen);
  };
}

/** Outlines of one style become one path, which paints many times faster than each by itself. */
export class Batches {
  /** @type {Map<string, { style: Style, traces: Trace[] }>} */
  #batches = new Map();

  /**
   * @param {string} key the same for the same style
   * @param {Style} style
   * @param {Trace} trace
   */
  add(key, style, trace) {
    const batch = this.#batches.get(key);
    if (batch) batch.traces.push(trace);
    else this.#batches.set(key, { style, traces: [trace] });
  }

  /** @returns {Shape[]} the faintest first, to lie below the others */
  shapes() {
    /** @type {Shape[]} */
    const shapes = [...this.#batches.values()].map(({ style, traces }) => ({
      ...style,
      trace(pen) {
        for (const trace of traces) trace(pen);
      },
    }));
    return shapes.sort((one, other) => (one.alpha ?? 1) - (other.alpha ?? 1));
  }
}
