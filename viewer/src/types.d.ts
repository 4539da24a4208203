// What the viewer's modules hand to each other.

import type { ColorId, Connection, Edge, Picture, PictureNode, Selected, SetId, Tag } from "./picture.js";

export interface Point {
  x: number;
  y: number;
}

export interface Disc extends Point {
  /** The radius. */
  size: number;
}

/** By its middle. */
export interface Box extends Point {
  halfWidth: number;
  halfHeight: number;
}

export interface Camera {
  /** Screen pixels per unit of the layout. */
  scale: number;
  /** The point in the middle of the panel. */
  position: Point;
}

/** Where a node stands in the clustering. */
export interface Standing {
  /** -1: none yet. */
  cluster: number;
  paint: SetId;
  /** In a story, whether its cluster is finished. */
  done: boolean;
}

/** A node as it is drawn: `x` and `y` are where it is now. */
export interface ViewNode extends Omit<PictureNode, keyof Standing>, Standing {
  /** The same for the same node in any picture. */
  identity: string;
  /** Where it comes to rest. */
  goal: Point;
}

/** "plain" is a pair that has no verdict, or none yet. A "foeInside" is a "foe" inside a cluster. */
export type Kind = "agree" | "inter" | "intra" | "color" | "plain" | "foe" | "foeInside";

export interface Pair {
  u: ViewNode;
  v: ViewNode;
  kind: Kind;
  colors: ColorId[];
  /** A missing edge has none. */
  edge?: Edge;
}

/** What the user has hidden. */
export interface Filters {
  colors: Set<string | symbol>;
  kinds: Set<string | symbol>;
  /** The smallest cluster to show. */
  size: number;
  /** In a comparison: draw only the pairs that some panels pay for and others do not. */
  differing: boolean;
}

/** What a panel shows, whatever the positions are. */
export interface Content {
  shown: ViewNode[];
  /** The members of each cluster that is more than one node. */
  clusters: ViewNode[][];
  pairs: Pair[];
  /** Of the kinds "foe" and "foeInside". */
  foes: Pair[];
  /** Whether there were too many missing edges to list. */
  truncated: boolean;
}

export interface Hull {
  members: ViewNode[];
  /** Closed walks through the members' goals. The region is what they enclose, a margin, and the discs. */
  walks: Point[][];
  discs: Disc[];
  /** Whether it is in one piece. If not, the members carry their cluster's number. */
  isWhole: boolean;
  middle: Point;
  /** How far from there it is drawn. */
  drift: Point;
}

export interface Band {
  connection: Connection;
  path: Point[];
  /** In the layout's units. */
  width: number;
  stripes: { set: SetId; width: number }[];
  /** A point of it that no cluster covers, if there is one. */
  middle?: Point;
}

/** What the camera calls for. */
export interface Detail {
  scale: number;
  /** What lies outside need not be drawn. */
  box: Box | null;
  /** Whether each kind of pair has its own style of line. */
  isDetailed: boolean;
  /** Whether bands stand for cut edges, where a panel has any. */
  isBanded: boolean;
  /** Whether only the leading nodes are named, even if there is room for more. */
  namesFew?: boolean;
}

export interface Theme {
  ink: string;
  paper: string;
  font: string;
}

/** The part of a canvas context that outlines a path. The SVG export records the same calls. */
export type Pen = Pick<CanvasPath, "moveTo" | "lineTo" | "arc" | "rect" | "closePath">;

/** Outlines something where it is at the time of the call. */
export type Trace = (pen: Pen) => void;

/** Widths and dashes are in screen pixels. */
export interface Style {
  fill?: string;
  stroke?: string;
  width?: number;
  /** In place of the width, in the layout's units. */
  span?: number;
  dash?: number[];
  alpha?: number;
}

export interface Shape extends Style {
  trace: Trace;
}

