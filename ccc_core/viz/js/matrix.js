// The adjacency matrix, ordered by cluster. A node's position is its cell on the diagonal.

const CELL = 20;
const cell = (x, y, inset) => box(x - CELL / 2 + inset, y - CELL / 2 + inset, CELL - 2 * inset, CELL - 2 * inset);
const cross = (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
const MATRIX_MARKS = {
  agree: (x, y) => cell(x, y, 1),
  inter: (x, y) => cell(x, y, 4.5),
  intra: (x, y) => circle({ x, y }, 4.5),
  color: (x, y) => cross(x, y, 6.5),
};

function matrixScene(view, theme) {
  const { picture } = view;
  const [clusters, marks, side] = [clustersOf(view), new Batches(), view.nodes.length * CELL];
  view.pairs = pairsOf(view, clusters);
  const width = clamp(110 / view.nodes.length, 0.6, 2.5);
  for (const { a, b, kind, colors } of view.pairs) {
    const hue = colors.length ? hueOf(picture, colors[0], theme) : theme.ink;
    const style = { agree: { fill: hue }, inter: { fill: hue, alpha: 0.8 }, intra: { stroke: hue, width: width * 0.6 } }[kind];
    marks.add(hue + kind, style ?? { stroke: hue, width }, MATRIX_MARKS[kind](a.x, b.x) + MATRIX_MARKS[kind](b.x, a.x));
  }
  const blocks = clusters.flatMap((members) => {
    const [start, length] = [Math.min(...members.map((node) => node.x)) - CELL / 2, members.length * CELL];
    const [d, chosen] = [box(start, start, length, length), members[0].cluster === view.selected.cluster];
    return [
      { d, fill: paintOf(picture, members[0].paint, theme), alpha: 0.13 },
      { d, stroke: theme.ink, width: chosen ? 3 : 1, alpha: chosen ? 1 : 0.6 },
    ];
  });
  const row = view.nodes.filter((node) => node.ref === view.selected.node);
  const band = row.map(({ x }) => ({ d: box(-CELL / 2, x - CELL / 2, side, CELL), fill: theme.ink, alpha: 0.15 }));
  const frame = { d: box(-CELL / 2, -CELL / 2, side, side), stroke: theme.ink, width: 1, alpha: 0.25 };
  return { under: [frame, ...band, ...blocks, ...marks.list()], over: [] };
}

function matrixLabels(view, scale) {
  const size = Math.min(CELL * scale * 1.15, 14);
  return (size < 7 ? [] : view.nodes).flatMap((node) => [
    { text: shortened(node.label, 12), x: -CELL * 0.75, y: node.x, size, align: "right" },
    { text: shortened(node.label, 8), x: node.x, y: -CELL * 0.75, size, align: "left", turn: true },
  ]);
}

function matrixHit(view, p) {
  const [node, other] = [p.y, p.x].map((at) => view.nodes.find((one) => Math.abs(one.x - at) <= CELL / 2));
  const pair = view.pairs.find(({ a, b }) => (a === node && b === other) || (b === node && a === other));
  if (node && other && node !== other && node.cluster === other.cluster) return { pair, cluster: node.cluster };
  return p.x < view.nodes.length * CELL ? { node, pair } : {};
}

const MATRIX = { scene: matrixScene, labels: matrixLabels, hit: matrixHit };
