// Gives each figure a button that fills the screen with it, controls and all, and one that saves its picture.
(() => {
  /** @param {Element} figure */
  function enlarge(figure) {
    const dialog = Object.assign(document.createElement("dialog"), {className: "gs-enlarged", ariaLabel: "The figure"});
    const place = document.createElement("div");
    place.style.height = `${figure.clientHeight}px`;
    figure.replaceWith(place);
    place.append(dialog);
    dialog.append(button("Close", () => dialog.close()), figure);
    dialog.addEventListener("close", () => place.replaceWith(figure));
    dialog.showModal();
  }

  /** @param {HTMLImageElement} picture @param {string} name */
  function save(picture, name) {
    const link = document.createElement("a");
    if (picture.src.startsWith("file:")) {
      // A page on disk may show another file but not read it, so the picture opens in a tab, to be saved from there.
      Object.assign(link, {href: picture.src, target: "_blank"});
    } else {
      const {naturalWidth: width, naturalHeight: height} = picture;
      const canvas = Object.assign(document.createElement("canvas"), {width, height});
      canvas.getContext("2d")?.drawImage(picture, 0, 0);
      Object.assign(link, {href: canvas.toDataURL(), download: `${name}.png`});
    }
    link.click();
  }

  /** @param {string} textContent @param {() => void} onclick */
  const button = (textContent, onclick) =>
    Object.assign(document.createElement("button"), {type: "button", textContent, onclick});

  const page = location.pathname.split("/").at(-1)?.replace(".html", "");
  /** @type {NodeListOf<HTMLImageElement>} */ (document.querySelectorAll("img.gs-figure")).forEach((picture, i) => {
    const figure = picture.closest(".gs-explorer") ?? picture;
    const tools = Object.assign(document.createElement("span"), {className: "gs-tools"});
    tools.append(button("Enlarge", () => enlarge(figure)), button("Save", () => save(picture, `${page}-${i + 1}`)));
    const caption = picture.closest(".cell_output")?.querySelector(".gs-caption");
    if (caption) caption.append(" ", tools);
    else figure.after(tools);
  });
})();
