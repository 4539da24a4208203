// Plays one story, or a race of two, on one clock. It calls the server only when the user chooses a pivot.

import { element } from "../dom.js";
import { isolated } from "../model/names.js";
import { CostFigures } from "../ui/figures.js";
import { download } from "../ui/tools.js";
import { Chart } from "./chart.js";
import { Clock } from "./clock.js";
import { Controls } from "./controls.js";
import { askWhoJoins, tellStep, tellVerdict } from "./narration.js";
import { beatsOf, describeDifference, firstDifference } from "./race.js";
import { isPivot, nextStop } from "./replay.js";
import { deckOf, slideOf, thinned } from "./slides.js";
import { Track } from "./track.js";
import { judge } from "./verdict.js";

/** @import { View } from "../panel/view.js" */
/** @import { NodeId, Picked, Story } from "../picture.js" */
/** @import { Hit, Memory, ViewNode } from "../types.js" */
/** @import { Verdict } from "./verdict.js" */

// Milliseconds per step. What follows a pivot of the user's own plays faster, as do annealing's many moves.
const WATCHING_BEAT = 1100;
const QUICK_BEAT = 450;
const SCRUBBING = 450;

/** @type {(text: string, isSource: boolean) => HTMLElement} long source wraps at its own indentation */
function codeLine(text, isSource) {
  if (!isSource) return element("li", {}, text);
  const code = text.trimStart();
  return element("li", { style: `--indent: ${(text.length - code.length) / 2}` }, code);
}

export class Player {
  place = 0;
  /** @type {Set<NodeId> | null} while the student is asked who will join */
  #guesses = null;
  /** @type {Verdict | null} */
  #verdict = null;
  /** @type {ViewNode | null} */
  #firstEnd = null;
  #remark = element("div", { class: "remark", "aria-live": "polite" });
  #lines;
  #chart;
  #memory;
  #pick;

