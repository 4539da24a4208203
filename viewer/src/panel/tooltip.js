// The text beside the pointer.

import { element } from "../dom.js";
import { KINDS } from "../draw/looks.js";
import { clamp } from "../model/geometry.js";
import { isolated } from "../model/names.js";

/** @import { Picture } from "../picture.js" */
/** @import { Hit, Point } from "../types.js" */

/** @type {(picture: Picture, hit: Hit) => string} */
export function describeHit(picture, { node, pair, connection }) {
  if (connection) return connection.about.slice(0, 2).join("\n");
  if (!pair) return node?.title ?? "";
  const { u, v, kind, edge } = pair;
  const colors = edge ? picture.sets[edge.set].map((color) => picture.colors[color].name) : ["no edge"];
  const ends = `${isolated(u.label)} – ${isolated(v.label)}`;
  return [ends, colors.map(isolated).join(", "), KINDS[kind].name].filter(Boolean).join("\n");
}

export class Tooltip {
  root = element("div", { class: "tip", role: "status", hidden: "" });

  /** @type {(text: string, pointer: Point, stage: HTMLElement) => void} */
  show(text, pointer, stage) {
    const { root } = this;
    root.textContent = text;
    root.hidden = !text;
    if (!text) return;
    const lowest = stage.offsetTop + stage.clientHeight - root.offsetHeight;
    root.style.left = `${clamp(pointer.x + 14, 0, stage.clientWidth - root.offsetWidth)}px`;
    // Above the pointer, where no finger hides it.
    const above = pointer.y + stage.offsetTop - root.offsetHeight - 20;
    root.style.top = `${clamp(above < 0 ? above + root.offsetHeight + 40 : above, 0, lowest)}px`;
  }

  hide() {
    this.root.hidden = true;
  }
}
