// Sliders on a built page: each position selects one of the frames that the build drew.
for (const explorer of document.querySelectorAll(".gs-explorer")) {
  const frames = JSON.parse(explorer.querySelector("script").textContent);
  const sliders = [...explorer.querySelectorAll("input")];
  const update = () => {
    let frame = 0;
    for (const slider of sliders) {
      const texts = JSON.parse(slider.dataset.texts);
      frame = frame * texts.length + slider.valueAsNumber;
      slider.nextElementSibling.textContent = texts[slider.valueAsNumber];
      slider.setAttribute("aria-valuetext", texts[slider.valueAsNumber]);
    }
    explorer.querySelector("img").src = frames[frame];
  };
  explorer.addEventListener("input", update);
  update();
}
