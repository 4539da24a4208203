// Drags by mouse, pen or finger. One that nobody takes is left to vis-network, which pans.

/** @import { Drag, Point } from "../types.js" */

const SLIP = 5; // pixels that a click may move

/**
 * @param {HTMLElement} stage
 * @param {object} panel
 * @param {(event: PointerEvent) => Point} panel.pointOf
 * @param {(event: PointerEvent) => Drag | null} panel.begin
 * @param {(event: PointerEvent) => void} panel.clicked
 */
export function followDrags(stage, { pointOf, begin, clicked }) {
  /** @param {PointerEvent} down */
  function pressed(down) {
    const drag = down.isPrimary && !down.button && begin(down);
    if (!drag) return;
    down.stopPropagation();
    stage.setPointerCapture(down.pointerId);
    const listening = new AbortController();
    let hasMoved = false;
    /** @type {(type: "pointermove" | "pointerup" | "lostpointercapture", act: (event: PointerEvent) => void) => void} */
    const on = (type, act) =>
      stage.addEventListener(type, (event) => event.pointerId === down.pointerId && act(event), {
        signal: listening.signal,
      });
    on("pointermove", (event) => {
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLIP;
      if (hasMoved) drag.move(pointOf(event));
    });
    on("pointerup", (event) => {
      listening.abort();
      if (hasMoved) drag.end(pointOf(event));
      else clicked(down);
    });
    on("lostpointercapture", () => {
      listening.abort();
      drag.cancel?.();
    });
  }
  stage.addEventListener("pointerdown", pressed, { capture: true });
}
