// Finding the way among a part's scenes. A scene's key lists the positions of its controls.

/** @import { Control, Part, Scene } from "./data.js" */

const SLIDER_STOPS = 3; // a clicker takes a slider to its end in so many presses at most

/** @type {(key: string) => number[]} */
export const positionsOf = (key) => (key ? key.split(",").map(Number) : []);

/**
 * The scene after one control has moved. The later controls stay where they are, if they can.
 * @type {(part: Part, key: string, place: number, position: number) => string}
 */
export function nearestScene(part, key, place, position) {
  const wanted = positionsOf(key).with(place, position);
  if (wanted.join() in part.scenes) return wanted.join();
  const start = `${wanted.slice(0, place + 1)},`;
  // Of those that begin alike, Python has listed first the one on which the later controls open.
  return Object.keys(part.scenes).find((own) => `${own},`.startsWith(start)) ?? key;
}

/** @type {(scene: Scene) => Control[]} */
const controlsOf = ({ blocks }) => blocks.flatMap((block) => ("control" in block ? [block.control] : []));

/** @type {(part: Part) => number} the first row of buttons that is the same in all scenes, or else the first control */
function placeToTour({ scenes, first }) {
  const all = Object.values(scenes).map(controlsOf);
  const place = controlsOf(scenes[first]).findIndex(
    ({ kind, options }, own) =>
      kind === "buttons" && all.every((controls) => controls[own]?.options.length === options.length),
  );
  return Math.max(place, 0);
}

/**
 * The scenes before and after this one on a clicker's way, which works one control from where it opens.
 * Runs to play and graphs to cluster are alternatives, so it takes only the one on show.
 * @type {(part: Part, key: string) => { before: string[], after: string[] }}
 */
export function tourOf(part, key) {
  const scene = part.scenes[key];
  const place = placeToTour(part);
  const control = controlsOf(scene)[place];
  if (!control || scene.picture?.player || scene.activity?.kind === "hand") return { before: [], after: [] };
  const { kind, options } = control;
  const [first, last] = [positionsOf(part.first)[place] ?? 0, options.length - 1];
  const stride = kind === "slider" ? Math.ceil((last - first) / SLIDER_STOPS) : 1;
  const stops = [...options.keys()].filter(
    (own) => own === last || (own >= first && (own - first) % stride === 0),
  );
  const now = positionsOf(key)[place];
  /** @param {number} position */
  const sceneAt = (position) => nearestScene(part, key, place, position);
  return {
    before: stops.filter((own) => own < now).map(sceneAt),
    after: stops.filter((own) => own > now).map(sceneAt),
  };
}
