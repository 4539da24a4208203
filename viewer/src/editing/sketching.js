// Drawing a graph. The sketch changes here at once, and the server gets it whole.

import { button, element } from "../dom.js";
import { line } from "../draw/paths.js";
import { recolored, withEdge, withNode, withNodeAt, without } from "../model/sketch.js";

/** @import { View } from "../panel/view.js" */
/** @import { Sketch } from "../picture.js" */
/** @import { Drag, Hit, Point } from "../types.js" */

const FULL = "A drawing has 26 nodes at most. The Edit tab takes more.";
// For a click that the tool has no use for.
const HINTS = {
  pen: "Drag from this node to another to add an edge.",
  Move: "Drag a node to move it. To draw, pick a color.",
  Erase: "Click a node or an edge to erase it. To draw, pick a color.",
};

export class Sketching {
  root = element("div", { class: "pens row" });
  /** @type {number | "Move" | "Erase"} */
  #tool = 0;
  #view;
  #changed;

  /**
   * @param {View} view
   * @param {Sketch} sketch
   * @param {(sketch: Sketch) => void} changed
   */
  constructor(view, sketch, changed) {
    this.#view = view;
    this.#changed = changed;
    this.sketch = sketch;
    for (const [pen, { name, hue }] of sketch.pens.entries()) {
      const swatch = element("i");
      swatch.style.background = hue;
      this.#offer(pen, name, `Draw ${name} edges`).prepend(swatch);
    }
    this.#offer("Move", "Move", "Move nodes");
    this.#offer("Erase", "Erase", "Erase nodes and edges");
  }

  /** @type {(tool: number | "Move" | "Erase", text: string, help: string) => HTMLElement} */
  #offer(tool, text, help) {
    const offer = button(text, help, () => {
      this.#tool = tool;
      for (const one of this.root.children) one.setAttribute("aria-pressed", String(one === offer));
    });
    offer.setAttribute("aria-pressed", String(tool === this.#tool));
    this.root.append(offer);
    return offer;
  }

  /** @type {(hit: Hit, point: Point) => void} */
  click({ node, pair }, point) {
    const [tool, { sketch }] = [this.#tool, this];
    const touched = [node, pair?.u, pair?.v].flatMap((one) => (one ? [one.label] : []));
    if (tool === "Erase" && touched.length) this.#change(without(sketch, ...touched));
    else if (typeof tool !== "number") this.#view.input.tell(HINTS[tool], point);
    else if (node) this.#view.input.tell(HINTS.pen, point);
    else if (pair) this.#change(recolored(sketch, touched[0], touched[1], tool));
    else this.#change(withNode(sketch, point), point);
  }

  /** @type {(hit: Hit, start: Point) => Drag | null} */
  begin({ node }, start) {
    const [view, tool] = [this.#view, this.#tool];
    if (!node || tool === "Erase") return null;
    if (tool === "Move") {
      return {
        move: ({ x, y }) => view.shift([view.nodes[node.id]], { x: x - start.x, y: y - start.y }),
        end: () => this.#change(withNodeAt(this.sketch, node.label, view.nodes[node.id])),
      };
    }
    return {
      move: (point) =>
        view.overlay([{ trace: line(node, point), stroke: this.sketch.pens[tool].hue, width: 4 }]),
      end: (point) => {
        view.overlay([]);
        const other = view.drawing.hit(view.scene, point, view.scale / 4).node?.label;
        const sketch = other ? this.sketch : withNode(this.sketch, point);
        const end = other ?? sketch.nodes[this.sketch.nodes.length]?.[0];
        if (end !== node.label) this.#change(end ? withEdge(sketch, node.label, end, tool) : sketch, point);
      },
      cancel: () => view.overlay([]),
    };
  }

  /** @type {(sketch: Sketch, point?: Point) => void} */
  #change(sketch, point = { x: 0, y: 0 }) {
    if (sketch === this.sketch) this.#view.input.tell(FULL, point);
    else this.#changed({ ...sketch, version: sketch.version + 1 });
  }
}
