// Shows how each answer is read, as it is typed.

import { boxesOf, post } from "./boxes.js";

const PAUSE_MS = 400;
const form = document.getElementById("exercise");
const boxes = [...boxesOf(form).values()];
let timer;

async function read() {
  const typed = Object.fromEntries(boxes.map((box) => [box.label, box.text]));
  const readings = await post(form, form.dataset.readings, typed).catch(() => ({}));
  for (const box of boxes) {
    if (box.text === typed[box.label]) box.showReading(readings[box.label] ?? { readable: true, text: "" });
  }
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(read, PAUSE_MS);
});
if (boxes.some((box) => box.isTouched)) read(); // typed in before this script had loaded
