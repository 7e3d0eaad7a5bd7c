// A link from the record opens the checks that it points to, and brings its own claim into view.
async function openLinkedChecks() {
  const target = document.querySelector(".gs-checks :target");
  const fold = target?.closest(".gs-checks")?.querySelector("details");
  if (!target || !fold) return;
  fold.open = true;
  // Typesetting moves everything below the first formula.
  await /** @type {{MathJax?: {startup?: {promise: Promise<void>}}}} */ (window).MathJax?.startup?.promise;
  await document.fonts.ready;
  target.scrollIntoView({behavior: "instant"});
}
window.addEventListener("hashchange", openLinkedChecks);
window.addEventListener("load", openLinkedChecks);
