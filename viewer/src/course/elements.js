// The pieces from which the course's screens are built.

import { element } from "../dom.js";

/** @import { Html } from "./data.js" */

/**
 * The one place where markup enters a page. Python made it from our own texts.
 * @type {(html: Html, kind?: string) => HTMLElement}
 */
export function prose(html, kind = "") {
  const made = element("div", { class: `prose ${kind}`.trim() });
  made.innerHTML = html;
  return made;
}

/** @type {(text: string, pressed: () => void, kind?: string) => HTMLButtonElement} */
export function action(text, pressed, kind) {
  const made = element("button", { type: "button", class: kind }, text);
  made.onclick = pressed;
  return made;
}

/** @type {(...children: (Node | string)[]) => HTMLElement} */
export const actions = (...children) => element("div", { class: "actions" }, ...children);

/** @type {(isRight: boolean | null, ...told: HTMLElement[]) => HTMLElement} null passes no judgement */
export function verdict(isRight, ...told) {
  const made = element("div", { class: isRight ? "verdict right" : "verdict" }, ...told);
  if (isRight === null) return made;
  (made.querySelector("p") ?? made).prepend(element("b", {}, isRight ? "Right." : "Not quite."), " ");
  return made;
}

/** @type {(text: string) => HTMLElement} */
export const remark = (text) => verdict(null, element("p", {}, text));

/**
 * Gives the parent these children. Those that it has stay in place, and so keep the focus or a drag.
 * @type {(parent: Element, children: Element[]) => void}
 */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  for (const [place, child] of children.entries()) {
    if (parent.children[place] !== child) parent.insertBefore(child, parent.children[place] ?? null);
  }
}

/** A row of buttons, of which some are down. */
export class Buttons {
  /**
   * @param {string} label
   * @param {string[]} options
   * @param {(position: number) => void} pressed
   */
  constructor(label, options, pressed) {
    this.buttons = options.map((text, position) => action(text, () => pressed(position)));
    this.root = element("div", { class: "buttons", role: "group", "aria-label": label }, ...this.buttons);
  }

  /** @param {number[]} positions */
  show(...positions) {
    for (const [own, one] of this.buttons.entries()) {
      one.setAttribute("aria-pressed", String(positions.includes(own)));
    }
  }
}

export class Slider {
  #input;
  #value = element("b");
  #options;

  /**
   * @param {string} label
   * @param {string[]} options
   * @param {(position: number) => void} moved
   */
  constructor(label, options, moved) {
    this.#options = options;
    this.#input = element("input", { type: "range", min: 0, max: options.length - 1, "aria-label": label });
    this.#input.oninput = () => moved(this.#input.valueAsNumber);
    const caption = element("span", {}, `${label}: `, this.#value);
    this.root = element("div", { class: "slider" }, caption, this.#input);
  }

  /** @param {number} position */
  show(position) {
    this.#input.value = String(position);
    this.#input.setAttribute("aria-valuetext", this.#options[position]);
    this.#value.textContent = this.#options[position];
  }
}
