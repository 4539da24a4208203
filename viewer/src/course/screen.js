// One part of a lesson, or one exercise: its texts and controls, its activity, and its pictures.

import { element } from "../dom.js";
import { action, arrange, Buttons, prose, Slider } from "./elements.js";
import { clusterByHand, redraw } from "./handwork.js";
import { giveNumber, pickNodes, pickTriplet } from "./questions.js";
import { nearestScene, positionsOf, tourOf } from "./scenes.js";

/** @import { Picture } from "../picture.js" */
/** @import { Viewer } from "../viewer.js" */
/** @import { Activity, Block, Desk, Host, Part, Task, Work } from "./data.js" */
/** @typedef {{ root: HTMLElement, show?: (position: number) => void }} Shown */

/** @type {(activity: Activity, desk: Desk) => Task} */
function taskOf(activity, desk) {
  if (activity.kind === "nodes") return pickNodes(activity, desk);
  if (activity.kind === "number") return giveNumber(activity, desk);
  if (activity.kind === "triplet") return pickTriplet(activity, desk);
  return activity.kind === "hand" ? clusterByHand(activity, desk) : redraw(activity, desk);
}

export class Screen {
  text = element("section", { class: "text", tabindex: 0, "aria-label": "The text" });
  #pictures = element("div", { class: "pictures" });
  root = element("div", { class: "screen" }, this.text, this.#pictures);
  /** @type {Part} */
  part = { name: "", scenes: { "": { blocks: [] } }, first: "" };
  /** The key of the scene on show. */
  key = "";
  /** @type {{ above: HTMLElement, below: HTMLElement, record: Desk["record"] } | null} */
  #exercise = null;
  /** @type {Task | null} */
  #task = null;
  /** @type {Map<string, Shown>} by a block's content, so that a slider outlasts its own move */
  #blocks = new Map();
  /** @type {Map<string, Work>} */
  #works = new Map();
  #frames = [element("div"), element("div")];
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
  }

  get #player() {
    const root = /** @type {{ ccc?: Viewer } | null} */ (this.#pictures.querySelector(".ccc"));
    return root?.ccc?.player;
  }

  /**
   * @param {Part} part
   * @param {{ above: HTMLElement, below: HTMLElement, record: Desk["record"] } | null} exercise what is around it
   */
  show(part, exercise) {
    if (part.name !== this.part.name) this.#blocks.clear();
    this.part = part;
    this.#exercise = exercise;
    this.turnTo(part.first);
  }

  /** @param {string} key */
  turnTo(key) {
    const { blocks, picture, activity, demo } = this.part.scenes[key];
    const name = `${this.part.name} ${key}`;
    const work = this.#works.get(name) ?? {};
    this.#works.set(name, work);
    this.key = key;
    const desk = {
      picture: /** @type {Picture} */ (picture), // only a drawing can lack one
      host: this.#host,
      work,
      draw: () => this.draw(),
      record: this.#exercise?.record ?? (() => {}),
    };
    this.#task = activity ? taskOf(activity, desk) : null;
    const play = demo && this.#host.demo && action(demo.label, () => this.#host.demo?.(key), "demo");
    const { above, below } = this.#exercise ?? {};
    const shown = [above, ...this.#showBlocks(blocks), this.#task?.root, play, below];
    arrange(
      this.text,
      shown.flatMap((one) => one ?? []),
    );
    this.draw();
  }

  /**
   * One press of a clicker: a step of the player, the answer, or the next choice.
   * @param {1 | -1} direction
   * @returns {boolean} false at the part's end
   */
  step(direction) {
    const player = this.#player;
    if (player && player.place !== (direction > 0 ? player.last : 0)) {
      player.step(direction);
      return true;
    }
    if (this.#task?.reveal?.(direction > 0)) return true;
    const { before, after } = tourOf(this.part, this.key);
    const next = direction > 0 ? after[0] : before.at(-1);
    if (next === undefined) return false;
    this.turnTo(next);
    this.#windScene(direction < 0);
    return true;
  }

  /** @param {boolean} isAtEnd puts the part where a clicker enters it, from behind or from the front */
  wind(isAtEnd) {
    const last = tourOf(this.part, this.key).after.at(-1);
    if (isAtEnd && last !== undefined) this.turnTo(last);
    this.#windScene(isAtEnd);
  }

  /** @param {boolean} isAtEnd */
  #windScene(isAtEnd) {
    if (!this.#exercise) this.#task?.reveal?.(isAtEnd);
    this.#player?.jump(isAtEnd ? this.#player.last : 0);
  }

  /** @param {Block[]} blocks */
  #showBlocks(blocks) {
    const positions = positionsOf(this.key);
    const known = this.#blocks;
    let controls = 0;
    this.#blocks = new Map();
    return blocks.map((block) => {
      const place = "control" in block ? controls++ : -1;
      const content = JSON.stringify([place, block]);
      const shown = (!this.#blocks.has(content) && known.get(content)) || this.#build(block, place);
      this.#blocks.set(content, shown);
      shown.show?.(positions[place]);
      return shown.root;
    });
  }

  /** @type {(block: Block, place: number) => Shown} the place is that among the controls */
  #build(block, place) {
    if ("fold" in block) {
      return { root: element("details", {}, element("summary", {}, block.fold), prose(block.html)) };
    }
    if ("html" in block) return { root: prose(block.html) };
    const { kind, label, options } = block.control;
    /** @param {number} position */
    const moved = (position) => this.turnTo(nearestScene(this.part, this.key, place, position));
    if (kind === "slider") return new Slider(label, options, moved);
    const buttons = new Buttons(label, options, moved);
    buttons.root.prepend(element("span", {}, `${label}:`));
    return buttons;
  }

  draw() {
    const { picture } = this.part.scenes[this.key];
    const pictures = this.#task?.pictures() ?? (picture ? [picture] : []);
    arrange(this.#pictures, this.#frames.slice(0, pictures.length));
    this.root.classList.toggle(
      "wide",
      pictures.length > 1 || pictures.some((one) => one.player || one.sketch),
    );
    this.root.classList.toggle("bare", !pictures.length);
    for (const [place, one] of pictures.entries()) {
      // A pad counts its own changes, so each has a viewer of its own.
      const key = one.sketch ? `course-pad-${this.part.name}` : `course-${place}`;
      globalThis.cccShow?.(this.#frames[place], { ...one, key, height: "window" }, (picked) => {
        if (place === 0) this.#task?.picked?.(picked);
      });
    }
  }
}
