// The figure of a report: the viewer paints the picture once, and leaves it as SVG, which prints sharply.

import { blankMemory } from "../viz/js/model/memory.js";
import { Card } from "../viz/js/ui/card.js";
import { snapshotAsSvg } from "../viz/js/ui/snapshot.js";
import { Viewer } from "../viz/js/viewer.js";

/** @import { Picture } from "../viz/js/picture.js" */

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
