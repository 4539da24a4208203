// The player's buttons and keys.

import { button, checkbox, dropdown, element } from "../dom.js";

/** @import { PlayerOptions } from "../types.js" */

/**
 * What the controls drive.
 * @typedef {object} Transport
 * @property {number} last
 * @property {boolean} predictable
 * @property {unknown[]} tracks
 * @property {(isFixed: boolean) => void} setFixed
 * @property {(place: number) => void} jump
 * @property {(direction: number) => void} step
 * @property {() => void} togglePlay
 * @property {(predict: boolean) => void} setPredicting
 * @property {(unit: string) => void} saveSlides
 */

const UNITS = [
  { value: "decision", text: "By decision" },
  { value: "cluster", text: "By cluster" },
];
const SPEEDS = [0.25, 0.5, 1, 2, 5, 20].map((value) => ({ value, text: `${value}× speed` }));
const USES_KEYS = "select, textarea, input:not([type=checkbox]), [role=radio], [role=slider], [role=tab]";
const USES_SPACE = "button, input, a, summary";

/** @param {KeyboardEvent} event */
function isForAnotherWidget(event) {
  if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return true;
  const [source] = event.composedPath();
  if (!(source instanceof Element)) return false;
  if (source.matches("[role=radio]") && !event.key.startsWith("Arrow")) return false;
  return source.matches(USES_KEYS) || (event.key === " " && source.matches(USES_SPACE));
}

export class Controls {
  #counter = element("span", { class: "counter" });
  #scrubber;
  #transport;

  /**
   * @param {Transport} transport
   * @param {PlayerOptions} options
   */
  constructor(transport, options) {
    this.#transport = transport;
    this.#scrubber = element("input", { type: "range", min: 0, max: transport.last, "aria-label": "Step" });
    this.#scrubber.oninput = () => transport.jump(this.#scrubber.valueAsNumber);
    this.playButton = button("Play", "Play or pause (space)", () => transport.togglePlay());
    this.playButton.className = "play";
    this.root = element(
      "div",
      { class: "controls row" },
      button("⇤", "To the start (Home)", () => transport.jump(0)),
      button("←", "Step back (left arrow)", () => transport.step(-1)),
      this.playButton,
      button("→", "Step forward (right arrow)", () => transport.step(1)),
      button("⇥", "To the end (End)", () => transport.jump(transport.last)),
      this.#scrubber,
      this.#counter,
      dropdown("Size of a step", UNITS, options.unit, (unit) => {
        options.unit = unit;
      }),
      dropdown("Speed", SPEEDS, options.speed, (speed) => {
        options.speed = Number(speed);
      }),
    );
    const fixed = checkbox("Fixed positions", "Leave each node where it is", options.fixed, (isOn) =>
      transport.setFixed(isOn),
    );
    const predict = checkbox(
      "Predict",
      "Stop at each pivot, and ask who will join",
      options.predict,
      (isOn) => transport.setPredicting(isOn),
    );
    const halt = checkbox(
      "Stop at difference",
      "Stop at the first cluster on which they differ",
      options.halt,
      (isOn) => {
        options.halt = isOn;
      },
    );
    if (transport.predictable) this.root.append(predict);
    if (transport.tracks.length > 1) this.root.append(halt);
    /** What the viewer shows under "Figure and zoom". */
    this.folded = [
      fixed,
      element("b", {}, "Slides"),
      button("A slide per step", "A slide per step", () => transport.saveSlides("decision")),
      button("A slide per cluster", "A slide per cluster", () => transport.saveSlides("cluster")),
    ];
  }

  /** @param {number} place */
  showPlace(place) {
    this.#scrubber.value = String(place);
    this.#counter.textContent = `${place} / ${this.#transport.last}`;
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.playButton.textContent = playing ? "Pause" : "Play";
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    // A clicker sends the page keys, whatever has the focus.
    const isClicker = event.key.startsWith("Page") && this.root.closest(".presenting");
    if (!isClicker && (isForAnotherWidget(event) || event.key.startsWith("Page"))) return;
    const transport = this.#transport;
    if (event.key === "ArrowRight" || event.key === "PageDown") transport.step(1);
    else if (event.key === "ArrowLeft" || event.key === "PageUp") transport.step(-1);
    else if (event.key === "Home") transport.jump(0);
    else if (event.key === "End") transport.jump(transport.last);
    else if (event.key === " ") transport.togglePlay();
    else return;
    event.preventDefault();
  }
}
