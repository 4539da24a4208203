// What the user has set, and how long it holds.

import { noFilters } from "./filters.js";

/** @import { Picture } from "../picture.js" */
/** @import { Memory } from "../types.js" */

/** @returns {Memory} */
export function blankMemory() {
  return {
    filters: noFilters(),
    options: { unit: "decision", speed: 1, predict: false, fixed: false, halt: true },
    camera: null,
    frame: null,
    morph: null,
    basis: { places: "", colors: "", story: "" },
  };
}

/**
 * Forgets the settings that mean nothing in a new picture.
 * @param {Memory} memory
 * @param {Picture} picture
 */
export function adaptMemory(memory, picture) {
  const basis = {
    places: picture.view + picture.panels[0].nodes.map(({ x, y }) => `${x} ${y}`).join(),
    colors: picture.colors.map((color) => color.name).join(),
    story: JSON.stringify([picture.player, picture.rival]),
  };
  if (basis.places !== memory.basis.places && !picture.regrouping?.isEdited) memory.camera = null;
  // The player leaves a drawing as it was drawn.
  const wasPlaced = memory.basis.places.startsWith("place");
  if (wasPlaced !== (picture.view === "place")) memory.options.fixed = !wasPlaced;
  if (basis.colors !== memory.basis.colors) memory.filters = noFilters();
  if (basis.story !== memory.basis.story) memory.frame = null;
  if (!picture.compares || (memory.morph ?? 0) >= picture.panels.length) memory.morph = null;
  memory.basis = basis;
}
