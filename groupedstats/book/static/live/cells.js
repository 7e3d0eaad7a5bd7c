// Reads text: a number, a class's label, or a block pasted from a spreadsheet.
/* exported gsLiveCells */

/** @typedef {"thousands" | "decimal"} Comma What a comma in a number means. */

const gsLiveCells = (() => {
  const NUMBER = String.raw`[-−–+]?[$£€]?[-−–]?(?:\d|[.,]\d)(?:[.,]?\d|\s(?=\d{3}\b))*\.?(?:e[-+]?\d+)?\s?[%€]?`;
  const BLANK = /^([-−+]?(inf(inity)?|∞))?$/i;
  /** @param {string} form In which # is a number, and a space is optional. */
  const pattern = form => new RegExp(`^(?:${form.replaceAll(" ", "\\s*").replaceAll("#", () => NUMBER)})$`, "i");
  const IS_NUMBER = pattern("#");
  const LABELS = [
    "(?:from )?(?<lower>#) (?:[-–—−]|to|up to|and|but)? (?:<|under|less than|below) (?<upper>#)",
    "(?:from )?(?<lower>#) (?:[-–—−]|to|up to) (?<upper>#)",
    "(?<lower>#) (?:<=?|≤) [a-z] (?:<=?|≤) (?<upper>#)",
    String.raw`[[(] (?:[-−](?:inf|∞)|(?<lower>#)) (?:;|,\s) (?:\+?(?:inf|∞)|(?<upper>#)) [)\]]`,
    String.raw`[[(](?<lower>-?[\d.]+),(?<upper>-?[\d.]+)[)\]]`,
    "(?:under|below|less than|fewer than|up to|<=?|≤) (?<upper>#)",
    "(?<upper>#) (?:or|and) (?:less|fewer|under|below|younger)",
    "(?:over|above|more than|at least|>=?|≥) (?<lower>#)",
    String.raw`(?<lower>#) (?:\+|plus|(?:or|and|&) (?:more|over|above|older|up))`,
  ].map(pattern);

  /** Whether text is a number, on some reading of its commas. @param {string} text */
  const isNumber = text => IS_NUMBER.test(text);
  /** Whether a limit is left out, which opens its class. @param {string} text */
  const isBlank = text => BLANK.test(text);
  /** @param {string} text */
  const isTotal = text => /^(grand total|total|sum|all)\b/i.test(text);

  /** The value of a cell, or NaN. @param {string} text @param {Comma | null} comma */
  function number(text, comma) {
    if (!isNumber(text)) return NaN;
    const [separator, point] = comma === "decimal" ? [".", ","] : [",", "."];
    const plain = text.replace(/[$£€%\s]/g, "").replace(/[−–]/g, "-");
    const [whole, ...fraction] = plain.split(point), [first, ...groups] = whole.split(separator);
    const isGrouped = /^[-+]?[1-9]\d{0,2}$/.test(first) && groups.every(group => /^\d{3}$/.test(group));
    if ((groups.length && !isGrouped) || fraction.join().includes(separator)) return NaN;
    // Spreadsheets keep 15 digits, and what follows them is rounding noise.
    return Number(Number([first + groups.join(""), ...fraction].join(".")).toPrecision(15));
  }

  /** The two limits in a label such as "10-19" or "65+", as text, or null. @param {string} text */
  function label(text) {
    // Ages are the one thing whose unit may stay. Any other word might be "thousand", or differ from row to row.
    const bare = text.replace(/\s+/g, " ").replace(/ ?(years?|yrs)\b/gi, "").trim();
    const found = LABELS.map(form => form.exec(bare)?.groups).find(Boolean);
    return found ? [found.lower?.trim() ?? "", found.upper?.trim() ?? ""] : null;
  }

  /** Cuts a line at its commas, but not inside quotes or brackets. @param {string} line */
  const atCommas = line => [...`${line},`.matchAll(/((?:"[^"]*"|[[(][^)\]]*[)\]]|[^,])*),/g)].map(match => match[1]);

  /** Cuts "10 20 4" in three, and "10 to 20 4" in two. @param {string} line */
  function atSpaces(line) {
    const words = line.trim().split(/\s+/);
    if (label(line)) return [line];
    return words.every(isNumber) || words.length < 2 ? words : [words.slice(0, -1).join(" "), words[words.length - 1]];
  }

  /**
   * Cuts pasted text into rows of cells.
   * @param {string} text @param {boolean} atTabsOnly For a column of numbers, whose commas and spaces are their own.
   */
  function split(text, atTabsOnly) {
    const lines = text.split(/\r\n?|\n/).filter(line => line.trim());
    /** @param {string | RegExp} separator */
    const at = separator => lines.map(line => line.split(separator));
    let rows = at("\t");
    const isOneColumn = lines.every(line => label(line) && !atCommas(line).slice(1).some(cell => /^\d{1,2}$/.test(cell)));
    if (!text.includes("\t") && !atTabsOnly && !isOneColumn) {
      const aligned = lines.map(line => line.trim().split(/ {2,}/));
      const isEven = (/** @type {string[][]} */ way) => way.every(row => row.length > 1 && row.length === way[0].length);
      rows = [at(";"), aligned, lines.map(atCommas)].find(isEven) ?? lines.map(atSpaces);
    }
    rows = rows.map(row => row.map(cell => cell.trim().replace(/^"(.*)"$/, "$1").trim()));
    const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
    return rows.map(row => Array.from({length: width}, (_, i) => row[i] ?? ""));
  }

  /** Whether a row has words, and no number or class. @param {string[]} row */
  const isHeading = row => !row.some(cell => isNumber(cell) || label(cell));

  /**
   * Lays pasted rows out as lower limit, upper limit and count.
   * @param {string[][]} rows Of two cells each, or of three.
   */
  function inThreeColumns(rows) {
    if (rows[0].length === 3) return rows;
    const numbers = rows.map(row => row.map(cell => number(cell, "thousands")));
    const areLimits = rows.length > 1 && numbers.every(([lower, upper], i) =>
      lower < upper && (i + 1 === rows.length || upper <= numbers[i + 1][0]));
    if (areLimits) return rows.map(row => [...row, ""]);
    // A lone number is both limits, so that the reader is asked what it stands for.
    return rows.map(([name, count]) => [...label(name) ?? [name, isNumber(name) ? name : ""], count]);
  }

  return {isNumber, isBlank, isTotal, isHeading, number, label, split, inThreeColumns};
})();
