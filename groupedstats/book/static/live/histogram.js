// The pictures of a reader's table, and the axis that both modes use.
/* global gsLive */
/* exported gsLiveHistogram */

const gsLiveHistogram = (() => {
  const {svg, format, sum} = gsLive;
  // Of the figure's small type, in pixels.
  const DIGIT_WIDTH = 7;

  /** The straight map from one range to another. @param {number[]} from @param {number[]} to */
  const scale = ([a, b], [c, d]) => (/** @type {number} */ value) => c + (d - c) * (value - a) / (b - a);

  /** @param {string} text @param {number} x @param {number} y @param {Attributes} attributes */
  const text = (text, x, y, attributes = {}) => svg("text", {x, y, "text-anchor": "middle", ...attributes}, text);

  /** As many of the ticks as have room for their labels. @param {number[]} ticks @param {(value: number) => number} x @param {number} y */
  function tickLabels(ticks, x, y) {
    const room = DIGIT_WIDTH * Math.max(...ticks.map(tick => format(tick).length)) + 10;
    let previous = -Infinity;
    return svg("g", {class: "gs-live-ticks"}, ...ticks.map(tick => {
      if (x(tick) - previous < room) return null;
      previous = x(tick);
      return text(format(tick), x(tick), y);
    }));
  }

  /** The edges as they are drawn: an open class is as wide as its neighbour. @param {number[]} edges */
  function drawnEdges(edges) {
    const closed = edges.filter(Number.isFinite), first = closed[0], last = closed[closed.length - 1];
    const [below, above] = closed.length > 1 ? [closed[1] - first, last - closed[closed.length - 2]] : [1, 1];
    return edges.map(edge => Math.min(Math.max(edge, first - below), last + above));
  }

  /** A line from one standard deviation below a mean to one above. @param {string} method @param {number[]} xs @param {number} y */
  const whisker = (method, [left, middle, right], y) => svg("g", {class: `gs-live-whisker gs-live-${method}`},
    svg("path", {d: `M${left},${y - 4}v8m0,-4H${right}m0,-4v8`}), svg("circle", {cx: middle, cy: y, r: 4}));

  /** The histogram, with its median, and each method's mean and spread. @param {Summary} summary @param {string} label @param {number} width */
  function table(summary, label, width) {
    const {counts} = summary, edges = drawnEdges(summary.edges), finite = summary.edges.filter(Number.isFinite);
    const methods = /** @type {const} */ (["midpoints", "sheppard", "savit"]).flatMap(name => {
      const found = summary[name];
      return found && found.variance >= 0 ? [{name, mean: found.mean, sd: Math.sqrt(found.variance)}] : [];
    });
    const reach = [...edges, ...methods.flatMap(({mean, sd}) => [mean - sd, mean + sd])];
    const margin = Math.min(4 + DIGIT_WIDTH * Math.max(...finite.map(edge => format(edge).length)) / 2, width / 4);
    const x = scale([Math.min(...reach), Math.max(...reach)], [margin, width - margin]);
    const top = 40, floor = Math.min(0.56 * width, 232), heights = counts.map((count, i) => count / (edges[i + 1] - edges[i]));
    const y = scale([0, Math.max(...heights)], [floor, top]), median = summary.quartiles[1].value;

    /** @param {number} i @param {number} right @param {string} kind */
    const bar = (i, right, kind) => svg("rect", {
      class: kind, x: x(edges[i]), width: x(right) - x(edges[i]), y: y(heights[i]), height: floor - y(heights[i]),
    });
    const bars = counts.flatMap((count, i) => {
      const isOpen = !Number.isFinite(summary.edges[i + 1] - summary.edges[i]), name = isOpen ? "open" : format(count);
      const hasRoom = x(edges[i + 1]) - x(edges[i]) > DIGIT_WIDTH * name.length;
      return [
        bar(i, edges[i + 1], "gs-live-bar"),
        Number.isFinite(median) && edges[i] < median && bar(i, Math.min(edges[i + 1], median), "gs-live-below"),
        isOpen && bar(i, edges[i + 1], "gs-live-open"),
        hasRoom && text(name, x((edges[i] + edges[i + 1]) / 2), y(heights[i]) - 5, {class: "gs-live-count"}),
      ];
    });
    const height = floor + 46 + 13 * methods.length;
    return svg("svg", {
      viewBox: `0 0 ${width} ${height}`, role: "img",
      "aria-label": `A histogram of ${format(sum(counts))} values in ${counts.length} classes`,
    },
    ...bars,
    svg("path", {class: "gs-live-axis", d: `M0,${floor}H${width}`}),
    Number.isFinite(median) && svg("g", {class: "gs-live-marker"},
      svg("path", {d: `M${x(median)},${floor}V${y(heights[summary.quartiles[1].first])}m0,-18V17`}),
      text("median", Math.min(Math.max(x(median), 24), width - 24), 12)),
    tickLabels(finite, x, floor + 16),
    ...methods.map(({name, mean, sd}, i) => whisker(name, [mean - sd, mean, mean + sd].map(x), floor + 31 + 13 * i)),
    text(label, width / 2, height - 5, {class: "gs-live-label"}));
  }

  /** The class that holds the median, enlarged, with the share of it that is needed. @param {Summary} summary @param {number} width */
  function medianClass({counts, quartiles}, width) {
    const {first, low, high, value, needed, before} = quartiles[1], x = scale([low, high], [1, width - 1]);
    const part = format(Number((needed - before).toPrecision(12))), cut = x(value), isLeft = cut < width / 2;
    return svg("svg", {
      viewBox: `0 0 ${width} 74`, role: "img", class: "gs-live-strip",
      "aria-label": `The median's class, with ${part} of its ${format(counts[first])} values shaded`,
    },
    svg("rect", {class: "gs-live-bar", x: 1, y: 20, width: width - 2, height: 34}),
    svg("rect", {class: "gs-live-below", x: 1, y: 20, width: cut - 1, height: 34}),
    text(`${part} of its ${format(counts[first])} values`, 1, 13, {"text-anchor": "start"}),
    svg("g", {class: "gs-live-marker"}, svg("path", {d: `M${cut},18v38`}),
      text("median", cut + (isLeft ? 6 : -6), 41, {"text-anchor": isLeft ? "start" : "end"})),
    text(format(low), 1, 70, {"text-anchor": "start"}), text(format(high), width - 1, 70, {"text-anchor": "end"}));
  }

  return {scale, text, tickLabels, table, medianClass};
})();