  /**
   * The panels are left alone until `begin` is called.
   * @param {Story[]} stories one, or two for a race
   * @param {View[]} views
   * @param {Memory} memory
   * @param {(picked: Picked) => void} pick
   */
  constructor(stories, views, memory, pick) {
    const isRace = stories.length > 1;
    this.story = stories[0];
    this.beats = beatsOf(stories);
    this.last = this.beats.length - 1;
    this.predictable = this.story.predictable && !isRace;
    this.difference = isRace ? firstDifference(stories, this.beats) : null;
    this.tracks = stories.map(
      (story, side) =>
        new Track(story, views[side], isRace ? views[side].caption.figures : new CostFigures("Cost so far")),
    );
    this.#memory = memory;
    this.#pick = pick;
    this.#lines = isRace ? [] : this.story.lines.map((text) => codeLine(text, this.story.isSource));
    this.#chart = new Chart(stories.map(({ frames }, side) => this.beats.map((beat) => frames[beat[side]])));
    const [{ sentence, figures }] = this.tracks;
    const told = isRace
      ? [this.#remark]
      : [
          element("h2", { class: "runner" }, this.story.title),
          sentence,
          element("ol", { class: this.story.isSource ? "code source" : "code" }, ...this.#lines),
          figures.root,
        ];
    this.side = element("aside", {}, ...told, this.#chart.root);
    for (const track of isRace ? this.tracks : []) track.view.root.append(track.sentence);
    /** @type {Controls} */
    this.controls = new Controls(this, memory.options);
    this.clock = new Clock(
      () => this.#advance(),
      () => this.#beat() * (this.tracks.some((track) => track.charges) ? 2 : 1),
    );
  }

  get pivots() {
    return this.tracks[0].state.pivots.map((id) => this.#nodes[id]);
  }

  /** For the address. A run that waits at its start needs none. */
  get linkedStep() {
    return this.place || this.story.start !== null ? String(this.place) : null;
  }

  get #nodes() {
    return this.tracks[0].view.nodes;
  }

  /** @param {number | null} [linked] the step that a link asks for */
  begin(linked = null) {
    const { start } = this.story;
    const remembered = this.#memory.frame;
    for (const track of this.tracks) track.begin();
    this.place = Math.min(remembered ?? linked ?? start ?? 0, this.last);
    this.#render(WATCHING_BEAT);
    if (remembered === null && linked === null && start !== null && start < this.last) this.#play();
  }

  /** @type {(place: number, duration?: number) => void} */
  show(place, duration = SCRUBBING) {
    this.place = place;
    this.#verdict = null;
    this.#guesses = this.#asksAt(place) ? new Set() : null;
    this.#render(duration);
  }

  /** @type {(place: number, duration?: number) => void} */
  jump(place, duration) {
    this.#pause();
    this.show(place, duration);
  }

  /** @param {number} direction */
  step(direction) {
    this.jump(this.#next(direction), WATCHING_BEAT / this.#memory.options.speed);
  }

  togglePlay() {
    if (this.clock.running) this.#pause();
    else this.#play();
  }

  /** @param {boolean} predict */
  setPredicting(predict) {
    this.#memory.options.predict = predict;
    const ahead = this.beats.findIndex((_, place) => place >= this.place && this.#asksAt(place));
    this.jump(ahead < 0 ? this.place : ahead);
  }

  /** @param {boolean} isFixed */
  setFixed(isFixed) {
    this.#memory.options.fixed = isFixed;
    this.#render(WATCHING_BEAT);
  }

  /** @param {string} unit a slide per "decision", or per "cluster" */
  saveSlides(unit) {
    const { tracks, beats, last } = this;
    const { name } = tracks[0].view.scene.picture;
    const runners = tracks.map(({ story }) => story.title).join(" against ");
    // An exported page is named after its run already.
    const title = name && !name.includes(this.story.title) ? `${runners}: ${name}` : runners;
    const how = { duration: 0, isFixed: this.#memory.options.fixed, guesses: null, firstEnd: null };
    const places = [...beats.keys()].filter(
      (place) => unit === "decision" || place === last || this.#isMilestone(place),
    );
    this.#pause();
    const slides = thinned(places).map((place) => {
      for (const [side, track] of tracks.entries())
        track.show(beats[place][side], { ...how, disputed: new Set() });
      return slideOf(tracks, this.#memory.filters, title, `Step ${place} of ${last}`);
    });
    this.#render(0);
    download("slides.html", deckOf(title, slides));
  }

  /** @param {Hit} hit */
  clicked(hit) {
    if (this.#guesses) {
      if (hit.node) this.#toggleGuess(hit.node.id);
    } else if (this.story.choose) {
      const pivot = this.story.choose === "edge" ? this.#chooseEdge(hit) : hit.node && [hit.node];
      this.jump(this.last);
      if (pivot) this.#pick({ pivot: pivot.map((node) => node.id) });
    }
  }

  destroy() {
    this.clock.stop();
    this.#chart.destroy();
    for (const track of this.tracks) track.destroy();
    this.side.remove();
    this.controls.root.remove();
  }

  #beat() {
    const isQuick =
      this.story.start !== null || this.#framesAt(this.place).some(({ step }) => step === "WANDER");
    return (isQuick ? QUICK_BEAT : WATCHING_BEAT) / this.#memory.options.speed;
  }

  #play() {
    if (this.place === this.last) this.show(0);
    this.clock.start();
    this.controls.showPlaying(true);
  }

  #pause() {
    this.clock.stop();
    this.controls.showPlaying(false);
  }

  #advance() {
    this.show(this.#next(1), this.#beat());
    if (this.place === this.last || this.#guesses || this.#haltsAt(this.place)) this.#pause();
  }

  /** @param {number} place the frames that begin there */
  #framesAt(place) {
    const [now, before] = [this.beats[place], this.beats[place - 1]];
    return this.tracks.flatMap(({ story }, side) =>
      now[side] === before?.[side] ? [] : [story.frames[now[side]]],
    );
  }

  /** @param {number} place */
  #isMilestone(place) {
    return this.#framesAt(place).every((frame) => frame.milestone);
  }

  /** @param {number} place */
  #asksAt(place) {
    return this.predictable && this.#memory.options.predict && isPivot(this.story.frames[place]);
  }

  /** @param {number} place */
  #haltsAt(place) {
    return this.#memory.options.halt && place === this.difference?.beat;
  }

  /** @param {number} direction */
  #next(direction) {
    const byDecision = this.#memory.options.unit === "decision";
    /** @param {number} place */
    const stopsAt = (place) =>
      byDecision ||
      this.#isMilestone(place) ||
      this.#haltsAt(place) ||
      (direction > 0 && this.#asksAt(place));
    return nextStop(this.last, this.place, direction, stopsAt);
  }

  /**
   * An edge is chosen by a click on it, or on its two ends.
   * @param {Hit} hit
   */
  #chooseEdge({ node, pair }) {
    const first = this.#firstEnd;
    this.#firstEnd = null;
    if (pair?.edge) return [pair.u, pair.v];
    if (!node || node === first) return null;
    if (first) return [first, node];
    this.#firstEnd = node;
    return null;
  }

