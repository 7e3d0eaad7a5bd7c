// The methods that the lessons work by hand. Each returns its intermediate sums too, for the working.
/* global gsLive */
/* exported gsLiveMethods */

/**
 * @typedef {object} Table
 * @property {number[]} edges Increasing. The first and the last may be infinite.
 * @property {number[]} counts
 */
/** @typedef {"lower" | "upper"} End */

const gsLiveMethods = (() => {
  const {sum} = gsLive;
  // So that a table on a threshold falls the same way as counts and as percentages.
  const SLACK = 1e-9;
  const SAVITS_CLASSES = 5;

  /** The table without the empty classes at its ends. @param {Table} table @returns {Table} */
  function occupied({edges, counts}) {
    const first = counts.findIndex(count => count > 0), last = counts.findLastIndex(count => count > 0);
    return {edges: edges.slice(first, last + 2), counts: counts.slice(first, last + 1)};
  }

  /** The one width of all the classes, or null if they differ or one is open. @param {number[]} edges */
  function commonWidth(edges) {
    const k = edges.length - 1, width = (edges[k] - edges[0]) / k;
    const slack = 1e-7 * width + 4 * Number.EPSILON * Math.max(-edges[0], edges[k]);
    const areEqual = edges.slice(1).every((edge, i) => Math.abs(edge - edges[i] - width) <= slack);
    return Number.isFinite(width) && areEqual ? width : null;
  }

  /** Every value at the middle of its class. @param {Table} table */
  function midpoints({edges, counts}) {
    const n = sum(counts), middles = counts.map((_, i) => (edges[i] + edges[i + 1]) / 2);
    // Measuring from the first edge keeps the digits of a table that lies far from zero.
    const mean = edges[0] + sum(counts.map((count, i) => count * (middles[i] - edges[0]))) / n;
    const squares = counts.map((count, i) => count * (middles[i] - mean) ** 2);
    return {middles, squares, mean, variance: sum(squares) / n};
  }

  /** @param {Table} table @param {number} h */
  function sheppard(table, h) {
    const {mean, variance} = midpoints(table);
    return {mean, variance: variance - h ** 2 / 12};
  }

  /**
   * What an abrupt end adds to Sheppard's sums. Savit's quartics cancel everywhere else, so these are his (7) and (8),
   * with distances taken inwards from the end, in class widths: `a` is added to their sum, and `b` to their squares'.
   * @param {number[]} inwards The counts, from the end class.
   */
  function endTerms(inwards) {
    /** @param {number[]} n */
    const next = n => 5 * n[0] - 10 * n[1] + 10 * n[2] - 5 * n[3] + n[4];
    const near = next(inwards), far = next([near, ...inwards]), [first, second] = inwards;
    const a = (11 * (far + second) - 71 * (near + first)) / 1440;
    const b = (37 * (far - second) + 153 * (first - near)) / 5040;
    return {inwards, near, far, a, b};
  }

  /** @param {Table} table @param {number} h @param {End[]} abrupt The other ends are left to Sheppard. */
  function savit(table, h, abrupt) {
    const {edges, counts} = table, n = sum(counts), start = sheppard(table, h);
    const ends = abrupt.map(end => {
      const isLower = end === "lower", terms = endTerms(isLower ? counts : counts.toReversed());
      const distance = Math.abs(start.mean - edges[isLower ? 0 : counts.length]);
      const toMean = (isLower ? h : -h) * terms.a / n;
      const toVariance = (h ** 2 * terms.b - 2 * h * distance * terms.a) / n;
      return {end, ...terms, distance, toMean, toVariance};
    });
    const shift = sum(ends.map(end => end.toMean));
    const variance = start.variance + sum(ends.map(end => end.toVariance)) - shift ** 2;
    return {ends, shift, mean: start.mean + shift, variance};
  }

  /**
   * The point with a share `level` of the values below it, if they are spread evenly through each class.
   * It lies in the classes `first` to `last`, which differ when it falls between two. In an open class it is not finite.
   * @param {Table} table @param {number} level
   */
  function quantile({edges, counts}, level) {
    const n = sum(counts), needed = level * n, running = counts.map((_, i) => sum(counts.slice(0, i + 1)));
    const slack = Math.min(1e-10 * n, Math.min(...counts.filter(count => count > 0)) / 4);
    const first = running.findIndex(total => total >= needed - slack);
    const last = running.findIndex(total => total >= needed + slack);
    const before = running[first - 1] ?? 0, width = edges[first + 1] - edges[first];
    const value = first === last
      ? edges[first] + width * (needed - before) / counts[first]
      : (edges[first + 1] + edges[last]) / 2;
    return {needed, before, first, last, value, low: edges[first], high: edges[last + 1]};
  }

  /**
   * The centre about which the mean square is least, when `place` puts the values. It is convex, so we bisect.
   * @param {Table} table @param {(low: number, high: number, centre: number) => number} place
   */
  function leastSquares({edges, counts}, place) {
    const finite = edges.filter(Number.isFinite), origin = finite[0];
    /** @param {number} centre */
    const gapsFrom = centre => counts.map((_, i) => place(edges[i] - origin, edges[i + 1] - origin, centre) - centre);
    let left = 0, right = finite[finite.length - 1] - origin;
    for (let step = 0; step < 100; step++) {
      const middle = (left + right) / 2;
      if (sum(gapsFrom(middle).map((gap, i) => counts[i] * gap)) > 0) left = middle;
      else right = middle;
    }
    const gaps = gapsFrom(right).map(Math.abs), squares = sum(gaps.map((gap, i) => counts[i] * gap ** 2));
    return {centre: origin + right, gaps, squares, sd: Math.sqrt(squares / sum(counts))};
  }

  /** What an `occupied` table guarantees, wherever the values lie in their classes. @param {Table} table */
  function bounds(table) {
    const {edges, counts} = table, n = sum(counts);
    const lowSum = sum(counts.map((count, i) => count * edges[i]));
    const highSum = sum(counts.map((count, i) => count * edges[i + 1]));
    const near = leastSquares(table, (low, high, centre) => Math.min(Math.max(centre, low), high));
    const far = edges.every(Number.isFinite)
      ? leastSquares(table, (low, high, centre) => (low + high) / 2 < centre ? low : high)
      : null;
    return {lowSum, highSum, near, far, mean: [lowSum / n, highSum / n], sd: [near.sd, far?.sd ?? Infinity]};
  }

  /** The guide's view of one end: "low", "foot" (of a hump), "tallest" or "cliff". @param {number[]} counts @param {End} end */
  function judgeEnd(counts, end) {
    const n = sum(counts), [count, next] = end === "lower" ? counts : counts.toReversed();
    const largest = Math.max(...counts), share = count / n;
    const isRising = counts.length > 2 && next / n > 1.5 * share * (1 - share) + SLACK;
    let shape = isRising ? "foot" : "cliff";
    if (share < largest / n / 3 - SLACK) shape = "low";
    if (share >= largest / n - SLACK) shape = "tallest";
    return {end, count, next, largest, shape, isAbrupt: shape === "cliff" || shape === "tallest"};
  }

  /** Everything that applies to a table, and where the guide's steps lead. @param {Table} whole */
  function summarise(whole) {
    const table = occupied(whole), {edges, counts} = table;
    const h = commonWidth(edges), isOpen = !edges.every(Number.isFinite), limits = bounds(table);
    const ends = [judgeEnd(counts, "lower"), judgeEnd(counts, "upper")];
    const abrupt = ends.filter(end => end.isAbrupt).map(end => end.end);
    const tooFew = abrupt.length > 0 && counts.length < SAVITS_CLASSES;
    const moments = {
      midpoints: isOpen ? null : midpoints(table),
      sheppard: h ? sheppard(table, h) : null,
      savit: h && !tooFew ? savit(table, h, abrupt) : null,
    };

    /** @type {"savit" | "sheppard"} */
    const correction = abrupt.length ? "savit" : "sheppard", found = moments[correction];
    /** @param {number} value @param {number[]} range */
    const within = (value, [low, high]) => low <= value && value <= high;
    /** @type {"open" | "unequal" | "few" | "wide" | "impossible" | null} Why the guide sends the table to the curve. */
    let obstacle = null;
    if (!h) obstacle = isOpen ? "open" : "unequal";
    else if (!found) obstacle = "few";
    else if (4 * found.variance < h ** 2 * (1 - SLACK)) obstacle = "wide";
    else if (!within(found.mean, limits.mean) || !within(Math.sqrt(found.variance), limits.sd)) obstacle = "impossible";

    const quartiles = [0.25, 0.5, 0.75].map(level => quantile(table, level));
    return {...table, n: sum(counts), h, ends, ...moments, bounds: limits, quartiles, correction, obstacle};
  }

  return {SAVITS_CLASSES, commonWidth, midpoints, sheppard, savit, summarise};
})();

/** @typedef {ReturnType<typeof gsLiveMethods.summarise>} Summary */
