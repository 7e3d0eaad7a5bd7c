// Elements and numbers, for the other scripts of the live figure. They load in alphabetical order, so this is first.
/* exported gsLive */

/** @typedef {Node | string | false | null | undefined} Child Text stays text, and a missing child is left out. */
/** @typedef {Record<string, string | number>} Attributes */

const gsLive = (() => {
  /** @param {Element} element @param {Attributes} attributes */
  function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  }

  /** @param {Element} element @param {...Child} children */
  function fill(element, ...children) {
    element.replaceChildren(...children.flatMap(child => child || []));
  }

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag @param {Attributes} attributes @param {...Child} children
   */
  function html(tag, attributes = {}, ...children) {
    const element = document.createElement(tag);
    set(element, attributes);
    fill(element, ...children);
    return element;
  }

  /**
   * @template {keyof SVGElementTagNameMap} Tag
   * @param {Tag} tag @param {Attributes} attributes @param {...Child} children
   */
  function svg(tag, attributes = {}, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    set(element, attributes);
    fill(element, ...children);
    return element;
  }

  /** @param {string} text @param {() => void} action @param {Attributes} attributes */
  function button(text, action, attributes = {}) {
    const element = html("button", {type: "button", ...attributes}, text);
    element.addEventListener("click", action);
    return element;
  }

  /**
   * Buttons of which at most one is pressed.
   * @template {string} Key
   * @param {string} label @param {Record<Key, string>} options @param {NoInfer<Key> | null} pressed
   * @param {(key: Key) => void} choose
   */
  function choice(label, options, pressed, choose) {
    const buttons = /** @type {Key[]} */ (Object.keys(options)).map(key => {
      const element = button(options[key], () => {
        for (const other of buttons) set(other, {"aria-pressed": String(other === element)});
        choose(key);
      }, {"aria-pressed": String(key === pressed)});
      return element;
    });
    return html("div", {class: "gs-live-choice", role: "group", "aria-label": label}, ...buttons);
  }

  /** A table whose first column names its rows. @param {string[]} header @param {Child[][]} rows */
  function sheet(header, rows) {
    const line = (/** @type {Child[]} */ [name, ...cells]) =>
      html("tr", {}, html("th", {scope: "row"}, name), ...cells.map(cell => html("td", {}, cell)));
    return html("div", {class: "gs-live-sheet"}, html("table", {},
      html("thead", {}, html("tr", {}, ...header.map(name => name ? html("th", {scope: "col"}, name) : html("td")))),
      html("tbody", {}, ...rows.map(line))));
  }

  /** A name beside its colour. @param {string} method @param {string} name */
  const key = (method, name) => html("span", {class: `gs-live-key gs-live-${method}`}, name);

  /** A number to so many decimals, or with all that it has. @param {number} value @param {number} [decimals] */
  function format(value, decimals) {
    /** @type {Intl.NumberFormatOptions} */
    const digits = decimals === undefined
      ? {maximumSignificantDigits: 15}
      : {minimumFractionDigits: Math.min(decimals, 20), maximumFractionDigits: Math.min(decimals, 20)};
    const size = Math.abs(value).toLocaleString("en", digits);
    return value < 0 && /[1-9]/.test(size) ? `−${size}` : size;
  }

  /** The most decimals that any of some numbers has. @param {number[]} values */
  const decimalsOf = values => Math.max(...values.map(value => format(value).split(".")[1]?.length ?? 0));

  /** A result, which keeps its name and its unrounded value. @param {string} name @param {number} value @param {number} [decimals] */
  const result = (name, value, decimals) => html("data", {"data-name": name, value}, format(value, decimals));

  /** @param {number[]} values */
  const sum = values => values.reduce((total, value) => total + value, 0);

  /** Calls `redraw` whenever the element changes its width. @param {Element} element @param {() => void} redraw */
  function onResize(element, redraw) {
    let width = element.clientWidth;
    new ResizeObserver(() => {
      if (element.clientWidth === width || !element.clientWidth) return;
      width = element.clientWidth;
      requestAnimationFrame(redraw);
    }).observe(element);
  }

  /** Replaces the stand-in text of each figure of a mode. @param {string} mode @param {(figure: Element) => void} build */
  function start(mode, build) {
    document.addEventListener("DOMContentLoaded", () => {
      for (const figure of document.querySelectorAll(`.gs-live[data-mode="${mode}"]`)) {
        // A reader's dollar signs are not mathematics.
        figure.classList.add("mathjax_ignore");
        build(figure);
      }
    });
  }

  return {set, fill, html, svg, button, choice, sheet, key, format, decimalsOf, result, sum, onResize, start};
})();
