// Keeps a formula with its punctuation, and shrinks a displayed one that is a little too wide for the screen.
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

  const displayed = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("div.math")]);
  const fit = () => {
    displayed.forEach(formula => formula.style.removeProperty("--gs-scale"));
    // All are measured before any is changed, so that the page is laid out once.
    const scales = displayed.map(({clientWidth, scrollWidth}) => scrollWidth > clientWidth + 1
      ? Math.max(0.97 * clientWidth / scrollWidth, LEAST_SCALE) : 1);
    displayed.forEach((formula, i) => formula.style.setProperty("--gs-scale", String(scales[i])));
  };
  addEventListener("resize", fit);
  document.addEventListener("toggle", fit, true);
  document.fonts.addEventListener("loadingdone", fit);
  fit();
})();
