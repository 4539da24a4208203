// The lines of the network. From afar they are plain, and in detail each kind of pair has its style. The more
// there are, the thinner and fainter they get.

import { sees } from "../model/detail.js";
import { bowAround, clamp } from "../model/geometry.js";
import { missingAt } from "../model/pairs.js";
import { hueOfCluster, hueOfColor, KINDS } from "./looks.js";
import { Batches, line, zigzag } from "./paths.js";

/** @import { Pair, Scene, Shape, ViewNode } from "../types.js" */
/** @typedef {(pair: Pair) => { alpha: number, width: number, dash?: number[] }} Styles */

const MAX_DASHED = 1500; // dashes are slow to paint, and a thicket of them reads as noise
// While nodes move, more lines than these become hairlines, and are then left out.
const MAX_MOVING = { inFull: 700, asHairlines: 3000 };
export const MAX_LOOSE = 1500; // beside the bands, more single cut edges would only be a haze
// A line that passes behind a node looks as if it ended there, so among few edges it goes around.
const MAX_BOWED = 40;
const MAX_BOLD = 40; // so few edges have room for lines that show on a projector
const CLEARANCE = 19;
const MAX_HUES = 5;
const FALLEN_ALPHA = { amongFew: 0.25, amongMany: 0.05 };
const FEW_EDGES = 30;
const FEW_MISSING = 150; // so many in one cluster hide nothing
const FEW_MISCOLORED = 20; // more bold zigzags would hide the edges that agree
const HAIRLINE = 0.99; // paints many times faster than any thicker line

/** @param {Pair} pair */
const isInside = ({ kind }) => kind === "agree" || kind === "color";

/** @type {(pairs: Pair[]) => Map<number, { real: number, missing: number }>} by cluster */
function countsInside(pairs) {
  const counts = new Map();
  for (const { u, kind, edge } of pairs) {
    if (kind === "inter" || kind === "plain") continue;
    if (!counts.has(u.cluster)) counts.set(u.cluster, { real: 0, missing: 0 });
    counts.get(u.cluster)[edge ? "real" : "missing"]++;
  }
  return counts;
}

/** @type {(scene: Scene, pairs: Pair[], litNodes: Set<ViewNode>) => Styles} */
function detailedStyles({ picture, emphasis, detail }, pairs, litNodes) {
  /** @param {Pair} pair */
  const isLit = ({ u, v }) => litNodes.has(u) || litNodes.has(v);
  const litCount = pairs.filter(isLit).length;
  const isMotley = pairs.filter(({ kind }) => kind === "color").length > FEW_MISCOLORED;
  const thin = clamp((isMotley ? 11 : 16) / Math.sqrt(pairs.length + 1), 0.4, 1.5);
  const bold = picture.edges.length <= MAX_BOLD ? clamp(2.2 * detail.scale, 2, 2.4) : 0;
  const faint = clamp(6 / Math.sqrt(pairs.length + 1), 0.07, 0.85);
  const counts = countsInside(pairs);
  const cutCount = pairs.filter(({ kind }) => kind === "inter" || kind === "plain").length;
  const fallenAlpha = picture.edges.length <= FEW_EDGES ? FALLEN_ALPHA.amongFew : FALLEN_ALPHA.amongMany;
  /** @type {Record<string, number>} */
  const restingAlpha = {
    agree: pairs.length > 2 * MAX_DASHED ? 0.5 : 0.9,
    color: isMotley ? 0.6 : 0.9,
    inter: emphasis.keepsCuts ? 0.7 : Math.max(faint, Math.min(3.8 / Math.sqrt(cutCount + 1), 0.75)),
    intra: 0.3 + 0.5 * faint,
    plain: Math.min(2 * faint, 0.85),
  };

  /** @param {Pair} pair */
  function alphaOf(pair) {
    const { kind } = pair;
    const isOutside = kind === "plain" || kind === "inter";
    if (isOutside && emphasis.fallen?.(pair)) return fallenAlpha;
    if (isLit(pair)) return clamp((kind === "inter" ? 7 : 16) / Math.sqrt(litCount), 0.15, 0.95);
    // A story keeps the clusters that it has built in view.
    return restingAlpha[kind] * (litNodes.size && isOutside ? 0.3 + 0.4 * faint : 1);
  }

  /** @param {Pair} pair in a sparse cluster, the missing edges would bury the real ones */
  function fadingOf(pair) {
    if (pair.kind !== "intra" || (isLit(pair) && litCount < 4 * FEW_MISSING)) return 1;
    const { real = 0, missing = 1 } = counts.get(pair.u.cluster) ?? {};
    return clamp(Math.ceil((10 * Math.max(real, FEW_MISSING)) / missing) / 10, 0.2, 1);
  }

  return (pair) => {
    const { width, dash } = KINDS[pair.kind];
    const isRare = (isLit(pair) && litCount < 200) || (pair.kind === "inter" && cutCount < 200);
    const usual = isRare ? Math.max(thin, 0.9) : thin;
    // Dots and zigzags would lose their form.
    const factor = pair.kind === "intra" || pair.kind === "color" ? usual : Math.max(usual, bold);
    const stretch = Math.max(factor / 1.5, 1);
    return {
      alpha: alphaOf(pair) * fadingOf(pair),
      width: pair.kind === "color" && isMotley ? Math.min(width * factor, 1.1) : width * factor,
      dash:
        pair.kind === "inter" && pairs.length > MAX_DASHED ? undefined : dash?.map((one) => one * stretch),
    };
  };
}

