// The figure that takes a reader's table: it joins the grid to the answers, and remembers the table.
/* global gsLive, gsLiveClasses, gsLiveGrid, gsLiveHistogram, gsLiveMethods, gsLiveReport, gsLiveWorking */

/** @typedef {{rows: string[][], label: string, answers: Answers}} Entry All that the reader has given. */

gsLive.start("table", figure => {
  const {html, button, choice, fill, onResize, result, sum} = gsLive;
  const STORAGE_KEY = "groupedstats live table", FAULTS_SHOWN = 4;

  /** @param {string[][]} rows @param {string} label @returns {Entry} */
  const entry = (rows, label) => ({rows, label, answers: {comma: null, gaps: null}});
  /** @param {string} label @param {(i: number) => number | ""} edge @param {number[]} counts */
  const example = (label, edge, counts) => entry(counts.map((count, i) => [edge(i), edge(i + 1), count].map(String)), label);
  const INCOMES = [0, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 100, 125, 150, 200];
  const EXAMPLES = {
    "Soldiers": example("chest (inches)", i => 32.5 + 2 * i, [21, 266, 1169, 2152, 1592, 462, 71, 5]),
    "Coal mines": example("days between explosions", i => 200 * i, [126, 41, 10, 3, 4, 0, 3, 0, 2, 0, 0, 1]),
    "Incomes": example("household income (thousands of dollars)", i => INCOMES[i] ?? "",
      [1316, 996, 835, 889, 1197, 873, 1002, 1111, 946, 1924, 2196, 2943, 1617, 940, 632, 301]),
  };

  /** @type {Answers} */
  let answers = {comma: null, gaps: null};
  /** @type {Entry[]} */
  const history = [];
  /** @type {keyof typeof gsLiveWorking.PAGES | null} The reader's choice of working. */
  let page = null;
  /** @type {{summary: Summary, table: Table} | null} */
  let found = null;
  let asked = "";

  const grid = gsLiveGrid.create({
    edited: () => update(),
    altered: (rows, note) => replace({...current(), rows}, note),
    replaced: (rows, heading, note) => replace(entry(rows, heading), note),
    refused: reason => {
      // The old answers would pass for those of the table that was just pasted.
      present(null, [html("p", {class: "gs-live-fault"}, `Nothing was pasted. ${reason}`), button("Go on with the table as it was", () => {
        update();
        grid.focus(0, 0);
      })]);
    },
  });
  const label = html("input", {type: "text", class: "gs-live-name", "aria-label": "What was measured", placeholder: "what was measured"});
  label.addEventListener("input", () => update());
  const undo = button("Undo", () => show(history.pop() ?? current()), {disabled: ""});
  const questions = html("div", {class: "gs-live-questions"}), picture = html("div", {class: "gs-live-picture"});
  const status = html("div", {class: "gs-live-status", role: "status"});
  const size = html("p", {class: "gs-live-note gs-live-size"});
  const report = html("div"), tabs = html("div", {class: "gs-live-tabs"}), working = html("div", {class: "gs-live-working"});

  const current = () => ({rows: grid.rows(), label: label.value, answers});

  /** @param {Entry} next @param {string} [note] */
  function show(next, note) {
    grid.show(next.rows);
    label.value = next.label;
    answers = next.answers;
    undo.disabled = !history.length;
    asked = "";
    update(note);
  }

  /** @param {Entry} next @param {string} [note] */
  function replace(next, note) {
    history.push(current());
    show(next, note);
  }

  /** @param {Question[]} list */
  function ask(list) {
    // Buttons that were made afresh at each answer would lose the keyboard's focus.
    if (asked === JSON.stringify(list)) return;
    asked = JSON.stringify(list);
    const focused = [...questions.querySelectorAll("button")].findIndex(item => item === document.activeElement);
    fill(questions, ...list.map(({about, text, options}) => html("div", {}, html("p", {}, text),
      choice(text, options, answers[about], answer => {
        answers = {...answers, [about]: answer};
        update();
      }))));
    questions.querySelectorAll("button")[focused]?.focus();
  }

  /** @param {Fault[]} faults */
  function listFaults(faults) {
    const shown = faults.toSorted((a, b) => a.row - b.row).slice(0, FAULTS_SHOWN).map(({row, column, reason}) =>
      html("p", {class: "gs-live-fault"}, html("strong", {}, `Row ${row + 1}, ${gsLiveGrid.COLUMNS[column]}. `), reason));
    const more = faults.length - shown.length;
    return [...shown, more > 0 && html("p", {class: "gs-live-note"}, `And ${more} more, marked in the grid.`)];
  }

  /** Reads the grid, and shows what follows from it. @param {string} [note] */
  function update(note = "") {
    const {table, faults, questions: list, notes} = gsLiveClasses.read(grid.rows(), answers);
    grid.mark(faults);
    ask(list);
    const isWaiting = !table && !faults.length;
    const prompt = list.length ? "The table can be read in two ways. Choose one, and the answers will appear." : "Type a table, or paste one from a " +
      "spreadsheet into the first cell. A class may be written as 10-19, under 5 or 65+.";
    present(table ?? null, [
      ...listFaults(faults),
      ...[isWaiting ? prompt : "", note, ...notes].map(text => text && html("p", {class: "gs-live-note"}, text)),
    ]);
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(current()));
    } catch {
      // A browser may forbid storage, and then the table lasts only as long as the page.
    }
  }

  /** @param {Table | null} table @param {Child[]} messages */
  function present(table, messages) {
    found = table && {table, summary: gsLiveMethods.summarise(table)};
    fill(status, ...messages);
    fill(size, ...table ? [result("classes", table.counts.length), table.counts.length > 1 ? " classes" : " class",
      ", with a total of ", result("total", sum(table.counts))] : []);
    fill(report, ...found ? gsLiveReport.answers(found.summary) : []);
    fill(tabs, found && html("span", {}, "The working"), found && choice("The working", gsLiveWorking.TITLES, openPage(), chosen => {
      page = chosen;
      draw();
    }));
    draw();
  }

  const openPage = () => page ?? (found?.summary.obstacle ? "python" : "median");

  function draw() {
    const name = label.value.trim();
    fill(picture, found && gsLiveHistogram.table(found.summary, name, picture.clientWidth || 400));
    fill(working, ...found ? gsLiveWorking.PAGES[openPage()]({...found, label: name, width: report.clientWidth || 400}) : []);
  }

  /** @returns {Entry | null} */
  function remembered() {
    try {
      return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null");
    } catch {
      return null;
    }
  }

  const clear = button("Clear", () => {
    replace(entry([], ""));
    grid.focus(0, 0);
  });
  fill(figure, html("div", {class: "gs-live-frame"},
    html("div", {class: "gs-live-controls"},
      html("div", {}, clear, undo),
      html("div", {}, html("span", {}, "Examples"), ...Object.entries(EXAMPLES).map(([name, item]) => button(name, () => replace(item))))),
    html("div", {class: "gs-live-desk"}, html("div", {}, label, grid.element, size), questions, html("div", {}, picture, status)),
    report, tabs, working),
  html("p", {class: "gs-caption"}, "Each bar’s area is its share of the values, and the shaded half lies below the median. " +
      "Each coloured line reaches one standard deviation either side of a mean. “At least” and “at most” hold wherever " +
      `the values lie in their classes. The grid takes ${gsLiveGrid.MOST_ROWS} rows, and nothing leaves your browser.`));
  show(remembered() ?? EXAMPLES.Soldiers);
  onResize(figure, draw);
});
