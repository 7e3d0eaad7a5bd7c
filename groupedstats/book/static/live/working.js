// The working behind each answer, as it would be set out by hand.
/* global gsLive, gsLiveHistogram, gsLiveReport */
/* exported gsLiveWorking */

/** @typedef {{summary: Summary, table: Table, label: string, width: number}} Work */

const gsLiveWorking = (() => {
  const {html, button, decimalsOf, format, result, sheet, sum} = gsLive;
  const {NAMES, OBSTACLES, QUARTILES, decimals} = gsLiveReport;

  /** @param {...Child} parts */
  const say = (...parts) => html("p", {}, ...parts);

  /** A line of arithmetic. @param {string} name @param {...Child} parts */
  const step = (name, ...parts) => html("p", {class: "gs-live-step"}, html("span", {}, name), html("span", {}, ...parts));

  /** A number on the way to a result. @param {number} value @param {number} [places] */
  function interim(value, places) {
    // Twelve digits drop the noise that sums of decimals pick up.
    const isNoisy = places === undefined && Math.abs(value) < 1e6;
    return html("data", {value}, format(isNoisy ? Number(value.toPrecision(12)) : value, places));
  }

  /** A number inside a sum, in brackets if it is negative. @param {number} value @param {number} [places] */
  function term(value, places) {
    const number = interim(value, places);
    return number.textContent?.startsWith("−") ? html("span", {}, "(", number, ")") : number;
  }

  /** The decimals that some numbers need, given that any beyond `most` are noise. @param {number[]} values @param {number} most */
  const exact = (values, most) => decimalsOf(values.map(value => Number(value.toFixed(most))));

  /** The width of a class, which has no more decimals than the edges. @param {Summary} summary @param {number} width */
  const span = ({edges}, width) => term(width, exact([width], decimalsOf(edges)));

  /**
   * A tag for templates of arithmetic, in which a bare number is shown with all its digits.
   * @param {TemplateStringsArray} signs @param {...(number | Child)} values
   */
  const math = (signs, ...values) => html("span", {}, ...signs.flatMap((sign, i) => {
    const value = values[i];
    return [sign, typeof value === "number" ? term(value) : value];
  }));

  /** The decimals that a sum of squares needs, to give the variance. @param {Summary} summary */
  const totalDecimals = summary => Math.max(decimals(summary, 2) - Math.floor(Math.log10(summary.n)), 0);

  /** @param {Summary} summary @param {number} i */
  function className({edges}, i) {
    if (edges[i] === -Infinity) return `under ${format(edges[i + 1])}`;
    return edges[i + 1] === Infinity ? `${format(edges[i])} or more` : `${format(edges[i])} to ${format(edges[i + 1])}`;
  }

  /** The last step of a method. @param {Summary} summary @param {string} method @param {number} variance */
  function root(summary, method, variance) {
    if (variance < 0) return say("No variance can be negative. The classes are too wide for this correction.");
    const sd = result(`${method} sd`, Math.sqrt(variance), decimals(summary));
    return step("standard deviation", math`√${term(variance, decimals(summary, 2))} = ${sd}`);
  }

  /** @param {Summary} summary @param {string} method */
  const needsEqualClasses = ({obstacle}, method) =>
    [say(`${method}’s correction needs closed classes of equal width, but ${OBSTACLES[obstacle ?? "unequal"]}.`)];

  /** @param {Work} work */
  function median({summary, width}) {
    const {edges, counts, n, quartiles} = summary, places = decimals(summary), middle = quartiles[1];
    const steps = quartiles.map(({first, last, low, high, before, needed, value}, i) => {
      const name = QUARTILES[i], answer = result(name, value, places);
      if (!Number.isFinite(value)) return step(name, "lies in an open class, which has no width to share out");
      if (first !== last) return step(name, math`(${edges[first + 1]} + ${edges[last]}) ÷ 2 = ${answer}`);
      return step(name, math`${low} + ${span(summary, high - low)} × (${needed} − ${before}) ÷ ${counts[first]} = ${answer}`);
    });
    const half = math`Half of the ${n} values is ${middle.needed}. `, isInside = middle.first === middle.last;
    const isClosed = Number.isFinite(middle.value), name = className(summary, middle.first);
    return [
      isInside
        ? say(half, math`Below the class ${name} lie ${middle.before}, so we need ${middle.needed - middle.before} more, of its ${counts[middle.first]}.`,
          isClosed && " Take them to be spread evenly, and go that fraction of the way across.")
        : say(half, `Exactly that many are counted by the end of the class ${name}. So we go halfway from there to the ` +
          "start of the next class that holds any values."),
      isInside && isClosed && gsLiveHistogram.medianClass(summary, Math.min(width, 440)),
      steps[1],
      say("The quartiles go the same way, with a quarter of the values and with three quarters."),
      steps[0], steps[2],
    ];
  }

  /** @param {Work} work */
  function midpoints({summary}) {
    const {counts, n, midpoints: found} = summary, places = decimals(summary), squared = decimals(summary, 2);
    if (!found) return [say("An open class has no midpoint. If you know a limit that no value passes, type it in.")];
    const {middles, squares, mean, variance} = found, products = counts.map((count, i) => count * middles[i]);
    const coarse = totalDecimals(summary), ofMiddles = exact(middles, decimalsOf(summary.edges) + 1);
    const ofProducts = exact(products, ofMiddles + decimalsOf(counts));
    return [
      say("Put every value at the midpoint of its class. The variance divides by the total, and not by one less."),
      sheet(["midpoint", "count", "count × midpoint", "gap from mean", "count × gap²"], [
        ...counts.map((count, i) => [
          result(`midpoint ${i}`, middles[i], ofMiddles), result(`count ${i}`, count), result(`product ${i}`, products[i], ofProducts),
          result(`gap ${i}`, middles[i] - mean, places), result(`square ${i}`, squares[i], coarse),
        ]),
        ["sum", result("total", n), result("products", sum(products), ofProducts), "", result("squares", sum(squares), coarse)],
      ]),
      step("mean", math`${term(sum(products), ofProducts)} ÷ ${n} = ${result("midpoints mean", mean, places)}`),
      step("variance", math`${term(sum(squares), coarse)} ÷ ${n} = ${result("midpoints variance", variance, squared)}`),
      root(summary, "midpoints", variance),
    ];
  }

  /** @param {Work} work */
  function sheppard({summary}) {
    const {h, midpoints: before, sheppard: found} = summary, squared = decimals(summary, 2);
    if (!h || !before || !found) return needsEqualClasses(summary, "Sheppard");
    return [
      say("In a hump, midpoints overstate the variance by a twelfth of the squared bin width. Take that off, and leave the mean alone."),
      step("variance", math`${term(before.variance, squared)} − ${span(summary, h)}² ÷ 12 = ${result("sheppard variance", found.variance, squared)}`),
      root(summary, "sheppard", found.variance),
    ];
  }

  /** @param {Work} work */
  function savit({summary}) {
    const {h, n, sheppard: before, savit: found} = summary, places = decimals(summary), squared = decimals(summary, 2);
    if (!h || !before) return needsEqualClasses(summary, "Savit");
    if (!found) return [say("Each of Savit’s curves is shaped by five counts, and this table has fewer.")];
    if (!found.ends.length) return [say("Savit adds to Sheppard’s correction a term for each abrupt end. This table has none, so the two agree.")];
    const fine = Math.max(4 - Math.floor(Math.log10(n)), 3);
    const ends = found.ends.flatMap(({end, inwards: c, near, far, a, b, distance, toMean, toVariance}) => [
      say(html("strong", {}, `The ${end} end`), " is ", term(distance, places), " from the mean by midpoints. Carry the " +
        "curve through its five counts on for two classes beyond the table. Then weigh the four counts around the edge."),
      step("one beyond", math`5 × ${c[0]} − 10 × ${c[1]} + 10 × ${c[2]} − 5 × ${c[3]} + ${c[4]} = ${interim(near)}`),
      step("two beyond", math`5 × ${near} − 10 × ${c[0]} + 10 × ${c[1]} − 5 × ${c[2]} + ${c[3]} = ${interim(far)}`),
      step("first term", math`(11 × (${far} + ${c[1]}) − 71 × (${near} + ${c[0]})) ÷ 1440 = ${interim(a, fine)}`),
      step("second term", math`(37 × (${far} − ${c[1]}) + 153 × (${c[0]} − ${near})) ÷ 5040 = ${interim(b, fine)}`),
      step("adds to the mean", math`${span(summary, end === "lower" ? h : -h)} × ${term(a, fine)} ÷ ${n} = ${interim(toMean, places)}`),
      step("adds to the variance",
        math`(${span(summary, h)}² × ${term(b, fine)} − 2 × ${span(summary, h)} × ${term(distance, places)} × ${term(a, fine)}) ÷ ${n} = ${interim(toVariance, squared)}`),
    ]);
    /** @param {"toMean" | "toVariance"} part @param {number} digits */
    const added = (part, digits) => html("span", {}, ...found.ends.flatMap(end => [" + ", term(end[part], digits)]));
    return [
      say("These are Savit’s curved tops, which go further than the lesson’s straight ones. The inner counts still cancel, " +
        "and leave Sheppard’s correction and two terms for each abrupt end."),
      ...ends,
      say("Add these to Sheppard’s figures. The mean has moved, so the square of its move comes off the variance."),
      step("mean", math`${term(before.mean, places)}${added("toMean", places)} = ${result("savit mean", found.mean, places)}`),
      step("variance", math`${term(before.variance, squared)}${added("toVariance", squared)} − ${term(found.shift, places)}² = ${result("savit variance", found.variance, squared)}`),
      root(summary, "savit", found.variance),
    ];
  }

  /** @param {Work} work */
  function bounds({summary}) {
    const {edges, counts, n, bounds: {lowSum, highSum, near, far, mean}} = summary;
    const places = decimals(summary), squared = totalDecimals(summary);
    /** @param {string} name @param {number} value @param {number} [digits] */
    const finite = (name, value, digits) => Number.isFinite(value) ? result(name, value, digits) : "no limit";
    /** @param {string} side @param {number} total @param {number} value */
    const ofMean = (side, total, value) => step(`mean, ${side}`,
      Number.isFinite(value) ? math`${total} ÷ ${n} = ${result(`mean ${side}`, value, places)}` : "no limit, for a class is open");
    /** @param {string} side @param {typeof far} found */
    const ofSd = (side, found) => step(`sd, ${side}`,
      found ? math`√(${term(found.squares, squared)} ÷ ${n}) = ${result(`sd ${side}`, found.sd, places)}` : "no limit, for a class is open");
    /** @param {string} side @param {typeof far} found @param {number} i */
    const square = (side, found, i) => finite(`${side} ${i}`, found ? counts[i] * found.gaps[i] ** 2 : Infinity, squared);
    return [
      say("The mean is least with every value at its lower edge, and greatest with every one at its upper edge. " +
        "The standard deviation is least with every value as near as it can be to one centre, ", result("near centre", near.centre, places),
      ...far ? [", and greatest with every one as far as it can be from ", result("far centre", far.centre, places)] : [],
      ". A centre is found by search, to make the sum of squares smallest. A quartile can lie anywhere in its class."),
      sheet(["class", "count × lower edge", "count × upper edge", "count × near gap²", "count × far gap²"], [
        ...counts.map((count, i) => [
          className(summary, i), finite(`low ${i}`, count * edges[i]), finite(`high ${i}`, count * edges[i + 1]),
          square("near", near, i), far ? square("far", far, i) : "",
        ]),
        ["sum", finite("lows", lowSum), finite("highs", highSum), result("nears", near.squares, squared),
          finite("fars", far?.squares ?? Infinity, squared)],
      ]),
      ofMean("at least", lowSum, mean[0]), ofMean("at most", highSum, mean[1]), ofSd("at least", near), ofSd("at most", far),
    ];
  }

  /** @param {Summary["ends"][0]} end @param {number} n */
  function describeEnd({end, count, next, largest, shape}, n) {
    const opening = math`The ${end} end’s count, ${count}, `;
    if (shape === "low") return math`${opening}is under a third of the largest, ${largest}: it fades. `;
    if (shape === "tallest") return math`${opening}is the largest: it is abrupt. `;
    const shares = math`It holds ${term(100 * count / n, 1)}% of the values, and the next class ${term(100 * next / (n - count), 1)}% of the rest.`;
    const ruling = shape === "foot" ? "That is over 1.5 times as much: it is the foot of a hump" : "That is no hump’s foot: it is abrupt";
    return math`${opening}is at least a third of the largest, ${largest}. ${shares} ${ruling}. `;
  }

  /** @param {Work} work */
  function guide({summary, table}) {
    const {h, n, ends, correction, obstacle} = summary, found = summary[correction];
    /** @param {string} name @param {...Child} parts */
    const item = (name, ...parts) => html("li", {}, html("strong", {}, `${name}. `), ...parts);
    const toCurve = obstacle ? `Use the curve, because ${OBSTACLES[obstacle]}.` : "";
    const steps = [item("The classes", table.counts.length > summary.counts.length && "Cross out the empty ones at the ends. ",
      h ? math`All are ${span(summary, h)} wide.` : toCurve)];
    if (h) {
      const which = correction === "savit" ? "An end is abrupt, which calls for Savit’s, and that needs five classes. " : "Neither end is abrupt, so use Sheppard’s. ";
      steps.push(item("The ends", ...ends.map(end => describeEnd(end, n))), item("The correction", which, !found && toCurve));
    }
    if (h && found) {
      const sd = result(`${correction} sd`, Math.sqrt(found.variance), decimals(summary));
      steps.push(item("The check",
        found.variance < 0 ? "The corrected variance is negative. " : math`The bin width is ${obstacle === "wide" ? "more than" : "at most"} twice the corrected standard deviation, ${sd}. `,
        obstacle === "impossible" && "But the corrected figures break the guaranteed bounds. ",
        toCurve || `So ${NAMES[correction]}’s correction stands.`));
    }
    return [
      say("If you know which law the values follow, fit it and test it, in Python. If not, look at these in turn."),
      html("ul", {}, ...steps),
      !obstacle && say("In Python, ", html("code", {}, "describe"), " makes one more check, which cannot be done by hand. " +
        "It draws the smooth curve too, and prefers it if the two differ by more than a tenth of a standard deviation."),
    ];
  }

  /** A Python list, in lines that fit the column. @param {string} name @param {number[]} values @param {number} room */
  function pythonList(name, values, room) {
    const items = values.map(value => String(value).replace("Infinity", "inf")).join(", ");
    if (name.length + items.length < room) return `${name} = [${items}]`;
    return `${name} = [\n${`${items}, `.replace(new RegExp(`(.{1,${room}},) `, "g"), "    $1\n")}]`;
  }

  /** @param {Work} work */
  function python({table: {edges, counts}, label, width}) {
    const room = width < 600 ? 32 : 64;
    const lines = [
      ...edges.every(Number.isFinite) ? [] : ["from math import inf"],
      "import groupedstats as gs", "", pythonList("edges", edges, room), pythonList("counts", counts, room),
      // A string in JSON is a string in Python, whatever the reader has typed in it.
      `table = gs.FrequencyTable(edges, counts${label && `, label=${JSON.stringify(label)}`})`,
      "print(gs.describe(table))",
    ].join("\n");
    const code = html("pre", {}, lines), copy = button("Copy", async () => {
      getSelection()?.selectAllChildren(code);
      const isCopied = await navigator.clipboard?.writeText(lines).then(() => true, () => false);
      copy.textContent = isCopied ? "Copied" : "Selected: now copy";
    });
    return [
      say("These lines give the smooth curve’s estimates, for any classes. For margins of error, add ",
        html("code", {}, "sample_size="), " to the last, with the number who really answered."),
      html("div", {class: "gs-live-python"}, copy, code),
    ];
  }

  const PAGES = {median, midpoints, sheppard, savit, bounds, guide, python};
  /** @type {Record<keyof PAGES, string>} */
  const TITLES = {
    median: "Median", midpoints: "Midpoints", sheppard: "Sheppard", savit: "Savit", bounds: "Bounds", guide: "Guide", python: "Python",
  };
  return {PAGES, TITLES};
})();
