// Puts a page back as the reader left it, when they return from the glossary or any other page.
// The scripts load in alphabetical order, so the figures and the questions are listening by now.
(() => {
  /** @param {string} selector */
  const all = selector => [...document.querySelectorAll(`article :is(${selector}):not(.gs-live *)`)];
  const folds = /** @type {HTMLDetailsElement[]} */ (all("details"));
  const inputs = /** @type {HTMLInputElement[]} */ (all(".gs-explorer input, .gs-question input"));
  const buttons = /** @type {HTMLButtonElement[]} */ (all(".gs-choices button, .gs-prediction button, .gs-again button"));
  const key = `groupedstats ${location.pathname} ${folds.length} ${inputs.length} ${buttons.length}`;

  const state = () => ({
    open: folds.map(fold => fold.open),
    values: inputs.map(input => input.value),
    presses: buttons.map(button => Number(button.value) || Number(button.matches("[aria-pressed=true]"))),
    scroll: scrollY,
  });

  /** @param {ReturnType<typeof state>} saved */
  async function restore(saved) {
    buttons.forEach((button, i) => Array.from({length: saved.presses[i]}, () => button.click()));
    inputs.forEach((input, i) => {
      if (input.value === saved.values[i]) return;
      input.value = saved.values[i];
      input.dispatchEvent(new Event("input", {bubbles: true}));
      input.form?.requestSubmit();
    });
    folds.forEach((fold, i) => fold.open = saved.open[i]);
    await /** @type {{MathJax?: {startup?: {promise: Promise<void>}}}} */ (window).MathJax?.startup?.promise;
    await document.fonts.ready;
    scrollTo({top: saved.scroll, behavior: "instant"});
  }

  addEventListener("pagehide", () => sessionStorage.setItem(key, JSON.stringify(state())));
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const saved = sessionStorage.getItem(key);
  if (saved && arrival?.type === "back_forward") restore(JSON.parse(saved));
})();
