// Keeps a formula with its punctuation, and shrinks one that is a little too wide for the screen.
(async () => {
  // Any smaller, and its subscripts could not be read. What still does not fit scrolls.
  const LEAST_SCALE = 0.7;
  await /** @type {{MathJax?: {startup?: {promise: Promise<void>}}}} */ (window).MathJax?.startup?.promise;

  for (const formula of document.querySelectorAll("span.math")) {
    const after = formula.nextSibling, before = formula.previousSibling;
    if (after instanceof Text && /^\S/.test(after.data)) {
      after.splitText(after.data.search(/\s|$/));
      formula.append(after);
    }
    if (before instanceof Text && before.data.endsWith("(")) formula.prepend(before.splitText(before.length - 1));
  }

  const formulas = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("div.math, :is(p, li) > span.math")]);
  /** The room that a formula has, over the room that it needs. @param {HTMLElement} formula */
  const share = formula => formula.matches("div")
    ? formula.clientWidth / (formula.scrollWidth - 1) : (formula.parentElement?.clientWidth ?? 0) / formula.offsetWidth;
  const fit = () => {
    formulas.forEach(formula => formula.style.removeProperty("--gs-scale"));
    // All are measured before any is changed, so that the page is laid out once.
    formulas.map(share).forEach((room, i) => {
      if (room > 0 && room < 1) formulas[i].style.setProperty("--gs-scale", String(Math.max(0.97 * room, LEAST_SCALE)));
    });
  };
  addEventListener("resize", fit);
  document.addEventListener("toggle", fit, true);
  document.fonts.addEventListener("loadingdone", fit);
  fit();
})();
