// vis-network: it owns the canvas, draws the nodes' dots, and handles pan and zoom.
// In the Springs view it also draws the edges, and moves the nodes.

/** @import { NodeLook } from "../draw/looks.js" */
/** @import { Camera, Point, ViewNode } from "../types.js" */

/**
 * @typedef {object} SurfaceEvents
 * @property {(context: CanvasRenderingContext2D) => void} paintUnder
 * @property {(context: CanvasRenderingContext2D) => void} paintOver
 * @property {(point: Point) => void} clicked
 * @property {() => void} cameraMoved
 * @property {() => void} balanced the physics has come to rest
 */

export class Surface {
  #dots = new vis.DataSet();
  #lines = new vis.DataSet();
  /** @type {string[]} what vis was last told about each dot */
  #told = [];
  #pendingFrame = 0;

  /**
   * @param {HTMLElement} stage
   * @param {object} options
   * @param {SurfaceEvents} events
   */
  constructor(stage, options, events) {
    const network = new vis.Network(stage, { nodes: this.#dots, edges: this.#lines }, options);
    this.network = network;
    network.on("beforeDrawing", events.paintUnder);
    network.on("afterDrawing", events.paintOver);
    network.on("click", ({ pointer }) => events.clicked(pointer.canvas));
    network.on("zoom", events.cameraMoved);
    network.on("dragging", () => {
      // vis reports a drag before it carries it out.
      cancelAnimationFrame(this.#pendingFrame);
      this.#pendingFrame = requestAnimationFrame(events.cameraMoved);
    });
    network.on("dragEnd", events.cameraMoved);
    network.on("stabilized", events.balanced);
    stage.querySelector(".vis-network")?.removeAttribute("tabindex");
  }

  /** @returns {Camera} */
  get camera() {
    return { scale: this.network.getScale(), position: this.network.getViewPosition() };
  }

  set camera(camera) {
    this.network.moveTo(camera);
  }

  /**
   * vis is slow to take an update, so it hears only of the dots that differ.
   * @param {{ node: ViewNode, look: NodeLook, hidden: boolean }[]} dots in the order of their ids
   */
  showDots(dots) {
    const surplus = [...this.#told.keys()].slice(dots.length);
    if (surplus.length) this.#dots.remove(surplus);
    const told = dots.map(({ node, look, hidden }) => [node.size, ...Object.values(look), hidden].join());
    const changed = dots.filter((_, id) => told[id] !== this.#told[id]);
    this.#told = told;
    const items = changed.map(({ node: { id, x, y, size }, look, hidden }) => {
      const color = { background: look.fill, border: look.stroke };
      return { id, x, y, size, hidden, borderWidth: look.width, color: { ...color, highlight: color } };
    });
    if (items.length) this.#dots.update(items);
    // vis cuts the positions in an update to whole numbers.
    this.moveDots(changed.map(({ node }) => node));
  }

  /**
   * Sets the positions in vis's own bodies: its `moveNode` starts a timer for each node.
   * @param {ViewNode[]} nodes
   */
  moveDots(nodes) {
    for (const { id, x, y } of nodes) {
      const body = this.network.body.nodes[id];
      if (!body) continue;
      body.x = x;
      body.y = y;
      body.updateBoundingBox();
    }
  }

  /**
   * Replaces all that vis draws.
   * @type {(nodes: { id: number }[], edges: { id: number }[], options: object) => void}
   */
  showNetwork(nodes, edges, options) {
    this.network.setOptions(options);
    this.#lines.clear();
    this.#dots.clear();
    this.#told = [];
    this.updateNetwork(nodes, edges);
  }

  /** @type {(nodes: { id: number }[], edges: { id: number }[]) => void} */
  updateNetwork(nodes, edges) {
    this.#dots.update(nodes);
    this.#lines.update(edges);
  }

  /** @type {(node: ViewNode) => Point} where vis has it, not rounded as its `getPositions` would */
  placeOf({ id }) {
    const { x, y } = this.network.body.nodes[id];
    return { x, y };
  }

  /** @type {(node: ViewNode, isPinned: boolean) => void} the physics does not move a pinned node */
  pin({ id }, isPinned) {
    const body = this.network.body.nodes[id];
    if (body) Object.assign(body.options.fixed, { x: isPinned, y: isPinned });
  }

  /** Paints at the next frame, once however often it is asked. */
  repaint() {
    this.network.body.emitter.emit("_requestRedraw");
  }

  /** @type {(width: number, height: number, camera: Camera) => void} */
  resize(width, height, camera) {
    this.network.setSize(`${width}px`, `${height}px`);
    this.camera = camera;
    // A resized canvas is blank, and would flash if it waited for the next frame.
    this.network.redraw();
  }

  destroy() {
    cancelAnimationFrame(this.#pendingFrame);
    this.network.destroy();
  }
}
