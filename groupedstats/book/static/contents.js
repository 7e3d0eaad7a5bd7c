// The page's own contents: marks the section that is being read, and closes the phone's drawer after a tap.
(() => {
  const contents = document.getElementById("pst-page-toc-nav");
  if (!contents) return;
  // Without its id, the theme leaves it alone. The theme marks the last heading to pass by, in either direction.
  contents.removeAttribute("id");
  const links = [...contents.querySelectorAll("a")];
  /** @param {HTMLAnchorElement} link */
  const top = link => document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top ?? 0;

  const mark = () => {
    const isAtEnd = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 2;
    const current = links.findLast(link => top(link) < (isAtEnd ? innerHeight : innerHeight / 5));
    for (const link of links) {
      link.classList.toggle("active", link === current);
      link.setAttribute("aria-current", String(link === current));
      link.parentElement?.classList.toggle("active", link.parentElement.contains(current ?? links[0]));
    }
  };
  addEventListener("scroll", mark, {passive: true});
  // Typesetting and folds move the headings too.
  new ResizeObserver(mark).observe(document.body);
  links.forEach(link => link.addEventListener("click", () => link.closest("dialog")?.close()));
})();
