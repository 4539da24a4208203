// The figure of a report: the viewer paints the picture once, and leaves it as SVG, which prints sharply.

import { blankMemory } from "./model/memory.js";
import { Card } from "./ui/card.js";
import { snapshotAsSvg } from "./ui/snapshot.js";
import { Viewer } from "./viewer.js";

/** @import { Picture } from "./picture.js" */

/** @type {(parent: HTMLElement, picture: Picture) => void} */
function showFigure(parent, picture) {
  const memory = blankMemory();
  const viewer = new Viewer(memory, new Card());
  parent.append(viewer.root);
  viewer.update({ ...picture, height: "700px" });
  const { svg } = snapshotAsSvg(viewer.views, memory.filters, { millimeters: 180, isOnWhite: true });
  viewer.destroy();
  parent.append(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
}

Object.assign(globalThis, { cccFigure: showFigure });
