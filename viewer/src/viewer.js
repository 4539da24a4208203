// The whole viewer: panels, legend, tools and player. It is built once, and updated with each new picture.

import { element, themeOf } from "./dom.js";
import { AliveBar, placesIn } from "./editing/alive.js";
import { REGROUPING_HELP, Regrouping } from "./editing/regrouping.js";
import { Sketching } from "./editing/sketching.js";
import { between, zoomed } from "./model/camera.js";
import { Changes } from "./model/changes.js";
import { detailOf } from "./model/detail.js";
import { distance } from "./model/geometry.js";
import { adaptMemory } from "./model/memory.js";
import { neighborsOf, pickedBy, selectedBy, spotlightOf } from "./model/selection.js";
import { pictureOfSketch } from "./model/sketch.js";
import { View } from "./panel/view.js";
import { Player } from "./player/player.js";
import { eased, Tween } from "./tween.js";
import { Comparing } from "./ui/comparing.js";
import { figure } from "./ui/figures.js";
import { buildLegend } from "./ui/legend.js";
import { presentButton, stayInFront } from "./ui/presenting.js";
import { restOfWindow } from "./ui/room.js";
import { snapshotAsSvg } from "./ui/snapshot.js";
import { buildTools } from "./ui/tools.js";

/** @import { Picked, Picture, Selected, Sketch, Connection } from "./picture.js" */
/** @import { Camera, Hit, Memory, Point, Detail, ViewNode } from "./types.js" */
/** @import { Card } from "./ui/card.js" */

const FLIGHT_DURATION = 700;