  /** @param {NodeId} id */
  #toggleGuess(id) {
    if (!this.#guesses || this.#nodes[id].cluster >= 0) return;
    if (!this.#guesses.delete(id)) this.#guesses.add(id);
    this.#render(SCRUBBING);
  }

  /** @param {Set<NodeId>} guesses */
  #check(guesses) {
    const labels = this.#nodes.map((node) => isolated(node.label));
    this.#verdict = judge(this.tracks[0].view.scene.picture, labels, this.place, guesses);
    this.place = this.#verdict.end;
    this.#guesses = null;
    this.#render(WATCHING_BEAT);
    this.controls.playButton.focus();
  }

  /** @param {Track} track */
  #narration({ story, place }) {
    const guesses = this.#guesses;
    if (!guesses) return this.#verdict ? tellVerdict(this.#verdict) : tellStep(story, place);
    const nodes = this.#nodes;
    const free = nodes.filter((node) => node.cluster < 0);
    return askWhoJoins(
      { pivots: this.pivots, free, guessed: [...guesses].map((id) => nodes[id]) },
      { toggle: (id) => this.#toggleGuess(id), check: () => this.#check(guesses) },
    );
  }

  #standing() {
    const { difference, place, last } = this;
    if (!difference)
      return place === last ? "Both end with the same clusters." : "So far they do not differ.";
    if (place < difference.beat) return "So far, neither has made a cluster that the other will not.";
    if (place > difference.beat) return `They first differed at step ${difference.beat}.`;
    const stories = this.tracks.map((track) => track.story);
    return describeDifference(
      difference,
      stories,
      this.#nodes.map((node) => isolated(node.label)),
    );
  }

  /** @param {number} duration */
  #render(duration) {
    const { place, difference } = this;
    const disputed = new Set(place === difference?.beat ? difference.members : []);
    const asides = { guesses: this.#guesses, firstEnd: this.#firstEnd, disputed };
    for (const [side, track] of this.tracks.entries()) {
      track.show(this.beats[place][side], { duration, isFixed: this.#memory.options.fixed, ...asides });
      track.sentence.replaceChildren(...this.#narration(track));
    }
    const { line } = this.story.frames[this.beats[place][0]];
    for (const [index, item] of this.#lines.entries()) item.classList.toggle("lit", index === line);
    const lit = this.#lines[line];
    if (lit?.parentElement && this.story.isSource) {
      lit.parentElement.scrollTop = lit.offsetTop - lit.parentElement.clientHeight / 2;
    }
    this.#remark.textContent = this.#standing();
    this.#remark.classList.toggle("lit", disputed.size > 0);
    this.#chart.show(place);
    this.controls.showPlace(place);
    this.#memory.frame = place;
  }
}
