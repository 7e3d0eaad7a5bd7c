// The answers for a reader's table, and where the guide leads.
/* global gsLive */
/* exported gsLiveReport */

const gsLiveReport = (() => {
  const {html, key, result, sheet} = gsLive;
  const NAMES = {midpoints: "midpoints", sheppard: "Sheppard", savit: "Savit"};
  const QUARTILES = ["lower quartile", "median", "upper quartile"];
  const OBSTACLES = {
    open: "an end class is open",
    unequal: "the classes are unequal",
    few: "there are too few classes for a correction",
    wide: "the classes are more than two standard deviations wide",
    impossible: "the counts change too quickly for a correction",
  };

  /** How many decimals give the narrowest class four figures, or its square. @param {Summary} summary */
  function decimals({edges}, power = 1) {
    const narrowest = Math.min(...edges.slice(1).map((edge, i) => edge - edges[i]));
    if (narrowest === Infinity) return 2;
    const wanted = 2 + power - Math.floor(power * Math.log10(narrowest) + 1e-3);
    // A number keeps only 15 digits, however far from zero the table lies.
    const kept = 14 - Math.floor(Math.log10(Math.max(...edges.filter(Number.isFinite).map(Math.abs))));
    return Math.max(power === 1 ? Math.min(wanted, kept) : wanted, 0);
  }

  /** @param {string} text */
  const absent = text => html("span", {class: "gs-live-absent"}, text);

  /** @param {Summary} summary */
  function verdict({obstacle, correction, ends}) {
    const abrupt = ["starts", "stops"].filter((_, i) => ends[i].isAbrupt).join(" and ");
    const [name, reason] = obstacle ? ["the smooth curve", OBSTACLES[obstacle]] : [
      `${NAMES[correction]}’s correction`,
      `the classes are equal, and ${abrupt ? `the table ${abrupt} abruptly` : "the counts fade at both ends"}`,
    ];
    return html("p", {class: `gs-live-verdict gs-live-${obstacle ? "curve" : correction}`},
      "The guide leads to ", html("strong", {}, name), `, because ${reason}.`,
      obstacle ? " The curve needs Python: the lines are ready below." : " In Python, the library may still prefer the smooth curve: see Guide, below.");
  }

  /** @param {Summary} summary */
  function answers(summary) {
    const {bounds, obstacle, quartiles} = summary, places = decimals(summary);
    /** @param {string} name @param {number} value */
    const limit = (name, value) => Number.isFinite(value) ? result(name, value, places) : absent("no limit");
    const methods = /** @type {const} */ (["midpoints", "sheppard", "savit"]).map(method => {
      const found = summary[method], name = key(method, NAMES[method]);
      if (!found) return [name, absent("–"), absent(obstacle === "open" ? "open class" : `${obstacle === "few" ? "too few" : "unequal"} classes`)];
      const sd = found.variance < 0 ? absent("variance below 0") : result(`${method} sd`, Math.sqrt(found.variance), places);
      return [name, result(`${method} mean`, found.mean, places), sd];
    });
    const moments = sheet(["", "mean", "standard deviation"], [
      ...methods,
      ...["at least", "at most"].map((side, i) => [side, limit(`mean ${side}`, bounds.mean[i]), limit(`sd ${side}`, bounds.sd[i])]),
    ]);
    if (!obstacle) moments.querySelector(`.gs-live-${summary.correction}`)?.closest("tr")?.classList.add("gs-live-chosen");
    const points = sheet(["", ...QUARTILES], [
      ["textbook", ...quartiles.map(({value}, i) => Number.isFinite(value) ? result(QUARTILES[i], value, places) : absent("open class"))],
      ["at least", ...quartiles.map(({low}, i) => limit(`${QUARTILES[i]} at least`, low))],
      ["at most", ...quartiles.map(({high}, i) => limit(`${QUARTILES[i]} at most`, high))],
    ]);
    return [html("div", {class: "gs-live-answers"}, moments, points), verdict(summary)];
  }

  return {NAMES, QUARTILES, OBSTACLES, decimals, answers};
})();
