// Plays the frames of a recorded run. It never calls the server.

const PIVOT_STEPS = ["PIVOT", "PIVOT_EDGE"];
const COST_PARTS = [["inter", 0.9], ["intra", 0.55], ["color", 0.25]];
const total = (cost) => cost[0] + cost[1] + cost[2];

class Player {
  at = -1;
  timer = null;
  prediction = null;
  feedback = null;

  constructor(picture, view, memory, pick) {
    Object.assign(this, picture.player, { picture, view, memory, pick });
    this.options = memory.player;
    this.sentence = element("div", { class: "sentence", "aria-live": "polite" });
    this.code = this.lines.map((text) => element("li", {}, text));
    this.costs = COST_PARTS.map(() => element("b"));
    this.sum = element("b");
    this.side = element("aside", {}, this.sentence, element("ol", { class: "code" }, ...this.code), this.buildCosts());
    this.controls = this.buildControls();
    view.overlay = {
      shapes: (theme) => this.shapes(theme),
      lights: (node) => (this.closes ? this.pivots.includes(node) && !node.done : node.id === this.frame.node),
      kept: () => this.reduced && !this.closes,
      rank: (node) => (this.pivots.includes(node) || node.id === this.frame.node ? 2 : this.prediction ? 0 : (this.candidates.has(node) + this.leaders.includes(node)) / 2),
      badge: (node) => !this.prediction && this.leaders.includes(node) && this.candidates.get(node),
      tint: (node) => this.primary.get(node),
      fallen: (a, b, edge) => this.isFallen(a, b, edge),
    };
    view.onpick = (hit) => this.clicked(hit);
    this.seek(memory.frame ?? picture.player.start ?? 0);
  }

  get frame() {
    return this.frames[this.at];
  }

  get last() {
    return this.frames.length - 1;
  }

  begin() {
    const fresh = this.memory.frame === undefined;
    this.render();
    if (fresh && this.start !== null && this.at < this.last) this.play(true);
  }

  buildCosts() {
    const highest = Math.max(1, ...this.frames.map((frame) => total(frame.cost)));
    const areas = COST_PARTS.map(([, opacity], part) => {
      const level = (upTo) => this.frames.map(({ cost }, x) => `${x},${highest - cost.slice(0, upTo).reduce((a, b) => a + b, 0)}`);
      return svgElement("polygon", { points: [...level(part + 1), ...level(part).reverse()].join(" "), fill: "currentColor", opacity: opacity * 0.7 });
    });
    this.future = svgElement("rect", { class: "future", y: 0, width: this.last, height: highest });
    const chart = svgElement("svg", { class: "timeline", viewBox: `0 0 ${this.last || 1} ${highest}`, preserveAspectRatio: "none" }, ...areas, this.future);
    const parts = COST_PARTS.map(([name, opacity], part) => element("span", {}, element("i", { style: `opacity:${opacity * 0.7}` }), `${name} `, this.costs[part]));
    return element("div", { class: "costs" }, element("div", {}, "Cost so far ", this.sum), element("div", { class: "row" }, ...parts), chart);
  }

  buildControls() {
    const { options } = this;
    this.playButton = button("Play", "Play or pause (space)", () => this.play(!this.timer));
    this.playButton.className = "play";
    const oninput = () => this.jump(+this.scrubber.value);
    this.scrubber = element("input", { type: "range", min: 0, max: this.last, "aria-label": "Step", oninput });
    this.counter = element("span", { class: "counter" });
    const speeds = [0.25, 0.5, 1, 2, 5, 20].map((speed) => [speed, `${speed}× speed`]);
    const predict = element("input", { type: "checkbox", onchange: () => this.setPredicting(predict.checked) });
    predict.checked = options.predict;
    return element(
      "div",
      { class: "controls row" },
      button("⇤", "To the start (Home)", () => this.jump(0)),
      button("←", "Step back (left arrow)", () => this.jump(this.next(-1))),
      this.playButton,
      button("→", "Step forward (right arrow)", () => this.jump(this.next(1))),
      button("⇥", "To the end (End)", () => this.jump(this.last)),
      this.scrubber,
      this.counter,
      dropdown("Size of a step", [["decision", "By decision"], ["cluster", "By cluster"]], options.unit, (unit) => (options.unit = unit)),
      dropdown("Speed", speeds, options.speed, (speed) => (options.speed = +speed)),
      this.predictable && element("label", { title: "Stop at each pivot, and ask who will join" }, predict, "Predict"),
    );
  }

