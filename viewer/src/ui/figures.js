// A cost and its three parts, as figures.

import { element } from "../dom.js";

/** @import { Cost } from "../picture.js" */

export const PARTS = /** @type {const} */ (["inter", "intra", "color"]);

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * Writes a number as `figure` in support/wording.py does. A sum that ends just below zero is not "-0".
 * @param {number} number
 */
export const figure = (number) =>
  number.toLocaleString("en", { maximumFractionDigits: 2 }).replace(/^-0$/, "0");

export class CostFigures {
  #total = element("b");
  #change = element("span", { class: "change" });
  #parts = PARTS.map(() => element("b"));

  /** @param {string} name */
  constructor(name) {
    const parts = PARTS.map((part, place) =>
      element("span", { class: part }, ` ${part} `, this.#parts[place]),
    );
    const total = element("span", { class: "total" }, `${name} `, this.#total, this.#change);
    this.root = element("div", { class: "figures" }, total, element("span", { class: "parts" }, ...parts));
  }

  /** @type {(cost: Cost, change?: number) => void} */
  show(cost, change = 0) {
    this.#total.textContent = figure(sum(cost));
    this.#change.textContent = change ? ` ${change > 0 ? "+" : "−"}${figure(Math.abs(change))}` : "";
    for (const [place, part] of this.#parts.entries()) part.textContent = figure(cost[place]);
  }
}
