// One panel, which lives on from picture to picture. Each kind of change redoes only what follows from it:
// a picture gives nodes; clusters and filters give pairs; the emphasis gives styles; positions give paint.

import { element, themeOf } from "../dom.js";
import { BLOCKS } from "../draw/blocks.js";
import { paintShapes } from "../draw/canvas.js";
import { lookOfNode } from "../draw/looks.js";
import { CELL, MATRIX } from "../draw/matrix.js";
import { isLeftToVis, NETWORK } from "../draw/network.js";
import { SPRINGS } from "../draw/springs.js";
import { bandsOf } from "../model/bands.js";
import { between, boundsOf, fitCamera } from "../model/camera.js";
import { sentencesAbout } from "../model/description.js";
import { detailOf, isHeavy } from "../model/detail.js";
import { along, distance } from "../model/geometry.js";
import { driftOf, hullsOf } from "../model/hulls.js";
import { degreesOf, matchNodes } from "../model/nodes.js";
import { contentOf } from "../model/pairs.js";
import { neighborsOf, selectionEmphasis } from "../model/selection.js";
import { eased, Tween } from "../tween.js";
import { Caption } from "./caption.js";
import { Input } from "./input.js";
import { Painter } from "./painter.js";
import { Springs } from "./springs.js";
import { Surface } from "./surface.js";

/** @import { Panel, Picture, Selected } from "../picture.js" */
/** @import { Box, Camera, Disc, Drag, Drawing, Hit, Memory, Point, Scene, Shape, Standing, Step, ViewNode } from "../types.js" */

/**
 * @typedef {object} ViewEvents
 * @property {(hit: Hit, point: Point) => void} clicked
 * @property {(hit: Hit) => void} opened by a double click
 * @property {(hit: Hit) => void} hovered
 * @property {(camera: Camera | null, movedAlready?: View) => void} looked null fits the picture
 */

const TRUNCATED = "Large clusters show their missing edges at a selected node only.";
const NONE_MISSING = "The missing edges are too many to draw here. The view By cluster shows them.";
/** @type {Partial<Record<Picture["view"], Drawing>>} */
const DRAWINGS = { matrix: MATRIX, blocks: BLOCKS, springs: SPRINGS };
const CHANGE_DURATION = 800;

export class View {
  stage = element("div", { class: "stage", tabindex: 0 });
  /** @type {Shape[]} */
  #overlay = [];
  caption = new Caption();
  #warning = element("div", { class: "warning" });
  #description = element("ul", { class: "spoken", "aria-label": "The graph in words" });
  root = element("figure", {}, this.stage, this.#warning, this.#description);
  motion = new Tween();
  /** @type {Springs | null} */
  springs = null;
  #observer = new ResizeObserver(() => this.#resize());
  #hasRoom = false;
  #revision = 0;
  /** @type {Disc[]} what the fitted camera holds */
  bounds = boundsOf([]);
  /** @type {Panel} */
  panel = { title: "", nodes: [] };
  #memory;

  /**
   * The panel is empty until `show` is called.
   * @param {Picture} picture
   * @param {Memory} memory
   * @param {ViewEvents} events
   */
  constructor(picture, memory, events) {
    this.#memory = memory;
    /** @type {Scene} */
    this.scene = {
      picture,
      nodes: [],
      degrees: [],
      shown: [],
      clusters: [],
      pairs: [],
      foes: [],
      truncated: false,
      hulls: [],
      bands: [],
      detail: detailOf(picture, 1, 1, null),
      tags: new Map(),
      selected: {},
      emphasis: selectionEmphasis({}),
      hovered: null,
      spotlight: new Set(),
      frame: null,
      theme: themeOf(this.root),
    };
    this.painter = new Painter(this.scene, () => this.surface.repaint());
    this.surface = new Surface(this.stage, picture.options, {
      paintUnder: (context) => this.#paintUnder(context),
      balanced: () => this.springs?.balanced(),
      paintOver: (context) => this.#paintOver(context),
      clicked: (point) => events.clicked(this.drawing.hit(this.scene, point, this.scale), point),
      cameraMoved: () => {
        this.scene.frame = null;
        events.looked(this.surface.camera, this);
      },
    });
    this.input = new Input(this, events);
    this.root.append(this.input.tooltip.root);
    this.#observer.observe(this.stage);
  }

  get nodes() {
    return this.scene.nodes;
  }

  get scale() {
    return this.surface.network.getScale();
  }

  get #mustMove() {
    return this.#hasRoom && this.nodes.some((node) => distance(node, node.goal) > 0.5);
  }