  key(event) {
    const source = event.composedPath()[0];
    const typing = source.matches?.("select, textarea, input:not([type=checkbox]), [role=radio], [role=slider], [role=tab]");
    if (typing || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === " " && source.matches?.("button, input, a, summary")) return;
    const target = { ArrowRight: () => this.next(1), ArrowLeft: () => this.next(-1), Home: () => 0, End: () => this.last }[event.key];
    if (target) this.jump(target());
    else if (event.key === " ") this.play(!this.timer);
    else return;
    event.preventDefault();
  }

  asksAt(place) {
    return this.predictable && this.options.predict && PIVOT_STEPS.includes(this.frames[place].step);
  }

  next(direction) {
    let place = clamp(this.at + direction, 0, this.last);
    const stops = () => this.frames[place].milestone || place === this.last || (direction > 0 && this.asksAt(place));
    while (this.options.unit === "cluster" && !stops()) place += direction;
    return place;
  }

  jump(place) {
    this.play(false);
    this.show(place);
  }

  play(on) {
    clearTimeout(this.timer);
    this.timer = null;
    if (on && this.at === this.last) this.show(0);
    const tick = () => {
      this.show(this.next(1));
      if (this.at === this.last || this.prediction) this.play(false);
      else this.timer = setTimeout(tick, (this.start === null ? 1100 : 300) / this.options.speed);
    };
    if (on) this.timer = setTimeout(tick, 200);
    this.playButton.textContent = on ? "Pause" : "Play";
  }

  setPredicting(on) {
    this.options.predict = on;
    const ahead = this.frames.findIndex((_, place) => place >= this.at && this.asksAt(place));
    this.jump(ahead < 0 ? this.at : ahead);
  }

  show(place) {
    this.seek(place);
    this.feedback = null;
    this.prediction = this.asksAt(place) ? new Prediction(this) : null;
    this.render();
  }

  answer() {
    const { prediction } = this;
    this.seek(prediction.end);
    [this.feedback, this.prediction] = [prediction.verdict(), null];
    this.render();
    this.playButton.focus();
  }

  seek(place) {
    const { nodes } = this.view;
    if (place < this.at || this.at < 0) {
      for (const node of nodes) Object.assign(node, { cluster: -1, paint: -1, done: 0 });
      Object.assign(this, { at: -1, pivots: [], candidates: new Map(), refused: new Set(), primary: new Map(), weights: [], reduced: false });
    }
    while (this.at < place) this.apply(this.frames[++this.at], this.frames[this.at - 1], nodes);
    // Only the highest values are written out, or the labels would crowd.
    const open = [...this.candidates.keys()].filter((node) => node.cluster < 0);
    this.leaders = open.sort((a, b) => this.candidates.get(b) - this.candidates.get(a)).slice(0, 6);
  }

  apply(frame, before, nodes) {
    if (before?.step === "CLOSE" || !this.closes) Object.assign(this, { pivots: [], candidates: new Map(), refused: new Set() });
    for (const [id, cluster, paint, done] of frame.changes) Object.assign(nodes[id], { cluster, paint, done });
    for (const [id, value] of frame.candidates ?? []) this.candidates.set(nodes[id], value);
    for (const [id, set] of frame.primary ?? []) this.primary.set(nodes[id], set);
    this.weights = frame.weights ?? this.weights;
    this.reduced ||= frame.reduced;
    if (PIVOT_STEPS.includes(frame.step)) this.pivots = [nodes[frame.node], nodes[frame.other]].filter(Boolean);
    if (["REJECT", "PASS", "LEAVE"].includes(frame.step)) this.refused.add(nodes[frame.node]);
    if (frame.step === "FINISH") Object.assign(this, { weights: [], reduced: false });
  }

