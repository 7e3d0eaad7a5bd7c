// What a reader can do with a figure: fill the screen with it, controls and all, save its picture, or uncover it.
(() => {
  /** @param {Element} figure */
  function enlarge(figure) {
    const dialog = Object.assign(document.createElement("dialog"), {className: "gs-enlarged", ariaLabel: "The figure"});
    const place = document.createElement("div");
    const {clientWidth: width, clientHeight: height} = figure;
    place.style.height = `${height}px`;
    figure.replaceWith(place);
    place.append(dialog);
    // The live figure has no picture to stretch, so it keeps its shape and is magnified.
    const zoom = 0.9 * Math.min(innerWidth / width, innerHeight / height);
    dialog.style.cssText = `--gs-width: ${width}px; --gs-zoom: ${Math.max(zoom, 1)}`;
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

  /**
   * Hides a still picture that follows a prediction, until its explanation opens.
   * @param {HTMLImageElement} picture
   */
  function veil(picture) {
    const order = [...document.querySelectorAll(".gs-prediction, img.gs-figure, .gs-explanation")];
    const place = order.indexOf(picture), fold = order[place + 1], holder = picture.parentElement;
    if (!holder || !order[place - 1]?.matches(".gs-prediction") || !(fold instanceof HTMLDetailsElement)) return;
    const lift = () => holder.classList.remove("gs-veiled");
    holder.classList.add("gs-veiled");
    holder.append(Object.assign(button("Predict first, or show the figure", lift), {className: "gs-veil"}));
    fold.addEventListener("toggle", lift);
  }

  /** @param {Element} figure @param {Element[]} others */
  function toolsFor(figure, ...others) {
    const tools = Object.assign(document.createElement("span"), {className: "gs-tools"});
    tools.append(button("Enlarge", () => enlarge(figure)), ...others);
    return tools;
  }

  const page = location.pathname.split("/").at(-1)?.replace(".html", "");
  /** @type {NodeListOf<HTMLImageElement>} */ (document.querySelectorAll("img.gs-figure")).forEach((picture, i) => {
    const figure = picture.closest(".gs-explorer") ?? picture;
    const tools = toolsFor(figure, button("Save", () => save(picture, `${page}-${i + 1}`)));
    if (figure === picture) veil(picture);
    const caption = picture.closest(".cell_output")?.querySelector(".gs-caption");
    if (caption) caption.append(tools);
    else figure.after(tools);
  });
  addEventListener("load", () => document.querySelectorAll(".gs-live-frame").forEach(frame =>
    frame.closest(".gs-live")?.querySelector(".gs-caption")?.append(toolsFor(frame))));
})();
