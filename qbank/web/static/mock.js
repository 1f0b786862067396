// A mock test: its clock, its navigator, and its marking when the time is up.

import { boxesOf } from "./boxes.js";
import { Clock } from "./clock.js";
import { followTyping, restoreDraft } from "./drafts.js";
import { showAnswered } from "./navigator.js";

const form = document.getElementById("mock");
const boxes = boxesOf(form);
const ends = Date.now() + 1000 * Number(form.dataset.seconds);

for (const question of form.querySelectorAll("[data-draft]")) restoreDraft(question);
followTyping(form);
showAnswered(boxes);
form.addEventListener("input", () => showAnswered(boxes));
form.addEventListener("submit", (event) => {
  const blank = [...boxes.values()].filter((box) => !box.text.trim()).length;
  const question = `You have not answered ${blank} of ${boxes.size}. Mark the test and show the solutions?`;
  if (blank && Date.now() < ends && !confirm(question)) event.preventDefault();
});
new Clock(
  () => ends - Date.now(),
  () => form.submit(),
);
