// The course as a component of the app's Learn page. pages/panels/learn_course.py is the other side.

import { Course } from "./course.js";
import { storedMarks } from "./marks.js";

/** @import { Host, Outline, Part, Place } from "./data.js" */
/**
 * @typedef {object} Call
 * @property {ParentNode} parentElement
 * @property {{ outline: Outline, place: Place, part: Part | null, marks: string[] }} data no part while it is made
 * @property {(name: string, value: object) => void} setTriggerValue
 */

const STORE = "ccc-place"; // where app/store.js keeps the marks of all tabs

/** @type {Set<string>} */
const ownMarks = new Set();
/** @type {Call} */
let latest;
/** @type {Course | undefined} */
let course;

/** @param {object} wish the marks go with each one, so a lost message loses none */
const send = (wish) => latest.setTriggerValue("wish", { ...wish, marks: [...host.marks()] });

/** @type {Host} */
const host = {
  go: (place) => send({ place }),
  marks: () => new Set([...latest.data.marks, ...storedMarks(STORE), ...ownMarks]),
  mark(name) {
    ownMarks.add(name);
    send({});
  },
  demo(scene) {
    if (document.fullscreenElement) document.exitFullscreen();
    send({ demo: scene, part: course?.screen.part.name });
  },
  redraw: (sketch) => send({ sketch, part: course?.screen.part.name }),
};

/** @param {Call} call */
async function show(call) {
  const { parentElement, data } = call;
  latest = call;
  while (!globalThis.cccShow) await new Promise((resolve) => setTimeout(resolve, 20));
  if (latest !== call) return;
  course ??= new Course(data.outline, host);
  if (course.root.parentNode !== parentElement) parentElement.append(course.root);
  if (data.part) course.show(data.place, data.part);
  else course.tell("Working this out. The first use of an algorithm compiles it, which takes a few seconds.");
}

// Streamlit may run this script again, and the course must outlast that.
if (!("cccLearn" in globalThis)) Object.assign(globalThis, { cccLearn: show });
