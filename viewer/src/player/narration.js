// What the player says: the step's sentence, its question to the student, or its verdict.

import { button, dropdown, element } from "../dom.js";
import { isolated } from "../model/names.js";

/** @import { Story } from "../picture.js" */
/** @import { ViewNode } from "../types.js" */
/** @import { Verdict } from "./verdict.js" */

const EARLIER_SENTENCES = 2;
const LONG = 110; // letters; more are set smaller, to fit
const PROMPTS = {
  node: "Click a free node to make it the next pivot.",
  edge: "Click a free edge, or its two ends, to make it the next pivot.",
};

/** @type {(story: Story, place: number) => HTMLElement[]} */
export function tellStep({ frames, choose }, place) {
  const { text } = frames[place];
  const sentence = element("p", { class: text.length > LONG ? "long" : undefined }, text);
  if (choose && place === frames.length - 1) {
    return [sentence, element("p", { class: "prompt" }, PROMPTS[choose])];
  }
  const earlier = frames.slice(Math.max(place - EARLIER_SENTENCES, 0), place).reverse();
  return [sentence, ...earlier.map((frame) => element("p", { class: "small earlier" }, frame.text))];
}

/**
 * @param {{ pivots: ViewNode[], free: ViewNode[], guessed: ViewNode[] }} nodes
 * @param {{ toggle(id: number): void, check(): void }} actions
 */
export function askWhoJoins({ pivots, free, guessed }, { toggle, check }) {
  const pivot = pivots.map((node) => isolated(node.label)).join("–");
  const answer = guessed.map((node) => isolated(node.label)).join(", ") || "nobody";
  const names = free.map(({ id, label }) => ({ value: id, text: isolated(label) }));
  const options = [{ value: "", text: "or pick by name" }, ...names];
  return [
    element("p", {}, `The pivot is ${pivot}. Who will join? Click the nodes.`),
    element("p", { class: "small" }, `Your answer: ${answer}`),
    element(
      "div",
      { class: "row" },
      button("Check", "Check my answer", check),
      dropdown("Add or remove a node", options, "", (id) => toggle(Number(id))),
    ),
  ];
}

/** @param {Verdict} verdict */
export function tellVerdict({ summary, rows }) {
  const items = rows.map(({ text }) => element("li", {}, text));
  return [element("p", {}, summary), element("ul", { class: "small" }, ...items)];
}
