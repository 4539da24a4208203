// The course on a page: a lesson's title and parts, the screen, and Present. The app and the site both use it.

import { element } from "../dom.js";
import { presentButton, stayInFront } from "../ui/presenting.js";
import { action, actions, arrange, Buttons } from "./elements.js";
import { EXERCISES, Exercises } from "./exercises.js";
import { Screen } from "./screen.js";

/** @import { Host, Outline, Part, Place } from "./data.js" */

/** @type {Record<string, 1 | -1 | undefined>} */
const CLICKER = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };
const HALL_TYPE = [4, 3.7, 3.4, 3.1, 2.9, 2.7, 2.5, 2.3]; // in hundredths of the screen's height
const PRESENT_HELP = "Show the lesson in large type. A clicker or the arrows go on, and Escape leaves.";

export class Course {
  root = element("div", { class: "ccc-course" });
  #title = element("h1");
  #parts = new Buttons("Part", [], () => {});
  #back = action("Back", () => this.#turn(-1));
  #next = action("Next", () => this.#turn(1), "primary");
  #header = element("header");
  #notice = element("p", { class: "notice", role: "status" });
  #content = "";
  #name = "";
  /** @type {{ name: string, isAtEnd: boolean } | null} the part that a clicker has asked for */
  #entering = null;
  #moves;
  #exercises;
  #outline;
  #host;

  /**
   * @param {Outline} outline
   * @param {Host} host
   */
  constructor(outline, host) {
    this.#outline = outline;
    this.#host = host;
    this.#exercises = new Exercises(outline, host);
    this.screen = new Screen(host);
    const present = presentButton(this.root, new AbortController().signal, PRESENT_HELP);
    this.#moves = actions(this.#back, this.#next, present);
    this.root.append(this.#header, this.#notice, this.screen.root);
    Object.assign(this.root, { course: this }); // for tests
    addEventListener("keydown", (event) => this.#key(event), { capture: true });
    addEventListener("storage", () => this.#exercises.showScore());
    new ResizeObserver(() => this.#fitText()).observe(this.root);
    new MutationObserver(() => this.#fitText()).observe(this.screen.text, { childList: true, subtree: true });
  }

  get #isPresenting() {
    return this.root.isConnected && this.root.classList.contains("presenting");
  }

  /**
   * The root must be on the page. The same part again leaves the screen as the student has it.
   * @param {Place} place
   * @param {Part} part
   */
  show(place, part) {
    const isExercise = place.lesson === EXERCISES;
    const content = JSON.stringify(part);
    this.tell("");
    this.#showHeader(place.lesson);
    if (isExercise) this.#exercises.show(place);
    if (content !== this.#content) this.screen.show(part, isExercise ? this.#exercises : null);
    else this.screen.draw(); // a viewer is gone if another page was on show meanwhile
    this.#content = content;
    this.root.dataset.part = part.name;
    if (this.#entering?.name !== place.lesson) return;
    this.screen.wind(this.#entering.isAtEnd);
    this.#entering = null;
  }

  /** @param {string} notice why the screen is not the one that was asked for; empty if it is */
  tell(notice) {
    stayInFront(this.root);
    this.#notice.textContent = notice;
    this.root.classList.toggle("waiting", notice !== "");
  }

  /** @param {string} name */
  #showHeader(name) {
    const { lessons } = this.#outline;
    const number = lessons.findIndex(({ parts }) => parts.some((part) => part.name === name));
    const { title, parts } = lessons[number];
    const heading = `${number + 1}. ${title}`;
    if (this.#title.textContent !== heading) {
      const labels = parts.map(({ label }) => label);
      this.#title.textContent = heading;
      this.#parts = new Buttons("Part", labels, (position) =>
        this.#host.go({ lesson: parts[position].name }),
      );
    }
    this.#name = name;
    this.#parts.show(parts.findIndex((part) => part.name === name));
    this.#back.disabled = !this.#beside(-1);
    this.#next.disabled = !this.#beside(1);
    arrange(this.#header, [this.#title, ...(parts.length > 1 ? [this.#parts.root] : []), this.#moves]);
  }

  /** @type {(direction: 1 | -1) => string | undefined} the name of the part before or after this one */
  #beside(direction) {
    const names = this.#outline.lessons.flatMap(({ parts }) => parts.map(({ name }) => name));
    return names[names.indexOf(this.#name) + direction];
  }

  /** @param {1 | -1} direction */
  #turn(direction) {
    const lesson = this.#beside(direction);
    if (lesson) this.#host.go({ lesson });
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const direction = CLICKER[event.key];
    if (!direction || !this.#isPresenting) return;
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    const [source] = event.composedPath();
    const isTyping = source instanceof Element && source.matches("input[type=number]");
    if (isTyping && event.key.startsWith("Arrow")) return;
    event.preventDefault();
    event.stopPropagation(); // or the player would step too
    if (this.root.classList.contains("waiting") || this.screen.step(direction)) return;
    if (this.#name === EXERCISES && this.#exercises.step(direction)) return;
    const name = this.#beside(direction);
    this.#entering = name ? { name, isAtEnd: direction < 0 } : null;
    this.#turn(direction);
  }

  /** In a hall, the text takes the largest type in which all of it is in view. */
  #fitText() {
    const { text } = this.screen;
    for (const size of this.#isPresenting ? HALL_TYPE : []) {
      text.style.setProperty("--hall-type", `${size}vh`);
      if (text.scrollHeight <= text.clientHeight + 1) return;
    }
  }
}
