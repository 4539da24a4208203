// The course as a plain web site. The address names the part, and its data comes as a script, since a page on
// a disk may not fetch.

import { element } from "../dom.js";
import { Course } from "./course.js";
import { EXERCISES } from "./exercises.js";
import { exerciseAt, markOf, storedMarks } from "./marks.js";

/** @import { Host, Outline, Part, Place } from "./data.js" */

const STORE = "ccc-course";
const NARROW = "(max-width: 1000px)";

/** @type {Map<string, Part>} by name; an exercise's name is its mark */
const parts = new Map();
/** @type {Set<string>} these last until the page is closed, even where storage is refused */
const ownMarks = new Set();

/** @type {(place: Place) => string} */
const addressOf = (place) => `#${new URLSearchParams(place)}`;

/** @type {Host} */
const host = {
  go(place) {
    location.hash = addressOf(place);
  },
  marks: () => new Set([...storedMarks(STORE), ...ownMarks]),
  mark(name) {
    ownMarks.add(name);
    try {
      localStorage.setItem(STORE, JSON.stringify({ solved: [...host.marks()] }));
    } catch {
      document.querySelector(".unkept")?.removeAttribute("hidden");
    }
  },
  worksheet: (set, level) => `worksheets/set-${set}-level-${level}.html`,
};

/** @type {(file: string) => Promise<unknown>} it ends also if the file is missing */
function load(file) {
  return new Promise((resolve) => {
    const script = element("script", { src: file });
    script.onload = resolve;
    script.onerror = resolve;
    document.head.append(script);
  });
}

/** @param {Outline} outline */
function start(outline) {
  const { lessons } = outline;
  const names = lessons.flatMap((lesson) => lesson.parts.map(({ name }) => name));
  const links = lessons.map(({ title, parts: [{ name }] }) =>
    element("a", { href: addressOf({ lesson: name }) }, title),
  );
  const list = element("ol", {}, ...links.map((link) => element("li", {}, link)));
  const menu = element("details", {}, element("summary", {}, "Lessons"), list);
  const course = new Course(outline, host);
  const narrow = matchMedia(NARROW);
  const foldMenu = () => menu.toggleAttribute("open", !narrow.matches);

  async function follow() {
    const { hash } = location;
    const asked = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    const place = { ...asked, lesson: names.includes(asked.lesson) ? asked.lesson : names[0] };
    const exercise = place.lesson === EXERCISES ? exerciseAt(place, outline) : null;
    const name = exercise ? markOf(exercise, outline) : place.lesson;
    const file = exercise ? `exercises/set-${exercise.set}-level-${exercise.level}.js` : `parts/${name}.js`;
    if (!parts.has(name)) await load(file);
    if (location.hash !== hash) return;
    const part = parts.get(name);
    if (!part) return course.tell(`The file ${file} could not be loaded. Unpack or upload the whole folder.`);
    const number = lessons.findIndex((lesson) => lesson.parts.some((own) => own.name === place.lesson));
    for (const [own, link] of links.entries()) link.setAttribute("aria-current", String(own === number));
    document.title = `${lessons[number].title} · Chromatic correlation clustering`;
    if (narrow.matches) foldMenu();
    course.show(place, part);
    const isOtherSet = exercise && asked.set && asked.set !== String(exercise.set);
    document.querySelector(".no-such-set")?.toggleAttribute("hidden", !isOtherSet);
  }

  document.querySelector(".unstarted")?.remove();
  document.querySelector("nav")?.append(menu);
  document.querySelector("main")?.append(course.root);
  foldMenu();
  narrow.onchange = foldMenu;
  addEventListener("hashchange", follow);
  follow();
}

/** @param {Part[]} loaded */
function take(loaded) {
  for (const part of loaded) parts.set(part.name, part);
}

Object.assign(globalThis, { cccSite: { start, take } });
