// The pairs that a step adds to the bill. They flash one after the other, and the cost counts up with them.

import { hueOfColor, KINDS } from "../draw/looks.js";
import { line, zigzag } from "../draw/paths.js";
import { kindOfPair } from "../model/pairs.js";
import { PARTS } from "../ui/figures.js";

/** @import { Cost } from "../picture.js" */
/** @import { Pair, Scene, Shape, Standing } from "../types.js" */

const GLOWING = 0.15; // the share of the pairs that glow at once
const MAX_MARKED = 400; // more would hide the picture, so they only flash

/**
 * @param {Pick<Scene, "picture" | "pairs">} scene
 * @param {Standing[]} before by node id
 * @returns {Pair[]} kind by kind
 */
export function newlyCharged({ picture, pairs }, before) {
  return PARTS.flatMap((part) =>
    pairs.filter(
      ({ u, v, kind, edge }) =>
        kind === part && kindOfPair(picture, before[u.id], before[v.id], edge) !== part,
    ),
  );
}

/**
 * The cost once a share of the pairs has flashed.
 * @type {(from: Cost, to: Cost, charged: Pair[], share: number) => Cost}
 */
export function costAfter(from, to, charged, share) {
  const flashed = charged.slice(0, Math.ceil(share * charged.length));
  const [inter, intra, color] = PARTS.map((part, place) => {
    const [some, all] = [flashed, charged].map((pairs) => pairs.filter(({ kind }) => kind === part).length);
    const own = all ? some / all : share;
    return own < 1 ? from[place] + Math.trunc((to[place] - from[place]) * own) : to[place];
  });
  return [inter, intra, color];
}

/**
 * @param {Pick<Scene, "picture" | "theme">} scene
 * @param {Pair[]} charged
 * @param {{ share: number }} progress read whenever the shapes are painted
 * @returns {Shape[]}
 */
export function chargeShapes({ picture, theme }, charged, progress) {
  const flashedCount = () => Math.ceil(progress.share * charged.length);
  const weight = Math.min(Math.max(9 / Math.sqrt(charged.length), 0.6), 1.8);
  /** @type {Shape} */
  const glow = {
    stroke: theme.ink,
    width: 5 * weight,
    alpha: 0.35,
    trace(pen) {
      const first = Math.max(flashedCount() - Math.min(Math.ceil(GLOWING * charged.length), 12), 0);
      for (const { u, v } of progress.share < 1 ? charged.slice(first, flashedCount()) : []) line(u, v)(pen);
    },
  };
  const marks = (charged.length > MAX_MARKED ? [] : charged).map(({ u, v, kind, colors }, place) => {
    const trace = (kind === "color" ? zigzag : line)(u, v);
    return /** @type {Shape} */ ({
      stroke: colors.length ? hueOfColor(picture, colors[0], theme) : theme.ink,
      width: KINDS[kind].width * weight * 1.3,
      dash: KINDS[kind].dash,
      trace: (pen) => place < flashedCount() && trace(pen),
    });
  });
  return [glow, ...marks];
}
