// What ccc_explorer/course/ sends. Nodes are numbered as in the scene's picture.

import type { Cost, Picked, Picture, Sketch } from "../picture.js";

/** Made by Python from our own Markdown. It holds no text of a user's. */
export type Html = string;

export interface Lesson {
  title: string;
  parts: { name: string; label: string }[];
}

/** One screen of a lesson, with all that its controls can show. */
export interface Part {
  /** In its address. */
  name: string;
  /** By the positions of the controls in the order of their blocks, such as "2,0". With no controls: "". */
  scenes: Record<string, Scene>;
  /** The scene that it opens on. */
  first: string;
}

export interface Scene {
  blocks: Block[];
  picture?: Picture;
  activity?: Activity;
  /** In the app only: a button that plays the subject on the Step by step page. */
  demo?: { label: string };
}

export type Block =
  | { html: Html }
  /** Folded away under this title. */
  | { html: Html; fold: string }
  /** The options of a later control may depend on the earlier ones. */
  | { control: Control };

export interface Control {
  label: string;
  kind: "slider" | "buttons";
  options: string[];
}

/** What the student does. It stands after the blocks. */
export type Activity = PickNodes | GiveNumber | PickTriplet | ClusterByHand | Redraw;

interface Question {
  question: Html;
  /** Follows "Right." or "Not quite." */
  explanation: Html;
  /** Takes the place of the scene's picture once the answer is checked. */
  revealed?: Picture;
}

export interface PickNodes extends Question {
  kind: "nodes";
  answer: number[];
  /** Picking these does no harm, and they are ringed from the start. */
  given: number[];
  /** The legend's name for the rings. */
  mark: string;
  /** Whether "no one" is a possible answer. Otherwise an empty choice is no answer. */
  mayBeEmpty: boolean;
  /** By node. The verdict lists, with ✓ or ✗, those of the nodes that join or were picked. */
  reasons?: Html[];
}

export interface GiveNumber extends Question {
  kind: "number";
  answer: number;
  /** Without them, the number is typed. */
  options?: number[];
}

export interface PickTriplet {
  kind: "triplet";
  question: Html;
  /** For any three nodes, ascending, such as "0,2,5". */
  verdicts: Record<string, { isBad: boolean; html: Html }>;
  /** If given, these are picked at first, and each choice is judged at once, with no Check. */
  first?: number[];
}

/** The scene's picture has everyone alone, and its nodes can be dragged. */
export interface ClusterByHand {
  kind: "hand";
  best: number;
  /** If given, a Check button judges the clustering, and this names a cheapest one. Otherwise reaching `best` is told at once. */
  solution?: Html;
  /** If given, "I am done" compares the cost with these runs of Pivot, and shows the optimum. */
  rivals?: { costs: number[]; optimum: Picture };
}

/** In the app only. The scene's picture is the algorithm's result on the drawing. */
export interface Redraw {
  kind: "redraw";
  /** A picture with a `sketch`. */
  pad: Picture;
  isChanged: boolean;
}

/** The texts of an address: `lesson` names a part, and the others an exercise. */
export type Place = { lesson: string } & Partial<Record<"set" | "level" | "question" | "fresh", string>>;

/** What is the same on every screen. */
export interface Outline {
  lessons: Lesson[];
  /** The titles of the levels, from level 1 on. */
  levels: string[];
  /** The titles of the exercises. */
  basics: string[];
  onAlgorithms: string[];
  /** The sets on offer are numbered from 1 to this. */
  sets: number;
  /** How many fresh ones there are for each exercise. */
  fresh: number;
  /** A fresh one's seed is the set's number, and this many more for each. */
  seedStep: number;
}

/** What the app and the plain site each do in their own way. */
export interface Host {
  /** Asks for another part or exercise, which then comes to `Course.show`. */
  go(place: Place): void;
  /** All marks that the browser has now, also those of its other tabs. */
  marks(): Set<string>;
  mark(name: string): void;
  /** Plays the demo of the scene with this key. */
  demo?(scene: string): void;
  /** Asks for the part on this drawing. Null is the lesson's own. */
  redraw?(sketch: Sketch | null): void;
  /** The address of a set's page to print. */
  worksheet?(set: number, level: number): string;
}

/** What an activity is given. */
export interface Desk {
  picture: Picture;
  host: Host;
  /** What the student has done here. It outlasts a visit to another part. */
  work: Work;
  /** Shows the activity's pictures again. */
  draw(): void;
  /** Of an exercise: it was answered right, or its answer is now on show. */
  record(outcome: "right" | "shown"): void;
}

export interface Work {
  nodes?: number[];
  isNoOne?: boolean;
  number?: number;
  /** "checked" gives a verdict, and "revealed" only the answer. */
  stage?: "checked" | "revealed";
  hand?: { labels: number[]; cost: Cost };
}

/** An activity on the screen. */
export interface Task {
  root: HTMLElement;
  /** One picture, or two side by side. */
  pictures(): Picture[];
  /** Hears what is done in the first picture. */
  picked?(picked: Picked): void;
  /** For a clicker: shows the answer or hides it, and says whether that changed anything. */
  reveal?(isOn: boolean): boolean;
}