export interface Label extends Point {
  text: string;
  /** In screen pixels. */
  size: number;
  align?: "left" | "right";
  bold?: boolean;
  /** Reads upwards. */
  turn?: boolean;
  /** Sets it in a box with a rim of this color. */
  ring?: string;
  /** White, for the inside of a node. */
  inverse?: boolean;
  /** A line from its node, where it could be taken for another's. */
  leader?: [Point, Point];
  /** What it belongs to, and follows. Its own position is the one at rest. */
  node?: ViewNode;
  hull?: Hull;
}

/** What is painted below and above the nodes. */
export interface Marks {
  under: Shape[];
  over: Shape[];
}

/** What does not change with the selection, from the bottom up. */
export interface Ground {
  hulls: Shape[];
  lines(): Shape[];
  /** Cheaper lines, for while the nodes move. */
  sketch(): Shape[];
  dots: Shape[];
}

/** What stands out in a panel: the selection, or the current step of a story. */
export interface Emphasis {
  /** Whether the edges at the node stand out. */
  lights(node: ViewNode): boolean;
  /** Labels are placed in descending rank; above 1 they are bold. */
  rank(node: ViewNode): number;
  /** Follows the label. */
  badge?(node: ViewNode): string | undefined;
  /** The color of a node that no cluster has painted. */
  tint?(node: ViewNode): SetId;
  /** Whether an edge no longer counts. */
  fallen?(pair: Pair): boolean;
  /** Whether cut edges stay strong. */
  keepsCuts?: boolean;
  /** Words that stand beside a point, if possible on its `outward` side. */
  captions?: { text: string; at: Point; outward: Point }[];
  marks?(theme: Theme): Marks;
}

/** All that a panel is drawn from. */
export interface Scene extends Content {
  picture: Picture;
  nodes: ViewNode[];
  /** By node id. */
  degrees: number[];
  hulls: Hull[];
  bands: Band[];
  detail: Detail;
  tags: Map<number, Tag>;
  selected: Selected;
  emphasis: Emphasis;
  hovered: ViewNode | null;
  spotlight: Set<ViewNode>;
  /** What the fitted camera sees; null once the user has moved it. */
  frame: Box | null;
  theme: Theme;
}

/** A step of a story, as a panel shows it. Lists are by node id. */
export interface Step {
  standings: Standing[];
  positions: Point[];
  /** What the camera should hold. */
  bounds: Disc[];
  tags: Map<number, Tag>;
  emphasis: Emphasis;
  /** Of the way there, in milliseconds. */
  duration: number;
}

export interface Hit {
  node?: ViewNode;
  pair?: Pair;
  connection?: Connection;
  cluster?: number;
}

/** A drag under way. Points are in the layout's units. */
export interface Drag {
  move(point: Point): void;
  end(point: Point): void;
  cancel?(): void;
}

/** What drags and keys do in a panel, in place of moving the camera. */
export interface Tool {
  /** Null leaves the drag to the camera. */
  begin(hit: Hit, start: Point, event: PointerEvent): Drag | null;
  /** Returns whether the key was one of its own. */
  key?(event: KeyboardEvent): boolean;
}

/** A way to draw a scene: as a network or as a matrix. */
export interface Drawing {
  /** These three are called when the styles or the detail change, not when nodes move. */
  ground(scene: Scene): Ground;
  marks(scene: Scene): Marks;
  labels(scene: Scene): Label[];
  hit(scene: Scene, point: Point, scale: number): Hit;
}

export interface PlayerOptions {
  unit: string;
  speed: number;
  predict: boolean;
  /** The nodes stay where the graph's layout has them. */
  fixed: boolean;
  /** A race stops at the first difference. */
  halt: boolean;
}

/** What the user has set. It outlasts the viewer, for a return to the page. */
export interface Memory {
  /** Of a picture that is `alive`. */
  changes?: import("./model/changes.js").Changes;
  filters: Filters;
  options: PlayerOptions;
  /** null fits the picture. */
  camera: Camera | null;
  frame: number | null;
  /** The panel of a comparison that is shown alone. */
  morph: number | null;
  /** The last search that the camera has followed. */
  search?: number;
  /** What the camera, the filters and the frame were set for. */
  basis: { places: string; colors: string; story: string };
}
