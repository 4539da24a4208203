// The beat of playback. It knows nothing of frames, so that one clock can drive several stories.

const FIRST_DELAY = 200;

export class Clock {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #beat;
  #delay;

  /**
   * @param {() => void} beat may stop the clock
   * @param {() => number} delay milliseconds until the next beat
   */
  constructor(beat, delay) {
    this.#beat = beat;
    this.#delay = delay;
  }

  get running() {
    return this.#timer !== undefined;
  }

  start() {
    this.#schedule(FIRST_DELAY);
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** @param {number} delay */
  #schedule(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#beat();
      if (this.running) this.#schedule(this.#delay());
    }, delay);
  }
}
