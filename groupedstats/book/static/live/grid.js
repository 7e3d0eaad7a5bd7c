// The grid in which a reader types or pastes a table. It holds text, and always ends with an empty row.
/* global gsLive, gsLiveCells */
/* exported gsLiveGrid */

/**
 * @typedef {object} GridListeners
 * @property {() => void} edited After each keystroke.
 * @property {(rows: string[][], note?: string) => void} altered Offers other rows for the same table.
 * @property {(rows: string[][], heading: string, note: string) => void} replaced Offers another table.
 * @property {(reason: string) => void} refused A paste that could not be used.
 */

const gsLiveGrid = (() => {
  const {html, button, fill, set} = gsLive;
  const {inThreeColumns, isHeading, label, split} = gsLiveCells;
  const COLUMNS = ["lower limit", "upper limit", "count"];
  const MOST_ROWS = 100;
  // Far more than the rows can hold, and little enough to cut up at once.
  const MOST_CHARACTERS = 50_000;

  /** Gives a label's two limits a cell each. @param {string[]} row */
  function spread(row) {
    const limits = row[1].trim() ? null : label(row[0]);
    return limits ? [...limits, row[2]] : row;
  }

  /**
   * Hands pasted text to the listener that should have it.
   * @param {string} text @param {string[][]} rows @param {number} row @param {number} column
   * @param {GridListeners} listeners
   */
  function paste(text, rows, row, column, {altered, replaced, refused}) {
    const advice = `The limit here is ${MOST_ROWS} rows: merge some classes, or use Python.`;
    if (text.length > MOST_CHARACTERS) return refused(`That is too much text. ${advice}`);
    const isNumbers = text.trim().split(/[\r\n]+/).slice(1).every(line => gsLiveCells.isNumber(line.trim()));
    const block = split(text, column > 0 && isNumbers), first = block.findIndex(cells => !isHeading(cells));
    if (first < 0) return refused("There are no numbers in it.");
    const body = block.slice(first), width = body[0].length, hasLabels = body.some(cells => label(cells[0]));
    const headings = block.slice(0, first).map(cells => `“${cells.filter(Boolean).join(", ")}”`);
    const note = first ? `Passed over as a heading: ${headings.join(" and ")}.` : "";
    if (width > (hasLabels ? 2 : 3)) {
      return refused(`It has ${width} columns. Copy just the classes, and one column of counts.`);
    }

    const fillsDown = width === 1 || (width === 2 && column === 1 && !hasLabels);
    // A block of classes and counts is a new table, unless it is pasted below the old one.
    const isWhole = !fillsDown && body.length > 1 && (row < rows.length || !rows.length);
    const pasted = fillsDown ? body : inThreeColumns(body), used = rows.length, merged = isWhole ? [] : rows;
    pasted.forEach((cells, i) => {
      const at = isWhole ? i : Math.min(row, used) + i, isLabel = fillsDown && column === 0 && label(cells[0]);
      const old = merged[at] ?? ["", "", ""];
      merged[at] = spread((isLabel ? old.with(1, "") : old).toSpliced(fillsDown ? column : 0, cells.length, ...cells));
    });
    if (merged.length > MOST_ROWS) return refused(`That would make ${merged.length} rows. ${advice}`);
    if (isWhole) replaced(merged, first && width === 2 ? block[first - 1][0] : "", note);
    else altered(merged, note);
  }

  /** @param {GridListeners} listeners */
  function create(listeners) {
    const body = html("div", {class: "gs-live-rows"});
    const header = html("div", {class: "gs-live-row", "aria-hidden": "true"},
      ...["", ...COLUMNS].map(name => html("span", {}, name)));
    const full = html("p", {class: "gs-live-note", hidden: ""}, `The grid is full: the limit is ${MOST_ROWS} rows.`);
    const inputs = () => [...body.children].map(line => [...line.querySelectorAll("input")]);

    /** The text of the cells, down to the last row that has any. */
    function rows() {
      const all = inputs().map(line => line.map(input => input.value));
      return all.slice(0, all.findLastIndex(cells => cells.some(cell => cell.trim())) + 1);
    }

    /** @param {number} row @param {number} column */
    function focus(row, column) {
      const input = inputs()[row]?.[column];
      input?.focus();
      input?.select();
    }

    /** @param {string} text @param {number} row @param {number} column */
    function cell(text, row, column) {
      const input = html("input", {
        type: "text", "aria-label": `${COLUMNS[column]}, row ${row + 1}`, autocomplete: "off", autocapitalize: "off",
        spellcheck: "false", enterkeyhint: "next", inputmode: column === 2 ? "decimal" : "text",
      });
      input.value = text;
      input.addEventListener("input", () => {
        if (column === 0 && label(input.value)) inputs()[row][1].value = "";
        tidy();
        listeners.edited();
      });
      input.addEventListener("blur", () => {
        if (column > 0 || !input.isConnected || !label(input.value)) return;
        const line = inputs()[row];
        spread(line.map(other => other.value)).forEach((value, i) => { line[i].value = value; });
        tidy();
        listeners.edited();
      });
      input.addEventListener("keydown", event => {
        // A label has given both limits, so the count comes next.
        const next = column === 0 && label(input.value) ? 2 : column + 1;
        if (event.key === "ArrowDown") focus(row + 1, column);
        else if (event.key === "ArrowUp") focus(row - 1, column);
        else if (event.key === "Enter") focus(row + Math.floor(next / 3), next % 3);
        else if (event.key === "Tab" && !event.shiftKey && next === column + 2) focus(row, next);
        else return;
        event.preventDefault();
      });
      input.addEventListener("paste", event => {
        const pasted = event.clipboardData?.getData("text/plain") ?? "";
        if (!/[\t\r\n]/.test(pasted.trim())) return;
        event.preventDefault();
        paste(pasted, rows(), row, column, listeners);
        if (!input.isConnected) inputs()[Math.min(row, body.children.length - 1)][column].focus({preventScroll: true});
      });
      return input;
    }

    /** @param {string[]} cells @param {number} row */
    function line(cells, row) {
      const remove = button("×", () => {
        listeners.altered(rows().toSpliced(row, 1));
        body.children[Math.max(Math.min(row, rows().length - 1), 0)].querySelector(rows().length ? "button" : "input")?.focus();
      }, {"aria-label": `Remove row ${row + 1}`, title: "Remove this row"});
      return html("div", {class: "gs-live-row"},
        html("span", {"aria-hidden": "true"}, String(row + 1)), ...cells.map((text, i) => cell(text, row, i)), remove);
    }

    /** Keeps an empty row at the end, and says what an empty cell stands for. */
    function tidy() {
      const used = rows().length;
      if (used === body.children.length && used < MOST_ROWS) body.append(line(["", "", ""], used));
      full.hidden = used < MOST_ROWS;
      inputs().forEach((cells, row) => {
        const [lower, upper] = cells.map(input => input.value.trim());
        const isOpen = [!lower && upper, !upper && gsLiveCells.isNumber(lower), false];
        cells.forEach((input, i) => { input.placeholder = isOpen[i] ? "open" : ""; });
        if (row === used) cells[0].placeholder = "add a row";
        body.children[row].classList.toggle("gs-live-spare", row >= used);
      });
    }

    /** @param {string[][]} texts */
    function show(texts) {
      // A focused cell that is removed would report an edit to a grid that is half gone.
      if (body.contains(document.activeElement)) /** @type {HTMLElement} */ (document.activeElement).blur();
      fill(body, ...texts.map(line));
      tidy();
    }

    /** @param {Fault[]} faults */
    function mark(faults) {
      inputs().forEach((cells, row) => cells.forEach((input, column) => {
        const fault = faults.find(item => item.row === row && item.column === column);
        set(input, {"aria-invalid": String(Boolean(fault)), title: fault?.reason ?? ""});
      }));
    }

    return {element: html("div", {class: "gs-live-grid"}, header, body, full), rows, show, mark, focus};
  }

  return {COLUMNS, MOST_ROWS, create};
})();
