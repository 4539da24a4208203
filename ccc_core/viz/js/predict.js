// Predict: the player stops at a pivot, the student picks who will join, and is told what was right and why.

class Prediction {
  guesses = new Set();

  constructor(player) {
    this.player = player;
    this.start = player.at;
    this.end = player.frames.findIndex((frame, place) => place > this.start && frame.step === "CLOSE");
    this.free = player.view.nodes.filter((node) => node.cluster < 0);
  }

  toggle(node) {
    if (!this.free.includes(node)) return;
    if (!this.guesses.delete(node)) this.guesses.add(node);
    this.player.render();
  }

  question() {
    const pivots = this.player.pivots.map((node) => node.label).join("–");
    const options = [["", "or pick by name"], ...this.free.map((node) => [node.id, node.label])];
    return [
      element("p", {}, `The pivot is ${pivots}. Who will join? Click the nodes.`),
      element("p", { class: "small" }, `Your answer: ${[...this.guesses].map((node) => node.label).join(", ") || "nobody"}`),
      element(
        "div",
        { class: "row" },
        button("Check", "Check my answer", () => this.player.answer()),
        dropdown("Add or remove a node", options, "", (id) => this.toggle(this.player.view.nodes[id])),
      ),
    ];
  }

  // To be called once the player stands at the cluster's last frame.
  verdict() {
    const frames = this.player.frames.slice(this.start + 1, this.end);
    const joined = this.free.filter((node) => node.cluster >= 0);
    const rows = [...new Set([...this.guesses, ...joined])].map((node) => {
      const right = this.guesses.has(node) === joined.includes(node);
      const why = frames.findLast((frame) => frame.node === node.id)?.text ?? `${node.label} is never a candidate: it lacks the edges to the pivot that this algorithm asks for.`;
      return { right, text: `${right ? "✓ Right" : this.guesses.has(node) ? "✗ Wrong" : "✗ Missed"}. ${why}` };
    });
    const mistakes = rows.filter((row) => !row.right).length;
    const summary = mistakes ? `${rows.length - mistakes} right, ${mistakes} wrong or missed.` : rows.length ? "All right!" : "Right: nobody joins.";
    const list = rows.sort((a, b) => a.right - b.right).map((row) => element("li", {}, row.text));
    return [element("p", {}, summary), element("ul", { class: "small" }, ...list)];
  }
}
