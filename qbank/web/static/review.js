// The review's keys. An element with data-key is pressed by that key.

const first = document.querySelector("input[autofocus]");
first?.focus();
first?.select(); // so that typing replaces what is filled in

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  const pressed = [...document.querySelectorAll("[data-key]")].find(
    (element) => element.dataset.key.toLowerCase() === event.key.toLowerCase(),
  );
  if (!pressed && event.key !== "Enter") return;
  if (pressed || event.repeat) event.preventDefault();
  // A key that is held down must not decide cases that no one has seen.
  if (!event.repeat) pressed?.click();
});

// A checklist's ticks show the mark that the server will give them. Typing a mark clears them.
const checklist = document.querySelector(".checklist");
if (checklist) {
  const STEPS = 20;
  const ticks = [...checklist.querySelectorAll("[name=met]")];
  const followed = checklist.querySelector("[name=followed]");
  const [marks, all] = [document.getElementById("marks"), checklist.querySelector("button")];
  const showMark = () => {
    const { points, outOf } = checklist.dataset;
    const lost = ticks.reduce((sum, tick) => sum + (tick.checked ? 0 : Number(tick.dataset.points)), 0);
    const share = Math.floor((STEPS * Math.max(points - lost, 0)) / points) / STEPS;
    const kept = followed?.checked ? 1 - followed.dataset.penalty : 1;
    marks.value = Number((share * kept * outOf).toFixed(4));
  };
  const tickAll = (isTicked) => ticks.forEach((tick) => (tick.checked = isTicked));
  checklist.addEventListener("change", showMark);
  marks.addEventListener("input", () => {
    tickAll(false);
    if (followed) followed.checked = false;
  });
  all.hidden = false;
  all.addEventListener("click", () => {
    tickAll(true);
    showMark();
  });
}
