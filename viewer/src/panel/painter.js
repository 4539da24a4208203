// Paints a scene below and above vis-network's dots. A heavy picture is kept as bitmaps, which follow a
// moving camera and are painted anew once it rests. While its nodes move, it leaves things out.

import { Bitmap, leaderShapes, paintLabels, paintShapes, veil } from "../draw/canvas.js";
import { lookOfNode } from "../draw/looks.js";
import { NETWORK } from "../draw/network.js";
import { circle } from "../draw/paths.js";
import { SPRINGS } from "../draw/springs.js";
import { isHeavy } from "../model/detail.js";

/** @import { Drawing, Ground, Label, Marks, Scene, Shape, Detail } from "../types.js" */

// What software painting manages at 30 frames a second.
const MOVING_LABELS = 120;
const MOVING_CELLS = 3000;
const FAINTEST = 0.3; // regions are slow to paint, so they are left out until they show
const REST = 150; // milliseconds without a move

export class Painter {
  /** @type {{ hullOpacity: number } | null} while nodes move */
  transition = null;
  /** @type {Drawing} */
  drawing = NETWORK;
  /** @type {{ ground?: Ground, lines?: Shape[], sketch?: Shape[], marks?: Marks, labels?: Label[] }} */
  #made = {};
  #bitmaps = { ground: new Bitmap(), marks: new Bitmap() };
  #wanted = "";
  #resting = 0;
  #scene;
  #repaint;

  /** @param {Scene} scene @param {() => void} repaint */
  constructor(scene, repaint) {
    this.#scene = scene;
    this.#repaint = repaint;
  }

  /** Whether nodes are dots, and not the rows of a matrix. */
  get isNetwork() {
    return this.drawing === NETWORK || this.drawing === SPRINGS;
  }

  get canMove() {
    const { pairs, picture } = this.#scene;
    return this.isNetwork || (pairs.length <= MOVING_CELLS && !picture.grid);
  }

  forget() {
    this.#made = {};
    this.#bitmaps.ground.forget();
    this.forgetMarks();
  }

  forgetMarks() {
    this.#made.marks = undefined;
    this.#bitmaps.marks.forget();
    this.forgetLabels();
  }

  forgetLabels() {
    this.#made.labels = undefined;
  }

  /** For when a heavy picture is out of date, but more changes may follow. */
  renewAtRest() {
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      this.forget();
      this.#repaint();
    }, REST);
  }

  destroy() {
    clearTimeout(this.#resting);
  }

  labels() {
    this.#made.labels ??= this.drawing.labels(this.#scene);
    return this.#made.labels;
  }

  get #marks() {
    this.#made.marks ??= this.drawing.marks(this.#scene);
    return this.#made.marks;
  }

  /** @param {Detail} detail */
  #follow(detail) {
    const scene = this.#scene;
    const wanted = JSON.stringify(detail);
    const isNew = wanted !== this.#wanted;
    this.#wanted = wanted;
    if (wanted === JSON.stringify(scene.detail)) return;
    if (!isHeavy(scene.picture) || !this.#bitmaps.ground.isKept || this.transition) {
      scene.detail = detail;
      this.forget();
    } else if (isNew) this.renewAtRest();
  }

  /** @type {(context: CanvasRenderingContext2D, scale: number, detail: Detail) => void} */
  under(context, scale, detail) {
    this.#follow(detail);
    const [made, transition] = [this.#made, this.transition];
    made.ground ??= this.drawing.ground(this.#scene);
    const { ground } = made;
    if (transition) made.sketch ??= ground.sketch();
    else made.lines ??= ground.lines();
    /** @param {CanvasRenderingContext2D} target */
    const paintGround = (target) => {
      const opacity = transition?.hullOpacity ?? 1;
      if (opacity > FAINTEST) paintShapes(target, ground.hulls, scale, opacity);
      paintShapes(target, (transition ? made.sketch : made.lines) ?? [], scale);
      paintShapes(target, ground.dots, scale);
    };
    /** @param {CanvasRenderingContext2D} target */
    const paintMarks = (target) => paintShapes(target, this.#marks.under, scale);
    if (transition || !isHeavy(this.#scene.picture)) {
      paintGround(context);
      paintMarks(context);
      return;
    }
    this.#bitmaps.ground.paint(context, paintGround);
    if (this.#marks.under.length) this.#bitmaps.marks.paint(context, paintMarks);
  }

  /** @type {(context: CanvasRenderingContext2D, scale: number) => void} */
  over(context, scale) {
    const scene = this.#scene;
    const { hovered, spotlight, theme } = scene;
    paintShapes(context, this.#marks.over, scale);
    if (spotlight.size) {
      veil(context, theme);
      const dots = [...spotlight].map((node) => ({
        trace: circle(node, node.size + 1),
        fill: lookOfNode(scene, node).fill,
        stroke: theme.ink,
        width: Math.min(5 * scale, 2),
      }));
      paintShapes(context, dots, scale);
    }
    if (hovered && this.isNetwork) {
      const ring = { trace: circle(hovered, hovered.size + 5), stroke: theme.ink, width: 3 };
      paintShapes(context, [ring], scale);
    }
    const clusters = new Set([...spotlight].map((node) => node.cluster));
    /** @param {Label} label */
    const isLit = ({ node, hull }) =>
      !spotlight.size || (node ? spotlight.has(node) : clusters.has(hull?.members[0].cluster ?? -1));
    const isFaded = (this.transition?.hullOpacity ?? 1) < 0.5;
    const labels = this.labels()
      .slice(0, this.transition ? MOVING_LABELS : undefined)
      .filter((label) => isLit(label) && (label.node || !isFaded));
    paintShapes(context, leaderShapes(labels, theme), scale);
    paintLabels(context, labels, scale, theme);
  }
}