  // After reduction, and while the LP's values are shown, the edges that no longer count recede.
  isFallen(a, b, edge) {
    if (this.weights.length) return true;
    const set = this.primary.get(a);
    return this.reduced && !(set >= 0 && set === this.primary.get(b) && this.picture.sets[edge.set].includes(this.picture.sets[set][0]));
  }

  shapes(theme) {
    const [{ nodes }, { frame, pivots }, under, over] = [this.view, this, new Batches(), new Batches()];
    const ink = (width, more) => ({ stroke: theme.ink, width, ...more });
    for (const [u, v, set, value] of this.weights.filter(([u, v]) => !nodes[u].done && !nodes[v].done)) {
      const style = { stroke: paintOf(this.picture, set, theme), width: 0.5 + 4 * value, alpha: 0.2 + 0.6 * value };
      under.add(`${set} ${value}`, style, line(nodes[u], nodes[v]));
    }
    const [node, other] = [nodes[frame.node], nodes[frame.other]];
    if (pivots.length === 2) under.add("pivot", ink(7, { alpha: 0.5 }), line(...pivots));
    if (node && other && frame.step !== "PIVOT_EDGE" && this.view.joined(node.id, other.id)) under.add("via", ink(6, { alpha: 0.45 }), line(node, other));
    if (this.triangles && node && ["JOIN", "GROW"].includes(frame.step)) {
      const corner = other && pivots.find((pivot) => this.view.joined(pivot.id, node.id) && this.view.joined(pivot.id, other.id));
      under.add("triangle", { fill: paintOf(this.picture, node.paint, theme), alpha: 0.45 }, polygon([node, ...(corner ? [other, corner] : pivots)]));
    }
    for (const pivot of pivots) over.add("pivot", ink(4), circle(pivot, pivot.size + 6));
    for (const guess of this.prediction?.guesses ?? []) over.add("guess", { fill: theme.ink }, circle(guess, guess.size - 3));
    if (this.half) over.add("pivot", ink(4), circle(this.half, this.half.size + 6));
    if (!this.prediction) {
      for (const one of this.candidates.keys()) {
        if (one.cluster < 0 && !this.refused.has(one)) over.add("candidate", ink(2, { dash: [4, 3] }), circle(one, one.size + 7));
      }
      for (const one of this.refused) if (one.cluster < 0) over.add("refused", ink(3), cross(one.x, one.y, one.size * 0.8));
      for (const one of [node, frame.step === "TRY_EDGE" && other].filter(Boolean)) {
        over.add("focus", { fill: theme.ink, alpha: 0.18 }, circle(one, one.size + 16));
      }
    }
    return { under: under.list(), over: over.list() };
  }

  clicked({ node, pair }) {
    if (this.prediction) return node && this.prediction.toggle(node);
    if (!this.choose) return;
    this.jump(this.last);
    if (this.choose === "node") return node && this.pick({ pivot: [node.id] });
    // An edge is picked by a click on it, or on its two ends.
    const ends = pair?.edge ? [pair.a, pair.b] : this.half && node && node !== this.half ? [this.half, node] : null;
    this.half = ends || node === this.half ? null : node;
    if (ends) this.pick({ pivot: ends.map((end) => end.id) });
    this.render();
  }

  render() {
    const { frame } = this;
    const prompt = this.choose && this.at === this.last && `Click a free ${this.choose}${this.choose === "edge" ? ", or its two ends," : ""} to make it the next pivot.`;
    const earlier = this.frames.slice(Math.max(this.at - 3, 0), this.at).map(({ text }) => element("p", { class: "small earlier" }, text));
    const plain = [element("p", {}, frame.text), ...(prompt ? [element("p", { class: "prompt" }, prompt)] : earlier.reverse())];
    this.sentence.replaceChildren(...(this.prediction?.question() ?? this.feedback ?? plain));
    this.code.forEach((item, place) => item.classList.toggle("lit", place === frame.line));
    this.costs.forEach((item, part) => (item.textContent = frame.cost[part].toLocaleString("en")));
    this.sum.textContent = total(frame.cost).toLocaleString("en");
    this.future.setAttribute("x", this.at);
    this.scrubber.value = this.memory.frame = this.at;
    this.counter.textContent = `${this.at} / ${this.last}`;
    this.view.refresh();
  }
}