/**
 * A sparse cluster is drawn boldly, so that its shape shows, and a dense one lightly, so that its nodes do.
 * @type {(scene: Scene, pairs: Pair[]) => Styles}
 */
function plainStyles({ nodes, detail, bands }, pairs) {
  const counts = countsInside(pairs);
  const outside = pairs.length - [...counts.values()].reduce((sum, { real }) => sum + real, 0);
  const between = {
    alpha: clamp((bands.length ? 3.5 : 7) / Math.sqrt(outside + 1), 0.05, 0.65),
    width: outside < 500 ? 1.2 : HAIRLINE,
  };
  const bold = clamp(9 * detail.scale, HAIRLINE, 2.6);
  return (pair) => {
    if (!isInside(pair)) return between;
    const perNode = (counts.get(pair.u.cluster)?.real ?? 1) / (pair.u.members ?? nodes.length);
    const alpha = clamp(Math.round(25 * (1.6 / perNode) ** 1.5) / 25, 0.06, 0.9);
    return { alpha, width: perNode < 1.6 ? bold : HAIRLINE };
  };
}

/** @type {(scene: Scene, pair: Pair, most: number) => string[]} */
function huesOf({ picture, theme }, pair, most) {
  if (picture.hues?.byCluster && isInside(pair)) return [hueOfCluster(picture, pair.u, theme)];
  if (!pair.colors.length) return [theme.ink];
  return pair.colors.slice(0, most).map((color) => hueOfColor(picture, color, theme));
}

/** @type {(scene: Scene, pair: Pair) => string} for a line that has only one */
export const hueOfLine = (scene, pair) => huesOf(scene, pair, 1)[0];

/** @type {(scene: Scene) => (pair: Pick<Pair, "u" | "v">) => number} how far each line bows aside */
export function bowsIn({ picture, shown }) {
  const isSmall = picture.edges.length <= MAX_BOWED && !picture.sketch && !picture.player;
  const obstacles = isSmall ? shown.map(({ goal }) => goal) : [];
  return ({ u, v }) => bowAround(u.goal, v.goal, obstacles, CLEARANCE);
}

/**
 * An edge of several colors is split along its length.
 * @type {(scene: Scene, pairs: Pair[], styleOf: Styles) => Shape[]}
 */
function detailedShapes(scene, pairs, styleOf) {
  const bowOf = bowsIn(scene);
  const batches = new Batches();
  for (const pair of pairs) {
    const { alpha, width, dash } = styleOf(pair);
    const hues = huesOf(scene, pair, MAX_HUES);
    const bow = bowOf(pair);
    for (const [part, stroke] of hues.entries()) {
      const [from, to] = [part / hues.length, (part + 1) / hues.length];
      const trace =
        pair.kind === "color"
          ? zigzag(pair.u, pair.v, from, to, bow, 6, Math.min(1.4 * width, 3))
          : line(pair.u, pair.v, from, to, bow);
      batches.add(`${stroke} ${pair.kind} ${alpha} ${width}`, { stroke, alpha, width, dash }, trace);
    }
  }
  return batches.shapes();
}

