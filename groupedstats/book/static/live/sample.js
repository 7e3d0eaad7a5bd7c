// The figure that groups a fresh sample, and sets each estimate beside the truth.
/* global gsLive, gsLiveDots, gsLiveMethods */

gsLive.start("sample", figure => {
  const {html, button, choice, fill, format, key, onResize, result, set, sheet, sum} = gsLive;
  const {RANGE} = gsLiveDots;
  const WIDTHS = Array.from({length: 22}, (_, i) => 4 + i);
  const SIZES = [20, 30, 50, 75, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000];
  // A miss of this size fills its bar.
  const LARGEST_MISS = 3;
  const SHAPES = {
    // A normal law, by Box and Muller's method, and an exponential one.
    hump: {peak: 0.033, draw: () => 50 + 12 * Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random())},
    cliff: {peak: 0.042, draw: () => -15 * Math.log(1 - Math.random())},
  };

  /** @type {keyof SHAPES} */
  let shape = "hump";
  let width = 20, size = 500, atMidpoints = false;
  let edges = equalEdges(), values = freshSample();

  /** Classes from zero that cover the axis, and are enough for Savit. */
  function equalEdges() {
    return Array.from({length: Math.max(Math.ceil(RANGE / width), gsLiveMethods.SAVITS_CLASSES) + 1}, (_, i) => i * width);
  }

  /** The rare value that falls off the axis is drawn again, so that every dot that counts is seen. */
  function freshSample() {
    const sample = [];
    while (sample.length < size) {
      const value = SHAPES[shape].draw();
      if (value >= 0 && value < RANGE) sample.push(value);
    }
    return sample.sort((a, b) => a - b);
  }

  /** An estimate, with a bar from the true figure to it. @param {string} method @param {string} name @param {number} value @param {number} truth */
  function estimate(method, name, value, truth) {
    // The miss is that of the figures as they are shown, so that the reader's own subtraction agrees.
    const miss = Number(value.toFixed(2)) - Number(truth.toFixed(2)), length = 50 * Math.min(Math.abs(miss) / LARGEST_MISS, 1);
    const words = miss ? `${format(Math.abs(miss), 2)} too ${miss > 0 ? "high" : "low"}` : "";
    return html("span", {class: `gs-live-estimate gs-live-${method}`}, result(`${method} ${name}`, value, 2),
      html("span", {class: "gs-live-miss"},
        html("i", {style: `width: ${length}%; ${miss > 0 ? "left" : "right"}: 50%`}),
        html("small", {style: `${miss > 0 ? "right" : "left"}: calc(50% + 5px)`}, words)));
  }

  /** @param {Table} table @param {number | null} h */
  function compare(table, h) {
    const mean = sum(values) / size, variance = sum(values.map(value => (value - mean) ** 2)) / size;
    /** @param {string} method @param {string} name @param {{mean: number, variance: number} | null} found */
    const row = (method, name, found) => {
      const absent = (/** @type {string} */ text) => html("span", {class: "gs-live-absent"}, text);
      if (!found) return [key(method, name), absent("–"), absent("–")];
      const sd = found.variance < 0 ? absent("variance below 0") : estimate(method, "sd", Math.sqrt(found.variance), Math.sqrt(variance));
      return [key(method, name), estimate(method, "mean", found.mean, mean), sd];
    };
    return sheet(["", "mean", "standard deviation"], [
      row("truth", "the dots themselves", {mean, variance}),
      row("midpoints", "by midpoints", gsLiveMethods.midpoints(table)),
      row("sheppard", "Sheppard, for humps", h ? gsLiveMethods.sheppard(table, h) : null),
      ...shape === "cliff" ? [row("savit", "Savit, for cliffs (lesson\u00a05)", h ? gsLiveMethods.savit(table, h, ["lower"]) : null)] : [],
    ]);
  }

  /** @param {"still" | "fall" | "slide"} motion */
  function update(motion = "still") {
    const counts = edges.slice(1).map((upper, i) => values.filter(value => edges[i] <= value && value < upper).length);
    const table = {edges, counts}, h = gsLiveMethods.commonWidth(edges);
    picture.draw({values, table, peak: SHAPES[shape].peak, atMidpoints}, stage.clientWidth || 600, motion);
    stage.classList.toggle("gs-live-gathered", atMidpoints);
    fill(figures, compare(table, h));
    unequal.hidden = h !== null;
    hint.hidden = h === null;
  }

  function drawAgain() {
    values = freshSample();
    update("fall");
  }

  function makeEqual() {
    edges = equalEdges();
    update();
  }

  /** @param {string} name @param {number[]} stops @param {number} start @param {(value: number) => void} change */
  function slider(name, stops, start, change) {
    const input = html("input", {type: "range", min: 0, max: stops.length - 1, value: stops.indexOf(start), "aria-label": name, autocomplete: "off"});
    const output = html("output");
    const show = () => {
      output.value = format(stops[input.valueAsNumber]);
      set(input, {"aria-valuetext": output.value});
    };
    input.addEventListener("input", () => {
      show();
      change(stops[input.valueAsNumber]);
    });
    show();
    return html("label", {}, html("span", {}, name), input, output);
  }

  const picture = gsLiveDots.create((edge, to) => {
    const allowed = Math.min(Math.max(to, edges[edge - 1] + 1), Math.min(edges[edge + 1], RANGE) - 1);
    if (allowed === edges[edge]) return;
    edges = edges.with(edge, allowed);
    update();
  });
  const stage = html("div", {class: "gs-live-stage"}, picture.element), figures = html("div", {class: "gs-live-figures"});
  const hint = html("p", {class: "gs-live-hint"}, "Drag a handle to move an edge.");
  const keys = html("p", {class: "gs-live-hint gs-live-keys"}, "← and → move this edge. ↑ and ↓ choose another.");
  const unequal = html("p", {}, "The classes are now unequal, so the corrections no longer apply. ",
    button("Make them equal", () => {
      makeEqual();
      sliders.querySelector("input")?.focus({preventScroll: true});
    }));
  const gather = button("Dots to midpoints", () => {
    atMidpoints = !atMidpoints;
    set(gather, {"aria-pressed": String(atMidpoints)});
    update("slide");
  }, {"aria-pressed": "false"});
  const sliders = html("div", {class: "gs-live-sliders"},
    slider("bin width", WIDTHS, width, value => {
      width = value;
      makeEqual();
    }),
    slider("sample size", SIZES, size, value => {
      size = value;
      values = freshSample();
      update();
    }));

  fill(figure, html("div", {class: "gs-live-frame"},
    html("div", {class: "gs-live-controls"},
      choice("shape", {hump: "Hump", cliff: "Cliff"}, shape, chosen => {
        shape = chosen;
        drawAgain();
      }),
      html("div", {}, gather, button("Draw again", drawAgain))),
    stage, html("div", {class: "gs-live-message", role: "status"}, hint, unequal, keys), sliders, figures),
  html("p", {class: "gs-caption"}, "Each dot is one value, and each bar is one class. A table keeps only the bars. The first " +
      "row of figures uses every dot where it really lies, and the others use only the counts."));
  update();
  onResize(figure, () => update());
  window.addEventListener("beforeprint", () => update());

  // The first shower waits until someone is there to see it.
  const watcher = new IntersectionObserver(entries => {
    if (!entries.some(item => item.isIntersecting)) return;
    watcher.disconnect();
    update("fall");
  }, {threshold: 0.3});
  watcher.observe(stage);
});
