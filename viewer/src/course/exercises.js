// What stands around an exercise: the choice of level, set and question above it, and the score below.

import { element } from "../dom.js";
import { action, actions, arrange, Buttons } from "./elements.js";
import { exerciseAt, firstUnspoiled, isSpoiled, markOf } from "./marks.js";

/** @import { Host, Outline, Place } from "./data.js" */
/** @import { Exercise } from "./marks.js" */

export const EXERCISES = "exercises";
const MOST_LISTED = 20; // more sets are typed

export class Exercises {
  below = element("div", { class: "score" });
  #tally = element("p", { role: "status" });
  #levels;
  #set;
  #questions;
  #topics;
  #worksheet = element("a", { target: "_blank" }, "Print this set");
  #exercise;
  #outline;
  #host;

  /**
   * @param {Outline} outline
   * @param {Host} host
   */
  constructor(outline, host) {
    const { levels, sets, basics, onAlgorithms } = outline;
    /** @param {string | number} text */
    const option = (text) => element("option", {}, String(text));
    this.#outline = outline;
    this.#host = host;
    this.#exercise = exerciseAt({}, outline);
    this.#levels = new Buttons("Level", levels, (position) => this.#go({ level: position + 1 }));
    this.#set =
      sets > MOST_LISTED
        ? element("input", { type: "number", min: 1, max: sets, required: true })
        : element("select", {}, ...Array.from({ length: sets }, (_, own) => option(own + 1)));
    this.#set.onchange = () => this.#set.reportValidity() && this.#go({ set: Number(this.#set.value) });
    this.#questions = new Buttons("Question", [...basics, "Algorithms"], (position) =>
      this.#go({ question: basics[position] ?? onAlgorithms[0] }),
    );
    this.#topics = element("select", { "aria-label": "Algorithm" }, ...onAlgorithms.map(option));
    this.#topics.onchange = () => this.#go({ question: this.#topics.value });
    this.above = element(
      "div",
      { class: "choosing" },
      actions(this.#levels.root, element("label", {}, "Set ", this.#set)),
      actions(this.#questions.root, this.#topics),
    );
  }

  /** @param {Place} place */
  show(place) {
    const { basics } = this.#outline;
    this.#exercise = exerciseAt(place, this.#outline);
    const { set, level, question } = this.#exercise;
    const isBasic = basics.includes(question);
    this.#levels.show(level - 1);
    this.#set.value = String(set);
    this.#questions.show(isBasic ? basics.indexOf(question) : basics.length);
    this.#topics.value = question;
    this.#topics.hidden = isBasic;
    this.#worksheet.href = this.#host.worksheet?.(set, level) ?? "";
    this.showScore();
  }

  /** The marks are read anew, since another tab may have shown the answer. */
  record = (/** @type {"right" | "shown"} */ outcome) => {
    const mark = markOf(this.#exercise, this.#outline);
    if (outcome === "shown") this.#host.mark(`shown ${mark}`);
    else if (!isSpoiled(mark, this.#host.marks())) this.#host.mark(mark);
    this.showScore();
  };

  /** @param {1 | -1} direction @returns {boolean} whether there is a question that way */
  step(direction) {
    const titles = [...this.#outline.basics, ...this.#outline.onAlgorithms];
    const question = titles[titles.indexOf(this.#exercise.question) + direction];
    if (question) this.#open({ ...this.#exercise, question, fresh: 0 });
    return Boolean(question);
  }

  showScore() {
    const [outline, marks] = [this.#outline, this.#host.marks()];
    const isBasic = outline.basics.includes(this.#exercise.question);
    const titles = isBasic ? outline.basics : outline.onAlgorithms;
    const ticks = titles
      .flatMap((question) => firstUnspoiled({ ...this.#exercise, question }, outline, marks) ?? [])
      .filter((one) => marks.has(markOf(one, outline)))
      .map(({ question, fresh }) => (fresh ? `✓ ${question} (a fresh one)` : `✓ ${question}`));
    const where = isBasic ? "on the basics" : "on the algorithms";
    this.#tally.textContent = `${ticks.length} of ${titles.length} right ${where}. ${ticks.join(" ")}`;
    const spoiled = isSpoiled(markOf(this.#exercise, outline), marks) ? [this.#offerFresh(marks)] : [];
    arrange(this.below, [...spoiled, this.#tally, ...(this.#host.worksheet ? [this.#worksheet] : [])]);
  }

  /** @param {Set<string>} marks */
  #offerFresh(marks) {
    const seen = "You have seen this answer, so it no longer counts.";
    if (!firstUnspoiled(this.#exercise, this.#outline, marks)) {
      return element("p", {}, `${seen} No fresh one is left, so take another set.`);
    }
    return element(
      "p",
      {},
      `${seen} A fresh one does. `,
      action("Try a fresh one", () => this.#go({})),
    );
  }

  /** @param {Partial<Exercise>} change leads to the exercise that still counts */
  #go(change) {
    const wanted = { ...this.#exercise, fresh: 0, ...change };
    this.#open(firstUnspoiled(wanted, this.#outline, this.#host.marks()) ?? wanted);
  }

  /** @param {Exercise} exercise */
  #open({ set, level, question, fresh }) {
    const place = { lesson: EXERCISES, set: String(set), level: String(level), question };
    this.#host.go(fresh ? { ...place, fresh: String(fresh) } : place);
  }
}
