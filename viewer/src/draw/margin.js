// The clusters' names in the margin of a matrix. They take the room that there is, before they are cut.

import { textWidth } from "./canvas.js";

/** @import { Label, Point, Scene } from "../types.js" */

export const TEXT_SIZE = 13;
export const LINE_HEIGHT = 15;
const MOST_LINES = 3;
const LETTERS = [120, 80, 60, 48, 40, 32, 26, 22, 18, 14, 10];

/** @type {(scene: Scene, x: number, side: 1 | -1) => number} pixels to the frame's edge; a zoomed picture has none */
export function roomBeside({ frame, detail }, x, side) {
  return frame ? (frame.halfWidth + side * (frame.x - x)) * detail.scale - 4 : Infinity;
}

/** @type {(text: string, fits: (line: string) => boolean) => string[]} broken between words */
function wrapped(text, fits) {
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * A name to the right of a point, on as many lines as its block is high.
 * @param {Scene} scene
 * @param {(most: number) => string} nameIn the name in at most so many letters
 * @param {Point} point
 * @param {number} height of the block, in the layout's units
 * @returns {Label[]}
 */
export function marginLabels(scene, nameIn, { x, y }, height) {
  const { scale } = scene.detail;
  const room = roomBeside(scene, x, 1);
  const mostLines = Math.min(Math.max(Math.floor((height * scale) / LINE_HEIGHT), 1), MOST_LINES);
  /** @param {string} line */
  const fits = (line) => textWidth(line, false, scene.theme) * TEXT_SIZE <= room;
  /** @type {string[]} */
  let lines = [];
  for (const most of LETTERS) {
    lines = wrapped(nameIn(most), fits);
    if (lines.length <= mostLines && lines.every(fits)) break;
    lines = [nameIn(most)];
  }
  const top = y - ((lines.length - 1) * LINE_HEIGHT) / 2 / scale;
  return lines.map((text, line) => ({
    text,
    x,
    y: top + (line * LINE_HEIGHT) / scale,
    size: TEXT_SIZE,
    align: "left",
  }));
}
