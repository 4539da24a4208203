// The hue of a color, the line of a kind of pair, and the look of a node.

/** @import { ColorId, Picture, SetId } from "../picture.js" */
/** @import { Kind, Scene, Theme, ViewNode } from "../types.js" */
/** @typedef {{ fill: string, stroke: string, width: number }} NodeLook the width is in the layout's units */

export const NEUTRAL = "#8d949c";

/** @type {Record<Kind, { name: string, width: number, dash?: number[] }>} */
export const KINDS = {
  agree: { name: "agrees", width: 2 },
  inter: { name: "cut (inter)", width: 1.2, dash: [6, 4] },
  intra: { name: "missing (intra)", width: 1.8, dash: [2, 3.5] },
  color: { name: "wrong color", width: 1.8 },
  foe: { name: "hostile", width: 1 },
  foeInside: { name: "hostile, inside", width: 3 },
  plain: { name: "", width: 1.5 },
};

/** @type {(picture: Picture, color: ColorId, theme: Theme) => string} */
export function hueOfColor(picture, color, theme) {
  const { hue } = picture.colors[color];
  return hue === "black" ? theme.ink : hue;
}

/** @type {(picture: Picture, set: SetId, theme: Theme) => string} */
export function hueOfSet(picture, set, theme) {
  return set >= 0 ? hueOfColor(picture, picture.sets[set][0], theme) : NEUTRAL;
}

/** @type {(picture: Picture, member: ViewNode, theme: Theme) => string} */
export function hueOfCluster(picture, member, theme) {
  if (!picture.hues) return hueOfSet(picture, member.paint, theme);
  return (picture.hues.byCluster && member.hue) || NEUTRAL;
}

/** @type {Map<string, number[]>} */
const channels = new Map();

/** @param {string} color any that CSS knows; a canvas tells its red, green and blue */
function channelsOf(color) {
  if (!channels.has(color)) {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    if (context) context.fillStyle = color;
    context?.fillRect(0, 0, 1, 1);
    channels.set(color, [...(context?.getImageData(0, 0, 1, 1).data ?? [])].slice(0, 3));
  }
  return channels.get(color) ?? [];
}

/** @type {(hue: string, paper: string, share: number) => string} what that share of ink gives on the paper */
export function mixed(hue, paper, share) {
  const [ink, ground] = [channelsOf(hue), channelsOf(paper)];
  return `rgb(${ink.map((value, place) => Math.round(share * value + (1 - share) * ground[place]))})`;
}

/** @type {(scene: Scene, node: ViewNode) => NodeLook} */
export function lookOfNode({ picture, emphasis, theme }, node) {
  const tint = node.done ? -1 : (emphasis.tint?.(node) ?? -1);
  const isFree = picture.player && node.paint < 0 && node.cluster < 0 && !node.done;
  if (!isFree) {
    const fill = node.hue ?? hueOfSet(picture, node.paint >= 0 ? node.paint : tint, theme);
    return { fill, stroke: theme.paper, width: 1.5 };
  }
  if (tint >= 0) return { fill: theme.paper, stroke: hueOfSet(picture, tint, theme), width: 5 };
  return { fill: theme.paper, stroke: theme.ink, width: 1.5 };
}
