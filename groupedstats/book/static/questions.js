// Marks the reader's answers. JupyterLab runs this file once for each question, so it declares no global name.
(() => {
  /**
   * Returns the number that a reader typed, which may be a fraction, or NaN. A comma could mean two things.
   * @param {string} text
   */
  function typedNumber(text) {
    const parts = text.replaceAll("−", "-").split("/").map(part => part.trim());
    if (parts.length > 2 || !parts.every(part => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part))) return NaN;
    return Number(parts[0]) / Number(parts[1] ?? 1);
  }

  /** @param {HTMLFormElement} form */
  function connectNumber(form) {
    /** @type {{answer: number, decimals: number, mistakes: number[]}} */
    const {answer, decimals, mistakes} = JSON.parse(form.dataset.marking ?? "");
    const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
    const [verdict, ...replies] = /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[role=status] p"));
    /** @param {string} text @param {string} mark @param {number} [mistake] */
    const say = (text, mark, mistake) => {
      verdict.textContent = text;
      verdict.className = mark;
      replies.forEach((reply, i) => reply.hidden = i !== mistake);
    };
    input.addEventListener("input", () => say("", ""));
    // JupyterLab cancels what Enter would do in a field.
    input.addEventListener("keydown", event => event.key === "Enter" && form.requestSubmit());
    form.addEventListener("submit", event => {
      event.preventDefault();
      const typed = typedNumber(input.value);
      if (!Number.isFinite(typed)) return say("Type one number, such as 1234.5 or 2/3, with no comma or unit.", "");
      // In units of the last decimal place. The slack lets an answer that ends in 5 be rounded either way.
      const distance = (/** @type {number} */ value) => Math.abs(typed - value) * 10 ** decimals - 1e-6;
      if (distance(answer) <= 0.5) return say("Right.", "gs-right");
      const mistake = mistakes.findIndex(value => distance(value) <= 0.5);
      if (mistake >= 0) return say("Not yet.", "gs-wrong", mistake);
      const isClose = decimals > 0 && distance(answer) <= 1.5 && Math.abs(typed - answer) < Math.abs(answer) / 10;
      if (isClose) return say("Very close. Keep more digits while you work, and round at the end.", "gs-wrong");
      say(form.querySelector(".gs-hint") ? "Not yet. Try again, or take the hint." : "Not yet. Try again.", "gs-wrong");
    });
  }

  /**
   * Returns the fold that explains a prediction: the next one, unless another prediction comes first.
   * @param {HTMLFormElement} form
   */
  function explanationOf(form) {
    const all = [...(form.closest(".jp-Notebook") ?? document).querySelectorAll(".gs-prediction, .gs-explanation")];
    const next = all[all.indexOf(form) + 1];
    return next instanceof HTMLDetailsElement ? next : null;
  }

  /** @param {HTMLFormElement} form */
  function connectPrediction(form) {
    /** @type {boolean[]} */
    const holds = JSON.parse(form.dataset.marking ?? "");
    const buttons = [...form.querySelectorAll("button")];
    const status = /** @type {HTMLElement} */ (form.querySelector("[role=status]"));
    buttons.forEach((button, chosen) => button.addEventListener("click", () => {
      buttons.forEach(other => other.setAttribute("aria-pressed", String(other === button)));
      const verdict = document.createElement("p"), right = buttons.find((_, i) => holds[i]);
      verdict.className = `gs-outcome ${holds[chosen] ? "gs-right" : "gs-wrong"}`;
      const opening = holds[chosen] ? "Right:" : "Not quite. The answer is";
      const words = (holds[chosen] ? button : right)?.cloneNode(true).childNodes;
      verdict.append(...words ? [`${opening} “`, ...words, "”."] : ["With your values, none of the choices holds."]);
      const fold = explanationOf(form);
      status.replaceChildren(fold ? "Now test it on the figure. The answer is below it." : verdict);
      if (!fold) return;
      fold.querySelector(".gs-outcome")?.remove();
      fold.querySelector("summary")?.after(verdict);
      fold.open = true;
    }));
  }

  for (const form of /** @type {NodeListOf<HTMLFormElement>} */ (document.querySelectorAll("form.gs-question"))) {
    if (form.dataset.connected) continue;
    form.dataset.connected = "true";
    (form.matches(".gs-prediction") ? connectPrediction : connectNumber)(form);
  }
})();
