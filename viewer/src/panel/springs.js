// The Springs view: vis-network draws the nodes and edges of a pyvis network, and its physics moves them.

import { hueOfLine } from "../draw/edges.js";
import { pairKey } from "../model/pairs.js";
import { prefersStillness } from "../tween.js";

/** @import { PyvisNetwork } from "../picture.js" */
/** @import { Drag, Pair, Point, Scene, ViewNode } from "../types.js" */
/** @import { Surface } from "./surface.js" */

const LONGEST_RUN = 6000; // milliseconds after a pull; a long chain would creep on and on
const LIT = { widening: 1.4, opacity: 0.95 }; // a line at the selection
const UNLIT = 0.3; // the share of its opacity that a line keeps outside the selection

export class Springs {
  /** Whether the physics is moving the nodes. */
  isRunning = false;
  #isHeld = false;
  #deadline = 0;
  #surface;
  #scene;
  #network;
  #rested;

  /**
   * Puts the network on the surface, with its physics still off.
   * @param {Surface} surface
   * @param {Scene} scene
   * @param {PyvisNetwork} network
   * @param {() => void} rested called when the nodes have stopped
   */
  constructor(surface, scene, network, rested) {
    this.#surface = surface;
    this.#scene = scene;
    this.#network = network;
    this.#rested = rested;
    // Drags, names and tooltips are the viewer's, as in its other views.
    const { interaction } = scene.picture.options;
    surface.showNetwork(
      network.nodes.map((node) => ({ ...node, label: undefined, title: undefined })),
      network.edges.map((edge, id) => ({ ...edge, id, title: undefined })),
      { ...network.options, interaction, physics: { ...network.options.physics, enabled: false } },
    );
    surface.moveDots(scene.nodes);
  }

  /** Applies the theme, the legend's filters and the selection. */
  restyle() {
    const scene = this.#scene;
    const { theme, emphasis } = scene;
    const shown = new Set(scene.shown);
    const nodes = this.#network.nodes.map(({ id, color }) => {
      const dot = { background: color === "black" ? theme.ink : color, border: theme.paper };
      const isDot = scene.nodes[id].symbol === undefined; // the viewer paints the other symbols
      return { id, hidden: !shown.has(scene.nodes[id]), color: isDot ? dot : "rgba(0,0,0,0)" };
    });
    /** @type {Map<string, Pair>} */
    const pairs = new Map(
      scene.pairs.concat(scene.foes).map((pair) => [pairKey(pair.u.id, pair.v.id), pair]),
    );
    const hasSelection = scene.nodes.some(emphasis.lights);
    const edges = this.#network.edges.map(({ from, to, color, width }, id) => {
      const pair = pairs.get(pairKey(from, to));
      if (!pair) return { id, hidden: true };
      const hue = hueOfLine(scene, pair);
      const isLit = emphasis.lights(pair.u) || emphasis.lights(pair.v);
      if (isLit)
        return {
          id,
          hidden: false,
          width: LIT.widening * width,
          color: { color: hue, opacity: LIT.opacity },
        };
      const opacity = hasSelection ? UNLIT * color.opacity : color.opacity;
      return { id, hidden: false, width, color: { color: hue, opacity } };
    });
    this.#surface.updateNetwork(nodes, edges);
  }

  /** Lets the nodes find their balance, unless the user wants no motion. */
  release() {
    if (!prefersStillness()) this.#start();
  }

  /** Call it before each painting: it copies the positions from vis-network to the scene. */
  follow() {
    if (!this.isRunning) return;
    for (const node of this.#scene.nodes) Object.assign(node, this.#surface.placeOf(node));
  }

  /** Ends the run, unless a node is held. Call it when vis-network finds the forces in balance. */
  balanced() {
    if (!this.#isHeld) this.stop();
  }

  /**
   * Returns the drag of a node, which the others follow.
   * @type {(node: ViewNode, start: Point) => Drag}
   */
  pull(node, start) {
    const grip = { x: node.x - start.x, y: node.y - start.y };
    const letGo = () => {
      if (!this.#isHeld) return;
      this.#isHeld = false;
      this.#surface.pin(node, false);
      if (prefersStillness()) this.stop();
      else this.#start();
    };
    return {
      move: ({ x, y }) => {
        this.#isHeld = true;
        this.#surface.pin(node, true);
        this.#surface.moveDots([{ ...node, x: x + grip.x, y: y + grip.y }]);
        this.#start();
      },
      end: letGo,
      cancel: letGo,
    };
  }

  /** Takes the network off the surface. */
  destroy() {
    clearTimeout(this.#deadline);
    this.isRunning = false;
    this.#isHeld = false;
    this.#surface.showNetwork([], [], this.#scene.picture.options);
  }

  #start() {
    if (!this.isRunning) this.#surface.network.setOptions({ physics: { enabled: true } });
    this.isRunning = true;
    this.#surface.network.startSimulation();
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.balanced(), LONGEST_RUN);
  }

  /** Leaves the nodes where they are. */
  stop() {
    if (!this.isRunning) return;
    this.follow();
    this.isRunning = false;
    // Left on, the physics would start again at each change of a style.
    this.#surface.network.setOptions({ physics: { enabled: false } });
    this.#rested();
  }
}
