// Building the page. Text only ever enters as text nodes or attributes, so a name cannot become markup.

/** @import { Theme } from "./types.js" */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes undefined ones are left out */

/** @type {(target: Element, attributes: Attributes, children: (Node | string)[]) => void} */
function fill(target, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) target.setAttribute(name, String(value));
  }
  target.append(...children);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  fill(made, attributes, children);
  return made;
}

/** @type {(tag: string, attributes: Attributes, ...children: (Node | string)[]) => SVGElement} */
export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  fill(made, attributes, children);
  return made;
}

/**
 * Voice control calls a button by the words on it, so the help is its name only if it includes those.
 * @type {(text: string, help: string, pressed: () => void) => HTMLButtonElement}
 */
export function button(text, help, pressed) {
  const isSymbol = !/[\p{L}\p{N}]/u.test(text);
  const name = isSymbol || help.toLowerCase().includes(text.toLowerCase()) ? help : undefined;
  const made = element("button", { type: "button", title: help, "aria-label": name }, text);
  made.onclick = pressed;
  return made;
}

/**
 * @param {string} help
 * @param {{ value: string | number, text: string }[]} options
 * @param {string | number} chosen
 * @param {(value: string) => void} changed
 */
export function dropdown(help, options, chosen, changed) {
  const choices = options.map(({ value, text }) => element("option", { value }, text));
  const select = element("select", { title: help, "aria-label": help }, ...choices);
  select.value = String(chosen);
  select.onchange = () => changed(select.value);
  return select;
}

/** @type {(text: string, help: string, isOn: boolean, changed: (isOn: boolean) => void) => HTMLElement} */
export function checkbox(text, help, isOn, changed) {
  const box = element("input", { type: "checkbox" });
  box.checked = isOn;
  box.onchange = () => changed(box.checked);
  return element("label", { title: help }, box, text);
}

/** @type {(styled: Element) => Theme} */
export function themeOf(styled) {
  const style = getComputedStyle(styled);
  return { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
}
