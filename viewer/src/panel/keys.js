// The keys that move a panel's camera.

import { panned, zoomed } from "../model/camera.js";

/** @import { Camera, Point } from "../types.js" */

export const KEY_HELP = "Plus and minus zoom, 0 fits it, and shift with an arrow pans.";
export const ZOOM_IN = 1.33;
export const ZOOM_OUT = 0.75;

/** @type {Record<string, Point | undefined>} in pixels */
const PANS = {
  ArrowLeft: { x: -60, y: 0 },
  ArrowRight: { x: 60, y: 0 },
  ArrowUp: { x: 0, y: -60 },
  ArrowDown: { x: 0, y: 60 },
};

/**
 * @param {KeyboardEvent} event
 * @param {Camera} camera
 * @returns {Camera | null | undefined} null to fit the picture; undefined if the key is not one of these
 */
export function cameraAfterKey({ key, shiftKey, ctrlKey, metaKey }, camera) {
  if (ctrlKey || metaKey) return undefined;
  const pan = PANS[key];
  if (pan && shiftKey) return panned(camera, pan);
  if (key === "+" || key === "=") return zoomed(camera, ZOOM_IN);
  if (key === "-") return zoomed(camera, ZOOM_OUT);
  return key === "0" ? null : undefined;
}
