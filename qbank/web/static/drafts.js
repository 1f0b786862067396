// What was typed in practice, kept in the browser so that it survives a reload.

import { boxesOf, post } from "./boxes.js";
import { recall, remember } from "./storage.js";

const MOST_DRAFTS = 60; // questions
const PAUSE_MS = 400;

// A question is an element with data-draft. Its draft has its answers, and its hints and checks.
export function keepDraft(question) {
  const typed = Object.fromEntries([...boxesOf(question)].map(([label, box]) => [label, box.text]));
  const fields = [...question.querySelectorAll(".coaching input")];
  const coaching = Object.fromEntries(fields.map((each) => [each.name, each.value]));
  const others = (recall("drafts") ?? []).filter((each) => each.id !== question.dataset.draft);
  remember("drafts", [{ id: question.dataset.draft, typed, coaching }, ...others].slice(0, MOST_DRAFTS));
}

// Fills the boxes that are empty, and gives the hints and checks that the student had.
export function restoreDraft(question) {
  const draft = (recall("drafts") ?? []).find((each) => each.id === question.dataset.draft);
  for (const [label, box] of boxesOf(question)) {
    if (!box.text && draft?.typed[label]) box.text = draft.typed[label];
  }
  return draft?.coaching ?? {};
}

// Keeps each answer of a form, and shows how it is read, as it is typed.
export function followTyping(form) {
  const boxes = [...boxesOf(form).values()];
  let timer;

  async function read() {
    const typed = Object.fromEntries(boxes.map((box) => [box.label, box.text]));
    const readings = await post(form, form.dataset.readings, typed).catch(() => ({}));
    for (const box of boxes) {
      if (box.text === typed[box.label]) box.showReading(readings[box.label] ?? { readable: true, text: "" });
    }
  }

  form.addEventListener("input", (event) => {
    const question = event.target.closest("[data-draft]");
    if (!question) return;
    keepDraft(question);
    clearTimeout(timer);
    timer = setTimeout(read, PAUSE_MS);
  });
  if (boxes.some((box) => box.text)) read(); // restored, or typed before this script had loaded
}
