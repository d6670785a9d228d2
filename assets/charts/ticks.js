// Ticks for a log axis that the reader has zoomed. Plotly's own run into each other.
import { rounded, roundUp } from "../core/maths.js";

const MULTIPLES = [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5, 7]];

/** The most round values within `range`, a pair of logarithms, that stay `gap` decades apart. */
export function logTicks([start, end], gap) {
  const [low, high] = [10 ** start, 10 ** end];
  const step = roundUp(high * (1 - 10 ** -gap));
  const evenly = Array.from({ length: 40 }, (_, i) => (Math.ceil(low / step) + i) * step);
  const powers = Array.from({ length: Math.ceil(end - start) + 1 }, (_, i) => 10 ** (Math.floor(start) + i));
  const byDecade = MULTIPLES.map((multiples) =>
    powers.flatMap((power) => multiples.map((each) => each * power)),
  );
  const fits = (values) => values.every((value, i) => !i || Math.log10(value / values[i - 1]) >= gap * 0.99);
  const sparse = powers.filter((_, i) => i % Math.ceil(gap) === 0);
  return [sparse, ...byDecade, evenly]
    .map((values) =>
      values.map((value) => rounded(value, 12)).filter((value) => value >= low && value <= high),
    )
    .filter(fits)
    .reduce((most, values) => (values.length > most.length ? values : most), []);
}