export class Viewer {
  /** @type {View[]} */
  views = [];
  /** @type {Player | null} */
  player = null;
  /** @type {(picked: Picked) => void} */
  pick = () => {};
  root = element("div", { class: "ccc" });
  #listening = new AbortController();
  /** @type {Regrouping | null} */
  #regrouping = null;
  /** @type {Sketching | null} */
  #sketching = null;
  #playerOptions = element("div", { class: "player-options" });
  #tools = buildTools(
    {
      zoom: (factor) => this.#look(zoomed(this.views[0].surface.camera, factor)),
      fit: () => this.#look(null),
      figure: (format) => snapshotAsSvg(this.views, this.#memory.filters, format),
    },
    presentButton(this.root, this.#listening.signal),
    this.#playerOptions,
  );
  #note = element("p", { class: "note" });
  #cost = element("p", { class: "regrouping-cost" });
  #aliveBar = new AliveBar({
    undo: () => this.#change((changes) => changes.undo()),
    startOver: () => this.#change((changes) => changes.startOver()),
  });
  #comparing = new Comparing();
  #panels = element("div", { class: "panels" });
  #legend = element("div", { class: "legend" });
  #foot = element("div", { class: "foot" }, this.#legend, this.#tools);
  #body = element(
    "div",
    { class: "body" },
    element("div", { class: "main" }, this.#cost, this.#note, this.#panels, this.#foot),
  );
  /** What the server last sent, as JSON: the same picture arrives as a new object at each rerun. */
  #sent = { content: "", selected: "" };
  #legendBasis = "";
  #height = "100%";
  #spared = 0;
  #flight = new Tween();
  #memory;
  #card;

  /**
   * @param {Memory} memory
   * @param {Card} card
   */
  constructor(memory, card) {
    this.#memory = memory;
    this.#card = card;
    this.root.append(this.#body);
    this.root.onkeydown = (event) => this.#undoByKey(event);
    Object.assign(this.root, { ccc: this }); // for tests and benchmarks
    document.addEventListener("keydown", (event) => this.#key(event), { signal: this.#listening.signal });
  }

  get #picture() {
    return this.views[0].scene.picture;
  }

  /**
   * The root must be on the page, which gives it its size and theme.
   * @param {Picture} picture
   */
  update(picture) {
    stayInFront(this.root);
    if ((picture.sketch?.version ?? Infinity) < (this.#sketching?.sketch.version ?? 0)) return;
    const { selected = {}, height = "100%", step: _, ...content } = picture;
    const before = this.#sent;
    this.#sent = { content: JSON.stringify(content), selected: JSON.stringify(selected) };
    this.#height = height;
    this.#spared = picture.spared ?? 0;
    this.#takeRoom();
    if (this.#sent.content !== before.content) {
      adaptMemory(this.#memory, picture);
      this.#keepChanges(picture);
      const shown = this.#memory.changes?.picture ?? picture;
      this.#show(picture.sketch ? pictureOfSketch(picture, picture.sketch) : shown);
    } else if (this.#sent.selected !== before.selected) this.#select(selected);
    if (selected.search !== this.#memory.search) this.#flyToSelected();
    this.#memory.search = selected.search;
  }

  /** Streamlit says nothing when it changes the theme, moves the viewer or rewrites the address. */
  keepUp() {
    this.#takeRoom();
    const address = new URL(location.href);
    const step = this.player?.linkedStep ?? null;
    if (this.#picture.step !== undefined && address.searchParams.get("step") !== step) {
      if (step) address.searchParams.set("step", step);
      else address.searchParams.delete("step");
      history.replaceState(history.state, "", address);
    }
    const { theme, detail } = this.views[0].scene;
    if (themeOf(this.root).ink !== theme.ink) for (const view of this.views) view.restyle();
    if (this.#basisOfLegend(detail) !== this.#legendBasis) this.#showLegend(this.#picture, detail);
  }

  destroy() {
    this.#listening.abort();
    this.#comparing.stop();
    this.#flight.stop();
    this.player?.destroy();
    for (const view of this.views) view.destroy();
    this.root.remove();
  }

  /** @param {Picture} picture they last as long as it stays the same */
  #keepChanges(picture) {
    const memory = this.#memory;
    if (!picture.alive || !picture.regrouping) memory.changes = undefined;
    else if (!memory.changes?.belongTo(picture)) memory.changes = new Changes(picture);
  }

  #takeRoom() {
    if (this.root.classList.contains("presenting")) return;
    const height =
      this.#height === "window" ? restOfWindow(this.root, this.#body, this.#spared) : this.#height;
    this.root.style.setProperty("--height", height);
  }

  /** @param {Picture} picture */
  #show(picture) {
    const { morph } = this.#memory;
    const panels = morph === null ? picture.panels : [picture.panels[morph]];
    const stories = [picture.player, picture.rival].filter((story) => story !== undefined);
    this.#note.textContent = picture.note ?? "";
    this.#note.hidden = !picture.note;
    this.player?.destroy();
    this.#arrangePanels(picture, panels);
    this.player = stories.length
      ? new Player(stories, this.views, this.#memory, (what) => this.pick(what))
      : null;
    this.root.classList.toggle("playing", stories.length > 0);
    this.root.classList.toggle("racing", stories.length > 1);
    if (this.player) this.#body.append(this.player.side);
    if (this.player) this.root.append(this.player.controls.root);
    this.#playerOptions.replaceChildren(...(this.player?.controls.folded ?? []));
    this.#showComparing(picture);
    this.#showEditing(picture);
    this.#showLegend(
      picture,
      this.#memory.camera ? this.views[0].scene.detail : detailOf(picture, 1, 1, null),
    );
    this.#takeRoom();
    // Only now is it known how much room the panels have.
    for (const [place, view] of this.views.entries()) {
      view.show(place && picture.rival ? { ...picture, player: picture.rival } : picture, panels[place]);
    }
    this.player?.begin(picture.step);
    this.#regrouping?.reset();
    if (picture.card === "inside") this.#panels.append(this.#card.root);
    this.#showCard(picture.selected ?? {});
  }

  /** @type {(picture: Picture, panels: Picture["panels"]) => void} */
  #arrangePanels(picture, panels) {
    const { views } = this;
    for (const view of views.splice(panels.length)) view.destroy();
    while (views.length < panels.length) {
      /** @type {View} */
      const view = new View(picture, this.#memory, {
        clicked: (hit, point) => this.#clicked(hit, point),
        opened: (hit) => this.#open(hit.node?.cluster ?? hit.cluster),
        hovered: (hit) => this.#hover(hit, view),
        looked: (camera, movedAlready) => this.#look(camera, movedAlready),
      });
      this.#panels.append(view.root);
      views.push(view);
    }
    for (const [place, { caption, root }] of views.entries()) {
      caption.show(panels[place]);
      if (caption.lines.length) root.prepend(caption.root);
      else caption.root.remove();
    }
    this.#panels.className = `panels of-${views.length}`;
  }

  /** @param {Picture} picture */
  #showComparing(picture) {
    if (!picture.compares || this.#memory.morph === null) this.#comparing.stop();
    if (!picture.compares) this.#comparing.root.remove();
    else if (!this.#comparing.root.parentNode) this.#panels.before(this.#comparing.root);
    if (picture.compares) this.#comparing.show(picture, this.#memory, () => this.#show(this.#picture));
  }

  /** @param {Picture} picture */
  #showEditing({ regrouping, sketch }) {
    const [view] = this.views;
    if (!regrouping) this.#regrouping?.lasso.remove();
    if (!sketch) this.#sketching?.root.remove();
    /** @param {string} text */
    const showCost = (text) => {
      this.#cost.textContent = this.#memory.changes ? "" : text;
    };
    this.#regrouping = regrouping
      ? (this.#regrouping ?? new Regrouping(view, (what) => this.#regrouped(what), showCost))
      : null;
    this.#sketching = sketch
      ? (this.#sketching ?? new Sketching(view, sketch, (next) => this.#drew(next)))
      : null;
    if (this.#regrouping && !this.#regrouping.lasso.parentNode) this.#tools.prepend(this.#regrouping.lasso);
    if (this.#sketching && sketch) this.#sketching.sketch = sketch;
    if (this.#sketching && !this.#sketching.root.parentNode) this.#panels.before(this.#sketching.root);
    this.root.classList.toggle("sketching", Boolean(sketch));
    showCost(regrouping ? `Cost ${figure(regrouping.cost)}` : "");
    const { changes } = this.#memory;
    if (!changes) this.#aliveBar.root.remove();
    else if (!this.#aliveBar.root.parentNode) this.#panels.before(this.#aliveBar.root);
    if (changes) this.#aliveBar.show(changes);
    view.overlay([]);
    view.input.use(this.#regrouping ?? this.#sketching, regrouping && REGROUPING_HELP);
  }

  /** @param {Picked} picked */
  #regrouped(picked) {
    if (!this.#memory.changes) {
      this.#sent.content = ""; // even the same picture must now be shown, to take back a move that was refused
      this.pick(picked);
    } else if ("regroup" in picked) {
      const dropped = placesIn(this.views[0], picked.regroup);
      this.#change((changes) => changes.move(picked.regroup, picked.beside, dropped));
    } else this.#change((changes) => changes.undo());
  }

  /** @param {(changes: Changes) => void} act on a picture that is alive */
  #change(act) {
    const { changes } = this.#memory;
    if (!changes) return;
    const { steps } = changes.changed;
    act(changes);
    this.#show(changes.picture);
    const { changed } = changes;
    if (changed.steps !== steps) this.pick({ changed });
  }

  /** @param {KeyboardEvent} event outside the panel, which has keys of its own */
  #undoByKey(event) {
    if (!this.#memory.changes || event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#change((changes) => changes.undo());
  }

  /** @param {Sketch} sketch */
  #drew(sketch) {
    this.#show(pictureOfSketch(this.#picture, sketch));
    this.pick({ sketch });
  }

  /** @param {Detail} detail */
  #basisOfLegend({ isDetailed, isBanded }) {
    return [themeOf(this.root).ink, isDetailed, isBanded].join();
  }

  /** @type {(picture: Picture, detail: Detail) => void} */
  #showLegend(picture, detail) {
    const theme = themeOf(this.views[0].root);
    const rows = buildLegend(picture, detail, this.#memory.filters, theme, () => {
      for (const view of this.views) view.classify();
    });
    this.#legend.replaceChildren(...rows);
    this.#legendBasis = this.#basisOfLegend(detail);
  }

  /** @param {Selected} selected */
  #showCard(selected) {
    const picture = this.#picture;
    this.#card.show(picture, picture.card ? selected : {}, (picked) =>
      "open" in picked ? this.#open(picked.open) : this.#picked(picked),
    );
  }

  /** @param {number | undefined} cluster where no server can open it, the camera goes there */
  #open(cluster) {
    const members = this.views[0].nodes.filter((node) => node.cluster === cluster);
    if (cluster === undefined || (members[0]?.members ?? 0) < 2) return;
    if (this.#picture.opens) this.#picked({ open: cluster });
    else if (this.views.length === 1) this.#flyTo(members);
  }

  /** The node comes to the middle, with most of its neighbors in view. */
  #flyToSelected() {
    const [{ nodes, scene, panel }] = this.views;
    const node = nodes.find(({ ref }) => ref === scene.selected.node);
    if (!node) return;
    const gaps = neighborsOf(this.#picture, panel, node.ref).map((id) => distance(node.goal, nodes[id].goal));
    const size = Math.max(gaps.sort((one, other) => one - other)[Math.floor(0.8 * gaps.length)] ?? 0, 200);
    this.#flyTo([{ ...node, size }]);
  }

  /** @param {ViewNode[]} nodes */
  #flyTo(nodes) {
    const [view] = this.views;
    const [start, end] = [
      view.surface.camera,
      view.fitted(nodes.map(({ goal, size }) => ({ ...goal, size }))),
    ];
    if (end.scale < 1.1 * view.fitted(view.bounds).scale) return this.#look(null);
    this.#flight.start(FLIGHT_DURATION, (share) => this.#look(between(start, end, eased(share))));
  }

  /** @param {Selected} selected */
  #select(selected) {
    // The server knows nothing of a selected band, and answers with no selection.
    const { connection } = this.views[0].scene.selected;
    const shown =
      "connection" in selected || typeof selected.cluster === "number"
        ? selected
        : { ...selected, connection };
    for (const view of this.views) view.select(shown);
    this.#showCard(shown);
  }

  /** @type {(camera: Camera | null, movedAlready?: View) => void} */
  #look(camera, movedAlready) {
    this.#memory.camera = camera;
    for (const view of this.views) if (view !== movedAlready) view.look();
  }

  /** @type {(hit: Hit, source: View) => void} */
  #hover(hit, source) {
    const follows = this.views.length > 1 && !this.player;
    for (const view of this.views) {
      view.hover(
        hit.node ? view.nodes[hit.node.id] : null,
        follows ? spotlightOf(hit, source.nodes, view.nodes) : [],
      );
    }
  }

  /** @type {(hit: Hit, point: Point) => void} */
  #clicked(hit, point) {
    if (this.player) this.player.clicked(hit);
    else if (this.#sketching) this.#sketching.click(hit, point);
    else this.#picked(pickedBy(this.#picture, hit), hit.connection);
  }

  /** @type {(picked: Picked, connection?: Connection) => void} */
  #picked(picked, connection) {
    const selected = this.#picture.card && selectedBy(this.#picture, picked);
    if (selected) {
      this.#select({ ...selected, connection });
      this.#sent.selected = ""; // whatever the server answers now counts as news
    }
    // The server hears of it once the answer is painted, since that makes the page busy.
    requestAnimationFrame(() => setTimeout(() => this.pick(picked)));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (this.root.isConnected) this.player?.controls.key(event);
  }
}
