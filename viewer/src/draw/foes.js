// Hostile pairs: a line in ink, broken by two bars. Apart they are faint, and inside a cluster bold.

import { sees } from "../model/detail.js";
import { clamp } from "../model/geometry.js";
import { KINDS } from "./looks.js";
import { bars, line } from "./paths.js";

/** @import { Pair, Scene, Shape } from "../types.js" */

const MAX_APART = 1500; // more would only be a haze

/** @type {(scene: Scene, pairs: Pair[], kind: "foe" | "foeInside") => Shape[]} the more, the lighter */
function shapesOfKind({ theme, detail }, pairs, kind) {
  const own = pairs.filter((pair) => pair.kind === kind);
  if (!own.length || (kind === "foe" && own.length > MAX_APART)) return [];
  const weight = clamp(6 / Math.sqrt(own.length), 0.3, 1);
  const isInside = kind === "foeInside";
  const reach = ((isInside ? 10 : 7) * weight) / detail.scale;
  const width = Math.max(KINDS[kind].width * weight, 0.99);
  const alpha = isInside ? weight : 0.4 * weight ** 2;
  return [
    {
      stroke: theme.ink,
      width,
      alpha,
      trace(pen) {
        for (const { u, v } of own) line(u, v)(pen);
      },
    },
    {
      stroke: theme.ink,
      width: Math.max(width, 2.2 * weight),
      alpha: isInside ? weight : 0.85 * weight,
      trace(pen) {
        for (const { u, v } of own) bars(u, v, reach)(pen);
      },
    },
  ];
}

/** @type {(scene: Scene, pairs?: Pair[]) => Shape[]} */
export function foeShapes(scene, pairs = scene.foes) {
  const seen = pairs.filter(({ u, v }) => sees(scene.detail, u.goal) || sees(scene.detail, v.goal));
  return [...shapesOfKind(scene, seen, "foe"), ...shapesOfKind(scene, seen, "foeInside")];
}
