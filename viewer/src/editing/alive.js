// Above a picture that regroups by itself: its cost, Undo, and the way back to the start.

import { button, element } from "../dom.js";
import { CostFigures } from "../ui/figures.js";

/** @import { Changes } from "../model/changes.js" */
/** @import { View } from "../panel/view.js" */
/** @import { Point } from "../types.js" */

/**
 * Where the moved nodes were dropped and the others rest, in the picture's terms: a tall panel shows it turned.
 * @type {(view: View, moved: number[]) => Point[]}
 */
export function placesIn({ nodes, panel }, moved) {
  const isTurned = nodes.every(
    ({ id, goal }) => goal.x === panel.nodes[id].y && goal.y === panel.nodes[id].x,
  );
  const places = nodes.map((node) => (moved.includes(node.id) ? node : node.goal));
  return places.map(({ x, y }) => (isTurned ? { x: y, y: x } : { x, y }));
}

export class AliveBar {
  #figures = new CostFigures("Cost");
  #undo;
  #startOver;

  /** @param {{ undo(): void, startOver(): void }} actions */
  constructor({ undo, startOver }) {
    this.#undo = button("Undo", "Take back the last change (control-Z)", undo);
    this.#startOver = button("Start over", "Go back to the clusters at the start", startOver);
    this.#figures.root.setAttribute("aria-live", "polite");
    const hint = element("span", { class: "hint" }, "Drag a node to regroup it.");
    const buttons = element("div", { class: "row" }, this.#undo, this.#startOver);
    this.root = element("div", { class: "alive" }, this.#figures.root, hint, buttons);
  }

  /** @param {Changes} changes */
  show({ changed, canUndo }) {
    this.#figures.show(changed.cost);
    // A button that is disabled outright would lose the keyboard's focus.
    this.#undo.setAttribute("aria-disabled", String(!canUndo));
    this.#startOver.setAttribute("aria-disabled", String(!changed.steps));
  }
}
