// A change spread over time.

export const prefersStillness = () => globalThis.matchMedia?.("(prefers-reduced-motion: reduce)").matches;

/** @param {number} share quick at first, so that the eye sees at once what moves */
export const eased = (share) => 1 - (1 - share) ** 3;

export class Tween {
  running = false;
  #frame = 0;
  /** @type {(share: number) => void} */
  #advance = () => {};

  /**
   * Replaces the change that is under way.
   * @param {number} duration in milliseconds
   * @param {(share: number) => void} show called with 0 at once, in each frame, and last with 1
   */
  start(duration, show) {
    this.stop();
    const begun = performance.now();
    const length = prefersStillness() ? 0 : duration;
    this.#advance = (share) => {
      this.running = share < 1;
      show(share);
      if (!this.running) return;
      this.#frame = requestAnimationFrame(() =>
        this.#advance(Math.min((performance.now() - begun) / length, 1)),
      );
    };
    this.#advance(length ? 0 : 1);
  }

  finish() {
    cancelAnimationFrame(this.#frame);
    if (this.running) this.#advance(1);
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    this.running = false;
  }
}
