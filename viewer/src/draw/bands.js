// The bands between clusters. Width is the number of edges, and each stripe is one of their colors.

import { distance } from "../model/geometry.js";
import { hueOfSet, mixed } from "./looks.js";
import { polyline } from "./paths.js";

/** @import { Band, Point, Scene, Shape } from "../types.js" */

const THINNEST = 1.2; // pixels

/** @type {(path: Point[], aside: number) => Point[]} */
const shifted = (path, aside) =>
  path.map(({ x, y }, place) => {
    const [before, after] = [path[place - 1] ?? path[place], path[place + 1] ?? path[place]];
    const share = aside / (distance(before, after) || 1);
    return { x: x + share * (before.y - after.y), y: y + share * (after.x - before.x) };
  });

/**
 * The strongest lie on top.
 * @type {(scene: Scene, bands: Band[], isLit?: boolean) => Shape[]}
 */
export function bandShapes({ picture, theme, detail }, bands, isLit = false) {
  /** @type {(band: Band) => Shape[]} */
  const shapesOf = ({ path, width, stripes }) => {
    const pixels = width * detail.scale;
    const strength = isLit ? 0.9 : Math.min(0.3 + 0.035 * pixels, 0.6);
    /** @param {number} set */
    const hue = (set) => mixed(hueOfSet(picture, set, theme), theme.paper, strength);
    if (pixels < 3) {
      return [{ trace: polyline(path), stroke: hue(stripes[0].set), width: Math.max(pixels, THINNEST) }];
    }
    let edge = -width / 2;
    return [
      { trace: polyline(path), stroke: theme.paper, span: width + 2 / detail.scale },
      ...stripes.map((stripe) => {
        edge += stripe.width;
        const trace = polyline(shifted(path, edge - stripe.width / 2));
        return { trace, stroke: hue(stripe.set), span: stripe.width };
      }),
    ];
  };
  return bands.toReversed().flatMap(shapesOf);
}
