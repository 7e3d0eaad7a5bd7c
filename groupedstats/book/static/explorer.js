/**
 * Works the sliders and buttons of one figure: each position selects one of the frames that the build drew.
 * A figure with one control also gets a second picture, for print.
 * @param {Element} explorer
 */
function connectExplorer(explorer) {
  /** @type {string[]} */
  const frames = JSON.parse(explorer.querySelector("script")?.textContent ?? "[]");
  const picture = /** @type {HTMLImageElement} */ (explorer.querySelector("img"));
  const controls = /** @type {HTMLElement[]} */ ([...explorer.querySelectorAll("[data-stops]")]);
  const stops = controls.map(control => Number(control.dataset.stops));
  /** @param {number[]} position */
  const frameAt = position => frames[position.reduce((frame, stop, i) => frame * stops[i] + stop, 0)];
  const position = () => controls.map(control => "value" in control
    ? Number(control.value)
    : [...control.querySelectorAll("button")].findIndex(button => button.matches("[aria-pressed=true]")));

  // Fetch whatever one move could ask for, so that dragging does not wait for the network.
  /** @type {Map<string, HTMLImageElement>} */
  const fetched = new Map();
  const fetchAhead = () => stops.forEach((count, i) => {
    for (let stop = 0; stop < count; stop++) {
      const src = frameAt(position().with(i, stop));
      if (!fetched.has(src)) fetched.set(src, Object.assign(new Image(), {src}));
    }
  });

  const update = () => {
    for (const slider of explorer.querySelectorAll("input")) {
      const text = JSON.parse(slider.dataset.texts ?? "[]")[slider.value];
      /** @type {Element} */ (slider.nextElementSibling).textContent = text;
      slider.setAttribute("aria-valuetext", text);
    }
    picture.src = frameAt(position());
    fetchAhead();
  };
  explorer.addEventListener("input", update);
  explorer.addEventListener("pointerenter", fetchAhead);
  explorer.addEventListener("focusin", update);

  for (const group of explorer.querySelectorAll(".gs-choices")) {
    const buttons = [...group.querySelectorAll("button")];
    buttons.forEach(button => button.addEventListener("click", () => {
      buttons.forEach(other => other.setAttribute("aria-pressed", String(other === button)));
      update();
    }));
  }
  for (const again of explorer.querySelectorAll(".gs-again")) {
    const button = /** @type {HTMLButtonElement} */ (again.querySelector("button"));
    button.addEventListener("click", () => {
      const sample = (Number(button.value) + 1) % Number(button.dataset.stops);
      button.value = String(sample);
      /** @type {Element} */ (again.querySelector("b")).textContent = String(sample + 1);
      update();
    });
  }

  if (controls.length === 1 && !explorer.querySelector(".gs-again")) {
    const [control] = controls, far = 2 * position()[0] < stops[0] ? stops[0] - 1 : 0;
    const text = control.dataset.texts ? JSON.parse(control.dataset.texts)[far] : control.querySelectorAll("button")[far].textContent;
    const later = Object.assign(document.createElement("div"), {className: "gs-later"});
    later.append(`${control.ariaLabel} `, Object.assign(document.createElement("b"), {textContent: text}));
    later.append(Object.assign(new Image(), {src: frames[far], alt: picture.alt}));
    explorer.after(later);
  }
}
document.querySelectorAll(".gs-explorer").forEach(connectExplorer);
