// Turns the rows of the grid into a table, or says what is wrong, or what must be asked first.
/* global gsLive, gsLiveCells */
/* exported gsLiveClasses */

/** @typedef {{comma: Comma | null, gaps: "floored" | "rounded" | null}} Answers */
/** @typedef {{row: number, column: number, reason: string}} Fault */
/** @typedef {{row: number, lower: number, upper: number, count: number}} Class */
/** @typedef {{about: keyof Answers, text: string, options: Record<string, string>}} Question */
/** @typedef {{table?: Table, faults: Fault[], questions: Question[], notes: string[]}} Reading */

const gsLiveClasses = (() => {
  const {decimalsOf, format, sum} = gsLive;
  const {isBlank, isNumber, isTotal, label, number} = gsLiveCells;
  const LOWER = 0, UPPER = 1, COUNT = 2;
  // Within these sizes, every digit that is typed survives the arithmetic.
  const SMALLEST = 1e-9, LARGEST = 1e12;

  /** @param {string} text @returns {Question} */
  const aboutCommas = text => ({
    about: "comma",
    text: `What does the comma in ${text} mean?`,
    options: {thousands: "It separates thousands", decimal: "It is the decimal point"},
  });

  /** @param {Class} example @param {number} gap @returns {Question} */
  function aboutGaps({lower, upper}, gap) {
    const name = lower === upper ? format(lower) : `${format(lower)} to ${format(upper)}`;
    /** @param {number} shift */
    const range = shift => `${format(lower - shift)} up to ${format(upper + gap - shift)}`;
    return {
      about: "gaps",
      text: `The limits leave gaps of ${format(gap)}. Which values does the class ${name} hold?`,
      options: {floored: `${range(0)}: rounded down, like ages`, rounded: `${range(gap / 2)}: to the nearest, like heights`},
    };
  }

  /** Why a cell is no use as a number, or "". @param {string} text @param {Comma | null} comma */
  function numberFault(text, comma) {
    const size = Math.abs(number(text, comma));
    if (!isNumber(text)) return `“${text}” is not a number. Leave out words and units.`;
    if (Number.isNaN(size)) {
      return `“${text}” is not a number, if the decimal point is ${comma === "decimal" ? "a comma" : "a dot"}.`;
    }
    return size && (size < SMALLEST || size > LARGEST) ? `“${text}” is out of range (1e-9 to 1e12). Use another unit.` : "";
  }

  /** Reads each row by itself. @param {string[][]} rows @param {Comma | null} comma */
  function readRows(rows, comma) {
    /** @type {Class[]} */
    const classes = [];
    /** @type {Class[]} */
    const totals = [];
    /** @type {Fault[]} */
    const faults = [];
    rows.forEach((cells, row) => {
      if (!cells.some(Boolean)) return;
      /** @param {number} column @param {string} reason */
      const mark = (column, reason) => void (reason && faults.push({row, column, reason}));
      /** @param {string} text @param {number} column */
      const read = (text, column) => {
        mark(column, numberFault(text, comma));
        return number(text, comma);
      };
      const named = label(cells[LOWER]), [low, high] = named ?? cells, isClass = !isTotal(low);
      const lower = !isClass || isBlank(low) ? -Infinity : read(low, LOWER);
      const upper = !isClass || isBlank(high) ? Infinity : read(high, named ? LOWER : UPPER);
      const count = cells[COUNT] ? read(cells[COUNT], COUNT) : NaN;
      if (named && cells[UPPER]) mark(UPPER, "The first cell gives both limits, so leave this one empty.");
      if (isClass && isBlank(low) && isBlank(high)) mark(LOWER, "A class needs at least one limit.");
      if (upper < lower) mark(named ? LOWER : UPPER, "The upper limit is below the lower limit.");
      if (!cells[COUNT]) mark(COUNT, "Give a count, even if it is 0.");
      if (count < 0) mark(COUNT, "A count cannot be negative.");
      (isClass ? classes : totals).push({row, lower, upper, count});
    });
    classes.sort((a, b) => a.lower - b.lower || a.upper - b.upper);
    return {classes, totals, faults};
  }

  /** @param {Class[]} classes @param {Class[]} totals @param {boolean} arePercentages @returns {Fault[]} */
  function countFaults(classes, totals, arePercentages) {
    const counts = classes.map(item => item.count), n = sum(counts), decimals = decimalsOf(counts);
    if (!n) return [{row: classes[0].row, column: COUNT, reason: "Every count is 0, so there is nothing to summarise."}];
    // Shares were rounded one by one, so they need not add up exactly.
    const slack = decimals || arePercentages ? counts.length * 10 ** -decimals / 2 + 1e-12 * n : 0;
    return totals.filter(total => Math.abs(total.count - n) > slack).map(({row, count}) => ({
      row, column: COUNT, reason: `The counts add up to ${format(n)}, not ${format(count)}. Mend one, or remove this row.`,
    }));
  }

  /** Finds the gap between one class and the next, which must be the same throughout. @param {Class[]} classes */
  function findGap(classes) {
    const decimals = decimalsOf(classes.flatMap(item => [item.lower, item.upper]));
    const joins = classes.slice(1).map((above, i) => {
      const below = classes[i], gap = Number((above.lower - below.upper).toFixed(decimals));
      return {below, above, gap, isOpen: below.lower === -Infinity || above.upper === Infinity};
    });
    // "Under 10" meets "10-19" with no gap, even in a table that has them.
    const telling = joins.filter(join => !(join.isOpen && join.gap === 0));
    const gaps = telling.map(join => join.gap).filter(gap => gap >= 0).sort((a, b) => a - b);
    const usual = gaps[Math.floor((gaps.length - 1) / 2)] ?? 0;

    /** @type {Fault[]} */
    const faults = telling.filter(join => join.gap !== usual).map(({below, above, gap}) => {
      const {row} = above, [from, to] = [format(below.upper), format(above.lower)];
      if (below.upper === Infinity) return {row: below.row, column: UPPER, reason: "Only the highest class can be open."};
      if (above.lower === -Infinity) return {row, column: LOWER, reason: "Only the lowest class can be open."};
      if (gap < 0) return {row, column: LOWER, reason: `This class overlaps row ${below.row + 1}, which runs to ${from}.`};
      const reason = `The gap from ${from} to ${to} is ${format(gap)}, but elsewhere it is ${format(usual)}. Mend a limit`;
      return {row, column: LOWER, reason: reason + (gap > usual ? ", or add the missing class with a count of 0." : ".")};
    });
    for (const {row, lower, upper} of usual ? [] : classes) {
      if (lower === upper) faults.push({row, column: UPPER, reason: "The upper limit must be above the lower limit."});
    }
    return {gap: usual, decimals, faults};
  }

  /**
   * The edges, once the gaps are closed.
   * @param {Class[]} classes @param {number} gap @param {number} shift @param {number} decimals
   */
  function closeGaps(classes, gap, shift, decimals) {
    // An open class's own limit may or may not belong to it, so its closed neighbour sets their edge.
    const lowers = classes.map((item, i) =>
      item.upper === Infinity && Number.isFinite(classes[i - 1]?.lower) ? classes[i - 1].upper + gap : item.lower);
    return [...lowers, classes[classes.length - 1].upper + gap].map(edge => Number((edge - shift).toFixed(decimals + 1)));
  }

  /** @param {string[][]} typed @param {Answers} answers @returns {Reading} */
  function read(typed, answers) {
    const rows = typed.map(cells => cells.map(cell => cell.trim()));
    /** @type {Reading} */
    const reading = {faults: [], questions: [], notes: []};

    const withComma = rows.flat().flatMap(cell => label(cell) ?? cell).find(cell => isNumber(cell) && cell.includes(","));
    if (withComma) reading.questions.push(aboutCommas(withComma));
    if (withComma && !answers.comma) return reading;

    const {classes, totals, faults} = readRows(rows, withComma ? answers.comma : null);
    if (faults.length || !classes.length) return {...reading, faults};
    const {gap, decimals, faults: misfits} = findGap(classes);
    reading.faults = [...misfits, ...countFaults(classes, totals, rows.some(cells => cells[COUNT].includes("%")))];
    if (reading.faults.length) return reading;

    const closed = classes.filter(item => Number.isFinite(item.upper - item.lower));
    if (gap) reading.questions.push(aboutGaps(closed[0] ?? {...classes[1], upper: classes[1].lower}, gap));
    if (closed.length && closed.every(item => item.lower === item.upper)) {
      reading.notes.push("If these are exact values, such as numbers of children, then nothing was grouped. Choose " +
        "“to the nearest”, and use only the mean and standard deviation by midpoints.");
    }
    if (closed.some(item => item.lower < item.upper && item.upper - item.lower <= gap)) {
      reading.notes.push("If the gaps are classes that were left out, add them, with a count of 0.");
    }
    if (gap && !answers.gaps) return reading;
    if (classes.some((item, i) => item.row < classes[i - 1]?.row)) reading.notes.push("The classes are taken in rising order.");

    const edges = closeGaps(classes, gap, answers.gaps === "rounded" ? gap / 2 : 0, decimals);
    return {...reading, table: {edges, counts: classes.map(item => item.count)}};
  }

  return {read};
})();
