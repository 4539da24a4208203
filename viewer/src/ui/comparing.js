// The switches of a comparison: side by side or morphing in one panel, and which pairs to draw.

import { button, checkbox, element } from "../dom.js";

/** @import { Picture } from "../picture.js" */
/** @import { Memory } from "../types.js" */

const MORPH_BEAT = 2200;

export class Comparing {
  root = element("div", { class: "comparing row" });
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #loop;

  /**
   * @param {Picture} picture
   * @param {Memory} memory its `morph` is the panel that is shown alone
   * @param {() => void} changed
   */
  show(picture, memory, changed) {
    const count = picture.panels.length;
    /** @type {(morph: number | null, loops?: boolean) => () => void} */
    const turnTo = (morph, loops) => () => {
      this.stop();
      memory.morph = morph;
      if (loops) this.#loop = setInterval(advance, MORPH_BEAT);
      changed();
    };
    const advance = () => {
      memory.morph = ((memory.morph ?? 0) + 1) % count;
      changed();
    };
    /** @type {(text: string, help: string, isOn: boolean, pressed: () => void) => HTMLElement} */
    const choice = (text, help, isOn, pressed) => {
      const made = button(text, help, pressed);
      made.setAttribute("aria-pressed", String(isOn));
      return made;
    };
    const isLooping = this.#loop !== undefined;
    const letters = picture.panels.map(({ title }) => title[0]);
    const words = count > 2 ? "Only the pairs that not all pay for" : "Only the pairs that just one pays for";
    const focused = [...this.root.children].findIndex((child) => child.matches(":focus-within"));
    this.root.replaceChildren(
      choice("Side by side", "Side by side", memory.morph === null, turnTo(null)),
      choice(
        "Morph",
        "Morph from one to the next, again and again",
        isLooping,
        turnTo(memory.morph ?? 0, !isLooping),
      ),
      ...letters.map((letter, place) =>
        choice(letter, `Show ${letter} alone`, memory.morph === place, turnTo(place)),
      ),
      checkbox(words, "Hide what is the same in all", memory.filters.differing, (isOn) => {
        memory.filters.differing = isOn;
        changed();
      }),
    );
    const again = this.root.children[focused];
    if (again instanceof HTMLElement) again.focus({ preventScroll: true });
  }

  stop() {
    clearInterval(this.#loop);
    this.#loop = undefined;
  }
}
