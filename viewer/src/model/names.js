// Names as they are shown: short, yet told apart, and each in its own direction of writing.

const CHARACTER = /.[\p{M}\p{Cf}]*/gsu; // with its accents and invisible marks
const WORD_BREAK = /[\s/\\_\-.,:;#=|]/;
// The blocks of the right-to-left scripts, and the marks that turn the direction.
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\u200f\u202b\u202e]/u;

/** @type {(text: string) => string[]} */
const charactersOf = (text) => text.match(CHARACTER) ?? [];

/**
 * A right-to-left name between Unicode's isolates, so that it keeps its punctuation and its place in a line.
 * @param {string} name
 */
export const isolated = (name) => (RIGHT_TO_LEFT.test(name) ? `\u2068${name}\u2069` : name);

/**
 * With Unicode's older marks in place of the isolates, which some programs draw as boxes.
 * @param {string} text
 */
export function withoutIsolates(text) {
  /** @type {(isolate: string, firstLetter: string) => string} */
  const embedding = (_, firstLetter) => (RIGHT_TO_LEFT.test(firstLetter) ? "\u202b" : "\u202a");
  // The last mark turns the line back to left-to-right, for a number that follows.
  return text.replace(/\u2068(?=\P{L}*(\p{L}?))/gu, embedding).replaceAll("\u2069", "\u202c\u200e");
}

/**
 * Cut by characters, so that none is split in half.
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  if (text.length <= most) return text;
  const characters = charactersOf(text);
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/**
 * The items, in groups of one key.
 * @type {<Item>(items: Item[], keyOf: (item: Item) => unknown) => Item[][]}
 */
function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups.values()];
}

/**
 * The names that share their label with another.
 * @param {Map<string, string>} labels by name
 */
function confusable(labels) {
  const groups = grouped([...labels.keys()], (name) => labels.get(name));
  return groups.filter((group) => group.length > 1).flat();
}

/**
 * For each name, the places at which another that began alike first differs from it.
 * @param {string[]} names two or more, all different
 */
function differencesOf(names) {
  const spellings = names.map((name) => ({
    name,
    characters: charactersOf(name),
    places: /** @type {number[]} */ ([]),
  }));
  let groups = [spellings];
  for (let place = 0; groups.length; place++) {
    groups = groups.flatMap((group) => {
      const parts = grouped(group, ({ characters }) => characters[place]);
      if (parts.length > 1) for (const { places } of group) places.push(place);
      return parts.filter((part) => part.length > 1);
    });
  }
  return spellings;
}

/**
 * The places of the word around a place, the nearest first.
 * @type {(characters: string[], place: number) => number[]}
 */
function wordAround(characters, place) {
  let start = place;
  let end = place + 1;
  while (start > 0 && !WORD_BREAK.test(characters[start - 1])) start--;
  while (end < characters.length && !WORD_BREAK.test(characters[end])) end++;
  const places = Array.from({ length: end - start }, (_, step) => start + step);
  return places.sort((one, other) => Math.abs(one - place) - Math.abs(other - place));
}

/**
 * The kept characters, with an ellipsis for each gap of two or more.
 * @type {(characters: string[], kept: number[]) => string[]}
 */
function excerpt(characters, kept) {
  const shown = [];
  let next = 0;
  for (const place of [...kept, characters.length].sort((one, other) => one - other)) {
    if (place > next) shown.push(place > next + 1 ? "…" : characters[next]);
    if (place >= next && place < characters.length) shown.push(characters[place]);
    next = place + 1;
  }
  return shown;
}

/**
 * Keeps the characters that differ; then, while there is room, their words and the name's start.
 * @type {(characters: string[], places: number[], most: number) => string}
 */
function shortenedAround(characters, places, most) {
  if (characters.length <= most) return characters.join("");
  // A name that ends where another goes on shows its end.
  const needed = new Set(places.map((place) => Math.min(place, characters.length - 1)));
  const words = [...needed].reverse().flatMap((place) => wordAround(characters, place));
  const wanted = new Set([...needed, ...words, ...characters.slice(0, most).keys()]);
  const kept = [...wanted].slice(0, Math.max(most - 1, needed.size));
  while (kept.length > needed.size && excerpt(characters, kept).length > most) kept.pop();
  return excerpt(characters, kept).join("");
}

/**
 * A label for each name. Different names get different labels, which are longer than `most` only if need be.
 * @type {(names: string[], most: number) => Map<string, string>}
 */
export function shortenedApart(names, most) {
  const labels = new Map(names.map((name) => [name, shortened(name, most)]));
  for (const { name, characters, places } of differencesOf(confusable(labels))) {
    labels.set(name, shortenedAround(characters, places, most));
  }
  // An ellipsis can hide where a difference lies, as in a run of one letter.
  for (let alike = confusable(labels); alike.length; alike = confusable(labels)) {
    for (const name of alike) labels.set(name, name);
  }
  return labels;
}

/** Shows any of some names at a length, so that it cannot be taken for another of them. */
export class ShortNames {
  /** @type {Map<number, Map<string, string>>} by length */
  #labels = new Map();
  #names;

  /** @param {string[]} names */
  constructor(names) {
    this.#names = names;
  }

  /** @type {(name: string, most: number) => string} ready to be drawn */
  of(name, most) {
    if (!this.#labels.has(most)) this.#labels.set(most, shortenedApart(this.#names, most));
    return isolated(this.#labels.get(most)?.get(name) ?? shortened(name, most));
  }
}
