// The picture of a sample: dots that fall into the bars of their classes, and the edges that a reader drags.
/* global gsLive, gsLiveHistogram */
/* exported gsLiveDots */

/**
 * @typedef {object} Scene
 * @property {number[]} values In rising order.
 * @property {Table} table
 * @property {number} peak The density at which the picture is full, unless a bar is taller.
 * @property {boolean} atMidpoints Whether each dot is moved to the middle of its class.
 */

const gsLiveDots = (() => {
  const {svg, set, fill} = gsLive;
  const RANGE = 100, MARGIN = 14, BELOW = 50;
  // In milliseconds: one dot's fall, the wait between the first and the last, and a move sideways.
  const FALL = 550, SHOWER = 900, SLIDE = 450;
  // Its multiples spread evenly, so the dots fill a bar without clumps, and stay put as an edge passes.
  const GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** @param {number} t */
  const unit = t => Math.min(Math.max(t, 0), 1);

  /** @param {(edge: number, to: number) => void} moveEdge Told which edge the reader wants where. */
  function create(moveEdge) {
    const bars = svg("g"), dots = svg("path", {class: "gs-live-dots"}), axis = svg("g"), handles = svg("g");
    const picture = svg("g", {role: "img"}, bars, dots, axis);
    const track = svg("rect", {class: "gs-live-track", x: 0, height: BELOW + 14});
    const element = svg("svg", {role: "group", "aria-label": "The sample and its classes"}, picture, track, handles);
    /** @type {Scene} */
    let scene;
    let width = 0, frame = 0, current = 1;
    /** @type {number | null} */
    let dragged = null;
    /** @type {{x: number, y: number}[]} Where the dots are now. */
    let shown = [];

    const floor = () => Math.round(Math.min(Math.max(0.4 * width, 190), 270));
    const x = (/** @type {number} */ value) => gsLiveHistogram.scale([0, RANGE], [MARGIN, width - MARGIN])(value);
    const innerEdges = () => scene.table.edges.filter(edge => edge > 0 && edge < RANGE);

    /** Where the bars and the dots come to rest. */
    function layOut() {
      const {values, table: {edges, counts}, peak, atMidpoints} = scene, bottom = floor();
      const densities = counts.map((count, i) => count / values.length / (edges[i + 1] - edges[i]));
      const tallest = Math.max(peak, ...densities), heights = densities.map(density => (bottom - 8) * density / tallest);
      const places = values.map((value, rank) => {
        const i = edges.findLastIndex(edge => edge <= value), level = (0.5 + rank * GOLDEN) % 1;
        const across = atMidpoints ? Math.min((edges[i] + edges[i + 1]) / 2, RANGE) : value;
        return {x: x(across), y: bottom - 2.5 - level * Math.max(heights[i] - 5, 0), level};
      });
      return {heights, places};
    }

    /** @param {number[]} heights @param {{x: number, y: number}[]} places */
    function paint(heights, places) {
      const {edges} = scene.table;
      fill(bars, ...heights.map((height, i) => edges[i] < RANGE && svg("rect", {
        class: "gs-live-bar", x: x(edges[i]), width: x(Math.min(edges[i + 1], RANGE)) - x(edges[i]), y: floor() - height, height,
      })));
      // One path of round dots is far quicker to move than a thousand circles.
      set(dots, {d: places.filter(place => place.y > 0).map(place => `M${place.x},${place.y.toFixed(1)}h0`).join("")});
      shown = places;
    }

    function drawFurniture() {
      const bottom = floor(), edges = innerEdges(), {values, table} = scene;
      set(element, {viewBox: `0 0 ${width} ${bottom + BELOW}`});
      set(picture, {"aria-label": `${values.length} dots in classes that hold ${table.counts.join(", ")}`});
      set(dots, {"stroke-width": Math.min(Math.max(0.095 * (width + 300) / Math.sqrt(values.length), 1.8), 8)});
      set(track, {y: bottom - 14, width});
      fill(axis, svg("path", {class: "gs-live-axis", d: `M${x(0)},${bottom}H${x(RANGE)}`}),
        gsLiveHistogram.tickLabels([0, ...edges, RANGE], x, bottom + 42));
      // The handles are kept from one drawing to the next, since one may have the focus.
      while (handles.children.length > edges.length) handles.lastChild?.remove();
      while (handles.children.length < edges.length) handles.append(handle(handles.children.length + 1));
      current = Math.min(current, edges.length);
      const radius = Math.min(7, 0.36 * width / (edges.length + 1));
      edges.forEach((edge, i) => {
        const [line, knob] = handles.children[i].children;
        set(handles.children[i], {
          transform: `translate(${x(edge)} ${bottom})`, tabindex: i + 1 === current ? 0 : -1, "aria-valuenow": edge,
          "aria-valuemin": table.edges[i] + 1, "aria-valuemax": Math.min(table.edges[i + 2], RANGE) - 1,
        });
        set(line, {d: `M0,15V${4 - bottom}`});
        set(knob, {r: radius});
      });
    }

    /** @param {number} edge Its place among the table's edges. */
    function handle(edge) {
      const grip = svg("g", {class: "gs-live-handle", role: "slider", "aria-label": `edge ${edge}`},
        svg("path"), svg("circle", {cy: 15}));
      grip.addEventListener("keydown", event => {
        const move = {ArrowLeft: -1, ArrowRight: 1}[event.key], pass = {ArrowDown: -1, ArrowUp: 1}[event.key];
        if (move) moveEdge(edge, scene.table.edges[edge] + move);
        else if (pass) choose(edge + pass);
        else return;
        event.preventDefault();
        // The theme turns the page on an arrow key.
        event.stopPropagation();
      });
      return grip;
    }

    /** @param {number} edge */
    function choose(edge) {
      current = Math.min(Math.max(edge, 1), handles.children.length);
      drawFurniture();
      /** @type {SVGElement} */ (handles.children[current - 1]).focus({preventScroll: true});
    }

    /** @param {PointerEvent} event */
    function valueAt(event) {
      const box = element.getBoundingClientRect();
      return gsLiveHistogram.scale([x(0), x(RANGE)], [0, RANGE])((event.clientX - box.left) * width / box.width);
    }

    // A press anywhere along the axis takes the nearest edge, so a finger need not hit a small handle.
    let grabbedAt = 0;
    element.addEventListener("pointerdown", event => {
      const target = /** @type {Element} */ (event.target);
      if (event.button || (target !== track && !handles.contains(target))) return;
      const distances = innerEdges().map(edge => Math.abs(edge - valueAt(event)));
      dragged = 1 + distances.indexOf(Math.min(...distances));
      grabbedAt = valueAt(event) - scene.table.edges[dragged];
      element.setPointerCapture(event.pointerId);
      handles.children[dragged - 1].classList.add("gs-live-held");
      event.preventDefault();
    });
    element.addEventListener("pointermove", event => {
      if (dragged !== null) moveEdge(dragged, Math.round(valueAt(event) - grabbedAt));
    });
    element.addEventListener("lostpointercapture", event => {
      if (event.target !== element) return;
      dragged = null;
      handles.querySelector(".gs-live-held")?.classList.remove("gs-live-held");
    });
    // Browsers do not all heed touch-action inside an SVG.
    element.addEventListener("touchmove", event => dragged !== null && event.preventDefault(), {passive: false});

    /** @param {Scene} next @param {number} pixels @param {"still" | "fall" | "slide"} motion */
    function draw(next, pixels, motion) {
      scene = next;
      width = pixels;
      cancelAnimationFrame(frame);
      drawFurniture();
      const {heights, places} = layOut(), from = shown, began = performance.now();
      if (motion === "still" || matchMedia("(prefers-reduced-motion: reduce)").matches) return paint(heights, places);

      const advance = () => {
        const time = performance.now() - began;
        if (time >= (motion === "fall" ? SHOWER + FALL : SLIDE)) return paint(heights, places);
        if (motion === "fall") {
          // The lowest dots leave first, so that each bar fills from the bottom.
          paint(heights.map(height => height * unit((time - FALL) / SHOWER)), places.map(place =>
            ({x: place.x, y: place.y * unit((time - SHOWER * place.level) / FALL) ** 2})));
        } else {
          const t = 1 - (1 - time / SLIDE) ** 3;
          paint(heights, places.map((place, i) => ({x: from[i].x + t * (place.x - from[i].x), y: place.y})));
        }
        frame = requestAnimationFrame(advance);
      };
      advance();
    }

    return {element, draw};
  }

  return {RANGE, create};
})();
