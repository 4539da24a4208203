// The wall as a PNG file. It is painted from the page's own boxes and words, so it is what the screen shows.

import { element } from "../dom.js";
import { download } from "../ui/tools.js";

const SCALE = 3;
const MARGIN = 10;

/** @type {(context: CanvasRenderingContext2D, text: Text, style: CSSStyleDeclaration) => void} */
function paintText(context, text, style) {
  context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = style.color;
  const range = document.createRange();
  // Letter by letter where a word is broken over two lines, and else word by word.
  /** @type {(from: number, to: number) => void} */
  const paint = (from, to) => {
    range.setStart(text, from);
    range.setEnd(text, to);
    const boxes = range.getClientRects();
    if (boxes.length > 1 && to - from > 1) {
      for (let at = from; at < to; at++) paint(at, at + 1);
    } else if (boxes.length) {
      const box = boxes[boxes.length - 1];
      const words = text.data.slice(from, to);
      context.fillText(words, box.left, box.top + context.measureText(words).fontBoundingBoxAscent);
    }
  };
  for (const word of text.data.matchAll(/\S+/g)) paint(word.index, word.index + word[0].length);
}

/** @type {(context: CanvasRenderingContext2D, shown: Element) => void} */
function paintElement(context, shown) {
  if (shown.matches(".unsaved")) return;
  const style = getComputedStyle(shown);
  const { left, top, width, height } = shown.getBoundingClientRect();
  context.globalAlpha = Number(style.opacity);
  context.fillStyle = style.backgroundColor;
  context.fillRect(left, top, width, height);
  if (shown instanceof HTMLCanvasElement && shown.width) context.drawImage(shown, left, top, width, height);
  if (Number.parseFloat(style.borderTopWidth)) {
    context.strokeStyle = style.borderTopColor;
    context.strokeRect(left, top, width, height);
  }
  for (const child of shown.childNodes) {
    if (child instanceof Element) paintElement(context, child);
    else if (child instanceof Text) paintText(context, child, style);
    context.globalAlpha = 1;
  }
}

/** @type {(root: HTMLElement, paper: string) => void} */
export function saveFigure(root, paper) {
  const { left, top, width, height } = root.getBoundingClientRect();
  const canvas = element("canvas");
  canvas.width = SCALE * (width + 2 * MARGIN);
  canvas.height = SCALE * (height + 2 * MARGIN);
  const context = canvas.getContext("2d");
  if (!context) return;
  context.fillStyle = paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.textRendering = "geometricPrecision";
  context.scale(SCALE, SCALE);
  context.translate(MARGIN - left, MARGIN - top);
  paintElement(context, root);
  canvas.toBlob((blob) => blob && download("wall.png", blob));
}