  get drawing() {
    return this.painter.drawing;
  }

  /** @returns {Box} */
  get visible() {
    return this.#boxOf(this.surface.camera);
  }

  /**
   * Call it once the panel has its final size on the page. A story's nodes then wait for `regroup`.
   * @param {Picture} picture
   * @param {Panel} panel
   */
  show(picture, panel) {
    const { scene, stage } = this;
    this.springs?.destroy();
    scene.picture = picture;
    this.panel = panel;
    this.painter.drawing = DRAWINGS[picture.view] ?? NETWORK;
    // Layouts are wide, so a tall panel gets them turned. A drawing or a map stays as it is.
    const mayTurn = this.drawing === NETWORK && picture.view !== "place" && !picture.upright;
    const isTurned = mayTurn && stage.clientHeight > 1.05 * stage.clientWidth;
    /** @type {<Own extends Point>(point: Own) => Own} */
    const upright = (point) => (isTurned ? { ...point, x: point.y, y: point.x } : point);
    scene.nodes = matchNodes(panel.nodes.map(upright), picture.view, scene.nodes);
    scene.degrees = degreesOf(picture);
    scene.tags = new Map(panel.clusters?.map((facts) => [facts.cluster, facts]));
    this.#setSelected(picture.selected ?? {});
    scene.hovered = null;
    scene.spotlight = new Set();
    const side = (picture.grid?.side ?? 0) * CELL;
    const { width = side, height = side } = picture.sketch ?? {};
    const sheet = [0, 1].map((corner) => ({ x: corner * width, y: corner * height, size: 15 }));
    // Each panel fills its own frame, unless they show the same positions or take turns in one frame.
    const isAlone = picture.view !== "graph" && this.#memory.morph === null;
    const held = (isAlone ? [panel] : picture.panels).flatMap(({ nodes }) => nodes.map(upright));
    this.bounds = boundsOf(width ? sheet : held);
    this.#revision++;
    this.input.tooltip.hide();
    const { springs } = picture;
    this.springs = springs ? new Springs(this.surface, scene, springs, () => this.#rested()) : null;
    if (picture.player) return;
    // vis paints as soon as its dots change, which would show the new hulls over the old places.
    if (this.#mustMove) this.painter.transition = { hullOpacity: 0 };
    this.classify();
    this.#glide(CHANGE_DURATION, true);
  }

  /** @param {Selected} selected */
  select(selected) {
    this.#setSelected(selected);
    this.#revision++;
    this.springs?.restyle();
    this.painter.forgetMarks();
    this.surface.repaint();
  }

  /** @param {Selected} selected */
  #setSelected(selected) {
    const { scene } = this;
    scene.selected = selected;
    if (scene.picture.player && scene.emphasis.marks) return;
    scene.emphasis = selectionEmphasis(selected, neighborsOf(scene.picture, this.panel, selected.node));
  }

  /** @param {Step} step of a story */
  regroup({ standings, positions, bounds, tags, emphasis, duration }) {
    for (const node of this.nodes) Object.assign(node, standings[node.id], { goal: positions[node.id] });
    Object.assign(this.scene, { tags, emphasis });
    this.bounds = bounds;
    this.classify();
    this.#glide(duration, false);
  }

  /** After a change of the clusters or the filters. */
  classify() {
    const { scene } = this;
    Object.assign(scene, contentOf(scene.picture, scene.nodes, this.#memory.filters));
    scene.hulls = this.painter.isNetwork ? hullsOf(scene.clusters, scene.shown) : [];
    scene.bands = bandsOf(scene.picture, this.panel.connections ?? [], scene.shown, this.#memory.filters);
    this.#describe();
    this.restyle();
  }

  /** Unchanged sentences stay, so that a screen reader keeps its place. */
  #describe() {
    const sentences = sentencesAbout(this.scene.picture, this.nodes);
    const items = [...this.#description.children];
    for (const item of items.splice(sentences.length)) item.remove();
    for (const [place, sentence] of sentences.entries()) {
      const item = items[place] ?? this.#description.appendChild(element("li"));
      if (item.textContent !== sentence) item.textContent = sentence;
    }
  }

  /** After a change of the emphasis or the theme. */
  restyle() {
    const { scene } = this;
    // A story plays on while the viewer waits for a new parent, and there is no theme off the page.
    if (this.root.isConnected) scene.theme = themeOf(this.root);
    this.painter.forget();
    if (this.springs) this.springs.restyle();
    else this.surface.showDots(this.#dots());
    this.surface.repaint();
  }

  /** Those that vis-network draws. */
  #dots() {
    if (this.drawing !== NETWORK || isHeavy(this.scene.picture)) return [];
    const shown = new Set(this.scene.shown);
    return this.nodes.map((node) => ({
      node,
      look: lookOfNode(this.scene, node),
      hidden: !shown.has(node) || !isLeftToVis(this.scene, node),
    }));
  }

  /** After a change of the remembered camera. */
  look() {
    this.surface.camera = this.#goal();
  }

  /**
   * @param {ViewNode | null} hovered
   * @param {ViewNode[]} spotlight if there are any, all other nodes recede
   */
  hover(hovered, spotlight) {
    const { scene } = this;
    const isSame =
      spotlight.length === scene.spotlight.size && spotlight.every((one) => scene.spotlight.has(one));
    if (hovered === scene.hovered && isSame) return;
    Object.assign(scene, { hovered, spotlight: new Set(spotlight) });
    if (!isSame || !isHeavy(scene.picture)) this.painter.forgetLabels(); // else the tooltip names it
    this.surface.repaint();
  }

  /** @param {Shape[]} shapes to paint above all else */
  overlay(shapes) {
    this.#overlay = shapes;
    this.surface.repaint();
  }

  /** @type {(nodes: ViewNode[], offset: Point) => void} from their goals, which stay */
  shift(nodes, { x, y }) {
    this.motion.finish();
    for (const node of nodes) Object.assign(node, { x: node.goal.x + x, y: node.goal.y + y });
    this.surface.moveDots(nodes);
    if (isHeavy(this.scene.picture)) this.painter.renewAtRest();
    this.surface.repaint();
  }

  /** @type {(node: ViewNode, start: Point) => Drag | null} against the springs */
  pull(node, start) {
    this.motion.finish();
    this.input.tooltip.hide();
    return this.springs?.pull(node, start) ?? null;
  }

  /** The springs have stopped: regions and labels are placed anew, and a fitted camera fits again. */
  #rested() {
    this.bounds = boundsOf(this.nodes);
    this.putDown(this.nodes);
    if (this.#memory.camera) return;
    const camera = this.surface.camera;
    this.motion.start(CHANGE_DURATION, (share) => {
      this.surface.camera = this.#memory.camera ?? between(camera, this.#goal(), eased(share));
    });
  }

  /** @param {ViewNode[]} nodes shifted ones, to stay where they are */
  putDown(nodes) {
    for (const node of nodes) node.goal = { x: node.x, y: node.y };
    this.classify();
  }

  /**
   * Draws nodes and pairs as if the nodes stood so. The hulls stay, as places to drop into.
   * @param {Omit<Standing, "done">[]} standings by node id
   */
  preview(standings) {
    const { scene } = this;
    for (const hull of scene.hulls) hull.members = hull.members.map((node) => ({ ...node }));
    const trial = this.nodes.map((node) => ({ ...node, ...standings[node.id], members: undefined }));
    const { pairs, foes } = contentOf(scene.picture, trial, this.#memory.filters);
    [scene.pairs, scene.foes] = [pairs, foes].map((own) =>
      own.map((pair) => ({ ...pair, u: this.nodes[pair.u.id], v: this.nodes[pair.v.id] })),
    );
    for (const node of this.nodes) node.paint = standings[node.id].paint;
    this.restyle();
  }

  destroy() {
    this.motion.stop();
    this.springs?.destroy();
    this.#observer.disconnect();
    this.painter.destroy();
    this.surface.destroy();
    this.root.remove();
  }

  /**
   * Takes the nodes from where they are to their goals, and the camera with them.
   * @param {number} duration
   * @param {boolean} isNewPicture its hulls appear as their members arrive
   */
  #glide(duration, isNewPicture) {
    const { nodes, scene, painter } = this;
    const starts = nodes.map(({ x, y }) => ({ x, y }));
    const camera = this.surface.camera;
    this.motion.start(this.#mustMove && painter.canMove ? duration : 0, (share) => {
      const progress = eased(share);
      for (const node of nodes) Object.assign(node, along(starts[node.id], node.goal, progress));
      for (const hull of scene.hulls) hull.drift = driftOf(hull.members);
      const goal = this.#goal();
      painter.transition = share < 1 ? { hullOpacity: isNewPicture ? progress ** 6 : 1 } : null;
      this.surface.moveDots(nodes);
      this.surface.camera = this.#memory.camera ?? between(camera, goal, progress);
      if (share === 1) this.springs?.release();
    });
  }

  /** Where the camera comes to rest. While it fits the picture, the labels keep inside its frame. */
  #goal() {
    const camera = this.#memory.camera ?? this.fitted(this.bounds);
    this.scene.frame = this.#memory.camera ? null : this.#boxOf(camera);
    return camera;
  }

  /** @param {Disc[]} discs */
  fitted(discs) {
    const { clientWidth: width, clientHeight: height } = this.stage;
    return fitCamera(discs, { width, height }, this.drawing === MATRIX);
  }

  /** @param {Camera} camera */
  #boxOf({ position: { x, y }, scale }) {
    const { clientWidth: width, clientHeight: height } = this.stage;
    return { x, y, halfWidth: width / 2 / scale, halfHeight: height / 2 / scale };
  }

  /** While nodes move, it is the one to come. Only a heavy picture leaves out what lies outside the panel. */
  #detail() {
    const { picture } = this.scene;
    const camera = this.painter.transition ? this.#goal() : this.surface.camera;
    const box = isHeavy(picture) ? this.#boxOf(camera) : null;
    return detailOf(picture, camera.scale, this.fitted(this.bounds).scale, box);
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    this.#hasRoom = width > 0 && height > 0;
    if (this.#hasRoom) this.surface.resize(width, height, this.#goal());
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintUnder(context) {
    if (this.springs?.isRunning) {
      this.springs.follow();
      for (const hull of this.scene.hulls) hull.drift = driftOf(hull.members);
    }
    if (this.#hasRoom) this.painter.under(context, this.scale, this.#detail());
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintOver(context) {
    if (!this.#hasRoom) return;
    this.painter.over(context, this.scale);
    paintShapes(context, this.#overlay, this.scale);
    const leftOut = this.springs ? NONE_MISSING : TRUNCATED;
    const warning = this.scene.truncated && this.scene.detail.isDetailed ? leftOut : "";
    if (this.#warning.textContent !== warning) this.#warning.textContent = warning;
    this.root.dataset.drawn = String(this.nodes.length);
    this.root.dataset.revision = String(this.#revision);
    this.root.toggleAttribute("data-moving", this.motion.running || Boolean(this.springs?.isRunning));
  }
}
