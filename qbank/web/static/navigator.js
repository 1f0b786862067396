// The links to a paper's parts, and the count of those answered.

import { show } from "./boxes.js";

const panel = document.getElementById("navigator");

export function showAnswered(boxes) {
  let answered = 0;
  for (const link of panel.querySelectorAll("a")) {
    const label = link.hash.slice(1);
    const isAnswered = Boolean(boxes.get(label).text.trim());
    link.classList.toggle("answered", isAnswered);
    link.setAttribute("aria-label", `${label}, ${isAnswered ? "answered" : "not answered"}`);
    if (isAnswered) answered += 1;
  }
  show(document.getElementById("answered"), `${answered} of ${boxes.size}`);
}

panel.addEventListener("click", (event) => {
  if (event.target.closest("a")) panel.open = false;
});
panel.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  panel.open = false;
  panel.querySelector("summary").focus();
});
