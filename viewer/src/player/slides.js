// A run as slides: one file with no script, which prints one slide to a page.

import { element } from "../dom.js";
import { figure, sum } from "../ui/figures.js";
import { panelAsSvg } from "../ui/snapshot.js";

/** @import { Story } from "../picture.js" */
/** @import { Filters } from "../types.js" */
/** @import { Track } from "./track.js" */

const MOST_SLIDES = 200;
const MOST_LINES = 12; // of code
const PICTURE = { single: { width: 740, height: 600 }, race: { width: 590, height: 420 } };
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const STYLE = `
@page { size: 1280px 720px; margin: 0; }
html { color: #1f2530; font: 20px/1.3 sans-serif; scroll-snap-type: y proximity; print-color-adjust: exact; }
body, h1, h2, p, ol { margin: 0; padding: 0; }
section { box-sizing: border-box; width: 1280px; height: 720px; margin: auto; padding: 28px 36px;
  overflow: hidden; background: #fff; break-inside: avoid; scroll-snap-align: start; }
section + section { break-before: page; }
header, .runs, article { display: flex; gap: 28px; }
header { align-items: baseline; justify-content: space-between; height: 60px; white-space: nowrap; }
h1, h2 { overflow: hidden; font-size: 28px; text-overflow: ellipsis; white-space: nowrap; }
h2 { font-size: 20px; }
article { flex: 1; min-width: 0; }
article > svg { flex: none; }
.words { display: flex; flex: 1; flex-direction: column; gap: 16px; min-width: 0; overflow-wrap: anywhere; }
.sentence { min-height: 7.8em; font-size: 24px; }
ol { font-size: 18px; list-style: none; white-space: pre-wrap; }
ol.source { font: 14px/1.35 monospace; }
li { min-height: 1.3em; padding: 1px 8px; border-radius: 5px; }
.lit { background: #1f2530; color: #fff; }
.cost { margin-top: auto; }
.cost b { display: block; font-size: 28px; }
.race article, .race .words { flex-direction: column; gap: 5px; }
.race .sentence { min-height: 3.9em; font-size: 19px; }
.race ol { min-height: 1.45em; }
.race .cost b { display: inline; margin-right: 12px; font-size: 22px; }
@media screen { html { background: #dde1e7; } section { margin-bottom: 16px; } }`;

/**
 * At most so many of the places, evenly spread, with the first and the last.
 * @type {(places: number[], most?: number) => number[]}
 */
export function thinned(places, most = MOST_SLIDES) {
  if (places.length <= most) return places;
  const stride = (places.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, index) => places[Math.round(index * stride)]);
}

/** @type {(story: Story, lit: number, most: number) => HTMLElement} the lines around the lit one */
function codeAround({ lines, isSource }, lit, most) {
  const first = Math.max(Math.min(lit - Math.floor(most / 2), lines.length - most), 0);
  const items = lines
    .slice(first, first + most)
    .map((text, index) => element("li", { class: first + index === lit ? "lit" : undefined }, text));
  return element("ol", { class: isSource ? "source" : undefined }, ...items);
}

/** @type {(track: Track, filters: Filters, isRace: boolean) => HTMLElement} */
function runOnSlide({ story, view, place }, filters, isRace) {
  const { text, line, cost } = story.frames[place];
  const [inter, intra, color] = cost.map(figure);
  const words = element(
    "div",
    { class: "words" },
    element("p", { class: "sentence" }, text),
    codeAround(story, line, isRace ? Number(line >= 0) : MOST_LINES),
    element(
      "p",
      { class: "cost" },
      element("b", {}, `Cost so far: ${figure(sum(cost))}`),
      `${inter} cut, ${intra} missing, ${color} of the wrong color`,
    ),
  );
  const title = isRace ? [element("h2", {}, view.panel.title)] : [];
  return element(
    "article",
    {},
    ...title,
    panelAsSvg(view, filters, PICTURE[isRace ? "race" : "single"]),
    words,
  );
}

/**
 * What the tracks show now.
 * @type {(tracks: Track[], filters: Filters, title: string, counter: string) => HTMLElement}
 */
export function slideOf(tracks, filters, title, counter) {
  const isRace = tracks.length > 1;
  return element(
    "section",
    { class: isRace ? "race" : undefined },
    element("header", {}, element("h1", {}, title), element("p", {}, counter)),
    element("div", { class: "runs" }, ...tracks.map((track) => runOnSlide(track, filters, isRace))),
  );
}

/** @type {(title: string, slides: HTMLElement[]) => Blob} */
export function deckOf(title, slides) {
  const head = element(
    "head",
    {},
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    element("title", {}, title),
    element("style", {}, STYLE),
  );
  const page = element("html", { lang: "en" }, head, element("body", {}, ...slides));
  return new Blob(["<!doctype html>\n", page.outerHTML], { type: "text/html" });
}