/** @type {(scene: Scene, pairs: Pair[], styleOf: Styles) => Shape[]} */
function plainShapes(scene, pairs, styleOf) {
  const batches = new Batches();
  for (const pair of pairs) {
    const { alpha, width } = styleOf(pair);
    const stroke = hueOfLine(scene, pair);
    batches.add(`${stroke} ${alpha} ${width}`, { stroke, alpha, width }, line(pair.u, pair.v));
  }
  return batches.shapes();
}

/**
 * The pairs that get a line: not those out of view, nor those that a band stands for.
 * @param {Scene} scene
 */
function pairsInView({ pairs, detail, bands }) {
  const seen = pairs.filter(({ u, v, edge }) =>
    edge
      ? sees(detail, u.goal) || sees(detail, v.goal)
      : detail.isDetailed && sees(detail, u.goal) && sees(detail, v.goal),
  );
  if (!detail.isBanded || !bands.length) return seen;
  /** @type {(one: number, other: number) => number} */
  const keyOf = (one, other) => Math.min(one, other) * 1e7 + Math.max(one, other);
  const banded = new Set(bands.map(({ connection }) => keyOf(...connection.between)));
  const loose = seen.filter(({ u, v, kind }) => kind === "inter" && !banded.has(keyOf(u.cluster, v.cluster)));
  return seen.filter(({ kind }) => kind !== "inter").concat(loose.length > MAX_LOOSE ? [] : loose);
}

/** @type {(scene: Scene, pairs: Pair[]) => Styles} */
function stylesOf(scene, pairs) {
  const { picture, nodes, emphasis, detail } = scene;
  if (!detail.isDetailed) return plainStyles(scene, pairs);
  return detailedStyles(scene, pairs, new Set(picture.player ? nodes.filter(emphasis.lights) : []));
}

/** @type {(scene: Scene) => Shape[]} */
export function edgeShapes(scene) {
  const pairs = pairsInView(scene);
  return (scene.detail.isDetailed ? detailedShapes : plainShapes)(scene, pairs, stylesOf(scene, pairs));
}

/**
 * The lines of the selection. A node shows all of its own, also those that a band or the zoom would hide.
 * @type {(scene: Scene) => Shape[]}
 */
export function litEdgeShapes(scene) {
  const { picture, nodes, selected, emphasis, detail } = scene;
  const lit = new Set(nodes.filter(emphasis.lights));
  const node = nodes.find(({ ref }) => ref === selected.node);
  const [one, other] = selected.connection?.between ?? [];
  /** @param {Pair} pair */
  const isLit = ({ u, v }) =>
    selected.connection
      ? Math.min(u.cluster, v.cluster) === one && Math.max(u.cluster, v.cluster) === other
      : lit.has(u) || lit.has(v);
  const own = (node || selected.connection ? scene.pairs : pairsInView(scene)).filter(isLit);
  if (detail.isDetailed) {
    const isListed = own.some(({ edge }) => !edge);
    const pairs = node && scene.truncated && !isListed ? own.concat(missingAt(picture, nodes, node)) : own;
    return detailedShapes(scene, pairs, detailedStyles(scene, pairs, lit));
  }
  const edges = own.filter(({ edge }) => edge);
  const alpha = clamp(9 / Math.sqrt(edges.length + 1), 0.2, 0.95);
  const style = { alpha, width: edges.length < 100 ? 1.6 : HAIRLINE };
  return plainShapes(scene, edges, node || selected.connection ? () => style : plainStyles(scene, edges));
}

/**
 * The lines while their ends move.
 * @type {(scene: Scene) => Shape[]}
 */
export function sketchOfEdges(scene) {
  const pairs = pairsInView(scene);
  if (pairs.length <= MAX_MOVING.inFull) return edgeShapes(scene);
  const drawn = [pairs, pairs.filter(isInside)].find(({ length }) => length <= MAX_MOVING.asHairlines) ?? [];
  const styleOf = stylesOf(scene, pairs);
  return plainShapes(scene, drawn, (pair) => {
    const { alpha, width, dash } = styleOf(pair);
    return { alpha: Math.min(alpha * width * (dash ? 0.6 : 1), 1), width: HAIRLINE }; // as much ink as at rest
  });
}
