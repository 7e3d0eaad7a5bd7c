// The problems for marks: a student's number chooses among the sheets that the build made.
(() => {
  /**
   * One lesson's problems on every sheet. A piece is the place of a wording, and the numbers for its # signs.
   * @typedef {{wordings: string[], sheets: Record<number, [number, string][]>}} Packed
   */

  /**
   * @param {Packed} packed
   * @param {number} number
   */
  const unpack = (packed, number) => packed.sheets[number].map(([wording, joined]) => {
    const numbers = joined.split(" ");
    return packed.wordings[wording].replaceAll("#", () => numbers.shift() ?? "");
  }).join("");

  const picker = document.querySelector(".gs-sheet-picker");
  if (!picker) return;
  const field = /** @type {HTMLInputElement} */ (picker.querySelector("input"));
  const status = /** @type {Element} */ (picker.querySelector("[role=status]"));
  const lessons = [...document.querySelectorAll(".gs-sheet")].map(lesson => ({
    place: /** @type {Element} */ (lesson.firstElementChild),
    packed: /** @type {Packed} */ (JSON.parse(lesson.querySelector("script")?.textContent ?? "")),
  }));

  const update = () => {
    const number = field.valueAsNumber;
    const ready = lessons.every(({packed}) => number in packed.sheets);
    const advice = `Type a whole number from ${field.min} to ${field.max}.`;
    const refusal = number > Number(field.max)
      ? `This page has no sheet ${field.value}. ${advice} For a larger one, use JupyterLab or ask your teacher.`
      : advice;
    status.textContent = ready ? `This is sheet ${number}.` : refusal;
    field.setAttribute("aria-invalid", String(!ready));
    for (const {place, packed} of lessons) {
      place.innerHTML = ready ? unpack(packed, number) : "<p><em>No sheet is chosen.</em></p>";
    }
  };
  field.disabled = false;
  field.addEventListener("input", update);
  // After Back or a reload, a browser may put the old number in the field without an input event.
  window.addEventListener("pageshow", () => setTimeout(update));
  update();
})();
