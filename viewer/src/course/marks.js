// Which exercises are solved, and of which the answer was shown. Browsers have stored these names, so their
// form must stay.

/** @import { Outline, Place } from "./data.js" */
/** @typedef {{ set: number, level: number, question: string, fresh: number }} Exercise */

/**
 * The exercise that an address names. What is not on offer gives way to the first.
 * @type {(place: Partial<Place>, outline: Outline) => Exercise}
 */
export function exerciseAt(place, { sets, levels, fresh, basics, onAlgorithms }) {
  /** @type {(text: string | undefined, low: number, high: number) => number} */
  const within = (text = "", low, high) =>
    /^\d+$/.test(text) && +text >= low && +text <= high ? +text : low;
  const { question = "" } = place;
  return {
    set: within(place.set, 1, sets),
    level: within(place.level, 1, levels.length),
    question: [...basics, ...onAlgorithms].includes(question) ? question : basics[0],
    fresh: within(place.fresh, 0, fresh),
  };
}

/** @type {(exercise: Exercise, outline: Outline) => string} */
export const markOf = ({ set, level, question, fresh }, { seedStep }) =>
  `exercise ${set + fresh * seedStep} ${level} ${question}`;

/** @type {(mark: string, marks: Set<string>) => boolean} whether its answer was shown before it was solved */
export const isSpoiled = (mark, marks) => !marks.has(mark) && marks.has(`shown ${mark}`);

/**
 * The set's own exercise, or else the first fresh one whose answer was not shown. Null if none is left.
 * @type {(exercise: Exercise, outline: Outline, marks: Set<string>) => Exercise | null}
 */
export function firstUnspoiled(exercise, outline, marks) {
  for (let fresh = 0; fresh <= outline.fresh; fresh++) {
    if (!isSpoiled(markOf({ ...exercise, fresh }, outline), marks)) return { ...exercise, fresh };
  }
  return null;
}

/**
 * The marks that a browser has stored. A platform may refuse storage, and what is damaged reads as none.
 * @type {(name: string) => string[]}
 */
export function storedMarks(name) {
  try {
    return [...JSON.parse(localStorage.getItem(name) ?? "{}").solved].map(String);
  } catch {
    return [];
  }
}
