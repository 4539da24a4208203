// What the pointer and the keys do in one panel. A tool has the first say.

import { NETWORK } from "../draw/network.js";
import { isOfClusters } from "../model/detail.js";
import { cameraAfterKey, KEY_HELP } from "./keys.js";
import { followDrags } from "./pointer.js";
import { describeHit, Tooltip } from "./tooltip.js";

/** @import { Drag, Point, Tool } from "../types.js" */
/** @import { View, ViewEvents } from "./view.js" */

export class Input {
  tooltip = new Tooltip();
  /** @type {Tool | null} */
  #tool = null;
  #view;

  /**
   * @param {View} view
   * @param {ViewEvents} events
   */
  constructor(view, events) {
    const { stage } = view;
    this.#view = view;
    this.events = events;
    followDrags(stage, {
      pointOf: (event) => this.#pointOf(event),
      begin: (event) => this.#begin(event),
      clicked: (event) => events.clicked(this.#hit(event), this.#pointOf(event)),
    });
    stage.onpointermove = (event) => this.#pointAt(event);
    stage.onpointerleave = () => {
      events.hovered({});
      this.tooltip.hide();
    };
    stage.ondblclick = (event) => events.opened(this.#hit(event));
    stage.onkeydown = (event) => this.#key(event);
    this.use(null);
  }

  /** @type {(tool: Tool | null, help?: string) => void} */
  use(tool, help = "") {
    this.#tool = tool;
    this.#view.stage.setAttribute("role", tool?.key ? "application" : "img");
    this.#view.stage.setAttribute("aria-label", `Picture of the graph. ${KEY_HELP} ${help}`.trim());
  }

  /** @type {(text: string, point: Point) => void} */
  tell(text, point) {
    this.tooltip.show(text, this.#view.surface.network.canvasToDOM(point), this.#view.stage);
  }

  /** @param {MouseEvent} event */
  #pointOf({ clientX, clientY }) {
    const { left, top } = this.#view.stage.getBoundingClientRect();
    return this.#view.surface.network.DOMtoCanvas({ x: clientX - left, y: clientY - top });
  }

  /** @param {MouseEvent & { pointerType?: string }} event a finger gets more reach */
  #hit(event) {
    const { drawing, scene, scale } = this.#view;
    return drawing.hit(scene, this.#pointOf(event), scale / (event.pointerType === "touch" ? 3 : 1));
  }

  /**
   * With no tool, a node can be pulled against the springs, or put elsewhere if that cannot look like a regrouping.
   * @type {(event: PointerEvent) => Drag | null}
   */
  #begin(event) {
    const [view, hit, start] = [this.#view, this.#hit(event), this.#pointOf(event)];
    if (this.#tool) return this.#tool.begin(hit, start, event);
    if (view.springs && hit.node) return view.pull(hit.node, start);
    const { panels, player, clustered } = view.scene.picture;
    if (clustered || isOfClusters(view.scene.picture)) return null;
    const nodes = hit.node ? [hit.node] : [];
    if (!nodes.length || panels.length > 1 || player || view.drawing !== NETWORK) return null;
    return {
      move: ({ x, y }) => view.shift(nodes, { x: x - start.x, y: y - start.y }),
      end: () => view.putDown(nodes),
    };
  }

  /** @param {PointerEvent} event */
  #pointAt(event) {
    if (event.buttons) return;
    const hit = this.#hit(event);
    const onNode = this.#tool?.key || this.#view.springs ? "grab" : "pointer";
    this.events.hovered(hit);
    this.#view.stage.style.cursor = hit.node ? onNode : (hit.connection && "pointer") || "";
    this.tell(describeHit(this.#view.scene.picture, hit), this.#pointOf(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const camera = cameraAfterKey(event, this.#view.surface.camera);
    if (camera !== undefined) this.events.looked(camera);
    else if (!this.#tool?.key?.(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
