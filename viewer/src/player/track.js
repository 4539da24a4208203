// One story in one panel: where its nodes stand, what stands out, and the cost as it counts up.

import { element } from "../dom.js";
import { boundsOf } from "../model/camera.js";
import { clamp } from "../model/geometry.js";
import { Tween } from "../tween.js";
import { sum } from "../ui/figures.js";
import { chargeShapes, costAfter, newlyCharged } from "./charges.js";
import { boundsOfAxes, storyEmphasis } from "./marks.js";
import { stateAt, tagsOf } from "./replay.js";
import { Staging } from "./staging.js";

/** @import { View } from "../panel/view.js" */
/** @import { Story } from "../picture.js" */
/** @import { Disc, Pair, Point, Theme } from "../types.js" */
/** @import { CostFigures } from "../ui/figures.js" */
/** @import { Asides } from "./marks.js" */

const NAME_ROOM = 0.1; // of the horizontal axis, for its name
const GLIDE = 0.6; // of a step's time
const FLASH_DELAY = 0.25; // of the time for charging, so that a cluster first moves clear

export class Track {
  place = 0;
  sentence = element("div", { class: "sentence", "aria-live": "polite" });
  charging = new Tween();
  /** @type {Point[]} */
  #homes = [];
  /** @type {Staging | null} */
  #staging = null;

  /**
   * @param {Story} story
   * @param {View} view
   * @param {CostFigures} figures
   */
  constructor(story, view, figures) {
    this.story = story;
    this.view = view;
    this.figures = figures;
  }

  get state() {
    return stateAt(this.story, this.view.nodes.length, this.place);
  }

  /** Whether the current step changes the cost by finishing a cluster, which takes time to watch. */
  get charges() {
    const { frames } = this.story;
    return (
      frames[this.place].step === "CLOSE" && sum(frames[this.place].cost) !== sum(frames[this.place - 1].cost)
    );
  }

  /** Call it once the panel shows the picture, with its nodes at home. */
  begin() {
    const { nodes, stage, scene } = this.view;
    this.#homes = nodes.map((node) => node.goal);
    const aspect = clamp(stage.clientWidth / stage.clientHeight || 1, 0.5, 2.5);
    this.#staging = new Staging(this.story, this.#homes, scene.picture.edges, aspect);
  }

  /**
   * @param {number} place
   * @param {{ duration: number, isFixed: boolean } & Asides} how
   */
  show(place, { duration, isFixed, ...asides }) {
    const { story, view } = this;
    const isForward = place > this.place;
    this.place = place;
    const { state } = this;
    const { scene, nodes } = view;
    const earlier = stateAt(story, nodes.length, Math.max(place - 1, 0));
    const progress = { share: 1 };
    /** @type {Pair[]} */
    let charged = [];
    /** @param {Theme} theme */
    const charges = (theme) => {
      charged = newlyCharged(scene, earlier.standings);
      return chargeShapes({ picture: scene.picture, theme }, charged, progress);
    };
    view.regroup({
      ...this.#arrangement(state.places, isFixed),
      standings: state.standings,
      tags: tagsOf(story, state, isFixed && !story.closes),
      emphasis: storyEmphasis({ picture: scene.picture, nodes, state, charges, ...asides }),
      duration: duration * GLIDE,
    });
    const [from, to] = [earlier.frame.cost, state.frame.cost];
    const time = duration * (this.charges ? 1.6 : 0.8);
    this.charging.start(isForward && (charged.length || sum(from) !== sum(to)) ? time : 0, (share) => {
      progress.share = share < 1 ? Math.max((share - FLASH_DELAY) / (1 - FLASH_DELAY), 0) : 1;
      const cost = costAfter(from, to, charged, progress.share);
      this.figures.show(cost, sum(cost) - sum(from));
      view.surface.repaint();
    });
  }

  /** @type {(places: Point[] | null, isFixed: boolean) => { positions: Point[], bounds: Disc[] }} */
  #arrangement(places, isFixed) {
    if (places) {
      const [low, high] = boundsOfAxes(places);
      const named = { x: high.x + NAME_ROOM * (high.x - low.x), y: low.y, size: 0 };
      return { positions: places, bounds: boundsOf([low, high, named]) };
    }
    if (!isFixed && this.#staging) return this.#staging.at(this.place);
    return { positions: this.#homes, bounds: boundsOf(this.#homes.map((home) => ({ ...home, size: 13 }))) };
  }

  destroy() {
    this.charging.stop();
    this.sentence.remove();
  }
}
