// Seeded cases for the unit tests.

/** Numbers from 0 up to 1, by Park and Miller's generator. */
export function seeded(seed) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Runs a check once for each of many seeds. */
export function forSeeds(count, check) {
  for (let seed = 1; seed <= count; seed++) check(seeded(seed));
}

export const below = (random, limit) => Math.floor(random() * limit);

/** On a grid, so that a small side gives repeated points, and points in line. */
export function gridPoints(random, count, side) {
  return Array.from({ length: count }, () => ({ x: below(random, side), y: below(random, side) }));
}
