// The cost over the steps so far: in its parts for one story, and as a line each for a race.

import { element, svgElement } from "../dom.js";
import { figure, PARTS, sum } from "../ui/figures.js";

/** @import { Frame } from "../picture.js" */

const MARGIN = { left: 44, right: 22, top: 24, bottom: 38 };
const NAME = { width: 26, height: 14 }; // the further room for the name of a part, beside its band

/**
 * Round numbers from 0 to at least the highest value.
 * @type {(highest: number, most: number) => number[]}
 */
export function ticksUpTo(highest, most) {
  const rough = Math.max(highest / most, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(Math.ceil(highest / step), 1) + 1 }, (_, place) => place * step);
}

/** @type {(text: string, x: number, y: number, anchor: string, style?: string) => SVGElement} */
const textAt = (text, x, y, anchor, style) =>
  svgElement("text", { x, y, "text-anchor": anchor, class: style }, text);

/**
 * The area of one part of the cost. It is no SVG, so that it can share its CSS background with its key.
 * @type {(part: string, corners: number[][]) => HTMLElement}
 */
function band(part, corners) {
  const area = element("div", { class: `band ${part}` });
  area.style.clipPath = `polygon(${corners.map(([x, y]) => `${x}px ${y}px`).join(", ")})`;
  return area;
}

export class Chart {
  root = element("div", { class: "chart", role: "img", "aria-label": "Chart of the cost by step" });
  #observer = new ResizeObserver(() => this.show(this.#place));
  #place = 0;
  #courses;
  #highest;

  /** @param {Frame[][]} courses for each story, its frame at each beat */
  constructor(courses) {
    this.#courses = courses;
    this.#highest = courses.flat().reduce((highest, { cost }) => Math.max(highest, sum(cost)), 1);
    this.#observer.observe(this.root);
  }

  /** @param {number} place */
  show(place) {
    this.#place = place;
    const { clientWidth: width, clientHeight: height } = this.root;
    const [first] = this.#courses;
    const floor = height - MARGIN.bottom;
    const isRace = this.#courses.length > 1;
    const right = width - MARGIN.right - (isRace ? 0 : NAME.width);
    const costs = ticksUpTo(this.#highest, Math.max((floor - MARGIN.top) / 34, 1));
    /** @param {number} step */
    const x = (step) => MARGIN.left + ((right - MARGIN.left) * step) / (first.length - 1 || 1);
    /** @param {number} cost */
    const y = (cost) => floor - ((floor - MARGIN.top) * cost) / costs[costs.length - 1];
    /** @param {number[]} levels a cost holds until the next step changes it */
    const stairs = (levels) =>
      levels.slice(0, place + 1).flatMap((level, step) => [
        [x(step), y(levels[step - 1] ?? level)],
        [x(step), y(level)],
      ]);
    const steps = ticksUpTo(first.length - 1, width / 70).filter((step) => step < first.length);
    const parts = [
      ...costs.map((cost) => svgElement("path", { class: "grid", d: `M${x(0)} ${y(cost)}H${right}` })),
      ...costs.map((cost) => textAt(figure(cost), x(0) - 6, y(cost) + 5, "end")),
      ...steps.map((step) => textAt(figure(step), x(step), floor + 17, "middle")),
      textAt("Cost", 0, 13, "start"),
      textAt("Step", x((first.length - 1) / 2), height - 3, "middle"),
    ];
    const bands = [];
    let lastName = floor + NAME.height / 2;
    for (const [count, part] of isRace ? [] : PARTS.entries()) {
      const [low, high] = [count, count + 1].map((upTo) => first.map(({ cost }) => sum(cost.slice(0, upTo))));
      bands.push(band(part, [...stairs(high), ...stairs(low).reverse()]));
      if (high[place] === low[place]) continue;
      lastName = Math.min(y((low[place] + high[place]) / 2), lastName - NAME.height);
      parts.push(textAt(part, x(place) + 7, lastName + 5, "start", "name"));
    }
    const totals = this.#courses.map((course) => course.map(({ cost }) => sum(cost)));
    for (const [side, levels] of totals.entries()) {
      parts.push(svgElement("polyline", { class: `side-${side}`, points: stairs(levels).join(" ") }));
      parts.push(svgElement("circle", { cx: x(place), cy: y(levels[place]), r: 4 }));
      const isAbove =
        levels[place] > totals[1 - side]?.[place] || (!side && levels[place] === totals[1]?.[place]);
      if (isRace)
        parts.push(textAt("AB"[side], x(place) + 7, y(levels[place]) + (isAbove ? -3 : 14), "start", "name"));
    }
    const heats = isRace ? [] : first.map(({ temperature = 0 }) => temperature);
    const hottest = heats.reduce((most, heat) => Math.max(most, heat), 0);
    if (heats[place]) {
      const levels = heats.map((heat) => ((heat || hottest) * costs[costs.length - 1]) / hottest);
      parts.push(svgElement("polyline", { class: "heat", points: stairs(levels).join(" ") }));
      parts.push(textAt(`Temperature ${heats[place]}, dotted`, width - MARGIN.right, 13, "end", "name"));
    }
    this.root.replaceChildren(...bands, svgElement("svg", { width, height }, ...parts));
  }

  destroy() {
    this.#observer.disconnect();
  }
}
