// A scene is a list of shapes, painted on the canvas or written as SVG.
// A path is {d, fill, stroke, width, dash, alpha}; a text is {text, x, y, size, align, bold, turn}.
// Positions are in the layout's units; widths, dashes and font sizes are in screen pixels.

const line = (a, b) => `M${a.x.toFixed(1)} ${a.y.toFixed(1)}L${b.x.toFixed(1)} ${b.y.toFixed(1)}`;
const circle = ({ x, y }, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const box = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;
const polygon = (points) => `M${points.map((p) => `${p.x.toFixed(1)} ${p.y.toFixed(1)}`).join("L")}z`;
const along = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

function zigzag(a, b, step = 6) {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const bends = clamp(Math.round(length / step), 2, 60);
  const [dx, dy] = [((a.y - b.y) / length) * step * 0.5, ((b.x - a.x) / length) * step * 0.5];
  let d = `M${a.x} ${a.y}`;
  for (let bend = 1; bend <= bends; bend++) {
    const [p, side] = [along(a, b, bend / bends), bend === bends ? 0 : bend % 2 ? 1 : -1];
    d += `L${(p.x + side * dx).toFixed(1)} ${(p.y + side * dy).toFixed(1)}`;
  }
  return d;
}

// Andrew's monotone chain.
function convexHull(points) {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const half = (list) => {
    const chain = [];
    const turn = (o, a, b) => (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
    for (const p of list) {
      while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), p) <= 0) chain.pop();
      chain.push(p);
    }
    return chain.slice(0, -1);
  };
  return points.length < 3 ? points : [...half(sorted), ...half(sorted.reverse())];
}

function roundedHull(points, margin) {
  const angles = Array.from({ length: 20 }, (_, i) => (i * Math.PI) / 10);
  const around = (p) => angles.map((a) => ({ x: p.x + margin * Math.cos(a), y: p.y + margin * Math.sin(a) }));
  return convexHull(convexHull(points).flatMap(around));
}

// Shapes of one style become one path, which paints many times faster than each by itself.
class Batches {
  shapes = new Map();

  add(key, style, d) {
    if (!this.shapes.has(key)) this.shapes.set(key, { ...style, d: "" });
    this.shapes.get(key).d += d;
  }

  list() {
    return [...this.shapes.values()].sort((a, b) => (a.alpha ?? 1) - (b.alpha ?? 1));
  }
}

function paint(context, shapes, scale, theme) {
  context.save();
  context.lineJoin = "round";
  for (const shape of shapes) {
    context.globalAlpha = shape.alpha ?? 1;
    if (shape.text !== undefined) {
      paintText(context, shape, scale, theme);
      continue;
    }
    shape.path ??= new Path2D(shape.d);
    if (shape.fill) {
      context.fillStyle = shape.fill;
      context.fill(shape.path);
    }
    if (shape.stroke) {
      context.strokeStyle = shape.stroke;
      context.lineWidth = shape.width / scale;
      context.setLineDash((shape.dash ?? []).map((length) => length / scale));
      context.stroke(shape.path);
    }
  }
  context.restore();
}

function paintText(context, shape, scale, theme) {
  context.save();
  context.translate(shape.x, shape.y);
  context.scale(1 / scale, 1 / scale);
  if (shape.turn) context.rotate(-Math.PI / 2);
  context.setLineDash([]);
  Object.assign(context, {
    font: `${shape.bold ? 700 : 500} ${shape.size}px ${theme.font}`,
    textAlign: shape.align ?? "center",
    textBaseline: "middle",
    strokeStyle: theme.paper,
    fillStyle: theme.ink,
    lineWidth: 3,
  });
  context.strokeText(shape.text, 0, 0);
  context.fillText(shape.text, 0, 0);
  context.restore();
}

function shapesAsSvg(shapes, scale, theme) {
  return shapes.map((shape) => {
    const common = { opacity: shape.alpha, "stroke-linejoin": "round" };
    if (shape.text === undefined) {
      const dash = shape.dash?.map((length) => length / scale).join(" ");
      const stroke = shape.stroke ? { stroke: shape.stroke, "stroke-width": shape.width / scale, "stroke-dasharray": dash } : {};
      return svgElement("path", { ...common, ...stroke, d: shape.d, fill: shape.fill ?? "none" });
    }
    const attributes = {
      transform: `translate(${shape.x} ${shape.y}) scale(${1 / scale}) rotate(${shape.turn ? -90 : 0})`,
      "text-anchor": { left: "start", right: "end" }[shape.align] ?? "middle",
      "dominant-baseline": "central",
      "font-size": shape.size,
      "font-weight": shape.bold ? 700 : 500,
      "paint-order": "stroke",
      "stroke-width": 3,
    };
    const text = shape.text.replace(/[\u0000-\u001f]/g, " ");
    return svgElement("text", { ...common, ...attributes, fill: theme.ink, stroke: theme.paper }, text);
  });
}
