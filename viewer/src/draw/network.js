// The network: bands, regions and edges under the nodes, rings and labels over them.

import { isHeavy, isOfClusters, sees } from "../model/detail.js";
import { distance, distanceToSegment, nearest } from "../model/geometry.js";
import { HULL_MARGIN, hullHolds } from "../model/hulls.js";
import { annotationShapes } from "./annotations.js";
import { bandShapes } from "./bands.js";
import { edgeShapes, litEdgeShapes, sketchOfEdges } from "./edges.js";
import { foeShapes } from "./foes.js";
import { hueOfCluster, lookOfNode, mixed } from "./looks.js";
import { networkLabels } from "./names.js";
import { Batches, box, circle, polygon, symbol } from "./paths.js";
import { pinShapes } from "./pins.js";

/** @import { Drawing, Hull, Scene, Shape, Trace, ViewNode } from "../types.js" */

const EVERYWHERE = box(-1e6, -1e6, 2e6, 2e6);

/**
 * A region is its walks, drawn with a broad pen. Its paint is opaque, so that the pen may overlap itself.
 * @type {(scene: Scene, hull: Hull, isChosen: boolean) => Shape[]}
 */
export function hullShapes({ picture, theme, detail }, hull, isChosen) {
  const hue = hueOfCluster(picture, hull.members[0], theme);
  /** @type {Trace} */
  const trace = (pen) => {
    const { x: across, y: down } = hull.drift;
    for (const walk of hull.walks) polygon(walk.map(({ x, y }) => ({ x: x + across, y: y + down })))(pen);
    for (const { x, y, size } of hull.discs) {
      circle({ x: x + across, y: y + down }, Math.max(size - HULL_MARGIN, 0.5))(pen);
    }
  };
  const tint = mixed(hue, theme.paper, isChosen ? 0.22 : 0.14);
  const rim = isChosen ? theme.ink : mixed(hue, theme.paper, detail.isDetailed ? 0.6 : 0.45);
  const rimWidth = (isChosen ? 2.5 : Math.min(4 * detail.scale + 0.3, 1.2)) / detail.scale;
  return [
    { trace, stroke: rim, span: 2 * HULL_MARGIN + rimWidth },
    { trace, fill: tint, stroke: tint, span: 2 * HULL_MARGIN - rimWidth },
  ];
}

/**
 * vis-network draws the round dots of a light picture. It is too slow for a heavy one, and has other symbols.
 * @type {(scene: Scene, node: ViewNode) => boolean}
 */
export const isLeftToVis = ({ picture }, node) => node.symbol === undefined && !isHeavy(picture);

/** @type {(scene: Scene, nodes: ViewNode[]) => Shape[]} */
export function dotShapes(scene, nodes) {
  const { theme, detail } = scene;
  const dots = new Batches();
  for (const node of nodes) {
    if (!sees(detail, node.goal)) continue;
    const { fill, stroke, width } = lookOfNode(scene, node);
    const radius = Math.max(node.size, 1.2 / detail.scale);
    if (node.symbol !== undefined) {
      dots.add(`symbol ${fill}`, { fill, stroke: theme.ink, width: 0.8 }, symbol(node, radius, node.symbol));
    } else if (radius * detail.scale < 3) dots.add(`speck ${fill}`, { fill }, circle(node, radius));
    else dots.add(`${fill} ${stroke}`, { fill, stroke, span: width }, circle(node, radius));
  }
  return dots.shapes();
}

/** @type {(scene: Scene) => Shape[]} the rings, and the pins over them */
export function ringShapes(scene) {
  const { shown, selected, theme, picture } = scene;
  const rings = new Batches();
  for (const node of shown) {
    if (node.marked) rings.add("marked", { stroke: theme.ink, width: 1.6 }, circle(node, node.size + 7));
    if (node.ref === (isOfClusters(picture) ? selected.cluster : selected.node)) {
      rings.add("selected", { stroke: theme.ink, width: 3 }, circle(node, node.size + 6));
    }
  }
  return [...rings.shapes(), ...pinShapes(scene)];
}

/** @param {Scene} scene */
const bandsInView = ({ bands, detail }) => (detail.isBanded ? bands : []);

/**
 * All else recedes, and what is selected is painted again. So a click need not paint the whole graph.
 * @type {(scene: Scene) => Shape[]}
 */
function selectionShapes(scene) {
  const { picture, selected, hulls, shown, emphasis, theme } = scene;
  const { node = null, cluster = null, connection } = selected;
  if (picture.player || (node === null && cluster === null && !connection)) return [];
  const clusters = connection?.between ?? [cluster];
  const bands = bandsInView(scene).filter((band) =>
    connection
      ? band.connection === connection
      : node === null && band.connection.between.includes(cluster ?? -1),
  );
  const chosen = hulls.filter(({ members }) => clusters.includes(members[0].cluster));
  const lit = shown.filter((one) => clusters.includes(one.cluster) || emphasis.rank(one));
  return [
    { trace: EVERYWHERE, fill: theme.paper, alpha: 0.68 },
    ...bandShapes(scene, bands, true),
    ...chosen.flatMap((hull) => hullShapes(scene, hull, !connection)),
    ...litEdgeShapes(scene),
    ...foeShapes(
      scene,
      connection ? [] : scene.foes.filter(({ u, v }) => emphasis.lights(u) || emphasis.lights(v)),
    ),
    ...dotShapes(
      scene,
      lit.filter((one) => !isLeftToVis(scene, one)),
    ),
  ];
}

/** @type {Drawing} */
export const NETWORK = {
  ground(scene) {
    const { picture, hulls, shown } = scene;
    /** @param {Hull} hull */
    const isOpen = ({ members }) => Boolean(picture.player?.closes && !members[0].done);
    const ownDots = shown.filter((node) => !isLeftToVis(scene, node));
    return {
      hulls: [
        ...bandShapes(scene, bandsInView(scene)),
        ...hulls.flatMap((hull) => hullShapes(scene, hull, isOpen(hull))),
      ],
      lines: () => [...annotationShapes(scene), ...edgeShapes(scene), ...foeShapes(scene)],
      sketch: () => sketchOfEdges(scene),
      dots: dotShapes(scene, ownDots),
    };
  },

  marks(scene) {
    const { under = [], over = [] } = scene.emphasis.marks?.(scene.theme) ?? {};
    return { under: [...selectionShapes(scene), ...under], over: [...ringShapes(scene), ...over] };
  },

  labels: networkLabels,

  hit(scene, point, scale) {
    const { picture, shown, pairs, foes, hulls, detail } = scene;
    const node = nearest(shown, (each) => distance(each, point) - each.size, 4 / scale);
    if (node) return { node };
    const cluster = hulls.findLast((hull) => hullHolds(hull, point))?.members[0].cluster;
    const band = bandsInView(scene).find(({ path, width }) =>
      path.slice(1).some((end, place) => distanceToSegment(point, path[place], end) < width / 2 + 3 / scale),
    );
    if (band && cluster === undefined) return { connection: band.connection };
    const lines = detail.isDetailed || !isHeavy(picture) ? foes.concat(pairs) : [];
    return { pair: nearest(lines, ({ u, v }) => distanceToSegment(point, u, v), 5 / scale), cluster };
  },
};
